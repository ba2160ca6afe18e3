//! The commands of modern editing.

use super::Action;
use crate::keymap::Command;

pub fn action(_command: Command) -> Option<Action> {
    None
}

/// What a key bound to `command` does instead, just now: Right taking a suggestion, say.
pub fn intercept(_editor: &crate::editor::Editor, _command: Command) -> Option<Action> {
    None
}

/// At the start of each line, and when a signal abandons the command in progress.
pub fn reset(_editor: &mut crate::editor::Editor) {}
