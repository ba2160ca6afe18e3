//! The process-wide lock. Unlike a mutex, it survives a holder that never comes back: one whose
//! signal handler jumped away, or a thread that `fork` left behind.

use crate::sys::section::{Section, SectionId, is_single_threaded};
use std::sync::atomic::{AtomicI32, AtomicUsize, Ordering::*, compiler_fence};

/// The thread that holds the lock, or one of these two.
static OWNER: AtomicUsize = AtomicUsize::new(FREE);
const FREE: usize = 0;
const ABANDONED: usize = 1;

/// The section in which the owner holds it, or 0 just after taking it and before giving it up.
static HOLDER: AtomicUsize = AtomicUsize::new(0);
/// The process that made the session.
static PROCESS: AtomicI32 = AtomicI32::new(0);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Handover {
    Clean,
    /// The last holder stopped halfway.
    Unfinished,
}

/// Who may have called an entry point.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Caller {
    MaybeSignalHandler,
    /// If this thread holds the lock, it has jumped away in a way of its own, as Lisp systems do.
    NoSignalHandler,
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
    // SAFETY: the handler touches only atomics, and the C library forgets it at `dlclose`.
    unsafe { libc::pthread_atfork(None, None, Some(note_owner_left_behind)) };
}

/// Runs in a child of `fork`. Later it may have threads of its own, and then `wait` cannot tell.
extern "C" fn note_owner_left_behind() {
    if OWNER.load(Relaxed) != FREE && !is_ours() {
        HOLDER.store(0, Relaxed);
        OWNER.store(ABANDONED, Release);
    }
}

/// Whether the lock is free, and there is no other thread to take it.
#[inline]
pub fn is_unwanted() -> bool {
    is_single_threaded() && OWNER.load(Relaxed) == FREE
}

/// Runs `work`, which must not unwind, under the lock. `None` if the caller is a signal handler
/// that has interrupted the holder, which will go on afterwards.
#[inline]
pub fn hold<R>(caller: Caller, work: impl FnOnce(Handover) -> R) -> Option<R> {
    Section::run(abandon, |section| {
        let handover = match take_if_free() {
            Ok(_) => Handover::Clean,
            Err(owner) if owner != this_thread() => wait(),
            Err(_) => take_from_own_thread(caller, section)?,
        };
        HOLDER.store(section.id(), Relaxed);
        // A signal handler must find the lock taken for as long as any of the work is under way.
        compiler_fence(SeqCst);
        let result = work(handover);
        compiler_fence(SeqCst);
        HOLDER.store(0, Relaxed);
        OWNER.store(FREE, Release);
        Some(result)
    })
}

fn abandon(section: SectionId) {
    if is_ours() && [0, section].contains(&HOLDER.load(Relaxed)) {
        HOLDER.store(0, Relaxed);
        OWNER.store(ABANDONED, Release);
    }
}

/// An atomic exchange would be half the cost of a call such as `next_history`.
#[inline]
fn take_if_free() -> Result<usize, usize> {
    if !is_unwanted() {
        return OWNER.compare_exchange(FREE, this_thread(), Acquire, Relaxed);
    }
    OWNER.store(this_thread(), Relaxed);
    Ok(FREE)
}

#[cold]
fn take_from_own_thread(caller: Caller, section: &Section) -> Option<Handover> {
    let holder = HOLDER.load(Relaxed);
    let is_interrupted = caller == Caller::MaybeSignalHandler
        && holder != section.id()
        && (holder == 0 || section.is_inside(holder));
    if is_interrupted {
        return None;
    }
    section.forget_outer(holder);
    Some(Handover::Unfinished)
}

#[cold]
fn wait() -> Handover {
    let process = std::process::id() as i32;
    let mut attempts = 0_u32;
    loop {
        let owner = OWNER.load(Relaxed);
        // `_Fork` and a bare `clone` run no handler.
        let is_forked = || ![0, process].contains(&PROCESS.load(Relaxed));
        let is_gone = owner == ABANDONED || owner != FREE && is_forked() && is_only_thread();
        if (owner == FREE || is_gone)
            && OWNER.compare_exchange(owner, this_thread(), Acquire, Relaxed).is_ok()
        {
            return if is_gone { Handover::Unfinished } else { Handover::Clean };
        }
        attempts = attempts.saturating_add(1);
        if attempts < 64 {
            std::thread::yield_now();
        } else {
            std::thread::sleep(std::time::Duration::from_micros(200));
        }
    }
}

fn is_only_thread() -> bool {
    std::fs::read_dir("/proc/self/task").is_ok_and(|threads| threads.count() == 1)
}
