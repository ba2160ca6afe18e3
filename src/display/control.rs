//! The control sequences that terminal descriptions do not have, which come from crossterm.

use crossterm::Command;
use std::fmt;

/// Adds the bytes of `command` to `out`.
pub fn queue(command: impl Command, out: &mut Vec<u8>) {
    // Adding to a vector cannot fail.
    _ = command.write_ansi(&mut ByteSink(out));
}

struct ByteSink<'a>(&'a mut Vec<u8>);

impl fmt::Write for ByteSink<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.extend_from_slice(text.as_bytes());
        Ok(())
    }
}
