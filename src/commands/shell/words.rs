//! Moving over, killing and swapping shell words.

use crate::commands::Invocation;
use crate::commands::change::transpose_words;
use crate::commands::kill::kill_to;
use crate::editor::Editor;
use crate::line::Line;
use crate::session::{Outcome, Status};
use crate::shell::words;

fn step(line: &Line, at: usize, count: i32) -> usize {
    words::step(line.bytes(), at, count, line.encoding)
}

pub fn pass(editor: &mut Editor, call: Invocation) -> Outcome {
    editor.line.point = step(&editor.line, editor.line.point, call.count);
    Ok(Status::Done)
}

pub fn kill(editor: &mut Editor, call: Invocation) -> Outcome {
    kill_to(editor, step(&editor.line, editor.line.point, call.count))
}

pub fn transpose(editor: &mut Editor, call: Invocation) -> Outcome {
    transpose_words(editor, call, step)
}
