//! Extensions for modern editing.

use crate::abi::runtime::{run, with_editor};
use crate::programs::Blocks;
use crate::sys::malloc::c_bytes;
use crate::sys::modern::LineHook;
use std::ffi::{c_char, c_int, c_void};

/// Colours `line` by calling `oxline_highlight` for each of its parts.
pub type oxline_highlighter_t =
    Option<unsafe extern "C-unwind" fn(line: *const c_char, data: *mut c_void)>;

/// Returns the text to suggest after `line` in a `malloc` block, or NULL to leave it to the history.
pub type oxline_suggester_t =
    Option<unsafe extern "C-unwind" fn(line: *const c_char, data: *mut c_void) -> *mut c_char>;

/// Returns non-zero if Enter should accept `text`, and zero if it should start another line.
pub type oxline_block_test_t =
    Option<unsafe extern "C-unwind" fn(text: *const c_char, data: *mut c_void) -> c_int>;

/// Has `highlighter` colour the line in place of the built-in languages. NULL removes it.
///
/// # Safety
/// `highlighter` is NULL, or can be called with any C string and `data` until it is removed.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn oxline_set_highlighter(
    highlighter: oxline_highlighter_t,
    data: *mut c_void,
) {
    // SAFETY: the type is the host's promise.
    let hook = highlighter.map(|function| unsafe { LineHook::new(function, data) });
    with_editor(|editor| (editor.modern.highlighter, editor.modern.host_spans) = (hook, None));
}

/// From a highlighter, gives the bytes from `start` up to `end` a style such as "keyword" or "bold red". Returns 0, or -1 for a bad range or style.
///
/// # Safety
/// `style` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn oxline_highlight(
    start: c_int,
    end: c_int,
    style: *const c_char,
) -> c_int {
    // SAFETY: the host passes NULL or a C string.
    let style = unsafe { c_bytes(style) }.filter(|_| (0..=end).contains(&start));
    let range = start as usize..end as usize;
    let added = style.is_some_and(|style| with_editor(|editor| editor.add_host_span(range, style)));
    if added { 0 } else { -1 }
}

/// Has `suggester` asked before the history is. NULL removes it.
///
/// # Safety
/// `suggester` is NULL, or can be called with any C string and `data` until it is removed. It
/// returns NULL or a string from `malloc`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn oxline_set_suggester(
    suggester: oxline_suggester_t,
    data: *mut c_void,
) {
    // SAFETY: the type is the host's promise.
    let hook = suggester.map(|function| unsafe { LineHook::new(function, data) });
    with_editor(|editor| (editor.modern.suggester, editor.modern.host_suggestion) = (hook, None));
}

/// Has `test` decide whether Enter ends the text. NULL removes it.
///
/// # Safety
/// `test` is NULL, or can be called with any C string and `data` until it is removed.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn oxline_set_block_test(
    test: oxline_block_test_t,
    data: *mut c_void,
) {
    // SAFETY: the type is the host's promise.
    let hook = test.map(|function| unsafe { LineHook::new(function, data) });
    with_editor(|editor| editor.modern.block_test = hook);
}

/// Says how text of several lines is returned: whole with non-zero, a line for each call with zero.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn oxline_take_blocks_whole(whole: c_int) {
    let way = if whole == 0 { Blocks::Lines } else { Blocks::Whole };
    with_editor(|editor| editor.host.asked_for = Some(way));
}

/// Prints `text` on rows of its own above the line being edited. Any thread may call it.
///
/// # Safety
/// `text` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn oxline_print_above(text: *const c_char) {
    // SAFETY: the host passes NULL or a C string.
    let Some(text) = (unsafe { c_bytes(text) }) else { return };
    let newline: &[u8] = if text.ends_with(b"\n") { b"" } else { b"\n" };
    if with_editor(|editor| editor.print_notice(&[text, newline].concat())) {
        run(async |session| session.redisplay().await);
    }
}
