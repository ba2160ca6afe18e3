//! What the store knows of one line, in 16 bytes.

use super::Serial;
use crate::history::hashing::{HASH_BIT, hash, hash_lines};
use std::ops::Range;

pub const NO_STAMP: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub struct LineSlot {
    /// Where the text is in the arena, or else the halves of its hash.
    start: u32,
    len: u32,
    /// The offset of a timestamp that ends with a newline. Lines added together share one.
    pub stamp: u32,
    pub serial: Serial,
}

impl LineSlot {
    #[inline]
    pub fn new(span: Range<usize>, stamp: u32, serial: Serial) -> Self {
        Self { start: span.start as u32, len: span.len() as u32, stamp, serial }
    }

    /// `None` if only the hash is left.
    #[inline]
    pub fn span(self) -> Option<Range<usize>> {
        let start = self.start as usize;
        (self.len & HASH_BIT == 0).then(|| start..start + self.len as usize)
    }

    #[inline]
    pub fn original(self, arena: &[u8]) -> Original<'_> {
        match self.span() {
            Some(span) => Original::Text(&arena[span]),
            None => Original::Hash(u64::from(self.start) << 32 | u64::from(self.len)),
        }
    }

    pub fn move_to(&mut self, start: u32) {
        self.start = start;
    }

    #[inline]
    pub fn keep_only(&mut self, hash: u64) {
        (self.start, self.len) = ((hash >> 32) as u32, hash as u32);
    }
}

/// A line as it was loaded or added, whatever has been done to its entry since.
#[derive(Clone, Copy)]
pub enum Original<'a> {
    Text(&'a [u8]),
    /// It was one line, and its entry has the only copy now.
    Hash(u64),
}

impl Original<'_> {
    #[inline]
    pub fn is(self, other: &[u8]) -> bool {
        match self {
            Self::Text(text) => text == other,
            Self::Hash(own) => own == hash(other),
        }
    }

    /// Calls `found` with the hash of each of its lines.
    #[inline]
    pub fn hash_lines(self, mut found: impl FnMut(u64)) {
        match self {
            Self::Text(text) => hash_lines(text, found),
            Self::Hash(hash) => found(hash),
        }
    }
}
