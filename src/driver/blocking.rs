//! `readline()`, in three parts so that editing can go on after a panic.

use super::line;
use crate::editor::State;
use crate::session::{Abort, Input, Session};
use crate::sys::malloc::MallocText;

pub async fn open(session: &Session, prompt: Option<&[u8]>) -> Result<(), Abort> {
    session.vars.leave(State::Callback);
    session.editor().clear_pending_key();

    line::reset(session, Some(prompt)).await?;
    session.claim_terminal(true).await?;
    line::begin(session).await
}

/// Runs commands until the line is accepted or the input ends.
pub async fn edit(session: &Session) -> Result<Input, Abort> {
    while !session.vars.done.is_on() {
        if line::step(session).await? == Input::Ended {
            return Ok(Input::Ended);
        }
        if line::after_step(session).await.is_err() {
            session.editor().reset_after_abort();
        }
    }
    Ok(Input::Continues)
}

pub async fn close(session: &Session, input: Input) -> Option<MallocText> {
    let text = line::end(session, input);
    // Neither can abandon a line that is complete.
    let _ = session.release_terminal().await;
    line::guard_block(session);
    let _ = session.check_signals().await;
    text
}
