//! The bindable commands of vi mode.

use super::invoke;
use crate::keymap::Command;
use std::ffi::c_int;

/// The `vi-append-eol` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_append_eol(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViAppendEol, count, key)
}

/// The `vi-append-mode` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_append_mode(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViAppendMode, count, key)
}

/// The `vi-arg-digit` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_arg_digit(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViArgDigit, count, key)
}

/// The `vi-back-to-indent` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_back_to_indent(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViBackToIndent, count, key)
}

/// The `vi-backward-bigword` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_bWord(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViBackwardBigword, count, key)
}

/// The `vi-backward-word` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_bword(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViBackwardWord, count, key)
}

/// The `vi-change-case` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_change_case(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViChangeCase, count, key)
}

/// The `vi-change-char` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_change_char(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViChangeChar, count, key)
}

/// The `vi-change-to` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_change_to(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViChangeTo, count, key)
}

/// The `vi-char-search` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_char_search(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViCharSearch, count, key)
}

/// The `vi-column` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_column(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViColumn, count, key)
}

/// The `vi-complete` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_complete(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViComplete, count, key)
}

/// The `vi-delete` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_delete(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViDelete, count, key)
}

/// The `vi-delete-to` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_delete_to(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViDeleteTo, count, key)
}

/// The `vi-editing-mode` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_editing_mode(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViEditingMode, count, key)
}

/// The `vi-end-bigword` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_eWord(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViEndBigword, count, key)
}

/// The `vi-end-word` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_end_word(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViEndWord, count, key)
}

/// The `vi-eof-maybe` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_eof_maybe(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViEofMaybe, count, key)
}

/// The `vi-eword` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_eword(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViEword, count, key)
}

/// The `vi-fetch-history` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_fetch_history(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViFetchHistory, count, key)
}

/// The `vi-first-print` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_first_print(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViFirstPrint, count, key)
}

/// The `vi-forward-bigword` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_fWord(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViForwardBigword, count, key)
}

/// The `vi-forward-word` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_fword(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViForwardWord, count, key)
}

/// The `vi-goto-mark` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_goto_mark(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViGotoMark, count, key)
}

/// The `vi-insert-beg` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_insert_beg(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViInsertBeg, count, key)
}

/// The `vi-insertion-mode` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_insert_mode(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViInsertionMode, count, key)
}

/// The `vi-match` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_match(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViMatch, count, key)
}

/// The `vi-movement-mode` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_movement_mode(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViMovementMode, count, key)
}

/// The `vi-next-word` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_next_word(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViNextWord, count, key)
}

/// The `vi-overstrike` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_overstrike(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViOverstrike, count, key)
}

/// The `vi-overstrike-delete` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_overstrike_delete(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViOverstrikeDelete, count, key)
}

/// The `vi-prev-word` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_prev_word(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViPrevWord, count, key)
}

/// The `vi-put` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_put(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViPut, count, key)
}

/// The `vi-redo` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_redo(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViRedo, count, key)
}

/// The `vi-replace` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_replace(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViReplace, count, key)
}

/// The `vi-rubout` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_rubout(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViRubout, count, key)
}

/// The `vi-search` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_search(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViSearch, count, key)
}

/// The `vi-search-again` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_search_again(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViSearchAgain, count, key)
}

/// The `vi-set-mark` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_set_mark(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViSetMark, count, key)
}

/// The `vi-subst` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_subst(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViSubst, count, key)
}

/// The `vi-tilde-expand` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_tilde_expand(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViTildeExpand, count, key)
}

/// The `vi-undo` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_undo(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViUndo, count, key)
}

/// The `vi-unix-word-rubout` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_unix_word_rubout(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViUnixWordRubout, count, key)
}

/// The `vi-yank-arg` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_yank_arg(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViYankArg, count, key)
}

/// The `vi-yank-pop` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_yank_pop(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViYankPop, count, key)
}

/// The `vi-yank-to` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_yank_to(count: c_int, key: c_int) -> c_int {
    invoke(Command::ViYankTo, count, key)
}
