//! Compares a file as it is now with our snapshot of it. That needs no help from the other
//! writers, so it works as well when they are GNU readline.

use super::align::{Evidence, Pairs, align};
use super::excerpt::Excerpt;
use super::parse::EntrySpan;
use super::snapshot::{KnownLine, Snapshot, SnapshotItem};
use crate::history::hashing::{hash, hash_lines};
use crate::history::store::Store;

pub struct FileComparison {
    /// How many items of the snapshot the file still starts with. They take no hashing, and are
    /// mostly nearly all of it.
    pub common_len: usize,
    /// Where the rest starts in the excerpt.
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
        file: &Excerpt,
        needs_no_attention: impl Fn(&EntrySpan, &SnapshotItem) -> bool,
    ) -> Self {
        let (mut items, mut count) =
            (snapshot.items_after(file.items_before, store), file.items_before);
        let rest_start = file.framing().skip_while(file.bytes(), |record| {
            let entry = &file.bytes()[record.text.clone()];
            let is_common = items.next().is_some_and(|item| {
                let is_same = match item {
                    SnapshotItem::Entry(index) => store.original(index).is(entry),
                    SnapshotItem::Line(line) => line.hash == hash(entry),
                };
                is_same && needs_no_attention(record, &item)
            });
            count += usize::from(is_common);
            is_common
        });
        let (old, new) = (snapshot.lines_after(count, store), hashes_from(file, rest_start));
        if starts_with(&new, &old) {
            let pairs = (0..new.len()).map(|at| (at < old.len()).then_some(at)).collect();
            let evidence = Evidence::Strong;
            return Self { common_len: count, rest_start, old, new, pairs, evidence };
        }
        // The file has not only grown, so its first lines may be the same by chance.
        let common_len = file.items_before;
        let (old, new) = match count == common_len {
            true => (old, new),
            false => (snapshot.lines_after(common_len, store), hashes_from(file, 0)),
        };
        let (pairs, evidence) = align(&Vec::from_iter(old.iter().map(|line| line.hash)), &new);
        Self { common_len, rest_start: 0, old, new, pairs, evidence }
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

/// Whether the file has the rest of the snapshot where the excerpt starts. Any other change has to
/// be judged by the whole file.
pub fn has_only_grown(snapshot: &Snapshot, store: &Store, file: &Excerpt) -> bool {
    starts_with(&hashes_from(file, 0), &snapshot.lines_after(file.items_before, store))
}

fn starts_with(new: &[u64], old: &[KnownLine]) -> bool {
    old.len() <= new.len() && old.iter().zip(new).all(|(old, &new)| old.hash == new)
}

fn hashes_from(file: &Excerpt, start: usize) -> Vec<u64> {
    let mut hashes = Vec::new();
    file.framing().scan_from(file.bytes(), start, |record| {
        hash_lines(&file.bytes()[record.text], |hash| hashes.push(hash))
    });
    hashes
}
