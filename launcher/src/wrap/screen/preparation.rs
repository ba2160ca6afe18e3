//! The modes that the editor wants of the terminal, and the program may want too.

use memchr::memmem;

use super::Screen;
use crate::wrap::keys::{PASTE_MODE_OFF, PASTE_MODE_ON, PasteMarks};
use crate::wrap::modes::{Modes, Output};

impl Screen {
    /// Sets the terminal's modes for editing: marks around pastes, the keypad, the cursor's shape.
    pub fn prepare(&mut self, modes: &Modes) {
        let is_stale = |old: &Modes| !old.has_special_keys_of(modes) && !self.is_touched();
        if self.prepared_for.as_ref().is_some_and(is_stale) {
            self.release();
        }
        if self.prepared_for.is_none() {
            let outer = self.outer();
            // The library takes its erase and end-of-file keys from the terminal.
            let _ =
                outer.modes.transparent(Output::Processed).with_special_keys_of(modes).apply(outer);
            let written = self.library.prepare_terminal();
            outer.take();
            self.write_modes(&written);
            self.wants_paste_marks = memmem::find(&written, PASTE_MODE_ON).is_some();
            self.prepared_for = Some(modes.clone());
        }
        if self.wants_paste_marks && self.shared.keys.borrow().marks == PasteMarks::Ours {
            self.outer().mark_pastes();
        }
    }

    /// Undoes `prepare`. The terminal stays raw.
    pub fn release(&mut self) {
        if self.prepared_for.take().is_some() {
            let written = self.library.restore_terminal();
            self.outer().take();
            self.write_modes(&written);
            self.outer().stop_marking_pastes();
        }
    }

    /// Leaves out the marks around pastes, which the program may want too, and the newlines
    /// that go with them.
    fn write_modes(&self, mut written: &[u8]) {
        let mut kept = Vec::new();
        while let Some((&byte, rest)) = written.split_first() {
            let after_mode = [PASTE_MODE_ON, PASTE_MODE_OFF].map(|mode| written.strip_prefix(mode));
            written = after_mode.into_iter().flatten().next().unwrap_or_else(|| {
                kept.extend(Some(byte).filter(|byte| !b"\r\n".contains(byte)));
                rest
            });
        }
        self.outer().write(&kept);
    }

    pub(super) fn note_paste_mode(&self, output: &[u8]) {
        let [on, off] =
            [PASTE_MODE_ON, PASTE_MODE_OFF].map(|mode| memmem::find_iter(output, mode).last());
        if on.or(off).is_some() {
            let marks = if on > off { PasteMarks::Programs } else { PasteMarks::Ours };
            self.shared.keys.borrow_mut().marks = marks;
            self.outer().forget_paste_mode();
        }
    }
}
