//! Changing the line, undo, the mark and the kill ring.

use super::commands::{rl_backward_char, rl_forward_char};
use super::runtime::with_editor;
use super::types::undo_code;
use super::variables::{rl_mark, rl_point};
use crate::line::LONGEST_LINE;
use crate::sys::malloc::{MallocText, c_bytes};
use crate::sys::undo_list::Change;
use crate::text::Encoding;
use std::ffi::{c_char, c_int};

fn offset(value: c_int) -> usize {
    value.max(0) as usize
}

/// Inserts `text` at point, and adds its length to point. Returns that length.
///
/// # Safety
/// `text` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_insert_text(text: *const c_char) -> c_int {
    // SAFETY: `text` is NULL or a C string. It is copied because it may point into the line.
    let text = unsafe { c_bytes(text) }.unwrap_or_default().to_vec();
    // SAFETY: plain reads of variables that the caller may use as freely.
    let (point, mark) = unsafe { (rl_point, rl_mark) };
    let inserted = with_editor(|editor| {
        let before = editor.line.len();
        // A deletion can leave point beyond the end. In GNU readline a NUL then cuts the text off
        // from the line, as Ruby's tests insist. A line that the user is editing never gets one.
        let gap = offset(point).saturating_sub(before);
        let is_cut_off = !editor.is_editing && gap <= editor.line.changes.last_deleted_len();
        let gap = if is_cut_off { gap.min(text.len()) } else { 0 };
        editor.line.insert(&[&vec![0; gap], &text[..text.len() - gap]].concat());
        (editor.line.len() - before) as c_int
    });
    // SAFETY: as above.
    unsafe { (rl_point, rl_mark) = (point.max(0).saturating_add(inserted), mark) };
    inserted
}

/// Hosts adjust point themselves after deleting, even from beyond the end of the line.
fn keeping_point<R>(edit: impl FnOnce() -> R) -> R {
    // SAFETY: plain reads and writes of a variable that the caller may use as freely.
    unsafe {
        let point = rl_point;
        let result = edit();
        rl_point = point;
        result
    }
}

/// Deletes the text between two offsets, and leaves point as it is. Returns the text's length.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_delete_text(start: c_int, end: c_int) -> c_int {
    keeping_point(|| {
        with_editor(|editor| {
            let range = editor.line.span(offset(start), offset(end));
            editor.line.delete(range.clone());
            range.len() as c_int
        })
    })
}

/// A copy of the text between two offsets, for the caller to free.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_copy_text(start: c_int, end: c_int) -> *mut c_char {
    let text = with_editor(|editor| {
        editor.line.bytes()[editor.line.span(offset(start), offset(end))].to_vec()
    });
    MallocText::new(&text).into_raw()
}

/// Moves the text between two offsets to the kill ring.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_kill_text(start: c_int, end: c_int) -> c_int {
    keeping_point(|| with_editor(|editor| editor.kill(offset(start), offset(end))));
    0
}

/// Sets how many kills the ring keeps.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_set_retained_kills(count: c_int) -> c_int {
    with_editor(|editor| editor.kill_ring.set_capacity(offset(count)));
    0
}

/// Makes `text` the line, with no undo record. A nonzero `clear_undo` forgets the others too.
///
/// # Safety
/// `text` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_replace_line(text: *const c_char, clear_undo: c_int) {
    // SAFETY: `text` is NULL or a C string. It is copied because it may point into the line.
    let text = unsafe { c_bytes(text) }.unwrap_or_default().to_vec();
    with_editor(|editor| {
        editor.line.load(&text);
        if clear_undo != 0 {
            editor.line.take_changes();
        }
        // SAFETY: we hold the lock. Values that were out of range are otherwise left alone.
        unsafe { (rl_point, rl_mark) = (editor.line.point as c_int, editor.line.mark as c_int) };
    });
}

/// Makes `rl_line_buffer` large enough for a line of `len` bytes.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_extend_line_buffer(len: c_int) {
    with_editor(|editor| editor.line.buffer.reserve(offset(len).min(LONGEST_LINE)));
}

/// Records a change for undo. `text`, for `UNDO_DELETE`, must come from `malloc`, and is kept.
///
/// # Safety
/// `text` is NULL or a C string from `malloc`, and is not used afterwards.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_add_undo(
    what: undo_code,
    start: c_int,
    end: c_int,
    text: *mut c_char,
) {
    // SAFETY: the caller hands the string over.
    let text = unsafe { MallocText::adopt(text) };
    with_editor(|editor| editor.line.changes.push(Change::from_c(what, start, end, text)));
}

/// Forgets the line's changes.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_free_undo_list() {
    with_editor(|editor| drop(editor.line.take_changes()));
}

/// The old name of `rl_free_undo_list`.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn free_undo_list() {
    rl_free_undo_list();
}

/// Undoes the last change. Returns 0 if there was none.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_do_undo() -> c_int {
    with_editor(|editor| editor.undo()).into()
}

/// Starts a group of changes that are undone as one.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_begin_undo_group() -> c_int {
    with_editor(|editor| editor.line.begin_group());
    0
}

/// Ends the group that `rl_begin_undo_group` started.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_end_undo_group() -> c_int {
    with_editor(|editor| editor.line.end_group());
    0
}

/// Saves the text between two offsets for undo, before the caller overwrites it in place.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_modifying(start: c_int, end: c_int) -> c_int {
    with_editor(|editor| {
        let range = editor.line.span(offset(start), offset(end));
        let text = editor.line.bytes()[range.clone()].to_vec();
        let mark = editor.line.mark;
        editor.line.replace(range, &text);
        editor.line.mark = mark;
    });
    0
}

/// Shows the text between point and mark as selected.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_activate_mark() {
    with_editor(|editor| editor.activate_region());
}

/// Stops showing the region.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_deactivate_mark() {
    with_editor(|editor| editor.line.region_active = false);
}

/// Keeps the region active after the running command ends.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_keep_mark_active() {
    with_editor(|editor| editor.keep_region = true);
}

/// Nonzero while the region is active.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_mark_active_p() -> c_int {
    with_editor(|editor| editor.line.region_active).into()
}

/// Nonzero if the byte is a letter or a digit.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_alphabetic(byte: c_int) -> c_int {
    Encoding::SingleByte.is_alphanumeric(&[byte as u8]).into()
}

/// The old name of `rl_alphabetic`.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn alphabetic(byte: c_int) -> c_int {
    rl_alphabetic(byte)
}

/// The old name of `rl_forward_char`.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_forward(count: c_int, key: c_int) -> c_int {
    // Otherwise the optimiser gives both names one address, and hosts compare them.
    std::hint::black_box("rl_forward");
    rl_forward_char(count, key)
}

/// The old name of `rl_backward_char`.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_backward(count: c_int, key: c_int) -> c_int {
    std::hint::black_box("rl_backward");
    rl_backward_char(count, key)
}

/// The offset `count` characters after `start`. With nonzero `flags`, accents go with their letter.
///
/// # Safety
/// `text` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn _rl_find_next_mbchar(
    text: *mut c_char,
    start: c_int,
    count: c_int,
    flags: c_int,
) -> c_int {
    // SAFETY: `text` is NULL or a C string.
    let text = unsafe { c_bytes(text) }.unwrap_or_default();
    let encoding = Encoding::of_locale();
    let next = |at: usize| match flags {
        0 => (at + encoding.decode(text.get(at..).unwrap_or_default()).len).min(text.len()),
        _ => encoding.next_boundary(text, at),
    };
    (0..offset(count).min(text.len())).fold(offset(start), |at, _| next(at)) as c_int
}
