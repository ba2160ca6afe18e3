//! What is done to the selection of visual mode. Each edit is one step of undo, which `.` repeats
//! on as many characters or lines.

use super::{lines, linewise, operators, registers};
use crate::commands::{Invocation, refuse};
use crate::editor::Editor;
use crate::editor::vi::{LastChange, Operator, Register, SelectionEdit, TextShape};
use crate::session::{Outcome, Status};
use crate::text::{lower_case, other_case, upper_case};
use std::ops::Range;

/// The edit that `.` repeats, on `len` characters or lines from the cursor on.
pub fn repeat(editor: &mut Editor, edit: SelectionEdit, shape: TextShape, len: i32) -> Outcome {
    let span = match shape {
        TextShape::Characters => editor.line.point..editor.line.step(editor.line.point, len),
        TextShape::Lines => lines::counted(editor, len),
    };
    apply(editor, edit, shape, span)
}

pub fn apply(
    editor: &mut Editor,
    edit: SelectionEdit,
    shape: TextShape,
    span: Range<usize>,
) -> Outcome {
    // The host may have changed the line while a key was awaited.
    let span = editor.line.span(span.start, span.end);
    let encoding = editor.line.encoding;
    let old = editor.line.bytes()[span.clone()].to_vec();
    let len = match shape {
        TextShape::Characters => encoding.boundaries(&old, 0).count(),
        TextShape::Lines => memchr::memchr_iter(b'\n', &old).count() + 1,
    };
    let len = i32::try_from(len).unwrap_or(i32::MAX);
    let keeps_newlines = lines::is_block(editor);
    let mut rewrite = |text: Vec<u8>| {
        editor.line.replace(span.clone(), &text);
        editor.line.point = span.start;
    };
    let as_change = Invocation { count: 1, key: b'c'.into() };
    let mut status = Status::Done;
    match &edit {
        SelectionEdit::ToggleCase => rewrite(encoding.map_characters(&old, other_case)),
        SelectionEdit::LowerCase => rewrite(encoding.map_characters(&old, lower_case)),
        SelectionEdit::UpperCase => rewrite(encoding.map_characters(&old, upper_case)),
        SelectionEdit::Fill(character) => {
            let fill = |at| if keeps_newlines && old[at] == b'\n' { &b"\n"[..] } else { character };
            rewrite(encoding.boundaries(&old, 0).flat_map(fill).copied().collect());
        }
        SelectionEdit::Put => status = swap_for_register(editor, shape, span)?,
        SelectionEdit::Shift(direction, levels) => {
            linewise::shift(editor, span, *direction, *levels)
        }
        SelectionEdit::Join => {
            editor.line.point = span.start;
            status = linewise::join(editor, lines::counted(editor, len.max(2)))?;
        }
        SelectionEdit::Operate(operator) => {
            match shape {
                TextShape::Characters => operators::apply(editor, *operator, span, as_change),
                TextShape::Lines => linewise::operate(editor, *operator, span, as_change),
            }
            if *operator == Operator::Yank {
                return Ok(Status::Done);
            }
        }
    }
    if !status.is_failure() {
        editor.vi.remember(LastChange::Selection { edit, shape, len });
    }
    Ok(status)
}

fn swap_for_register(editor: &mut Editor, shape: TextShape, span: Range<usize>) -> Outcome {
    let Some(Register { text, shape: own }) = registers::to_put(editor) else {
        return refuse(editor);
    };
    // What is replaced goes to the unnamed register, whichever the text came from.
    let chosen = editor.vi.registers.chosen.take();
    registers::save(editor, span.clone(), shape);
    editor.vi.registers.chosen = chosen;
    let start = span.start;
    match (shape, own) {
        (TextShape::Characters, TextShape::Lines) if lines::has_block_keys(editor) => {
            editor.line.replace(span, &[b"\n", &text[..], b"\n"].concat());
            lines::go_to_text(editor, start + 1);
        }
        (TextShape::Characters, _) => {
            editor.line.replace_and_pass(span, &text);
            editor.line.point = editor.line.before(editor.line.point);
        }
        (TextShape::Lines, _) => {
            editor.line.replace(span, &text);
            lines::go_to_text(editor, start);
        }
    }
    Ok(Status::Done)
}
