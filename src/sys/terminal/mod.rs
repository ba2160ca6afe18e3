//! The terminal description and the window size.
