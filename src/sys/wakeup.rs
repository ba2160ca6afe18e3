//! Ways to have a host's event loop call the library although the user has typed nothing. None of
//! them touches the host's descriptors.

use super::input::bytes_ready;
use std::ffi::c_int;
use std::os::fd::RawFd;
use std::time::{Duration, Instant};

/// The byte that is put in the terminal's input.
pub const MARKER: u8 = 0;
/// Asks a terminal how it is, and its answer.
pub const STATUS_QUERY: &[u8] = b"\x1b[5n";
pub const STATUS_REPLY: &[u8] = b"\x1b[0n";

/// Adds [`MARKER`] to the terminal's input. False where the kernel does not allow that.
pub fn push_marker(terminal: RawFd) -> bool {
    // SAFETY: takes any descriptor, and reads one byte.
    unsafe { libc::ioctl(terminal, libc::TIOCSTI, &MARKER) == 0 }
}

/// Reads up to and including `token`, waiting at most `patience`. Gives what else was read, and
/// whether the token came.
pub fn read_through(terminal: RawFd, token: &[u8], patience: Duration) -> (Vec<u8>, bool) {
    let deadline = Instant::now() + patience;
    let mut read = Vec::new();
    while !read.ends_with(token) {
        match next_byte(terminal, deadline) {
            Some(byte) => read.push(byte),
            None => return (read, false),
        }
    }
    read.truncate(read.len() - token.len());
    (read, true)
}

fn next_byte(terminal: RawFd, deadline: Instant) -> Option<u8> {
    while bytes_ready(terminal) == 0 {
        let left = deadline.checked_duration_since(Instant::now())?;
        let mut input = libc::pollfd { fd: terminal, events: libc::POLLIN, revents: 0 };
        // SAFETY: one valid entry.
        unsafe { libc::poll(&raw mut input, 1, left.as_millis() as c_int + 1) };
        if input.revents & !libc::POLLIN != 0 {
            return None;
        }
    }
    let mut byte = 0_u8;
    // SAFETY: writes at most the one byte.
    (unsafe { libc::read(terminal, (&raw mut byte).cast(), 1) } == 1).then_some(byte)
}
