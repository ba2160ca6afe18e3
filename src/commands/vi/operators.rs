//! `d`, `c`, `y`, `>` and `<`, which work on as much text as a motion covers.

use super::count::read_counted_key;
use super::waiting::pending;
use super::words::{is_blank, skip_blanks_backward};
use super::{find, line_motions, lines, linewise, modes, motions, objects, registers};
use crate::commands::dispatch::{dispatch, run};
use crate::commands::{Invocation, refuse};
use crate::editor::settings::Feature;
use crate::editor::vi::{LastChange, Operator, OperatorTarget, TextShape};
use crate::editor::{Editor, State};
use crate::keymap::{Binding, Command};
use crate::line::{Direction, Line};
use crate::session::{Abort, Outcome, Session, Status};
use std::ops::Range;

/// The keys that may follow an operator. What they do is looked up in the keymap.
const MOTION_KEYS: &[u8] = b" hl^$0ftFT;,%wbeWBE|`";
/// Going forward, these take in the character on which they land.
const INCLUSIVE_KEYS: &[u8] = b"$ft;,%eE";

pub fn is_motion(command: Command) -> bool {
    use Command::*;
    let of_vi = [ViCharSearch, ViColumn, ViFirstPrint, ViBackToIndent, ViGotoMark, ViMatch];
    let by_words = [ViNextWord, ViPrevWord, ViEndWord, ViForwardWord, ViBackwardWord, ViEword];
    let by_big_words = [ViForwardBigword, ViBackwardBigword, ViEndBigword];
    let of_emacs =
        [ForwardChar, BackwardChar, ForwardByte, BackwardByte, ForwardWord, BackwardWord];
    let to_places = [BeginningOfLine, EndOfLine, CharacterSearch, CharacterSearchBackward];
    let others = [NextScreenLine, PreviousScreenLine, ShellForwardWord, ShellBackwardWord];
    [&of_vi[..], &by_words, &by_big_words, &of_emacs, &to_places, &others]
        .iter()
        .any(|family| family.contains(&command))
}

pub async fn operate(session: &Session, operator: Operator, invocation: Invocation) -> Outcome {
    let key = invocation.letter();
    let (repeating, last_target, is_as_in_vim) = {
        let editor = &mut *session.editor();
        editor.line.mark = editor.line.point;
        let is_as_in_vim = lines::has_block_keys(editor) || matches!(operator, Operator::Shift(_));
        (editor.vi.repeating, editor.vi.last_target, is_as_in_vim)
    };
    let mut count = invocation.count;
    let task = async {
        let target = if key.is_ascii_uppercase() {
            Some(OperatorTarget::Motion(b'$'))
        } else if repeating {
            last_target
        } else {
            read_target(session, key, &mut count).await?
        };
        let Some(target) = target else { return Ok(Status::Failed) };
        operate_on(session, operator, target, Invocation { count, ..invocation }).await
    };
    let status = pending(session, State::ViMotion, task).await?;
    let vi = &mut session.editor().vi;
    if is_as_in_vim && (status.is_failure() || operator == Operator::Yank) {
        // There, `.` repeats neither a copy nor what has failed.
        (vi.last_target, vi.changed_nothing) = (last_target, true);
    } else if let Operator::Shift(direction) = operator {
        let is_right = direction == Direction::Forward;
        let command = if is_right { Command::ViShiftRight } else { Command::ViShiftLeft };
        vi.remember(LastChange::Command { command, count });
    }
    Ok(status)
}

/// `s` is `c` on characters, and `S` on the line.
pub async fn substitute(session: &Session, invocation: Invocation) -> Outcome {
    let target = if invocation.letter() == b'S' {
        OperatorTarget::WholeLine
    } else {
        OperatorTarget::Characters
    };
    operate_on(session, Operator::Change, target, Invocation { key: b'c'.into(), ..invocation })
        .await
}

