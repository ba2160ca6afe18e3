//! `HIST_ENTRY`, and the C array of them.

use crate::sys::linkage::is_built_for_libedit;
use crate::sys::malloc::{MallocText, allocate, c_bytes, checked};
use std::ffi::{c_char, c_void};
use std::ops::Range;
use std::ptr::{self, NonNull};

/// One line of the history. The entry and its strings are separate `malloc` blocks.
#[repr(C)]
pub struct HistEntry {
    pub line: *mut c_char,
    pub timestamp: *mut c_char,
    pub data: *mut c_void,
}

/// An owned entry. Dropping it frees everything but `data`, which is the host's.
///
/// A program built for libedit looks for `data` straight after `line`, so its entries have it in
/// the place of the timestamp.
#[repr(transparent)]
pub struct OwnedEntry(NonNull<HistEntry>);

impl OwnedEntry {
    #[inline]
    pub fn new(line: &[u8], timestamp: &[u8]) -> Self {
        Self::from_parts(
            Some(MallocText::new(line)),
            Some(MallocText::new(timestamp)),
            ptr::null_mut(),
        )
    }

    #[inline]
    pub fn from_parts(
        line: Option<MallocText>,
        timestamp: Option<MallocText>,
        data: *mut c_void,
    ) -> Self {
        let raw = |text: Option<MallocText>| text.map_or(ptr::null_mut(), MallocText::into_raw);
        let block = allocate::<HistEntry>(size_of::<HistEntry>());
        let fields = match is_built_for_libedit() {
            // Such a program would not know to free a timestamp.
            true => HistEntry { line: raw(line), timestamp: data.cast(), data: ptr::null_mut() },
            false => HistEntry { line: raw(line), timestamp: raw(timestamp), data },
        };
        // SAFETY: the block has the size of an entry.
        unsafe { block.write(fields) };
        Self(block)
    }

    /// # Safety
    /// `entry` is NULL, or an entry made of `malloc` blocks that nobody else will free.
    pub unsafe fn adopt(entry: *mut HistEntry) -> Option<Self> {
        NonNull::new(entry).map(Self)
    }

    fn fields(&self) -> &HistEntry {
        // SAFETY: we own the entry, and the host does not run while it is borrowed.
        unsafe { self.0.as_ref() }
    }

    fn timestamp_block(&self) -> *mut c_char {
        if is_built_for_libedit() { ptr::null_mut() } else { self.fields().timestamp }
    }

    #[inline]
    pub fn line(&self) -> &[u8] {
        // SAFETY: NULL or a C string that the entry owns.
        unsafe { c_bytes(self.fields().line) }.unwrap_or_default()
    }

    /// Rules most lines out without measuring them.
    #[inline]
    pub fn starts_with(&self, prefix: &[u8]) -> bool {
        let line = self.fields().line;
        // SAFETY: a C string that the entry owns, and no more of `prefix` than it has.
        let differs = || unsafe {
            *line as u8 != prefix[0]
                || libc::strncmp(line, prefix.as_ptr().cast(), prefix.len()) != 0
        };
        prefix.is_empty() || (!line.is_null() && !differs() && self.line().starts_with(prefix))
    }

    pub fn timestamp(&self) -> &[u8] {
        // SAFETY: NULL or a C string that the entry owns.
        unsafe { c_bytes(self.timestamp_block()) }.unwrap_or_default()
    }

    pub fn data(&self) -> *mut c_void {
        if is_built_for_libedit() { self.fields().timestamp.cast() } else { self.fields().data }
    }

    pub fn set_line(&mut self, line: &[u8]) {
        // SAFETY: we own the entry and its line.
        unsafe { replace_text(&mut self.0.as_mut().line, line) }
    }

    pub fn set_timestamp(&mut self, timestamp: &[u8]) {
        if !is_built_for_libedit() {
            // SAFETY: we own the entry and its timestamp.
            unsafe { replace_text(&mut self.0.as_mut().timestamp, timestamp) }
        }
    }

    pub fn as_ptr(&self) -> *mut HistEntry {
        self.0.as_ptr()
    }

    /// Hands the entry over: the receiver frees it.
    pub fn into_raw(self) -> *mut HistEntry {
        std::mem::ManuallyDrop::new(self).as_ptr()
    }
}

/// # Safety
/// `field` is NULL or a `malloc` block that nobody else will free.
unsafe fn replace_text(field: &mut *mut c_char, text: &[u8]) {
    // SAFETY: the caller's promise.
    drop(unsafe { MallocText::adopt(std::mem::replace(field, MallocText::new(text).into_raw())) });
}

impl Drop for OwnedEntry {
    fn drop(&mut self) {
        // SAFETY: we own all three blocks.
        unsafe {
            libc::free(self.fields().line.cast());
            libc::free(self.timestamp_block().cast());
            libc::free(self.as_ptr().cast());
        }
    }
}

/// GNU readline's first array has this many slots, so hosts may count on it not moving until then.
const FIRST_CAPACITY: usize = 502;

/// The entries made so far, by index, in a NULL-terminated `malloc` block that hosts may write to.
/// A slot with no entry yet is NULL, and so is every index past the end.
pub struct EntryArray {
    block: NonNull<Option<OwnedEntry>>,
    capacity: usize,
    /// Slots before this were removed. Skipping them makes a full, stifled list cheap to add to.
    /// It stays 0 once the host has the array, since the host may keep its pointer.
    head: usize,
    len: usize,
    /// Every entry is made, because the host has been given the array.
    pub is_shared: bool,
}

