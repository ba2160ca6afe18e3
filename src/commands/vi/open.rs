//! Typing new lines: `o` and `O`, and `c` on whole lines.
//!
//! Unlike GNU readline's insertions, these are repeated by `.` in full.

use super::lines;
use super::words::skip_blanks;
use crate::commands::Invocation;
use crate::commands::insert::insert_repeated;
use crate::editor::Editor;
use crate::editor::vi::{LastChange, LineTyping};
use crate::keymap::Command;
use crate::line::Direction;
use crate::session::{Outcome, Status};
use std::ops::Range;

/// Opens a line below the cursor's, or above it, with the indentation that the language gives it.
pub fn beside(editor: &mut Editor, side: Direction, invocation: Invocation) -> Outcome {
    let own = lines::current(editor);
    editor.line.begin_group();
    let (command, end_of_line_above) = match side {
        Direction::Forward => (Command::ViOpenBelow, Some(own.end)),
        Direction::Backward => (Command::ViOpenAbove, own.start.checked_sub(1)),
    };
    editor.line.point = end_of_line_above.unwrap_or(0);
    match end_of_line_above {
        Some(_) => editor.open_line(),
        None => _ = editor.line.replace(0..0, b"\n"),
    }
    editor.vi.remember(LastChange::Command { command, count: invocation.count });
    type_lines(editor, invocation.count);
    Ok(Status::Done)
}

/// Leaves one line of `span`, empty but for its indentation if lines are indented for the user.
pub(super) fn in_place_of(editor: &mut Editor, span: Range<usize>, invocation: Invocation) {
    editor.line.begin_group();
    let margin_end = skip_blanks(&editor.line, span.start);
    editor.line.replace_and_pass(margin_end..span.end, b"");
    editor.reopen_line();
    editor.vi.remember(LastChange::Key { key: invocation.letter(), count: invocation.count });
    type_lines(editor, 1);
}

/// On a line that has just been opened, and with its group of undo open.
fn type_lines(editor: &mut Editor, count: i32) {
    let (start, point) = (lines::current(editor).start, editor.line.point);
    let typing = LineTyping {
        start,
        margin: editor.line.bytes()[start..point].to_vec(),
        rest_len: editor.line.len() - point,
        count,
    };
    if !editor.vi.repeating {
        editor.vi.line_typing = Some(typing);
        editor.vi.entered_by = b'o';
        editor.bindings.current = editor.bindings.vars.vi_insert;
        return;
    }
    if let Some(margin) = &editor.vi.last_margin {
        editor.line.replace_and_pass(start..point, margin);
    }
    editor.line.insert(&editor.vi.last_insertion);
    add_copies(editor, &typing);
    editor.line.end_group();
    editor.line.point = editor.line.before(editor.line.point).max(lines::current(editor).start);
}

fn typed_span(editor: &Editor, typing: &LineTyping) -> Range<usize> {
    let end = editor.line.len().saturating_sub(typing.rest_len);
    // The lines around it may have been edited too, and then only its own is known.
    let is_whole = typing.start <= end
        && lines::around(editor, typing.start).start == typing.start
        && lines::around(editor, end).end == end;
    if is_whole { typing.start..end } else { lines::current(editor) }
}

/// Makes as many of the typed lines as the count asked for.
fn add_copies(editor: &mut Editor, typing: &LineTyping) {
    editor.settle_indentation();
    if typing.count > 1 {
        let span = typed_span(editor, typing);
        let copy = [b"\n", &editor.line.bytes()[span.clone()]].concat();
        editor.line.point = span.end;
        _ = insert_repeated(editor, &copy, typing.count - 1);
    }
}

/// Keeps the lines that were being typed, if any, for `.`.
pub(super) fn keep_typed(editor: &mut Editor) -> Option<LineTyping> {
    let typing = editor.vi.line_typing.take()?;
    let span = typed_span(editor, &typing);
    let typed = &editor.line.bytes()[span.clone()];
    let (margin, text) = typed.split_at(skip_blanks(&editor.line, span.start) - span.start);
    editor.vi.last_margin = (margin != typing.margin).then(|| margin.to_vec());
    editor.vi.last_insertion = text.to_vec();
    Some(typing)
}

/// On Escape.
pub(super) fn finish(editor: &mut Editor) {
    if let Some(typing) = keep_typed(editor) {
        add_copies(editor, &typing);
    }
}
