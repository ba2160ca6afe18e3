//! Commands that move point and the mark.

use super::{Invocation, complain, refuse};
use crate::editor::Editor;
use crate::keymap::{Command, ESCAPE};
use crate::session::{Outcome, Session, Status};

pub fn go(editor: &mut Editor, position: usize) -> Outcome {
    editor.line.point = position;
    Ok(Status::Done)
}

/// In vi command mode the cursor stays on a character.
fn last_position(editor: &Editor) -> usize {
    let line = &editor.line;
    if editor.in_vi_command_mode() { line.before(line.len()) } else { line.len() }
}

pub fn by_characters(editor: &mut Editor, Invocation { count, .. }: Invocation) -> Outcome {
    let line = &editor.line;
    let target = line.step(line.point, count);
    let target = if count > 0 { target.min(last_position(editor)) } else { target };
    let stopped_short =
        count < 0 && line.step(line.point, count + 1) == 0 || count > 0 && target == line.point;
    editor.line.point = target;
    if stopped_short { complain(editor) } else { Ok(Status::Done) }
}

pub fn by_bytes(editor: &mut Editor, Invocation { count, .. }: Invocation) -> Outcome {
    let wanted = editor.line.point as i64 + i64::from(count);
    let last = if count > 0 { last_position(editor) } else { editor.line.len() };
    editor.line.point = wanted.clamp(0, last as i64) as usize;
    if editor.line.point as i64 == wanted { Ok(Status::Done) } else { complain(editor) }
}

pub fn row_down(editor: &mut Editor, call: Invocation) -> Outcome {
    by_characters(editor, Invocation { count: editor.screen_size().columns as i32, ..call })
}

pub fn row_up(editor: &mut Editor, call: Invocation) -> Outcome {
    by_characters(editor, Invocation { count: -(editor.screen_size().columns as i32), ..call })
}

pub fn by_words(editor: &mut Editor, call: Invocation) -> Outcome {
    go(editor, editor.line.step_words(editor.line.point, call.count))
}

pub fn set_mark(editor: &mut Editor, call: Invocation) -> Outcome {
    let line = &mut editor.line;
    let position = if editor.vars.explicit_argument.is_on() {
        usize::try_from(call.count).ok()
    } else {
        Some(line.point)
    };
    let Some(position) = position.filter(|&position| position <= line.len()) else {
        return Ok(Status::Failed);
    };
    line.mark = position;
    Ok(Status::Done)
}

pub fn exchange_point_and_mark(editor: &mut Editor, _: Invocation) -> Outcome {
    std::mem::swap(&mut editor.line.point, &mut editor.line.mark);
    editor.activate_region();
    Ok(Status::Done)
}

/// Goes as far as there are matches, and rings if there are fewer than the count.
pub async fn to_character(session: &Session, Invocation { count, .. }: Invocation) -> Outcome {
    let Some(character) = session.read_character().await? else { return Ok(Status::Failed) };
    let mut editor = session.editor();
    for _ in 0..count.unsigned_abs() {
        let line = &editor.line;
        let is_match = |at: usize| line.bytes()[at..].starts_with(&character);
        let found = if count > 0 {
            Some(line.skip_forward(line.after(line.point), |at| !is_match(at)))
                .filter(|&at| at < line.len())
        } else {
            Some(line.skip_backward(line.point, |at| !is_match(at)))
                .filter(|&at| at > 0)
                .map(|at| line.before(at))
        };
        match found {
            Some(at) => editor.line.point = at,
            None => return refuse(&mut editor),
        }
    }
    Ok(Status::Done)
}

/// Reads the letter that ends an arrow key's sequence.
pub async fn arrow_key(session: &Session, call: Invocation) -> Outcome {
    let command = match session.read_character().await?.map(|key| key[0].to_ascii_uppercase()) {
        None => return Ok(Status::Failed),
        Some(b'A') => Command::PreviousHistory,
        Some(b'B') => Command::NextHistory,
        Some(b'C') => Command::ForwardChar,
        Some(b'D') => Command::BackwardChar,
        Some(_) => return complain(&mut session.editor()),
    };
    super::run(session, command, Invocation { key: ESCAPE.into(), ..call })
        .await
        .map(|_| Status::Done)
}
