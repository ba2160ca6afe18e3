//! What the launcher must know of a program that has no line editor.

use crate::shell::pattern;

/// Each list has shell patterns.
#[derive(Debug, PartialEq, Eq)]
pub struct Usage {
    /// Options that take the next argument.
    pub valued: &'static [&'static str],
    /// Options with which it shows no prompt.
    pub batch: &'static [&'static str],
    /// Options with which it prompts, whatever else is given.
    pub interactive: &'static [&'static str],
    /// Operands that are not a script.
    pub operands: &'static [&'static str],
    /// Before these prompts it reads all input that waits, and throws it away.
    pub drops_input_at: &'static [&'static str],
}

impl Usage {
    /// For a program that prompts unless it is given a script.
    pub const PLAIN: Self = Self {
        valued: &[],
        batch: &["--help", "--version"],
        interactive: &[],
        operands: &[],
        drops_input_at: &[],
    };

    /// Whether someone is going to type at it.
    pub fn is_interactive<'a>(&self, arguments: impl IntoIterator<Item = &'a [u8]>) -> bool {
        let (mut arguments, mut is_batch) = (arguments.into_iter(), false);
        while let Some(argument) = arguments.next() {
            let is_in = |list| pattern_fits(list, argument);
            if is_in(self.interactive) {
                return true;
            }
            is_batch |= is_in(self.batch);
            if is_in(self.valued) {
                arguments.next();
            } else if !matches!(argument, [b'-' | b'+', ..]) && !is_in(self.operands) {
                return false;
            }
        }
        !is_batch
    }

    pub fn has_dropped_input_at(&self, prompt: &[u8]) -> bool {
        pattern_fits(self.drops_input_at, prompt)
    }
}

fn pattern_fits(patterns: &[&str], text: &[u8]) -> bool {
    patterns.iter().any(|known| pattern::matches(known.as_bytes(), text))
}
