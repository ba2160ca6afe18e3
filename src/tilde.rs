//! Expansion of `~` and `~user`.
