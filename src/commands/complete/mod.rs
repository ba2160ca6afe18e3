//! The completion commands.

mod attempt;
pub mod cycle;
pub mod files;
pub mod gather;
mod insert;
mod language;
pub mod list;
pub mod menu;
mod request;
pub mod shell;
mod shell_names;
mod summarize;
pub mod tilde;
mod word;

pub use attempt::complete_word;
pub use request::{Mode, Names};

use super::Invocation;
use super::change::delete_forward;
use super::insert::self_insert;
use crate::keymap::Command;
use crate::session::{Outcome, Session};

pub async fn complete(session: &Session, invocation: Invocation) -> Outcome {
    let (mode, disabled) = {
        let editor = session.editor();
        editor.completion.vars.invoking_key.set(invocation.key);
        let repeated = editor.last_command_was(Command::Complete);
        (Mode::usual(&editor, repeated), editor.settings.shared.disable_completion.is_on())
    };
    if disabled {
        return self_insert(session, invocation).await;
    }
    complete_word(session, mode).await
}

pub async fn by_key(session: &Session, mode: Mode, invocation: Invocation) -> Outcome {
    session.editor().completion.vars.invoking_key.set(invocation.key);
    complete_word(session, mode).await
}

pub async fn delete_or_list(session: &Session, invocation: Invocation) -> Outcome {
    let lists = {
        let line = &session.editor().line;
        !line.is_empty() && line.at_end()
    };
    if lists {
        return by_key(session, Mode::List, invocation).await;
    }
    delete_forward(&mut session.editor(), invocation)
}
