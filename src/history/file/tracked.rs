//! What we remember of a file that we have read, so that a save can keep what others add to it.

use super::align::Evidence;
use super::compare::FileComparison;
use super::excerpt::Excerpt;
use super::merge::Piece;
use super::parse::{EntrySpan, Framing};
use super::print::Printout;
use super::snapshot::{KnownLine, LineOwner, Snapshot, SnapshotItem};
use super::target::{self, Version};
use super::unsaved::Unsaved;
use crate::history::hashing::{hash, hash_lines, lines};
use crate::history::store::{Serial, Store};
use std::collections::{BTreeSet, HashSet};
use std::fs::File;
use std::ops::Range;
use std::path::PathBuf;

/// Tells, without reading it all, whether a file is as it was, or has only grown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Bookmark {
    pub version: Version,
    /// The hash of its last bytes. File times are coarse, and inode numbers are used again.
    ending: u64,
}

impl Bookmark {
    pub const ENDING_LEN: usize = 1024;

    pub fn of_bytes(bytes: &[u8], version: Version) -> Self {
        Self { version, ending: hash(&bytes[bytes.len().saturating_sub(Self::ENDING_LEN)..]) }
    }

    pub fn of_file(file: &File, version: Version) -> Option<Self> {
        let ending = version.len.saturating_sub(Self::ENDING_LEN as u64)..version.len;
        Some(Self::of_bytes(&target::read_part(file, ending).ok()?, version))
    }

    /// Whether `file`, which is at version `now`, still has our ending in the same place.
    pub fn is_within(self, file: &File, now: Version) -> bool {
        now.is_of_same_file(self.version) && Self::of_file(file, self.version) == Some(self)
    }
}

#[derive(Default)]
pub struct TrackedFile {
    pub path: PathBuf,
    /// `None` if the file was missing, or we do not know how we left it.
    pub(super) bookmark: Option<Bookmark>,
    /// Set by `clear_history`: the next write does not merge.
    pub(super) is_cleared: bool,
    /// The file has been changed by another process, or truncated. Until then, our list is all there is.
    pub(super) is_shared: bool,
    pub(super) snapshot: Snapshot,
    pub(super) unsaved: Unsaved,
    /// Entries below this serial that the file lacks were, or may have been, trimmed from it. They
    /// go back only at its front, where the limit drops them first.
    pub(super) trimmed_below: Serial,
    /// The length that the host last truncated it to. Other processes probably do the same.
    pub(super) truncated_to: Option<usize>,
    /// The hashes of the lines that the host has removed, in case another writer puts them back.
    pub(super) removed: HashSet<u64>,
}

/// Entries that were just read from a part of a file.
pub struct NewlyRead {
    pub serials: Range<Serial>,
    /// Where their text lies in the file.
    pub span: Range<usize>,
}

impl TrackedFile {
    pub(super) fn new(path: PathBuf, store: &Store) -> Self {
        let mut file = Self { path, ..Self::default() };
        file.unsaved.add(store.serials(0..store.len()));
        file
    }

    /// The list has new entries, which are not from this file.
    #[inline]
    pub fn note_added(&mut self, serials: Range<Serial>) {
        self.unsaved.add(serials);
    }

    /// Call this before the store loses the entries at these indices, for whatever reason.
    #[inline]
    pub fn before_removing(&mut self, indices: Range<usize>, store: &Store) {
        self.snapshot.before_removing(indices, store);
    }

    /// As `before_removing`, for the oldest entry.
    #[inline]
    pub fn before_shedding(&mut self, store: &Store) {
        self.snapshot.before_shedding(store);
    }

    /// Call this too if it is not the limit that removes the entry.
    pub fn note_unwanted(&mut self, index: usize, store: &Store) {
        let mut note = |hash| self.removed.extend([hash]);
        store.original(index).hash_lines(&mut note);
        hash_lines(store.line(index), note);
    }

