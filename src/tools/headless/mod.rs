//! An editor with a console in memory and no shared state: keys in, line out. For tests and fuzzing.

mod console;
#[cfg(test)]
mod tests;

use crate::commands::OBSERVERS;
use crate::driver::callback;
use crate::editor::settings::HighBytes;
use crate::editor::{Editor, Exports, State};
use crate::session::Session;
use crate::sys::locale;
use crate::sys::var::Detach;
use crate::text::Encoding;
use console::MemoryConsole;
use std::cell::{Cell, RefCell, RefMut};
use std::ffi::CStr;

/// Its variables and keymaps are never freed, like those of the editor of a process.
pub struct Headless {
    pub(crate) session: &'static Session,
    accepted: RefCell<Vec<Option<String>>>,
    has_begun: Cell<bool>,
    exports: Exports,
    console: &'static MemoryConsole,
}

/// Variables, keymaps and a console that no other editor has.
pub fn private_exports() -> (Exports, &'static MemoryConsole) {
    let console: &MemoryConsole = Box::leak(Box::default());
    let exports = crate::abi::exports().detach();
    (Exports { console, environment: exports.environment.apart(), ..exports }, console)
}

impl Headless {
    /// An initialised editor in a UTF-8 locale, with `inputrc` as its only init file.
    pub fn new(inputrc: &str) -> Self {
        let (exports, console) = private_exports();
        let session = Box::leak(Box::new(Session::new(exports, OBSERVERS)));
        let mut editor = session.editor();
        editor.is_set_up = true;
        editor.locale = (Encoding::Utf8, locale::name());
        editor.vars.echoing.turn_on();
        editor.vars.enter(State::Initialized);
        editor.settings.take_high_bytes_for(HighBytes::Text);
        editor.bindings.add_built_in_names();
        editor.apply_init_text(inputrc.as_bytes());
        editor.select_mode_keymap();
        editor.bind_remaining_keys();
        drop(editor);
        Self {
            session,
            accepted: RefCell::default(),
            has_begun: Cell::new(false),
            exports,
            console,
        }
    }

    #[must_use]
    pub fn with_history(self, lines: &[&str]) -> Self {
        for line in lines {
            self.editor().history.add(line.as_bytes());
        }
        self
    }

    /// As if the program with this `rl_readline_name` had asked for a line at a terminal.
    #[must_use]
    pub fn in_program(self, name: &'static CStr, prompt: &str) -> Self {
        self.editor().load_terminal(None);
        self.editor().vars.application.set_static(name);
        self.editor().set_prompt(Some(prompt.as_bytes()));
        self.begin_line();
        self
    }

    pub(crate) fn editor(&self) -> RefMut<'_, Editor> {
        self.session.editor()
    }

    /// Turns the terminal's echo off for the lines that begin from now on.
    #[cfg(test)]
    pub(crate) fn turn_echo_off(&self) {
        self.console.settings.set(self.console.settings.get().without_echo());
    }

    /// Abandons the line, and starts a new one.
    pub fn begin_line(&self) {
        self.has_begun.set(true);
        let _ = self.session.mailbox.block_on(callback::new_line(self.session, None));
    }

    /// Types `keys`, and returns the line being edited with `|` at point.
    pub fn press(&self, keys: impl AsRef<[u8]>) -> String {
        let session = self.session;
        if !self.has_begun.get() {
            self.begin_line();
        }
        self.console.typed.borrow_mut().extend(keys.as_ref());
        while self.has_work() {
            let may_read = !self.editor().waiting_line_is_next() && self.has_typed_key();
            self.editor().input.may_read = may_read;
            let input = session.mailbox.block_on(callback::advance(session));
            if session.vars.done.is_on() {
                let text =
                    session.mailbox.block_on(callback::finish_line(session, input)).ok().flatten();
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
        self.has_typed_key() || editor.has_stored_key() || editor.waiting_line_is_next()
    }

    fn has_typed_key(&self) -> bool {
        !self.console.typed.borrow().is_empty()
    }

    /// The lines accepted since the last call; `None` is end of file.
    pub fn accepted(&self) -> Vec<Option<String>> {
        self.accepted.take()
    }

    /// What was sent to the terminal and to standard error since the last call.
    pub fn output(&self) -> String {
        self.editor().flush();
        String::from_utf8_lossy(&self.console.shown.take()).into_owned()
    }
}

impl Drop for Headless {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            self.session.abandon_command();
            self.console.shown.take();
            self.console.typed.take();
            *self.editor() = Editor::new(self.exports);
        }
    }
}
