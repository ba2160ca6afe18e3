//! Finds the entries and their timestamps in a history file's decoded text.

use crate::sys::history::newlines::{self, BLOCK};
use memchr::memrchr_iter;
use std::ops::Range;

/// How to read one file.
#[derive(Clone, Copy)]
pub struct Format {
    /// A line that starts with this and a digit is a timestamp. 0 for none.
    pub mark: u8,
    /// All the lines between two timestamps are one entry.
    pub multiline: bool,
}

/// Where an entry lies in the text.
#[derive(Clone)]
pub struct Record {
    pub stamp: Option<Range<usize>>,
    pub text: Range<usize>,
}

/// Which lines to read. Timestamps are not counted; empty lines are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct LineRange {
    pub from: usize,
    /// Reading stops once this many lines have gone by, though never before the first one read.
    pub to: usize,
}

impl LineRange {
    pub const ALL: Self = Self { from: 0, to: usize::MAX };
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
    fn of(text: &'a [u8]) -> Self {
        Self { rest: text, end: 0, pending: 0 }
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

impl Format {
    /// With no `comment` character, a file that starts with `#` and a digit is still stamped.
    pub fn detect(text: &[u8], comment: u8, writes_timestamps: bool, multiline: bool) -> Self {
        let guessed = Self { mark: if comment == 0 { b'#' } else { comment }, multiline };
        match guessed.is_stamp(text) {
            true => Self { multiline: multiline || writes_timestamps, ..guessed },
            false => Self { mark: comment, multiline },
        }
    }

    #[inline]
    pub fn is_stamp(self, line: &[u8]) -> bool {
        matches!(line, [first, b'0'..=b'9', ..] if *first == self.mark)
    }

    /// Calls `found` for each entry, and returns the number of the line that reading stopped at.
    #[inline]
    pub fn scan(self, text: &[u8], range: LineRange, mut found: impl FnMut(Record)) -> usize {
        let (mut start, mut count) = (0, 0);
        let mut stamp = None;
        let mut growing: Option<Record> = None;
        for end in Newlines::of(text) {
            let line = std::mem::replace(&mut start, end + 1)..end;
            let wanted = count >= range.from;
            if self.is_stamp(&text[line.clone()]) {
                growing.take().map(&mut found);
                stamp = Some(line);
            } else {
                count += 1;
                match &mut growing {
                    _ if !wanted => stamp = None,
                    _ if line.is_empty() => {}
                    Some(record) => record.text.end = end,
                    None if self.multiline && stamp.is_some() => {
                        growing = Some(Record { stamp: stamp.take(), text: line })
                    }
                    None => found(Record { stamp: stamp.take(), text: line }),
                }
            }
            if wanted && count >= range.to {
                break;
            }
        }
        growing.map(found);
        count
    }

    /// Where the last `count` lines start, and how many there really are. An entry is never parted
    /// from its timestamp, nor cut in two.
    pub fn tail(self, text: &[u8], count: usize) -> (usize, usize) {
        let starts = || {
            memrchr_iter(b'\n', text)
                .skip(1)
                .map(|end| end + 1)
                .chain((!text.is_empty()).then_some(0))
        };
        let is_stamp = |&start: &usize| self.is_stamp(&text[start..]);
        let Some((last, start)) =
            starts().filter(|start| !is_stamp(start)).take(count).enumerate().last()
        else {
            return (text.len(), 0);
        };
        let reach = if self.multiline { usize::MAX } else { 1 };
        let stamp = starts()
            .skip_while(|&earlier| earlier >= start)
            .take(reach)
            .enumerate()
            .find(|(_, start)| is_stamp(start));
        stamp.map_or((start, last + 1), |(extra, stamp)| (stamp, last + 1 + extra))
    }
}
