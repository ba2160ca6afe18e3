//! Keeps what other processes have added to a file since we last read or wrote it.
//!
//! An [`Origin`] remembers the file's lines as hashes, each with the entry that it became. Lines
//! on disk that match none of them are the others'. Comparing contents needs no help from the
//! other writer, so it works as well when that is GNU readline.

use super::align::align;
use super::parse::{Format, LineRange, Record};
use super::print::Part;
use super::target::Version;
use crate::history::store::{Serial, Store};
use std::collections::HashSet;
use std::ops::Range;
use std::path::PathBuf;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Owner {
    Entry(Serial),
    /// In the file, and not in our list.
    Others,
    /// The host chose not to read it.
    Nobody,
}

/// A run of the file to be written.
pub enum Piece<'a> {
    Ours(Range<usize>),
    Theirs { stamp: Option<&'a [u8]>, text: &'a [u8] },
}

impl Piece<'_> {
    pub fn entries(&self) -> usize {
        match self {
            Self::Ours(range) => range.len(),
            Self::Theirs { .. } => 1,
        }
    }
}

#[derive(Clone)]
enum Pending {
    /// Entries whose original lines are the file's.
    Originals(Range<Serial>),
    Line(u64, Owner),
}

/// A file that we have read, as it was when we last saw it.
#[derive(Default)]
pub struct Origin {
    pub path: PathBuf,
    pub version: Option<Version>,
    /// Set by `clear_history`: the next write does not merge.
    pub is_cleared: bool,
    hashes: Vec<u64>,
    owners: Vec<Owner>,
    /// The lines that follow those. Hashing them is put off, to keep loading and saving fast.
    pending: Vec<Pending>,
    /// Entries from this one on are newer than anything in the file.
    first_unsaved: Serial,
    /// What we have removed, in case another writer puts it back.
    removed: HashSet<u64>,
}

/// An entry is compared line by line: without timestamps, that is how it is read back.
fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    let mut start = 0;
    let ends = memchr::memchr_iter(b'\n', text).chain([text.len()]);
    ends.map(move |end| &text[std::mem::replace(&mut start, end + 1)..end])
        .filter(|line| !matches!(line, [] | [b'\r']))
}

