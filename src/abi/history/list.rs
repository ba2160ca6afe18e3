//! Adding, removing and looking at entries.

use super::{HIST_ENTRY, HISTORY_STATE, VARS, histdata_t, with_history, with_journal};
use crate::abi::runtime::peek_history;
use crate::editor::Editor;
use crate::history::History;
use crate::sys::history::{EntryArray, OwnedEntry};
use crate::sys::linkage::is_built_for_libedit;
use crate::sys::malloc::{MallocText, allocate, c_bytes};
use libc::time_t;
use std::ffi::{c_char, c_int};
use std::ptr::null_mut;

/// Begins a session with the history: the position goes past the newest entry.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn using_history() {
    with_history(|history| history.set_host_position(history.len()));
}

/// Describes the list in a new block, which the caller frees. The entries are not copied.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn history_get_history_state() -> *mut HISTORY_STATE {
    if is_built_for_libedit() {
        let block = allocate::<c_int>(size_of::<c_int>());
        // SAFETY: libedit's state is the length alone, and the block has that size.
        unsafe { block.write(with_history(|history| history.variables.length.get())) };
        return block.as_ptr().cast();
    }
    let none = HISTORY_STATE { entries: null_mut(), offset: 0, length: 0, size: 0, flags: 0 };
    let state = with_history(|history| Some(history.state())).unwrap_or(none);
    let block = allocate::<HISTORY_STATE>(size_of::<HISTORY_STATE>());
    // SAFETY: the block has the size of a state.
    unsafe { block.write(state) };
    block.as_ptr()
}

/// Switches to the list in `state`. The present list is not freed.
///
/// # Safety
/// `state` is NULL or valid. Its array and its `length` entries are `malloc` blocks, which become
/// the library's.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn history_set_history_state(state: *mut HISTORY_STATE) {
    // SAFETY: `state` is NULL or valid.
    let Some(state) = (unsafe { state.as_ref() }) else { return };
    let [len, capacity] = [state.length, state.size].map(|count| count.max(0) as usize);
    // SAFETY: the host hands over the array, which has `length` entries.
    let adopt = || unsafe { EntryArray::adopt(state.entries, len, capacity) };
    with_history(|history| history.restore(state, adopt));
}

/// Adds a copy of `line` as the newest entry.
///
/// # Safety
/// `line` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn add_history(line: *const c_char) {
    // SAFETY: `line` is NULL or a C string. It may be an entry's, which `add` allows for.
    if let Some(line) = unsafe { c_bytes(line) } {
        with_journal(|editor| editor.add_history(line));
    }
}

/// Gives the newest entry a copy of `timestamp`.
///
/// # Safety
/// `timestamp` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn add_history_time(timestamp: *const c_char) {
    // SAFETY: `timestamp` is NULL or a C string.
    if let Some(timestamp) = unsafe { c_bytes(timestamp) } {
        with_history(|history| history.stamp_newest(timestamp));
    }
}

fn take(first: c_int, last: c_int) -> Option<Vec<OwnedEntry>> {
    let range = usize::try_from(first).ok()?..usize::try_from(last).ok()? + 1;
    with_journal(|editor| editor.remove_history(range))
}

/// Takes out the entry at an index, counted from 0, for the caller to free. NULL if there is none.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn remove_history(index: c_int) -> *mut HIST_ENTRY {
    take(index, index).and_then(|mut taken| taken.pop()).map_or(null_mut(), OwnedEntry::into_raw)
}

/// Takes out the entries from `first` to `last`, as a NULL-terminated array for the caller to free.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn remove_history_range(first: c_int, last: c_int) -> *mut *mut HIST_ENTRY {
    let Some(taken) = take(first, last) else { return null_mut() };
    let array = allocate::<*mut HIST_ENTRY>((taken.len() + 1) * size_of::<*mut HIST_ENTRY>());
    for (index, entry) in
        taken.into_iter().map(OwnedEntry::into_raw).chain([null_mut()]).enumerate()
    {
        // SAFETY: the array has room for the entries and the NULL.
        unsafe { array.add(index).write(entry) };
    }
    array.as_ptr()
}

/// A new entry, in no list, with a copy of `line`. It takes over the `malloc` block `timestamp`.
///
/// # Safety
/// Each is NULL or a C string, and the caller does not free `timestamp`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn alloc_history_entry(
    line: *mut c_char,
    timestamp: *mut c_char,
) -> *mut HIST_ENTRY {
    // SAFETY: each is NULL or a C string, and the timestamp is handed over.
    let (line, timestamp) = unsafe { (c_bytes(line), MallocText::adopt(timestamp)) };
    OwnedEntry::from_parts(line.map(MallocText::new), timestamp, null_mut()).into_raw()
}

