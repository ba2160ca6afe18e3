//! gdb takes an interrupt between two calls by itself, and prints over what follows the cursor.
//! A handler in front of gdb's erases that first. No other host gets it, since one that saves or
//! chains its handlers would trip over ours.

use super::signals::{action_for, forward};
use libc::{SIG_DFL, SIG_IGN, SIGINT, sigaction, siginfo_t};
use std::ffi::{c_int, c_void};
use std::os::fd::RawFd;
use std::ptr::{null, null_mut};
use std::sync::atomic::{AtomicBool, AtomicI32, Ordering::Relaxed};

const ERASE_BELOW: &[u8] = b"\x1b[J";

static HAS_ERASED: AtomicBool = AtomicBool::new(false);
/// The terminal to erase, or -1.
static TERMINAL: AtomicI32 = AtomicI32::new(-1);
// SAFETY: zero is the default action.
static mut HOST_ACTION: sigaction = unsafe { std::mem::zeroed() };

/// # Safety
/// Only the kernel calls this, as a signal handler.
unsafe extern "C" fn erase(signal: c_int, info: *mut siginfo_t, context: *mut c_void) {
    if let terminal @ 0.. = TERMINAL.load(Relaxed) {
        HAS_ERASED.store(true, Relaxed);
        // SAFETY: the pointer and length are a slice's, and `errno` is this thread's.
        unsafe {
            let errno = *libc::__errno_location();
            libc::write(terminal, ERASE_BELOW.as_ptr().cast(), ERASE_BELOW.len());
            *libc::__errno_location() = errno;
        }
    }
    // SAFETY: set before this handler was installed; the arguments are the kernel's.
    unsafe { forward(HOST_ACTION, signal, info, context) }
}

fn current() -> sigaction {
    let mut action = action_for(erase, 0);
    // SAFETY: only asks.
    unsafe { libc::sigaction(SIGINT, null(), &raw mut action) };
    action
}

pub fn start(terminal: RawFd) {
    let host = current();
    let ours = sigaction { sa_mask: host.sa_mask, ..action_for(erase, host.sa_flags) };
    TERMINAL.store(terminal, Relaxed);
    if ![SIG_DFL, SIG_IGN, ours.sa_sigaction].contains(&host.sa_sigaction) {
        // SAFETY: a valid action, installed after what it reads is in place.
        unsafe {
            HOST_ACTION = host;
            libc::sigaction(SIGINT, &raw const ours, null_mut());
        }
    }
}

/// Whether an interrupt has erased anything since `start`.
pub fn stop() -> bool {
    if TERMINAL.swap(-1, Relaxed) < 0 {
        return false;
    }
    if current().sa_sigaction == action_for(erase, 0).sa_sigaction {
        // SAFETY: puts back what `sigaction` gave us.
        unsafe { libc::sigaction(SIGINT, &raw const HOST_ACTION, null_mut()) };
    }
    HAS_ERASED.swap(false, Relaxed)
}
