//! What has come from the keyboard, and has gone neither to the editor nor to the program.

use std::collections::VecDeque;
use std::mem::take;
use std::time::{Duration, Instant};

use super::modes::{Modes, Reading};

// crossterm has these only with its event reader, which would decode the keys.
pub const PASTE_MODE_ON: &[u8] = b"\x1b[?2004h";
pub const PASTE_MODE_OFF: &[u8] = b"\x1b[?2004l";
const PASTE_BEGIN: &[u8] = b"\x1b[200~";
const PASTE_END: &[u8] = b"\x1b[201~";

/// Keys that are closer together than this were not typed by hand.
pub const BURST: Duration = Duration::from_millis(50);

const LONGEST_GAP_IN_PASTE: Duration = Duration::from_secs(1);

/// Whom the marks around a paste are for.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum PasteMarks {
    #[default]
    Ours,
    /// The program has asked for them.
    Programs,
}

#[derive(Clone, Copy)]
struct Key {
    byte: u8,
    is_pasted: bool,
}

pub fn ends_line(byte: u8) -> bool {
    matches!(byte, b'\r' | b'\n')
}

fn is_text(byte: u8) -> bool {
    !byte.is_ascii_control()
}

pub struct Keys {
    queue: VecDeque<Key>,
    /// How many of them end a line.
    line_ends: usize,
    /// Keys for signals and flow control, which overtake the others.
    urgent: Vec<u8>,
    /// What may be the start of a paste's mark.
    undecided: Vec<u8>,
    is_in_paste: bool,
    /// The last key makes the next one plain.
    is_quoting: bool,
    /// Whether the queue has come as whole lines, of which the user has seen nothing.
    is_ahead: bool,
    last_arrival: Instant,
    /// The program's settings.
    pub modes: Modes,
    pub marks: PasteMarks,
}

impl Keys {
    pub fn new(modes: Modes) -> Self {
        Self {
            queue: VecDeque::new(),
            line_ends: 0,
            urgent: Vec::new(),
            undecided: Vec::new(),
            is_in_paste: false,
            is_quoting: false,
            is_ahead: false,
            last_arrival: Instant::now(),
            modes,
            marks: PasteMarks::default(),
        }
    }

    pub fn receive(&mut self, bytes: &[u8]) {
        let now = Instant::now();
        let follows_pause = now - std::mem::replace(&mut self.last_arrival, now) > BURST;
        if self.queue.is_empty() && follows_pause && !self.is_in_paste {
            self.is_ahead = false;
        }
        // The end of a paste may have been lost, and `C-c` is the way out.
        if follows_pause && matches!(bytes, &[key] if self.modes.drops_input(key)) {
            self.is_in_paste = false;
        }
        for &byte in bytes {
            self.look_for_mark(byte);
        }
        // Escape by itself is a key.
        if self.undecided.len() == 1 && !self.is_in_paste {
            self.settle_undecided();
        }
        if self.has_line() {
            self.is_ahead |= self.queue.len() > 1 || self.is_in_paste;
        } else if follows_pause && !self.is_in_paste {
            self.is_ahead = false;
        }
    }

    fn look_for_mark(&mut self, byte: u8) {
        let is_ours = self.marks == PasteMarks::Ours && self.modes.reading() != Reading::Raw;
        if !(is_ours || self.is_in_paste) {
            self.settle_undecided();
            return self.push(byte);
        }
        let mark = if self.is_in_paste { PASTE_END } else { PASTE_BEGIN };
        if byte != mark[self.undecided.len()] {
            self.settle_undecided();
            if byte != mark[0] {
                return self.push(byte);
            }
        }
        self.undecided.push(byte);
        if self.undecided == mark {
            self.undecided.clear();
            self.is_in_paste = !self.is_in_paste;
        }
    }

    fn settle_undecided(&mut self) {
        take(&mut self.undecided).into_iter().for_each(|byte| self.push(byte));
    }

