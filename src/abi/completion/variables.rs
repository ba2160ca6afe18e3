//! The variables of completion.

use crate::abi::types::*;
use crate::complete::CompletionVars;
use crate::sys::malloc::{MallocText, c_bytes};
use crate::sys::var::Var;
use std::ffi::{c_char, c_int};
use std::ptr::null;

/// Gives the matches for a word; NULL completes file names.
#[unsafe(no_mangle)]
pub static mut rl_completion_entry_function: rl_compentry_func_t = None;

/// If set, `menu-complete` uses it in place of `rl_completion_entry_function`.
#[unsafe(no_mangle)]
pub static mut rl_menu_completion_entry_function: rl_compentry_func_t = None;

/// Asked for the matches first. If it gives NULL, the generator is asked.
#[unsafe(no_mangle)]
pub static mut rl_attempted_completion_function: rl_completion_func_t = None;

/// May free and remove matches that are file names.
#[unsafe(no_mangle)]
pub static mut rl_ignore_some_completions_function: rl_compignore_func_t = None;

/// If set, shows the matches in place of the listing.
#[unsafe(no_mangle)]
pub static mut rl_completion_display_matches_hook: rl_compdisp_func_t = None;

/// Gives the word-break characters for one completion, or NULL for the usual ones.
#[unsafe(no_mangle)]
pub static mut rl_completion_word_break_hook: rl_cpvfunc_t = None;

/// Quotes a match that has one of `rl_filename_quote_characters`.
#[unsafe(no_mangle)]
pub static mut rl_filename_quoting_function: rl_quote_func_t = Some(open_quote);

/// Removes the quoting from a word before it is compared with file names.
#[unsafe(no_mangle)]
pub static mut rl_filename_dequoting_function: rl_dequote_func_t = None;

/// Says whether a word-break character in the line is quoted.
#[unsafe(no_mangle)]
pub static mut rl_char_is_quoted_p: rl_linebuf_func_t = None;

/// May replace the folder of a word, in the line too; returns nonzero if it did.
#[unsafe(no_mangle)]
pub static mut rl_directory_completion_hook: rl_icppfunc_t = None;

/// May replace the folder that is opened, leaving the line alone.
#[unsafe(no_mangle)]
pub static mut rl_directory_rewrite_hook: rl_icppfunc_t = None;

/// May replace a path before its file is examined.
#[unsafe(no_mangle)]
pub static mut rl_filename_stat_hook: rl_icppfunc_t = None;

/// Converts a name read from a folder, given its length; may return its argument.
#[unsafe(no_mangle)]
pub static mut rl_filename_rewrite_hook: rl_dequote_func_t = None;

/// Converts the typed part of a file name, given its length; may return its argument.
#[unsafe(no_mangle)]
pub static mut rl_completion_rewrite_hook: rl_dequote_func_t = None;

/// The default of `rl_completer_word_break_characters`.
#[unsafe(no_mangle)]
pub static mut rl_basic_word_break_characters: *const c_char = c" \t\n\"\\'`@$><=;|&{(".as_ptr();

/// The word-break characters that are repeated after a match, to close it.
#[unsafe(no_mangle)]
pub static mut rl_basic_quote_characters: *const c_char = c"\"'".as_ptr();

/// The characters at which the word to complete starts.
#[unsafe(no_mangle)]
pub static mut rl_completer_word_break_characters: *const c_char = null();

/// The quotes inside which no character breaks a word.
#[unsafe(no_mangle)]
pub static mut rl_completer_quote_characters: *const c_char = null();

/// The characters that make a file name need quoting.
#[unsafe(no_mangle)]
pub static mut rl_filename_quote_characters: *const c_char = null();

/// The word-break characters that stay at the start of the word.
#[unsafe(no_mangle)]
pub static mut rl_special_prefixes: *const c_char = null();

/// A completer sets it so that no generator is asked after it.
#[unsafe(no_mangle)]
pub static mut rl_attempted_completion_over: c_int = 0;

/// The argument of the `rl_complete_internal` under way, or `%` for `menu-complete`.
#[unsafe(no_mangle)]
pub static mut rl_completion_type: c_int = 0;

/// The key that asked for completion.
#[unsafe(no_mangle)]
pub static mut rl_completion_invoking_key: c_int = 0;

/// What follows a whole match, unless 0. A space at the start of each completion.
#[unsafe(no_mangle)]
pub static mut rl_completion_append_character: c_int = b' ' as c_int;

/// A completer sets it so that nothing follows a whole match.
#[unsafe(no_mangle)]
pub static mut rl_completion_suppress_append: c_int = 0;

/// A completer sets it so that an open quote is not closed.
#[unsafe(no_mangle)]
pub static mut rl_completion_suppress_quote: c_int = 0;

