//! The variables of the history library.

use crate::abi::types::rl_linebuf_func_t;
use crate::history::HistoryVars;
use crate::history::tokens::DEFAULT_DELIMITERS;
use crate::sys::var::Var;
use std::ffi::{c_char, c_int};
use std::ptr::null_mut;

/// The event number of the oldest entry.
#[unsafe(no_mangle)]
pub static mut history_base: c_int = 1;

/// The number of entries.
#[unsafe(no_mangle)]
pub static mut history_length: c_int = 0;

/// The limit given to `stifle_history`.
#[unsafe(no_mangle)]
pub static mut history_max_entries: c_int = 0;

/// An old name for `history_max_entries`.
#[unsafe(no_mangle)]
pub static mut max_input_history: c_int = 0;

/// The current position, as `where_history` returns it.
#[unsafe(no_mangle)]
pub static mut history_offset: c_int = 0;

/// The line that the last read of a history file stopped at, not counting timestamps.
#[unsafe(no_mangle)]
pub static mut history_lines_read_from_file: c_int = 0;

/// How many entries the last write or append saved, or how many lines truncation left.
#[unsafe(no_mangle)]
pub static mut history_lines_written_to_file: c_int = 0;

/// Nonzero to save timestamps. They start with `history_comment_char`, so set that too.
#[unsafe(no_mangle)]
pub static mut history_write_timestamps: c_int = 0;

/// Nonzero to read all the lines between two timestamps as one entry.
#[unsafe(no_mangle)]
pub static mut history_multiline_entries: c_int = 0;

/// The version of the history file format.
#[unsafe(no_mangle)]
pub static mut history_file_version: c_int = 1;

/// The character that starts an event, or 0 to expand nothing.
#[unsafe(no_mangle)]
pub static mut history_expansion_char: c_char = b'!' as c_char;

/// The character that starts a quick substitution at the beginning of a line.
#[unsafe(no_mangle)]
pub static mut history_subst_char: c_char = b'^' as c_char;

/// The character that starts a comment or a timestamp, or 0.
#[unsafe(no_mangle)]
pub static mut history_comment_char: c_char = 0;

/// The characters that separate words.
#[unsafe(no_mangle)]
pub static mut history_word_delimiters: *mut c_char = DEFAULT_DELIMITERS.as_ptr().cast_mut();

/// Before one of these, `!` starts no event.
#[unsafe(no_mangle)]
pub static mut history_no_expand_chars: *mut c_char = c" \t\n\r=".as_ptr().cast_mut();

/// More characters that end `!string`, or NULL.
#[unsafe(no_mangle)]
pub static mut history_search_delimiter_chars: *mut c_char = null_mut();

/// Nonzero to expand nothing inside single quotes.
#[unsafe(no_mangle)]
pub static mut history_quotes_inhibit_expansion: c_int = 0;

/// The quote that is open where the line to expand begins, or 0.
#[unsafe(no_mangle)]
pub static mut history_quoting_state: c_int = 0;

/// Given a line and the index of a `!` in it, returns nonzero to leave that one alone.
#[unsafe(no_mangle)]
pub static mut history_inhibit_expansion_function: rl_linebuf_func_t = None;

// SAFETY: each is a static of the handle's type.
pub static VARS: HistoryVars = unsafe {
    HistoryVars {
        base: Var::exported(&raw mut history_base),
        length: Var::exported(&raw mut history_length),
        limit: Var::exported(&raw mut history_max_entries),
        old_name_of_limit: Var::exported(&raw mut max_input_history),
        position: Var::exported(&raw mut history_offset),
        lines_read: Var::exported(&raw mut history_lines_read_from_file),
        lines_written: Var::exported(&raw mut history_lines_written_to_file),
        write_timestamps: Var::exported(&raw mut history_write_timestamps),
        multiline_entries: Var::exported(&raw mut history_multiline_entries),
        event_character: Var::exported(&raw mut history_expansion_char),
        substitution_character: Var::exported(&raw mut history_subst_char),
        comment_character: Var::exported(&raw mut history_comment_char),
        word_delimiters: Var::exported(&raw mut history_word_delimiters),
        no_expansion_characters: Var::exported(&raw mut history_no_expand_chars),
        search_delimiters: Var::exported(&raw mut history_search_delimiter_chars),
        quotes_inhibit_expansion: Var::exported(&raw mut history_quotes_inhibit_expansion),
        quoting_state: Var::exported(&raw mut history_quoting_state),
        inhibit_hook: Var::exported(&raw mut history_inhibit_expansion_function),
    }
};
