//! What vi mode remembers between commands.

use super::Editor;
use crate::keymap::{Command, Keymap};
use crate::line::Direction;

/// One mark for each lower-case letter.
pub const MARKS: usize = 26;

/// What `.` does again.
#[derive(Clone)]
pub enum LastChange {
    /// Whatever this key does in command mode.
    Key { key: u8, count: i32 },
    /// An edit of visual mode, on as many characters.
    Selection { edit: SelectionEdit, characters: i32 },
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
    /// The newest kill, if it was of whole lines of a block.
    pub killed_lines: Option<Vec<u8>>,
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
        if let [key] = *keys
            && self.in_vi_command_mode()
            && is_change(key)
        {
            let count = self.vars.argument.get().saturating_mul(self.vars.argument_sign.get());
            self.vi.last_change = LastChange::Key { key, count };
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
