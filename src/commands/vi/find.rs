//! Searching the line for a character: `f`, `F`, `t`, `T`, `;` and `,`.

use super::motions::positions_beyond;
use super::waiting::{after_waiting, pending, read_character};
use crate::commands::{Invocation, refuse};
use crate::editor::vi::Find;
use crate::editor::{Editor, State};
use crate::line::Direction::{Backward, Forward};
use crate::session::{Abort, Outcome, Session, Status};

pub async fn character(session: &Session, invocation: Invocation) -> Outcome {
    let key = invocation.letter();
    let Some(find) = read(session, key).await? else { return Ok(Status::Failed) };
    let outcome = go(&mut session.editor(), &find, invocation.count);
    if matches!(key, b';' | b',') { outcome } else { after_waiting(&session.editor(), outcome) }
}

/// The search that `key` asks for, with its character.
pub async fn read(session: &Session, key: u8) -> Result<Option<Find>, Abort> {
    let (last, repeating) = {
        let vi = &session.editor().vi;
        (vi.last_find.clone(), vi.repeating)
    };
    let (direction, stops_short) = match key {
        b';' => return Ok(last),
        b',' => return Ok(last.map(|last| Find { direction: last.direction.reversed(), ..last })),
        b'f' | b't' => (Forward, key == b't'),
        b'F' | b'T' => (Backward, key == b'T'),
        _ => (
            last.as_ref().map_or(Forward, |last| last.direction),
            last.as_ref().is_some_and(|last| last.stops_short),
        ),
    };
    let character = match repeating {
        true => last.map(|last| last.character),
        false => pending(session, State::CharSearch, read_character(session)).await?,
    };
    let Some(character) = character else { return Ok(None) };
    let find = Find { character, direction, stops_short };
    session.editor().vi.last_find = Some(find.clone());
    Ok(Some(find))
}

/// With too few occurrences, goes to the last and fails.
pub fn go(editor: &mut Editor, find: &Find, count: i32) -> Outcome {
    let line = &editor.line;
    let wanted = count.unsigned_abs() as usize;
    let found = positions_beyond(line, line.point, find.direction)
        .filter(|&at| line.bytes()[at..].starts_with(&find.character))
        .zip(1..=wanted)
        .last();
    if let Some((at, _)) = found {
        editor.line.point = match (find.stops_short, find.direction) {
            (false, _) => at,
            (true, Forward) => line.before(at),
            (true, Backward) => line.after(at),
        };
    }
    if found.map_or(0, |(_, number)| number) == wanted { Ok(Status::Done) } else { refuse(editor) }
}
