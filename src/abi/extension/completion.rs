//! Extensions of completion.

use crate::abi::runtime::with_editor;
use crate::complete::Completion;
use crate::sys::malloc::c_bytes;
use std::collections::BTreeSet;
use std::ffi::{c_char, c_int};

#[derive(Clone, Copy)]
enum NameChange {
    Add,
    Remove,
}

/// Adds or removes `name`. Returns 0, or -1 if it is NULL or empty.
///
/// # Safety
/// `name` is NULL or a C string.
unsafe fn change_names(
    names: fn(&mut Completion) -> &mut BTreeSet<Vec<u8>>,
    name: *const c_char,
    change: NameChange,
) -> c_int {
    // SAFETY: NULL or a C string.
    let Some(name @ [_, ..]) = (unsafe { c_bytes(name) }) else { return -1 };
    with_editor(|editor| match change {
        NameChange::Add => names(&mut editor.completion).insert(name.to_vec()),
        NameChange::Remove => names(&mut editor.completion).remove(name),
    });
    0
}

/// Adds a name for `complete-command`. It is copied. Returns 0, or -1 if it is NULL or empty.
///
/// # Safety
/// `name` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn oxline_add_command_name(name: *const c_char) -> c_int {
    // SAFETY: NULL or a C string.
    unsafe { change_names(|completion| &mut completion.command_names, name, NameChange::Add) }
}

/// Undoes `oxline_add_command_name`. Returns 0, or -1 if the name is NULL or empty.
///
/// # Safety
/// `name` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn oxline_remove_command_name(name: *const c_char) -> c_int {
    // SAFETY: NULL or a C string.
    unsafe { change_names(|completion| &mut completion.command_names, name, NameChange::Remove) }
}

/// Adds a name for `complete-variable`. It is copied. Returns 0, or -1 if it is NULL or empty.
///
/// # Safety
/// `name` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn oxline_add_variable_name(name: *const c_char) -> c_int {
    // SAFETY: NULL or a C string.
    unsafe { change_names(|completion| &mut completion.variable_names, name, NameChange::Add) }
}

/// Undoes `oxline_add_variable_name`. Returns 0, or -1 if the name is NULL or empty.
///
/// # Safety
/// `name` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn oxline_remove_variable_name(name: *const c_char) -> c_int {
    // SAFETY: NULL or a C string.
    unsafe { change_names(|completion| &mut completion.variable_names, name, NameChange::Remove) }
}

/// Gives the text that the completion menu shows beside `candidate`. Call it from a completer or a
/// generator: it holds for that one completion. Both strings are copied; NULL is ignored.
///
/// # Safety
/// Each argument is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn oxline_describe_completion(
    candidate: *const c_char,
    description: *const c_char,
) {
    // SAFETY: each is NULL or a C string.
    let texts = unsafe { c_bytes(candidate).zip(c_bytes(description)) };
    if let Some((candidate, description)) = texts {
        with_editor(|editor| {
            editor.completion.descriptions.insert(candidate.to_vec(), description.to_vec())
        });
    }
}
