//! Keyboard macros.

use super::{Invocation, complain};
use crate::editor::{Editor, State};
use crate::keymap::syntax;
use crate::session::{Abort, Outcome, Session, Status};

/// With an argument, plays the last macro and adds to it.
pub fn start(editor: &mut Editor, _: Invocation) -> Outcome {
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

pub fn end(editor: &mut Editor, call: Invocation) -> Outcome {
    if !editor.vars.is(State::MacroDefinition) {
        return Err(Abort);
    }
    forget_own_keys(editor);
    editor.vars.leave(State::MacroDefinition);
    play(editor, Invocation { count: call.count.saturating_sub(1), ..call })
}

pub fn play(editor: &mut Editor, call: Invocation) -> Outcome {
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

pub async fn print(session: &Session) -> Outcome {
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
