//! The user's screen, which the program's output and the line being edited share.
//!
//! Until a key is typed, output passes straight through. The editor then adopts the last row as
//! its prompt, and later output goes above it.

use std::cell::{Cell, RefCell};
use std::io;
use std::mem::take;
use std::os::fd::AsFd;
use std::rc::Rc;
use std::time::Duration;

use crossterm::cursor::MoveToColumn;
use crossterm::terminal::{Clear, ClearType};
use memchr::memmem;
use readline::tools::{Language, program_named};

use super::keys::{Keys, PASTE_MODE_OFF, PASTE_MODE_ON, PasteMarks, Pastes};
use super::modes::{Modes, Output};
use super::outer::Outer;
use super::row::{Row, split_rows};
use super::words::{self, Case, Words};
use crate::sys::library::{Drawing, Ending, Host, Library, PromptIs};

/// A long paste comes in parts, which are taken together if they are this close.
const NEXT_PART: Duration = Duration::from_millis(2);
const MOST_READS: usize = 64;

/// What the library's hooks reach too.
pub struct Shared {
    pub outer: Outer,
    pub keys: RefCell<Keys>,
    pub words: RefCell<Words>,
    /// A text editor has had the terminal, and with it the keys that send signals.
    pub was_lent: Cell<bool>,
    library: &'static Library,
}

impl Shared {
    pub fn new(outer: Outer, words: Words, library: &'static Library) -> Self {
        let keys = RefCell::new(Keys::new(outer.modes.clone()));
        Self { outer, keys, words: words.into(), was_lent: Cell::default(), library }
    }

    /// Reads what the keyboard has. `None` if the terminal has gone.
    pub fn receive_keys(&self) -> Option<()> {
        let mut room = [0; 4096];
        for _ in 0..MOST_READS {
            let bytes = self.outer.read(&mut room)?;
            self.keys.borrow_mut().receive(bytes);
            if bytes.len() < room.len() / 4 || !self.outer.has_keys_within(NEXT_PART) {
                break;
            }
        }
        Some(())
    }
}

impl Host for Shared {
    fn next_key(&self) -> Option<u8> {
        while self.keys.borrow().is_empty() {
            if self.outer.has_keys_within(Duration::from_secs(60)) {
                self.receive_keys()?;
            }
        }
        self.keys.borrow_mut().pop()
    }

    fn key_comes_within(&self, wait: Duration) -> bool {
        if self.keys.borrow().is_empty() && self.outer.has_keys_within(wait) {
            self.receive_keys();
        }
        !self.keys.borrow().is_empty()
    }

    fn completions(&self, word: &[u8]) -> Vec<Vec<u8>> {
        let ignores_case = self.library.is_on(c"completion-ignore-case");
        let case = if ignores_case { Case::Ignored } else { Case::Matters };
        self.words.borrow_mut().completing(word, case)
    }

    fn lend_terminal(&self) {
        self.was_lent.set(true);
        self.outer.give_back();
    }

    fn take_terminal_back(&self) {
        if !self.outer.is_taken() {
            self.outer.take();
        }
    }
}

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

    /// Shows output of the program's.
    pub fn show(&mut self, output: &[u8]) {
        if output.is_empty() {
            return;
        }
        self.note_paste_mode(output);
        if self.is_touched() {
            return self.show_during_typing(output);
        }
        self.withdraw();
        self.outer().set_output(Output::Untouched);
        self.outer().write(output);
        self.row.follow(output);
    }

    fn note_paste_mode(&self, output: &[u8]) {
        let [on, off] =
            [PASTE_MODE_ON, PASTE_MODE_OFF].map(|mode| memmem::find_iter(output, mode).last());
        if on.or(off).is_some() {
            let marks = if on > off { PasteMarks::Programs } else { PasteMarks::Ours };
            self.shared.keys.borrow_mut().marks = marks;
            self.outer().forget_paste_mode();
        }
    }

    fn show_during_typing(&mut self, output: &[u8]) {
        let editor = self.editor();
        let Some(editing) = &mut self.editing else { return };
        let (mut rows, mut rest) = split_rows(output);
        let fresh = Row::default();
        let last_row = if rows.is_empty() { &self.row } else { &fresh };
        if !last_row.has_room_for(rest) {
            (rows, rest) = (output, &[]);
        }
        let above =
            if rows.is_empty() { Vec::new() } else { [take(&mut self.row).bytes(), rows].concat() };
        self.row.follow(rest);
        editing.has_scrolled |= !above.is_empty();

        let newer = self.row.prompt().unwrap_or_default();
        let anchored = editing.anchor.as_ref().and_then(Row::prompt).unwrap_or_default();
        let prompt = if newer.is_empty() || newer == anchored {
            anchored
        } else if editing.has_scrolled || self.row.bytes().contains(&b'\r') {
            newer
        } else {
            [anchored, newer].concat()
        };
        if editing.anchor.as_ref() == Some(&self.row) {
            // The program has printed its prompt again.
            (self.row, editing.has_scrolled) = (Row::default(), false);
        }
        if prompt != editing.prompt {
            editor.set_prompt(&prompt);
            editor.redisplay();
            editing.prompt = prompt;
        }
        if !above.is_empty() {
            editor.print_above(&above);
        }
    }

    /// Whether the editor's prompt differs from the program's.
    fn restyles_prompt(&self) -> bool {
        self.library.is_on(c"show-mode-in-prompt")
            || !self.library.variable(c"prompt-format").is_empty()
    }

    /// Takes the unfinished row off the screen.
    pub fn erase_prompt(&mut self) {
        self.withdraw();
        let erase = format!("{}{}", MoveToColumn(0), Clear(ClearType::UntilNewLine));
        self.outer().write(erase.as_bytes());
        self.row = Row::default();
    }

    /// Shows a row of our own above the prompt.
    pub fn say(&mut self, text: &str) {
        let (row, prompt) = ([text.as_bytes(), b"\r\n"].concat(), self.prompt());
        if self.is_touched() {
            return self.editor().print_above(&row);
        }
        self.erase_prompt();
        self.show(&[row, prompt].concat());
    }

    pub fn is_editing(&self) -> bool {
        self.editing.is_some()
    }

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

    /// At the program's own prompts.
    pub fn pastes_of_code(&self) -> Pastes {
        if self.library.is_on(c"multiline") { Pastes::AsBlocks } else { Pastes::AsTypedLines }
    }

    pub fn other_pastes(&self) -> Pastes {
        if self.takes_all_for_code { self.pastes_of_code() } else { Pastes::AsTypedLines }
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
