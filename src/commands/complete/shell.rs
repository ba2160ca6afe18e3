//! bash's completion commands, each with its own kind of name.

use super::attempt::complete_from;
use super::cycle;
use super::request::{MatchOrigin, Mode, Names};
use crate::commands::{Action, Invocation};
use crate::keymap::Command;
use crate::session::{Outcome, Session};

pub fn action(command: Command) -> Option<Action> {
    macro_rules! completes {
        ($command:ident, $names:expr) => {
            |session, how| Box::pin(complete(session, Command::$command, $names, how))
        };
    }
    macro_rules! lists {
        ($names:expr) => {
            |session, how| Box::pin(run(session, $names, Mode::List, how))
        };
    }
    Some(Action::Wait(match command {
        Command::CompleteFilename => completes!(CompleteFilename, Names::Files),
        Command::CompleteUsername => completes!(CompleteUsername, Names::Users),
        Command::CompleteVariable => completes!(CompleteVariable, Names::Variables),
        Command::CompleteHostname => completes!(CompleteHostname, Names::Hosts),
        Command::CompleteCommand => completes!(CompleteCommand, Names::Commands),
        Command::DynamicCompleteHistory => completes!(DynamicCompleteHistory, Names::HistoryWords),
        Command::GlobCompleteWord => completes!(GlobCompleteWord, Names::Glob { open_ended: true }),
        Command::PossibleFilenameCompletions => lists!(Names::Files),
        Command::PossibleUsernameCompletions => lists!(Names::Users),
        Command::PossibleVariableCompletions => lists!(Names::Variables),
        Command::PossibleHostnameCompletions => lists!(Names::Hosts),
        Command::PossibleCommandCompletions => lists!(Names::Commands),
        Command::GlobListExpansions => {
            |session, how| Box::pin(run(session, glob(session), Mode::List, how))
        }
        Command::GlobExpandWord => {
            |session, how| Box::pin(run(session, glob(session), Mode::InsertAll, how))
        }
        Command::CompleteIntoBraces => {
            |session, how| Box::pin(run(session, Names::FilesInBraces, Mode::Complete, how))
        }
        Command::DabbrevExpand => |session, how| Box::pin(cycle::recent_words(session, how)),
        _ => return None,
    }))
}

fn glob(session: &Session) -> Names {
    Names::Glob { open_ended: session.vars.explicit_argument.is_on() }
}

async fn complete(session: &Session, command: Command, names: Names, how: Invocation) -> Outcome {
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

async fn run(session: &Session, names: Names, mode: Mode, invocation: Invocation) -> Outcome {
    session.editor().completion.vars.invoking_key.set(invocation.key);
    complete_from(session, MatchOrigin::Shell(names), mode).await
}
