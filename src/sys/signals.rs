//! Catching signals. The handler only takes note; the engine acts at a safe point.

use super::input;
use super::task::Outside;
use super::var::Var;
use libc::{SIG_DFL, SIG_IGN, SIGALRM, SIGINT, SIGWINCH, sigaction, siginfo_t};
use std::ffi::{c_int, c_ulong, c_void};
use std::ptr::{null, null_mut};
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

const ENDING_OR_STOPPING: [c_int; 8] = [
    SIGINT,
    libc::SIGTERM,
    libc::SIGHUP,
    libc::SIGQUIT,
    SIGALRM,
    libc::SIGTSTP,
    libc::SIGTTOU,
    libc::SIGTTIN,
];

/// A bit for each signal that was caught and not yet acted on.
static CAUGHT: AtomicU32 = AtomicU32::new(0);
/// A bit for each signal whose handler is ours.
static INSTALLED: AtomicU32 = AtomicU32::new(0);
/// In the order of `ENDING_OR_STOPPING`, and then SIGWINCH's.
// SAFETY: zero is the default action.
static mut HOST_ACTIONS: [sigaction; ENDING_OR_STOPPING.len() + 1] = unsafe { std::mem::zeroed() };
/// The variable and the bit that tell a host's handler that it was called by ours.
static mut IN_HANDLER: Option<(Var<c_ulong>, c_ulong)> = None;

/// A row for every signal's number would dirty one more page in each process.
fn place_of(signal: c_int) -> usize {
    ENDING_OR_STOPPING.iter().take_while(|&&listed| listed != signal).count()
}

type Handler = unsafe extern "C" fn(c_int, *mut siginfo_t, *mut c_void);

/// # Safety
/// Only the kernel calls this, as a signal handler.
unsafe extern "C" fn note(signal: c_int, info: *mut siginfo_t, context: *mut c_void) {
    CAUGHT.fetch_or(1 << signal, Relaxed);
    input::cut_wait_short();
    if signal != SIGWINCH {
        return;
    }
    // SAFETY: both were set before this handler was installed; the arguments are the kernel's.
    unsafe {
        let Some((state, bit)) = IN_HANDLER else { return };
        let before = state.replace(state.get() | bit);
        forward(HOST_ACTIONS[place_of(signal)], signal, info, context);
        state.set(state.get() & !bit | before & bit);
    }
}

/// # Safety
/// `action` came from `sigaction`, and the rest from the kernel.
pub(super) unsafe fn forward(
    action: sigaction,
    signal: c_int,
    info: *mut siginfo_t,
    context: *mut c_void,
) {
    // SAFETY: the flag tells the handler's type.
    unsafe {
        match action.sa_sigaction {
            SIG_DFL | SIG_IGN => {}
            handler if action.sa_flags & libc::SA_SIGINFO != 0 => {
                std::mem::transmute::<usize, Handler>(handler)(signal, info, context)
            }
            handler => std::mem::transmute::<usize, unsafe extern "C" fn(c_int)>(handler)(signal),
        }
    }
}

pub(super) fn action_for(handler: Handler, flags: c_int) -> sigaction {
    // SAFETY: zero is a valid action, with an empty mask.
    sigaction {
        sa_sigaction: handler as usize,
        sa_flags: flags | libc::SA_SIGINFO,
        ..unsafe { std::mem::zeroed() }
    }
}

/// Our action in place of `host`'s. It runs on the alternate stack only if the host's would, since
/// that stack may be too small for it, or be the only one that is large enough.
fn in_place_of(signal: c_int, host: &sigaction) -> sigaction {
    let stack = host.sa_flags & libc::SA_ONSTACK;
    match signal {
        // Ours calls the host's, which must find the signals blocked that it asked for.
        SIGWINCH => {
            sigaction { sa_mask: host.sa_mask, ..action_for(note, stack | libc::SA_RESTART) }
        }
        _ => action_for(note, stack),
    }
}

/// The signals that an action blocks. The kernel has 64, and the rest of the set is not filled in.
fn blocked_by(action: &sigaction) -> u64 {
    // SAFETY: the set is larger than this, and as aligned.
    unsafe { (&raw const action.sa_mask).cast::<u64>().read() }
}

