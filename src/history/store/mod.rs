//! Where the lines live: one arena of text, and a C entry for each line that the host has asked
//! for. Once an entry is made, it is the truth, since hosts edit entries in place.

mod making;
mod slot;

pub use slot::Original;

use super::hashing::{hash, is_one_line};
use crate::sys::history::{EntryArray, HistEntry, OwnedEntry, disk, memory};
use memchr::memchr;
use slot::{LineSlot, NO_STAMP};
use std::collections::VecDeque;
use std::ops::Range;

/// Grows with each line added, so it also orders lines.
pub type Serial = u32;

/// A slot has 31 bits for a length. Lines added beyond this go straight into entries.
pub const LARGEST_ARENA: usize = 1 << 31;
/// Less garbage than this is not worth collecting.
const LEAST_GARBAGE: usize = 64 << 10;
const TYPICAL_STAMP: usize = 12;

#[derive(Default)]
pub struct Store {
    /// A newline follows each line. Those that have no entry are in the order of their slots.
    arena: Vec<u8>,
    /// So much of the arena is still a file's text as it was loaded.
    loaded_len: usize,
    /// No entry in so much of it has a newline inside.
    single_lines_len: usize,
    slots: VecDeque<LineSlot>,
    pub entries: EntryArray,
    /// How many entries have been made one by one for the host.
    asked_for: usize,
    next_serial: Serial,
    garbage: usize,
    last_found: usize,
    /// The last timestamp made: its first byte and its time, then its offset.
    recent_stamp: Option<((u8, i64), u32)>,
}

impl Store {
    pub fn len(&self) -> usize {
        self.slots.len()
    }

    #[inline]
    pub fn line(&self, index: usize) -> &[u8] {
        self.entries.get(index).map_or_else(|| self.arena_line(index), OwnedEntry::line)
    }

    #[inline]
    pub fn starts_with(&self, index: usize, prefix: &[u8]) -> bool {
        match self.entries.get(index) {
            Some(entry) => entry.starts_with(prefix),
            None => {
                let line = self.arena_line(index);
                prefix
                    .first()
                    .is_none_or(|first| line.first() == Some(first) && line.starts_with(prefix))
            }
        }
    }

    /// The text of a line that has no entry.
    #[inline]
    fn arena_line(&self, index: usize) -> &[u8] {
        &self.arena[self.slots[index].span().unwrap_or_default()]
    }

