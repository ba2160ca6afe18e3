//! Into and out of insert mode, and between vi and emacs.

use super::{cursor, lines, open};
use crate::commands::Invocation;
use crate::editor::vi::LastChange;
use crate::editor::{Editor, State};
use crate::line::Line;
use crate::session::{Outcome, Status};
use crate::sys::undo_list::Change;

/// The values of `rl_editing_mode`.
const VI_MODE: i32 = 0;
const EMACS_MODE: i32 = 1;

/// Enters insert mode, and leaves what `.` repeats as it is.
pub fn enter_insert_mode(editor: &mut Editor, key: u8) {
    editor.vi.entered_by = key;
    editor.bindings.current = editor.bindings.vars.vi_insert;
}

/// Enters insert mode as the change that `.` repeats, and as one step of undo.
pub fn start_inserting(editor: &mut Editor, key: u8, count: i32) {
    editor.line.begin_group();
    editor.vi.remember(LastChange::Key { key, count });
    enter_insert_mode(editor, key);
}

pub fn insert(editor: &mut Editor, invocation: Invocation) -> Outcome {
    start_inserting(editor, invocation.letter(), 1);
    Ok(Status::Done)
}

pub fn insert_at_start(editor: &mut Editor, invocation: Invocation) -> Outcome {
    editor.line.point = lines::current(editor).start;
    insert(editor, invocation)
}

pub fn append(editor: &mut Editor, invocation: Invocation) -> Outcome {
    editor.line.point = lines::after_cursor(editor);
    insert(editor, invocation)
}

pub fn append_at_end(editor: &mut Editor, invocation: Invocation) -> Outcome {
    editor.line.point = lines::current(editor).end;
    insert(editor, invocation)
}

pub fn enter_command_mode(editor: &mut Editor, _: Invocation) -> Outcome {
    open::finish(editor);
    finish_typing(editor);
    editor.line.point = editor.line.before(editor.line.point).max(lines::current(editor).start);
    editor.bindings.current = editor.bindings.vars.vi_command;
    // POSIX: undo goes back no further than the line as it was at the first Escape.
    if !editor.vars.is(State::ViCommandOnce) {
        editor.line.take_changes();
        editor.vars.enter(State::ViCommandOnce);
    }
    Ok(Status::Done)
}

/// Keeps what was typed for `.`, and closes its undo group.
pub fn finish_typing(editor: &mut Editor) {
    let Editor { vi, line, .. } = editor;
    let grouped = std::mem::take(&mut vi.typing_is_grouped);
    if grouped && vi.entered_by == b'R' {
        vi.last_insertion = line.bytes()[vi.overstrike_start.min(line.point)..line.point].to_vec();
    } else if grouped || (line.is_modified() && b"iIaA".contains(&vi.entered_by)) {
        (vi.last_insertion, vi.last_margin) = (newest_insertion(line), None);
    }
    while line.open_groups > 0 {
        line.end_group();
    }
}

/// The text of the newest undo record, if that is an insertion.
fn newest_insertion(line: &mut Line) -> Vec<u8> {
    let Some(change) = line.changes.pop() else { return Vec::new() };
    let text = match change {
        Change::Inserted { start, end } => line.bytes()[line.span(start, end)].to_vec(),
        _ => Vec::new(),
    };
    line.changes.push(change);
    text
}

pub fn switch_to_emacs(editor: &mut Editor, _: Invocation) -> Outcome {
    editor.vars.editing_mode.set(EMACS_MODE);
    editor.vars.insert_mode.set(1);
    editor.bindings.current = editor.bindings.vars.emacs;
    cursor::show_mode(editor);
    Ok(Status::Done)
}

pub fn switch_to_vi(editor: &mut Editor, _: Invocation) -> Outcome {
    editor.vars.editing_mode.set(VI_MODE);
    editor.vars.insert_mode.set(1);
    start_inserting(editor, b'i', 1);
    Ok(Status::Done)
}
