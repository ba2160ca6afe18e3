//! What vi mode remembers between commands.

use super::Editor;
use crate::keymap::{Command, Keymap};
use crate::line::Direction;
use std::collections::BTreeMap;

/// One mark for each lower-case letter.
pub const MARKS: usize = 26;

/// What `.` does again.
#[derive(Clone)]
pub enum LastChange {
    /// Whatever this key does in command mode.
    Key { key: u8, count: i32 },
    /// One of the commands for blocks, whichever key it has.
    Command { command: Command, count: i32 },
    /// An edit of visual mode, on as many characters or lines.
    Selection { edit: SelectionEdit, shape: TextShape, len: i32 },
}

impl Default for LastChange {
    fn default() -> Self {
        Self::Key { key: b'i', count: 1 }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Delete,
    Change,
    Yank,
    /// Indents lines, or for backward takes indentation away.
    Shift(Direction),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TextShape {
    Characters,
    /// Whole lines, without the last one's newline.
    Lines,
}

#[derive(Clone)]
pub struct Register {
    pub text: Vec<u8>,
    pub shape: TextShape,
}

impl Register {
    /// Lines, if either is.
    #[must_use]
    pub fn followed_by(self, next: Self) -> Self {
        match (self.shape, next.shape) {
            (TextShape::Characters, TextShape::Characters) => {
                Self { text: [self.text, next.text].concat(), ..self }
            }
            _ => Self { text: [self.text, next.text].join(&b'\n'), shape: TextShape::Lines },
        }
    }
}

#[derive(Default)]
pub struct Registers {
    /// The text last deleted or copied, and what was then the newest kill.
    pub unnamed: Option<(Register, Option<Vec<u8>>)>,
    pub named: BTreeMap<u8, Register>,
    /// The name that was given for the command under way, and for the one that `.` repeats.
    pub chosen: Option<u8>,
    pub of_last_change: Option<u8>,
}

/// New lines that are being typed.
pub struct LineTyping {
    pub start: usize,
    /// The indentation that the first was opened with.
    pub margin: Vec<u8>,
    /// How much text follows them.
    pub rest_len: usize,
    /// How many times they are wanted.
    pub count: i32,
}

#[derive(Clone)]
pub enum SelectionEdit {
    Operate(Operator),
    /// Swaps the selection for the newest kill.
    Put,
    /// Writes this character over each.
    Fill(Vec<u8>),
    ToggleCase,
    LowerCase,
    UpperCase,
    /// By this many levels.
    Shift(Direction, i32),
    Join,
}

/// The text that an operator works on.
#[derive(Clone, Copy)]
pub enum OperatorTarget {
    WholeLine,
    /// From the cursor on.
    Characters,
    /// As far as this key of command mode moves.
    Motion(u8),
    Object(TextObject),
    /// The lines from the cursor's to another.
    Lines(LineMotion),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LineMotion {
    Up,
    Down,
    /// The first line is number 1.
    ToNumber(i32),
    ToLast,
}

#[derive(Clone, Copy)]
pub struct TextObject {
    pub kind: ObjectKind,
    /// Takes in the delimiters, or the blanks beside it.
    pub around: bool,
}

#[derive(Clone, Copy)]
pub enum ObjectKind {
    Word,
    BigWord,
    Quoted(u8),
    Bracketed { open: u8, close: u8 },
}

/// A search for a character in the line.
#[derive(Clone)]
pub struct Find {
    pub character: Vec<u8>,
    pub direction: Direction,
    /// Stops one character short, as `t` and `T` do.
    pub stops_short: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum CursorShape {
    #[default]
    Usual,
    Block,
    Underline,
    Bar,
}

#[derive(Default)]
pub struct ViState {
    pub last_change: LastChange,
    pub last_target: Option<OperatorTarget>,
    pub last_find: Option<Find>,
    /// The character that `r` wrote last.
    pub last_replacement: Vec<u8>,
    /// What `.` types.
    pub last_insertion: Vec<u8>,
    /// The indentation before it, if it was typed on a new line and the user chose that.
    pub last_margin: Option<Vec<u8>>,
    /// Set while `.` runs, so that commands use the above and read no keys.
    pub repeating: bool,
    /// Whether the latest command ran to its end.
    pub command_finished: bool,
    /// The key that started insert or replace mode.
    pub entered_by: u8,
    /// Whether the typing under way belongs to an open undo group.
    pub typing_is_grouped: bool,
    /// How many characters Backspace can restore in replace mode.
    pub overstruck: usize,
    /// Where typing began in replace mode.
    pub overstrike_start: usize,
    pub registers: Registers,
    pub line_typing: Option<LineTyping>,
    /// Keeps the command that has just run from becoming the last change.
    pub changed_nothing: bool,
    pub replace_keymap: Option<Keymap>,
    pub marks: [Option<usize>; MARKS],
    pub cursor: CursorShape,
    /// Whether the terminal is prepared, so that the cursor's shape is ours to set.
    pub owns_cursor: bool,
}

/// Whether `.` repeats this key of command mode, whatever it is bound to.
fn is_change(key: u8) -> bool {
    b"aAcCdDiIpPrRsSxXyY~_*\\".contains(&key)
}

impl ViState {
    /// Makes `change` the one that `.` repeats.
    pub fn remember(&mut self, change: LastChange) {
        (self.last_change, self.registers.of_last_change) = (change, self.registers.chosen);
    }

    pub fn forget_unless_change(&mut self) {
        if matches!(self.last_change, LastChange::Key { key, .. } if !is_change(key)) {
            self.last_change = LastChange::default();
            self.last_target = None;
        }
    }
}

impl Editor {
    /// In vi mode, after the function bound to `keys` has run.
    pub fn note_vi_command(&mut self, keys: &[u8]) {
        self.vi.command_finished = true;
        self.count_kill_or_yank();
        if !std::mem::take(&mut self.vi.changed_nothing)
            && let [key] = *keys
            && self.in_vi_command_mode()
            && is_change(key)
        {
            let count = self.vars.argument.get().saturating_mul(self.vars.argument_sign.get());
            self.vi.remember(LastChange::Key { key, count });
        }
    }

    /// Text that is killed or yanked in replace mode counts as typed there.
    fn count_kill_or_yank(&mut self) {
        if Some(self.bindings.current) != self.vi.replace_keymap {
            return;
        }
        let text = self.kill_ring.current().unwrap_or_default();
        let characters = self.line.encoding.boundaries(text, 0);
        let kills = [Command::ViUnixWordRubout, Command::UnixLineDiscard];
        if self.last_command_was(Command::Yank) {
            self.vi.overstruck += characters.count();
        } else if self.kills_in_a_row > 0 && kills.iter().any(|&it| self.last_command_was(it)) {
            self.vi.overstruck = self.vi.overstruck.saturating_sub(characters.count());
        }
    }
}
