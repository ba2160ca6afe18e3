//! The bytes of the line, in a `malloc` block that the host may write to or swap for its own.

use super::malloc::{allocate, checked};
use std::ffi::c_char;
use std::ops::Range;
use std::ptr::{self, NonNull};

const FIRST_CAPACITY: usize = 256;

/// `len` bytes and, after every edit, a NUL.
pub struct LineBuffer {
    start: NonNull<u8>,
    len: usize,
    capacity: usize,
    /// The block that we allocated last. Any other is the host's, and is never resized or freed.
    own: NonNull<u8>,
    own_capacity: usize,
    /// Whether a saved state points to our block, which must then stay where it is.
    is_lent: bool,
}

fn zeroed(capacity: usize) -> NonNull<u8> {
    let block = allocate::<u8>(capacity);
    // SAFETY: the block has `capacity` bytes.
    unsafe { block.write_bytes(0, capacity) };
    block
}

impl Default for LineBuffer {
    fn default() -> Self {
        let start = zeroed(FIRST_CAPACITY);
        Self {
            start,
            len: 0,
            capacity: FIRST_CAPACITY,
            own: start,
            own_capacity: FIRST_CAPACITY,
            is_lent: false,
        }
    }
}

impl LineBuffer {
    pub fn bytes(&self) -> &[u8] {
        // SAFETY: `len` is below the capacity, and the block is initialised.
        unsafe { std::slice::from_raw_parts(self.start.as_ptr(), self.len) }
    }

    pub fn as_ptr(&self) -> *mut c_char {
        self.start.as_ptr().cast()
    }

    pub fn capacity(&self) -> usize {
        self.capacity
    }

    /// Takes the host's word for where the line is and how long, as far as that can be true.
    ///
    /// # Safety
    /// `start` is NULL, our own block, or a writable C string.
    pub unsafe fn take_in(&mut self, start: *mut c_char, len: usize) {
        if let Some(start) = NonNull::new(start.cast()).filter(|&start| start != self.start) {
            self.start = start;
            self.capacity = if start == self.own {
                self.own_capacity
            } else {
                // SAFETY: the caller's promise. PHP and nmcli put in a string of their own.
                unsafe { libc::strlen(self.as_ptr()) + 1 }
            };
        }
        self.len = if len < self.capacity {
            len
        } else {
            // SAFETY: reads no more than the block holds.
            unsafe { libc::strnlen(self.as_ptr(), self.capacity - 1) }
        };
    }

    pub fn lend(&mut self) {
        self.is_lent = true;
    }

    /// # Safety
    /// `start` is NULL, or a block of `capacity` bytes that was lent.
    pub unsafe fn take_back(&mut self, start: *mut c_char, capacity: usize, len: usize) {
        if let Some(block) =
            NonNull::new(start.cast()).filter(|&block| block != self.start && capacity > 0)
        {
            (self.start, self.capacity) = (block, capacity);
        }
        // SAFETY: the block is the current one by now.
        unsafe { self.take_in(start, len) }
    }

    /// Makes room for a line of `len` bytes.
    pub fn reserve(&mut self, len: usize) {
        if len < self.capacity {
            return;
        }
        let capacity = (len + 1).max(self.capacity * 2).next_multiple_of(FIRST_CAPACITY);
        // SAFETY: only our own block is resized; both blocks hold the old capacity.
        unsafe {
            if self.start == self.own && !std::mem::take(&mut self.is_lent) {
                self.start = checked(libc::realloc(self.own.as_ptr().cast(), capacity));
                self.start.add(self.capacity).write_bytes(0, capacity - self.capacity);
            } else {
                let block = zeroed(capacity);
                block.copy_from_nonoverlapping(self.start, self.capacity);
                self.start = block;
            }
        }
        (self.own, self.own_capacity, self.capacity) = (self.start, capacity, capacity);
    }

    pub fn splice(&mut self, range: Range<usize>, text: &[u8]) {
        assert!(range.start <= range.end && range.end <= self.len);
        let len = self.len - range.len() + text.len();
        self.reserve(len);
        // SAFETY: the range is inside the line, and there is room for the result and its NUL.
        unsafe {
            let gap = self.start.as_ptr().add(range.start);
            ptr::copy(gap.add(range.len()), gap.add(text.len()), self.len - range.end);
            ptr::copy_nonoverlapping(text.as_ptr(), gap, text.len());
            self.start.add(len).write(0);
        }
        self.len = len;
    }
}

impl Drop for LineBuffer {
    fn drop(&mut self) {
        if self.start == self.own {
            // SAFETY: we allocated the block, and the host has not replaced it.
            unsafe { libc::free(self.own.as_ptr().cast()) }
        }
    }
}
