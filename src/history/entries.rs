//! The list as C sees it: entries, their array, and saved states.

use super::{History, c_count};
use crate::sys::history::{EntryArray, HistEntry, HistState, OwnedEntry};
use crate::sys::malloc::MallocText;
use std::ffi::{c_int, c_void};
use std::ops::Range;

/// `HS_STIFLED`.
const STIFLED: c_int = 1;

impl History {
    #[inline]
    pub fn entry(&mut self, index: usize) -> Option<&OwnedEntry> {
        // Hosts call this for every entry in turn, so making one stays out of line.
        if index < self.len() && self.made_entry(index).is_none() {
            self.store.make_for_host(index);
        }
        self.made_entry(index)
    }

    /// The entry, if it has already been made.
    #[inline]
    pub fn made_entry(&self, index: usize) -> Option<&OwnedEntry> {
        self.stored_entry(index).filter(|_| index < self.len())
    }

    /// As `made_entry`, even if the host has hidden it.
    #[inline]
    pub fn stored_entry(&self, index: usize) -> Option<&OwnedEntry> {
        self.store.entries.get(index)
    }

    pub fn has_list(&self) -> bool {
        self.has_list
    }

    /// `history_list`.
    pub fn array(&mut self) -> *mut *mut HistEntry {
        if self.is_libedit() && self.is_empty() {
            return std::ptr::null_mut();
        }
        if self.has_list {
            self.store.share(self.limit());
        }
        self.store.entries.as_ptr()
    }

    /// Takes entries out of the list. `None` unless they are all in it.
    pub fn take(&mut self, range: Range<usize>) -> Option<Vec<OwnedEntry>> {
        if range.is_empty() || range.end > self.len() {
            return None;
        }
        self.forget_hidden();
        self.note_unwanted(range.clone());
        let taken = range.clone().filter_map(|index| self.store.take_entry(index)).collect();
        self.remove(range);
        Some(taken)
    }

    /// Puts a new entry, with the same timestamp, in the place of the one returned.
    pub fn replace(&mut self, index: usize, line: &[u8], data: *mut c_void) -> Option<OwnedEntry> {
        let timestamp = MallocText::new(self.entry(index)?.timestamp());
        let new = OwnedEntry::from_parts(Some(MallocText::new(line)), Some(timestamp), data);
        self.note_unwanted(index..index + 1);
        self.generation = self.generation.wrapping_add(1);
        self.replaced.insert(self.store.serial(index), self.generation);
        Some(std::mem::replace(self.store.entry(index), new))
    }

    /// `history_total_bytes`.
    pub fn total_bytes(&self) -> usize {
        (0..self.len())
            .map(|index| self.store.line(index).len() + self.store.timestamp(index).len())
            .sum()
    }

    /// `history_get_time`, for an entry with this timestamp; 0 if it has no valid time.
    pub fn time_of(&mut self, entry: *const HistEntry, timestamp: &[u8]) -> i64 {
        let comment = self.comment();
        let stamp = match timestamp {
            [] => self
                .store
                .index_of_entry(entry)
                .map_or(timestamp, |index| self.store.original_stamp(index)),
            _ => timestamp,
        };
        let number = stamp.strip_prefix(&[comment]).unwrap_or_default().trim_ascii_start();
        let sign = usize::from(matches!(number, [b'+' | b'-', ..]));
        let end = super::tokens::skip(number, sign, |byte| byte.is_ascii_digit());
        str::from_utf8(&number[..end]).ok().and_then(|digits| digits.parse().ok()).unwrap_or(0)
    }

    pub fn state(&mut self) -> HistState {
        self.array();
        let (entries, size) = self.store.entries.as_block();
        HistState {
            entries,
            offset: self.variables.position.get(),
            length: c_count(self.len()),
            size: c_count(size),
            flags: if self.is_stifled { STIFLED } else { 0 },
        }
    }

    /// Goes back to `state`. If its array is not the present one, `adopt` takes it over.
    pub fn restore(&mut self, state: &HistState, adopt: impl FnOnce() -> EntryArray) {
        let present = &mut self.store.entries;
        let is_present = present.is_shared
            && (state.entries == present.as_ptr() || state.entries == present.as_block().0);
        if !is_present {
            self.note_unwanted(0..self.store.len());
            self.before_removing(0..self.store.len());
            self.store.switch_to(adopt());
            self.has_list = !state.entries.is_null();
            self.begin_generation();
        }
        self.variables.length.set(state.length.clamp(0, c_count(self.store.len())));
        self.variables.position.set(state.offset);
        // As in GNU readline, a state can turn stifling on, but not off.
        self.is_stifled |= state.flags & STIFLED != 0;
    }
}