    #[inline]
    pub fn original(&self, index: usize) -> Original<'_> {
        self.slots[index].original(&self.arena)
    }

    /// Calls `found` with the serial and the hash of each original line of these entries. Returns
    /// whether each had just one.
    #[inline]
    pub fn hash_originals(
        &self,
        indices: Range<usize>,
        mut found: impl FnMut(Serial, u64),
    ) -> bool {
        let mut has_one_each = true;
        for slot in self.slots.range(indices) {
            match slot.span() {
                Some(span) if self.is_one_line(span.clone()) => {
                    found(slot.serial, hash(&self.arena[span]))
                }
                span => {
                    has_one_each &= span.is_none();
                    slot.original(&self.arena).hash_lines(|hash| found(slot.serial, hash));
                }
            }
        }
        has_one_each
    }

    #[inline]
    fn is_one_line(&self, span: Range<usize>) -> bool {
        span.len() > 1 && span.end < self.single_lines_len || is_one_line(&self.arena[span])
    }

    /// The line, whose index is added to `edited` if it differs from the original.
    #[inline]
    pub fn line_noting_edit(&self, index: usize, edited: &mut Vec<usize>) -> &[u8] {
        let Some(line) = self.entries.get(index).map(OwnedEntry::line) else {
            return self.arena_line(index);
        };
        if !self.original(index).is(line) {
            edited.push(index);
        }
        line
    }

    /// As `line_noting_edit` for each of `range`, but lines that follow each other in the arena
    /// come as one text.
    #[inline]
    pub fn stretches(
        &self,
        mut range: Range<usize>,
        edited: &mut Vec<usize>,
    ) -> impl Iterator<Item = &[u8]> {
        std::iter::from_fn(move || {
            let first = range.next()?;
            if self.entries.get(first).is_some() {
                return Some(self.line_noting_edit(first, edited));
            }
            let Some(mut stretch) = self.slots[first].span() else { return Some(&[]) };
            for slot in self.slots.range(range.clone()) {
                match (slot.span(), self.entries.get(range.start)) {
                    (Some(next), None) if next.start == stretch.end + 1 => stretch.end = next.end,
                    _ => break,
                }
                range.start += 1;
            }
            Some(&self.arena[stretch])
        })
    }

    /// Text that has all the lines of `range` in it, unless some have entries.
    pub fn covering_text(&self, range: Range<usize>) -> Option<&[u8]> {
        let made = self.entries.slots();
        let made = &made[range.start.min(made.len())..range.end.min(made.len())];
        if made.iter().fold(false, |any, slot| any | slot.is_some()) {
            return None;
        }
        self.arena.get(self.slots[range.start].span()?.start..self.slots[range.end - 1].span()?.end)
    }

    pub fn timestamp(&self, index: usize) -> &[u8] {
        match self.entries.get(index) {
            Some(entry) => entry.timestamp(),
            None => Some(self.original_stamp(index))
                .filter(|stamp| !stamp.starts_with(b"\0"))
                .unwrap_or_default(),
        }
    }

    /// With no comment character, a timestamp starts with a NUL: C sees it as empty.
    pub fn original_stamp(&self, index: usize) -> &[u8] {
        stamp_at(&self.arena, self.slots[index].stamp)
    }

    pub fn set_timestamp(&mut self, index: usize, timestamp: &[u8]) {
        self.entry(index).set_timestamp(timestamp);
        self.slots[index].stamp = NO_STAMP;
    }

    pub fn serial(&self, index: usize) -> Serial {
        self.slots[index].serial
    }

    /// The range of serials that covers the lines at these indices.
    pub fn serials(&self, indices: Range<usize>) -> Range<Serial> {
        match indices.is_empty() {
            true => 0..0,
            false => self.serial(indices.start)..self.serial(indices.end - 1).wrapping_add(1),
        }
    }

    pub fn next_serial(&self) -> Serial {
        self.next_serial
    }

    /// The index of the line with this serial, or else of the first newer one.
    pub fn locate(&self, serial: Serial) -> Result<usize, usize> {
        // Serials have no gaps unless lines were removed from the middle.
        let guess =
            self.slots.front().map_or(0, |oldest| serial.wrapping_sub(oldest.serial)) as usize;
        if self.slots.get(guess).is_some_and(|slot| slot.serial == serial) {
            return Ok(guess);
        }
        self.slots.binary_search_by_key(&serial, |slot| slot.serial)
    }

    /// The indices of the lines that have these serials.
    pub fn indices(&self, serials: Range<Serial>) -> Range<usize> {
        let index = |serial| self.locate(serial).unwrap_or_else(|next| next);
        index(serials.start)..index(serials.end)
    }

    /// The entry, which leaves its slot empty. The line is to be removed next.
    pub fn take_entry(&mut self, index: usize) -> Option<OwnedEntry> {
        self.entry(index);
        self.entries.slot(index).take()
    }

    /// Looks outward from the last one found, since hosts go through the list in order.
    pub fn index_of_entry(&mut self, entry: *const HistEntry) -> Option<usize> {
        let (near, len) = (self.last_found, self.entries.slots().len());
        let is_it = |&index: &usize| {
            self.entries.get(index).is_some_and(|made| std::ptr::eq(made.as_ptr(), entry))
        };
        let mut outward =
            (0..len.max(near + 1)).flat_map(|step| [near + step, near.wrapping_sub(step)]);
        self.last_found = outward.find(is_it)?;
        Some(self.last_found)
    }

    /// Adds a line. With no `stamp`, it gets the present time after `mark`.
    #[inline(always)]
    pub fn push(&mut self, line: &[u8], stamp: Option<&[u8]>, mark: u8) {
        if self.arena.len() + line.len() + stamp.map_or(0, <[u8]>::len) >= LARGEST_ARENA {
            return self.push_as_entry(line, stamp, mark);
        }
        let stamp = match stamp {
            Some(stamp) => append(&mut self.arena, stamp),
            None => self.present_stamp(mark),
        };
        let start = append(&mut self.arena, line) as usize;
        self.push_slot(start..start + line.len(), stamp);
    }

    #[cold]
    fn push_as_entry(&mut self, line: &[u8], stamp: Option<&[u8]>, mark: u8) {
        self.share_new_lines();
        let start = append(&mut self.arena, b"") as usize;
        self.push_slot(start..start, NO_STAMP);
        let entry = OwnedEntry::new(line, stamp.unwrap_or(&stamp_text(mark, disk::now())));
        *self.entries.slot(self.slots.len() - 1) = Some(entry);
    }

    #[inline]
    fn push_slot(&mut self, span: Range<usize>, stamp: u32) {
        self.slots.push_back(LineSlot::new(span, stamp, self.next_serial));
        self.next_serial = self.next_serial.wrapping_add(1);
    }

    #[inline]
    fn present_stamp(&mut self, mark: u8) -> u32 {
        let key = (mark, disk::now());
        match self.recent_stamp {
            Some((made_for, offset)) if made_for == key => offset,
            _ => self.new_stamp(key),
        }
    }

    #[cold]
    fn new_stamp(&mut self, (mark, time): (u8, i64)) -> u32 {
        let offset = append(&mut self.arena, &stamp_text(mark, time));
        self.recent_stamp = Some(((mark, time), offset));
        offset
    }

    /// Makes a file's text the arena of an empty store. `scan` is given that text, and reports
    /// each line's span and the offset of its timestamp.
    pub fn load<T>(
        &mut self,
        text: Vec<u8>,
        mark: u8,
        scan: impl FnOnce(&[u8], &mut SlotLoader) -> T,
    ) -> T {
        const TYPICAL_LINE: usize = 24;
        let len = text.len();
        (self.arena, self.recent_stamp, self.garbage) = (text, None, 0);
        (self.loaded_len, self.asked_for) = (len, 0);
        let mut loader = SlotLoader {
            slots: Vec::new(),
            stamp: self.present_stamp(mark),
            first: self.next_serial,
            has_single_lines: false,
        };
        loader.slots.reserve(len / TYPICAL_LINE);
        memory::expect_filling(&mut loader.slots);
        let result = scan(&self.arena[..len], &mut loader);
        self.next_serial = self.next_serial.wrapping_add(loader.slots.len() as u32);
        self.single_lines_len = if loader.has_single_lines { len } else { 0 };
        self.slots = loader.slots.into();
        result
    }

    /// Removes lines, freeing any entries that they still have.
    pub fn remove(&mut self, range: Range<usize>) {
        self.entries.remove(range.clone());
        self.garbage += self.slots.drain(range).map(room_of).sum::<usize>();
        self.collect_garbage();
    }

    /// What a full, stifled list does for each line added.
    #[inline]
    pub fn remove_oldest(&mut self) {
        if !self.entries.slots().is_empty() {
            self.entries.remove(0..1);
        }
        self.garbage += self.slots.pop_front().map_or(0, room_of);
        self.collect_garbage();
    }

    /// The list is full, so its slots can go round in the memory that they have already touched.
    pub fn stop_growing(&mut self) {
        self.slots.shrink_to(self.len() + 1);
    }

    /// Removes the lines at these indices, which are in order.
    pub fn remove_each(&mut self, indices: &[usize]) {
        let keep = |index| indices.binary_search(&index).is_err();
        self.garbage += indices.iter().map(|&index| room_of(self.slots[index])).sum::<usize>();
        self.entries.retain(keep);
        let mut index = 0..;
        self.slots.retain(|_| index.next().is_some_and(keep));
        self.collect_garbage();
    }

    /// Shortens the list without freeing: the host has taken the other entries.
    pub fn forget_from(&mut self, len: usize) {
        self.entries.forget_from(len);
        self.remove(len.min(self.len())..self.len());
    }

    /// Serials start again.
    pub fn clear(&mut self) {
        self.entries.remove(0..self.len());
        *self = Self { entries: std::mem::take(&mut self.entries), ..Self::default() };
    }

    /// Switches to the host's array, and leaves it the present one.
    pub fn switch_to(&mut self, entries: EntryArray) {
        std::mem::take(&mut self.entries).abandon();
        *self = Self { entries, next_serial: self.next_serial, ..Self::default() };
        for _ in 0..self.entries.slots().len() {
            self.push_slot(0..0, NO_STAMP);
        }
    }

    #[inline]
    fn collect_garbage(&mut self) {
        if self.garbage >= LEAST_GARBAGE.max(self.arena.len() / 2) {
            self.compact();
        }
    }

    #[cold]
    fn compact(&mut self) {
        (self.loaded_len, self.single_lines_len) = (0, 0);
        let mut arena = Vec::with_capacity(2 * self.arena.len().saturating_sub(self.garbage));
        let mut moved_stamp = (NO_STAMP, NO_STAMP);
        for slot in &mut self.slots {
            if slot.stamp != moved_stamp.0 {
                moved_stamp = (slot.stamp, append(&mut arena, stamp_at(&self.arena, slot.stamp)));
            }
            slot.stamp = moved_stamp.1;
            if let Some(span) = slot.span() {
                slot.move_to(append(&mut arena, &self.arena[span]));
            }
        }
        self.slots.shrink_to(2 * self.slots.len());
        (self.arena, self.recent_stamp, self.garbage) = (arena, None, 0);
    }
}

