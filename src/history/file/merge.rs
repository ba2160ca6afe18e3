//! Plans what to save over a file that others may have changed.
//!
//! The file keeps its order. Our changes are applied to it: entries that we removed go, those that
//! we edited change, and our unsaved ones come last. Entries of ours that another writer has
//! dropped go back in, since `write_history` saves the whole list.

use super::compare::FileComparison;
use super::excerpt::Excerpt;
use super::parse::EntrySpan;
use super::snapshot::{KnownLine, LineOwner, SnapshotItem};
use super::tracked::TrackedFile;
use crate::history::hashing::lines;
use crate::history::store::Store;
use std::ops::Range;

/// A run of the file to be written.
pub enum Piece<'a> {
    /// The entries at these indices.
    Ours(Range<usize>),
    /// An entry of ours that has another timestamp in the file, and keeps that one.
    Restamped {
        index: usize,
        stamp: &'a [u8],
    },
    Theirs {
        stamp: Option<&'a [u8]>,
        text: &'a [u8],
    },
}

impl Piece<'_> {
    pub fn entries(&self) -> usize {
        match self {
            Self::Ours(range) => range.len(),
            Self::Restamped { .. } | Self::Theirs { .. } => 1,
        }
    }

    pub fn indices(&self) -> Option<Range<usize>> {
        match *self {
            Self::Ours(ref range) => Some(range.clone()),
            Self::Restamped { index, .. } => Some(index..index + 1),
            Self::Theirs { .. } => None,
        }
    }
}

/// The list that is to be saved.
#[derive(Clone, Copy)]
pub struct ListToSave<'a> {
    pub store: &'a Store,
    /// Less than the store's length while the host hides entries.
    pub len: usize,
    pub limit: Option<usize>,
    pub with_timestamps: bool,
}

impl ListToSave<'_> {
    pub fn whole(self) -> Vec<Piece<'static>> {
        (self.len > 0).then_some(Piece::Ours(0..self.len)).into_iter().collect()
    }

    fn index_of(self, owner: LineOwner) -> Option<usize> {
        let LineOwner::Entry(serial) = owner else { return None };
        self.store.locate(serial).ok().filter(|&index| index < self.len)
    }

    /// `stamp`, which the file has for an entry, if saving our own would change it.
    fn other_stamp(self, index: usize, stamp: Option<&[u8]>) -> Option<&[u8]> {
        stamp.filter(|&stamp| self.with_timestamps && stamp != self.store.timestamp(index))
    }
}

/// What becomes of a line of the file.
#[derive(Clone, Copy, PartialEq, Eq)]
enum LineFate {
    /// The entry at this index is written in its place.
    Ours(usize),
    Kept,
    Dropped,
}

/// The pieces so far. Each entry goes in once, where it is first met.
struct Plan<'a> {
    pieces: Vec<Piece<'a>>,
    is_placed: Vec<bool>,
}

impl<'a> Plan<'a> {
    fn push(&mut self, piece: Piece<'a>) {
        match (self.pieces.last_mut(), piece) {
            (Some(Piece::Ours(last)), Piece::Ours(next)) if last.end == next.start => {
                last.end = next.end
            }
            (_, piece) => self.pieces.push(piece),
        }
    }

    fn place(&mut self, index: usize, stamp: Option<&'a [u8]>) {
        if !std::mem::replace(&mut self.is_placed[index], true) {
            let restamped = |stamp| Piece::Restamped { index, stamp };
            self.push(stamp.map_or(Piece::Ours(index..index + 1), restamped));
        }
    }

    fn place_all(&mut self, indices: Range<usize>) {
        let indices =
            indices.start.min(self.is_placed.len())..indices.end.min(self.is_placed.len());
        if indices.is_empty() || self.is_placed[indices.clone()].contains(&true) {
            return indices.for_each(|index| self.place(index, None));
        }
        self.is_placed[indices.clone()].fill(true);
        self.push(Piece::Ours(indices));
    }
}

