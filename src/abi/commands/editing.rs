//! The bindable commands that move and change text.

use super::invoke;
use crate::keymap::Command;
use std::ffi::c_int;

/// The `accept-line` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_newline(count: c_int, key: c_int) -> c_int {
    invoke(Command::AcceptLine, count, key)
}

/// The `backward-byte` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_backward_byte(count: c_int, key: c_int) -> c_int {
    invoke(Command::BackwardByte, count, key)
}

/// The `backward-char` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_backward_char(count: c_int, key: c_int) -> c_int {
    invoke(Command::BackwardChar, count, key)
}

/// The `backward-delete-char` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_rubout(count: c_int, key: c_int) -> c_int {
    invoke(Command::BackwardDeleteChar, count, key)
}

/// The `backward-word` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_backward_word(count: c_int, key: c_int) -> c_int {
    invoke(Command::BackwardWord, count, key)
}

/// The `beginning-of-line` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_beg_of_line(count: c_int, key: c_int) -> c_int {
    invoke(Command::BeginningOfLine, count, key)
}

/// The `capitalize-word` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_capitalize_word(count: c_int, key: c_int) -> c_int {
    invoke(Command::CapitalizeWord, count, key)
}

/// The `character-search` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_char_search(count: c_int, key: c_int) -> c_int {
    invoke(Command::CharacterSearch, count, key)
}

/// The `character-search-backward` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_backward_char_search(count: c_int, key: c_int) -> c_int {
    invoke(Command::CharacterSearchBackward, count, key)
}

/// The `delete-char` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_delete(count: c_int, key: c_int) -> c_int {
    invoke(Command::DeleteChar, count, key)
}

/// The `downcase-word` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_downcase_word(count: c_int, key: c_int) -> c_int {
    invoke(Command::DowncaseWord, count, key)
}

/// The `end-of-line` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_end_of_line(count: c_int, key: c_int) -> c_int {
    invoke(Command::EndOfLine, count, key)
}

/// The `exchange-point-and-mark` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_exchange_point_and_mark(count: c_int, key: c_int) -> c_int {
    invoke(Command::ExchangePointAndMark, count, key)
}

/// The `forward-backward-delete-char` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_rubout_or_delete(count: c_int, key: c_int) -> c_int {
    invoke(Command::ForwardBackwardDeleteChar, count, key)
}

/// The `forward-byte` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_forward_byte(count: c_int, key: c_int) -> c_int {
    invoke(Command::ForwardByte, count, key)
}

/// The `forward-char` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_forward_char(count: c_int, key: c_int) -> c_int {
    invoke(Command::ForwardChar, count, key)
}

/// The `forward-word` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_forward_word(count: c_int, key: c_int) -> c_int {
    invoke(Command::ForwardWord, count, key)
}

/// The `insert-close` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_insert_close(count: c_int, key: c_int) -> c_int {
    invoke(Command::InsertClose, count, key)
}

/// The `insert-comment` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_insert_comment(count: c_int, key: c_int) -> c_int {
    invoke(Command::InsertComment, count, key)
}

/// The `next-screen-line` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_next_screen_line(count: c_int, key: c_int) -> c_int {
    invoke(Command::NextScreenLine, count, key)
}

/// The `previous-screen-line` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_previous_screen_line(count: c_int, key: c_int) -> c_int {
    invoke(Command::PreviousScreenLine, count, key)
}

/// The `quoted-insert` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_quoted_insert(count: c_int, key: c_int) -> c_int {
    invoke(Command::QuotedInsert, count, key)
}

/// The `redraw-current-line` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_refresh_line(count: c_int, key: c_int) -> c_int {
    invoke(Command::RedrawCurrentLine, count, key)
}

/// The `revert-line` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_revert_line(count: c_int, key: c_int) -> c_int {
    invoke(Command::RevertLine, count, key)
}

/// The `self-insert` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_insert(count: c_int, key: c_int) -> c_int {
    invoke(Command::SelfInsert, count, key)
}

/// The `set-mark` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_set_mark(count: c_int, key: c_int) -> c_int {
    invoke(Command::SetMark, count, key)
}

/// The `tab-insert` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_tab_insert(count: c_int, key: c_int) -> c_int {
    invoke(Command::TabInsert, count, key)
}

/// The `transpose-chars` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_transpose_chars(count: c_int, key: c_int) -> c_int {
    invoke(Command::TransposeChars, count, key)
}

/// The `transpose-words` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_transpose_words(count: c_int, key: c_int) -> c_int {
    invoke(Command::TransposeWords, count, key)
}

/// The `upcase-word` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_upcase_word(count: c_int, key: c_int) -> c_int {
    invoke(Command::UpcaseWord, count, key)
}
