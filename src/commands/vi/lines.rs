//! In a block of several lines, what vi does to "the line" is done to the one with the cursor.
//! Without multi-line editing, a newline is a character like any other.

use super::words::skip_blanks;
use crate::editor::Editor;
use crate::editor::settings::Feature;
use crate::line::Direction;
use crate::modern::block::line_around;
use std::ops::Range;

pub(super) fn is_block(editor: &Editor) -> bool {
    editor.offers(Feature::Multiline) && editor.line.bytes().contains(&b'\n')
}

/// The line that holds `at`, without its newline.
pub(super) fn around(editor: &Editor, at: usize) -> Range<usize> {
    match editor.offers(Feature::Multiline) {
        true => line_around(editor.line.bytes(), at.min(editor.line.len())),
        false => 0..editor.line.len(),
    }
}

pub(super) fn current(editor: &Editor) -> Range<usize> {
    around(editor, editor.line.point)
}

/// The position after the cursor's character, in the same line.
pub(super) fn after_cursor(editor: &Editor) -> usize {
    editor.line.after(editor.line.point).min(current(editor).end)
}

/// In command mode the cursor is on a character, never after a line's last.
pub fn rest_on_character(editor: &mut Editor) {
    let point = editor.line.point;
    if matches!(editor.line.byte(point), None | Some(b'\n')) {
        let line = current(editor);
        if point == line.end && !line.is_empty() {
            editor.line.point = editor.line.before(point);
        }
    }
}

/// `count` lines from the cursor's on, without the last newline.
pub(super) fn counted(editor: &Editor, count: i32) -> Range<usize> {
    let mut lines = current(editor);
    for _ in 1..count {
        if lines.end == editor.line.len() {
            break;
        }
        lines.end = around(editor, lines.end + 1).end;
    }
    lines
}

/// Saves whole lines of a block, so that they are put back as lines.
pub(super) fn copy(editor: &mut Editor, lines: Range<usize>) {
    editor.copy_to_kill_ring(lines.start, lines.end);
    editor.vi.killed_lines = Some(editor.line.bytes()[lines].to_vec());
}

/// Deletes whole lines of a block, with one newline.
pub(super) fn kill(editor: &mut Editor, lines: Range<usize>) {
    copy(editor, lines.clone());
    let is_last = lines.end == editor.line.len();
    let start = if is_last { lines.start.saturating_sub(1) } else { lines.start };
    editor.line.delete(start..lines.end + 1);
    editor.line.point = skip_blanks(&editor.line, around(editor, start).start);
}

/// Puts the newest kill above or below the cursor's line, if it was of whole lines.
pub(super) fn put(editor: &mut Editor, side: Direction, count: i32) -> Option<()> {
    let above = side == Direction::Backward;
    let text = editor.vi.killed_lines.clone()?;
    if editor.kill_ring.current() != Some(&text) {
        return None;
    }
    let line = current(editor);
    let (at, piece) = match above {
        true => (line.start, [&text[..], b"\n"].concat()),
        false => (line.end, [b"\n", &text[..]].concat()),
    };
    editor.line.grouped(|line| {
        line.point = at;
        (0..count)
            .take_while(|_| {
                line.insert(&piece);
                !line.overflowed
            })
            .count()
    });
    editor.line.point =
        skip_blanks(&editor.line, (at + usize::from(!above)).min(editor.line.len()));
    Some(())
}
