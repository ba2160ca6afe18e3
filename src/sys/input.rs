//! Waiting for input and reading it, never more than was asked for.

use super::signals;
use super::task::Outside;
use std::cell::Cell;
use std::ffi::c_int;
use std::io;
use std::os::fd::RawFd;
use std::sync::atomic::{AtomicI32, AtomicU8, AtomicUsize, Ordering::SeqCst};
use std::time::Duration;

// The thread may be cancelled in these, which unwinds it.
unsafe extern "C-unwind" {
    fn poll(watched: *mut libc::pollfd, count: libc::nfds_t, milliseconds: c_int) -> c_int;
    fn readv(descriptor: RawFd, vectors: *const libc::iovec, count: c_int) -> isize;
}

/// Two `pollfd`s: the input, and one that a signal handler makes invalid. `poll` then returns at
/// once, so a signal that comes just before the call is not slept through.
static WATCHED: [AtomicI32; 4] = [const { AtomicI32::new(-1) }; 4];

/// An `iovec` for one key. A signal handler makes its length 0, to the same effect on `readv`.
static KEY_VECTOR: [AtomicUsize; 2] = [const { AtomicUsize::new(0) }; 2];
static KEY: AtomicU8 = AtomicU8::new(0);

pub(super) fn cut_wait_short() {
    WATCHED[2].store(c_int::MAX, SeqCst);
    KEY_VECTOR[1].store(0, SeqCst);
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wait {
    /// A read will not block, though it may fail.
    Ready,
    TimedOut,
    Interrupted,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Read {
    Bytes(usize),
    End,
    Interrupted,
    WouldBlock,
    Failed,
}

/// How many bytes can be read without blocking; 0 if that is not known.
pub fn bytes_ready(descriptor: RawFd) -> usize {
    // Unlike the count, `poll` first lets a tty finish taking in what has come. If that work is
    // left pending, it interrupts the write that echoes the key.
    let mut watched = libc::pollfd { fd: descriptor, events: libc::POLLIN, revents: 0 };
    // SAFETY: one valid entry.
    if unsafe { poll(&raw mut watched, 1, 0) } == 0 {
        return 0;
    }
    let mut count: c_int = 0;
    // SAFETY: takes any descriptor, and writes one `int`.
    unsafe { libc::ioctl(descriptor, libc::FIONREAD, &raw mut count) };
    count.max(0) as usize
}

impl Outside {
    pub fn wait_for_input(self, descriptor: RawFd, limit: Option<Duration>) -> Wait {
        if descriptor < 0 {
            return Wait::Ready;
        }
        let [first, second] = libc::POLLIN.to_ne_bytes();
        let events = i32::from_ne_bytes([first, second, 0, 0]);
        for (word, value) in WATCHED.iter().zip([descriptor, events, -1, 0]) {
            word.store(value, SeqCst);
        }
        if signals::pending().is_some() {
            return Wait::Interrupted;
        }
        let milliseconds = limit
            .map_or(-1, |limit| limit.as_micros().div_ceil(1000).min(c_int::MAX as u128) as c_int);
        // SAFETY: the four words have the layout of two `pollfd`s, and may be written to.
        match unsafe { poll(WATCHED.as_ptr().cast_mut().cast(), 2, milliseconds) } {
            0 => Wait::TimedOut,
            1.. if WATCHED[2].load(SeqCst) < 0 => Wait::Ready,
            ..0 if io::Error::last_os_error().kind() != io::ErrorKind::Interrupted => Wait::Ready,
            _ => Wait::Interrupted,
        }
    }

    pub fn read(self, descriptor: RawFd, buffer: &[Cell<u8>]) -> Read {
        // SAFETY: cells may be written through a shared reference. The C library's `read` would
        // make this a cancellation point, at a cost that shows when pasting a byte at a time.
        Read::of(
            unsafe { libc::syscall(libc::SYS_read, descriptor, buffer.as_ptr(), buffer.len()) }
                as isize,
        )
    }

    /// Waits for one byte and reads it, in a single system call.
    pub fn read_key(self, descriptor: RawFd) -> (Read, u8) {
        KEY_VECTOR[0].store(KEY.as_ptr() as usize, SeqCst);
        KEY_VECTOR[1].store(1, SeqCst);
        if signals::pending().is_some() {
            return (Read::Interrupted, 0);
        }
        // SAFETY: the two words have the layout of an `iovec`, and name at most the one byte.
        match Read::of(unsafe { readv(descriptor, KEY_VECTOR.as_ptr().cast(), 1) }) {
            Read::End if KEY_VECTOR[1].load(SeqCst) == 0 => (Read::Interrupted, 0),
            result => (result, KEY.load(SeqCst)),
        }
    }
}

impl Read {
    fn of(returned: isize) -> Self {
        match returned {
            0 => Self::End,
            1.. => Self::Bytes(returned as usize),
            _ => match io::Error::last_os_error().kind() {
                io::ErrorKind::Interrupted => Self::Interrupted,
                io::ErrorKind::WouldBlock => Self::WouldBlock,
                _ => Self::Failed,
            },
        }
    }
}
