//! Killing and yanking.

use super::{Invocation, complain};
use crate::editor::Editor;
use crate::keymap::Command;
use crate::line::Line;
use crate::session::{Abort, Outcome, Status};

pub fn kill_to(editor: &mut Editor, target: usize) -> Outcome {
    let point = editor.line.point;
    if target != point {
        editor.kill(point, target);
    }
    editor.line.point = point.min(target);
    if !editor.vars.is_vi_mode() {
        editor.line.mark = editor.line.point;
    }
    Ok(Status::Done)
}

pub fn kill_to_start(editor: &mut Editor) -> Outcome {
    if editor.line.point == 0 { complain(editor) } else { kill_to(editor, 0) }
}

/// To the end of the line, or with a negative count to its start.
pub fn kill_line(editor: &mut Editor, call: Invocation) -> Outcome {
    if call.count < 0 { kill_to_start(editor) } else { kill_to(editor, editor.line.len()) }
}

pub fn backward_kill_line(editor: &mut Editor, call: Invocation) -> Outcome {
    if call.count < 0 { kill_to(editor, editor.line.len()) } else { kill_to_start(editor) }
}

pub fn kill_whole_line(editor: &mut Editor, _: Invocation) -> Outcome {
    editor.line.begin_group();
    editor.kill(0, editor.line.len());
    editor.line.end_group();
    Ok(Status::Done)
}

pub fn kill_words(editor: &mut Editor, call: Invocation) -> Outcome {
    kill_to(editor, editor.line.step_words(editor.line.point, call.count))
}

fn is_blank(line: &Line, at: usize) -> bool {
    matches!(line.byte(at), Some(b' ' | b'\t'))
}

fn field_start(line: &Line, end: usize) -> usize {
    line.skip_backward(line.skip_backward(end, |at| is_blank(line, at)), |at| !is_blank(line, at))
}

fn path_part_start(line: &Line, end: usize) -> usize {
    let is_slash = |at| line.byte(at) == Some(b'/');
    let text_end = line.skip_backward(end, |at| is_blank(line, at));
    let slashes = line.skip_backward(text_end, is_slash);
    // Slashes that stand alone are a word of their own.
    if slashes < text_end && (slashes == 0 || is_blank(line, slashes - 1)) {
        return slashes;
    }
    line.skip_backward(slashes, |at| !is_blank(line, at) && !is_slash(at))
}

pub fn kill_to_blank(editor: &mut Editor, call: Invocation) -> Outcome {
    kill_fields(editor, call, field_start)
}

pub fn kill_to_blank_or_slash(editor: &mut Editor, call: Invocation) -> Outcome {
    kill_fields(editor, call, path_part_start)
}

fn kill_fields(
    editor: &mut Editor,
    call: Invocation,
    start_of: fn(&Line, usize) -> usize,
) -> Outcome {
    let line = &editor.line;
    if line.point == 0 {
        return complain(editor);
    }
    let count = (call.count.max(1) as usize).min(line.len());
    kill_to(editor, (0..count).fold(line.point, |end, _| start_of(line, end)))
}

fn copy(editor: &mut Editor, from: usize, to: usize) -> Outcome {
    editor.copy_to_kill_ring(from, to);
    Ok(Status::Done)
}

pub fn copy_region(editor: &mut Editor, _: Invocation) -> Outcome {
    copy(editor, editor.line.point, editor.line.mark)
}

pub fn kill_region(editor: &mut Editor, _: Invocation) -> Outcome {
    let (point, mark) = (editor.line.point, editor.line.mark);
    copy(editor, point, mark)?;
    editor.line.replace_and_pass(editor.line.span(point, mark), b"");
    Ok(Status::Done)
}

pub fn copy_words(editor: &mut Editor, call: Invocation) -> Outcome {
    let far = editor.line.step_words(editor.line.point, call.count);
    copy(editor, editor.line.step_words(far, call.reversed().count), far)
}

pub fn yank(editor: &mut Editor) -> Outcome {
    let text = editor.kill_ring.current().ok_or(Abort)?;
    editor.line.mark = editor.line.point;
    editor.line.insert(text);
    Ok(Status::Done)
}

pub fn yank_pop(editor: &mut Editor, _: Invocation) -> Outcome {
    let follows_yank =
        editor.last_command_was(Command::Yank) || editor.last_command_was(Command::YankPop);
    let line = &mut editor.line;
    let yanked = editor
        .kill_ring
        .current()
        .filter(|text| follows_yank && line.bytes()[..line.point].ends_with(text));
    line.replace_and_pass(line.point - yanked.ok_or(Abort)?.len()..line.point, b"");
    editor.kill_ring.rotate();
    yank(editor)
}
