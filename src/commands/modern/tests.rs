//! Keys in, line and decorations out.
