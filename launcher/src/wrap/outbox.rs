//! Lines on their way to the program, from their acceptance until it has read them.

use std::collections::VecDeque;
use std::time::Instant;

use super::inner::{MOST_HELD, room_for_line};

/// What a terminal's input holds. In line mode it drops the rest of a longer line.
pub const CAPACITY: usize = 4095;

#[derive(Clone, Copy, PartialEq)]
pub enum End {
    Newline,
    /// It hands over what there is, without a newline. After no text, it is the end of the file.
    EndOfFileKey,
}

/// Where a line is from.
#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    /// The user has seen it, after its prompt.
    Typed,
    /// It is on the screen as a later line of a block.
    Block,
    /// It was pasted or typed ahead, and has not been shown.
    Ahead,
}

/// A line's part in the history.
#[derive(Clone, Copy, PartialEq)]
pub enum Keeping {
    Done,
    InEntry,
    EndsEntry,
}

/// When a line enters the program's terminal.
#[derive(Clone, Copy, PartialEq)]
pub enum Pace {
    AtOnce,
    /// It goes on with a statement, and is sent only if the program still does.
    WhenAskedFor,
}

pub struct Line {
    pub text: Vec<u8>,
    pub origin: Origin,
    pub keeping: Keeping,
}

/// What one read of the program's returns.
pub struct Piece {
    pub text: Vec<u8>,
    pub end: End,
    pace: Pace,
    /// The line of which this is the last piece.
    line: Option<Line>,
}

impl Piece {
    fn of(text: Vec<u8>, end: End) -> Self {
        Self { text, end, pace: Pace::AtOnce, line: None }
    }

    /// As the terminal counts unread input.
    fn len(&self) -> usize {
        self.text.len() + usize::from(self.end == End::Newline)
    }
}

pub struct Outbox {
    unsent: VecDeque<Piece>,
    /// What is in the program's terminal.
    sent: VecDeque<Piece>,
    /// When something was last sent, or found to have been read.
    pub last_progress: Instant,
}

impl Outbox {
    pub fn new() -> Self {
        Self { unsent: VecDeque::new(), sent: VecDeque::new(), last_progress: Instant::now() }
    }

    pub fn is_idle(&self) -> bool {
        !self.has_unsent() && !self.has_sent()
    }

    pub fn has_unsent(&self) -> bool {
        !self.unsent.is_empty()
    }

    pub fn has_sent(&self) -> bool {
        !self.sent.is_empty()
    }

    pub fn push(&mut self, line: Line, end: End, pace: Pace) {
        let start = self.unsent.len();
        let mut parts = line.text.chunks(CAPACITY).map(<[u8]>::to_vec);
        let last = Piece::of(parts.next_back().unwrap_or_default(), end);
        self.unsent.extend(parts.map(|text| Piece::of(text, End::EndOfFileKey)));
        self.unsent.push_back(Piece { line: Some(line), ..last });
        self.unsent[start].pace = pace;
    }

    pub fn push_end_of_file(&mut self) {
        self.unsent.push_back(Piece::of(Vec::new(), End::EndOfFileKey));
    }

    pub fn next_pace(&self) -> Option<Pace> {
        self.unsent.front().map(|piece| piece.pace)
    }

    /// What is to be typed now at a terminal that has `unread` bytes, which then counts as sent.
    pub fn take_what_fits(&mut self, unread: usize) -> &[Piece] {
        let marks = self.sent.iter().filter(|piece| piece.end == End::EndOfFileKey).count();
        let is_empty = unread + marks == 0;
        // More than that would take two writes, between which the program may look at its input.
        let (mut used, mut held) = (unread + marks, 0);
        let fits = |piece: &&Piece| {
            used += piece.text.len() + 1;
            held += room_for_line(&piece.text);
            used <= CAPACITY && held <= MOST_HELD
        };
        let is_due = |&(index, piece): &(usize, &Piece)| index == 0 || piece.pace == Pace::AtOnce;
        let due = self.unsent.iter().enumerate().take_while(is_due).map(|(_, piece)| piece);
        let count = match due.take_while(fits).count() {
            count if count == self.unsent.len() => count,
            // The end of a line is taken even when the terminal is full.
            count if is_empty => count.max(1),
            _ => 0,
        };
        if count > 0 {
            self.last_progress = Instant::now();
        }
        let start = self.sent.len();
        self.sent.extend(self.unsent.drain(..count));
        &self.sent.make_contiguous()[start..]
    }

    /// How many of the sent pieces have been read, if the terminal has input of `unread` bytes.
    pub fn count_read(&self, unread: Option<usize>) -> usize {
        let Some(unread) = unread else { return self.sent.len() };
        let mut behind = 0;
        let is_unread = |piece: &&Piece| {
            // An end of file takes no room, so it counts as read only with the text after it.
            let is_unread = behind < unread || piece.len() == 0 && behind == unread;
            behind += piece.len();
            is_unread
        };
        self.sent.len() - self.sent.iter().rev().take_while(is_unread).count()
    }

    /// The lines in the first `count` of the sent pieces.
    pub fn take_read(&mut self, count: usize) -> Vec<Line> {
        self.last_progress = Instant::now();
        self.sent.drain(..count).filter_map(|piece| piece.line).collect()
    }

    pub fn forget_sent(&mut self) {
        self.sent.clear();
    }

    pub fn take_all(&mut self) -> Vec<Line> {
        self.sent.drain(..).chain(self.unsent.drain(..)).filter_map(|piece| piece.line).collect()
    }

    /// Empties the queue, into the keys that would have been typed for it.
    pub fn take_unsent_as_keys(&mut self, end_of_file: Option<u8>) -> Vec<u8> {
        let keys = |Piece { text, end, .. }| {
            let last = if end == End::Newline {
                Some(b'\n')
            } else {
                end_of_file.filter(|_| text.is_empty())
            };
            text.into_iter().chain(last)
        };
        self.unsent.drain(..).flat_map(keys).collect()
    }
}
