//! The bindable commands that recall and search the history.

use super::invoke;
use crate::keymap::Command;
use std::ffi::c_int;

/// The `beginning-of-history` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_beginning_of_history(count: c_int, key: c_int) -> c_int {
    invoke(Command::BeginningOfHistory, count, key)
}

/// The `end-of-history` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_end_of_history(count: c_int, key: c_int) -> c_int {
    invoke(Command::EndOfHistory, count, key)
}

/// The `fetch-history` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_fetch_history(count: c_int, key: c_int) -> c_int {
    invoke(Command::FetchHistory, count, key)
}

/// The `forward-search-history` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_forward_search_history(count: c_int, key: c_int) -> c_int {
    invoke(Command::ForwardSearchHistory, count, key)
}

/// The `history-search-backward` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_history_search_backward(count: c_int, key: c_int) -> c_int {
    invoke(Command::HistorySearchBackward, count, key)
}

/// The `history-search-forward` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_history_search_forward(count: c_int, key: c_int) -> c_int {
    invoke(Command::HistorySearchForward, count, key)
}

/// The `history-substring-search-backward` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_history_substr_search_backward(count: c_int, key: c_int) -> c_int {
    invoke(Command::HistorySubstringSearchBackward, count, key)
}

/// The `history-substring-search-forward` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_history_substr_search_forward(count: c_int, key: c_int) -> c_int {
    invoke(Command::HistorySubstringSearchForward, count, key)
}

/// The `next-history` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_get_next_history(count: c_int, key: c_int) -> c_int {
    invoke(Command::NextHistory, count, key)
}

/// The `non-incremental-forward-search-history` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_noninc_forward_search(count: c_int, key: c_int) -> c_int {
    invoke(Command::NonIncrementalForwardSearchHistory, count, key)
}

/// The `non-incremental-forward-search-history-again` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_noninc_forward_search_again(count: c_int, key: c_int) -> c_int {
    invoke(Command::NonIncrementalForwardSearchHistoryAgain, count, key)
}

/// The `non-incremental-reverse-search-history` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_noninc_reverse_search(count: c_int, key: c_int) -> c_int {
    invoke(Command::NonIncrementalReverseSearchHistory, count, key)
}

/// The `non-incremental-reverse-search-history-again` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_noninc_reverse_search_again(count: c_int, key: c_int) -> c_int {
    invoke(Command::NonIncrementalReverseSearchHistoryAgain, count, key)
}

/// The `operate-and-get-next` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_operate_and_get_next(count: c_int, key: c_int) -> c_int {
    invoke(Command::OperateAndGetNext, count, key)
}

/// The `previous-history` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_get_previous_history(count: c_int, key: c_int) -> c_int {
    invoke(Command::PreviousHistory, count, key)
}

/// The `reverse-search-history` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_reverse_search_history(count: c_int, key: c_int) -> c_int {
    invoke(Command::ReverseSearchHistory, count, key)
}

/// The `yank-last-arg` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_yank_last_arg(count: c_int, key: c_int) -> c_int {
    invoke(Command::YankLastArg, count, key)
}

/// The `yank-nth-arg` command.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_yank_nth_arg(count: c_int, key: c_int) -> c_int {
    invoke(Command::YankNthArg, count, key)
}
