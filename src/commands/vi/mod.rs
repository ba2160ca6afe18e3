//! vi mode.

use super::Action;
use super::Invocation;
use crate::editor::Editor;
use crate::keymap::Command;

/// In vi mode, at the start of each line, after the startup hook.
pub fn begin_line(editor: &mut Editor) {
    editor.bindings.current = editor.bindings.vars.vi_insert;
}

/// In vi mode, after the function bound to `keys` has been dispatched from the current keymap.
pub fn after_dispatch(_editor: &mut Editor, _keys: &[u8], _invocation: Invocation) {}

/// In vi mode, after each key sequence and before the draw.
pub fn after_command(_editor: &mut Editor) {}

/// In vi mode, when the line is accepted.
pub fn end_line(_editor: &mut Editor) {}

/// In vi mode, when a signal or the host abandons the command in progress.
pub fn interrupt(_editor: &mut Editor) {}

pub fn action(_command: Command) -> Option<Action> {
    None
}
