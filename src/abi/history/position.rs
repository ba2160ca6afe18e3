//! Moving through the list, and searching it.
//!
//! Removing entries leaves `history_offset` as it was, perhaps past the end, as in GNU readline.

use super::{HIST_ENTRY, with_history};
use crate::history::{History, Towards};
use crate::sys::history::OwnedEntry;
use crate::sys::malloc::c_bytes;
use memchr::memmem;
use std::ffi::{c_char, c_int};

/// Where a search starts.
fn offset(history: &History) -> usize {
    history.variables.position.get().max(0) as usize
}

fn towards(direction: c_int) -> Towards {
    if direction < 0 { Towards::Older } else { Towards::Newer }
}

/// Moves to the position that `step` gives, if any, and returns the entry there.
fn entry_after(step: impl FnOnce(usize, usize) -> Option<usize>) -> *mut HIST_ENTRY {
    let moved = |history: &mut History| {
        let position = step(history.host_position(), history.len())?;
        history.set_host_position(position);
        history.entry(position).map(OwnedEntry::as_ptr)
    };
    with_history(moved).unwrap_or_default()
}

fn valid_position(history: &History, position: c_int) -> Option<usize> {
    // libedit has no position for the line being typed.
    let end = history.len() + usize::from(!history.is_libedit());
    usize::try_from(position).ok().filter(|&position| history.has_list() && position < end)
}

/// The current position, counted from 0.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn where_history() -> c_int {
    with_history(|history| match history.is_libedit() {
        true => history.host_position() as c_int,
        false => history.variables.position.get(),
    })
}

/// Sets the position. Returns 1, or 0 if it is out of range.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn history_set_pos(position: c_int) -> c_int {
    with_history(|history| {
        valid_position(history, position).map(|position| history.set_host_position(position))
    })
    .is_some()
    .into()
}

/// The entry at the current position, or NULL.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn current_history() -> *mut HIST_ENTRY {
    entry_after(|position, _| Some(position))
}

/// Moves to the next older entry and returns it, or returns NULL.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn previous_history() -> *mut HIST_ENTRY {
    entry_after(|position, _| position.checked_sub(1))
}

/// Moves to the next newer entry and returns it. NULL past the newest.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn next_history() -> *mut HIST_ENTRY {
    entry_after(|position, len| (position != len).then_some(position + 1))
}

/// # Safety
/// `text` is NULL or a C string.
unsafe fn search(
    text: *const c_char,
    find: impl FnOnce(&mut History, &[u8]) -> Option<usize>,
) -> c_int {
    // SAFETY: the caller's promise.
    let text = unsafe { c_bytes(text) }.filter(|text| !text.is_empty());
    with_history(|history| find(history, text?)?.try_into().ok()).unwrap_or(-1)
}

/// Moves to the nearest entry containing `text`, older ones if `direction` is negative.
/// Returns where in its line the text is, or -1.
///
/// # Safety
/// `text` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn history_search(text: *const c_char, direction: c_int) -> c_int {
    let find = |history: &mut History, text: &[u8]| {
        let index = history.find(text, offset(history), towards(direction))?;
        history.set_host_position(index);
        match towards(direction) {
            Towards::Older => memmem::rfind(history.line(index)?, text),
            Towards::Newer => memmem::find(history.line(index)?, text),
        }
    };
    // SAFETY: `text` is NULL or a C string.
    unsafe { search(text, find) }
}

/// As `history_search`, for an entry that starts with `text`. Returns 0, or -1.
///
/// # Safety
/// `text` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn history_search_prefix(
    text: *const c_char,
    direction: c_int,
) -> c_int {
    let find = |history: &mut History, text: &[u8]| {
        history.set_host_position(history.find_prefix(
            text,
            offset(history),
            towards(direction),
        )?);
        Some(0)
    };
    // SAFETY: `text` is NULL or a C string.
    unsafe { search(text, find) }
}

/// The index of the entry nearest to `position` that contains `text`, or -1. Does not move.
///
/// # Safety
/// `text` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn history_search_pos(
    text: *const c_char,
    direction: c_int,
    position: c_int,
) -> c_int {
    let find = |history: &mut History, text: &[u8]| {
        history.find(
            text,
            valid_position(history, position).unwrap_or(offset(history)),
            towards(direction),
        )
    };
    // SAFETY: `text` is NULL or a C string.
    unsafe { search(text, find) }
}