impl Default for EntryArray {
    fn default() -> Self {
        Self { block: NonNull::dangling(), capacity: 0, head: 0, len: 0, is_shared: false }
    }
}

impl EntryArray {
    /// Takes over the host's array.
    ///
    /// # Safety
    /// `block` is NULL, or a `malloc` block with `len` entries that nobody else will free.
    pub unsafe fn adopt(block: *mut *mut HistEntry, len: usize, capacity: usize) -> Self {
        match NonNull::new(block.cast()) {
            // With no room for the terminator, the next entry added makes some.
            Some(block) => {
                Self { block, capacity: capacity.max(len).max(1), head: 0, len, is_shared: true }
            }
            None => Self::default(),
        }
    }

    pub fn slots(&self) -> &[Option<OwnedEntry>] {
        // SAFETY: these slots hold NULL or an entry that we own.
        unsafe { std::slice::from_raw_parts(self.block.add(self.head).as_ptr(), self.len) }
    }

    pub fn slots_mut(&mut self) -> &mut [Option<OwnedEntry>] {
        // SAFETY: as in `slots`.
        unsafe { std::slice::from_raw_parts_mut(self.block.add(self.head).as_ptr(), self.len) }
    }

    #[inline]
    pub fn get(&self, index: usize) -> Option<&OwnedEntry> {
        self.slots().get(index)?.as_ref()
    }

    /// The slot at `index`, which the array grows to reach.
    #[inline]
    pub fn slot(&mut self, index: usize) -> &mut Option<OwnedEntry> {
        if index >= self.len {
            self.grow(index + 1);
        }
        &mut self.slots_mut()[index]
    }

    fn grow(&mut self, len: usize) {
        let fresh = self.capacity == 0;
        if self.head + len >= self.capacity {
            self.move_to_front();
            if len + len / 4 >= self.capacity {
                self.capacity = (2 * len).max(FIRST_CAPACITY);
                let size = size_of::<Option<OwnedEntry>>();
                // SAFETY: the block is ours. `calloc` leaves a large one untouched until it is used.
                self.block = checked(unsafe {
                    match fresh {
                        true => libc::calloc(self.capacity, size),
                        false => libc::realloc(self.block.as_ptr().cast(), self.capacity * size),
                    }
                });
            }
        }
        if !fresh {
            // SAFETY: the new slots and the terminator are within the capacity.
            unsafe { self.block.add(self.head + self.len).write_bytes(0, len - self.len + 1) };
        }
        self.len = len;
    }

    pub fn move_to_front(&mut self) {
        if self.head > 0 {
            // SAFETY: both ranges are within the block, and each entry keeps one owner.
            unsafe { self.block.add(self.head).copy_to(self.block, self.len) };
            self.head = 0;
            self.terminate();
        }
    }

    fn terminate(&mut self) {
        if self.head + self.len < self.capacity {
            // SAFETY: the slot is within the block, and owns nothing.
            unsafe { self.block.add(self.head + self.len).write(None) };
        }
    }

    /// Frees the entries in `range` and closes the gap.
    #[inline]
    pub fn remove(&mut self, range: Range<usize>) {
        let Range { start, end } = range.start.min(self.len)..range.end.min(self.len);
        // Slots that are already empty are not written, so that untouched pages stay so.
        self.slots_mut()[start..end]
            .iter_mut()
            .filter(|slot| slot.is_some())
            .for_each(|slot| *slot = None);
        if start == 0 && !self.is_shared {
            self.head += end;
        } else {
            self.slots_mut()[start..].rotate_left(end - start);
        }
        self.len -= end - start;
    }

    /// Frees the entries whose index fails `keep`, and closes the gaps.
    pub fn retain(&mut self, keep: impl Fn(usize) -> bool) {
        let mut kept = 0;
        for index in (0..self.len).filter(|&index| keep(index)) {
            self.slots_mut().swap(kept, index);
            kept += 1;
        }
        self.remove(kept..self.len);
    }

    /// Shortens the array without freeing: the host has taken the other entries.
    pub fn forget_from(&mut self, len: usize) {
        self.len = self.len.min(len);
        self.terminate();
    }

    /// The first slot, or NULL if there has never been an entry.
    pub fn as_ptr(&self) -> *mut *mut HistEntry {
        if self.capacity == 0 {
            ptr::null_mut()
        } else {
            self.block.as_ptr().wrapping_add(self.head).cast()
        }
    }

    /// As `as_ptr`, but sure to be the start of the `malloc` block; and the block's capacity.
    pub fn as_block(&mut self) -> (*mut *mut HistEntry, usize) {
        self.move_to_front();
        (self.as_ptr(), self.capacity)
    }

    /// Leaves the block and its entries to the host, which holds them in a saved state.
    pub fn abandon(mut self) {
        self.move_to_front();
        std::mem::forget(self);
    }
}

impl Drop for EntryArray {
    fn drop(&mut self) {
        self.remove(0..self.len);
        if self.capacity > 0 {
            // SAFETY: we own the block.
            unsafe { libc::free(self.block.as_ptr().cast()) }
        }
    }
}
