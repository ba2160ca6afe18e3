//! The history as the editor sees it: the draft, and entries with edits of their own.

use super::history::HIST_ENTRY;
use super::runtime::with_editor;
use crate::sys::malloc::c_bytes;
use std::ffi::{c_char, c_int};

/// Keeps the line as the one to come back to after the last history entry, unless one is kept.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_maybe_save_line() -> c_int {
    with_editor(|editor| editor.save_draft());
    0
}

/// Brings back the line that `rl_maybe_save_line` kept, or rings the bell.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_maybe_unsave_line() -> c_int {
    with_editor(|editor| {
        if !editor.restore_draft() {
            editor.ding();
        }
    });
    0
}

/// Stores the line, if it was edited, in the history entry that it came from.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_maybe_replace_line() -> c_int {
    with_editor(|editor| editor.store_edits());
    0
}

/// The old name of `rl_maybe_save_line`.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn maybe_save_line() -> c_int {
    rl_maybe_save_line()
}

/// The old name of `rl_maybe_unsave_line`.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn maybe_unsave_line() -> c_int {
    rl_maybe_unsave_line()
}

/// The old name of `rl_maybe_replace_line`.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn maybe_replace_line() -> c_int {
    rl_maybe_replace_line()
}

/// Empties the history, and forgets the edits made to its entries.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_clear_history() {
    with_editor(|editor| {
        editor.recall.forget_edits();
        editor.clear_history();
    });
}

/// Makes a history entry's text the line.
///
/// # Safety
/// `entry` is NULL or a valid entry.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_replace_from_history(entry: *mut HIST_ENTRY, _flags: c_int) {
    // SAFETY: `entry` is NULL or an entry, which starts with its line.
    let Some(text) =
        (unsafe { entry.cast::<*mut c_char>().as_ref().and_then(|&line| c_bytes(line)) })
    else {
        return;
    };
    with_editor(|editor| {
        editor.line.load(text);
        editor.line.take_changes();
        (editor.line.point, editor.line.mark) =
            if editor.vars.is_vi_mode() { (0, text.len()) } else { (text.len(), 0) };
    });
}
