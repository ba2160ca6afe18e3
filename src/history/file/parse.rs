//! Finds the entries and their timestamps in a history file's decoded text.

use crate::sys::history::newlines::{self, BLOCK};
use memchr::memrchr_iter;
use std::ops::{ControlFlow, Range};

/// How one file's lines make up entries.
#[derive(Clone, Copy)]
pub struct Framing<'a> {
    /// A line that starts with this and a digit is a timestamp. 0 for none.
    pub mark: u8,
    /// All the lines between two timestamps are one entry.
    pub multiline: bool,
    /// An empty line is an entry, as it is to libedit.
    pub keeps_empty_lines: bool,
    /// The offsets of the newlines that do not end a line, in order.
    pub inner_breaks: &'a [usize],
}

/// Where an entry lies in the text.
#[derive(Clone)]
pub struct EntrySpan {
    pub stamp: Option<Range<usize>>,
    pub text: Range<usize>,
}

impl EntrySpan {
    /// Where it starts, with its timestamp.
    pub fn start(&self) -> usize {
        self.stamp.as_ref().unwrap_or(&self.text).start
    }
}

/// Which lines to read. Timestamps are not counted; empty lines are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct LineRange {
    pub from: usize,
    /// Reading stops once this many lines have gone by, though never before the first one read.
    pub to: usize,
}

impl LineRange {
    /// A value for `to` that no file reaches.
    pub const END: usize = usize::MAX;
    pub const ALL: Self = Self { from: 0, to: Self::END };

    /// The same lines, counted from the one that follows the first `count`.
    pub(super) fn after(self, count: usize) -> Self {
        Self { from: self.from.saturating_sub(count), to: self.to.saturating_sub(count) }
    }
}

/// The offset of each newline. On lines this short, one `memchr` call each takes twice as long.
struct Newlines<'a> {
    rest: &'a [u8],
    /// Where the block that `pending` describes ends.
    end: usize,
    /// A bit for each newline of that block that is still to come.
    pending: u64,
}

impl<'a> Newlines<'a> {
    fn from(start: usize, text: &'a [u8]) -> Self {
        Self { rest: &text[start..], end: start, pending: 0 }
    }
}

impl Iterator for Newlines<'_> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        while self.pending == 0 {
            (self.pending, self.rest) = match self.rest.split_first_chunk() {
                Some((block, rest)) => (newlines::bits(block), rest),
                None if self.rest.is_empty() => return None,
                None => {
                    let mut padded = [0; BLOCK];
                    padded[..self.rest.len()].copy_from_slice(self.rest);
                    (newlines::bits(&padded), &[][..])
                }
            };
            self.end += BLOCK;
        }
        let offset = self.end - BLOCK + self.pending.trailing_zeros() as usize;
        self.pending &= self.pending - 1;
        Some(offset)
    }
}

impl Framing<'_> {
    #[inline]
    pub fn is_stamp(self, line: &[u8]) -> bool {
        matches!(line, [first, b'0'..=b'9', ..] if *first == self.mark)
    }

    /// Calls `found` for each entry, and returns the number of the line that reading stopped at.
    #[inline]
    pub fn scan(self, text: &[u8], range: LineRange, mut found: impl FnMut(EntrySpan)) -> usize {
        self.scan_lines(text, 0, range, |record| {
            found(record);
            ControlFlow::Continue(())
        })
    }

    /// Calls `found` for each entry from the offset `start` on.
    #[inline]
    pub fn scan_from(self, text: &[u8], start: usize, mut found: impl FnMut(EntrySpan)) {
        self.scan_lines(text, start, LineRange::ALL, |record| {
            found(record);
            ControlFlow::Continue(())
        });
    }

    /// Where the first entry that fails `test` starts, or else the text's length.
    #[inline]
    pub fn skip_while(self, text: &[u8], mut test: impl FnMut(&EntrySpan) -> bool) -> usize {
        let mut stop = text.len();
        self.scan_lines(text, 0, LineRange::ALL, |record| {
            if test(&record) {
                return ControlFlow::Continue(());
            }
            stop = record.start();
            ControlFlow::Break(())
        });
        stop
    }

    #[inline]
    fn scan_lines(
        self,
        text: &[u8],
        mut start: usize,
        range: LineRange,
        mut found: impl FnMut(EntrySpan) -> ControlFlow<()>,
    ) -> usize {
        let mut inner = &self.inner_breaks[self.inner_breaks.partition_point(|&at| at < start)..];
        let mut count = 0;
        let mut stamp = None;
        let mut growing: Option<EntrySpan> = None;
        for end in Newlines::from(start, text) {
            if inner.first() == Some(&end) {
                inner = &inner[1..];
                continue;
            }
            let line = std::mem::replace(&mut start, end + 1)..end;
            let wanted = count >= range.from;
            if self.is_stamp(&text[line.clone()]) {
                if growing.take().is_some_and(|record| found(record).is_break()) {
                    break;
                }
                stamp = Some(line);
            } else {
                count += 1;
                match &mut growing {
                    _ if !wanted => stamp = None,
                    _ if line.is_empty() && !self.keeps_empty_lines => {}
                    Some(record) => record.text.end = end,
                    None if self.multiline && stamp.is_some() => {
                        growing = Some(EntrySpan { stamp: stamp.take(), text: line })
                    }
                    None => {
                        if found(EntrySpan { stamp: stamp.take(), text: line }).is_break() {
                            break;
                        }
                    }
                }
            }
            if wanted && count >= range.to {
                break;
            }
        }
        let _ = growing.map(found);
        count
    }

    /// Where the last `count` lines start, and how many there really are. An entry is never parted
    /// from its timestamp, nor cut in two.
    pub fn tail(self, text: &[u8], count: usize) -> (usize, usize) {
        let starts_before = |end: usize| {
            memrchr_iter(b'\n', &text[..end])
                .skip(1)
                .filter(|end| self.inner_breaks.binary_search(end).is_err())
                .map(|end| end + 1)
                .chain((end > 0).then_some(0))
        };
        let is_stamp = |&start: &usize| self.is_stamp(&text[start..]);
        let Some((last, start)) = starts_before(text.len())
            .filter(|start| !is_stamp(start))
            .take(count)
            .enumerate()
            .last()
        else {
            return (text.len(), 0);
        };
        let stamp = starts_before(start)
            .enumerate()
            .take_while(|&(lines_between, _)| self.multiline || lines_between == 0)
            .find(|(_, start)| is_stamp(start));
        stamp.map_or((start, last + 1), |(extra, stamp)| (stamp, last + 1 + extra))
    }
}
