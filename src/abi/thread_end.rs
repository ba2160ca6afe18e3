//! A thread that is cancelled in `readline()`, or ends there, must not leave the terminal raw.

use super::lock::{Caller, this_thread};
use super::runtime::locked;
use once_cell::sync::OnceCell;
use std::ffi::c_void;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// The thread of the latest call of `readline()`, or 0.
static READER: AtomicUsize = AtomicUsize::new(0);
/// Its destructor runs when a thread that has read a line ends.
static KEY: OnceCell<Option<libc::pthread_key_t>> = OnceCell::new();

pub fn note_reader() {
    if let Some(key) = *KEY.get_or_init(create_key) {
        // SAFETY: the key is live, and the value is never followed.
        unsafe { libc::pthread_setspecific(key, std::ptr::dangling()) };
    }
    READER.store(this_thread(), Relaxed);
}

fn create_key() -> Option<libc::pthread_key_t> {
    let mut key = 0;
    // SAFETY: both functions can be called at any time. The C library also calls the second at
    // `dlclose`, after which the first would be gone.
    unsafe {
        (libc::pthread_key_create(&raw mut key, Some(thread_ends)) == 0).then(|| {
            libc::atexit(delete_key);
            key
        })
    }
}

extern "C" fn delete_key() {
    if let Some(&Some(key)) = KEY.get() {
        // SAFETY: the key is live. Setting a value for it later only fails.
        unsafe { libc::pthread_key_delete(key) };
    }
}

extern "C" fn thread_ends(_: *mut c_void) {
    locked(Caller::NoSignalHandler, |session, executor| {
        executor.forget_this_thread();
        if READER.compare_exchange(this_thread(), 0, Relaxed, Relaxed).is_ok() {
            session.abandon_terminal();
        }
    });
}
