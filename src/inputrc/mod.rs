//! The syntax of init files.
