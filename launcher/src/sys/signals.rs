//! Catching, awaiting and raising signals.

use std::ffi::c_int;
use std::io;
use std::mem::zeroed;
use std::os::fd::{AsFd, BorrowedFd, IntoRawFd, OwnedFd};
use std::ptr::{null, null_mut};
use std::sync::atomic::{AtomicBool, AtomicI32, Ordering::Relaxed};

use rustix::pipe::{PipeFlags, pipe_with};
use rustix::process::Pid;

/// Where the handler writes the number of each signal.
static NOTES: AtomicI32 = AtomicI32::new(-1);

static HAS_NOTES: AtomicBool = AtomicBool::new(false);

extern "C" fn note(signal: c_int) {
    HAS_NOTES.store(true, Relaxed);
    let number = signal as u8;
    // SAFETY: `write` may be called in a handler, and this thread's `errno` is put back.
    unsafe {
        let errno = *libc::__errno_location();
        libc::write(NOTES.load(Relaxed), (&raw const number).cast(), 1);
        *libc::__errno_location() = errno;
    }
}

/// Signals that have been caught. It is readable while there are any.
pub struct Caught(OwnedFd);

impl Caught {
    pub fn start(signals: &[c_int]) -> io::Result<Self> {
        let (reader, writer) = pipe_with(PipeFlags::CLOEXEC | PipeFlags::NONBLOCK)?;
        NOTES.store(writer.into_raw_fd(), Relaxed);
        for &signal in signals {
            set_handler(signal, note as extern "C" fn(c_int) as libc::sighandler_t);
        }
        change_mask(libc::SIG_UNBLOCK, signals);
        Ok(Self(reader))
    }

    /// This also knows of a signal that came as `poll` returned.
    pub fn has_any(&self) -> bool {
        HAS_NOTES.load(Relaxed)
    }

    pub fn take(&self) -> Vec<c_int> {
        HAS_NOTES.store(false, Relaxed);
        let mut numbers = [0; 64];
        let count = rustix::io::read(&self.0, &mut numbers).unwrap_or(0);
        numbers[..count].iter().map(|&number| number.into()).collect()
    }
}

impl AsFd for Caught {
    fn as_fd(&self) -> BorrowedFd<'_> {
        self.0.as_fd()
    }
}

/// What the process did with a signal before.
pub struct Disposition(c_int, libc::sigaction);

impl Disposition {
    pub fn restore(&self) {
        // SAFETY: the kernel has filled the structure.
        unsafe { libc::sigaction(self.0, &self.1, null_mut()) };
    }
}

fn set_handler(signal: c_int, handler: libc::sighandler_t) -> Disposition {
    // SAFETY: zeroes are a valid `sigaction`, and the handler is `note` or a constant of C's.
    unsafe {
        let (mut new, mut old): (libc::sigaction, libc::sigaction) = (zeroed(), zeroed());
        (new.sa_sigaction, new.sa_flags) = (handler, libc::SA_RESTART);
        libc::sigaction(signal, &new, &mut old);
        Disposition(signal, old)
    }
}

pub fn use_default(signal: c_int) -> Disposition {
    set_handler(signal, libc::SIG_DFL)
}

fn set_of(signals: &[c_int]) -> libc::sigset_t {
    // SAFETY: zeroes are an empty set, and a number that is no signal is refused.
    unsafe {
        let mut set = zeroed();
        signals.iter().for_each(|&signal| _ = libc::sigaddset(&mut set, signal));
        set
    }
}

/// The signals that were blocked before.
pub struct Mask(libc::sigset_t);

impl Mask {
    pub fn restore(&self) {
        // SAFETY: the kernel has filled the set.
        unsafe { libc::sigprocmask(libc::SIG_SETMASK, &self.0, null_mut()) };
    }
}

fn change_mask(how: c_int, signals: &[c_int]) -> Mask {
    let mut old = set_of(&[]);
    // SAFETY: two valid sets.
    unsafe { libc::sigprocmask(how, &set_of(signals), &mut old) };
    Mask(old)
}

pub fn block(signals: &[c_int]) -> Mask {
    change_mask(libc::SIG_BLOCK, signals)
}

/// Waits for one of these signals, which are blocked. `None` if the wait was cut short.
pub fn wait_for(signals: &[c_int]) -> Option<c_int> {
    // SAFETY: a valid set, and the other two arguments may be NULL.
    let signal = unsafe { libc::sigtimedwait(&set_of(signals), null_mut(), null()) };
    (signal > 0).then_some(signal)
}

#[derive(Clone, Copy)]
pub enum Target {
    Process(Pid),
    Group(Pid),
}

/// A target that has gone needs no signal, so nothing is reported.
pub fn send(target: Target, signal: c_int) {
    let id = match target {
        Target::Process(process) => process.as_raw_pid(),
        Target::Group(leader) => -leader.as_raw_pid(),
    };
    // SAFETY: no memory is involved.
    unsafe { libc::kill(id, signal) };
}

/// Sends a signal to a target that includes this process, and lets it have its default effect.
pub fn suffer(target: Target, signal: c_int) {
    let (disposition, mask) = (use_default(signal), change_mask(libc::SIG_UNBLOCK, &[signal]));
    send(target, signal);
    mask.restore();
    disposition.restore();
}
