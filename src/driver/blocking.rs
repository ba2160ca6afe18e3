//! `readline()`, in three parts so that editing can go on after a panic.

use super::line;
use crate::editor::State;
use crate::session::{Abort, Input, Session, Signals};
use crate::sys::linkage::is_built_for_libedit;
use crate::sys::malloc::MallocText;

pub async fn open(session: &Session, prompt: Option<&[u8]>) -> Result<(), Abort> {
    session.vars.leave(State::Callback);
    session.editor().clear_pending_key();

    line::reset(session, Some(prompt)).await?;
    session.claim_terminal(Signals::Catch).await?;
    if reads_plain_lines(session) { Ok(()) } else { line::begin(session).await }
}

/// From a pipe or a file, libedit reads lines as they are, and shows neither them nor a prompt.
fn reads_plain_lines(session: &Session) -> bool {
    session.editor().tty.is_absent && is_built_for_libedit()
}

async fn read_plain_line(session: &Session) -> Result<Input, Abort> {
    let mut text = Vec::new();
    let input = loop {
        match session.next_key().await? {
            None if text.is_empty() => break Input::Ended,
            None | Some(b'\n') => break Input::Continues,
            Some(byte) => text.push(byte),
        }
        if text.ends_with(b"\r") {
            break Input::Continues;
        }
    };
    session.editor().line.load(&text);
    Ok(input)
}

/// Runs commands until the line is accepted or the input ends.
pub async fn edit(session: &Session) -> Result<Input, Abort> {
    if reads_plain_lines(session) {
        return read_plain_line(session).await;
    }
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
    let was_interrupted = session.editor().input.was_interrupted;
    let text = line::end(session, if was_interrupted { Input::Ended } else { input });
    if was_interrupted {
        session.vars.eof_found.set(0);
    }
    // The line is complete, so it is returned even if the host aborts in one of these.
    let _ = session.release_terminal().await;
    let _ = session.check_signals().await;
    text
}
