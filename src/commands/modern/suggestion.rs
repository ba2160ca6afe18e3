//! Taking a suggestion, with the keys that would move past the end of the line.

use crate::commands::{self, Action, Invocation};
use crate::editor::Editor;
use crate::keymap::Command;
use crate::session::{Session, Status, Task};

pub fn intercept(editor: &Editor, command: Command) -> Option<Action> {
    let action = Action::Wait(match command {
        Command::ForwardChar => |session, keys| take(session, keys, Command::ForwardChar),
        Command::EndOfLine => |session, keys| take(session, keys, Command::EndOfLine),
        Command::ForwardWord => |session, keys| take(session, keys, Command::ForwardWord),
        Command::ShellForwardWord => |session, keys| take(session, keys, Command::ShellForwardWord),
        _ => return None,
    });
    editor.may_suggest().then_some(action)
}

/// Takes the whole suggestion, or as much as the word `motion` passes. Without one, only moves.
fn take(session: &Session, invocation: Invocation, motion: Command) -> Task<'_> {
    Box::pin(async move {
        // Keys that come at once are not drawn between, so the host may not have been asked.
        session.ask_suggester().await?;
        if !session.editor().has_looked_up_line() {
            session.editor().suggestion();
            while session.editor().is_seeking_suggestion() {
                session.editor().search_on_for_suggestion();
            }
        }
        let rest = session.editor().suggestion().to_vec();
        if rest.is_empty() || invocation.count <= 0 {
            return commands::run(session, motion, invocation).await;
        }
        let typed = session.editor().line.bytes().to_vec();
        let mut taken = rest.len();
        if matches!(motion, Command::ForwardWord | Command::ShellForwardWord) {
            session.editor().line.load(&[&typed[..], &rest].concat());
            commands::run(session, motion, invocation).await?;
            let line = &mut session.editor().line;
            taken = line.point.saturating_sub(typed.len());
            line.load(&typed);
        }
        session.editor().line.grouped(|line| line.insert(&rest[..taken]));
        Ok(Status::Done)
    })
}