/// `rl_vi_domove`: reads a motion, and leaves point and mark at its ends. Returns its key, if
/// there was one.
pub async fn select_by_motion(session: &Session, key: u8) -> Result<Option<u8>, Abort> {
    let mut count = session.vars.argument.get();
    let Some(target) = read_target(session, key, &mut count).await? else { return Ok(None) };
    let span = match target {
        OperatorTarget::Motion(motion) => {
            let start = session.editor().line.point;
            travel(session, motion, count).await?;
            let line = &session.editor().line;
            Some(line.span(start, line.point))
        }
        _ => span_of(session, Operator::Yank, target, count).await?,
    };
    let Some(span) = span else { return Ok(None) };
    let line = &mut session.editor().line;
    (line.point, line.mark) = (span.start, span.end);
    Ok(Some(if let OperatorTarget::Motion(motion) = target { motion } else { key }))
}

/// Reads what follows the operator `key`. A count there multiplies `count`.
async fn read_target(
    session: &Session,
    key: u8,
    count: &mut i32,
) -> Result<Option<OperatorTarget>, Abort> {
    let Some((factor, next)) = read_counted_key(session).await? else { return Ok(None) };
    if let Some(factor) = factor {
        *count = count.saturating_mul(factor);
        session.vars.argument.set(count.saturating_abs());
        session.vars.explicit_argument.set(1);
    }
    Ok(if MOTION_KEYS.contains(&next) {
        Some(OperatorTarget::Motion(next))
    } else if next == key {
        Some(OperatorTarget::WholeLine)
    } else if matches!(next, b'i' | b'a') && session.editor().offers(Feature::ViTextObjects) {
        objects::read(session, next).await?.map(OperatorTarget::Object)
    } else {
        let typed = session.vars.explicit_argument.is_on().then_some(*count);
        line_motions::read(session, next, typed).await?.map(OperatorTarget::Lines)
    })
}

async fn operate_on(
    session: &Session,
    operator: Operator,
    target: OperatorTarget,
    invocation: Invocation,
) -> Outcome {
    session.editor().vi.last_target = Some(target);
    let start = session.editor().line.point;
    let span = span_of(session, operator, target, invocation.count).await?;
    let editor = &mut *session.editor();
    let Some(span) = span else { return refuse(editor).map(|_| Status::Declined) };
    let takes_lines = match (target, operator) {
        (OperatorTarget::Lines(_), _) => true,
        (OperatorTarget::WholeLine, Operator::Change) => lines::has_block_keys(editor),
        (OperatorTarget::WholeLine, Operator::Shift(_)) => true,
        (OperatorTarget::WholeLine, _) => lines::is_block(editor),
        _ => false,
    };
    if takes_lines {
        linewise::operate(editor, operator, span, invocation);
        return Ok(Status::Done);
    }
    apply(editor, operator, span, invocation);
    if operator == Operator::Yank && !matches!(target, OperatorTarget::Object(_)) {
        editor.line.point = start.min(editor.line.len());
    }
    Ok(Status::Done)
}

/// The text that `operator` takes, or `None` if there is no such target. A motion's text starts
/// at the mark, which is where the operator was typed.
async fn span_of(
    session: &Session,
    operator: Operator,
    target: OperatorTarget,
    count: i32,
) -> Result<Option<Range<usize>>, Abort> {
    let key = match target {
        OperatorTarget::WholeLine => return Ok(Some(lines::counted(&session.editor(), count))),
        OperatorTarget::Lines(motion) => {
            return Ok(line_motions::span(&mut session.editor(), motion, count));
        }
        OperatorTarget::Characters => {
            let editor = session.editor();
            let (line, end) = (&editor.line, lines::current(&editor).end);
            return Ok(Some(line.span(line.point, line.step(line.point, count).min(end))));
        }
        OperatorTarget::Object(object) => {
            let line = &session.editor().line;
            return Ok(objects::span(line, line.point, object, count));
        }
        OperatorTarget::Motion(key) => key,
    };
    let start = session.editor().line.mark;
    travel(session, key, count).await?;
    let editor = &mut *session.editor();
    let own_line = lines::around(editor, start);
    let stays_in_line =
        b" hl^$0|".contains(&key) || (count <= 1 && key.eq_ignore_ascii_case(&b'w'));
    let limit = if stays_in_line { own_line } else { 0..editor.line.len() };
    let line = &mut editor.line;
    line.point = line.point.clamp(limit.start, limit.end);
    let span = line.span(start, line.point);
    if span.is_empty() && operator != Operator::Change {
        return Ok(None);
    }
    let is_inclusive = match (operator, key) {
        (Operator::Yank, b'%') => false,
        (_, b'w' | b'W') => is_blank(line, span.end),
        _ => INCLUSIVE_KEYS.contains(&key),
    };
    let end = if line.point < start {
        span.end
    } else if operator == Operator::Change && key.eq_ignore_ascii_case(&b'w') && !line.at_end() {
        // `cw` leaves the blanks after the word.
        skip_blanks_backward(line, span.end).max(line.after(span.start))
    } else if is_inclusive {
        line.after(span.end)
    } else {
        span.end
    };
    Ok(Some(span.start..end.min(limit.end)))
}

