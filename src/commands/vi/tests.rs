//! Keys in, line out.
