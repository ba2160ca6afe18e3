//! Advice to the kernel about memory. Page faults are most of the cost of loading a long history.

use std::ffi::{c_int, c_void};
use std::hint::black_box;
use std::ops::RangeInclusive;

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

/// Maps the heap in large steps while many small blocks are allocated, and not in a fault for each
/// page. It does nothing with another allocator, or before Linux 5.14.
pub struct HeapGrowth {
    end: *mut c_void,
    /// Bytes of huge pages that we have given back, and not yet taken again.
    credit: usize,
}

fn end_of_heap() -> *mut c_void {
    // SAFETY: 0 only asks.
    unsafe { libc::sbrk(0) }
}

impl HeapGrowth {
    pub fn from_now() -> Self {
        Self { end: end_of_heap(), credit: 0 }
    }

    pub fn note_huge_pages_discarded(&mut self, bytes: usize) {
        self.credit += bytes;
    }

    /// Maps what `malloc` has added since the last call. At least `to_come` bytes are still needed.
    ///
    /// Huge pages are faster to map, but several times slower where a hypervisor has taken the free
    /// ones back. So we take only as many as we have just given up, which it has not.
    #[inline]
    pub fn fault_in(&mut self, to_come: usize) {
        const LARGEST_USUAL_STEP: usize = 1 << 20;
        /// glibc serves no request of 32 MiB from the heap.
        const HUGE_STEPS: RangeInclusive<usize> = 6 << 20..=24 << 20;
        let old_end = std::mem::replace(&mut self.end, end_of_heap());
        let grown @ 1..=LARGEST_USUAL_STEP = self.end.addr().wrapping_sub(old_end.addr()) else {
            return;
        };
        let step = to_come.min(*HUGE_STEPS.end());
        if HUGE_STEPS.contains(&step) && self.credit >= step {
            self.credit -= step;
            self.grow_by_huge_pages(step);
        }
        // SAFETY: the advice changes no contents.
        unsafe { advise(old_end, grown, libc::MADV_POPULATE_WRITE) };
    }

    #[cold]
    fn grow_by_huge_pages(&mut self, bytes: usize) {
        let take_and_free = |bytes| {
            let mut block = Vec::<u8>::new();
            let _ = block.try_reserve_exact(bytes);
            black_box(&block);
        };
        // glibc maps a large block apart from the heap, until it has seen a larger one freed.
        take_and_free(bytes + PageSize::Huge.bytes());
        take_and_free(bytes);
        let old_end = std::mem::replace(&mut self.end, end_of_heap());
        let grown = self.end.addr().saturating_sub(old_end.addr());
        if (1..2 * bytes).contains(&grown) {
            // SAFETY: the advice changes no contents.
            unsafe {
                advise(old_end, grown, libc::MADV_HUGEPAGE);
                advise(old_end, grown, libc::MADV_POPULATE_WRITE);
            }
        }
    }
}
