//! Commands that delete or rearrange text, and undo.

use super::{Invocation, complain, refuse};
use crate::editor::{Editor, State};
use crate::line::Line;
use crate::session::{Outcome, Status};
use crate::text::{is_alphanumeric, lower_case, upper_case, width};

/// With an argument, what is deleted goes to the kill ring.
fn remove_to(editor: &mut Editor, target: usize, count: i32) {
    let point = editor.line.point;
    if count > 1 || editor.vars.explicit_argument.is_on() {
        editor.kill(point, target);
    } else {
        editor.line.delete(editor.line.span(point, target));
    }
    editor.line.point = point.min(target);
}

pub fn delete_forward(editor: &mut Editor, call: Invocation) -> Outcome {
    if call.count < 0 {
        return delete_backward(editor, call.reversed());
    }
    if editor.line.at_end() {
        return refuse(editor);
    }
    let count = if editor.vars.explicit_argument.is_on() { call.count } else { call.count.max(1) };
    remove_to(editor, editor.line.step(editor.line.point, count), count);
    Ok(Status::Done)
}

pub fn delete_backward(editor: &mut Editor, call: Invocation) -> Outcome {
    if call.count < 0 {
        return delete_forward(editor, call.reversed());
    }
    if editor.line.point == 0 {
        return refuse(editor);
    }
    let count = if editor.vars.explicit_argument.is_on() { call.count } else { call.count.max(1) };
    let start = editor.line.step(editor.line.point, -count);
    if count > 1 && editor.line.step(editor.line.point, 1 - count) == 0 {
        editor.ding();
    }
    if editor.vars.insert_mode.is_on() {
        remove_to(editor, start, count);
        return Ok(Status::Done);
    }
    // In overwrite mode the rest of the line stays where it is on the screen.
    let column = |at: usize| editor.spelling().width(&editor.line.bytes()[..at], 0);
    let cells = column(editor.line.point).saturating_sub(column(start));
    editor.line.begin_group();
    remove_to(editor, start, count);
    if !editor.line.at_end() {
        editor.line.replace(start..start, &b" ".repeat(cells));
    }
    editor.line.end_group();
    Ok(Status::Done)
}

pub fn delete_either_way(editor: &mut Editor, call: Invocation) -> Outcome {
    match editor.line.at_end() && !editor.line.is_empty() {
        true => delete_backward(editor, call),
        false => delete_forward(editor, call),
    }
}

pub fn delete_blanks(editor: &mut Editor, _: Invocation) -> Outcome {
    let line = &editor.line;
    let is_blank = |at| matches!(line.byte(at), Some(b' ' | b'\t'));
    let blanks = line.skip_backward(line.point, is_blank)..line.skip_forward(line.point, is_blank);
    editor.line.replace_and_pass(blanks, b"");
    Ok(Status::Done)
}

pub fn transpose_characters(
    editor: &mut Editor,
    Invocation { mut count, .. }: Invocation,
) -> Outcome {
    let line = &mut editor.line;
    if count == 0 {
        return Ok(Status::Done);
    }
    let mut end = line.point;
    if line.at_end() {
        (end, count) = (line.before(end), 1);
    }
    if end == 0 {
        return refuse(editor);
    }
    let start = line.before(end);
    let dragged = line.bytes()[start..end].to_vec();
    line.grouped(|line| {
        line.delete(start..end);
        line.point = line.step(start, count.max(0));
        line.insert(&dragged);
    });
    Ok(Status::Done)
}

/// `step` moves by words, and so decides what a word is.
pub fn transpose_words(
    editor: &mut Editor,
    call: Invocation,
    step: fn(&Line, usize, i32) -> usize,
) -> Outcome {
    let line = &mut editor.line;
    if call.count == 0 {
        return Ok(Status::Done);
    }
    let second_end = step(line, line.point, call.count);
    let second = step(line, second_end, -1)..second_end;
    let first_start = step(line, second.start, call.reversed().count);
    let first = first_start..step(line, first_start, 1);
    if first.start == second.start || second.start < first.end {
        return refuse(editor);
    }
    let [first_text, second_text] =
        [&first, &second].map(|word| line.bytes()[word.clone()].to_vec());
    line.grouped(|line| {
        line.replace(second, &first_text);
        line.replace(first, &second_text);
    });
    line.point = second_end;
    Ok(Status::Done)
}

pub fn upcase_words(editor: &mut Editor, call: Invocation) -> Outcome {
    change_case(editor, call, upper_case, upper_case)
}

pub fn downcase_words(editor: &mut Editor, call: Invocation) -> Outcome {
    change_case(editor, call, lower_case, lower_case)
}

pub fn capitalize_words(editor: &mut Editor, call: Invocation) -> Outcome {
    change_case(editor, call, upper_case, lower_case)
}

fn change_case(
    editor: &mut Editor,
    call: Invocation,
    initial: fn(char) -> char,
    other: fn(char) -> char,
) -> Outcome {
    let line = &mut editor.line;
    let words = line.span(line.point, line.step_words(line.point, call.count));
    let mut in_word = false;
    let changed = line.encoding.map_characters(&line.bytes()[words.clone()], |character| {
        let was_in_word = in_word;
        // An accent does not end the word of its letter.
        in_word = is_alphanumeric(character) || in_word && width(character) == Some(0);
        if was_in_word { other(character) } else { initial(character) }
    });
    let mark = line.mark;
    line.replace_and_pass(words, &changed);
    line.mark = mark.min(line.len());
    Ok(Status::Done)
}

pub fn undo(editor: &mut Editor, call: Invocation) -> Outcome {
    if (0..call.count).all(|_| editor.undo()) { Ok(Status::Done) } else { complain(editor) }
}

pub fn redo(editor: &mut Editor, call: Invocation) -> Outcome {
    if (0..call.count).all(|_| editor.line.redo()) { Ok(Status::Done) } else { refuse(editor) }
}

pub fn revert_line(editor: &mut Editor, _: Invocation) -> Outcome {
    if !editor.line.is_modified() {
        return complain(editor);
    }
    editor.vars.during(State::Undoing, || editor.line.undo_all());
    if editor.vars.is_vi_mode() {
        (editor.line.point, editor.line.mark) = (0, 0);
    }
    Ok(Status::Done)
}