    pub fn note_cleared(&mut self) {
        let Self { path, mut unsaved, truncated_to, .. } = std::mem::take(self);
        unsaved.clear();
        *self = Self { path, unsaved, truncated_to, is_cleared: true, ..Self::default() };
    }

    /// The file holds exactly the entries with these serials.
    pub(super) fn note_loaded(&mut self, serials: Range<Serial>) {
        (self.snapshot, self.is_cleared) = (Snapshot::default(), false);
        self.snapshot.push_entries(serials);
    }

    /// The file now holds `printout`, and nothing else. It was made from the entries at `indices`.
    pub(super) fn note_written(
        &mut self,
        printout: &Printout,
        indices: Range<usize>,
        store: &Store,
    ) {
        self.note_loaded(0..0);
        self.note_appended(printout, 0..0, store);
        self.unsaved.note_saved(0..store.serials(indices).end, store);
    }

    pub(super) fn note_appended(
        &mut self,
        printout: &Printout,
        indices: Range<usize>,
        store: &Store,
    ) {
        let edited = printout.edited.borrow();
        for piece in &printout.pieces {
            if let Piece::Theirs { text, .. } = piece {
                self.snapshot.push_text(text, LineOwner::Others);
            }
            let Some(Range { mut start, end }) = piece.indices() else { continue };
            let [first, last] = [start, end].map(|edge| edited.partition_point(|&at| at < edge));
            for &index in &edited[first..last] {
                self.snapshot.push_entries(store.serials(start..index));
                self.snapshot.push_text(store.line(index), LineOwner::Entry(store.serial(index)));
                start = index + 1;
            }
            self.snapshot.push_entries(store.serials(start..end));
        }
        if !indices.is_empty() {
            self.unsaved.note_saved(store.serials(indices), store);
        }
    }

    /// Others have added `text` to the end of the file.
    pub(super) fn note_growth(&mut self, text: &[u8], framing: Framing) {
        framing.scan_from(text, 0, |record| {
            self.snapshot.push_text(&text[record.text], LineOwner::Others)
        });
    }

    /// We have cut `text` from the front of a file that was as we knew it. Following that here
    /// spares the append that psql makes next a comparison of the whole file.
    pub(super) fn note_cut(
        &mut self,
        (text, framing): (&[u8], Framing),
        bookmark: Option<Bookmark>,
        store: &Store,
    ) {
        let mut cut = Vec::new();
        framing.scan_from(text, 0, |record| hash_lines(&text[record.text], |hash| cut.push(hash)));
        let (mut known, mut count) = (Vec::new(), 0);
        for item in self.snapshot.items_after(0, store) {
            if known.len() >= cut.len() {
                break;
            }
            item.lines(store, |line| known.push(line));
            count += 1;
        }
        // An entry that was cut in two is left to that comparison.
        if !known.iter().map(|line| line.hash).eq(cut) {
            return;
        }
        for line in known {
            if let LineOwner::Entry(serial) = line.owner {
                self.note_trimmed(serial);
            }
        }
        self.snapshot.drop_first(count, store);
        (self.bookmark, self.is_shared) = (bookmark, true);
    }

    /// Takes a new snapshot. Lines that we did not know, and have not just read, go to `newcomers`.
    pub(super) fn catch_up(
        &mut self,
        store: &Store,
        file: &Excerpt,
        limit: Option<usize>,
        newcomers: LineOwner,
        read: Option<NewlyRead>,
    ) {
        let text = file.bytes();
        let NewlyRead { mut serials, span } =
            read.unwrap_or(NewlyRead { serials: 0..0, span: text.len()..text.len() });
        let (comparison, owners) =
            self.compare(store, file, limit, |record, _| record.text.end < span.start);
        self.is_shared |= newcomers == LineOwner::Others && comparison.shows_a_change();
        self.snapshot.truncate(comparison.common_len, store);
        self.is_cleared = false;
        let mut known = comparison.new.into_iter().zip(owners);
        file.framing().scan_from(text, comparison.rest_start, |record| {
            for (line, (hash, owner)) in lines(&text[record.text]).zip(&mut known) {
                if span.contains(&(line.as_ptr().addr() - text.as_ptr().addr())) {
                    self.snapshot.push_entries(std::mem::take(&mut serials));
                } else {
                    self.snapshot.push_line(KnownLine { hash, owner: owner.unwrap_or(newcomers) });
                }
            }
        });
    }

