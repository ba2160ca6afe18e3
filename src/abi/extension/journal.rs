//! Extensions for the history journal.

use crate::abi::runtime::with_editor;
use crate::sys::malloc::c_bytes;
use std::ffi::{c_char, c_int};

/// Turns the history journal on with non-zero, unless the user's `history-journal` is off, or off with zero.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn oxline_use_journal(on: c_int) {
    with_editor(|editor| editor.journal.host_wants = Some(on != 0));
}

/// Keeps the journal under `name`, and under `modern` even if no history file is read. NULL brings the program's own name back. Returns 0, or -1 if `name` is empty.
///
/// # Safety
/// `name` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn oxline_set_journal_name(name: *const c_char) -> c_int {
    // SAFETY: the host passes NULL or a C string.
    let name = unsafe { c_bytes(name) };
    if name == Some(b"") {
        return -1;
    }
    with_editor(|editor| editor.set_journal_name(name));
    0
}

/// Says that `text` is the user's, though it has not just come from the editor, so that the journal records the entry that is made of it next.
///
/// # Safety
/// `text` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn oxline_note_input(text: *const c_char) {
    // SAFETY: the host passes NULL or a C string.
    if let Some(text) = unsafe { c_bytes(text) } {
        with_editor(|editor| editor.note_other_input(text));
    }
}
