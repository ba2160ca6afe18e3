//! Aliases and prompt escapes.
