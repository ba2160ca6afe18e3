//! The variables of the line and the key loop.

use super::terminal::DEFAULT_HOOKS;
use super::types::*;
use crate::editor::Vars;
use crate::sys::keymap::Entry;
use crate::sys::var::Var;
use libc::FILE;
use std::ffi::{c_char, c_int, c_ulong};
use std::ptr::null_mut;

/// The version of GNU readline whose interface this is.
#[unsafe(no_mangle)]
pub static mut rl_library_version: *const c_char = c"8.2".as_ptr();

/// That version as 0xMMmm.
#[unsafe(no_mangle)]
pub static mut rl_readline_version: c_int = 0x0802;

/// Nonzero: this library behaves as GNU's, not as libedit's emulation.
#[unsafe(no_mangle)]
pub static mut rl_gnu_readline_p: c_int = 1;

/// The line being edited.
#[unsafe(no_mangle)]
pub static mut rl_line_buffer: *mut c_char = null_mut();

/// The size of the block at `rl_line_buffer`.
#[unsafe(no_mangle)]
pub static mut rl_line_buffer_len: c_int = 0;

/// The cursor's offset in the line.
#[unsafe(no_mangle)]
pub static mut rl_point: c_int = 0;

/// The length of the line.
#[unsafe(no_mangle)]
pub static mut rl_end: c_int = 0;

/// The offset of the mark.
#[unsafe(no_mangle)]
pub static mut rl_mark: c_int = 0;

/// The line's changes, newest first.
#[unsafe(no_mangle)]
pub static mut rl_undo_list: *mut UNDO_LIST = null_mut();

/// The `RL_STATE_` bits.
#[unsafe(no_mangle)]
pub static mut rl_readline_state: c_ulong = 0;

/// 1 in emacs mode, 0 in vi mode.
#[unsafe(no_mangle)]
pub static mut rl_editing_mode: c_int = 1;

/// 1 while typing inserts, 0 while it overwrites.
#[unsafe(no_mangle)]
pub static mut rl_insert_mode: c_int = 1;

/// The program's name, for `$if` in init files.
#[unsafe(no_mangle)]
pub static mut rl_readline_name: *const c_char = c"other".as_ptr();

/// Set it to accept the line as it stands.
#[unsafe(no_mangle)]
pub static mut rl_done: c_int = 0;

/// Nonzero if the last line ended with end of file.
#[unsafe(no_mangle)]
pub static mut rl_eof_found: c_int = 0;

/// If nonzero, the next key.
#[unsafe(no_mangle)]
pub static mut rl_pending_input: c_int = 0;

/// Nonzero while a function runs because its key was pressed.
#[unsafe(no_mangle)]
pub static mut rl_dispatching: c_int = 0;

/// Nonzero if the user typed a numeric argument.
#[unsafe(no_mangle)]
pub static mut rl_explicit_arg: c_int = 0;

/// The size of the numeric argument.
#[unsafe(no_mangle)]
pub static mut rl_numeric_arg: c_int = 1;

/// The sign of the numeric argument: 1 or -1.
#[unsafe(no_mangle)]
pub static mut rl_arg_sign: c_int = 1;

/// The command that ran last.
#[unsafe(no_mangle)]
pub static mut rl_last_func: rl_command_func_t = None;

/// Where keys come from; NULL means standard input.
#[unsafe(no_mangle)]
pub static mut rl_instream: *mut FILE = null_mut();

/// Where the line is drawn; NULL means standard output.
#[unsafe(no_mangle)]
pub static mut rl_outstream: *mut FILE = null_mut();

/// Called before the prompt is shown.
#[unsafe(no_mangle)]
pub static mut rl_startup_hook: rl_hook_func_t = None;

/// Called after the prompt is shown, before the first key.
#[unsafe(no_mangle)]
pub static mut rl_pre_input_hook: rl_hook_func_t = None;

/// Called about ten times a second while no key comes.
#[unsafe(no_mangle)]
pub static mut rl_event_hook: rl_hook_func_t = None;

/// Called after a signal has interrupted the wait for a key.
#[unsafe(no_mangle)]
pub static mut rl_signal_event_hook: rl_hook_func_t = None;

/// Called when the time given to `rl_set_timeout` runs out.
#[unsafe(no_mangle)]
pub static mut rl_timeout_event_hook: rl_hook_func_t = None;

/// Answers, in place of the input stream, whether a key is waiting.
#[unsafe(no_mangle)]
pub static mut rl_input_available_hook: rl_hook_func_t = None;

/// Reads one byte; `rl_getc` by default.
#[unsafe(no_mangle)]
pub static mut rl_getc_function: rl_getc_func_t = Some(DEFAULT_HOOKS.read_key);

