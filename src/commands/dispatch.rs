//! Running what a key is bound to.
//!
//! A few commands come back here, because they run whatever another key is bound to: arguments,
//! prefixes, `execute-named-command`, and vi's operators, visual mode and `.`.

use super::handlers::handler;
use super::modern::selection;
use super::resolve::{Resolved, resolve};
use super::{Action, Invocation, complain, modern};
use crate::editor::{State, Vars};
use crate::keymap::{Binding, Command, Keymap};
use crate::session::{Abort, Outcome, Session, Status, Task};
use crate::sys::hooks::CommandFn;

pub async fn run(session: &Session, command: Command, invocation: Invocation) -> Outcome {
    handler(command).perform(session, invocation).await
}

/// Runs the function of a keymap slot, which may be the host's.
pub async fn call(session: &Session, function: CommandFn, invocation: Invocation) -> Outcome {
    let command = session.editor().bindings.command_at(function);
    let Invocation { count, key } = invocation;
    match command {
        Some(command) => run(session, command, invocation).await,
        None => session.outside(move |outside| outside.call_command(function, count, key)).await,
    }
}

/// Runs what `key` starts in `keymap`, reading more keys after a prefix.
#[inline(never)]
pub fn dispatch(session: &Session, key: u8, keymap: Keymap) -> Task<'_> {
    Box::pin(async move {
        let Some(Resolved { keys, keymap, binding }) = resolve(session, key, keymap).await? else {
            return Ok(Status::Done);
        };
        session.editor().extend_sequence(&keys);
        match binding {
            Binding::Function(function) => run_bound(session, function, &keys, keymap).await,
            Binding::Macro(text) => {
                let mut editor = session.editor();
                editor.keep_selection();
                editor.play_macro(&text, 1).map(|()| Status::Done)
            }
            _ if keys.is_empty() => complain(&mut session.editor()),
            _ => Err(Abort),
        }
    })
}

/// Whether `command` neither prints nor waits, so that a redraw that was put off can wait longer.
fn only_edits(command: Command) -> bool {
    command == Command::SelfInsert || matches!(handler(command), Action::Edit(_))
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

/// Tells the host of the command that `key`, the last of its sequence, is about to run.
pub(super) fn begin_command(vars: &Vars, key: u8, keymap: Keymap) -> Invocation {
    vars.executing_keymap.set_keymap(keymap);
    vars.executing_key.set(key.into());
    vars.dispatching.set(1);
    vars.enter(State::Dispatching);
    let count = vars.argument.get().saturating_mul(vars.argument_sign.get());
    Invocation { count, key: key.into() }
}

pub(super) fn end_command(vars: &Vars, function: CommandFn, command: Option<Command>) {
    vars.leave(State::Dispatching);
    vars.dispatching.set(0);
    // After a numeric argument, the last function is the command that took it, which has run by
    // now.
    if !vars.pending_input.is_on() && command != Some(Command::DigitArgument) {
        vars.last_function.set(Some(function));
    }
}

async fn run_bound(session: &Session, function: CommandFn, keys: &[u8], keymap: Keymap) -> Outcome {
    let vars = session.vars;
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
    let invocation = begin_command(vars, keys[keys.len() - 1], keymap);
    let ends_sequence = keys.len() > 1 && vars.is(State::Callback);
    if ends_sequence {
        vars.enter(State::MultiKey);
    }
    let usual = async {
        match replacement {
            Some(action) => action.perform(session, invocation).await,
            None => call(session, function, invocation).await,
        }
    };
    let selected = session.editor().selection();
    let result = match selected {
        Some(span) => {
            selection::run_on(session, span, (command, invocation), Box::pin(usual)).await?
        }
        None => usual.await?,
    };
    if ends_sequence {
        vars.leave(State::MultiKey);
    }
    end_command(vars, function, command);
    if spans_calls(command, keys) {
        session.editor().note_late_failure(result);
    }
    session.check_signals().await?;
    if vars.is_vi_mode() {
        session.editor().note_vi_command(keys);
    }
    Ok(result)
}
