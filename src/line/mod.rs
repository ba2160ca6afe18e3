//! The line being edited: its bytes, point and mark, and the changes that can be undone.

pub mod kill_ring;
mod undo;
mod words;

use crate::sys::line_buffer::LineBuffer;
use crate::sys::malloc::MallocText;
use crate::sys::undo_list::{Change, UndoList};
use crate::text::Encoding;
use std::ops::Range;

/// Insertions that would take a line past this many bytes are refused.
pub const LONGEST_LINE: usize = 64 << 20;

/// Typed characters are undone in runs of up to this many.
const UNDO_RUN: usize = 20;

/// Which way a search goes, in the line or in the history, where older is backward.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Backward,
    Forward,
}

impl Direction {
    #[must_use]
    pub fn reversed_if(self, condition: bool) -> Self {
        if condition { self.reversed() } else { self }
    }

    #[must_use]
    pub fn reversed(self) -> Self {
        match self {
            Self::Backward => Self::Forward,
            Self::Forward => Self::Backward,
        }
    }
}

#[derive(Default)]
pub struct Line {
    pub buffer: LineBuffer,
    pub point: usize,
    pub mark: usize,
    /// Whether the text between point and mark is shown as selected.
    pub region_active: bool,
    pub encoding: Encoding,
    pub changes: UndoList,
    /// Groups that have been begun and not ended.
    pub open_groups: usize,
    /// What undo has taken back, newest last. Any other edit clears it.
    undone: Vec<undo::Undone>,
    /// Set when an insertion was refused for its size.
    pub overflowed: bool,
}

impl Line {
    pub fn bytes(&self) -> &[u8] {
        self.buffer.bytes()
    }

    pub fn len(&self) -> usize {
        self.bytes().len()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn at_end(&self) -> bool {
        self.point >= self.len()
    }

    /// The byte at `at`, if the line is that long.
    pub fn byte(&self, at: usize) -> Option<u8> {
        self.bytes().get(at).copied()
    }

    /// The part of the line between two positions, in either order.
    pub fn span(&self, from: usize, to: usize) -> Range<usize> {
        from.min(to).min(self.len())..from.max(to).min(self.len())
    }

    /// The end of the character at `at`.
    pub fn after(&self, at: usize) -> usize {
        self.encoding.next_boundary(self.bytes(), at)
    }

    /// The start of the character before `at`.
    pub fn before(&self, at: usize) -> usize {
        self.encoding.previous_boundary(self.bytes(), at)
    }

    /// Moves `count` characters from `at`, backwards if negative, and stops at the ends.
    pub fn step(&self, mut at: usize, count: i32) -> usize {
        for _ in 0..(count.unsigned_abs() as usize).min(self.len()) {
            at = if count < 0 { self.before(at) } else { self.after(at) };
        }
        at
    }

    /// The one edit: replaces `range` with `text`, undoably. Point and mark only stay in bounds.
    /// Returns false, and changes nothing, if the line would grow too long.
    pub fn replace(&mut self, range: Range<usize>, text: &[u8]) -> bool {
        let range = self.span(range.start, range.end);
        if self.len() - range.len() + text.len() > LONGEST_LINE.max(self.len()) {
            self.overflowed = true;
            return false;
        }
        let start = range.start;
        let both = !range.is_empty() && !text.is_empty();
        if both {
            self.changes.push(Change::GroupBegin);
        }
        if !range.is_empty() {
            self.changes.push(Change::Deleted {
                start,
                text: MallocText::new(&self.bytes()[range.clone()]),
            });
        }
        let continues_run =
            !both && matches!(text, [0..0x80]) && self.changes.extend_insertion(start, UNDO_RUN);
        if !text.is_empty() && !continues_run {
            self.changes.push(Change::Inserted { start, end: start + text.len() });
        }
        if both {
            self.changes.push(Change::GroupEnd);
        }
        self.undone.clear();
        self.mark = self.mark.min(self.len() - range.len());
        self.splice(range, text);
        true
    }

    fn splice(&mut self, range: Range<usize>, text: &[u8]) {
        self.buffer.splice(range, text);
        self.point = self.point.min(self.len());
        self.mark = self.mark.min(self.len());
    }

    /// Inserts at point, and moves past the text.
    pub fn insert(&mut self, text: &[u8]) {
        self.replace_and_pass(self.point..self.point, text);
    }

    /// Inserts at point in one move, with the undo steps of typing it a character at a time.
    pub fn type_text(&mut self, text: &[u8]) {
        if self.len() + text.len() > LONGEST_LINE {
            self.overflowed = true;
            return;
        }
        let point = self.point.min(self.len());
        let mut typed = 0;
        while typed < text.len() {
            let len = self.encoding.decode(&text[typed..]).len;
            let start = point + typed;
            if !(text[typed].is_ascii() && self.changes.extend_insertion(start, UNDO_RUN)) {
                self.changes.push(Change::Inserted { start, end: start + len });
            }
            typed += len;
        }
        self.undone.clear();
        self.splice(point..point, text);
        self.point = point + text.len();
    }

    /// Replaces `range`, and leaves point after the new text.
    pub fn replace_and_pass(&mut self, range: Range<usize>, text: &[u8]) {
        let start = range.start.min(self.len());
        if self.replace(range, text) {
            self.point = start + text.len();
        }
    }

    pub fn delete(&mut self, range: Range<usize>) {
        self.replace(range, b"");
    }

    /// Puts other text in the line without recording a change.
    pub fn load(&mut self, text: &[u8]) {
        self.undone.clear();
        self.splice(0..self.len(), text);
    }
}
