//! The bindable commands for arguments, macros, modes and the screen.

use super::invoke;
use crate::keymap::Command;
use std::ffi::c_int;

/// The `arrow-key-prefix` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_arrow_keys(count: c_int, key: c_int) -> c_int {
    invoke(Command::ArrowKeyPrefix, count, key)
}

/// The `bracketed-paste-begin` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_bracketed_paste_begin(count: c_int, key: c_int) -> c_int {
    invoke(Command::BracketedPasteBegin, count, key)
}

/// The `call-last-kbd-macro` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_call_last_kbd_macro(count: c_int, key: c_int) -> c_int {
    invoke(Command::CallLastKbdMacro, count, key)
}

/// The `clear-display` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_clear_display(count: c_int, key: c_int) -> c_int {
    invoke(Command::ClearDisplay, count, key)
}

/// The `clear-screen` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_clear_screen(count: c_int, key: c_int) -> c_int {
    invoke(Command::ClearScreen, count, key)
}

/// The `delete-horizontal-space` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_delete_horizontal_space(count: c_int, key: c_int) -> c_int {
    invoke(Command::DeleteHorizontalSpace, count, key)
}

/// The `digit-argument` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_digit_argument(count: c_int, key: c_int) -> c_int {
    invoke(Command::DigitArgument, count, key)
}

/// The `do-lowercase-version` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_do_lowercase_version(count: c_int, key: c_int) -> c_int {
    invoke(Command::DoLowercaseVersion, count, key)
}

/// The `dump-functions` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_dump_functions(count: c_int, key: c_int) -> c_int {
    invoke(Command::DumpFunctions, count, key)
}

/// The `dump-macros` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_dump_macros(count: c_int, key: c_int) -> c_int {
    invoke(Command::DumpMacros, count, key)
}

/// The `dump-variables` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_dump_variables(count: c_int, key: c_int) -> c_int {
    invoke(Command::DumpVariables, count, key)
}

/// The `emacs-editing-mode` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_emacs_editing_mode(count: c_int, key: c_int) -> c_int {
    invoke(Command::EmacsEditingMode, count, key)
}

/// The `end-kbd-macro` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_end_kbd_macro(count: c_int, key: c_int) -> c_int {
    invoke(Command::EndKbdMacro, count, key)
}

/// The `execute-named-command` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_execute_named_command(count: c_int, key: c_int) -> c_int {
    invoke(Command::ExecuteNamedCommand, count, key)
}

/// The `overwrite-mode` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_overwrite_mode(count: c_int, key: c_int) -> c_int {
    invoke(Command::OverwriteMode, count, key)
}

/// The `print-last-kbd-macro` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_print_last_kbd_macro(count: c_int, key: c_int) -> c_int {
    invoke(Command::PrintLastKbdMacro, count, key)
}

/// The `re-read-init-file` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_re_read_init_file(count: c_int, key: c_int) -> c_int {
    invoke(Command::ReReadInitFile, count, key)
}

/// The `restart-output` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_restart_output(count: c_int, key: c_int) -> c_int {
    invoke(Command::RestartOutput, count, key)
}

/// The `skip-csi-sequence` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_skip_csi_sequence(count: c_int, key: c_int) -> c_int {
    invoke(Command::SkipCsiSequence, count, key)
}

/// The `start-kbd-macro` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_start_kbd_macro(count: c_int, key: c_int) -> c_int {
    invoke(Command::StartKbdMacro, count, key)
}

/// The `stop-output` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_stop_output(count: c_int, key: c_int) -> c_int {
    invoke(Command::StopOutput, count, key)
}

/// The `tilde-expand` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_tilde_expand(count: c_int, key: c_int) -> c_int {
    invoke(Command::TildeExpand, count, key)
}

/// The `tty-status` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_tty_status(count: c_int, key: c_int) -> c_int {
    invoke(Command::TtyStatus, count, key)
}

/// The `undo` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_undo_command(count: c_int, key: c_int) -> c_int {
    invoke(Command::Undo, count, key)
}

/// The `universal-argument` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_universal_argument(count: c_int, key: c_int) -> c_int {
    invoke(Command::UniversalArgument, count, key)
}
