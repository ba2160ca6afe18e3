//! Dropping a terminal's sequence that is not bound, and none of the keys after it.

use super::Walk;
use crate::editor::settings::Feature;
use crate::keymap::ESCAPE;
use crate::keymap::escapes::{self, Fit};
use crate::session::{Abort, Outcome, Session, Status};

/// `swallow-unknown-keys`. False if the unbound keys of `walk` are not for it to deal with.
pub(super) async fn swallow(session: &Session, walk: &Walk) -> Result<bool, Abort> {
    let read = &walk.whole.keys;
    if !escapes::is_from_terminal(read) || !session.editor().offers(Feature::SwallowUnknownKeys) {
        return Ok(false);
    }
    let (len, fit) = escapes::measure(&read[..walk.prompt_keys.min(read.len())]);
    // A binding for Alt-[ takes the keys that follow it. So does vi's Escape, if they were typed.
    if walk.shorter.as_ref().is_some_and(|shorter| shorter.keys.len() > 1 || len <= 2) {
        return Ok(false);
    }
    let mut keys = read[..len].to_vec();
    if len < read.len() {
        session.unread(&read[len..]);
    } else if fit == Fit::Continues {
        session.finish_sequence(&mut keys).await?;
    }
    // One that came in parts has not been translated yet.
    session.translate(&keys).await?;
    Ok(true)
}

/// `skip-csi-sequence`, which is bound to the first two bytes.
pub async fn skip_control_sequence(session: &Session) -> Outcome {
    let is_finished = session.finish_sequence(&mut vec![ESCAPE, b'[']).await?;
    Ok(if is_finished { Status::Done } else { Status::Failed })
}
