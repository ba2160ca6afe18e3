//! The init file and its variables.

use crate::abi::runtime::{try_editor, with_editor};
use crate::editor::settings::SettingVars;
use crate::editor::settings::variables::Variable;
use crate::inputrc::Cause;
use crate::sys::malloc::{MallocText, c_bytes};
use crate::sys::var::Var;
use std::ffi::{c_char, c_int};
use std::ptr;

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

/// Applies one line of an init file. Returns 0, or 1 if the line is malformed.
///
/// # Safety
/// `line` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_parse_and_bind(line: *mut c_char) -> c_int {
    // SAFETY: NULL or a C string.
    let line = unsafe { c_bytes(line) };
    let applied = line.is_some_and(|line| with_editor(|editor| editor.apply_host_line(line)));
    (!applied).into()
}

/// Reads an init file; with NULL, the one read last or else the user's. Returns 0 or an `errno`.
///
/// # Safety
/// `filename` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_read_init_file(filename: *const c_char) -> c_int {
    // SAFETY: NULL or a C string.
    let name = unsafe { c_bytes(filename) };
    let errno = match try_editor(|editor| editor.read_init_file(name)) {
        Some(Ok(())) => return 0,
        Some(Err(error)) => error.raw_os_error().unwrap_or(libc::EINVAL),
        None => libc::EAGAIN,
    };
    // SAFETY: this thread's `errno`.
    unsafe { *libc::__errno_location() = errno };
    errno
}

/// Sets a variable as `set` does. Returns 1 if it refuses the value, and otherwise 0.
///
/// # Safety
/// `name` and `value` are NULL or C strings.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_variable_bind(
    name: *const c_char,
    value: *const c_char,
) -> c_int {
    // SAFETY: each is NULL or a C string.
    let (Some(name), value) = (unsafe { (c_bytes(name), c_bytes(value)) }) else { return 1 };
    with_editor(|editor| {
        let variable = Variable::named(name).ok_or_else(|| Cause::UnknownVariable(name.into()));
        let assign = |variable: &Variable| {
            editor.set_for_host(name, |editor| match value {
                Some(value) => variable.assign(editor, value),
                None => variable.assign_nothing(editor),
            })
        };
        match variable.and_then(assign) {
            Err(cause) if !cause.is_quiet() => {
                editor.report(cause.to_string().as_bytes());
                (!matches!(cause, Cause::UnknownVariable(_))).into()
            }
            _ => 0,
        }
    })
}

/// A variable's value as text, or NULL if it has none. The caller must not free or change it.
///
/// # Safety
/// `name` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_variable_value(name: *const c_char) -> *mut c_char {
    // SAFETY: NULL or a C string.
    let variable = unsafe { c_bytes(name) }.and_then(Variable::named);
    let text = variable.and_then(|variable| {
        with_editor(|editor| editor.lend_value(variable).map(MallocText::as_ptr))
    });
    text.unwrap_or(ptr::null_mut())
}
