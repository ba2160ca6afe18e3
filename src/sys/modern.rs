//! Calls to the host's hooks for modern editing.

use super::malloc::MallocText;
use super::task::Outside;
use std::ffi::{c_char, c_int, c_void};

/// A host's function of the line, and the pointer that the host wants passed with it.
pub struct LineHook<R> {
    function: unsafe extern "C-unwind" fn(*const c_char, *mut c_void) -> R,
    data: *mut c_void,
}

pub type Highlighter = LineHook<()>;
pub type Suggester = LineHook<*mut c_char>;
pub type BlockTest = LineHook<c_int>;

impl<R> Clone for LineHook<R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R> Copy for LineHook<R> {}

impl<R> LineHook<R> {
    /// # Safety
    /// `function` can be called with any C string and `data`. A string that it returns is NULL or
    /// a `malloc` block that it gives up.
    pub unsafe fn new(
        function: unsafe extern "C-unwind" fn(*const c_char, *mut c_void) -> R,
        data: *mut c_void,
    ) -> Self {
        Self { function, data }
    }

    pub fn call(self, _outside: Outside, line: &MallocText) -> R {
        // SAFETY: promised to `new`.
        unsafe { (self.function)(line.as_ptr(), self.data) }
    }
}

impl Suggester {
    pub fn suggest(self, outside: Outside, line: &MallocText) -> Option<MallocText> {
        // SAFETY: promised to `new`.
        unsafe { MallocText::adopt(self.call(outside, line)) }
    }
}

pub fn this_thread() -> libc::pthread_t {
    // SAFETY: has no preconditions.
    unsafe { libc::pthread_self() }
}
