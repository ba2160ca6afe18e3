//! Expansions and prompt escapes in the manner of the shell.

/// What the host has told us about itself.
#[derive(Default)]
pub struct ShellState {}