fn catch(signal: c_int) {
    // SAFETY: valid actions; the table is written only under the lock, and before it matters.
    unsafe {
        // Asking first would cost a call each time, and the host's action seldom changes.
        let mut host = HOST_ACTIONS[place_of(signal)];
        let guess = in_place_of(signal, &host);
        libc::sigaction(signal, &raw const guess, &raw mut host);
        // Ours is still there if the host jumped out of an earlier call.
        if host.sa_sigaction != guess.sa_sigaction {
            HOST_ACTIONS[place_of(signal)] = host;
            let ours = in_place_of(signal, &host);
            if ours.sa_flags != guess.sa_flags || blocked_by(&ours) != blocked_by(&guess) {
                libc::sigaction(signal, &raw const ours, null_mut());
            }
        }
        // A timer whose handler restarts reads is no reason to give the terminal back.
        let is_timer = signal == SIGALRM
            && host.sa_sigaction != SIG_DFL
            && host.sa_flags & libc::SA_RESTART != 0;
        if signal != SIGWINCH && (host.sa_sigaction == SIG_IGN || is_timer) {
            libc::sigaction(signal, &raw const host, null_mut());
            INSTALLED.fetch_and(!(1 << signal), Relaxed);
            return;
        }
    }
    INSTALLED.fetch_or(1 << signal, Relaxed);
}

/// Which signals to catch.
pub struct Wanted {
    pub ending_or_stopping: bool,
    pub resize: bool,
}

/// `in_handler` is the bit of `state` that is set while a host's SIGWINCH handler runs.
pub fn install(wanted: Wanted, state: Var<c_ulong>, in_handler: c_ulong) {
    // SAFETY: written under the lock, and always with the same value.
    unsafe { IN_HANDLER = Some((state, in_handler)) };
    if wanted.ending_or_stopping {
        ENDING_OR_STOPPING.into_iter().for_each(catch);
    }
    if wanted.resize {
        catch(SIGWINCH);
    }
}

pub fn are_installed() -> bool {
    INSTALLED.load(Relaxed) != 0
}

pub fn uninstall() {
    let installed = INSTALLED.swap(0, Relaxed);
    for signal in (1..32).filter(|signal| installed & 1 << signal != 0) {
        // SAFETY: puts back what `sigaction` gave us.
        unsafe { libc::sigaction(signal, &raw const HOST_ACTIONS[place_of(signal)], null_mut()) };
    }
}

pub fn pending() -> Option<c_int> {
    Some(CAUGHT.load(Relaxed))
        .filter(|&caught| caught != 0)
        .map(|caught| caught.trailing_zeros() as c_int)
}

pub fn is_pending(signal: c_int) -> bool {
    CAUGHT.load(Relaxed) & 1 << signal != 0
}

pub fn take_pending() -> Option<c_int> {
    pending().inspect(|signal| _ = CAUGHT.fetch_and(!(1 << signal), Relaxed))
}

/// Runs `work`, which must not call the host, with every signal held back.
pub fn while_blocked<R>(work: impl FnOnce() -> R) -> R {
    // SAFETY: valid sets; the mask is put back as it was found.
    unsafe {
        let [mut all, mut before]: [libc::sigset_t; 2] = std::mem::zeroed();
        libc::sigfillset(&raw mut all);
        libc::pthread_sigmask(libc::SIG_BLOCK, &raw const all, &raw mut before);
        let result = work();
        libc::pthread_sigmask(libc::SIG_SETMASK, &raw const before, null_mut());
        result
    }
}

impl Outside {
    /// Delivers `signal` to whatever the host has installed, before returning if this thread can.
    pub fn raise(self, signal: c_int) {
        // SAFETY: a valid set; any signal may be sent.
        unsafe {
            let mut blocked: libc::sigset_t = std::mem::zeroed();
            libc::pthread_sigmask(libc::SIG_BLOCK, null(), &raw mut blocked);
            if libc::sigismember(&raw const blocked, signal) == 1 {
                libc::kill(libc::getpid(), signal);
            } else {
                libc::raise(signal);
            }
        }
    }
}
