//! The host's stdio streams. Output goes through them, to stay in order with the host's own.

use libc::FILE;
use std::io;
use std::os::fd::RawFd;

unsafe extern "C" {
    static stdin: *mut FILE;
    static stdout: *mut FILE;
    static stderr: *mut FILE;
    fn __fpending(stream: *mut FILE) -> usize;
}

/// An open `FILE`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Stream(*mut FILE);

impl Stream {
    /// The stream that `rl_instream` holds: NULL stands for standard input.
    ///
    /// # Safety
    /// `stream` is NULL, or stays open while the result is in use.
    pub unsafe fn input(stream: *mut FILE) -> Self {
        // SAFETY: reads a variable of the C library.
        Self(if stream.is_null() { unsafe { stdin } } else { stream })
    }

    /// The stream that `rl_outstream` holds: NULL stands for standard output.
    ///
    /// # Safety
    /// `stream` is NULL, or stays open while the result is in use.
    pub unsafe fn output(stream: *mut FILE) -> Self {
        // SAFETY: reads a variable of the C library.
        Self(if stream.is_null() { unsafe { stdout } } else { stream })
    }

    pub fn error() -> Self {
        // SAFETY: reads a variable of the C library.
        Self(unsafe { stderr })
    }

    pub fn as_ptr(self) -> *mut FILE {
        self.0
    }

    pub fn descriptor(self) -> RawFd {
        // SAFETY: the stream is open.
        unsafe { libc::fileno(self.0) }
    }

    /// Sends whatever the host has buffered, then `bytes`.
    pub fn send(self, bytes: &[u8]) {
        let descriptor = self.descriptor();
        // SAFETY: the stream is open, and the pointer and length are a slice's.
        unsafe {
            if descriptor < 0 {
                libc::fwrite(bytes.as_ptr().cast(), 1, bytes.len(), self.0);
            }
            if __fpending(self.0) > 0 {
                libc::fflush(self.0);
            }
        }
        // stdio drops its buffer when a write is interrupted or would block, so ours go past it.
        if descriptor >= 0 {
            write_whole(descriptor, bytes);
        }
    }
}

/// Gives up only when the other end is gone.
fn write_whole(descriptor: RawFd, mut bytes: &[u8]) {
    while !bytes.is_empty() {
        // SAFETY: the pointer and length are a slice's.
        let written = unsafe { libc::write(descriptor, bytes.as_ptr().cast(), bytes.len()) };
        if written > 0 {
            bytes = &bytes[written as usize..];
            continue;
        }
        match io::Error::last_os_error().raw_os_error() {
            Some(libc::EINTR) if written < 0 => {}
            Some(libc::EAGAIN) if written < 0 => {
                let mut room = libc::pollfd { fd: descriptor, events: libc::POLLOUT, revents: 0 };
                // SAFETY: one valid entry.
                unsafe { libc::poll(&raw mut room, 1, -1) };
            }
            _ => return,
        }
    }
}
