//! The edits that need no motion: `x`, `X`, `~`, `r`, `p` and C-w.

use super::lines::{self, rest_on_character};
use super::waiting::read_character;
use super::words::skip_blanks_backward;
use super::{linewise, registers};
use crate::commands::insert::insert_repeated;
use crate::commands::{Invocation, kill, refuse};
use crate::editor::Editor;
use crate::editor::vi::{Register, TextShape};
use crate::keymap::{Command, ESCAPE, control};
use crate::line::{Direction, Line};
use crate::session::{Abort, Outcome, Session, Status};
use crate::text::other_case;

/// Rings the bell at the start of the line.
fn step_back(editor: &mut Editor) {
    if editor.line.point == 0 {
        editor.ding();
    }
    editor.line.point = editor.line.before(editor.line.point);
}

pub fn delete_characters(editor: &mut Editor, count: i32) -> Outcome {
    if count < 0 {
        return rub_out(editor, count.saturating_neg());
    }
    if editor.line.is_empty() {
        return refuse(editor);
    }
    let end = editor.line.step(editor.line.point, count).min(lines::reach(editor).end);
    registers::kill(editor, editor.line.point, end);
    rest_on_character(editor);
    Ok(Status::Done)
}

pub fn rub_out(editor: &mut Editor, count: i32) -> Outcome {
    if count < 0 {
        return delete_characters(editor, count.saturating_neg());
    }
    let end = editor.line.point;
    if end == 0 {
        return refuse(editor);
    }
    if editor.line.step(end, 1 - count.max(1)) == 0 {
        editor.ding();
    }
    editor.line.point = editor.line.step(end, -count.max(1)).max(lines::reach(editor).start);
    registers::kill(editor, editor.line.point, end);
    Ok(Status::Done)
}

pub fn rub_out_words(editor: &mut Editor, invocation: Invocation) -> Outcome {
    let end = editor.line.point;
    if end == 0 {
        editor.ding();
        return Ok(Status::Done);
    }
    let line = &mut editor.line;
    for _ in 0..(invocation.count.max(1) as usize).min(end) {
        line.point = start_of_rubout(line, line.point);
    }
    if editor.line.point < end {
        editor.kill(end, editor.line.point);
    }
    Ok(Status::Done)
}

/// C-w takes a run of letters and digits, or a run of anything else. At the start of a word, that
/// is the run before it.
fn start_of_rubout(line: &Line, from: usize) -> usize {
    let in_word = |at| line.byte(at).is_some_and(|it| it.is_ascii_alphanumeric() || !it.is_ascii());
    let at = match from == line.len() {
        true => skip_blanks_backward(line, from).saturating_sub(1),
        false => from,
    };
    let is_last_typed = at + 1 == from;
    let run = in_word(at) && (is_last_typed || in_word(at.saturating_sub(1)));
    let start = if at < from { line.before(at + 1) } else { at };
    line.skip_backward(start, |at| in_word(at) == run)
}

/// As in GNU readline, the changed text becomes the newest kill, and a count that goes past the end
/// of the line keeps changing its last character.
pub fn change_case(editor: &mut Editor, invocation: Invocation) -> Outcome {
    // Past the end, all that matters is whether the rest of the count is odd.
    let (count, len) = (invocation.count.max(0) as usize, editor.line.len());
    for _ in 0..count.min(len + count.saturating_sub(len) % 2) {
        let line = &editor.line;
        let span = line.point..line.after(line.point);
        if span.is_empty() {
            break;
        }
        let changed = line.encoding.map_characters(&line.bytes()[span.clone()], other_case);
        if changed != line.bytes()[span.clone()] {
            editor.copy_to_kill_ring(span.start, span.end);
            editor.line.replace_and_pass(span, &changed);
        } else if span.end < line.len() {
            editor.line.point = span.end;
        } else {
            editor.ding();
            break;
        }
        rest_on_character(editor);
    }
    Ok(Status::Done)
}

/// The character that `r` writes, unless it is cancelled.
pub async fn read_replacement(session: &Session) -> Result<Option<Vec<u8>>, Abort> {
    if !session.editor().vi.repeating {
        let Some(character) = read_character(session).await? else { return Ok(None) };
        session.editor().vi.last_replacement = character;
    }
    let character = session.editor().vi.last_replacement.clone();
    Ok(character
        .first()
        .filter(|key| ![0, ESCAPE, control(b'c')].contains(key))
        .is_some()
        .then_some(character))
}

pub async fn change_characters(session: &Session, invocation: Invocation) -> Outcome {
    let Some(character) = read_replacement(session).await? else { return Ok(Status::Declined) };
    let editor = &mut *session.editor();
    let reach = lines::reach(editor);
    if reach.is_empty() && lines::is_block(editor) {
        return refuse(editor);
    }
    let out_of_reach = editor.line.len() - reach.end;
    editor.line.begin_group();
    for _ in 0..invocation.count {
        if editor.line.len() - editor.line.point <= out_of_reach {
            break;
        }
        let span = editor.line.point..editor.line.after(editor.line.point);
        editor.copy_to_kill_ring(span.start, span.end);
        editor.line.replace_and_pass(span, &character);
    }
    editor.line.end_group();
    step_back(editor);
    Ok(Status::Done)
}

/// A lower-case key puts after the cursor, an upper-case one before.
pub fn put(editor: &mut Editor, invocation: Invocation) -> Outcome {
    let side = Direction::Forward.reversed_if(invocation.letter().is_ascii_uppercase());
    let register = registers::to_put(editor);
    let is_named = editor.vi.registers.chosen.is_some();
    match &register {
        Some(Register { text, shape: TextShape::Lines }) => {
            return linewise::put(editor, text, side, invocation.count);
        }
        None if is_named => return refuse(editor),
        _ => {}
    }
    if side == Direction::Forward {
        editor.line.point = lines::after_cursor(editor);
    }
    if let Some(Register { text, .. }) =
        register.filter(|_| is_named || lines::has_block_keys(editor))
    {
        let start = editor.line.point;
        editor.line.begin_group();
        insert_repeated(editor, &text, invocation.count)?;
        editor.line.end_group();
        let last = editor.line.before(editor.line.point);
        editor.line.point = if text.contains(&b'\n') { start } else { last };
        return Ok(Status::Done);
    }
    for _ in 0..invocation.count {
        kill::yank(editor)?;
        if editor.line.overflowed {
            break;
        }
    }
    step_back(editor);
    Ok(Status::Done)
}

/// Swaps the text that was just put for the kill before it.
pub fn put_older(editor: &mut Editor, _: Invocation) -> Outcome {
    swap_for_older_kill(editor).map(|()| Status::Done).ok_or(Abort)
}

fn swap_for_older_kill(editor: &mut Editor) -> Option<()> {
    let follows_put = [Command::ViPut, Command::ViYankPop].map(|put| editor.last_command_was(put));
    let Editor { line, kill_ring, .. } = editor;
    let end = line.after(line.point);
    let put = kill_ring.current()?;
    if !follows_put.contains(&true) || !line.bytes()[..end].ends_with(put) {
        return None;
    }
    let start = end - put.len();
    kill_ring.rotate();
    line.replace_and_pass(start..end, kill_ring.current()?);
    line.point = line.before(line.point);
    Some(())
}
