//! What keys mean in visual mode. It goes by the commands that they have in command mode.

use super::operators::is_motion;
use super::{line_motions, lines};
use crate::commands::modern::help::{KeyMeaning, KeyScope};
use crate::editor::Editor;
use crate::editor::vi::{LineMotion, Operator, SelectionEdit, TextShape};
use crate::keymap::{Binding, Command, ESCAPE};
use crate::line::Direction;

pub enum VisualKey {
    Move(Command),
    /// Up or down, if there is a line there.
    MoveByLine(Command),
    GoToLine(LineMotion),
    Object,
    OtherEnd,
    /// Selects by characters or by lines, or ends the selection if it does so already.
    Select(TextShape),
    Register,
    Fill,
    Edit(SelectionEdit),
    Help,
    Cancel,
    /// Ends the selection, and runs as it does in command mode.
    Other,
}

/// `key` is the first of those that have `binding`.
pub fn meaning(editor: &Editor, binding: &Binding, key: u8, count: Option<i32>) -> VisualKey {
    use Command::*;
    let operate = |operator| VisualKey::Edit(SelectionEdit::Operate(operator));
    let shift = |direction| VisualKey::Edit(SelectionEdit::Shift(direction, count.unwrap_or(1)));
    let Some(command) = editor.command_of(binding) else {
        return match (binding, key) {
            (Binding::Unbound, b'o' | b'O') => VisualKey::OtherEnd,
            (Binding::Unbound, ESCAPE) => VisualKey::Cancel,
            _ => VisualKey::Other,
        };
    };
    match (command, key) {
        _ if is_motion(command) => VisualKey::Move(command),
        (PreviousHistory | NextHistory, _) => VisualKey::MoveByLine(command),
        _ if lines::is_block(editor)
            && let Some(motion) = line_motions::of(command, count) =>
        {
            match motion {
                LineMotion::Up => VisualKey::MoveByLine(PreviousHistory),
                LineMotion::Down => VisualKey::MoveByLine(NextHistory),
                _ => VisualKey::GoToLine(motion),
            }
        }
        (ViInsertionMode | ViAppendMode, b'i' | b'a') => VisualKey::Object,
        (ViOpenBelow | ViOpenAbove, _) => VisualKey::OtherEnd,
        (ViVisualMode, _) => VisualKey::Select(TextShape::Characters),
        (ViVisualLineMode, _) => VisualKey::Select(TextShape::Lines),
        (ViRegister, _) => VisualKey::Register,
        (ViChangeChar, _) => VisualKey::Fill,
        (ViDeleteTo | ViDelete | ViRubout | DeleteChar, _) => operate(Operator::Delete),
        (ViChangeTo | ViSubst, _) => operate(Operator::Change),
        (ViYankTo, _) => operate(Operator::Yank),
        (ViShiftRight, _) => shift(Direction::Forward),
        (ViShiftLeft, _) => shift(Direction::Backward),
        (ViJoinLines, _) => VisualKey::Edit(SelectionEdit::Join),
        (ViPut, _) => VisualKey::Edit(SelectionEdit::Put),
        (ViChangeCase, _) => VisualKey::Edit(SelectionEdit::ToggleCase),
        (ViUndo, b'u') => VisualKey::Edit(SelectionEdit::LowerCase),
        (RevertLine, b'U') => VisualKey::Edit(SelectionEdit::UpperCase),
        (ShowKeys, _) => VisualKey::Help,
        (ViMovementMode | Abort, _) => VisualKey::Cancel,
        _ => VisualKey::Other,
    }
}

pub const SCOPE: KeyScope = KeyScope {
    title: "In visual mode",
    meaning: |editor, keys| {
        let binding = editor.binding_of(editor.bindings.current, keys);
        if matches!(binding, Binding::Unbound) && keys.len() > 1 {
            return KeyMeaning::Nothing;
        }
        KeyMeaning::Special(match meaning(editor, &binding, keys[0], None) {
            VisualKey::Edit(edit) => describe(&edit),
            VisualKey::Fill => "Fill the selection with the next key",
            VisualKey::Object => "Select a text object, such as iw or a(",
            VisualKey::OtherEnd => "Go to the other end of the selection",
            VisualKey::Select(TextShape::Characters) => "Select by characters, or stop doing so",
            VisualKey::Select(TextShape::Lines) => "Select by lines, or stop doing so",
            VisualKey::Cancel => "End the selection",
            VisualKey::MoveByLine(_) if !lines::is_block(editor) => return KeyMeaning::Nothing,
            VisualKey::MoveByLine(Command::PreviousHistory) => "Move up a line",
            VisualKey::MoveByLine(_) => "Move down a line",
            _ => return KeyMeaning::Usual,
        })
    },
};

fn describe(edit: &SelectionEdit) -> &'static str {
    match edit {
        SelectionEdit::Operate(Operator::Delete) => "Delete the selection",
        SelectionEdit::Operate(Operator::Change) => "Type over the selection",
        SelectionEdit::Operate(_) => "Copy the selection",
        SelectionEdit::Shift(Direction::Forward, _) => "Indent its lines",
        SelectionEdit::Shift(Direction::Backward, _) => "Move its lines to the left",
        SelectionEdit::Join => "Join its lines",
        SelectionEdit::Put => "Swap it for the last kill",
        SelectionEdit::ToggleCase => "Flip its case",
        SelectionEdit::LowerCase => "Put it in lower case",
        SelectionEdit::UpperCase => "Put it in upper case",
        SelectionEdit::Fill(_) => "Fill it with a character",
    }
}
