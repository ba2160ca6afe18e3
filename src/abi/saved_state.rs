//! Saving the editor's variables in a struct of the host's, and putting them back.

use super::completion::variables::*;
use super::display::rl_prompt;
use super::runtime::try_editor;
use super::types::*;
use super::variables::*;
use crate::sys::malloc::c_bytes;
use libc::FILE;
use std::ffi::{c_char, c_int, c_ulong};
use std::sync::{Mutex, PoisonError};

/// A snapshot of the editor's variables. It points to the line and the undo list, and copies neither.
#[repr(C)]
pub struct readline_state {
    pub point: c_int,
    pub end: c_int,
    pub mark: c_int,
    pub buflen: c_int,
    pub buffer: *mut c_char,
    pub ul: *mut UNDO_LIST,
    pub prompt: *mut c_char,
    pub rlstate: c_int,
    pub done: c_int,
    pub kmap: Keymap,
    pub lastfunc: rl_command_func_t,
    pub insmode: c_int,
    pub edmode: c_int,
    pub kseq: *mut c_char,
    pub kseqlen: c_int,
    pub pendingin: c_int,
    pub inf: *mut FILE,
    pub outf: *mut FILE,
    pub r#macro: *mut c_char,
    pub catchsigs: c_int,
    pub catchsigwinch: c_int,
    pub entryfunc: rl_compentry_func_t,
    pub menuentryfunc: rl_compentry_func_t,
    pub ignorefunc: rl_compignore_func_t,
    pub attemptfunc: rl_completion_func_t,
    pub wordbreakchars: *const c_char,
    pub reserved: [c_char; 64],
}

/// A snapshot is never freed through us, so only the newest ones' prompts are kept.
const MOST_PROMPTS: usize = 32;

/// The text of each saved prompt, by its address: a nested `readline()` frees the original.
static PROMPTS: Mutex<Vec<(usize, Vec<u8>)>> = Mutex::new(Vec::new());

/// Fills in the snapshot. Returns 0, or -1 for NULL.
///
/// # Safety
/// `state` is NULL or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_save_state(state: *mut readline_state) -> c_int {
    if state.is_null() {
        return -1;
    }
    // SAFETY: `state` has room for a snapshot, and the variables are read under the lock.
    let saved = try_editor(|editor| unsafe {
        editor.line.buffer.lend();
        if let Some(text) = c_bytes(rl_prompt) {
            let mut prompts = PROMPTS.lock().unwrap_or_else(PoisonError::into_inner);
            prompts.insert(0, (rl_prompt as usize, text.to_vec()));
            prompts.truncate(MOST_PROMPTS);
        }
        state.write(readline_state {
            point: rl_point,
            end: rl_end,
            mark: rl_mark,
            buflen: editor.line.buffer.capacity() as c_int,
            buffer: editor.line.buffer.as_ptr(),
            ul: rl_undo_list,
            prompt: rl_prompt,
            rlstate: rl_readline_state as c_int,
            done: rl_done,
            kmap: editor.bindings.current.as_ptr(),
            lastfunc: rl_last_func,
            insmode: rl_insert_mode,
            edmode: rl_editing_mode,
            kseq: rl_executing_keyseq,
            kseqlen: rl_key_sequence_length,
            pendingin: rl_pending_input,
            inf: rl_instream,
            outf: rl_outstream,
            r#macro: rl_executing_macro,
            catchsigs: rl_catch_signals,
            catchsigwinch: rl_catch_sigwinch,
            entryfunc: rl_completion_entry_function,
            menuentryfunc: rl_menu_completion_entry_function,
            ignorefunc: rl_ignore_some_completions_function,
            attemptfunc: rl_attempted_completion_function,
            wordbreakchars: rl_completer_word_break_characters,
            reserved: [0; 64],
        });
    });
    saved.map_or(-1, |()| 0)
}

/// Goes back to a snapshot that `rl_save_state` made. Returns 0, or -1 for NULL.
///
/// # Safety
/// `state` is NULL, or is as `rl_save_state` left it, and the undo list, keymap and streams that it
/// points to have not been freed.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_restore_state(state: *mut readline_state) -> c_int {
    // SAFETY: `state` is NULL or a snapshot.
    let Some(state) = (unsafe { state.as_ref() }) else { return -1 };
    // SAFETY: a lent buffer is never freed, and the variables are written under the lock.
    let restored = try_editor(|editor| unsafe {
        let line = &mut editor.line;
        line.buffer.take_back(
            state.buffer,
            state.buflen.max(0) as usize,
            state.end.max(0) as usize,
        );
        line.changes.go_back_to(state.ul);
        [line.point, line.mark] =
            [state.point, state.mark].map(|at| (at.max(0) as usize).min(line.len()));
        let prompts = PROMPTS.lock().unwrap_or_else(PoisonError::into_inner);
        let prompt = prompts
            .iter()
            .find(|(address, _)| *address == state.prompt as usize)
            .map(|(_, text)| &text[..]);
        if c_bytes(rl_prompt) != prompt {
            editor.set_prompt(prompt);
        }
        editor.bindings.current =
            crate::keymap::Keymap::from_ptr(state.kmap).unwrap_or(editor.bindings.current);
        editor.set_sequence(state.kseqlen.max(0) as usize, b"");
        rl_readline_state = state.rlstate as c_ulong;
        rl_done = state.done;
        rl_last_func = state.lastfunc;
        rl_insert_mode = state.insmode;
        rl_editing_mode = state.edmode;
        rl_pending_input = state.pendingin;
        rl_instream = state.inf;
        rl_outstream = state.outf;
        rl_catch_signals = state.catchsigs;
        rl_catch_sigwinch = state.catchsigwinch;
        rl_completion_entry_function = state.entryfunc;
        rl_menu_completion_entry_function = state.menuentryfunc;
        rl_ignore_some_completions_function = state.ignorefunc;
        rl_attempted_completion_function = state.attemptfunc;
        rl_completer_word_break_characters = state.wordbreakchars;
        editor.line.region_active = false;
    });
    if restored.is_none() {
        return -1;
    }
    // SAFETY: plain writes. After the borrow, because it leaves values out of range as they are.
    unsafe { (rl_point, rl_mark, rl_end) = (state.point, state.mark, state.end) };
    0
}
