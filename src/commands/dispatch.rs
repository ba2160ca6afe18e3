//! From a key to what it is bound to.

use super::{Action, Invocation, action_of, call, complain, modern, vi};
use crate::editor::settings::Feature;
use crate::editor::{Editor, State};
use crate::keymap::{Binding, Command, ESCAPE, FALLBACK, Keymap};
use crate::session::{Abort, Outcome, Parking, Session, Status, Task};
use crate::sys::hooks::CommandFn;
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

fn is_control_sequence(keys: &[u8]) -> bool {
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

/// Runs what `key` starts in `keymap`, reading more keys after a prefix.
pub fn dispatch(session: &Session, key: u8, keymap: Keymap) -> Task<'_> {
    Box::pin(async move {
        let Resolved { keys, keymap, binding } = resolve(session, key, keymap).await?;
        session.editor().set_sequence(usize::MAX, &keys);
        match binding {
            Binding::Function(function) => run_bound(session, function, &keys, keymap).await,
            Binding::Macro(text) => session.editor().play_macro(&text, 1).map(|()| Status::Done),
            _ if is_control_sequence(&keys)
                && session.editor().offers(Feature::SwallowUnknownKeys) =>
            {
                skip_control_sequence(session, keys[keys.len() - 1]).await
            }
            _ if keys.is_empty() => complain(&mut session.editor()),
            _ => Err(Abort),
        }
    })
}

/// Reads on to the final byte of a CSI sequence, of which `last` has been read.
pub async fn skip_control_sequence(session: &Session, mut last: u8) -> Outcome {
    while (0x20..0x40).contains(&last) {
        let Some(key) = session.read_key().await? else { return Ok(Status::Failed) };
        last = key;
    }
    Ok(Status::Done)
}

/// Whether `command` can run while the screen is behind the line.
fn only_edits(command: Command) -> bool {
    command == Command::SelfInsert || matches!(action_of(command), Some(Action::Edit(_)))
}

/// Whether the callback interface got the command in several calls, searches and arguments aside.
fn spans_calls(command: Option<Command>, keys: &[u8]) -> bool {
    use Command::*;
    match command {
        Some(CharacterSearch | CharacterSearchBackward) => true,
        Some(
            DigitArgument
            | UniversalArgument
            | ReverseSearchHistory
            | ForwardSearchHistory
            | NonIncrementalReverseSearchHistory
            | NonIncrementalForwardSearchHistory
            | SelfInsert,
        ) => false,
        _ => keys.len() > 1,
    }
}

async fn run_bound(session: &Session, function: CommandFn, keys: &[u8], keymap: Keymap) -> Outcome {
    let vars = session.vars;
    let key = keys[keys.len() - 1].into();
    let invocation =
        Invocation { count: vars.argument.get().saturating_mul(vars.argument_sign.get()), key };
    let (command, replacement) = {
        let mut editor = session.editor();
        let command = editor.bindings.command_at(function);
        if command != Some(Command::SelfInsert) {
            editor.settle_partial_character();
        }
        // The host may print, and would leave a suggestion or a menu behind.
        if command.is_none() {
            editor.hide_decorations();
        }
        (command, command.and_then(|command| modern::intercept(&editor, command)))
    };
    if session.editor().input.draw_is_due && !command.is_some_and(only_edits) {
        session.draw_if_due().await?;
    }
    vars.executing_keymap.set(keymap.as_ptr());
    vars.executing_key.set(key);
    vars.dispatching.set(1);
    vars.enter(State::Dispatching);
    let result = match replacement {
        Some(action) => action.perform(session, invocation).await?,
        None => call(session, function, invocation).await?,
    };
    vars.leave(State::Dispatching);
    vars.dispatching.set(0);
    // An argument belongs to the command that it leads to, which has set this already.
    if !vars.pending_input.is_on() && command != Some(Command::DigitArgument) {
        vars.last_function.set(Some(function));
    }
    if result.is_failure() && vars.is(State::Callback) && spans_calls(command, keys) {
        // GNU readline ends such a line with a blank row, as it does at end of file.
        vars.eof_found.set(result.into());
    }
    session.check_signals().await?;
    if vars.is_vi_mode() {
        vi::after_dispatch(&mut session.editor(), keys, invocation);
    }
    Ok(result)
}
