//! C memory and files of the history library.
