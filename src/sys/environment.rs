//! The environment, as the host sees it. bash replaces these helpers to answer from its own
//! variables, so they are reached through their dynamic symbols. None of them calls back.

use super::malloc::{MallocText, c_bytes};
use std::ffi::{c_char, c_int};

#[derive(Clone, Copy)]
pub struct Environment {
    pub get_value: unsafe extern "C-unwind" fn(*const c_char) -> *mut c_char,
    pub get_home: unsafe extern "C-unwind" fn() -> *mut c_char,
    pub set_size: unsafe extern "C-unwind" fn(c_int, c_int),
    pub make_blocking: unsafe extern "C-unwind" fn(c_int) -> c_int,
}

impl Environment {
    /// For an editor with a console of its own: the process's size and locale are none of its
    /// business.
    #[must_use]
    pub fn apart(self) -> Self {
        /// # Safety
        /// `name` is a C string.
        unsafe extern "C-unwind" fn get_value(name: *const c_char) -> *mut c_char {
            // SAFETY: `get` passes a C string.
            match unsafe { c_bytes(name) } {
                Some(b"LINES" | b"COLUMNS" | b"LC_ALL" | b"LC_CTYPE" | b"LANG") => {
                    std::ptr::null_mut()
                }
                Some(b"XDG_STATE_HOME") => c"/dev/null".as_ptr().cast_mut(),
                // SAFETY: likewise.
                _ => unsafe { libc::getenv(name) },
            }
        }
        extern "C-unwind" fn set_size(_: c_int, _: c_int) {}
        Self { get_value, set_size, ..self }
    }

    /// Hides where the functions lead, or the compiler would inline our own versions.
    fn opaque(&self) -> &Self {
        std::hint::black_box(self)
    }

    pub fn get(&self, name: impl AsRef<[u8]>) -> Option<Vec<u8>> {
        let name = MallocText::new(name.as_ref());
        // SAFETY: takes a C string, and returns NULL or one that is copied at once.
        unsafe { c_bytes((self.opaque().get_value)(name.as_ptr())) }.map(<[u8]>::to_vec)
    }

    /// The user's home folder according to the password database.
    pub fn home(&self) -> Option<Vec<u8>> {
        // SAFETY: returns NULL or a C string that is copied at once.
        unsafe { c_bytes((self.opaque().get_home)()) }.map(<[u8]>::to_vec)
    }

    /// Exports `LINES` and `COLUMNS`.
    pub fn publish_size(&self, rows: c_int, columns: c_int) {
        // SAFETY: takes any numbers.
        unsafe { (self.opaque().set_size)(rows, columns) }
    }

    /// Clears `O_NONBLOCK`; false if that fails.
    pub fn make_blocking(&self, descriptor: c_int) -> bool {
        // SAFETY: takes any descriptor.
        unsafe { (self.opaque().make_blocking)(descriptor) >= 0 }
    }
}
