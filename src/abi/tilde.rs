//! The tilde library.
