//! `readline()`, in three parts so that editing can go on after a panic.

use super::line;
use crate::editor::State;
use crate::session::{Abort, Outcome, Session};
use crate::sys::malloc::MallocText;

pub async fn open(session: &Session, prompt: Option<&[u8]>) -> Result<(), Abort> {
    session.vars.leave(State::Callback);
    session.editor().clear_pending_key();

    line::reset(session, Some(prompt)).await?;
    session.claim_terminal(true).await?;
    line::begin(session).await
}

/// Returns [`line::END_OF_INPUT`], or 0 for an accepted line.
pub async fn edit(session: &Session) -> Outcome {
    while !session.vars.done.is_on() {
        if line::step(session).await? == line::END_OF_INPUT {
            return Ok(line::END_OF_INPUT);
        }
        if line::after_step(session).await.is_err() {
            session.editor().reset_after_abort();
        }
    }
    Ok(0)
}

pub async fn close(session: &Session, at_end_of_input: bool) -> Option<MallocText> {
    let text = line::end(session, at_end_of_input);
    // Neither can abandon a line that is complete.
    let _ = session.release_terminal().await;
    line::guard_block(session);
    let _ = session.check_signals().await;
    text
}
