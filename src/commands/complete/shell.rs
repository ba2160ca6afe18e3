//! bash's completion commands, each with its own kind of name.

use super::attempt::complete_from;
use super::request::{MatchOrigin, Mode, Names};
use crate::commands::Invocation;
use crate::keymap::Command;
use crate::session::{Outcome, Session};

/// The word as a pattern. With an argument, a `*` is added to it.
pub fn glob(session: &Session) -> Names {
    Names::Glob { open_ended: session.vars.explicit_argument.is_on() }
}

/// As Tab does, where `command` is the one that lists when it is repeated.
pub async fn complete(
    session: &Session,
    command: Command,
    names: Names,
    how: Invocation,
) -> Outcome {
    let mode = {
        let editor = session.editor();
        let repeated = editor.last_command_was(command);
        if repeated && names == Names::HistoryWords {
            Mode::List
        } else {
            Mode::usual(&editor, repeated)
        }
    };
    run(session, names, mode, how).await
}

pub async fn run(session: &Session, names: Names, mode: Mode, invocation: Invocation) -> Outcome {
    session.editor().completion.vars.invoking_key.set(invocation.key);
    complete_from(session, MatchOrigin::Shell(names), mode).await
}