/// A new entry with copies of this one's line and timestamp, and the same data.
///
/// # Safety
/// `entry` is NULL or a valid entry.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn copy_history_entry(entry: *mut HIST_ENTRY) -> *mut HIST_ENTRY {
    // SAFETY: `entry` is NULL or valid.
    let Some(entry) = (unsafe { entry.as_ref() }) else { return null_mut() };
    // SAFETY: each is NULL or a C string.
    let [line, timestamp] =
        [entry.line, entry.timestamp].map(|text| unsafe { c_bytes(text) }.map(MallocText::new));
    OwnedEntry::from_parts(line, timestamp, entry.data).into_raw()
}

/// Frees an entry that is in no list, and returns its data.
///
/// # Safety
/// `entry` is NULL or an entry made of `malloc` blocks, which nothing uses afterwards.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn free_history_entry(entry: *mut HIST_ENTRY) -> histdata_t {
    // SAFETY: the caller hands the entry over.
    unsafe { OwnedEntry::adopt(entry) }.map_or(null_mut(), |entry| entry.data())
}

/// Puts a new entry at an index, counted from 0, and returns the old one for the caller to free.
///
/// # Safety
/// `line` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn replace_history_entry(
    index: c_int,
    line: *const c_char,
    data: histdata_t,
) -> *mut HIST_ENTRY {
    // SAFETY: `line` is NULL or a C string.
    let line = unsafe { c_bytes(line) };
    with_journal(|editor| editor.replace_history(index.try_into().ok()?, line?, data))
        .map_or(null_mut(), OwnedEntry::into_raw)
}

/// Frees every entry, but not its data.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn clear_history() {
    with_journal(Editor::clear_history);
}

/// Keeps only the newest `limit` entries, now and from now on.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn stifle_history(limit: c_int) {
    // libedit ignores a negative limit.
    if limit >= 0 || !is_built_for_libedit() {
        with_history(|history| history.stifle(limit.max(0) as usize));
    }
}

/// Lifts the limit, and returns it: negated if it was not in force.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn unstifle_history() -> c_int {
    with_history(|history| {
        let (limit, was_stifled) = (history.variables.limit.get(), history.limit().is_some());
        history.unstifle();
        match was_stifled {
            true => limit,
            false if history.is_libedit() => c_int::MAX,
            false => limit.wrapping_neg(),
        }
    })
}

/// Nonzero if the list has a limit.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn history_is_stifled() -> c_int {
    with_history(|history| history.limit().is_some().into())
}

/// The list's own NULL-terminated array, oldest first. NULL if nothing has ever been added.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn history_list() -> *mut *mut HIST_ENTRY {
    with_history(History::array)
}

/// The entry with an event number, counted from `history_base`, or NULL.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn history_get(number: c_int) -> *mut HIST_ENTRY {
    #[cold]
    #[inline(never)]
    fn make(number: c_int) -> *mut HIST_ENTRY {
        with_history(|history| {
            history.entry(history.index_of_number(number)?).map(OwnedEntry::as_ptr)
        })
        .unwrap_or_default()
    }
    // Hosts call this for each of a million entries, and the lock would be most of the cost.
    peek_history(|history| {
        let index = i64::from(number) - i64::from(VARS.base.get());
        let entry = history.stored_entry(index.try_into().ok()?)?;
        (index < VARS.length.get().into()).then(|| entry.as_ptr())
    })
    .unwrap_or_else(|| make(number))
}

/// When the entry was made, or 0 if its timestamp does not say.
///
/// # Safety
/// `entry` is NULL or a valid entry.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn history_get_time(entry: *mut HIST_ENTRY) -> time_t {
    // SAFETY: `entry` is NULL or valid, and its timestamp is NULL or a C string.
    let timestamp = unsafe { entry.as_ref().and_then(|entry| c_bytes(entry.timestamp)) };
    timestamp
        .map_or(0, |timestamp| with_history(|history| history.time_of(entry, timestamp)) as time_t)
}

/// The length of all lines and timestamps together.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn history_total_bytes() -> c_int {
    with_history(|history| history.total_bytes().try_into().unwrap_or(c_int::MAX))
}
