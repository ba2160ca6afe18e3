//! Making, freeing, choosing and naming keymaps.

use super::handle;
use crate::abi::runtime::{try_editor, with_editor};
use crate::abi::types::Keymap;
use crate::editor::bindings::ReleaseScope;
use crate::keymap;
use crate::sys::malloc::c_bytes;
use std::ffi::{CStr, c_char, c_int};
use std::ptr::null_mut;

fn pointer(keymap: Option<keymap::Keymap>) -> Keymap {
    keymap.map_or(null_mut(), keymap::Keymap::as_ptr)
}

/// A new keymap with nothing bound, for `rl_free_keymap` to free.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_make_bare_keymap() -> Keymap {
    keymap::Keymap::bare().as_ptr()
}

/// A new keymap in which text can be typed and rubbed out.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_make_keymap() -> Keymap {
    pointer(try_editor(|editor| editor.bindings.typing_keymap()))
}

/// A new keymap with the same bindings. The two share the keymaps of their prefixes.
///
/// # Safety
/// `map` is NULL or a keymap.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_copy_keymap(map: Keymap) -> Keymap {
    // SAFETY: NULL or a keymap.
    pointer(unsafe { handle(map) }.and_then(|keymap| try_editor(|_| keymap.copy())))
}

/// Whether no key is bound in a keymap.
///
/// # Safety
/// `map` is NULL or a keymap.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_empty_keymap(map: Keymap) -> c_int {
    // SAFETY: NULL or a keymap.
    unsafe { handle(map) }.is_none_or(keymap::Keymap::is_empty).into()
}

/// Frees a keymap's macros and the keymaps below it, but not the keymap itself.
///
/// # Safety
/// `map` is NULL or a keymap. Those below it are built in, or are not used afterwards.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_discard_keymap(map: Keymap) {
    // SAFETY: NULL or a keymap, and the host gives up those below it.
    unsafe { release(map, ReleaseScope::BelowRoot) }
}

/// Frees a keymap, its macros and the keymaps below it.
///
/// # Safety
/// `map` is NULL or a keymap. It and those below it are built in, or are not used afterwards.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_free_keymap(map: Keymap) {
    // SAFETY: NULL or a keymap, which the host gives up.
    unsafe { release(map, ReleaseScope::WithRoot) }
}

/// # Safety
/// `map` is NULL or a keymap. Those that it leads to are built in, or `malloc` blocks that are given up.
unsafe fn release(map: Keymap, scope: ReleaseScope) {
    // SAFETY: the caller's promise.
    let Some(root) = (unsafe { handle(map) }) else { return };
    with_editor(|editor| {
        for keymap in editor.bindings.release(root, scope) {
            // SAFETY: the caller's promise; the editor has forgotten it.
            unsafe { keymap.free() };
        }
    });
}

/// The current keymap.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_get_keymap() -> Keymap {
    pointer(try_editor(|editor| editor.bindings.current))
}

/// Makes a keymap the current one.
///
/// # Safety
/// `map` is NULL or a keymap that is not freed while it is in use.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_set_keymap(map: Keymap) {
    // SAFETY: NULL or a keymap.
    if let Some(keymap) = unsafe { handle(map) } {
        with_editor(|editor| editor.bindings.current = keymap);
    }
}

/// Makes the editing mode's first keymap the current one.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_set_keymap_from_edit_mode() {
    with_editor(|editor| editor.select_mode_keymap());
}

/// The keymap that `set keymap` knows by this name, or NULL.
///
/// # Safety
/// `name` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_get_keymap_by_name(name: *const c_char) -> Keymap {
    // SAFETY: NULL or a C string.
    pointer(
        unsafe { c_bytes(name) }
            .and_then(|name| with_editor(|editor| editor.bindings.keymap_named(name))),
    )
}

/// A keymap's name, or NULL. The caller must not free it.
///
/// # Safety
/// `map` is NULL or a keymap.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_get_keymap_name(map: Keymap) -> *mut c_char {
    // SAFETY: NULL or a keymap.
    let name = unsafe { handle(map) }
        .and_then(|keymap| with_editor(|editor| editor.bindings.name_of(keymap).map(CStr::as_ptr)));
    name.map_or(null_mut(), <*const c_char>::cast_mut)
}

/// The name of the editing mode. The caller must not free it.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_get_keymap_name_from_edit_mode() -> *mut c_char {
    try_editor(|editor| editor.editing_mode_name()).unwrap_or(c"none").as_ptr().cast_mut()
}

/// Names a keymap for `set keymap`. Returns a positive number, or -1 if either is built in.
///
/// # Safety
/// `name` is NULL or a C string, and `map` is NULL or a keymap.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_set_keymap_name(name: *const c_char, map: Keymap) -> c_int {
    // SAFETY: NULL or a keymap.
    let Some(keymap) = (unsafe { handle(map) }).filter(|_| !name.is_null()) else { return -1 };
    // SAFETY: a C string.
    let name = unsafe { CStr::from_ptr(name) };
    with_editor(|editor| editor.bindings.name_keymap(name, keymap))
        .map_or(-1, |place| place as c_int)
}
