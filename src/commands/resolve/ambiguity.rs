//! After keys that are both bound and the start of a longer sequence: waiting for the next one.

use super::{Resolved, read_continuation};
use crate::editor::State;
use crate::keymap::{Binding, Command, ESCAPE};
use crate::session::{Abort, Session};
use std::time::Duration;

/// The key after `bound`, or `None` if none comes within `keyseq-timeout`.
pub async fn next_key_in_time(session: &Session, bound: &Resolved) -> Result<Option<u8>, Abort> {
    let last = bound.keys[bound.keys.len() - 1];
    let (timeout, leaves_vi_insert, macro_ends) = {
        let editor = session.editor();
        (
            Duration::from_millis(editor.settings.keyseq_timeout.max(0) as u64),
            last == ESCAPE && bound.keymap == editor.bindings.vars.vi_insert,
            editor.vars.is(State::MacroInput) && !editor.input.is_replaying(),
        )
    };
    let comes = if leaves_vi_insert {
        !macro_ends && session.key_waits(timeout).await?
    } else if timeout.is_zero() {
        true
    } else if !session.vars.is(State::Callback) {
        session.key_waits(timeout).await?
    } else if session.key_waits(Duration::ZERO).await? {
        true
    } else {
        return in_callback_interface(session, bound, timeout).await;
    };
    if comes { read_continuation(session, last).await } else { Ok(None) }
}

/// The host calls only when there is a key, so nothing wakes us when the time is up. We keep the
/// host waiting only if there is no other way to show what the keys do.
async fn in_callback_interface(
    session: &Session,
    bound: &Resolved,
    timeout: Duration,
) -> Result<Option<u8>, Abort> {
    let last = bound.keys[bound.keys.len() - 1];
    let is_text = is_plain_typing(session, bound);
    if is_text {
        session.editor().line.insert_on_trial(last);
        session.redisplay().await?;
    } else if is_worth_waiting_for(session, bound) && !session.key_waits(timeout).await? {
        return Ok(None);
    }
    let key = read_continuation(session, last).await;
    if is_text {
        session.editor().line.end_trial(last);
    }
    match key? {
        Some(late) if session.came_after(timeout) => {
            session.unread(&[late]);
            Ok(None)
        }
        key => Ok(key),
    }
}

/// Such as the `j` of a binding for `jk`.
fn is_plain_typing(session: &Session, bound: &Resolved) -> bool {
    let (editor, vars) = (session.editor(), session.vars);
    matches!(bound.keys[..], [b' '..=b'~'])
        && editor.command_of(&bound.binding) == Some(Command::SelfInsert)
        && vars.insert_mode.is_on()
        && !vars.explicit_argument.is_on()
        && !vars.accept_after.is_on()
        && !vars.is(State::IncrementalSearch)
}

fn is_worth_waiting_for(session: &Session, bound: &Resolved) -> bool {
    let is_typed = session.sees_keys_come() && session.editor().tty.taken.is_some();
    let nothing = session.editor().bindings.vars.nothing;
    let is_idle =
        matches!(bound.binding, Binding::Function(own) if std::ptr::fn_addr_eq(own, nothing));
    is_typed && !is_idle && bound.keys.is_ascii()
}
