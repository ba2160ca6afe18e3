//! Reading keys until they name a binding.

use crate::editor::settings::Feature;
use crate::editor::{Editor, State};
use crate::keymap::{Binding, Command, ESCAPE, FALLBACK, Keymap};
use crate::session::{Abort, Outcome, Parking, Session, Status};
use std::time::Duration;

/// A host can make keymaps lead in a circle.
const LONGEST_SEQUENCE: usize = 256;

/// A key sequence, and what it is bound to.
pub struct Resolved {
    pub keys: Vec<u8>,
    /// Where the last key was looked up.
    pub keymap: Keymap,
    pub binding: Binding,
}

fn look_up(editor: &Editor, keys: &[u8], keymap: Keymap) -> Binding {
    let key = keys[keys.len() - 1];
    match editor.extension_for(keys, keymap, key) {
        Some(command) => Binding::Function(editor.bindings.function_of(command)),
        None => keymap.get(key.into()),
    }
}

/// Reads keys until they name a binding. If the longest sequence is unbound, a shorter one that is
/// bound wins, and the keys after it are left unread.
pub async fn resolve(
    session: &Session,
    mut key: u8,
    mut keymap: Keymap,
) -> Result<Resolved, Abort> {
    let mut keys = Vec::new();
    let mut shorter = None;
    while keys.len() < LONGEST_SEQUENCE {
        if !key.is_ascii() && session.editor().settings.convert_meta {
            let Binding::Prefix(meta) = keymap.get(ESCAPE.into()) else { break };
            keys.push(ESCAPE);
            (key, keymap) = (key & 0x7f, meta);
        }
        keys.push(key);
        let mut binding = look_up(&session.editor(), &keys, keymap);
        if matches!(binding, Binding::Function(function) if session.editor().bindings.is(function, Command::DoLowercaseVersion))
            && key.is_ascii_uppercase()
        {
            keys.pop();
            keys.push(key.to_ascii_lowercase());
            binding = look_up(&session.editor(), &keys, keymap);
        }
        let next = match binding {
            Binding::Prefix(next) => next,
            Binding::Unbound => break,
            binding => return Ok(Resolved { keys, keymap, binding }),
        };
        let is_ambiguous = matches!(next.get(FALLBACK), Binding::Function(_) | Binding::Macro(_));
        if is_ambiguous {
            shorter = Some((keys.len(), keymap, next.get(FALLBACK)));
            if !longer_sequence_comes(session, key, keymap).await? {
                break;
            }
        }
        match read_continuation(session, key).await? {
            Some(following) => (key, keymap) = (following, next),
            None if is_ambiguous => break,
            None => return Err(Abort),
        }
    }
    let swallows =
        is_control_sequence(&keys) && session.editor().offers(Feature::SwallowUnknownKeys);
    Ok(match shorter.filter(|&(len, ..)| len > 1 || !swallows) {
        Some((len, keymap, binding)) => {
            session.unread(&keys.split_off(len));
            Resolved { keys, keymap, binding }
        }
        None => Resolved { keys, keymap, binding: Binding::Unbound },
    })
}

pub fn is_control_sequence(keys: &[u8]) -> bool {
    matches!(keys, [ESCAPE, b'[', b' '..=b'~', ..])
}

/// After keys that are both bound and a prefix: whether to wait for the next one.
async fn longer_sequence_comes(session: &Session, key: u8, keymap: Keymap) -> Result<bool, Abort> {
    let (timeout, leaves_vi_insert, macro_ends) = {
        let editor = session.editor();
        let macro_ends = editor.vars.is(State::MacroInput) && !editor.input.is_replaying();
        (
            editor.settings.keyseq_timeout,
            key == ESCAPE && keymap == editor.bindings.vars.vi_insert,
            macro_ends,
        )
    };
    if leaves_vi_insert {
        return Ok(
            !macro_ends && session.key_waits(Duration::from_millis(timeout.max(0) as u64)).await?
        );
    }
    // A host with its own event loop must not be kept waiting.
    if timeout <= 0 || session.vars.is(State::Callback) {
        return Ok(true);
    }
    session.key_waits(Duration::from_millis(timeout as u64)).await
}

async fn read_continuation(session: &Session, prefix: u8) -> Result<Option<u8>, Abort> {
    let vars = session.vars;
    if vars.is(State::Callback) {
        vars.enter(State::MultiKey);
        // As in GNU readline, each call of the callback interface counts as a command here.
        session.editor().kills_in_a_row = 0;
    }
    if prefix == ESCAPE {
        vars.enter(State::MetaNext);
    }
    let key = session.read_in_state(State::MoreInput, Parking::ExceptAnswers).await;
    vars.leave(State::MultiKey);
    vars.leave(State::MetaNext);
    key
}

/// Reads on to the final byte of a CSI sequence, of which `last` has been read.
pub async fn skip_control_sequence(session: &Session, mut last: u8) -> Outcome {
    while (0x20..0x40).contains(&last) {
        let Some(key) = session.read_key().await? else { return Ok(Status::Failed) };
        last = key;
    }
    Ok(Status::Done)
}
