//! The bindable commands. `keymap/table.rs` declares them, and `handlers.rs` says what each does.

mod action;
mod argument;
mod change;
pub mod complete;
mod control;
pub mod dispatch;
mod handlers;
pub mod history;
mod init_file;
mod insert;
mod kill;
mod macros;
pub mod modern;
mod movement;
mod named;
mod resolve;
pub mod shell;
pub mod typing;
pub mod vi;

pub use action::{Invocation, refuse};
pub use argument::LARGEST_ARGUMENT;
pub use control::accept_line;
pub use dispatch::{call, run};

use crate::session::Observers;
use action::{Action, complain};

pub const OBSERVERS: Observers = Observers {
    terminal_taken: vi::take_cursor,
    terminal_leaving: vi::give_cursor_back,
    interrupted: |editor| {
        if editor.vars.is_vi_mode() {
            vi::interrupt(editor);
        }
        editor.completion.menu = None;
        modern::reset(editor);
    },
};
