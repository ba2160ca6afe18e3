//! The lines that a file had when we last read or wrote it, and whose each one is.

use crate::history::store::{Serial, Store};
use std::ops::Range;

/// Lines are hashed at least this many at a time, since hosts remove entries one by one.
const BATCH: usize = 256;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LineOwner {
    Entry(Serial),
    /// In the file, and not in our list.
    Others,
    /// The host chose not to read it, or has removed it.
    Nobody,
}

#[derive(Clone, Copy)]
pub struct KnownLine {
    pub hash: u64,
    pub owner: LineOwner,
}

#[derive(Clone)]
enum Stretch {
    /// Entries whose text in the store is the file's. They need no hashing while they stay there,
    /// which keeps loading and saving fast.
    Entries(Range<Serial>),
    Lines(Vec<KnownLine>),
}

/// The unit in which a snapshot is compared with a file.
pub enum SnapshotItem {
    /// The entry at this index, as the store first had it.
    Entry(usize),
    Line(KnownLine),
}

#[derive(Default)]
pub struct Snapshot {
    stretches: Vec<Stretch>,
    /// Covers every `Stretch::Entries`.
    unhashed: Range<Serial>,
}

/// An entry is compared line by line: without timestamps, that is how it is read back.
pub fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    let mut start = 0;
    let ends = memchr::memchr_iter(b'\n', text).chain([text.len()]);
    ends.map(move |end| &text[std::mem::replace(&mut start, end + 1)..end])
        .filter(|line| !matches!(line, [] | [b'\r']))
}

pub fn hash(mut line: &[u8]) -> u64 {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let mix = |state: u64, word: u64| {
        let product = u128::from(state ^ word) * u128::from(ODD);
        (product >> 64) as u64 ^ product as u64
    };
    while let [rest @ .., b'\r'] = line {
        line = rest;
    }
    let (words, tail) = line.as_chunks();
    let state = words
        .iter()
        .fold(mix(ODD, line.len() as u64), |state, &word| mix(state, u64::from_le_bytes(word)));
    let short = || tail.iter().fold(0, |word, &byte| word << 8 | u64::from(byte));
    mix(state, line.last_chunk().map_or_else(short, |&word| u64::from_le_bytes(word)))
}

/// Calls `found` with the hash of each line of `text`.
#[inline]
pub fn hash_lines(text: &[u8], mut found: impl FnMut(u64)) {
    // Nearly every entry is one line, and splitting it would cost more than hashing it.
    if text.len() > 1 && memchr::memchr(b'\n', text).is_none() {
        found(hash(text));
    } else {
        lines(text).map(hash).for_each(found);
    }
}

fn overlap(one: &Range<Serial>, other: &Range<Serial>) -> bool {
    one.start < other.end && other.start < one.end
}

impl Snapshot {
    pub fn push_entries(&mut self, serials: Range<Serial>) {
        if serials.is_empty() {
            return;
        }
        self.unhashed = match self.unhashed.is_empty() {
            true => serials.clone(),
            false => self.unhashed.start.min(serials.start)..self.unhashed.end.max(serials.end),
        };
        match self.stretches.last_mut() {
            Some(Stretch::Entries(last)) if last.end == serials.start => last.end = serials.end,
            _ => self.stretches.push(Stretch::Entries(serials)),
        }
    }

    pub fn push_line(&mut self, line: KnownLine) {
        match self.stretches.last_mut() {
            Some(Stretch::Lines(lines)) => lines.push(line),
            _ => self.stretches.push(Stretch::Lines(vec![line])),
        }
    }

    pub fn push_text(&mut self, text: &[u8], owner: LineOwner) {
        hash_lines(text, |hash| self.push_line(KnownLine { hash, owner }));
    }

    pub fn items<'a>(&'a self, store: &'a Store) -> impl Iterator<Item = SnapshotItem> + 'a {
        self.stretches.iter().flat_map(|stretch| {
            let (indices, lines) = match stretch {
                Stretch::Entries(serials) => (store.indices(serials.clone()), &[][..]),
                Stretch::Lines(lines) => (0..0, &lines[..]),
            };
            indices.map(SnapshotItem::Entry).chain(lines.iter().copied().map(SnapshotItem::Line))
        })
    }

    /// The first `count` items.
    pub fn first(&self, mut count: usize, store: &Store) -> Self {
        let mut first = Self::default();
        for stretch in &self.stretches {
            match stretch {
                _ if count == 0 => break,
                Stretch::Entries(serials) => {
                    let indices = store.indices(serials.clone());
                    let len = count.min(indices.len());
                    first.push_entries(store.serials(indices.start..indices.start + len));
                    count -= len;
                }
                Stretch::Lines(lines) => {
                    let len = count.min(lines.len());
                    first.stretches.push(Stretch::Lines(lines[..len].to_vec()));
                    count -= len;
                }
            }
        }
        first
    }

    /// The lines of the items that follow the first `count`.
    pub fn lines_after(&self, count: usize, store: &Store) -> Vec<KnownLine> {
        let mut lines = Vec::new();
        self.items(store).skip(count).for_each(|item| match item {
            SnapshotItem::Entry(index) => {
                let owner = LineOwner::Entry(store.serial(index));
                hash_lines(store.original_line(index), |hash| lines.push(KnownLine { hash, owner }))
            }
            SnapshotItem::Line(line) => lines.push(line),
        });
        lines
    }

    /// The indices of the entries that own its lines and are still in the store, in its order.
    pub fn own_entries(&self, store: &Store, mut found: impl FnMut(Range<usize>)) {
        for stretch in &self.stretches {
            match stretch {
                Stretch::Entries(serials) => found(store.indices(serials.clone())),
                Stretch::Lines(lines) => {
                    for line in lines {
                        if let LineOwner::Entry(serial) = line.owner
                            && let Ok(index) = store.locate(serial)
                        {
                            found(index..index + 1);
                        }
                    }
                }
            }
        }
    }

    /// Hashes the entries at these indices, whose text the store is about to lose.
    #[inline]
    pub fn before_removing(&mut self, indices: Range<usize>, store: &Store) {
        let leaving = store.serials(indices.clone());
        let is_affected =
            |stretch: &Stretch| matches!(stretch, Stretch::Entries(own) if overlap(own, &leaving));
        if overlap(&self.unhashed, &leaving) && self.stretches.iter().any(is_affected) {
            // Hashing as many neighbours again spares later removals, and at most triples the work.
            let margin = BATCH.max(indices.len());
            let batch = indices.start.saturating_sub(margin)..store.len().min(indices.end + margin);
            self.hash_entries(store.serials(batch), store);
        }
    }

    #[cold]
    fn hash_entries(&mut self, due: Range<Serial>, store: &Store) {
        for stretch in std::mem::take(self).stretches {
            let Stretch::Entries(own) = stretch else {
                self.stretches.push(stretch);
                continue;
            };
            let [start, end] = [due.start, due.end].map(|edge| edge.clamp(own.start, own.end));
            self.push_entries(own.start..start);
            for index in store.indices(start..end) {
                self.push_text(store.original_line(index), LineOwner::Entry(store.serial(index)));
            }
            self.push_entries(end..own.end);
        }
    }
}
