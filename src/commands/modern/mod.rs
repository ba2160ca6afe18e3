//! The commands of modern editing.

pub mod block;
pub mod command_list;
pub mod help;
mod language;
#[cfg(test)]
mod language_tests;
pub mod search;
mod search_keys;
pub mod selection;
#[cfg(test)]
mod selection_tests;
mod suggestion;
#[cfg(test)]
mod tests;

use super::Action;
use crate::editor::Editor;
use crate::keymap::Command;

/// What a key bound to `command` does instead, just now: Right taking a suggestion, say.
pub fn intercept(editor: &Editor, command: Command) -> Option<Action> {
    suggestion::intercept(editor, command)
        .or_else(|| block::intercept(editor, command))
        .or_else(|| language::intercept(editor, command))
}

/// At the start of each line, and when a signal abandons the command in progress.
pub fn reset(editor: &mut Editor) {
    editor.reset_modern();
}
