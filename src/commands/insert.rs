//! Commands that put text in the line as it is typed or pasted.

use super::Invocation;
use super::vi::replace;
use crate::editor::{Editor, State};
use crate::keymap::Command;
use crate::line::Line;
use crate::session::{Outcome, Session, Status, rarely};
use crate::sys::keymap::Entry;
use std::ops::RangeInclusive;

pub fn insert_repeated(editor: &mut Editor, character: &[u8], count: i32) -> Outcome {
    let count = count.max(0) as usize;
    if count.saturating_mul(character.len()) > crate::line::LONGEST_LINE {
        editor.line.overflowed = true;
    } else if character != b"\0" {
        match count {
            1 => editor.line.insert(character),
            _ => editor.line.insert(&character.repeat(count)),
        }
    }
    Ok(Status::Done)
}

fn type_character(editor: &mut Editor, character: &[u8], count: i32) -> Outcome {
    if editor.vars.insert_mode.is_on() {
        return insert_repeated(editor, character, count);
    }
    editor.line.begin_group();
    let line = &mut editor.line;
    line.delete(line.point..line.step(line.point, count.max(0)));
    let outcome = insert_repeated(editor, character, count);
    editor.line.end_group();
    outcome
}

/// Takes one byte of a character, and types the character once it is whole.
#[inline]
fn type_byte(editor: &mut Editor, byte: u8, count: i32) -> Outcome {
    if byte.is_ascii() && editor.input.partial.0.is_empty() {
        return type_character(editor, &[byte], count);
    }
    type_part_of_character(editor, byte, count)
}

#[inline(never)]
fn type_part_of_character(editor: &mut Editor, byte: u8, count: i32) -> Outcome {
    let encoding = editor.line.encoding;
    let (mut bytes, first_count) = std::mem::take(&mut editor.input.partial);
    let count = if bytes.is_empty() { count } else { first_count };
    bytes.push(byte);
    if encoding.is_incomplete(&bytes) {
        editor.input.partial = (bytes, count);
        return Ok(Status::Failed);
    }
    if bytes.len() > 1 && encoding.decode(&bytes).character.is_none() {
        editor.line.insert(&bytes[..bytes.len() - 1]);
        return type_byte(editor, byte, 1);
    }
    type_character(editor, &bytes, count)
}

pub async fn self_insert(session: &Session, Invocation { count, key }: Invocation) -> Outcome {
    let result = type_byte(&mut session.editor(), key as u8, count)?;
    let vars = session.vars;
    let may_read_ahead = vars.insert_mode.is_on()
        && !vars.accept_after.is_on()
        && !vars.done.is_on()
        && vars.is(State::Dispatching);
    let ready = if may_read_ahead { session.bytes_ready() } else { 0 };
    let likely_keys = match (ready, key) {
        (0, _) => return Ok(result),
        // The rest of one character in UTF-8, which is not worth a look at every key's binding.
        (1..=3, 0xc2..) => 0x80..=0xbf,
        _ => b' '..=u8::MAX,
    };
    rarely(type_waiting_text(session, likely_keys)).await
}

async fn type_waiting_text(session: &Session, likely_keys: RangeInclusive<u8>) -> Outcome {
    let is_text = self_inserting_keys(&session.editor(), likely_keys);
    let typed = session.read_typed_text(&is_text).await?;
    type_text(&mut session.editor(), &typed)
}

fn type_text(editor: &mut Editor, typed: &[u8]) -> Outcome {
    let encoding = editor.line.encoding;
    // The text may start or end in the middle of a character, so its ends are typed byte by byte.
    let mut rest = typed;
    while let Some((&byte, others)) =
        rest.split_first().filter(|_| !editor.input.partial.0.is_empty())
    {
        type_byte(editor, byte, 1)?;
        rest = others;
    }
    let whole = rest.iter().rposition(|&byte| {
        byte < b'0' || byte.is_ascii() && encoding == crate::text::Encoding::Utf8
    });
    let (whole, tail) = rest.split_at(whole.map_or(0, |last| last + 1));
    editor.line.type_text(whole);
    tail.iter().try_fold(Status::Done, |_, &byte| type_byte(editor, byte, 1))
}

fn self_inserting_keys(editor: &Editor, among: RangeInclusive<u8>) -> [bool; 256] {
    let keymap = editor.bindings.current;
    // Bytes above 127 are text here even with `convert-meta`, so that a paste in the C locale is
    // not taken for Meta keys.
    let (mut is_text, inserts) = ([false; 256], editor.bindings.function_of(Command::SelfInsert));
    for key in among.map(usize::from) {
        is_text[key] = keymap.entry(key) == Entry::function(inserts);
    }
    is_text
}

/// With a negative count, quotes that many keys.
pub async fn quoted_insert(session: &Session, Invocation { count, .. }: Invocation) -> Outcome {
    let (keys, copies) = if count < 0 { (count.unsigned_abs(), 1) } else { (1, count) };
    for _ in 0..keys {
        let Some(character) = session.read_literal().await? else { return Ok(Status::Failed) };
        insert_repeated(&mut session.editor(), &character, copies)?;
    }
    Ok(Status::Done)
}

pub async fn paste(session: &Session) -> Outcome {
    let text = session.read_paste().await?;
    let mut editor = session.editor();
    if Some(editor.bindings.current) == editor.vi.replace_keymap {
        replace::paste_over(&mut editor, &text);
        return Ok(Status::Done);
    }
    editor.insert_paste(&text);
    if editor.settings.enable_active_region {
        editor.activate_region();
    }
    Ok(Status::Done)
}

pub fn overwrite_mode(editor: &mut Editor, call: Invocation) -> Outcome {
    let vars = editor.vars;
    let overwrite =
        if vars.explicit_argument.is_on() { call.count > 0 } else { vars.insert_mode.is_on() };
    vars.insert_mode.switch(!overwrite);
    Ok(Status::Done)
}

/// The bracket that the one before point closes, passing over quoted text.
fn opening_bracket(line: &Line, quotes: &[u8]) -> Option<usize> {
    let (&closing, before) = line.bytes()[..line.point].split_last()?;
    let opening = b"([{"[b")]}".iter().position(|&bracket| bracket == closing)?];
    let (mut depth, mut quote) = (1, None);
    before.iter().rposition(|&byte| {
        match quote {
            Some(open) => quote = Some(open).filter(|&open| open != byte),
            None if quotes.contains(&byte) => quote = Some(byte),
            None => depth += i32::from(byte == closing) - i32::from(byte == opening),
        }
        depth == 0
    })
}

/// Types a closing bracket, and shows the cursor on its partner for a moment.
pub async fn insert_close(session: &Session, Invocation { count, key }: Invocation) -> Outcome {
    let blinks = !session.vars.explicit_argument.is_on()
        && session.editor().settings.shared.blink_matching_paren.is_on();
    insert_repeated(&mut session.editor(), &[key as u8], if blinks { 1 } else { count })?;
    if !blinks {
        return Ok(Status::Done);
    }
    let Some(partner) = opening_bracket(&session.editor().line, b"\"'") else {
        return Ok(Status::Failed);
    };
    let point = std::mem::replace(&mut session.editor().line.point, partner);
    session.redisplay().await?;
    let pause = session.editor().input.blink_time;
    let waited = session.key_waits(pause).await;
    let mut editor = session.editor();
    editor.line.point = point.min(editor.line.len());
    waited.map(|_| Status::Done)
}
