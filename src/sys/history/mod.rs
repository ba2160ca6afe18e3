//! C memory and files of the history library, and the tilde library's hooks.

pub mod attributes;
pub mod disk;
mod entry;
pub mod memory;
pub mod newlines;
mod shared;
pub mod tilde;

pub use entry::{EntryArray, HistEntry, OwnedEntry};
pub use shared::SharedWords;

use crate::sys::task::Outside;
use std::ffi::{CStr, c_char, c_int};

/// A list and the position in it, which the host can put aside and bring back.
#[repr(C)]
pub struct HistState {
    pub entries: *mut *mut HistEntry,
    pub offset: c_int,
    pub length: c_int,
    pub size: c_int,
    pub flags: c_int,
}

pub type InhibitHook = unsafe extern "C-unwind" fn(*mut c_char, c_int) -> c_int;

/// Whether the host wants the `!` at `index` left alone.
pub fn call_inhibit_hook(_: Outside, hook: InhibitHook, line: &CStr, index: c_int) -> bool {
    // SAFETY: the host gave us a function of this type, which only reads the line.
    unsafe { hook(line.as_ptr().cast_mut(), index) != 0 }
}
