//! The process-wide lock. Unlike a mutex, it survives a holder that never comes back: one whose
//! signal handler jumped away, or a thread that `fork` left behind.

use std::sync::atomic::{AtomicI32, AtomicUsize, Ordering::*};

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

/// `never_in_handler` is for entry points that no signal handler calls.
#[inline]
pub fn acquire(never_in_handler: bool) -> Entry {
    let marker = 0_u8;
    let depth = (&raw const marker) as usize;
    let entry = match OWNER.compare_exchange(0, this_thread(), Acquire, Relaxed) {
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
