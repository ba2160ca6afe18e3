//! The life of one line in the editor.

use std::mem::take;

use super::{Editing, Screen};
use crate::sys::library::{Drawing, Ending, PromptIs};
use crate::wrap::modes::Modes;
use crate::wrap::row::Row;

/// A line that was left unfinished.
#[derive(Default)]
pub struct Draft {
    prompt: Vec<u8>,
    text: Vec<u8>,
    point: usize,
}

impl Draft {
    pub fn has_text(&self) -> bool {
        !self.text.is_empty()
    }
}

impl Screen {
    /// Has the editor begin a line, unless it has.
    pub fn begin(&mut self, modes: &Modes) {
        self.prepare(modes);
        if self.is_editing() {
            return;
        }
        let prompt = self.row.prompt().unwrap_or_else(|| {
            self.show(b"\r\n");
            Vec::new()
        });
        let state = if self.restyles_prompt() { PromptIs::Unshown } else { PromptIs::Shown };
        if state == PromptIs::Unshown {
            let row = self.row.clone();
            self.erase_prompt();
            self.row = row;
        }
        // The program's terminal cuts a block into lines. The init file may have been read again.
        self.library.set_variable(c"block-delivery", b"whole");
        self.editor().begin_line(&prompt, state);
        self.editing = Some(Editing { prompt, ..Editing::default() });
    }

    /// The program waits at the prompt that is shown.
    pub fn anchor(&mut self) {
        if let Some(editing) = self.editing.as_mut().filter(|editing| editing.anchor.is_none()) {
            (editing.anchor, editing.has_scrolled) = (Some(take(&mut self.row)), false);
        }
    }

    /// Gives the editor the next key. The line must have begun.
    pub fn run_key(&mut self) -> Option<Ending> {
        self.editing.as_mut()?.has_keys = true;
        let text_follows = self.shared.keys.borrow().text_follows();
        let drawing = if text_follows { Drawing::Later } else { Drawing::Now };
        let ending = self.editor().run_key(drawing)?;
        let prompt = self.editing.take()?.prompt;
        self.row =
            if matches!(ending, Ending::EndOfFile) { Row::of(&prompt) } else { Row::default() };
        Some(ending)
    }

    /// Like `run_key`. Where that key has nothing to delete, it hands the text over as it does on a
    /// terminal, unless it is being held down to delete the rest of the line.
    pub fn run_end_of_file_key(&mut self) -> Option<Ending> {
        let (library, line) = (self.library, self.library.line());
        let is_idle = library.point() == line.len() && !library.has_just_deleted();
        let bell = library.variable(c"bell-style");
        if is_idle {
            library.set_variable(c"bell-style", b"none");
        }
        let ending = self.run_key();
        library.set_variable(c"bell-style", &bell);
        match ending {
            // In vi mode the key accepts the line.
            Some(Ending::Line(text)) => Some(Ending::Unterminated(text)),
            None if is_idle && library.has_just_deleted() && library.line() == line => {
                self.abandon();
                Some(Ending::Unterminated(line))
            }
            ending => ending,
        }
    }

    /// Adds `text` to the line, which must have begun, and accepts it.
    pub fn accept_with(&mut self, text: &[u8]) -> Vec<u8> {
        let editor = self.editor();
        editor.abandon_command();
        editor.insert(text);
        editor.redisplay();
        (self.editing, self.row) = (None, Row::default());
        editor.accept_line()
    }

    /// Leaves only the program's prompt on the screen. Returns the text that was after it.
    pub fn withdraw(&mut self) -> Vec<u8> {
        let is_touched = self.is_touched();
        let Some(Editing { prompt, .. }) = self.editing.take() else { return Vec::new() };
        self.row = Row::of(&prompt);
        if !is_touched && !self.restyles_prompt() {
            self.library.end_line();
            return Vec::new();
        }
        let editor = self.editor();
        editor.abandon_command();
        let text = editor.line();
        editor.erase_line();
        editor.end_line();
        self.outer().write(&prompt);
        text
    }

    /// Gives the line up, and leaves it on the screen, as a terminal does at a signal.
    pub fn abandon(&mut self) -> Draft {
        let prompt = self.prompt();
        if !self.is_touched() {
            self.withdraw();
            return Draft { prompt, ..Draft::default() };
        }
        let editor = self.editor();
        editor.abandon_command();
        let (text, point) = (editor.line(), editor.point());
        editor.abandon_line();
        (self.editing, self.row) = (None, Row::of(&[&prompt[..], &text].concat()));
        Draft { prompt, text, point }
    }

    /// Shows a draft again, on the new row that a shell has left.
    pub fn restore(&mut self, draft: &Draft, modes: &Modes) {
        self.withdraw();
        self.row = Row::default();
        self.show(&draft.prompt);
        if !draft.text.is_empty() {
            self.begin(modes);
            self.library.insert(&draft.text);
            self.library.set_point(draft.point);
            self.library.redisplay();
        }
    }
}
