//! The host's stdio streams. Output goes through them, to stay in order with the host's own.

use super::section::Section;
use libc::FILE;
use std::cell::Cell;
use std::ffi::{c_int, c_void};
use std::io;
use std::os::fd::RawFd;
use std::ptr::null_mut;

unsafe extern "C" {
    static stdin: *mut FILE;
    static stdout: *mut FILE;
    static stderr: *mut FILE;
    fn __fpending(stream: *mut FILE) -> usize;
    fn flockfile(stream: *mut FILE);
    fn ftrylockfile(stream: *mut FILE) -> c_int;
    fn funlockfile(stream: *mut FILE);
}

// A stream from `fopencookie` has the host's own writer.
unsafe extern "C-unwind" {
    fn fwrite(bytes: *const c_void, size: usize, count: usize, stream: *mut FILE) -> usize;
    fn fflush(stream: *mut FILE) -> c_int;
}

thread_local! {
    /// The stream that this thread has locked to send to, or NULL.
    static LOCKED: Cell<*mut FILE> = const { Cell::new(null_mut()) };
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sent {
    Yes,
    NeedsStdio,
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

    /// Writes to the stream's descriptor, unless there is none, the host has text in the buffer
    /// that must come first, or another thread has locked the stream.
    pub fn send_without_stdio(self, bytes: &[u8]) -> Sent {
        let descriptor = self.descriptor();
        // SAFETY: the stream is open. None of these calls waits, or runs the host's code.
        let is_clear = unsafe {
            descriptor >= 0 && ftrylockfile(self.0) == 0 && {
                let is_empty = __fpending(self.0) == 0;
                funlockfile(self.0);
                is_empty
            }
        };
        if !is_clear {
            return Sent::NeedsStdio;
        }
        write_whole(descriptor, bytes);
        Sent::Yes
    }

    /// Locks the stream, and sends what the host has buffered and then what `take` gives. This may
    /// wait for the host's threads and run its code, so our own lock must not be held.
    pub fn send_through_stdio(self, take: impl FnOnce() -> Vec<u8>) {
        /// For a C++ exception from the stream's writer.
        struct Unlock;
        impl Drop for Unlock {
            fn drop(&mut self) {
                unlock_stream();
            }
        }
        Section::run(
            |_| unlock_stream(),
            |_| {
                // SAFETY: the stream is open.
                unsafe { flockfile(self.0) };
                LOCKED.set(self.0);
                let _unlock = Unlock;
                let (bytes, descriptor) = (take(), self.descriptor());
                // SAFETY: the stream is open, and the pointer and length are a slice's.
                unsafe {
                    if descriptor < 0 {
                        fwrite(bytes.as_ptr().cast(), 1, bytes.len(), self.0);
                    }
                    fflush(self.0);
                }
                // stdio drops its buffer when a write is interrupted or would block, so ours go past it.
                if descriptor >= 0 {
                    write_whole(descriptor, &bytes);
                }
            },
        );
    }

    /// Whether this thread is inside `send_through_stdio`.
    pub fn is_being_sent_to() -> bool {
        !LOCKED.get().is_null()
    }
}

fn unlock_stream() {
    let stream = LOCKED.replace(null_mut());
    if !stream.is_null() {
        // SAFETY: this thread has locked the stream.
        unsafe { funlockfile(stream) };
    }
}

/// Gives up only when the other end is gone.
pub fn write_whole(descriptor: RawFd, mut bytes: &[u8]) {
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