fn hash(mut line: &[u8]) -> u64 {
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

impl Origin {
    pub fn new(path: PathBuf) -> Self {
        Self { path, ..Self::default() }
    }

    /// The file holds exactly the entries from `first` on.
    pub fn loaded(&mut self, first: Serial, store: &Store) {
        self.forget_lines(store);
        self.pending.push(Pending::Originals(first..store.next_serial()));
    }

    /// Part of `text` was read: the entries from `first` on, the first of which lay at `start`.
    pub fn loaded_part(
        &mut self,
        text: &[u8],
        format: Format,
        start: usize,
        first: Serial,
        store: &Store,
    ) {
        let known = !self.is_cleared && self.version.is_some();
        let mut places = Vec::new();
        format.scan(text, LineRange::ALL, |record| {
            places.extend(
                lines(&text[record.text])
                    .map(|line| (line.as_ptr().addr() - text.as_ptr().addr(), hash(line))),
            );
        });
        let hashes: Vec<_> = places.iter().map(|&(_, hash)| hash).collect();
        self.settle(store);
        let unknown = if known { Owner::Others } else { Owner::Nobody };
        let mut owners: Vec<_> = align(&self.hashes, &hashes)
            .iter()
            .map(|pair| pair.map_or(unknown, |old| self.owners[old]))
            .collect();
        let new = store.locate(first).unwrap_or_else(|next| next)..store.len();
        let readers = new.flat_map(|index| {
            lines(store.line(index)).map(move |_| Owner::Entry(store.serial(index)))
        });
        let first_read = places.partition_point(|&(offset, _)| offset < start);
        owners[first_read..].iter_mut().zip(readers).for_each(|(owner, reader)| *owner = reader);
        self.forget_lines(store);
        (self.hashes, self.owners) = (hashes, owners);
    }

    /// The file now holds `parts`, and nothing else.
    pub fn written(&mut self, parts: &[Part], store: &Store) {
        self.forget_lines(store);
        self.appended(parts, store);
    }

    pub fn appended(&mut self, parts: &[Part], store: &Store) {
        for part in parts {
            let (text, owner) = match *part {
                Part::Originals(ref range) => {
                    let end = store.serial(range.end - 1).wrapping_add(1);
                    self.pending.push(Pending::Originals(store.serial(range.start)..end));
                    continue;
                }
                Part::Edited(index) => (store.line(index), Owner::Entry(store.serial(index))),
                Part::Theirs { text, .. } => (text, Owner::Others),
            };
            self.pending.extend(lines(text).map(|line| Pending::Line(hash(line), owner)));
        }
        self.first_unsaved = store.next_serial();
    }

    /// The list has been swapped for another, whose entries come before any that others add.
    pub fn list_switched(&mut self, store: &Store) {
        self.first_unsaved = store.next_serial();
    }

    pub fn cleared(&mut self) {
        *self = Self { path: std::mem::take(&mut self.path), is_cleared: true, ..Self::default() };
    }

    /// Does the hashing that was put off.
    fn settle(&mut self, store: &Store) {
        for pending in std::mem::take(&mut self.pending) {
            match pending {
                Pending::Originals(serials) => self.note_originals(serials, store),
                Pending::Line(hash, owner) => {
                    self.hashes.push(hash);
                    self.owners.push(owner);
                }
            }
        }
    }

    /// Call this before the store loses any line whose index is below `end`.
    #[inline]
    pub fn before_removing(&mut self, end: usize, store: &Store) {
        /// A stifled list loses a line at a time, and its hashing is spread out likewise.
        const BATCH: usize = 256;
        let serial_at =
            |index| if index < store.len() { store.serial(index) } else { store.next_serial() };
        match &mut self.pending[..] {
            [] => {}
            [Pending::Originals(serials)] if serial_at(end) <= serials.start => {}
            // Once half of the lines are due, the rest at most doubles the work.
            [Pending::Originals(serials)] if serial_at(2 * end + BATCH) < serials.end => {
                let due = serials.start..serial_at(end + BATCH);
                serials.start = due.end;
                self.note_originals(due, store);
            }
            _ => self.settle(store),
        }
    }

    /// `range` without the entries at its start that the file already has.
    pub fn unsaved_part(&mut self, range: Range<usize>, store: &Store) -> Range<usize> {
        self.settle(store);
        let indices = self.owners.iter().filter_map(|owner| match *owner {
            Owner::Entry(serial) if !range.is_empty() && serial >= store.serial(range.start) => {
                store.locate(serial).ok()
            }
            _ => None,
        });
        let saved: HashSet<_> = indices.collect();
        range.clone().find(|index| !saved.contains(index)).unwrap_or(range.end)..range.end
    }

    pub fn has_others_lines(&self) -> bool {
        self.owners.contains(&Owner::Others)
            || self.pending.iter().any(|pending| matches!(pending, Pending::Line(_, Owner::Others)))
    }

    fn forget_lines(&mut self, store: &Store) {
        (self.pending, self.hashes, self.owners) = Default::default();
        (self.first_unsaved, self.is_cleared) = (store.next_serial(), false);
    }

    fn note_originals(&mut self, serials: Range<Serial>, store: &Store) {
        let indices = store.indices(serials);
        self.hashes.reserve(indices.len());
        self.owners.reserve(indices.len());
        for index in indices {
            let text = store.original_line(index);
            let mut note = |line| {
                self.hashes.push(hash(line));
                self.owners.push(Owner::Entry(store.serial(index)));
            };
            // Nearly every entry is one line, and splitting it would cost more than hashing it.
            if text.len() > 1 && memchr::memchr(b'\n', text).is_none() {
                note(text);
            } else {
                lines(text).for_each(note);
            }
        }
    }

    /// Notes the lines that have left the list. A full, stifled list sheds its oldest lines all the
    /// time; those need no note, as the limit removes them from the file anyway.
    pub fn note_removals(&mut self, store: &Store, stifled: bool) {
        let oldest = if stifled && store.len() > 0 { store.serial(0) } else { 0 };
        for (&hash, &owner) in self.hashes.iter().zip(&self.owners) {
            if matches!(owner, Owner::Entry(serial) if serial >= oldest && store.locate(serial).is_err())
            {
                self.removed.insert(hash);
            }
        }
    }

    /// What to write over `text`, the file as it is now: our list, with the others' entries where
    /// they stand, and our unsaved entries last.
    pub fn merge<'a>(&mut self, store: &Store, text: &'a [u8], format: Format) -> Vec<Piece<'a>> {
        let on_disk = self.classify_past_common_start(store, text, format).unwrap_or_else(|| {
            self.settle(store);
            self.classify(store, text, format)
        });
        let mut is_on_disk = vec![false; store.len()];
        for (piece, _) in &on_disk {
            if let Piece::Ours(range) = piece {
                is_on_disk[range.clone()].fill(true);
            }
        }
        let mut pieces = Vec::new();
        let mut run = 0..0;
        for (piece, newer) in on_disk {
            if let Piece::Ours(range) = piece {
                run.end = run.end.max(range.end);
                continue;
            }
            // Entries that another writer has dropped go back where they were.
            while run.end < store.len() && !is_on_disk[run.end] && store.serial(run.end) < newer {
                run.end += 1;
            }
            pieces.extend([Piece::Ours(run.clone()), piece]);
            run.start = run.end;
        }
        pieces.push(Piece::Ours(run.start..store.len()));
        pieces.retain(|piece| piece.entries() > 0);
        pieces
    }

    /// As `classify`, if the file still starts with entries that we have not had to hash. Others
    /// mostly add to the end, so comparing those directly leaves little to hash and align.
    fn classify_past_common_start<'a>(
        &self,
        store: &Store,
        text: &'a [u8],
        format: Format,
    ) -> Option<Vec<(Piece<'a>, Serial)>> {
        let ([], [Pending::Originals(serials), ..]) = (&self.hashes[..], &self.pending[..]) else {
            return None;
        };
        let known = store.indices(serials.clone());
        let mut expected = known.clone();
        // The last entry in common stays in the comparison, as its anchor.
        let mut anchor = None;
        format.scan(text, LineRange::ALL, |Record { stamp, text: span }| match expected.next() {
            Some(index) if store.original_line(index) == &text[span.clone()] => {
                anchor = Some((index, stamp.unwrap_or(span).start));
            }
            _ => expected = 0..0,
        });
        let (index, offset) = anchor?;
        let mut rest = Self {
            pending: self.pending.clone(),
            first_unsaved: self.first_unsaved,
            removed: self.removed.clone(),
            ..Self::default()
        };
        rest.pending[0] = Pending::Originals(store.serial(index)..serials.end);
        rest.settle(store);
        let mut pieces = rest.classify(store, &text[offset..], format);
        pieces.insert(0, (Piece::Ours(known.start..index), serials.start));
        Some(pieces)
    }

    /// The entries of `text`, less those that we have removed. Each of the others' comes with the
    /// serial from which our entries are newer than it.
    fn classify<'a>(
        &self,
        store: &Store,
        text: &'a [u8],
        format: Format,
    ) -> Vec<(Piece<'a>, Serial)> {
        let newer = self.next_serials();
        let mut hashes = Vec::new();
        format.scan(text, LineRange::ALL, |record| {
            hashes.extend(lines(&text[record.text]).map(hash))
        });
        let pairs = align(&self.hashes, &hashes);
        // After the last line that we know, a line that we removed is one that was typed again.
        let known_end = pairs.iter().rposition(Option::is_some).unwrap_or(0);
        let mut pieces = Vec::new();
        let mut first = 0;
        format.scan(text, LineRange::ALL, |Record { stamp, text: span }| {
            let entry = &text[span.clone()];
            let own = first..first + lines(entry).count();
            first = own.end;
            let ours = self.leading_own_lines(&pairs[own.clone()]);
            for old in pairs[own.start..][..ours].iter().flatten() {
                if let Owner::Entry(serial) = self.owners[*old]
                    && let Ok(index) = store.locate(serial)
                {
                    match pieces.last_mut() {
                        Some((Piece::Ours(run), _)) if run.end == index => run.end += 1,
                        _ => pieces.push((Piece::Ours(index..index + 1), serial)),
                    }
                }
            }
            let put_back = own.end <= known_end
                && own
                    .clone()
                    .all(|line| pairs[line].is_none() && self.removed.contains(&hashes[line]));
            if let Some(line) = lines(entry).nth(ours).filter(|_| !put_back) {
                let stamp = stamp.filter(|_| ours == 0).map(|stamp| &text[stamp]);
                let text = &entry[line.as_ptr().addr() - entry.as_ptr().addr()..];
                let newer = newer[pairs[own.start + ours].unwrap_or(self.owners.len())];
                pieces.push((Piece::Theirs { stamp, text }, newer));
            }
        });
        pieces
    }

    /// For each known line, the serial of the first of our entries that does not precede it.
    fn next_serials(&self) -> Vec<Serial> {
        let mut serials = vec![self.first_unsaved; self.owners.len() + 1];
        for (line, owner) in self.owners.iter().enumerate().rev() {
            serials[line] =
                if let Owner::Entry(serial) = *owner { serial } else { serials[line + 1] };
        }
        serials
    }

    /// How many of an entry's first lines are not the others'. A writer with no timestamps can
    /// have added lines to an entry of ours, but an entry that only starts like ours is all theirs.
    fn leading_own_lines(&self, pairs: &[Option<usize>]) -> usize {
        let count = pairs
            .iter()
            .take_while(|pair| pair.is_some_and(|old| self.owners[old] != Owner::Others))
            .count();
        let last = pairs[..count].last().copied().flatten();
        let cut_short = count < pairs.len()
            && last.is_some_and(|old| self.owners.get(old + 1) == Some(&self.owners[old]));
        if cut_short { 0 } else { count }
    }
}

/// Drops the oldest entries beyond `limit`.
pub fn keep_last(pieces: &mut Vec<Piece>, limit: usize) {
    let mut excess = pieces.iter().map(Piece::entries).sum::<usize>().saturating_sub(limit);
    pieces.retain_mut(|piece| {
        let dropped = excess.min(piece.entries());
        excess -= dropped;
        match piece {
            Piece::Ours(range) => {
                range.start += dropped;
                range.start < range.end
            }
            Piece::Theirs { .. } => dropped == 0,
        }
    });
}