    /// Compares the file with the snapshot, and gives the owner of each line after the common part
    /// that has one.
    pub(super) fn compare(
        &mut self,
        store: &Store,
        file: &Excerpt,
        limit: Option<usize>,
        needs_no_attention: impl Fn(&EntrySpan, &SnapshotItem) -> bool,
    ) -> (FileComparison, Vec<Option<LineOwner>>) {
        let comparison = FileComparison::of(&self.snapshot, store, file, needs_no_attention);
        let FileComparison { old, new, pairs, .. } = &comparison;
        // Putting an entry back amid a full file pushes another out, so that takes more evidence.
        let is_believed = match comparison.evidence {
            Evidence::Strong => true,
            Evidence::Fair => !self.is_full(&comparison, limit),
            Evidence::Weak => false,
        };
        // What is gone from the front was trimmed. Without good evidence, so was anything else.
        let lines = old.iter().zip(comparison.survivors());
        for (line, survives) in lines.take_while(|&(_, survives)| !(survives && is_believed)) {
            if let (LineOwner::Entry(serial), false) = (line.owner, survives) {
                self.note_trimmed(serial);
            }
        }
        // After the last line that we know, a line that we removed is one that was typed again.
        let known_end =
            pairs.iter().rposition(Option::is_some).filter(|_| is_believed).unwrap_or(0);
        let owner_of = |(at, pair): (usize, &Option<usize>)| match *pair {
            Some(old_at) => Some(old[old_at].owner),
            None => {
                (at < known_end && self.removed.contains(&new[at])).then_some(LineOwner::Nobody)
            }
        };
        let owners = pairs.iter().enumerate().map(owner_of).collect();
        (comparison, owners)
    }

    /// Whether a writer with the same limits as ours may have had to drop entries.
    pub(super) fn is_full(&self, comparison: &FileComparison, limit: Option<usize>) -> bool {
        [limit, self.truncated_to].into_iter().flatten().any(|most| comparison.file_len() >= most)
    }

    pub(super) fn note_trimmed(&mut self, serial: Serial) {
        self.trimmed_below = self.trimmed_below.max(serial.saturating_add(1));
    }

    /// Gives the entries at `indices`, which a relative has saved, the lines that it wrote for
    /// them. Any equal line will do, since the file comes out the same.
    pub(super) fn adopt_lines(
        &mut self,
        indices: &[usize],
        store: &Store,
        hashes: &[u64],
        owners: &mut [Option<LineOwner>],
    ) {
        let is_free = |&at: &usize| owners[at].is_none_or(|owner| owner == LineOwner::Others);
        let mut free: BTreeSet<_> =
            (0..hashes.len()).filter(is_free).map(|at| (hashes[at], at)).collect();
        for &index in indices {
            let mut wanted = Vec::new();
            store.original(index).hash_lines(|hash| wanted.push(hash));
            let Some(&first) = wanted.first() else { continue };
            let places = |start: usize| wanted.iter().copied().zip(start..);
            let start = free
                .range((first, 0)..(first, hashes.len()))
                .map(|&(_, start)| start)
                .find(|&start| places(start).all(|place| free.contains(&place)));
            match start {
                Some(start) => places(start).for_each(|place| {
                    free.remove(&place);
                    owners[place.1] = Some(LineOwner::Entry(store.serial(index)));
                }),
                None => self.note_trimmed(store.serial(index)),
            }
        }
    }
}