impl TrackedFile {
    /// What to write over the file as it is now.
    pub(super) fn merge<'a>(&mut self, list: ListToSave, file: &'a Excerpt) -> Vec<Piece<'a>> {
        let (store, text) = (list.store, file.bytes());
        let inherited = self.unsaved.saved_by_relatives(store);
        self.is_shared |= !inherited.is_empty();
        let stamp_of = |record: &EntrySpan| record.stamp.clone().map(|stamp| &text[stamp]);
        let is_shared = self.is_shared;
        let (comparison, mut owners) = self.compare(store, file, list.limit, |record, item| {
            let index = match *item {
                SnapshotItem::Entry(index) => Some(index),
                SnapshotItem::Line(line) if line.owner == LineOwner::Others => return false,
                SnapshotItem::Line(line) => list.index_of(line.owner),
            };
            !is_shared
                || index.is_some_and(|index| list.other_stamp(index, stamp_of(record)).is_none())
        });
        self.is_shared |= comparison.shows_a_change();
        if !self.is_shared {
            return list.whole();
        }
        if let Some(&newest) = inherited.last() {
            self.adopt_lines(&inherited, store, &comparison.new, &mut owners);
            // The relative had the entries before that one too, and no room for them.
            if self.is_full(&comparison, list.limit) {
                self.note_trimmed(store.serial(newest));
            }
        }
        let mut plan = Plan { pieces: Vec::new(), is_placed: vec![false; list.len] };
        self.snapshot.own_entries(comparison.common_len, store, |indices| plan.place_all(indices));
        self.follow_file(&mut plan, list, file, &comparison, &owners);
        let is_new = |index: usize| {
            self.unsaved.contains(store.serial(index)) && inherited.binary_search(&index).is_err()
        };
        let new_count = (0..list.len)
            .rev()
            .take_while(|&index| !plan.is_placed[index] && is_new(index))
            .count();
        let mut pieces = self.with_the_rest(plan, list, list.len - new_count);
        if let Some(limit) = list.limit {
            self.trim(&mut pieces, limit.max(list.len), store);
        }
        pieces
    }

    fn fate_of(&self, list: ListToSave, KnownLine { hash, owner }: KnownLine) -> LineFate {
        // The limit took the entry from the list, so leave it to the limit here too: the line may
        // really be another's, newer and equal.
        let was_shed = |serial| {
            list.limit.is_some()
                && list.store.locate(serial) == Err(0)
                && !self.removed.contains(&hash)
        };
        match (list.index_of(owner), owner) {
            (Some(index), _) => LineFate::Ours(index),
            (None, LineOwner::Others) => LineFate::Kept,
            (None, LineOwner::Entry(serial)) if was_shed(serial) => LineFate::Kept,
            (None, _) => LineFate::Dropped,
        }
    }

    /// Plans the part of the file that follows the common part.
    fn follow_file<'a>(
        &self,
        plan: &mut Plan<'a>,
        list: ListToSave,
        file: &'a Excerpt,
        comparison: &FileComparison,
        owners: &[Option<LineOwner>],
    ) {
        let FileComparison { old, new, pairs, .. } = comparison;
        let (text, survivors) = (file.bytes(), comparison.survivors());
        let (mut fates, mut next_line) = (Vec::new(), 0);
        file.framing().scan_from(text, comparison.rest_start, |record| {
            let (entry, stamp) = (&text[record.text], record.stamp.map(|stamp| &text[stamp]));
            let own = next_line..next_line + lines(entry).count();
            next_line = own.end;
            fates.clear();
            fates.extend(own.clone().map(|at| {
                let owner = owners[at].unwrap_or(LineOwner::Others);
                self.fate_of(list, KnownLine { hash: new[at], owner })
            }));
            let ours = match fates.iter().position(|&fate| fate == LineFate::Kept) {
                None => fates.len(),
                // A writer with no timestamps adds its lines to the entry that was last.
                Some(count @ 1..) if stamp.is_some() => {
                    let is_whole = pairs[own.start + count - 1]
                        .is_some_and(|last| old.get(last + 1).is_none_or(|next| next.owner != old[last].owner));
                    let is_restamped = matches!(fates[0], LineFate::Ours(index) if list.other_stamp(index, stamp).is_some());
                    if is_whole && !is_restamped { count } else { 0 }
                }
                Some(_) => 0,
            };
            for (at, fate) in fates[..ours].iter().enumerate() {
                if let LineFate::Ours(index) = *fate {
                    plan.place(index, list.other_stamp(index, stamp.filter(|_| at == 0)));
                }
            }
            match lines(entry).nth(ours) {
                Some(_) if ours == 0 => plan.push(Piece::Theirs { stamp, text: entry }),
                Some(line) => {
                    let text = &entry[line.as_ptr().addr() - entry.as_ptr().addr()..];
                    plan.push(Piece::Theirs { stamp: None, text });
                }
                None => {}
            }
            // What another writer has dropped goes back after the line that it followed.
            let dropped = pairs[own].iter().flatten().flat_map(|last| {
                (last + 1..old.len()).take_while(|&old_at| !survivors[old_at])
            });
            for index in dropped.filter_map(|old_at| list.index_of(old[old_at].owner)) {
                if list.store.serial(index) >= self.trimmed_below {
                    plan.place(index, None);
                }
            }
        });
    }

    /// Adds the entries that the file has no place for. Those from `first_new` on go last. Any
    /// other follows the entry before it, or else goes at the front.
    fn with_the_rest<'a>(
        &self,
        plan: Plan<'a>,
        list: ListToSave,
        first_new: usize,
    ) -> Vec<Piece<'a>> {
        let Plan { pieces, is_placed } = plan;
        let mut plan = Plan { pieces: Vec::with_capacity(pieces.len() + 1), is_placed };
        for piece in pieces {
            let followers = piece.indices().map_or(0..0, |indices| indices.end..first_new);
            plan.push(piece);
            for index in followers {
                if plan.is_placed[index] || list.store.serial(index) < self.trimmed_below {
                    break;
                }
                plan.place(index, None);
            }
        }
        plan.place_all(first_new..list.len);
        let body = std::mem::take(&mut plan.pieces);
        if plan.is_placed.contains(&false) {
            plan.place_all(0..first_new);
        }
        plan.pieces.extend(body);
        plan.pieces
    }

    /// Drops the oldest entries beyond `limit`.
    fn trim(&mut self, pieces: &mut Vec<Piece>, limit: usize, store: &Store) {
        let mut excess = pieces.iter().map(Piece::entries).sum::<usize>().saturating_sub(limit);
        pieces.retain_mut(|piece| {
            let (had, dropped) = (piece.entries(), excess.min(piece.entries()));
            excess -= dropped;
            if let Some(indices) = piece.indices().filter(|_| dropped > 0) {
                self.note_trimmed(store.serial(indices.start + dropped - 1));
            }
            if let Piece::Ours(range) = piece {
                range.start += dropped;
            }
            dropped < had
        });
    }
}
