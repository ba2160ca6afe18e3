//! The lines that a file had when we last read or wrote it, and whose each one is.

use super::checkpoint::Checkpoint;
use crate::history::hashing::hash_lines;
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

enum Stretch {
    /// Entries whose text in the store is the file's. They need no hashing while they stay there,
    /// which keeps loading and saving fast.
    Entries(Range<Serial>),
    Lines(Vec<KnownLine>),
}

impl Stretch {
    fn len(&self, store: &Store) -> usize {
        match self {
            Self::Entries(serials) => store.indices(serials.clone()).len(),
            Self::Lines(lines) => lines.len(),
        }
    }

    fn keep(&mut self, items: Range<usize>, store: &Store) {
        match self {
            Self::Entries(serials) => {
                let first = store.indices(serials.clone()).start;
                *serials = store.serials(first + items.start..first + items.end);
            }
            Self::Lines(lines) => {
                lines.truncate(items.end);
                lines.drain(..items.start);
            }
        }
    }
}

/// The unit in which a snapshot is compared with a file.
pub enum SnapshotItem {
    /// The entry at this index, as the store first had it.
    Entry(usize),
    Line(KnownLine),
}

impl SnapshotItem {
    /// Calls `found` with each of its lines.
    #[inline]
    pub fn lines(self, store: &Store, mut found: impl FnMut(KnownLine)) {
        match self {
            Self::Entry(index) => {
                let owner = LineOwner::Entry(store.serial(index));
                store.original(index).hash_lines(|hash| found(KnownLine { hash, owner }))
            }
            Self::Line(line) => found(line),
        }
    }
}

#[derive(Default)]
pub struct Snapshot {
    stretches: Vec<Stretch>,
    /// Covers every `Stretch::Entries`.
    unhashed: Range<Serial>,
    /// Holds for as long as items are only added.
    pub checkpoint: Option<Checkpoint>,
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
        self.last_lines().push(line);
    }

    /// The stretch of lines at the end, which is begun if need be.
    fn last_lines(&mut self) -> &mut Vec<KnownLine> {
        if !matches!(self.stretches.last(), Some(Stretch::Lines(_))) {
            self.stretches.push(Stretch::Lines(Vec::new()));
        }
        match self.stretches.last_mut() {
            Some(Stretch::Lines(lines)) => lines,
            _ => unreachable!("one was just added"),
        }
    }

    pub fn push_text(&mut self, text: &[u8], owner: LineOwner) {
        hash_lines(text, |hash| self.push_line(KnownLine { hash, owner }));
    }

    /// How many items it has.
    pub fn len(&self, store: &Store) -> usize {
        self.stretches.iter().map(|stretch| stretch.len(store)).sum()
    }

    /// The indices of the entries that it starts with.
    pub fn leading_entries(&self, store: &Store) -> Range<usize> {
        match self.stretches.first() {
            Some(Stretch::Entries(serials)) => store.indices(serials.clone()),
            _ => 0..0,
        }
    }

    /// What each stretch has of the items in `range`: the indices of entries, or lines.
    fn contents<'a>(
        &'a self,
        range: Range<usize>,
        store: &'a Store,
    ) -> impl Iterator<Item = (Range<usize>, &'a [KnownLine])> + 'a {
        let mut passed = 0;
        self.stretches.iter().map(move |stretch| {
            let len = stretch.len(store);
            let [start, end] =
                [range.start, range.end].map(|edge| edge.saturating_sub(passed).min(len));
            passed += len;
            match stretch {
                Stretch::Entries(serials) => {
                    let first = store.indices(serials.clone()).start;
                    (first + start..first + end, &[][..])
                }
                Stretch::Lines(lines) => (0..0, &lines[start..end]),
            }
        })
    }

    /// The items that follow the first `count`.
    pub fn items_after<'a>(
        &'a self,
        count: usize,
        store: &'a Store,
    ) -> impl Iterator<Item = SnapshotItem> + 'a {
        self.contents(count..self.len(store), store).flat_map(|(indices, lines)| {
            indices.map(SnapshotItem::Entry).chain(lines.iter().copied().map(SnapshotItem::Line))
        })
    }

    /// Keeps the first `count` items.
    pub fn truncate(&mut self, mut count: usize, store: &Store) {
        self.checkpoint = None;
        self.stretches.retain_mut(|stretch| {
            let len = count.min(stretch.len(store));
            count -= len;
            stretch.keep(0..len, store);
            len > 0
        });
    }

    /// Drops the first `count` items.
    pub fn drop_first(&mut self, mut count: usize, store: &Store) {
        self.checkpoint = None;
        self.stretches.retain_mut(|stretch| {
            let len = stretch.len(store);
            let dropped = count.min(len);
            count -= dropped;
            stretch.keep(dropped..len, store);
            dropped < len
        });
    }

    /// The lines of the items that follow the first `count`.
    pub fn lines_after(&self, count: usize, store: &Store) -> Vec<KnownLine> {
        let mut lines = Vec::new();
        self.items_after(count, store).for_each(|item| item.lines(store, |line| lines.push(line)));
        lines
    }

    /// The indices of the entries that own the first `count` items and are still in the store.
    pub fn own_entries(&self, count: usize, store: &Store, mut found: impl FnMut(Range<usize>)) {
        for (indices, lines) in self.contents(0..count, store) {
            found(indices);
            for line in lines {
                if let LineOwner::Entry(serial) = line.owner
                    && let Ok(index) = store.locate(serial)
                {
                    found(index..index + 1);
                }
            }
        }
    }

    /// Hashes the entries at these indices, whose text the store is about to lose.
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

    /// As `before_removing`, for the oldest entry.
    #[inline]
    pub fn before_shedding(&mut self, store: &Store) {
        if self.unhashed.contains(&store.serial(0)) {
            self.before_removing(0..1, store);
        }
    }

    #[cold]
    fn hash_entries(&mut self, due: Range<Serial>, store: &Store) {
        let Self { stretches, checkpoint, .. } = std::mem::take(self);
        // An entry of several lines becomes several items, which the checkpoint has not counted.
        let mut is_item_for_item = true;
        for stretch in stretches {
            let Stretch::Entries(own) = stretch else {
                self.stretches.push(stretch);
                continue;
            };
            let [start, end] = [due.start, due.end].map(|edge| edge.clamp(own.start, own.end));
            self.push_entries(own.start..start);
            let indices = store.indices(start..end);
            if !indices.is_empty() {
                let lines = self.last_lines();
                lines.reserve(indices.len());
                is_item_for_item &= store.hash_originals(indices, |serial, hash| {
                    lines.push(KnownLine { hash, owner: LineOwner::Entry(serial) })
                });
            }
            self.push_entries(end..own.end);
        }
        self.checkpoint = checkpoint.filter(|_| is_item_for_item);
    }
}
