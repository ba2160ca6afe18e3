//! C's type names. Each `_t` alias is a pointer to the C function type of that name.

use libc::FILE;
use std::ffi::{c_char, c_int};

pub type UNDO_LIST = crate::sys::undo_list::UndoNode;
pub type undo_code = std::ffi::c_uint;
pub type KEYMAP_ENTRY = crate::sys::keymap::Entry;
pub type Keymap = *mut KEYMAP_ENTRY;

/// A bindable command: takes the count and the key.
pub type rl_command_func_t = Option<unsafe extern "C-unwind" fn(c_int, c_int) -> c_int>;

/// Gives one match for a word at each call, then NULL.
pub type rl_compentry_func_t =
    Option<unsafe extern "C-unwind" fn(*const c_char, c_int) -> *mut c_char>;

/// Gives all the matches for a word, from its start and end.
pub type rl_completion_func_t =
    Option<unsafe extern "C-unwind" fn(*const c_char, c_int, c_int) -> *mut *mut c_char>;

/// Quotes a match.
pub type rl_quote_func_t =
    Option<unsafe extern "C-unwind" fn(*mut c_char, c_int, *mut c_char) -> *mut c_char>;

/// Removes the quoting from a word.
pub type rl_dequote_func_t = Option<unsafe extern "C-unwind" fn(*mut c_char, c_int) -> *mut c_char>;

/// Removes unwanted matches from an array.
pub type rl_compignore_func_t = Option<unsafe extern "C-unwind" fn(*mut *mut c_char) -> c_int>;

/// A hook with no arguments.
pub type rl_hook_func_t = Option<unsafe extern "C-unwind" fn() -> c_int>;

/// Reads one byte.
pub type rl_getc_func_t = Option<unsafe extern "C-unwind" fn(*mut FILE) -> c_int>;

/// Answers a question about an offset in a line.
pub type rl_linebuf_func_t = Option<unsafe extern "C-unwind" fn(*mut c_char, c_int) -> c_int>;

/// Shows the matches, given their number and greatest length.
pub type rl_compdisp_func_t = Option<unsafe extern "C-unwind" fn(*mut *mut c_char, c_int, c_int)>;

/// Takes a number, and returns a number.
#[expect(dead_code, reason = "only `rltypedefs.h` has a use for it")]
pub type rl_intfunc_t = Option<unsafe extern "C-unwind" fn(c_int) -> c_int>;

/// Takes a string, and returns a number.
#[expect(dead_code, reason = "only `rltypedefs.h` has a use for it")]
pub type rl_icpfunc_t = Option<unsafe extern "C-unwind" fn(*mut c_char) -> c_int>;

/// Takes a string's address, and returns a number.
pub type rl_icppfunc_t = Option<unsafe extern "C-unwind" fn(*mut *mut c_char) -> c_int>;

/// Takes nothing, and returns nothing.
pub type rl_voidfunc_t = Option<unsafe extern "C-unwind" fn()>;

/// Takes a number, and returns nothing.
pub type rl_vintfunc_t = Option<unsafe extern "C-unwind" fn(c_int)>;

/// Takes a string, and returns nothing.
pub type rl_vcpfunc_t = Option<unsafe extern "C-unwind" fn(*mut c_char)>;

/// Takes a string's address, and returns nothing.
#[expect(dead_code, reason = "only `rltypedefs.h` has a use for it")]
pub type rl_vcppfunc_t = Option<unsafe extern "C-unwind" fn(*mut *mut c_char)>;

/// Takes nothing, and returns a string.
pub type rl_cpvfunc_t = Option<unsafe extern "C-unwind" fn() -> *mut c_char>;

/// Takes a number, and returns a string.
#[expect(dead_code, reason = "only `rltypedefs.h` has a use for it")]
pub type rl_cpifunc_t = Option<unsafe extern "C-unwind" fn(c_int) -> *mut c_char>;

/// Takes a string, and returns a string.
#[expect(dead_code, reason = "only `rltypedefs.h` has a use for it")]
pub type rl_cpcpfunc_t = Option<unsafe extern "C-unwind" fn(*mut c_char) -> *mut c_char>;

/// Takes a string's address, and returns a string.
#[expect(dead_code, reason = "only `rltypedefs.h` has a use for it")]
pub type rl_cpcppfunc_t = Option<unsafe extern "C-unwind" fn(*mut *mut c_char) -> *mut c_char>;
