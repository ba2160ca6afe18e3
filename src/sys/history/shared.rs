//! Memory that a process shares with those that it forks.

use std::ptr::{self, NonNull};
use std::sync::atomic::AtomicU64;

/// Words that start as 0. Their pages cost nothing until they are used.
pub struct SharedWords(NonNull<[AtomicU64]>);

impl SharedWords {
    pub fn new(count: usize) -> Option<Self> {
        let flags = libc::MAP_SHARED | libc::MAP_ANONYMOUS | libc::MAP_NORESERVE;
        let (bytes, rights) = (count * size_of::<AtomicU64>(), libc::PROT_READ | libc::PROT_WRITE);
        // SAFETY: a new mapping, at an address that the kernel chooses.
        let start = unsafe { libc::mmap(ptr::null_mut(), bytes, rights, flags, -1, 0) };
        let start = NonNull::new(start.cast()).filter(|_| start != libc::MAP_FAILED)?;
        Some(Self(NonNull::slice_from_raw_parts(start, count)))
    }

    #[inline]
    pub fn words(&self) -> &[AtomicU64] {
        // SAFETY: the mapping lives as long as we do, and other processes change it atomically.
        unsafe { self.0.as_ref() }
    }
}

impl Drop for SharedWords {
    fn drop(&mut self) {
        // SAFETY: the mapping is ours, and nothing borrows it.
        unsafe { libc::munmap(self.0.as_ptr().cast(), size_of_val(self.words())) };
    }
}
