//! Compares a file as it is now with our snapshot of it. That needs no help from the other
//! writers, so it works as well when they are GNU readline.

use super::align::{Evidence, Pairs, align};
use super::parse::{Framing, Record};
use super::snapshot::{KnownLine, Snapshot, SnapshotItem, hash_lines};
use crate::history::store::Store;

pub struct FileComparison {
    /// What the file still starts with. It takes no hashing, and is mostly nearly all of it.
    pub common: Snapshot,
    /// How many entries that is.
    common_len: usize,
    /// Where the rest of the file starts.
    pub rest_start: usize,
    /// The rest of the snapshot.
    pub old: Vec<KnownLine>,
    /// The hashes of the rest of the file's lines.
    pub new: Vec<u64>,
    pub pairs: Pairs,
    pub evidence: Evidence,
}

impl FileComparison {
    /// The common part ends at the first entry that fails `needs_no_attention`, if not before.
    pub fn of(
        snapshot: &Snapshot,
        store: &Store,
        (text, framing): (&[u8], Framing),
        needs_no_attention: impl Fn(&Record, &SnapshotItem) -> bool,
    ) -> Self {
        let (mut items, mut count) = (snapshot.items(store), 0);
        let rest_start = framing.skip_while(text, |record| {
            let entry = &text[record.text.clone()];
            let is_common = items.next().is_some_and(|item| {
                let is_same = match item {
                    SnapshotItem::Entry(index) => store.original_line(index) == entry,
                    SnapshotItem::Line(line) => line.hash == super::snapshot::hash(entry),
                };
                is_same && needs_no_attention(record, &item)
            });
            count += usize::from(is_common);
            is_common
        });
        let hashes_from = |start| {
            let mut hashes = Vec::new();
            framing.scan_from(text, start, |record| {
                hash_lines(&text[record.text], |hash| hashes.push(hash))
            });
            hashes
        };
        let (old, new) = (snapshot.lines_after(count, store), hashes_from(rest_start));
        if old.len() <= new.len() && old.iter().zip(&new).all(|(old, &new)| old.hash == new) {
            let pairs = (0..new.len()).map(|at| (at < old.len()).then_some(at)).collect();
            let common = snapshot.first(count, store);
            return Self {
                common,
                common_len: count,
                rest_start,
                old,
                new,
                pairs,
                evidence: Evidence::Strong,
            };
        }
        // The file has not only grown, so its first lines may be the same by chance.
        let (old, new) = match count {
            0 => (old, new),
            _ => (snapshot.lines_after(0, store), hashes_from(0)),
        };
        let (pairs, evidence) = align(&Vec::from_iter(old.iter().map(|line| line.hash)), &new);
        Self {
            common: Snapshot::default(),
            common_len: 0,
            rest_start: 0,
            old,
            new,
            pairs,
            evidence,
        }
    }

    /// How many entries the file has, or somewhat more if some have several lines.
    pub fn file_len(&self) -> usize {
        self.common_len + self.new.len()
    }

    pub fn shows_a_change(&self) -> bool {
        self.old.len() != self.new.len() || self.pairs.contains(&None)
    }

    /// For each of `old`, whether the file still has it.
    pub fn survivors(&self) -> Vec<bool> {
        let mut survives = vec![false; self.old.len()];
        self.pairs.iter().flatten().for_each(|&old_at| survives[old_at] = true);
        survives
    }
}
