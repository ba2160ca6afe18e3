//! The completion commands.

mod attempt;
mod cycle;
pub mod files;
pub mod gather;
mod insert;
pub mod list;
pub mod menu;
mod request;
mod shell;
mod shell_names;
mod summarize;
mod tilde;
mod word;

pub use attempt::complete_word;
pub use request::Mode;

use super::{Action, Invocation};
use crate::keymap::Command;
use crate::session::{Outcome, Session};

pub fn action(command: Command) -> Option<Action> {
    Some(Action::Wait(match command {
        Command::Complete => |session, how| Box::pin(complete(session, how)),
        Command::PossibleCompletions => |session, how| Box::pin(by_key(session, Mode::List, how)),
        Command::InsertCompletions => {
            |session, how| Box::pin(by_key(session, Mode::InsertAll, how))
        }
        Command::ExportCompletions => |session, how| Box::pin(by_key(session, Mode::Export, how)),
        Command::DeleteCharOrList => |session, how| Box::pin(delete_or_list(session, how)),
        Command::MenuComplete => |session, how| Box::pin(cycle::forward(session, how)),
        Command::MenuCompleteBackward => |session, how| Box::pin(cycle::backward(session, how)),
        Command::OldMenuComplete => |session, how| Box::pin(cycle::old(session, how)),
        Command::TildeExpand => |session, _| Box::pin(tilde::expand_word(session)),
        _ => return shell::action(command),
    }))
}

async fn complete(session: &Session, invocation: Invocation) -> Outcome {
    let (mode, disabled) = {
        let editor = session.editor();
        editor.completion.vars.invoking_key.set(invocation.key);
        let repeated = editor.last_command_was(Command::Complete);
        (Mode::usual(&editor, repeated), editor.settings.shared.disable_completion.is_on())
    };
    if disabled {
        return super::run(session, Command::SelfInsert, invocation).await;
    }
    complete_word(session, mode).await
}

async fn by_key(session: &Session, mode: Mode, invocation: Invocation) -> Outcome {
    session.editor().completion.vars.invoking_key.set(invocation.key);
    complete_word(session, mode).await
}

async fn delete_or_list(session: &Session, invocation: Invocation) -> Outcome {
    let lists = {
        let line = &session.editor().line;
        !line.is_empty() && line.at_end()
    };
    let command = if lists { Command::PossibleCompletions } else { Command::DeleteChar };
    super::run(session, command, invocation).await
}
