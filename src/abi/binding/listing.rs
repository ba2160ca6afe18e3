//! Listings on `rl_outstream`. With `readable`, they are lines of an init file.

use super::handle;
use crate::abi::runtime::{run, with_editor};
use crate::abi::types::Keymap;
use crate::editor::bindings::listing::ListingStyle;
use crate::sys::malloc::c_bytes;
use std::ffi::{c_char, c_int};

/// Prints one macro: takes its last key, its text, `readable`, and its other keys or NULL.
pub type rl_macro_print_func_t =
    Option<unsafe extern "C-unwind" fn(*const c_char, *const c_char, c_int, *const c_char)>;

/// If set, `rl_macro_dumper` calls it for each macro, and prints nothing itself.
#[unsafe(no_mangle)]
pub static mut rl_macro_display_hook: rl_macro_print_func_t = None;

/// Prints the name of every function, one a line.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_list_funmap_names() {
    with_editor(|editor| editor.print_function_names());
}

/// Prints every function with its keys in the current keymap; with `readable`, as init-file lines.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_function_dumper(readable: c_int) {
    with_editor(|editor| editor.print_functions(ListingStyle::new(readable != 0)));
}

/// Prints one function with its keys in a keymap, or in the current one for NULL.
///
/// # Safety
/// `name` is NULL or a C string, and `map` is NULL or a keymap.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_print_keybinding(
    name: *const c_char,
    map: Keymap,
    readable: c_int,
) {
    // SAFETY: NULL or a C string, and NULL or a keymap.
    let (Some(name), keymap) = (unsafe { (c_bytes(name), handle(map)) }) else { return };
    with_editor(|editor| {
        editor.print_function(
            name,
            keymap.unwrap_or(editor.bindings.current),
            ListingStyle::new(readable != 0),
        )
    });
}

/// Prints the macros of the current keymap; with `readable`, as init-file lines.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_macro_dumper(readable: c_int) {
    run(async move |session| session.print_macros(ListingStyle::new(readable != 0)).await);
}

/// Prints the variables with their values; with `readable`, as init-file lines.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_variable_dumper(readable: c_int) {
    with_editor(|editor| editor.print_variables(ListingStyle::new(readable != 0)));
}
