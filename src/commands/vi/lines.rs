//! In a block of several lines, what vi does to "the line" is done to the one with the cursor.
//! Without multi-line editing, a newline is a character like any other.

use super::words::skip_blanks;
use crate::editor::Editor;
use crate::editor::settings::Feature;
use crate::modern::block::line_around;
use std::ops::Range;

pub(super) fn is_block(editor: &Editor) -> bool {
    editor.offers(Feature::Multiline) && editor.line.bytes().contains(&b'\n')
}

/// Whether the text is a block in which keys act as in vim, where GNU readline differs.
pub(super) fn has_block_keys(editor: &Editor) -> bool {
    editor.offers(Feature::ViBlocks) && is_block(editor)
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

/// What `x`, `X` and `r` may touch: with the keys for blocks, no newline.
pub(super) fn reach(editor: &Editor) -> Range<usize> {
    if has_block_keys(editor) { current(editor) } else { 0..editor.line.len() }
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

/// All of each line that has a character of `span`.
pub(super) fn covering(editor: &Editor, span: Range<usize>) -> Range<usize> {
    let last = editor.line.before(span.end).max(span.start);
    around(editor, span.start).start..around(editor, last).end
}

/// Goes to the first character that is not a blank, in the line that holds `at`.
pub(super) fn go_to_text(editor: &mut Editor, at: usize) {
    editor.line.point = skip_blanks(&editor.line, around(editor, at).start);
}
