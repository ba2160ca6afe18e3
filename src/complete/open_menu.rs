//! A menu that is open, and the word in the line that it belongs to.

use super::menu::Menu;
use super::prefix::Comparison;
use super::shell_quoting;
use super::word::Word;
use std::ffi::c_int;

pub struct OpenMenu {
    pub choices: Menu,
    pub word: Word,
    /// The line before and after point when the menu opened. Typing goes between the two.
    pub before: Vec<u8>,
    pub after: Vec<u8>,
    /// Whether a backslash that is typed quotes the next character.
    pub takes_quoting: bool,
    /// `rl_completion_found_quote` as the completer saw it, for the host's quoting function.
    pub found_quote: c_int,
    pub preview: Option<Preview>,
}

/// The selection stands in the line in place of the word.
pub struct Preview {
    pub typed_line: Vec<u8>,
    pub shown_line: Vec<u8>,
}

impl OpenMenu {
    /// What has been typed since the menu opened. `None` if `line` has changed in any other way.
    fn typed_since<'a>(&self, line: &'a [u8]) -> Option<&'a [u8]> {
        line.strip_prefix(&self.before[..])?.strip_suffix(&self.after[..])
    }

    fn unquoted(&self, typed: &[u8]) -> Vec<u8> {
        if self.takes_quoting && typed.contains(&b'\\') {
            shell_quoting::dequote(typed, self.word.quote)
        } else {
            typed.to_vec()
        }
    }

    /// Narrows the menu to the word in `line`. False if the menu no longer applies to it.
    pub fn follow(&mut self, line: &[u8], comparison: Comparison) -> bool {
        if let Some(preview) = &self.preview {
            return line == preview.shown_line;
        }
        let added = self.typed_since(line).map(|typed| self.unquoted(typed));
        added.is_some_and(|added| self.choices.narrow(&added, comparison))
    }

    /// Whether any match would be left if `text` were typed in place of the selection.
    pub fn has_match_after(&self, text: &[u8], comparison: Comparison) -> bool {
        let typed = self.preview.as_ref().and_then(|preview| self.typed_since(&preview.typed_line));
        let added = self.unquoted(&[typed.unwrap_or_default(), text].concat());
        self.choices.fitting(&added, comparison).next().is_some()
    }
}