/// Puts the terminal in raw mode; `rl_prep_terminal` by default.
#[unsafe(no_mangle)]
pub static mut rl_prep_term_function: rl_vintfunc_t = Some(DEFAULT_HOOKS.prepare);

/// Restores the terminal; `rl_deprep_terminal` by default.
#[unsafe(no_mangle)]
pub static mut rl_deprep_term_function: rl_voidfunc_t = Some(DEFAULT_HOOKS.restore);

/// The line handler of the callback interface.
#[unsafe(no_mangle)]
pub static mut rl_linefunc: rl_vcpfunc_t = None;

/// The keymap in which the running command was found.
#[unsafe(no_mangle)]
pub static mut rl_executing_keymap: *mut Entry = null_mut();

/// The last key of the running command.
#[unsafe(no_mangle)]
pub static mut rl_executing_key: c_int = 0;

/// All the keys of the running command.
#[unsafe(no_mangle)]
pub static mut rl_executing_keyseq: *mut c_char = null_mut();

/// The length of `rl_executing_keyseq`.
#[unsafe(no_mangle)]
pub static mut rl_key_sequence_length: c_int = 0;

/// The text of the macro being played, or NULL.
#[unsafe(no_mangle)]
pub static mut rl_executing_macro: *mut c_char = null_mut();

/// If nonzero, accepting an empty line erases its prompt.
#[unsafe(no_mangle)]
pub static mut rl_erase_empty_line: c_int = 0;

/// If positive, the line is accepted once it has this many bytes.
#[unsafe(no_mangle)]
pub static mut rl_num_chars_to_read: c_int = 0;

/// If nonzero, signals are caught so that the terminal is restored first.
#[unsafe(no_mangle)]
pub static mut rl_catch_signals: c_int = 1;

/// If nonzero, SIGWINCH is caught and the line redrawn.
#[unsafe(no_mangle)]
pub static mut rl_catch_sigwinch: c_int = 1;

/// If nonzero, signal handlers stay installed between callback calls.
#[unsafe(no_mangle)]
pub static mut rl_persistent_signal_handlers: c_int = 0;

/// Nonzero if the terminal was echoing, so that the line may be shown.
#[unsafe(no_mangle)]
pub static mut _rl_echoing_p: c_int = 0;

// SAFETY: each is a static.
pub static VARS: Vars = unsafe {
    Vars {
        state: Var::exported(&raw mut rl_readline_state),
        editing_mode: Var::exported(&raw mut rl_editing_mode),
        insert_mode: Var::exported(&raw mut rl_insert_mode),
        application: Var::exported(&raw mut rl_readline_name),
        done: Var::exported(&raw mut rl_done),
        eof_found: Var::exported(&raw mut rl_eof_found),
        pending_input: Var::exported(&raw mut rl_pending_input),
        dispatching: Var::exported(&raw mut rl_dispatching),
        explicit_argument: Var::exported(&raw mut rl_explicit_arg),
        argument: Var::exported(&raw mut rl_numeric_arg),
        argument_sign: Var::exported(&raw mut rl_arg_sign),
        last_function: Var::exported(&raw mut rl_last_func),
        input: Var::exported(&raw mut rl_instream),
        output: Var::exported(&raw mut rl_outstream),
        startup_hook: Var::exported(&raw mut rl_startup_hook),
        pre_input_hook: Var::exported(&raw mut rl_pre_input_hook),
        event_hook: Var::exported(&raw mut rl_event_hook),
        signal_event_hook: Var::exported(&raw mut rl_signal_event_hook),
        timeout_hook: Var::exported(&raw mut rl_timeout_event_hook),
        input_available_hook: Var::exported(&raw mut rl_input_available_hook),
        key_reader: Var::exported(&raw mut rl_getc_function),
        prepare_terminal: Var::exported(&raw mut rl_prep_term_function),
        restore_terminal: Var::exported(&raw mut rl_deprep_term_function),
        line_handler: Var::exported(&raw mut rl_linefunc),
        executing_keymap: Var::exported(&raw mut rl_executing_keymap),
        executing_key: Var::exported(&raw mut rl_executing_key),
        executing_keys: Var::exported((&raw mut rl_executing_keyseq).cast()),
        executing_keys_len: Var::exported(&raw mut rl_key_sequence_length),
        executing_macro: Var::exported((&raw mut rl_executing_macro).cast()),
        erase_empty_line: Var::exported(&raw mut rl_erase_empty_line),
        accept_after: Var::exported(&raw mut rl_num_chars_to_read),
        catch_signals: Var::exported(&raw mut rl_catch_signals),
        catch_resize: Var::exported(&raw mut rl_catch_sigwinch),
        persistent_handlers: Var::exported(&raw mut rl_persistent_signal_handlers),
        echoing: Var::exported(&raw mut _rl_echoing_p),
    }
};
