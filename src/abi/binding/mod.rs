//! Keymaps, bindings, settings and the init file.

pub mod bind;
pub mod keymaps;
pub mod listing;
pub mod names;
pub mod settings;

pub use settings::SETTING_VARS;

use super::commands::{ADDRESSES, address_of};
use crate::editor::bindings::BindingVars;
use crate::keymap::defaults::{self, Keys};
use crate::sys::keymap::{Entry, Keymap, SLOTS};
use crate::sys::var::Var;
use std::ffi::c_int;

const fn filled(keys: Keys) -> [Entry; SLOTS] {
    let mut entries = [Entry::UNBOUND; SLOTS];
    let mut index = 0;
    while index < keys.len() {
        let (first, last, command) = keys[index];
        let mut key = first as usize;
        while key <= last as usize {
            entries[key] = Entry::function(address_of(command));
            key += 1;
        }
        index += 1;
    }
    entries
}

/// The first keys of emacs mode.
#[unsafe(no_mangle)]
pub static mut emacs_standard_keymap: [Entry; SLOTS] = {
    let mut entries = filled(defaults::EMACS);
    // SAFETY: each is a static array of `SLOTS` entries.
    unsafe {
        entries[0x18] =
            Entry::prefix(Keymap::from_ptr((&raw mut emacs_ctlx_keymap).cast()).unwrap());
        entries[0x1b] =
            Entry::prefix(Keymap::from_ptr((&raw mut emacs_meta_keymap).cast()).unwrap());
    }
    entries
};
/// The keys after Escape in emacs mode.
#[unsafe(no_mangle)]
pub static mut emacs_meta_keymap: [Entry; SLOTS] = filled(defaults::EMACS_META);
/// The keys after Control-X in emacs mode.
#[unsafe(no_mangle)]
pub static mut emacs_ctlx_keymap: [Entry; SLOTS] = filled(defaults::EMACS_CTLX);
/// The keys of vi's insert mode.
#[unsafe(no_mangle)]
pub static mut vi_insertion_keymap: [Entry; SLOTS] = filled(defaults::VI_INSERT);
/// The keys of vi's command mode.
#[unsafe(no_mangle)]
pub static mut vi_movement_keymap: [Entry; SLOTS] = filled(defaults::VI_COMMAND);

/// What a prefix does by itself once it has been unbound: nothing.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn _rl_null_function(_count: c_int, _key: c_int) -> c_int {
    0
}

// SAFETY: each is a static, and each keymap is an array of `SLOTS` entries.
pub static VARS: BindingVars = unsafe {
    BindingVars {
        emacs: Keymap::from_ptr((&raw mut emacs_standard_keymap).cast()).unwrap(),
        emacs_meta: Keymap::from_ptr((&raw mut emacs_meta_keymap).cast()).unwrap(),
        emacs_ctlx: Keymap::from_ptr((&raw mut emacs_ctlx_keymap).cast()).unwrap(),
        vi_insert: Keymap::from_ptr((&raw mut vi_insertion_keymap).cast()).unwrap(),
        vi_command: Keymap::from_ptr((&raw mut vi_movement_keymap).cast()).unwrap(),
        addresses: &ADDRESSES,
        nothing: _rl_null_function,
        last_bound: Var::exported(&raw mut bind::rl_binding_keymap),
        names: Var::exported(&raw mut names::funmap),
        built_in_names: Var::exported(&raw mut names::funmap_program_specific_entry_start),
        macro_printer: Var::exported(&raw mut listing::rl_macro_display_hook),
    }
};

/// The handle on a host's keymap, or `None` for NULL.
///
/// # Safety
/// `keymap` is NULL or a keymap.
unsafe fn handle(keymap: super::types::Keymap) -> Option<Keymap> {
    // SAFETY: the caller's promise.
    unsafe { Keymap::from_ptr(keymap) }
}
