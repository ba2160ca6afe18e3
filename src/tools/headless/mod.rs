//! An editor with no terminal and no shared state: keys in, line out. For tests and fuzzing.

#[cfg(test)]
mod tests;

use crate::commands::OBSERVERS;
use crate::driver::{callback, line, startup};
use crate::editor::{Editor, Exports, State};
use crate::session::Session;
use crate::sys::var::Detach;
use std::cell::{Cell, RefCell, RefMut};

/// Its variables and keymaps are never freed, like those of the editor of a process.
pub struct Headless {
    pub(crate) session: &'static Session,
    accepted: RefCell<Vec<Option<String>>>,
    has_begun: Cell<bool>,
    exports: Exports,
}

impl Headless {
    /// An initialised editor in a UTF-8 locale, with `inputrc` as its only init file.
    pub fn new(inputrc: &str) -> Self {
        let exports = crate::abi::exports().detach();
        let session = Box::leak(Box::new(Session::new(exports, OBSERVERS)));
        let mut editor = session.editor();
        (editor.holds_output, editor.is_set_up) = (true, true);
        editor.vars.echoing.turn_on();
        editor.vars.enter(State::Initialized);
        editor.settings.set_eight_bit(true);
        editor.bindings.add_built_in_names();
        editor.apply_init_text(inputrc.as_bytes());
        editor.select_mode_keymap();
        editor.bind_remaining_keys();
        drop(editor);
        Self { session, accepted: RefCell::default(), has_begun: Cell::new(false), exports }
    }

    #[must_use]
    pub fn with_history(self, lines: &[&str]) -> Self {
        for line in lines {
            self.editor().history.add(line.as_bytes());
        }
        self
    }

    pub(crate) fn editor(&self) -> RefMut<'_, Editor> {
        self.session.editor()
    }

    /// Abandons the line, and starts a new one.
    pub fn begin_line(&self) {
        self.has_begun.set(true);
        startup::initialize(self.session);
        let prompt = self.editor().screen.vars.prompt.text();
        self.editor().note_prompt(&prompt.unwrap_or_default());
        let _ = self.session.mailbox.block_on(line::begin(self.session));
    }

    /// Types `keys`, and returns the line being edited with `|` at point.
    pub fn press(&self, keys: impl AsRef<[u8]>) -> String {
        let session = self.session;
        if !self.has_begun.get() {
            self.begin_line();
        }
        self.editor().input.queued.extend(keys.as_ref().iter().copied().map(Some));
        while self.has_work() {
            let input = session.mailbox.block_on(callback::advance(session));
            if session.vars.done.is_on() {
                let text = line::end(session, input);
                self.accepted
                    .borrow_mut()
                    .push(text.map(|text| String::from_utf8_lossy(text.bytes()).into_owned()));
                self.begin_line();
            }
        }
        let line = &self.editor().line;
        let (before, after) = line.bytes().split_at(line.point);
        String::from_utf8_lossy(&[before, b"|", after].concat()).into_owned()
    }

    fn has_work(&self) -> bool {
        let editor = self.editor();
        editor.has_stored_key() || editor.waiting_line_is_next()
    }

    /// The lines accepted since the last call; `None` is end of file.
    pub fn accepted(&self) -> Vec<Option<String>> {
        self.accepted.take()
    }

    /// What was sent to the terminal and to standard error since the last call.
    pub fn output(&self) -> String {
        String::from_utf8_lossy(&std::mem::take(&mut self.editor().output)).into_owned()
    }
}

impl Drop for Headless {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            self.session.abandon_command();
            *self.editor() = Editor::new(self.exports);
        }
    }
}
