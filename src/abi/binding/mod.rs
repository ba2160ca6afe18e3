//! Keymaps, bindings, settings and the init file.

use super::commands::addresses::{ADDRESSES, address_of};
use crate::editor::bindings::BindingVars;
use crate::editor::settings::SettingVars;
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

#[unsafe(no_mangle)]
pub static mut emacs_standard_keymap: [Entry; SLOTS] = {
    let mut entries = filled(defaults::EMACS);
    entries[0x18] = Entry::prefix((&raw mut emacs_ctlx_keymap).cast());
    entries[0x1b] = Entry::prefix((&raw mut emacs_meta_keymap).cast());
    entries
};
#[unsafe(no_mangle)]
pub static mut emacs_meta_keymap: [Entry; SLOTS] = filled(defaults::EMACS_META);
#[unsafe(no_mangle)]
pub static mut emacs_ctlx_keymap: [Entry; SLOTS] = filled(defaults::EMACS_CTLX);
#[unsafe(no_mangle)]
pub static mut vi_insertion_keymap: [Entry; SLOTS] = filled(defaults::VI_INSERT);
#[unsafe(no_mangle)]
pub static mut vi_movement_keymap: [Entry; SLOTS] = filled(defaults::VI_COMMAND);

// SAFETY: each is a static array of `SLOTS` entries.
pub static VARS: BindingVars = unsafe {
    BindingVars {
        emacs: Keymap::from_ptr((&raw mut emacs_standard_keymap).cast()).unwrap(),
        emacs_meta: Keymap::from_ptr((&raw mut emacs_meta_keymap).cast()).unwrap(),
        emacs_ctlx: Keymap::from_ptr((&raw mut emacs_ctlx_keymap).cast()).unwrap(),
        vi_insert: Keymap::from_ptr((&raw mut vi_insertion_keymap).cast()).unwrap(),
        vi_command: Keymap::from_ptr((&raw mut vi_movement_keymap).cast()).unwrap(),
        addresses: &ADDRESSES,
    }
};

/// The `blink-matching-paren` setting.
#[unsafe(no_mangle)]
pub static mut rl_blink_matching_paren: c_int = 0;
/// The `byte-oriented` setting.
#[unsafe(no_mangle)]
pub static mut rl_byte_oriented: c_int = 0;
/// The `completion-prefix-display-length` setting.
#[unsafe(no_mangle)]
pub static mut _rl_completion_prefix_display_length: c_int = 0;
/// The `completion-query-items` setting.
#[unsafe(no_mangle)]
pub static mut rl_completion_query_items: c_int = 100;
/// The `disable-completion` setting.
#[unsafe(no_mangle)]
pub static mut rl_inhibit_completion: c_int = 0;
/// The `expand-tilde` setting.
#[unsafe(no_mangle)]
pub static mut rl_complete_with_tilde_expansion: c_int = 0;
/// The `horizontal-scroll-mode` setting.
#[unsafe(no_mangle)]
pub static mut _rl_horizontal_scroll_mode: c_int = 0;
/// The `mark-directories` setting.
#[unsafe(no_mangle)]
pub static mut _rl_complete_mark_directories: c_int = 1;
/// The `mark-modified-lines` setting.
#[unsafe(no_mangle)]
pub static mut _rl_mark_modified_lines: c_int = 0;
/// The `print-completions-horizontally` setting.
#[unsafe(no_mangle)]
pub static mut _rl_print_completions_horizontally: c_int = 0;
/// The `visible-stats` setting.
#[unsafe(no_mangle)]
pub static mut rl_visible_stats: c_int = 0;

// SAFETY: each is a static.
pub static SETTING_VARS: SettingVars = unsafe {
    SettingVars {
        blink_matching_paren: Var::exported(&raw mut rl_blink_matching_paren),
        byte_oriented: Var::exported(&raw mut rl_byte_oriented),
        completion_prefix_display_length: Var::exported(
            &raw mut _rl_completion_prefix_display_length,
        ),
        completion_query_items: Var::exported(&raw mut rl_completion_query_items),
        disable_completion: Var::exported(&raw mut rl_inhibit_completion),
        expand_tilde: Var::exported(&raw mut rl_complete_with_tilde_expansion),
        horizontal_scroll_mode: Var::exported(&raw mut _rl_horizontal_scroll_mode),
        mark_directories: Var::exported(&raw mut _rl_complete_mark_directories),
        mark_modified_lines: Var::exported(&raw mut _rl_mark_modified_lines),
        print_completions_horizontally: Var::exported(&raw mut _rl_print_completions_horizontally),
        visible_stats: Var::exported(&raw mut rl_visible_stats),
    }
};
