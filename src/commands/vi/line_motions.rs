//! The motions that go by lines: `gg` and `G`, and after an operator also `j` and `k`.

use super::lines;
use super::waiting::finish_special_key;
use crate::commands::modern::block;
use crate::commands::resolve::resolve;
use crate::commands::{Invocation, history};
use crate::editor::Editor;
use crate::editor::vi::LineMotion;
use crate::keymap::{Command, ESCAPE};
use crate::session::{Abort, Outcome, Session, Status};
use std::ops::Range;

/// What `command` is as a motion in a block, with the count that was typed.
pub(super) fn of(command: Command, count: Option<i32>) -> Option<LineMotion> {
    use Command::*;
    Some(match command {
        NextHistory | HistorySearchForward | HistorySubstringSearchForward => LineMotion::Down,
        PreviousHistory | HistorySearchBackward | HistorySubstringSearchBackward => LineMotion::Up,
        ViGotoFirstLine => LineMotion::ToNumber(count.unwrap_or(1)),
        ViGotoLine => count.map_or(LineMotion::ToLast, LineMotion::ToNumber),
        _ => return None,
    })
}

/// Where the line starts that `motion` leads to. `None` if there is no line on that side.
fn destination(editor: &Editor, motion: LineMotion, count: i32) -> Option<usize> {
    let (text, own) = (editor.line.bytes(), lines::current(editor));
    let after =
        |from: usize| memchr::memchr_iter(b'\n', &text[from..]).map(move |at| from + at + 1);
    let at = match motion {
        LineMotion::Down => after(own.end).take(count.max(1) as usize).last()?,
        LineMotion::Up => {
            memchr::memrchr_iter(b'\n', &text[..own.start]).take(count.max(1) as usize).last()?
        }
        LineMotion::ToNumber(number) => {
            after(0).take(number.max(1) as usize - 1).last().unwrap_or(0)
        }
        LineMotion::ToLast => text.len(),
    };
    Some(lines::around(editor, at).start)
}

pub(super) fn go(editor: &mut Editor, motion: LineMotion) {
    if let Some(start) = destination(editor, motion, 1) {
        lines::go_to_text(editor, start);
    }
}

/// `G` or `gg`. On a single line, `G` fetches from the history as in GNU readline.
pub fn go_by_number(editor: &mut Editor, command: Command, invocation: Invocation) -> Outcome {
    if command == Command::ViGotoLine && !lines::is_block(editor) {
        return history::fetch(editor, invocation);
    }
    let count = editor.vars.explicit_argument.is_on().then_some(invocation.count);
    of(command, count).into_iter().for_each(|motion| go(editor, motion));
    Ok(Status::Done)
}

/// The lines from the cursor's to where `motion` leads. Point moves there if that is upwards.
pub(super) fn span(editor: &mut Editor, motion: LineMotion, count: i32) -> Option<Range<usize>> {
    let (own, start) = (lines::current(editor), destination(editor, motion, count)?);
    let other = lines::around(editor, start);
    let point = editor.line.point;
    if motion == LineMotion::Up {
        block::move_by_lines(editor, -count.max(1)).ok()?;
    } else {
        lines::go_to_text(editor, start);
        editor.line.point = editor.line.point.min(point);
    }
    Some(own.start.min(other.start)..own.end.max(other.end))
}

/// After an operator: the motion by lines that starts with `first`, if it is one.
pub(super) async fn read(
    session: &Session,
    first: u8,
    count: Option<i32>,
) -> Result<Option<LineMotion>, Abort> {
    let (keymap, has_block_keys) = {
        let editor = session.editor();
        (editor.bindings.current, lines::has_block_keys(&editor))
    };
    let binding = match first {
        ESCAPE => match finish_special_key(session).await? {
            Some(keys) => session.editor().binding_of(keymap, &keys),
            None => return Ok(None),
        },
        _ if !has_block_keys => return Ok(None),
        _ => match resolve(session, first, keymap).await? {
            Some(resolved) => resolved.binding,
            None => return Ok(None),
        },
    };
    let command = session.editor().command_of(&binding).filter(|_| has_block_keys);
    Ok(command.and_then(|command| of(command, count)))
}
