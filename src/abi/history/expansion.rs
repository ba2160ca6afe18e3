//! History expansion, and the words of a line.

use super::{VARS, with_history};
use crate::abi::runtime::run_for;
use crate::history::History;
use crate::history::expand::Expanded;
use crate::history::tokens::WordIndex;
use crate::session::history_expansion::expand_line;
use crate::sys::linkage::is_built_for_libedit;
use crate::sys::malloc::{MallocText, c_bytes, text_array};
use std::ffi::{c_char, c_int};
use std::ptr::null_mut;

const PRINT_ONLY: c_int = 2;

fn for_host(expanded: Expanded) -> (c_int, *mut c_char) {
    let (status, text) = match expanded {
        Expanded::Failed(message) => (-1, message),
        Expanded::Unchanged(line) => (0, line),
        Expanded::Changed(line) => (1, line),
        Expanded::PrintOnly(line) => (PRINT_ONLY, line),
    };
    (status, MallocText::new(&text).into_raw())
}

/// Expands `line` into a new string at `output`. Returns 0 if nothing changed, 1 if something did,
/// 2 if the result is only to be shown, and -1 if the string is an error message.
///
/// # Safety
/// `line` is NULL or a C string, and `output` is NULL or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn history_expand(
    line: *mut c_char,
    output: *mut *mut c_char,
) -> c_int {
    if output.is_null() {
        return 0;
    }
    // SAFETY: `line` is NULL or a C string.
    let line = unsafe { c_bytes(line) }.unwrap_or_default().to_vec();
    if is_built_for_libedit() {
        // libedit looks for an event from the newest entry, wherever editing has left off.
        with_history(History::rewind);
    }
    let result = match VARS.inhibit_hook.get() {
        None => with_history(move |history| Some(for_host(history.expand(&line)))),
        Some(_) => {
            run_for(async move |session| expand_line(session, &line).await.map(for_host)).ok()
        }
    };
    // gawk frees the string whatever the status, so there always is one.
    let (status, text) = result
        .unwrap_or_else(|| for_host(Expanded::Failed(b"history expansion interrupted".to_vec())));
    if status == PRINT_ONLY && is_built_for_libedit() {
        // SAFETY: `text` is a C string. libedit adds it, so its programs do not.
        unsafe { super::list::add_history(text) };
    }
    // SAFETY: `output` is valid.
    unsafe { output.write(text) };
    status
}

/// The line, still the list's, of the event at `text[*index]`, or NULL. `*index` moves past the
/// event, which the character `quote` can end.
///
/// # Safety
/// `text` is NULL or a C string, and `index` is NULL or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn get_history_event(
    text: *const c_char,
    index: *mut c_int,
    quote: c_int,
) -> *mut c_char {
    // SAFETY: each is NULL or valid.
    let (Some(text), Some(index)) = (unsafe { (c_bytes(text), index.as_mut()) }) else {
        return null_mut();
    };
    let entry = with_history(|history| {
        let syntax = history.syntax();
        let at = usize::try_from(*index).ok().filter(|&at| text.get(at) == Some(&syntax.event))?;
        let (found, end) = history.find_event(text, at, quote as u8, &syntax);
        *index = end as c_int;
        Some(history.entry(found?)?.as_ptr())
    });
    // SAFETY: the entry is in the list.
    entry.map_or(null_mut(), |entry| unsafe { (*entry).line })
}

/// The words of `line`, as a new NULL-terminated array of new strings. NULL if it has none.
///
/// # Safety
/// `line` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn history_tokenize(line: *const c_char) -> *mut *mut c_char {
    // SAFETY: `line` is NULL or a C string.
    let line = unsafe { c_bytes(line) }.unwrap_or_default();
    let words = with_history(|history| history.words(line));
    if words.is_empty() { null_mut() } else { text_array(words.into_iter().map(MallocText::new)) }
}

/// A new string with the words of `line` from `first` to `last`, or NULL. `'$'` means the last
/// word, and -1 the one before it.
///
/// # Safety
/// `line` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn history_arg_extract(
    first: c_int,
    last: c_int,
    line: *const c_char,
) -> *mut c_char {
    // SAFETY: `line` is NULL or a C string.
    let line = unsafe { c_bytes(line) }.unwrap_or_default();
    let words = with_history(|history| {
        history.tokenizer().extract(line, WordIndex::from_c(first), WordIndex::from_c(last))
    });
    words.map_or(null_mut(), |words| MallocText::new(&words).into_raw())
}