/// The quote that is open before the word, or 0.
#[unsafe(no_mangle)]
pub static mut rl_completion_quote_character: c_int = 0;

/// Nonzero if the line has a quote or a backslash before point.
#[unsafe(no_mangle)]
pub static mut rl_completion_found_quote: c_int = 0;

/// `mark-symlinked-directories`, which a completer may change for one completion.
#[unsafe(no_mangle)]
pub static mut rl_completion_mark_symlink_dirs: c_int = 0;

/// A completer sets it to have its matches treated as file names.
#[unsafe(no_mangle)]
pub static mut rl_filename_completion_desired: c_int = 0;

/// A completer clears it so that file names are not quoted.
#[unsafe(no_mangle)]
pub static mut rl_filename_quoting_desired: c_int = 1;

/// A completer sets it to have other matches quoted as file names are.
#[unsafe(no_mangle)]
pub static mut rl_full_quoting_desired: c_int = 0;

/// If nonzero, matches are sorted.
#[unsafe(no_mangle)]
pub static mut rl_sort_completion_matches: c_int = 1;

/// If nonzero, a match that repeats its neighbour is dropped.
#[unsafe(no_mangle)]
pub static mut rl_ignore_completion_duplicates: c_int = 1;

/// The default quoting function: puts the host's first quote before the text, and reports it open.
///
/// # Safety
/// `text` is NULL or a C string. `open` is NULL or points to a writable byte.
unsafe extern "C-unwind" fn open_quote(
    text: *mut c_char,
    _kind: c_int,
    open: *mut c_char,
) -> *mut c_char {
    // SAFETY: each pointer is NULL or valid.
    unsafe {
        let quote = c_bytes(rl_completer_quote_characters).and_then(<[u8]>::first).unwrap_or(&b'"');
        if let Some(open) = open.as_mut() {
            *open = *quote as c_char;
        }
        MallocText::new(&[&[*quote], c_bytes(text).unwrap_or_default()].concat()).into_raw()
    }
}

// SAFETY: each is a static.
pub static VARS: CompletionVars = unsafe {
    CompletionVars {
        generator: Var::exported(&raw mut rl_completion_entry_function),
        menu_generator: Var::exported(&raw mut rl_menu_completion_entry_function),
        completer: Var::exported(&raw mut rl_attempted_completion_function),
        filter: Var::exported(&raw mut rl_ignore_some_completions_function),
        displayer: Var::exported(&raw mut rl_completion_display_matches_hook),
        break_hook: Var::exported(&raw mut rl_completion_word_break_hook),
        quoter: Var::exported(&raw mut rl_filename_quoting_function),
        dequoter: Var::exported(&raw mut rl_filename_dequoting_function),
        quote_test: Var::exported(&raw mut rl_char_is_quoted_p),
        folder_completion_hook: Var::exported(&raw mut rl_directory_completion_hook),
        folder_rewrite_hook: Var::exported(&raw mut rl_directory_rewrite_hook),
        stat_hook: Var::exported(&raw mut rl_filename_stat_hook),
        entry_rewriter: Var::exported(&raw mut rl_filename_rewrite_hook),
        word_rewriter: Var::exported(&raw mut rl_completion_rewrite_hook),
        basic_breaks: Var::exported(&raw mut rl_basic_word_break_characters),
        basic_quotes: Var::exported(&raw mut rl_basic_quote_characters),
        breaks: Var::exported(&raw mut rl_completer_word_break_characters),
        quotes: Var::exported(&raw mut rl_completer_quote_characters),
        needs_quoting: Var::exported(&raw mut rl_filename_quote_characters),
        special_prefixes: Var::exported(&raw mut rl_special_prefixes),
        completer_is_final: Var::exported(&raw mut rl_attempted_completion_over),
        kind: Var::exported(&raw mut rl_completion_type),
        invoking_key: Var::exported(&raw mut rl_completion_invoking_key),
        append_character: Var::exported(&raw mut rl_completion_append_character),
        suppress_append: Var::exported(&raw mut rl_completion_suppress_append),
        suppress_quote: Var::exported(&raw mut rl_completion_suppress_quote),
        quote_character: Var::exported(&raw mut rl_completion_quote_character),
        found_quote: Var::exported(&raw mut rl_completion_found_quote),
        mark_linked_folders: Var::exported(&raw mut rl_completion_mark_symlink_dirs),
        are_files: Var::exported(&raw mut rl_filename_completion_desired),
        quote_files: Var::exported(&raw mut rl_filename_quoting_desired),
        quote_all: Var::exported(&raw mut rl_full_quoting_desired),
        sort: Var::exported(&raw mut rl_sort_completion_matches),
        drop_duplicates: Var::exported(&raw mut rl_ignore_completion_duplicates),
    }
};
