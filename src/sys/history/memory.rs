//! Advice to the kernel about memory. Page faults are most of the cost of loading a long history.

use std::ffi::{c_int, c_void};

#[derive(Clone, Copy)]
pub enum PageSize {
    Small,
    Huge,
}

impl PageSize {
    #[inline]
    fn bytes(self) -> usize {
        match self {
            // SAFETY: has no preconditions.
            Self::Small => unsafe { libc::sysconf(libc::_SC_PAGESIZE) as usize },
            Self::Huge => 2 << 20,
        }
    }
}

/// Gives advice that changes no contents, from the start of the page that `start` is in.
///
/// # Safety
/// `advice` is of that kind.
unsafe fn advise(start: *mut c_void, bytes: usize, advice: c_int) {
    let slack = start.addr() % PageSize::Small.bytes();
    // SAFETY: the caller's promise. A range that is not mapped is only an error.
    unsafe { libc::madvise(start.wrapping_byte_sub(slack), slack + bytes, advice) };
}

/// Asks for huge pages behind a large buffer that is about to be filled.
pub fn expect_filling<T>(buffer: &mut Vec<T>) {
    const WORTHWHILE: usize = 4 << 20;
    let bytes = buffer.capacity() * size_of::<T>();
    if bytes >= WORTHWHILE {
        // SAFETY: the advice changes no contents. Covering whole pages, `malloc`'s header included,
        // keeps the mapping in one piece, which `realloc` needs to grow it without copying.
        unsafe { advise(buffer.as_mut_ptr().cast(), bytes, libc::MADV_HUGEPAGE) };
    }
}

/// Maps the pages of a long array that is about to be filled, in one step.
pub fn fault_in<T>(array: &mut [T]) {
    const WORTHWHILE: usize = 64 << 10;
    if size_of_val(array) >= WORTHWHILE {
        // SAFETY: the advice changes no contents.
        unsafe { advise(array.as_mut_ptr().cast(), size_of_val(array), libc::MADV_POPULATE_WRITE) };
    }
}

/// Gives the system the whole pages within `bytes`, whose contents are lost. Returns the offset at
/// which the last of them ends, or 0.
#[inline]
pub fn discard(bytes: &mut [u8], pages: PageSize) -> usize {
    let (address, size) = (bytes.as_ptr().addr(), pages.bytes());
    let (start, end) = (address.next_multiple_of(size), (address + bytes.len()) / size * size);
    if start >= end {
        return 0;
    }
    let pages = &mut bytes[start - address..end - address];
    // SAFETY: the pages are ours to change, and stay mapped.
    unsafe { libc::madvise(pages.as_mut_ptr().cast(), pages.len(), libc::MADV_DONTNEED) };
    end - address
}

/// Watches the end of the heap while many small blocks are allocated.
pub struct HeapGrowth(*mut c_void);

impl HeapGrowth {
    pub fn from_now() -> Self {
        // SAFETY: 0 only asks.
        Self(unsafe { libc::sbrk(0) })
    }

    /// Maps what `malloc` has added since the last call in one step, and not in a fault for each
    /// page. It does nothing with another allocator, or before Linux 5.14. Huge pages would be
    /// faster yet, but several times slower where a hypervisor has taken the free ones back.
    #[inline]
    pub fn fault_in(&mut self) {
        const LARGEST_STEP: usize = 1 << 20;
        let old_end = std::mem::replace(self, Self::from_now()).0;
        if let grown @ 1..=LARGEST_STEP = self.0.addr().wrapping_sub(old_end.addr()) {
            // SAFETY: the advice changes no contents.
            unsafe { advise(old_end, grown, libc::MADV_POPULATE_WRITE) };
        }
    }
}
