//! Numeric arguments.

use super::dispatch::dispatch;
use super::{Invocation, refuse};
use crate::editor::{State, Vars};
use crate::keymap::{Binding, Command};
use crate::session::{Abort, Outcome, Session};

pub const LARGEST_ARGUMENT: i32 = 1_000_000;

pub async fn digit(session: &Session, call: Invocation) -> Outcome {
    read_argument(session, Some(call.key as u8)).await
}

pub async fn universal(session: &Session, _: Invocation) -> Outcome {
    quadruple(session.vars);
    read_argument(session, None).await
}

fn quadruple(vars: &Vars) {
    vars.argument.set(vars.argument.get().saturating_mul(4));
}

/// Collects an argument, starting with `first` if given, and runs the command that follows it.
async fn read_argument(session: &Session, first: Option<u8>) -> Outcome {
    session.vars.enter(State::NumericArgument);
    let following = read_digits(session, first).await;
    session.vars.leave(State::NumericArgument);
    let following = following?;
    session.clear_message().await?;
    let Some(key) = following else {
        let mut editor = session.editor();
        editor.reset_argument();
        return refuse(&mut editor);
    };
    let keymap = session.editor().bindings.current;
    dispatch(session, key, keymap).await
}

/// The first key of the command, or `None` if the argument has grown too large.
async fn read_digits(session: &Session, mut first: Option<u8>) -> Result<Option<u8>, Abort> {
    let vars = session.vars;
    let (mut has_digits, mut has_minus, mut is_closed) = (false, false, false);
    loop {
        if vars.argument.get() > LARGEST_ARGUMENT {
            return Ok(None);
        }
        let is_first = first.is_some();
        let key = match first.take() {
            Some(key) => key,
            None => {
                let value = vars.argument.get().saturating_mul(vars.argument_sign.get());
                session.message(format!("(arg: {value}) ").as_bytes()).await?;
                session.read_key().await?.ok_or(Abort)?
            }
        };
        let mut editor = session.editor();
        let is_universal = matches!(editor.bindings.current.get(key.into()),
            Binding::Function(function) if editor.bindings.is(function, Command::UniversalArgument));
        // With `convert-meta`, a digit with its top bit set is a digit. Otherwise that byte is
        // text.
        let plain = if editor.settings.convert_meta || is_first { key & 0x7f } else { key };
        match plain {
            _ if is_closed => return Ok(Some(key)),
            _ if is_universal && has_digits => is_closed = true,
            _ if is_universal => quadruple(vars),
            b'0'..=b'9' => {
                let tens = if vars.explicit_argument.replace(1) != 0 {
                    vars.argument.get().saturating_mul(10)
                } else {
                    0
                };
                vars.argument.set(tens.saturating_add((plain - b'0').into()));
                has_digits = true;
            }
            b'-' if !vars.explicit_argument.is_on() => {
                vars.argument.set(1);
                vars.argument_sign.set(-1);
                has_minus = true;
            }
            // A key that is bound to `digit-argument` and is no digit would call it for ever.
            _ if is_first && plain != b'-' => return Ok(None),
            _ => {
                if has_minus && vars.argument.get() == 1 {
                    vars.explicit_argument.set(1);
                }
                return Ok(Some(key));
            }
        }
        if !is_first {
            editor.extend_sequence(&[key]);
        }
    }
}
