//! Calls to the host's completion hooks, by signature.

use super::matches::{Lent, Matches};
use crate::sys::line_buffer::LineBuffer;
use crate::sys::malloc::{MallocText, c_bytes};
use crate::sys::task::Outside;
use std::cell::Cell;
use std::ffi::{c_char, c_int};

pub type Generator = unsafe extern "C-unwind" fn(*const c_char, c_int) -> *mut c_char;
pub type Completer = unsafe extern "C-unwind" fn(*const c_char, c_int, c_int) -> *mut *mut c_char;
pub type Quoter = unsafe extern "C-unwind" fn(*mut c_char, c_int, *mut c_char) -> *mut c_char;
pub type Rewriter = unsafe extern "C-unwind" fn(*mut c_char, c_int) -> *mut c_char;
pub type QuoteTest = unsafe extern "C-unwind" fn(*mut c_char, c_int) -> c_int;
pub type Filter = unsafe extern "C-unwind" fn(*mut *mut c_char) -> c_int;
pub type PathHook = unsafe extern "C-unwind" fn(*mut *mut c_char) -> c_int;
pub type Displayer = unsafe extern "C-unwind" fn(*mut *mut c_char, c_int, c_int);
pub type BreakHook = unsafe extern "C-unwind" fn() -> *mut c_char;

/// Where the line is, until the next edit.
#[derive(Clone, Copy)]
pub struct LineAddress(*mut c_char);

impl LineAddress {
    pub fn of(buffer: &LineBuffer) -> Self {
        Self(buffer.as_ptr())
    }
}

/// Takes over a hook's result, unless that is the string that the hook was given.
///
/// # Safety
/// `result` is NULL, `given`, or a `malloc` string that is ours to free.
unsafe fn changed(result: *mut c_char, given: &MallocText) -> Option<MallocText> {
    // SAFETY: the caller's promise.
    if result == given.as_ptr() { None } else { unsafe { MallocText::adopt(result) } }
}

impl Outside {
    #[inline]
    pub fn call_generator(
        self,
        generator: Generator,
        word: &MallocText,
        state: c_int,
    ) -> Option<MallocText> {
        // SAFETY: the host gave us a function of this type, whose result is ours.
        unsafe { MallocText::adopt(generator(word.as_ptr(), state)) }
    }

    pub fn call_completer(
        self,
        completer: Completer,
        word: &MallocText,
        start: usize,
        end: usize,
    ) -> Option<Matches> {
        // SAFETY: the host gave us a function of this type, whose result is ours.
        unsafe { Matches::adopt(completer(word.as_ptr(), start as c_int, end as c_int)) }
    }

    /// `None` leaves the text as it is. The function may change `quote`, as psql's does.
    pub fn call_quoter(
        self,
        quoter: Quoter,
        text: &MallocText,
        kind: c_int,
        quote: &Cell<u8>,
    ) -> Option<MallocText> {
        // SAFETY: the host gave us a function of this type, whose result is ours.
        unsafe { changed(quoter(text.as_ptr(), kind, quote.as_ptr().cast()), text) }
    }

    /// `None` leaves the text as it is.
    pub fn call_rewriter(
        self,
        rewriter: Rewriter,
        text: &MallocText,
        argument: c_int,
    ) -> Option<MallocText> {
        // SAFETY: the host gave us a function of this type, whose result is ours.
        unsafe { changed(rewriter(text.as_ptr(), argument), text) }
    }

    pub fn call_quote_test(self, test: QuoteTest, line: LineAddress, at: usize) -> bool {
        // SAFETY: the host gave us a function of this type.
        unsafe { test(line.0, at as c_int) != 0 }
    }

    pub fn call_filter(self, filter: Filter, matches: Lent) {
        // SAFETY: the host gave us a function of this type.
        unsafe { filter(matches.0) };
    }

    pub fn call_displayer(self, displayer: Displayer, matches: Lent, count: usize, widest: usize) {
        // SAFETY: the host gave us a function of this type.
        unsafe { displayer(matches.0, count as c_int, widest as c_int) }
    }

    /// The path as the hook left it, and whether the hook says that it changed it.
    pub fn call_path_hook(self, hook: PathHook, path: &[u8]) -> (Option<MallocText>, bool) {
        let mut path = MallocText::new(path).into_raw();
        // SAFETY: the host gave us a function of this type, which may free and replace the string.
        unsafe {
            let changed = hook(&raw mut path) != 0;
            (MallocText::adopt(path), changed)
        }
    }

    pub fn call_break_hook(self, hook: BreakHook) -> Option<Vec<u8>> {
        // SAFETY: the host gave us a function of this type; its string is copied at once.
        unsafe { c_bytes(hook()) }.map(<[u8]>::to_vec)
    }
}
