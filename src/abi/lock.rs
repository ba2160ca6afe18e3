//! The process-wide lock. Unlike a mutex, it survives a holder that never comes back: one whose
//! signal handler jumped away, or a thread that `fork` left behind.

use std::sync::atomic::{AtomicI32, AtomicUsize, Ordering::*, compiler_fence};

static OWNER: AtomicUsize = AtomicUsize::new(0);
/// Where the owner's stack stood.
static DEPTH: AtomicUsize = AtomicUsize::new(0);
/// The process that made the session.
static PROCESS: AtomicI32 = AtomicI32::new(0);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Entry {
    Clean,
    /// The last holder stopped halfway.
    Inherited,
    /// A signal handler has interrupted the holder, which will go on afterwards.
    Refused,
}

pub fn this_thread() -> usize {
    // SAFETY: has no preconditions.
    unsafe { libc::pthread_self() as usize }
}

pub fn is_ours() -> bool {
    OWNER.load(Relaxed) == this_thread()
}

/// Notes the process, so that a child of `fork` can tell that it is one.
pub fn note_process() {
    PROCESS.store(std::process::id() as i32, Relaxed);
}

/// Whether the lock is free, and there is no other thread to take it.
#[inline]
pub fn is_unwanted() -> bool {
    unsafe extern "C" {
        static oxline_single_threaded: *const u8;
    }
    // SAFETY: NULL, or the C library's flag, which any thread may read.
    let is_alone = unsafe { oxline_single_threaded.as_ref() }.is_some_and(|&flag| flag != 0);
    is_alone && OWNER.load(Relaxed) == 0
}

/// An atomic exchange would be half the cost of a call such as `next_history`.
#[inline]
fn take_if_free() -> Result<usize, usize> {
    if !is_unwanted() {
        return OWNER.compare_exchange(0, this_thread(), Acquire, Relaxed);
    }
    OWNER.store(this_thread(), Relaxed);
    // A signal handler must find the lock taken before any of the work is done.
    compiler_fence(SeqCst);
    Ok(0)
}

/// `never_in_handler` is for entry points that no signal handler calls.
#[inline]
pub fn acquire(never_in_handler: bool) -> Entry {
    let marker = 0_u8;
    let depth = (&raw const marker) as usize;
    let entry = match take_if_free() {
        Ok(_) => Entry::Clean,
        Err(owner) if owner != this_thread() => wait(),
        // A handler runs below the frame that it interrupted.
        Err(_) if depth < DEPTH.load(Relaxed) && !never_in_handler => return Entry::Refused,
        Err(_) => Entry::Inherited,
    };
    DEPTH.store(depth, Relaxed);
    entry
}

#[cold]
fn wait() -> Entry {
    let process = std::process::id() as i32;
    for attempt in 0_u32.. {
        let owner = OWNER.load(Relaxed);
        let orphaned =
            owner != 0 && ![0, process].contains(&PROCESS.load(Relaxed)) && is_only_thread();
        if (owner == 0 || orphaned)
            && OWNER.compare_exchange(owner, this_thread(), Acquire, Relaxed).is_ok()
        {
            return if orphaned { Entry::Inherited } else { Entry::Clean };
        }
        if attempt < 64 {
            std::thread::yield_now();
        } else {
            std::thread::sleep(std::time::Duration::from_micros(200));
        }
    }
    Entry::Refused
}

fn is_only_thread() -> bool {
    std::fs::read_dir("/proc/self/task").is_ok_and(|threads| threads.count() == 1)
}

#[inline]
pub fn release() {
    OWNER.store(0, Release);
}
