//! The algorithms of modern editing.
