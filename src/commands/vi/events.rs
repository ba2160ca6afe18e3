//! What vi mode does as a line or a command begins and ends.

use super::lines::rest_on_character;
use super::modes::{self, enter_insert_mode};
use super::{cursor, open, visual};
use crate::editor::vi::MARKS;
use crate::editor::{Editor, State};

/// In vi mode, at the start of each line, after the startup hook.
pub fn begin_line(editor: &mut Editor) {
    interrupt(editor);
    editor.vars.leave(State::ViCommandOnce);
    editor.vi.marks = [None; MARKS];
    editor.vi.typing_is_grouped = false;
    editor.vi.line_typing = None;
    if !editor.line.is_modified() {
        editor.line.open_groups = 0;
    }
    enter_insert_mode(editor, b'i');
    cursor::show_mode(editor);
}

/// In vi mode, after each key sequence and before the draw.
pub fn after_command(editor: &mut Editor) {
    // A command that was aborted leaves the cursor where it got to, as in GNU readline.
    if std::mem::take(&mut editor.vi.command_finished) && editor.in_vi_command_mode() {
        rest_on_character(editor);
    }
    cursor::show_mode(editor);
}

/// In vi mode, when the line is accepted.
pub fn end_line(editor: &mut Editor) {
    open::keep_typed(editor);
    modes::finish_typing(editor);
    editor.vi.forget_unless_change();
}

/// In vi mode, when a signal or the host abandons the command in progress.
pub fn interrupt(editor: &mut Editor) {
    editor.vi.repeating = false;
    editor.vi.registers.chosen = None;
    visual::hide(editor);
    editor.vars.leave(State::ViMotion);
    editor.vars.leave(State::CharSearch);
}
