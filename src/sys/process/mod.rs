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

/// The host's way to look an alias up.
#[derive(Clone, Copy)]
pub struct AliasHook {
    pub function: unsafe extern "C-unwind" fn(*const c_char, *mut c_void) -> *mut c_char,
    pub data: *mut c_void,
}

impl AliasHook {
    pub fn call(self, _: Outside, name: &CStr) -> Option<MallocText> {
        // SAFETY: the host gave us the function and its data; it returns NULL or a `malloc` string.
        unsafe { MallocText::adopt((self.function)(name.as_ptr(), self.data)) }
    }
}