    fn push(&mut self, byte: u8) {
        let modes = &self.modes;
        if modes.reading() != Reading::Raw && !take(&mut self.is_quoting) {
            self.is_quoting = modes.quoting_key() == Some(byte);
            if modes.sends_signal(byte) || modes.controls_flow(byte) {
                if modes.drops_input(byte) {
                    self.clear();
                }
                return self.urgent.push(byte);
            }
        }
        self.line_ends += usize::from(ends_line(byte));
        self.queue.push_back(Key { byte, is_pasted: self.is_in_paste });
    }

    pub fn take_urgent(&mut self) -> Vec<u8> {
        take(&mut self.urgent)
    }

    pub fn clear(&mut self) {
        (self.queue, self.line_ends) = (VecDeque::new(), 0);
    }

    pub fn is_empty(&self) -> bool {
        self.queue.is_empty()
    }

    pub fn has_line(&self) -> bool {
        self.line_ends > 0
    }

    pub fn is_ahead(&self) -> bool {
        self.is_ahead
    }

    /// Whether the end of a paste is still to come. It is not waited for if it is very late.
    pub fn is_amid_paste(&self) -> bool {
        self.is_in_paste && self.last_arrival.elapsed() < LONGEST_GAP_IN_PASTE
    }

    pub fn next_is_pasted(&self) -> bool {
        self.queue.front().is_some_and(|key| key.is_pasted)
    }

    pub fn peek(&self) -> Option<u8> {
        self.queue.front().map(|key| key.byte)
    }

    /// Whether the next key and the one after it are both text.
    pub fn text_follows(&self) -> bool {
        (0..2).all(|at| self.queue.get(at).is_some_and(|key| is_text(key.byte) && !key.is_pasted))
    }

    pub fn pop(&mut self) -> Option<u8> {
        let byte = self.queue.pop_front()?.byte;
        self.line_ends -= usize::from(ends_line(byte));
        Some(byte)
    }

    fn take_first(&mut self, count: usize) -> Vec<u8> {
        (0..count).map_while(|_| self.pop()).collect()
    }

    pub fn take_all(&mut self) -> Vec<u8> {
        self.take_first(self.queue.len())
    }

    /// The next line without its end, if there is nothing in it for an editor to do.
    pub fn take_plain_line(&mut self) -> Option<Vec<u8>> {
        let stops = |key: &Key| ends_line(key.byte) || !(key.is_pasted || is_text(key.byte));
        let end = self.has_line().then(|| self.queue.iter().position(stops))??;
        let line = ends_line(self.queue[end].byte).then(|| self.take_first(end))?;
        self.pop();
        Some(line)
    }

    /// What the editor is to do with the pasted text that is next.
    pub fn take_paste(&mut self, pastes: Pastes) -> Paste {
        let cuts = |key: &Key| pastes == Pastes::AsTypedLines && ends_line(key.byte);
        let end = self.queue.iter().position(|key| !key.is_pasted || cuts(key));
        let text = self.take_first(end.unwrap_or(self.queue.len()));
        if self.next_is_pasted() {
            self.pop();
            return Paste::Line(text);
        }
        self.put_back(&[PASTE_BEGIN, &text, PASTE_END].concat());
        if text.iter().copied().any(ends_line) { Paste::MarkedBlock } else { Paste::Marked }
    }

    pub fn put_back(&mut self, bytes: &[u8]) {
        for &byte in bytes.iter().rev() {
            self.line_ends += usize::from(ends_line(byte));
            self.queue.push_front(Key { byte, is_pasted: false });
        }
    }
}

/// How a paste of several lines is taken.
#[derive(Clone, Copy, PartialEq)]
pub enum Pastes {
    AsTypedLines,
    AsBlocks,
}

pub enum Paste {
    /// It goes to the program at once, as it would from a terminal.
    Line(Vec<u8>),
    /// It is less than a line, and is next again, between marks for the editor.
    Marked,
    /// Likewise, but it has several lines.
    MarkedBlock,
}
