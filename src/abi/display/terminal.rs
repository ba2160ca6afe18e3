//! The terminal's description, size and bell.

use crate::abi::runtime::{run, try_editor, with_editor};
use crate::editor::Editor;
use crate::sys::malloc::c_bytes;
use std::ffi::{c_char, c_int};

/// Loads the description of a terminal, or with NULL of the one in `TERM`, and measures the window.
///
/// # Safety
/// `name` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_reset_terminal(name: *const c_char) -> c_int {
    // SAFETY: NULL or a C string.
    let name = unsafe { c_bytes(name) };
    with_editor(|editor| editor.reset_terminal(name));
    0
}

/// A string of the terminal's description, by its termcap name, or NULL.
///
/// # Safety
/// `name` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_get_termcap(name: *const c_char) -> *mut c_char {
    // SAFETY: NULL or a C string.
    let name = unsafe { c_bytes(name) }.unwrap_or_default();
    with_editor(|editor| editor.exported_capability(name))
}

/// Takes the window's size from the kernel, and redraws the line if it has changed.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_resize_terminal() {
    run(async |session| session.resize().await);
}

/// Measures the window again, without redrawing.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_reset_screen_size() {
    with_editor(Editor::reset_screen_size);
}

/// States the window's size. A dimension that is not positive stays as it is.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_set_screen_size(rows: c_int, columns: c_int) {
    with_editor(|editor| editor.set_screen_size(rows.max(0) as usize, columns.max(0) as usize));
}

/// Stores the window's size through those pointers that are not NULL.
///
/// # Safety
/// Each is NULL or points to an `int`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_get_screen_size(rows: *mut c_int, columns: *mut c_int) {
    let Some(size) = try_editor(|editor| editor.known_screen_size()) else { return };
    for (target, value) in [(rows, size.rows), (columns, size.columns)] {
        // SAFETY: NULL or a place for an `int`.
        if let Some(target) = unsafe { target.as_mut() } {
            *target = value as c_int;
        }
    }
}

/// Rings the bell as `bell-style` says. Returns -1 if echo is off.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_ding() -> c_int {
    let has_rung = with_editor(|editor| {
        editor.ding();
        editor.vars.echoing.is_on()
    });
    if has_rung { 0 } else { -1 }
}

/// The old name of `rl_ding`.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn ding() -> c_int {
    rl_ding()
}
