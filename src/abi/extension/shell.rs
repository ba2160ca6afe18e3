//! Aliases and prompt escapes.

use crate::abi::runtime::{run, with_editor};
use crate::commands::shell::expand_prompt;
use crate::sys::malloc::{MallocText, c_bytes};
use crate::sys::process::AliasHook;
use std::ffi::{c_char, c_int, c_void};

/// Returns the text of the alias `name` in a `malloc` block, or NULL if there is no such alias.
pub type oxline_alias_hook_t =
    Option<unsafe extern "C-unwind" fn(name: *const c_char, data: *mut c_void) -> *mut c_char>;

/// Defines an alias, or with a NULL `text` removes it. Both strings are copied. Returns 0, or -1
/// if `name` is not one unquoted word.
///
/// # Safety
/// `name` and `text` are NULL or C strings.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn oxline_set_alias(
    name: *const c_char,
    text: *const c_char,
) -> c_int {
    // SAFETY: each is NULL or a C string.
    let (name, text) = unsafe { (c_bytes(name).unwrap_or_default(), c_bytes(text)) };
    if !crate::shell::alias::can_be_name(name) {
        return -1;
    }
    with_editor(|editor| match text {
        Some(text) => editor.shell.aliases.insert(name.to_vec(), text.to_vec()),
        None => editor.shell.aliases.remove(name),
    });
    0
}

/// Has `hook` asked about each command name that is no alias otherwise. NULL removes it.
///
/// # Safety
/// `hook` is NULL, or can be called with any C string and `data` until it is removed. It returns
/// NULL or a string from `malloc`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn oxline_set_alias_hook(
    hook: oxline_alias_hook_t,
    data: *mut c_void,
) {
    // SAFETY: the caller's promise.
    let hook = hook.map(|function| unsafe { AliasHook::new(function, data) });
    with_editor(|editor| editor.shell.alias_hook = hook);
}

/// Sets what a prompt's `\s`, and its `\v` and `\V`, yield. NULL brings the default back.
///
/// # Safety
/// `name` and `version` are NULL or C strings.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn oxline_set_program(name: *const c_char, version: *const c_char) {
    // SAFETY: each is NULL or a C string.
    let [name, version] = [name, version].map(|text| unsafe { c_bytes(text) }.map(<[u8]>::to_vec));
    with_editor(|editor| (editor.shell.name, editor.shell.version) = (name, version));
}

/// Sets what a prompt's `\j` yields.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn oxline_set_job_count(count: c_int) {
    with_editor(|editor| editor.shell.jobs = count.try_into().unwrap_or(0));
}

/// Decodes the escapes of bash's `PS1` in `format`, and expands parameters, arithmetic and, under
/// `shell-substitution`, commands. Returns a `malloc` block, or NULL for a NULL `format`.
///
/// # Safety
/// `format` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn oxline_expand_prompt(format: *const c_char) -> *mut c_char {
    // SAFETY: `format` is NULL or a C string.
    let Some(format) = unsafe { c_bytes(format) }.map(<[u8]>::to_vec) else {
        return std::ptr::null_mut();
    };
    run(async move |session| {
        Ok(MallocText::new(&expand_prompt(session, &format, None).await).into_raw())
    })
}
