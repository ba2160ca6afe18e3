//! Reading the further keys of a vi command.

use super::lines::rest_on_character;
use crate::editor::settings::Feature;
use crate::editor::{Editor, State};
use crate::keymap::{ESCAPE, escapes};
use crate::session::{Abort, Outcome, Session};
use std::time::Duration;

/// In the callback interface, GNU readline treats the first key of a command such as `f` as a
/// command by itself, and so moves the cursor back onto a character before it waits.
pub fn before_waiting(session: &Session) {
    let editor = &mut *session.editor();
    if session.vars.is(State::Callback) && editor.in_vi_command_mode() && !editor.vi.repeating {
        rest_on_character(editor);
    }
}

/// A whole character, so that no part of a wrong one is taken for a command. A special key counts
/// as Escape.
pub async fn read_character(session: &Session) -> Result<Option<Vec<u8>>, Abort> {
    before_waiting(session);
    let character = session.read_character().await?;
    if character.as_deref() == Some(&[ESCAPE]) {
        finish_special_key(session).await?;
    }
    Ok(character)
}

/// A key that names a mark, a register or an object.
pub async fn read_name(session: &Session) -> Result<Option<u8>, Abort> {
    Ok(read_character(session).await?.and_then(|character| character.first().copied()))
}

/// The first byte of a motion or a command.
pub async fn read_first_key(session: &Session) -> Result<Option<u8>, Abort> {
    before_waiting(session);
    Ok(session.read_character().await?.and_then(|character| character.first().copied()))
}

/// After an Escape: the whole sequence, if that began a special key's. Its `O` must not be left to
/// open a line. Without `vi-blocks` the rest is run as commands, as in GNU readline.
pub async fn finish_special_key(session: &Session) -> Result<Option<Vec<u8>>, Abort> {
    if !session.editor().offers(Feature::ViBlocks) || !session.key_waits(Duration::ZERO).await? {
        return Ok(None);
    }
    let keys = Box::pin(session.finish_escape()).await?;
    if keys.len() > 2 && escapes::is_from_terminal(&keys) {
        return Ok(Some(keys));
    }
    session.unread(&keys[1..]);
    Ok(None)
}

/// Awaits `wait` with a bit of `rl_readline_state` set, which only the callback interface shows.
pub async fn pending<T>(
    session: &Session,
    state: State,
    wait: impl Future<Output = Result<T, Abort>>,
) -> Result<T, Abort> {
    if session.vars.is(State::Callback) {
        session.vars.enter(state);
    }
    let result = wait.await;
    session.vars.leave(state);
    result
}

/// For the outcome of a command that has waited for a key.
pub fn after_waiting(editor: &Editor, outcome: Outcome) -> Outcome {
    outcome.inspect(|&status| editor.note_late_failure(status))
}
