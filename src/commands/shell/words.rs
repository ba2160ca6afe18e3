//! Moving over, killing and swapping shell words.

use crate::commands::{Invocation, refuse};
use crate::editor::Editor;
use crate::line::Line;
use crate::session::Outcome;
use crate::shell::words;

fn step(line: &Line, at: usize, count: i32) -> usize {
    words::step(line.bytes(), at, count, line.encoding)
}

pub fn pass(editor: &mut Editor, call: Invocation) -> Outcome {
    editor.line.point = step(&editor.line, editor.line.point, call.count);
    Ok(0)
}

pub fn kill(editor: &mut Editor, call: Invocation) -> Outcome {
    let point = editor.line.point;
    let target = step(&editor.line, point, call.count);
    if target != point {
        editor.kill(point, target);
    }
    editor.line.point = point.min(target);
    if !editor.vars.is_vi_mode() {
        editor.line.mark = editor.line.point;
    }
    Ok(0)
}

pub fn transpose(editor: &mut Editor, call: Invocation) -> Outcome {
    let line = &mut editor.line;
    if call.count == 0 {
        return Ok(0);
    }
    let end = step(line, line.point, call.count);
    let second = step(line, end, -1);
    let first = step(line, second, call.reversed().count);
    let gap = step(line, first, 1);
    if first == second || second < gap {
        return refuse(editor);
    }
    let swapped = [second..end, gap..second, first..gap].map(|part| &line.bytes()[part]).concat();
    line.replace_and_pass(first..end, &swapped);
    Ok(0)
}