/// Runs the motion bound to `key`. A blank is added to the line meanwhile, so that a motion which
/// keeps the cursor on a character can still pass the last one.
async fn travel(session: &Session, key: u8, count: i32) -> Outcome {
    let (keymap, command) = {
        let bindings = &session.editor().bindings;
        let Binding::Function(function) = bindings.current.get(key.into()) else {
            return Ok(Status::Failed);
        };
        (bindings.current, bindings.command_at(function))
    };
    // The rest of the motion is read first, so that the blank is not there while we wait.
    match command {
        Some(Command::ViCharSearch) => match find::read(session, key).await? {
            Some(find) => padded(&mut session.editor(), |editor| find::go(editor, &find, count)),
            None => Ok(Status::Failed),
        },
        Some(Command::ViGotoMark) => motions::go_to_mark(session).await,
        Some(command) if !is_motion(command) => Ok(Status::Failed),
        _ => {
            let len = pad(&mut session.editor().line);
            let invocation = Invocation { count, key: key.into() };
            let outcome = match command {
                Some(command) => run(session, command, invocation).await,
                None => dispatch(session, key, keymap).await,
            };
            unpad(&mut session.editor().line, len);
            outcome
        }
    }
}

fn pad(line: &mut Line) -> usize {
    let len = line.len();
    line.buffer.splice(len..len, b" ");
    len
}

/// Leaves the blank if the host's motion has changed the line, as undo then counts on it.
fn unpad(line: &mut Line, len: usize) {
    if line.bytes().get(len..) == Some(b" ") {
        line.buffer.splice(len..len + 1, b"");
        (line.point, line.mark) = (line.point.min(len), line.mark.min(len));
    }
}

fn padded(editor: &mut Editor, motion: impl FnOnce(&mut Editor) -> Outcome) -> Outcome {
    let len = pad(&mut editor.line);
    let outcome = motion(editor);
    unpad(&mut editor.line, len);
    outcome
}

/// Leaves point at the start of `span`, or after the text that a repeated change types.
pub fn apply(editor: &mut Editor, operator: Operator, span: Range<usize>, invocation: Invocation) {
    (editor.line.point, editor.line.mark) = (span.start, span.end);
    match operator {
        Operator::Delete | Operator::Yank if span.is_empty() => {}
        Operator::Shift(direction) => {
            linewise::shift(editor, lines::covering(editor, span), direction, 1);
        }
        Operator::Delete => registers::kill(editor, span.start, span.end),
        Operator::Yank => {
            registers::copy(editor, span.clone(), TextShape::Characters);
            // Where a deletion would leave it, as in GNU readline.
            editor.line.mark = span.end.min(editor.line.len() - span.len());
        }
        Operator::Change if editor.vi.repeating => editor.line.grouped(|line| {
            line.delete(span);
            line.insert(&editor.vi.last_insertion);
        }),
        Operator::Change => {
            editor.line.begin_group();
            if !span.is_empty() {
                registers::kill(editor, span.start, span.end);
            }
            editor.vi.typing_is_grouped |= !invocation.letter().is_ascii_uppercase();
            modes::start_inserting(editor, invocation.letter(), invocation.count);
        }
    }
}
