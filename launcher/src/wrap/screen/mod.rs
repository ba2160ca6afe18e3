//! The user's screen, which the program's output and the line being edited share.
//!
//! Until a key is typed, output passes straight through. The editor then adopts the last row as
//! its prompt, and later output goes above it.

mod line;
mod output;
mod preparation;

pub use line::Draft;

use std::io;
use std::os::fd::AsFd;
use std::rc::Rc;

use readline::tools::{Language, program_named};

use super::keys::Pastes;
use super::modes::{Modes, Output};
use super::outer::Outer;
use super::row::Row;
use super::shared::Shared;
use super::words;
use crate::sys::library::Library;

/// A line that the editor has begun.
#[derive(Default)]
struct Editing {
    /// The prompt on the screen.
    prompt: Vec<u8>,
    /// The row at which the program was seen to wait. Output that comes later is not part of it.
    anchor: Option<Row>,
    /// Whether a row of output has ended since.
    has_scrolled: bool,
    has_keys: bool,
}

pub struct Screen {
    shared: Rc<Shared>,
    library: &'static Library,
    row: Row,
    editing: Option<Editing>,
    /// The program's settings when the library took the terminal, if it has it.
    prepared_for: Option<Modes>,
    wants_paste_marks: bool,
    /// The user has named a language, or said how blocks are delivered.
    takes_all_for_code: bool,
}

impl Screen {
    pub fn start(shared: Rc<Shared>, name: &[u8], language: Option<&str>) -> io::Result<Self> {
        let library = shared.library;
        library.start(name, shared.outer.as_fd(), shared.clone())?;
        let takes_all_for_code =
            language.is_some() || library.variable(c"block-delivery") == b"lines";
        if let Some(language) = language {
            // Under the launcher's name, the library takes it for the user's setting.
            library.set_name(b"oxline");
            library.set_variable(c"highlight-language", language.as_bytes());
            // By itself, a language that a host names changes only the colours.
            library.set_variable(c"code-prompt", b"*");
        }
        let (row, wants_paste_marks) = (Row::default(), false);
        Ok(Self {
            shared,
            library,
            row,
            editing: None,
            prepared_for: None,
            wants_paste_marks,
            takes_all_for_code,
        })
    }

    /// Says whose prompts and language follow.
    pub fn set_program(&self, name: &[u8]) {
        let chosen = Language::named(&self.library.variable(c"highlight-language"));
        let is_shell = chosen.unwrap_or(program_named(name).language) == Language::Shell;
        self.library.set_word_syntax(if is_shell { &words::SHELL_SYNTAX } else { &words::SYNTAX });
        self.library.set_name(name);
    }

    fn outer(&self) -> &Outer {
        &self.shared.outer
    }

    /// The library, with the terminal as it expects it.
    fn editor(&self) -> &'static Library {
        self.outer().set_output(Output::Processed);
        self.library
    }

    /// The unfinished row, as a prompt.
    pub fn prompt(&self) -> Vec<u8> {
        match &self.editing {
            Some(editing) => editing.prompt.clone(),
            None => self.row.prompt().unwrap_or_default(),
        }
    }

    /// Whether there is more to the line than its prompt.
    pub fn is_touched(&self) -> bool {
        self.editing.as_ref().is_some_and(|it| it.has_keys || !self.library.line_is_empty())
    }

    pub fn is_anchored(&self) -> bool {
        self.editing.as_ref().is_some_and(|editing| editing.anchor.is_some())
    }

    /// Whether the editor's prompt differs from the program's.
    fn restyles_prompt(&self) -> bool {
        self.library.is_on(c"show-mode-in-prompt")
            || !self.library.variable(c"prompt-format").is_empty()
    }

    pub fn is_editing(&self) -> bool {
        self.editing.is_some()
    }

    /// At the program's own prompts.
    pub fn pastes_of_code(&self) -> Pastes {
        if self.library.is_on(c"multiline") { Pastes::AsBlocks } else { Pastes::AsTypedLines }
    }

    pub fn other_pastes(&self) -> Pastes {
        if self.takes_all_for_code { self.pastes_of_code() } else { Pastes::AsTypedLines }
    }

    pub fn resize(&mut self) {
        if !self.is_touched() {
            self.withdraw();
        }
        self.editor().resize();
    }

    /// Puts an entry in the history.
    pub fn keep(&self, entry: &[u8]) {
        if !entry.trim_ascii().is_empty() {
            self.library.add_history(entry);
            self.shared.words.borrow_mut().note_input(entry);
        }
    }
}
