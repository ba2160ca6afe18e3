//! Undo and redo.

use super::Line;
use crate::sys::undo_list::{Change, UndoList};
use std::ops::Range;

/// The edits that put one undone step back, in the order in which undo made them.
pub(super) type Undone = Vec<(Range<usize>, Vec<u8>)>;

impl Line {
    pub fn begin_group(&mut self) {
        self.changes.push(Change::GroupBegin);
        self.open_groups += 1;
    }

    pub fn end_group(&mut self) {
        self.changes.push(Change::GroupEnd);
        self.open_groups = self.open_groups.saturating_sub(1);
    }

    /// Makes the edits of `edit` one step of undo.
    pub fn grouped<R>(&mut self, edit: impl FnOnce(&mut Self) -> R) -> R {
        self.begin_group();
        let result = edit(self);
        self.end_group();
        result
    }

    pub fn is_modified(&self) -> bool {
        !self.changes.is_empty()
    }

    /// Leaves the line with nothing to undo, and returns what it had.
    pub fn take_changes(&mut self) -> UndoList {
        self.undone.clear();
        std::mem::take(&mut self.changes)
    }

    /// Takes back the last change or group. Returns false if the changes ran out first.
    pub fn undo(&mut self) -> bool {
        let mut undone = Undone::new();
        let mut depth = 0_usize;
        let finished = loop {
            let (range, text) = match self.changes.pop() {
                None => break false,
                Some(Change::Deleted { start, text }) => {
                    (self.span(start, start), text.bytes().to_vec())
                }
                Some(Change::Inserted { start, end }) => (self.span(start, end), Vec::new()),
                Some(Change::GroupEnd) => {
                    depth += 1;
                    continue;
                }
                Some(Change::GroupBegin) if depth > 1 => {
                    depth -= 1;
                    continue;
                }
                Some(Change::GroupBegin) => break true,
            };
            let end = range.start + text.len();
            undone.push((range.start..end, self.bytes()[range.clone()].to_vec()));
            self.splice(range, &text);
            self.point = end;
            if depth == 0 {
                break true;
            }
        };
        if !undone.is_empty() {
            self.undone.push(undone);
        }
        finished
    }

    /// Types a key that may yet prove to be the start of a longer sequence.
    pub fn insert_on_trial(&mut self, key: u8) {
        let start = self.point.min(self.len());
        self.changes.push(Change::Inserted { start, end: start + 1 });
        self.splice(start..start, &[key]);
        self.point = start + 1;
    }

    /// Takes that key out again and leaves no trace, unless the host has changed it meanwhile.
    pub fn end_trial(&mut self, key: u8) {
        let end = self.point;
        let Some(start) = end.checked_sub(1).filter(|&start| self.byte(start) == Some(key)) else {
            return;
        };
        match self.changes.pop() {
            Some(Change::Inserted { start: from, end: to }) if (from, to) == (start, end) => {
                self.splice(start..end, b"");
            }
            other => {
                other.into_iter().for_each(|change| self.changes.push(change));
                self.delete(start..end);
            }
        }
        self.point = start;
    }

    pub fn undo_all(&mut self) {
        while self.is_modified() {
            self.undo();
        }
    }

    /// Puts back what the last undo took. Returns false if there is nothing to redo.
    pub fn redo(&mut self) -> bool {
        let Some(step) = self.undone.pop() else { return false };
        let rest = std::mem::take(&mut self.undone);
        self.grouped(|line| {
            for (range, text) in step.into_iter().rev() {
                line.replace_and_pass(range, &text);
            }
        });
        self.undone = rest;
        true
    }
}
