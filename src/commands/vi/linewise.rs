//! Edits of whole lines in a block. A range of lines leaves out the last one's newline.

use super::words::{is_blank, skip_blanks};
use super::{lines, open, registers};
use crate::commands::insert::insert_repeated;
use crate::commands::{Invocation, refuse};
use crate::editor::Editor;
use crate::editor::vi::{LastChange, Operator, TextShape};
use crate::keymap::Command;
use crate::line::{Direction, LONGEST_LINE};
use crate::session::{Outcome, Status};
use std::ops::Range;

/// `y` leaves point where it is.
pub(super) fn operate(
    editor: &mut Editor,
    operator: Operator,
    span: Range<usize>,
    invocation: Invocation,
) {
    match operator {
        Operator::Yank => registers::copy(editor, span, TextShape::Lines),
        Operator::Shift(direction) => shift(editor, span, direction, 1),
        Operator::Change => {
            registers::save(editor, span.clone(), TextShape::Lines);
            open::in_place_of(editor, span, invocation);
        }
        Operator::Delete => {
            registers::save(editor, span.clone(), TextShape::Lines);
            let is_last = span.end == editor.line.len();
            let start = if is_last { span.start.saturating_sub(1) } else { span.start };
            editor.line.delete(start..span.end + 1);
            lines::go_to_text(editor, start);
        }
    }
}

/// Puts `count` copies of the lines `text` above or below the cursor's line.
pub(super) fn put(editor: &mut Editor, text: &[u8], side: Direction, count: i32) -> Outcome {
    let line = lines::current(editor);
    let (at, piece, first) = match side {
        Direction::Backward => (line.start, [text, b"\n"].concat(), line.start),
        Direction::Forward => (line.end, [b"\n", text].concat(), line.end + 1),
    };
    editor.line.point = at;
    editor.line.begin_group();
    let outcome = insert_repeated(editor, &piece, count);
    editor.line.end_group();
    lines::go_to_text(editor, first);
    outcome
}

/// Moves the lines that are not empty by `levels` of indentation, forward being to the right.
pub(super) fn shift(editor: &mut Editor, span: Range<usize>, direction: Direction, levels: i32) {
    let (usual, levels) = (editor.indent_level_in(editor.line.bytes()), levels.max(1) as usize);
    let mut shifted = Vec::new();
    for line in editor.line.bytes()[span.clone()].split_inclusive(|&byte| byte == b'\n') {
        // Python refuses a block in which tabs and spaces are mixed.
        let level = if line[0] == b'\t' { b"\t" } else { &usual[..] };
        let width = level.len().saturating_mul(levels);
        match direction {
            _ if line == b"\n" => shifted.push(b'\n'),
            Direction::Forward if shifted.len().saturating_add(width) > LONGEST_LINE => {
                editor.line.overflowed = true;
                break;
            }
            Direction::Forward => shifted.extend([&level.repeat(levels), line].concat()),
            Direction::Backward => {
                let blanks = line.iter().take(width).take_while(|byte| b" \t".contains(byte));
                shifted.extend(&line[blanks.count()..]);
            }
        }
    }
    if !editor.line.overflowed && shifted != editor.line.bytes()[span.clone()] {
        editor.line.replace(span.clone(), &shifted);
    }
    lines::go_to_text(editor, span.start);
}

/// `J`, whose count is the number of lines to make one of.
pub fn join_lines(editor: &mut Editor, Invocation { count, .. }: Invocation) -> Outcome {
    let status = join(editor, lines::counted(editor, count.max(2)))?;
    if !status.is_failure() {
        editor.vi.remember(LastChange::Command { command: Command::ViJoinLines, count });
    }
    Ok(status)
}

/// Puts a space in place of each newline in `span` and the indentation after it, where vim would.
/// Leaves point at the last joint.
pub(super) fn join(editor: &mut Editor, span: Range<usize>) -> Outcome {
    let line = &editor.line;
    let mut newlines = memchr::memchr_iter(b'\n', &line.bytes()[span.clone()])
        .map(|at| span.start + at)
        .peekable();
    let Some(&first) = newlines.peek() else { return refuse(editor) };
    let (mut joined, mut joint) = (Vec::new(), 0);
    for newline in newlines {
        let start = skip_blanks(line, newline + 1);
        let text = &line.bytes()[start..lines::around(editor, start).end];
        let follows_text = first > span.start || !joined.is_empty();
        joint = joined.len();
        if follows_text && !is_blank(line, newline - 1) && !matches!(text, [] | [b')', ..]) {
            joined.push(b' ');
        }
        joined.extend(text);
    }
    editor.line.replace(first..span.end, &joined);
    editor.line.point = first + joint;
    Ok(Status::Done)
}
