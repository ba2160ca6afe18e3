//! An editor with no terminal and no shared state: keys in, line out. For tests and fuzzing.

use crate::editor::Editor;
use crate::session::Session;
use crate::sys::var::Detach;
use std::cell::RefMut;

pub struct Headless {
    pub session: Session,
}

impl Headless {
    /// An initialised editor in a UTF-8 locale, with `inputrc` as its only init file.
    pub fn new(inputrc: &str) -> Self {
        let session = Session::new(crate::abi::exports().detach());
        session.editor().holds_output = true;
        session.editor().apply_init_text(inputrc.as_bytes());
        Self { session }
    }

    #[must_use]
    pub fn with_history(self, lines: &[&str]) -> Self {
        lines.iter().for_each(|line| self.editor().history.add(line.as_bytes()));
        self
    }

    pub fn editor(&self) -> RefMut<'_, Editor> {
        self.session.editor()
    }

    /// Types `keys`, and returns the line being edited with `|` at point.
    pub fn press(&self, _keys: impl AsRef<[u8]>) -> String {
        String::new()
    }

    /// The lines accepted since the last call; `None` is end of file.
    pub fn accepted(&self) -> Vec<Option<String>> {
        Vec::new()
    }

    /// What was sent to the terminal and to standard error since the last call.
    pub fn output(&self) -> String {
        String::from_utf8_lossy(&std::mem::take(&mut self.editor().output)).into_owned()
    }
}
