//! Completion and tilde expansion from command mode.

use super::modes::start_inserting;
use super::words::is_blank;
use crate::commands::Invocation;
use crate::commands::complete::{self, Mode, complete_word, tilde};
use crate::session::{Outcome, Session, Status};

/// Completes the whole word under the cursor: `*` inserts every match, and `=` lists them.
pub async fn complete(session: &Session, invocation: Invocation) -> Outcome {
    {
        let line = &mut session.editor().line;
        line.point = line.skip_forward(line.point, |at| !is_blank(line, at));
    }
    let key = invocation.letter();
    let mode = match key {
        b'*' => Some(Mode::InsertAll),
        b'=' => Some(Mode::List),
        b'\\' => Some(Mode::Complete),
        _ => None,
    };
    match mode {
        Some(mode) => complete_word(session, mode).await?,
        None => complete::complete(session, invocation).await?,
    };
    if matches!(key, b'*' | b'\\') {
        start_inserting(&mut session.editor(), key, 1);
    }
    Ok(Status::Done)
}

pub async fn expand_tilde(session: &Session, invocation: Invocation) -> Outcome {
    tilde::expand_word(session).await?;
    start_inserting(&mut session.editor(), invocation.letter(), 1);
    Ok(Status::Done)
}
