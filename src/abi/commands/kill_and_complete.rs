//! The bindable commands that kill, yank and complete.

use super::invoke;
use crate::keymap::Command;
use std::ffi::c_int;

/// The `backward-kill-line` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_backward_kill_line(count: c_int, key: c_int) -> c_int {
    invoke(Command::BackwardKillLine, count, key)
}

/// The `backward-kill-word` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_backward_kill_word(count: c_int, key: c_int) -> c_int {
    invoke(Command::BackwardKillWord, count, key)
}

/// The `complete` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_complete(count: c_int, key: c_int) -> c_int {
    invoke(Command::Complete, count, key)
}

/// The `copy-backward-word` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_copy_backward_word(count: c_int, key: c_int) -> c_int {
    invoke(Command::CopyBackwardWord, count, key)
}

/// The `copy-forward-word` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_copy_forward_word(count: c_int, key: c_int) -> c_int {
    invoke(Command::CopyForwardWord, count, key)
}

/// The `copy-region-as-kill` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_copy_region_to_kill(count: c_int, key: c_int) -> c_int {
    invoke(Command::CopyRegionAsKill, count, key)
}

/// The `delete-char-or-list` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_delete_or_show_completions(count: c_int, key: c_int) -> c_int {
    invoke(Command::DeleteCharOrList, count, key)
}

/// The `export-completions` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_export_completions(count: c_int, key: c_int) -> c_int {
    invoke(Command::ExportCompletions, count, key)
}

/// The `insert-completions` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_insert_completions(count: c_int, key: c_int) -> c_int {
    invoke(Command::InsertCompletions, count, key)
}

/// The `kill-line` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_kill_line(count: c_int, key: c_int) -> c_int {
    invoke(Command::KillLine, count, key)
}

/// The `kill-region` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_kill_region(count: c_int, key: c_int) -> c_int {
    invoke(Command::KillRegion, count, key)
}

/// The `kill-whole-line` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_kill_full_line(count: c_int, key: c_int) -> c_int {
    invoke(Command::KillWholeLine, count, key)
}

/// The `kill-word` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_kill_word(count: c_int, key: c_int) -> c_int {
    invoke(Command::KillWord, count, key)
}

/// The `menu-complete` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_menu_complete(count: c_int, key: c_int) -> c_int {
    invoke(Command::MenuComplete, count, key)
}

/// The `menu-complete-backward` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_backward_menu_complete(count: c_int, key: c_int) -> c_int {
    invoke(Command::MenuCompleteBackward, count, key)
}

/// The `old-menu-complete` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_old_menu_complete(count: c_int, key: c_int) -> c_int {
    invoke(Command::OldMenuComplete, count, key)
}

/// The `possible-completions` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_possible_completions(count: c_int, key: c_int) -> c_int {
    invoke(Command::PossibleCompletions, count, key)
}

/// The `unix-filename-rubout` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_unix_filename_rubout(count: c_int, key: c_int) -> c_int {
    invoke(Command::UnixFilenameRubout, count, key)
}

/// The `unix-line-discard` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_unix_line_discard(count: c_int, key: c_int) -> c_int {
    invoke(Command::UnixLineDiscard, count, key)
}

/// The `unix-word-rubout` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_unix_word_rubout(count: c_int, key: c_int) -> c_int {
    invoke(Command::UnixWordRubout, count, key)
}

/// The `yank` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_yank(count: c_int, key: c_int) -> c_int {
    invoke(Command::Yank, count, key)
}

/// The `yank-pop` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_yank_pop(count: c_int, key: c_int) -> c_int {
    invoke(Command::YankPop, count, key)
}
