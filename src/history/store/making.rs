//! Makes the C entries that the host asks for.

use super::slot::{LineSlot, NO_STAMP};
use super::{Store, stamp_at};
use crate::history::hashing::{hash, is_one_line};
use crate::sys::history::OwnedEntry;
use crate::sys::history::memory::{self, HeapGrowth, PageSize};
use std::ops::Range;

/// A host that has asked for this many entries, and for this share of the list, wants them all.
const SHORTEST_WALK: usize = 1024;
const WALKED_SHARE: usize = 8;
/// Entries are made this many at a time, which takes less than `malloc` adds to the heap at once.
const BATCH: usize = 256;
/// An entry's three blocks take at least this much more than its text.
const BEYOND_TEXT: usize = 72;
/// A limit gets the array at most this much room in advance.
const MOST_RESERVED: usize = 8192;

#[inline]
fn entry_of(slot: LineSlot, arena: &[u8]) -> OwnedEntry {
    let line = &arena[slot.span().unwrap_or_default()];
    match arena.get(slot.stamp as usize) {
        None | Some(0) => OwnedEntry::new(line, b""),
        Some(_) => OwnedEntry::new(line, stamp_at(arena, slot.stamp)),
    }
}

impl Store {
    /// The C entry, made if need be.
    #[inline(never)]
    pub fn entry(&mut self, index: usize) -> &mut OwnedEntry {
        let (slot, arena) = (self.slots[index], &self.arena);
        self.entries.slot(index).get_or_insert_with(|| entry_of(slot, arena))
    }

    /// Makes an entry for a host that may be going through the whole list, as psql does.
    #[inline(never)]
    pub fn make_for_host(&mut self, index: usize) {
        self.entry(index);
        self.asked_for += 1;
        if self.loaded_len > 0 && self.asked_for >= SHORTEST_WALK.max(self.len() / WALKED_SHARE) {
            self.make_all();
        }
    }

    /// Makes every entry, now and from now on, so that the host can walk the array. It does not
    /// move while the list fills up to a modest `limit`.
    pub fn share(&mut self, limit: Option<usize>) {
        if !self.entries.is_shared {
            self.entries.move_to_front();
            // Sizes the array in one step, and gives even an empty list a block.
            self.entries.slot(self.len().max(limit.unwrap_or(0).min(MOST_RESERVED)));
            self.entries.forget_from(self.len());
            self.make_all();
            self.entries.is_shared = true;
        }
    }

    /// Brings an array that the host has up to date. Call it after removing what the new lines
    /// push out, so that the array of a full list never has to grow.
    #[inline]
    pub fn share_new_lines(&mut self) {
        if !self.entries.is_shared {
            return;
        }
        if self.loaded_len > 0 {
            self.make_all();
        }
        for index in self.entries.slots().len()..self.len() {
            self.entry(index);
        }
    }

    /// The loaded text goes back to the system as its entries are made, so no line is held twice.
    fn make_all(&mut self) {
        let Some(newest) = self.len().checked_sub(1) else { return };
        self.entries.slot(newest);
        memory::fault_in(self.entries.slots_mut());
        let (mut heap, mut discarded) = (HeapGrowth::from_now(), 0);
        for start in (0..self.len()).step_by(BATCH) {
            let done = self.make_batch(start..self.len().min(start + BATCH)).max(discarded);
            let freed = memory::discard(&mut self.arena[discarded..done], PageSize::Huge);
            discarded += freed;
            heap.note_huge_pages_discarded(freed);
            heap.fault_in((self.len() - start) * BEYOND_TEXT);
        }
        let loaded_len = std::mem::take(&mut self.loaded_len);
        memory::discard(&mut self.arena[discarded..loaded_len], PageSize::Small);
        self.garbage += loaded_len;
    }

    /// Gives the offset up to which the loaded text is no longer needed, or 0.
    #[inline]
    fn make_batch(&mut self, indices: Range<usize>) -> usize {
        let entries = &mut self.entries.slots_mut()[indices.clone()];
        let mut done = 0;
        for (slot, entry) in self.slots.range_mut(indices).zip(entries) {
            entry.get_or_insert_with(|| entry_of(*slot, &self.arena));
            let Some(span) = slot.span().filter(|span| span.end < self.loaded_len) else {
                continue;
            };
            done = span.end;
            if (slot.stamp as usize) < self.loaded_len {
                slot.stamp = NO_STAMP;
            }
            let is_sure = span.len() > 1 && span.end < self.single_lines_len;
            if is_sure || is_one_line(&self.arena[span.clone()]) {
                slot.keep_only(hash(&self.arena[span]));
            } else {
                let start = self.arena.len() as u32;
                self.arena.extend_from_within(span.start..=span.end);
                slot.move_to(start);
            }
        }
        done
    }
}
