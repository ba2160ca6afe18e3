//! Keyboard macros.

use super::{Action, Invocation, complain};
use crate::editor::{Editor, State};
use crate::keymap::{Command, ESCAPE, RUBOUT};
use crate::session::{Abort, Outcome, Session};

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
    Ok(0)
}

/// The keys of the running command were recorded before it was known what they are.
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
        ..=0 => Ok(0),
        _ if editor.input.recorded.is_empty() => Err(Abort),
        times => editor.play_macro(&editor.input.recorded.clone(), times as usize).map(|()| 0),
    }
}

async fn print(session: &Session) -> Outcome {
    {
        let mut editor = session.editor();
        if editor.input.recorded.is_empty() {
            return complain(&mut editor);
        }
        let text: Vec<u8> = editor.input.recorded.iter().flat_map(|&key| escaped(key)).collect();
        editor.move_below_line();
        editor.output.extend(text.iter().chain(b"\n"));
    }
    session.draw_afresh().await.map(|()| 0)
}

/// A key as an init file spells it.
fn escaped(key: u8) -> Vec<u8> {
    match key {
        ESCAPE => br"\e".to_vec(),
        RUBOUT => br"\C-?".to_vec(),
        0..0x20 => [br"\C-".to_vec(), escaped((key | 0x40).to_ascii_lowercase())].concat(),
        b'\\' | b'"' => vec![b'\\', key],
        0x80.. => format!("\\{key:o}").into_bytes(),
        _ => vec![key],
    }
}
