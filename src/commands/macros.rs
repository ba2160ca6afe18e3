//! Keyboard macros.

use super::{Action, Invocation, complain};
use crate::editor::{Editor, State};
use crate::keymap::{Command, syntax};
use crate::session::{Abort, Outcome, Session, Status};

pub fn action(command: Command) -> Option<Action> {
    Some(match command {
        Command::StartKbdMacro => Action::Edit(start),
        Command::EndKbdMacro => Action::Edit(end),
        Command::CallLastKbdMacro => Action::Edit(play),
        Command::PrintLastKbdMacro => Action::Wait(|session, _| Box::pin(print(session))),
        _ => return None,
    })
}

/// With an argument, plays the last macro and adds to it.
fn start(editor: &mut Editor, _: Invocation) -> Outcome {
    if editor.vars.is(State::MacroDefinition) {
        return Err(Abort);
    }
    if editor.vars.explicit_argument.is_on() {
        editor.play_macro(&editor.input.recorded.clone(), 1)?;
    } else {
        editor.input.recorded.clear();
    }
    editor.vars.enter(State::MacroDefinition);
    Ok(Status::Done)
}

/// Keys are recorded as they are read, so the macro ends with those that ran this command.
fn forget_own_keys(editor: &mut Editor) {
    let input = &mut editor.input;
    if let Some(before) = input.recorded.strip_suffix(input.sequence()) {
        input.recorded.truncate(before.len());
    }
}

fn end(editor: &mut Editor, call: Invocation) -> Outcome {
    if !editor.vars.is(State::MacroDefinition) {
        return Err(Abort);
    }
    forget_own_keys(editor);
    editor.vars.leave(State::MacroDefinition);
    play(editor, Invocation { count: call.count.saturating_sub(1), ..call })
}

fn play(editor: &mut Editor, call: Invocation) -> Outcome {
    if editor.vars.is(State::MacroDefinition) {
        forget_own_keys(editor);
        return complain(editor);
    }
    match call.count {
        ..=0 => Ok(Status::Done),
        _ if editor.input.recorded.is_empty() => Err(Abort),
        times => {
            editor.play_macro(&editor.input.recorded.clone(), times as usize).map(|()| Status::Done)
        }
    }
}

async fn print(session: &Session) -> Outcome {
    {
        let mut editor = session.editor();
        if editor.input.recorded.is_empty() {
            return complain(&mut editor);
        }
        let text = syntax::spell_all_in_ascii(&editor.input.recorded);
        editor.move_below_line();
        editor.output.extend(text.iter().chain(b"\n"));
    }
    session.draw_afresh().await.map(|()| Status::Done)
}
