//! The commands that move point: by words, to a column, a bracket or a mark.

use super::lines;
use super::waiting::{after_waiting, read_name};
use super::words::{self, ViWords, WordSize};
use crate::commands::{Invocation, refuse};
use crate::editor::Editor;
use crate::editor::settings::Feature;
use crate::line::{Direction, Line};
use crate::session::{Outcome, Session, Status};

const BRACKETS: &[u8] = b"()[]{}";

/// Takes `step` as many times as the count says, or until it goes nowhere. As in GNU readline, a
/// negative count never runs out.
pub fn go(
    editor: &mut Editor,
    step: fn(ViWords, usize) -> usize,
    size: WordSize,
    invocation: Invocation,
) -> Outcome {
    let newline_is_blank = editor.offers(Feature::Multiline);
    let line = &mut editor.line;
    for _ in 0..u32::try_from(invocation.count).unwrap_or(u32::MAX) {
        let target = step(ViWords { line, size, newline_is_blank }, line.point);
        if std::mem::replace(&mut line.point, target) == target {
            break;
        }
    }
    Ok(Status::Done)
}

fn size_for(invocation: Invocation) -> WordSize {
    if invocation.letter().is_ascii_uppercase() { WordSize::Big } else { WordSize::Small }
}

pub fn next_word(editor: &mut Editor, invocation: Invocation) -> Outcome {
    if invocation.count < 0 {
        return previous_word(editor, invocation.reversed());
    }
    if words::is_last(&editor.line, editor.line.point) {
        editor.ding();
    }
    go(editor, words::next, size_for(invocation), invocation)
}

pub fn previous_word(editor: &mut Editor, invocation: Invocation) -> Outcome {
    if invocation.count < 0 {
        return next_word(editor, invocation.reversed());
    }
    if editor.line.point == 0 {
        editor.ding();
    }
    go(editor, words::previous, size_for(invocation), invocation)
}

pub fn end_of_word(editor: &mut Editor, invocation: Invocation) -> Outcome {
    if invocation.count < 0 {
        return refuse(editor);
    }
    go(editor, words::end, size_for(invocation), invocation)
}

pub fn first_non_blank(editor: &mut Editor, _: Invocation) -> Outcome {
    editor.line.point = words::skip_blanks(&editor.line, lines::current(editor).start);
    Ok(Status::Done)
}

pub fn column(editor: &mut Editor, invocation: Invocation) -> Outcome {
    let line = lines::current(editor);
    editor.line.point = editor.line.step(line.start, invocation.count.max(1) - 1).min(line.end);
    Ok(Status::Done)
}

/// 1, 2 or 3 for `(`, `[` or `{`, the negative for their partners, and otherwise 0.
pub fn bracket_type(character: i32) -> i32 {
    let kinds = BRACKETS.iter().zip([1, -1, 2, -2, 3, -3]);
    kinds
        .into_iter()
        .find(|&(&bracket, _)| character == i32::from(bracket))
        .map_or(0, |(_, kind)| kind)
}

fn bracket_at(line: &Line, at: usize) -> i32 {
    line.byte(at).map_or(0, |byte| bracket_type(byte.into()))
}

/// The first `wanted` bracket beyond `from`, passing over those that close a `nested` one.
pub fn unpaired(
    line: &Line,
    from: usize,
    direction: Direction,
    [nested, wanted]: [u8; 2],
) -> Option<usize> {
    let mut depth = 0_usize;
    positions_beyond(line, from, direction).find(|&at| {
        let byte = line.byte(at);
        let found = byte == Some(wanted) && depth == 0;
        depth += usize::from(byte == Some(nested));
        depth = depth.saturating_sub(usize::from(byte == Some(wanted)));
        found
    })
}

/// The start of each character on one side of the one at `from`, nearest first.
pub fn positions_beyond(
    line: &Line,
    from: usize,
    direction: Direction,
) -> impl Iterator<Item = usize> {
    let step = move |&at: &usize| match direction {
        Direction::Backward => (at > 0).then(|| line.before(at)),
        Direction::Forward => Some(line.after(at)).filter(|&next| next < line.len()),
    };
    std::iter::successors(Some(from), step).skip(1)
}

/// Goes to the partner of the bracket at point, or else of the next one if that opens.
pub fn matching_bracket(editor: &mut Editor, _: Invocation) -> Outcome {
    let line = &mut editor.line;
    let start = line.skip_forward(line.point, |at| bracket_at(line, at) == 0);
    let index = BRACKETS.iter().position(|&bracket| line.byte(start) == Some(bracket));
    let Some(index) = index.filter(|index| start == line.point || index % 2 == 0) else {
        return refuse(editor);
    };
    let partner = unpaired(
        line,
        start,
        Direction::Forward.reversed_if(index % 2 == 1),
        [BRACKETS[index], BRACKETS[index ^ 1]],
    );
    line.point = partner.unwrap_or(start);
    if partner.is_some() { Ok(Status::Done) } else { refuse(editor) }
}

fn mark_index(name: Option<u8>) -> Option<usize> {
    name.filter(u8::is_ascii_lowercase).map(|name| usize::from(name - b'a'))
}

pub async fn set_mark(session: &Session) -> Outcome {
    let name = read_name(session).await?;
    let editor = &mut *session.editor();
    let Some(index) = mark_index(name) else {
        let outcome = refuse(editor);
        return after_waiting(editor, outcome);
    };
    editor.vi.marks[index] = Some(editor.line.point);
    Ok(Status::Done)
}

pub async fn go_to_mark(session: &Session) -> Outcome {
    let name = read_name(session).await?;
    let outcome = go_to_named_mark(&mut session.editor(), name);
    after_waiting(&session.editor(), outcome)
}

fn go_to_named_mark(editor: &mut Editor, name: Option<u8>) -> Outcome {
    let line = &mut editor.line;
    let mark = match name {
        Some(b'`') => Some(line.mark),
        _ => mark_index(name).and_then(|index| editor.vi.marks[index]),
    };
    let Some(mark) = mark else { return refuse(editor) };
    // Edits do not move marks, so one may have come to lie inside a character.
    let starts = line.encoding.boundaries(line.bytes(), 0).chain([line.len()]);
    line.point = starts.take_while(|&start| start <= mark).last().unwrap_or(0);
    Ok(Status::Done)
}
