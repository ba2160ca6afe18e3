//! The tilde library. It borrows nothing, so it works before initialisation and in any hook.

use super::host_helpers::ENVIRONMENT;
use crate::sys::jump::stopping_panics;
use crate::sys::malloc::{MallocText, c_bytes};
use crate::tilde::{self, Hooks};
use std::ffi::c_char;
use std::ptr::{null, null_mut};

/// Given the name after a `~`, returns its folder in a `malloc` block, or NULL.
pub type tilde_hook_func_t = Option<unsafe extern "C-unwind" fn(*mut c_char) -> *mut c_char>;

static mut DEFAULT_PREFIXES: [*const c_char; 3] = [c" ~".as_ptr(), c"\t~".as_ptr(), null()];
static mut DEFAULT_SUFFIXES: [*const c_char; 3] = [c" ".as_ptr(), c"\n".as_ptr(), null()];

/// Asked about `~name` before the password database is.
#[unsafe(no_mangle)]
pub static mut tilde_expansion_preexpansion_hook: tilde_hook_func_t = None;

/// Asked about `~name` when there is no such user.
#[unsafe(no_mangle)]
pub static mut tilde_expansion_failure_hook: tilde_hook_func_t = None;

/// A NULL-terminated list of strings whose last character is a `~` to expand.
#[unsafe(no_mangle)]
pub static mut tilde_additional_prefixes: *mut *mut c_char = (&raw mut DEFAULT_PREFIXES).cast();

/// A NULL-terminated list of strings that end a user's name, as `/` does.
#[unsafe(no_mangle)]
pub static mut tilde_additional_suffixes: *mut *mut c_char = (&raw mut DEFAULT_SUFFIXES).cast();

/// A new string with each word's leading `~` or `~user` replaced by that home folder.
///
/// # Safety
/// `text` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn tilde_expand(text: *const c_char) -> *mut c_char {
    // SAFETY: `text` is NULL or a C string, and the host calls us with no borrow live.
    let (Some(text), hooks) = (unsafe { (c_bytes(text), Hooks::unlocked()) }) else {
        return null_mut();
    };
    expanded(text, || tilde::expand(text, &ENVIRONMENT, Some(hooks)))
}

/// A new string with the file name's leading `~` or `~user` replaced by that home folder.
///
/// # Safety
/// `word` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn tilde_expand_word(word: *const c_char) -> *mut c_char {
    // SAFETY: `word` is NULL or a C string, and the host calls us with no borrow live.
    let (Some(word), hooks) = (unsafe { (c_bytes(word), Hooks::unlocked()) }) else {
        return null_mut();
    };
    expanded(word, || tilde::expand_word(word, &ENVIRONMENT, Some(hooks)))
}

/// Hosts do not expect NULL, so after a panic they get `text` as it is.
fn expanded(text: &[u8], expand: impl FnOnce() -> Vec<u8> + Copy) -> *mut c_char {
    MallocText::new(stopping_panics(expand).as_deref().unwrap_or(text)).into_raw()
}
