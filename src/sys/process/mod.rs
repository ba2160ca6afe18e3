//! This process and its surroundings, and the children that it starts.

mod child;
mod surroundings;

pub use child::{Child, Ending};
pub use surroundings::{
    Moment, is_superuser, machine_name, program_name, terminal_path, user_name, variable_names,
};

use super::malloc::MallocText;
use super::task::Outside;
use std::ffi::{CStr, c_char, c_void};

type AliasFn = unsafe extern "C-unwind" fn(*const c_char, *mut c_void) -> *mut c_char;

/// The host's way to look an alias up.
#[derive(Clone, Copy)]
pub struct AliasHook {
    function: AliasFn,
    data: *mut c_void,
}

impl AliasHook {
    /// # Safety
    /// `function` can be called with any C string and `data`, and returns NULL or a `malloc` string.
    pub unsafe fn new(function: AliasFn, data: *mut c_void) -> Self {
        Self { function, data }
    }

    pub fn call(self, _: Outside, name: &CStr) -> Option<MallocText> {
        // SAFETY: promised to `new`.
        unsafe { MallocText::adopt((self.function)(name.as_ptr(), self.data)) }
    }
}
