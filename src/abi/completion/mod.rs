//! Completion.

pub mod variables;

pub use variables::VARS;

use super::runtime::{run, run_for, try_editor, with_editor};
use super::types::*;
use crate::commands::complete::{Mode, complete_word, files, gather, list};
use crate::complete::Completion;
use crate::complete::word::Syntax;
use crate::session::{Abort, Session, Status};
use crate::sys::completion::matches::{Matches, sort_raw};
use crate::sys::malloc::{MallocText, c_bytes};
use std::ffi::{c_char, c_int};
use std::ptr::null_mut;

/// Completes the word before point. `what_to_do` is TAB to complete, `?` to list, `*` to insert
/// every match, `!` to complete and list, or `@` to list only if completing adds nothing.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_complete_internal(what_to_do: c_int) -> c_int {
    run_for(async move |session| {
        if let Some(mode) = Mode::from_code(what_to_do) {
            let outcome = complete_word(session, mode).await;
            return outcome.inspect_err(|_| session.editor().reset_after_abort());
        }
        let mut editor = session.editor();
        editor.report(format!("bad value {what_to_do} for what_to_do in rl_complete").as_bytes());
        editor.on_new_line();
        crate::commands::refuse(&mut editor)
    })
    .unwrap_or(Status::Failed)
    .into()
}

/// The argument for `rl_complete_internal` that makes `command` behave as `rl_complete` does.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_completion_mode(command: rl_command_func_t) -> c_int {
    let address = |function: rl_command_func_t| function.map(|function| function as usize);
    let mode = try_editor(|editor| {
        Mode::usual(editor, address(editor.vars.last_function.get()) == address(command))
    });
    mode.unwrap_or(Mode::Complete) as c_int
}

/// Calls `generator` until it gives NULL. Returns NULL for no match, else a NULL-terminated array:
/// the only match, or the common prefix followed by each. The caller frees it and its strings.
///
/// # Safety
/// `text` is NULL or a C string. `generator` returns NULL or a string from `malloc`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_completion_matches(
    text: *const c_char,
    generator: rl_compentry_func_t,
) -> *mut *mut c_char {
    let Some(generator) = generator else { return null_mut() };
    // SAFETY: NULL or a C string.
    let text = unsafe { c_bytes(text) }.unwrap_or_default().to_vec();
    run(async move |session| {
        Ok(gather::generate(session, generator, &text).await?.map_or(null_mut(), Matches::into_raw))
    })
}

/// One call of an exported generator. The first, with `state` 0, fills `queue` with what `find`
/// finds; each returns the next name from it.
///
/// # Safety
/// `text` is NULL or a C string.
unsafe fn next_name(
    text: *const c_char,
    state: c_int,
    queue: fn(&mut Completion) -> &mut Vec<Vec<u8>>,
    find: impl AsyncFnOnce(&Session, &[u8]) -> Result<Vec<Vec<u8>>, Abort> + 'static,
) -> *mut c_char {
    if state == 0 {
        // SAFETY: the caller's promise.
        let text = unsafe { c_bytes(text) }.unwrap_or_default().to_vec();
        run(async move |session| {
            queue(&mut session.editor().completion).clear();
            let names = find(session, &text).await?;
            *queue(&mut session.editor().completion) = names.into_iter().rev().collect();
            Ok(())
        });
    }
    let name = with_editor(|editor| queue(&mut editor.completion).pop());
    name.map_or(null_mut(), |name| MallocText::new(&name).into_raw())
}

/// A generator of the file names that start with `text`. `state` is 0 for the first.
///
/// # Safety
/// `text` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_filename_completion_function(
    text: *const c_char,
    state: c_int,
) -> *mut c_char {
    let find =
        async |session: &Session, text: &[u8]| files::matching(session, Syntax::Host, text).await;
    // SAFETY: the caller's promise.
    unsafe { next_name(text, state, |completion| &mut completion.queued_files, find) }
}

/// A generator of the user names that start with `text`, which may have a `~` first.
///
/// # Safety
/// `text` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_username_completion_function(
    text: *const c_char,
    state: c_int,
) -> *mut c_char {
    // SAFETY: the caller's promise.
    unsafe { next_name(text, state, |completion| &mut completion.queued_users, files::users) }
}

/// Prints in columns the `count` strings after `matches[0]`, of which the widest takes `widest` cells.
///
/// # Safety
/// `matches` is NULL, or a writable array of C strings that reaches `matches[count]` or ends
/// earlier with NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_display_match_list(
    matches: *mut *mut c_char,
    count: c_int,
    widest: c_int,
) {
    if matches.is_null() {
        return;
    }
    // SAFETY: the array holds C strings up to `count` or a NULL, whichever comes first.
    let copy = unsafe {
        let present = |&index: &usize| !matches.add(index).read().is_null();
        let count = (1..=count.max(0) as usize).take_while(present).count();
        if !VARS.drop_duplicates.is_on() && VARS.sort.is_on() {
            sort_raw(matches.add(1), count);
        }
        let text = |index| MallocText::new(c_bytes(matches.add(index).read()).unwrap_or_default());
        Matches { candidates: (1..=count).map(text).collect(), ..Matches::single(text(0)) }
    };
    run(async move |session| {
        list::print_columns(session, Syntax::Host, &copy, widest.max(0) as usize).await
    });
}

/// Reads `LS_COLORS` again.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_reparse_colors() {
    with_editor(list::read_colors);
}

/// A `qsort` comparison of two strings in the order of the locale.
///
/// # Safety
/// Each argument is NULL, or points to NULL or to a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn _rl_qsort_string_compare(
    first: *mut *mut c_char,
    second: *mut *mut c_char,
) -> c_int {
    // SAFETY: each is NULL, or points to NULL or a C string.
    unsafe {
        let text = |at: *mut *mut c_char| match at.as_ref() {
            Some(text) if !text.is_null() => text.cast_const(),
            _ => c"".as_ptr(),
        };
        libc::strcoll(text(first), text(second))
    }
}

/// The old name of `rl_completion_matches`.
///
/// # Safety
/// `text` is NULL or a C string. `generator` returns NULL or a string from `malloc`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn completion_matches(
    text: *mut c_char,
    generator: rl_compentry_func_t,
) -> *mut *mut c_char {
    // SAFETY: the same arguments.
    unsafe { rl_completion_matches(text, generator) }
}

/// The old name of `rl_filename_completion_function`.
///
/// # Safety
/// `text` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn filename_completion_function(
    text: *const c_char,
    state: c_int,
) -> *mut c_char {
    // SAFETY: the same arguments.
    unsafe { rl_filename_completion_function(text, state) }
}

/// The old name of `rl_username_completion_function`.
///
/// # Safety
/// `text` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn username_completion_function(
    text: *const c_char,
    state: c_int,
) -> *mut c_char {
    // SAFETY: the same arguments.
    unsafe { rl_username_completion_function(text, state) }
}
