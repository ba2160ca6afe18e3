//! From the program to the screen, and what its settings tell about the input.

use std::time::Instant;

use super::Relay;
use crate::wrap::modes::Reading;

impl Relay {
    /// Shows a batch of output. Returns whether that is all there is.
    pub(super) fn pass_output(&mut self) -> bool {
        let is_all = self.inner.read();
        let read_lines = self.outbox.has_sent().then(|| self.take_read_lines()).flatten();
        // After the read, so that output is never shown under older settings than its own.
        self.inner.refresh_modes();
        if self.inner.take_flush() {
            self.shared.keys.borrow_mut().clear();
            self.screen.withdraw();
            self.drop_unread_lines();
        } else if let Some((lines, reading)) = read_lines {
            self.account_for(lines, reading);
        }
        self.follow_settings();
        self.show_output();
        is_all
    }

    fn show_output(&mut self) {
        let output = &self.inner.output;
        if output.is_empty() {
            return;
        }
        self.screen.show(output);
        if self.reading != Reading::Raw {
            self.shared.words.borrow_mut().note_output(output);
        }
        self.inner.output.clear();
        (self.last_output, self.prompt_looks) = (Instant::now(), 0);
    }

    /// Steps aside when the program turns echo or line mode off.
    fn follow_settings(&mut self) {
        let reading = self.inner.modes.reading();
        self.shared.keys.borrow_mut().modes = self.inner.modes.clone();
        if std::mem::replace(&mut self.reading, reading) == reading {
            return;
        }
        (self.last_output, self.prompt_looks) = (Instant::now(), 0);
        self.secret_len = 0;
        if reading != Reading::Lines {
            // On a terminal, half a line that was typed ahead would be the program's by now.
            let typed = self.screen.withdraw();
            let lines = self.outbox.take_unsent_as_keys(self.inner.modes.end_of_file_key());
            self.shared.keys.borrow_mut().put_back(&[lines, typed].concat());
            self.screen.release();
        }
        if reading == Reading::Raw {
            self.outbox.forget_sent();
            self.end_entry();
        }
    }
}
