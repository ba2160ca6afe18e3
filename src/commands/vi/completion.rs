//! Completion and tilde expansion from command mode.

use super::modes::start_inserting;
use super::words::is_blank;
use crate::commands::{self, Invocation};
use crate::keymap::Command;
use crate::session::{Outcome, Session};

/// Completes the whole word under the cursor: `*` inserts every match, and `=` lists them.
pub(super) async fn complete(session: &Session, invocation: Invocation) -> Outcome {
    {
        let line = &mut session.editor().line;
        line.point = line.skip_forward(line.point, |at| !is_blank(line, at));
    }
    let key = invocation.letter();
    let command = match key {
        b'*' => Command::InsertCompletions,
        b'=' => Command::PossibleCompletions,
        _ => Command::Complete,
    };
    Box::pin(commands::run(session, command, Invocation { count: 0, ..invocation })).await?;
    if matches!(key, b'*' | b'\\') {
        start_inserting(&mut session.editor(), key, 1);
    }
    Ok(0)
}

pub(super) async fn expand_tilde(session: &Session, invocation: Invocation) -> Outcome {
    Box::pin(commands::run(session, Command::TildeExpand, invocation)).await?;
    start_inserting(&mut session.editor(), invocation.letter(), 1);
    Ok(0)
}
