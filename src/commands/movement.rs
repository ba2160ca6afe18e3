//! Commands that move point and the mark.

use super::{Action, Invocation, complain, refuse};
use crate::editor::Editor;
use crate::keymap::{Command, ESCAPE};
use crate::session::{Outcome, Session, Status};

pub fn action(command: Command) -> Option<Action> {
    use Action::{Edit, Wait};
    Some(match command {
        Command::BeginningOfLine => Edit(|editor, _| go(editor, 0)),
        Command::EndOfLine => Edit(|editor, _| go(editor, editor.line.len())),
        Command::ForwardChar => Edit(|editor, call| by_characters(editor, call.count)),
        Command::BackwardChar => Edit(|editor, call| by_characters(editor, call.reversed().count)),
        Command::ForwardByte => Edit(|editor, call| by_bytes(editor, call.count)),
        Command::BackwardByte => Edit(|editor, call| by_bytes(editor, call.reversed().count)),
        Command::ForwardWord => Edit(by_words),
        Command::BackwardWord => Edit(|editor, call| by_words(editor, call.reversed())),
        Command::NextScreenLine => {
            Edit(|editor, _| by_characters(editor, editor.screen_size().1 as i32))
        }
        Command::PreviousScreenLine => {
            Edit(|editor, _| by_characters(editor, -(editor.screen_size().1 as i32)))
        }
        Command::SetMark => Edit(set_mark),
        Command::ExchangePointAndMark => Edit(exchange_point_and_mark),
        Command::CharacterSearch => Wait(|session, call| Box::pin(to_character(session, call))),
        Command::CharacterSearchBackward => {
            Wait(|session, call| Box::pin(to_character(session, call.reversed())))
        }
        Command::ArrowKeyPrefix => Wait(|session, call| Box::pin(arrow_key(session, call))),
        _ => return None,
    })
}

fn go(editor: &mut Editor, position: usize) -> Outcome {
    editor.line.point = position;
    Ok(Status::Done)
}

/// In vi command mode the cursor stays on a character.
fn last_position(editor: &Editor) -> usize {
    let line = &editor.line;
    if editor.in_vi_command_mode() { line.before(line.len()) } else { line.len() }
}

fn by_characters(editor: &mut Editor, count: i32) -> Outcome {
    let line = &editor.line;
    let target = line.step(line.point, count);
    let target = if count > 0 { target.min(last_position(editor)) } else { target };
    let stopped_short =
        count < 0 && line.step(line.point, count + 1) == 0 || count > 0 && target == line.point;
    editor.line.point = target;
    if stopped_short { complain(editor) } else { Ok(Status::Done) }
}

fn by_bytes(editor: &mut Editor, count: i32) -> Outcome {
    let wanted = editor.line.point as i64 + i64::from(count);
    let last = if count > 0 { last_position(editor) } else { editor.line.len() };
    editor.line.point = wanted.clamp(0, last as i64) as usize;
    if editor.line.point as i64 == wanted { Ok(Status::Done) } else { complain(editor) }
}

fn by_words(editor: &mut Editor, call: Invocation) -> Outcome {
    go(editor, editor.line.step_words(editor.line.point, call.count))
}

fn set_mark(editor: &mut Editor, call: Invocation) -> Outcome {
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

fn exchange_point_and_mark(editor: &mut Editor, _: Invocation) -> Outcome {
    std::mem::swap(&mut editor.line.point, &mut editor.line.mark);
    editor.activate_region();
    Ok(Status::Done)
}

/// Goes as far as there are matches, and rings if there are fewer than the count.
async fn to_character(session: &Session, Invocation { count, .. }: Invocation) -> Outcome {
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
async fn arrow_key(session: &Session, call: Invocation) -> Outcome {
    let command = match session.read_key().await?.map(|key| key.to_ascii_uppercase()) {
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