/// Collects the slots for [`Store::load`].
pub struct SlotLoader {
    slots: Vec<LineSlot>,
    stamp: u32,
    first: Serial,
    /// Set this if no entry can have a newline in it, which spares a search later.
    pub has_single_lines: bool,
}

impl SlotLoader {
    #[inline]
    pub fn add(&mut self, span: Range<usize>, stamp: Option<usize>) {
        let stamp = stamp.map_or(self.stamp, |offset| offset as u32);
        let serial = self.first.wrapping_add(self.slots.len() as u32);
        self.slots.push(LineSlot::new(span, stamp, serial));
    }
}

/// About how much of the arena a line takes.
#[inline]
fn room_of(slot: LineSlot) -> usize {
    slot.span().map_or(0, |span| span.len() + TYPICAL_STAMP)
}

pub fn stamp_text(mark: u8, time: i64) -> Vec<u8> {
    [&[mark], time.to_string().as_bytes()].concat()
}

#[inline]
fn append(arena: &mut Vec<u8>, text: &[u8]) -> u32 {
    let offset = arena.len() as u32;
    arena.extend_from_slice(text);
    arena.push(b'\n');
    offset
}

fn stamp_at(arena: &[u8], offset: u32) -> &[u8] {
    let rest = arena.get(offset as usize..).unwrap_or_default();
    &rest[..memchr(b'\n', rest).unwrap_or(0)]
}
