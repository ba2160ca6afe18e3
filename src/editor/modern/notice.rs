//! Text that the host prints above the prompt, whatever is on the screen at the time.

use crate::editor::{Editor, State};
use crate::sys::modern::this_thread;

impl Editor {
    /// Prints `text`, which ends a row. True if the caller must then have the host's redisplay
    /// function called. On another thread than the reader's, that is left to the next key.
    pub fn print_notice(&mut self, text: &[u8]) -> bool {
        let is_reading =
            self.is_editing && !self.vars.done.is_on() && self.vars.is(State::TerminalPrepared);
        let listing_asks = self.vars.is(State::Completing)
            && self.vars.is(State::MoreInput)
            && self.decorations.below.is_empty();
        if is_reading && listing_asks {
            self.modern.held_notices.extend_from_slice(text);
        } else if !is_reading || self.is_line_shown() {
            self.print_above(text);
        } else if self.custom_redisplay().is_some() {
            self.erase_row();
            self.output.extend_from_slice(text);
            return self.modern.reader == this_thread();
        } else if self.vars.echoing.is_on() {
            self.output.extend_from_slice(text);
        } else {
            self.erase_row();
            self.output.extend_from_slice(text);
            self.print_prompt();
        }
        false
    }

    pub(super) fn print_held_notices(&mut self) {
        let text = std::mem::take(&mut self.modern.held_notices);
        if !text.is_empty() {
            self.print_above(&text);
        }
    }
}
