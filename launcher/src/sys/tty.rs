//! The two requests to a terminal that rustix does not have.

use std::ffi::c_int;
use std::io;
use std::os::fd::{AsFd, AsRawFd};

/// Makes each read of a pseudo-terminal's master start with a byte of status.
pub fn enter_packet_mode(master: impl AsFd) -> io::Result<()> {
    let on: c_int = 1;
    // SAFETY: the request reads one `int`.
    let result = unsafe { libc::ioctl(master.as_fd().as_raw_fd(), libc::TIOCPKT, &raw const on) };
    if result == 0 { Ok(()) } else { Err(io::Error::last_os_error()) }
}

/// Puts a byte in the terminal's input. Many kernels forbid it.
pub fn unread(terminal: impl AsFd, byte: u8) -> io::Result<()> {
    let descriptor = terminal.as_fd().as_raw_fd();
    // SAFETY: the request reads one byte.
    let result = unsafe { libc::ioctl(descriptor, libc::TIOCSTI, &raw const byte) };
    if result == 0 { Ok(()) } else { Err(io::Error::last_os_error()) }
}
