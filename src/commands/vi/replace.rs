//! Replace mode, in which typing overwrites and Backspace restores.

use super::modes;
use crate::commands::Invocation;
use crate::editor::Editor;
use crate::editor::bindings::Bindings;
use crate::keymap::{Binding, Command, ESCAPE, FALLBACK, Keymap, RUBOUT, control};
use crate::session::{Outcome, Session, Status};
use crate::sys::var::Detach;

/// Control keys do what they do in insert mode.
fn replace_keymap(bindings: &Bindings) -> Keymap {
    let keymap = bindings.vars.vi_insert.detach();
    keymap.set_function(FALLBACK, None);
    for key in 0..=u8::MAX {
        let inherited = match keymap.get(key.into()) {
            Binding::Function(function) => Some(function),
            _ => None,
        };
        let erases = inherited.is_some_and(|it| bindings.is(it, Command::BackwardDeleteChar));
        let command = match key {
            RUBOUT => Some(Command::ViOverstrikeDelete),
            ESCAPE => Some(Command::ViMovementMode),
            b'\r' | b'\n' => Some(Command::AcceptLine),
            b' '.. => Some(Command::ViOverstrike),
            _ => (key == control(b'h') && erases).then_some(Command::ViOverstrikeDelete),
        };
        keymap.set_function(key.into(), command.map(|it| bindings.function_of(it)).or(inherited));
    }
    keymap
}

pub fn enter(editor: &mut Editor, invocation: Invocation) -> Outcome {
    let keymap = *editor.vi.replace_keymap.get_or_insert_with(|| replace_keymap(&editor.bindings));
    modes::start_inserting(editor, invocation.letter(), 1);
    editor.vi.entered_by = b'R';
    editor.vi.overstruck = 0;
    editor.bindings.current = keymap;
    Ok(Status::Done)
}

pub async fn overstrike(session: &Session, invocation: Invocation) -> Outcome {
    let character = session.finish_character(invocation.letter()).await?;
    if character != [0] {
        (0..invocation.count).for_each(|_| type_over(&mut session.editor(), &character));
    }
    Ok(Status::Done)
}

/// A paste goes over the text as typing does.
pub fn paste_over(editor: &mut Editor, mut text: &[u8]) {
    // What goes past the end of the line replaces nothing, and is inserted in one move.
    while !text.is_empty() && !editor.line.at_end() {
        let (character, rest) = text.split_at(editor.line.encoding.next_boundary(text, 0));
        type_over(editor, character);
        text = rest;
    }
    if !text.is_empty() {
        type_over(editor, text);
    }
}

/// Puts `text` in place of one character, as a step that Backspace takes back.
fn type_over(editor: &mut Editor, text: &[u8]) {
    let Editor { vi, line, .. } = editor;
    if !std::mem::replace(&mut vi.typing_is_grouped, true) {
        vi.overstrike_start = line.point;
        line.begin_group();
    }
    vi.overstruck += 1;
    line.grouped(|line| {
        // In this order, so that undo leaves point on the character that it restores.
        let overwritten = line.after(line.point) - line.point;
        line.insert(text);
        line.delete(line.point..line.point + overwritten);
    });
}

pub fn restore(editor: &mut Editor, invocation: Invocation) -> Outcome {
    for _ in 0..invocation.count {
        if editor.vi.overstruck == 0 {
            editor.ding();
            break;
        }
        editor.vi.overstruck -= usize::from(editor.undo());
    }
    if editor.vi.overstruck == 0 && std::mem::take(&mut editor.vi.typing_is_grouped) {
        editor.line.end_group();
        editor.undo();
    }
    Ok(Status::Done)
}
