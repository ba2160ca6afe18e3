//! What keys mean during a fuzzy search.

use crate::editor::Editor;
use crate::keymap::{Binding, Command, ESCAPE, RUBOUT};
use crate::session::{Abort, Session};
use std::time::Duration;

/// An Escape that nothing follows within this time is a key of its own.
const ESCAPE_WAIT: Duration = Duration::from_millis(100);
const LONGEST_SEQUENCE: usize = 32;

pub enum Key {
    Choose,
    Cancel,
    /// Rows down the list.
    Step(isize),
    Page(isize),
    Text(Vec<u8>),
    /// A command that edits the query, and the key that it is bound to.
    Edit(Command, u8),
    Other,
}

/// Reads the rest of the character or sequence that starts with `first`.
pub async fn read(session: &Session, first: u8) -> Result<Key, Abort> {
    let mut keys = session.finish_character(first).await?;
    match keys[..] {
        [ESCAPE] if session.key_waits(ESCAPE_WAIT).await? => {}
        [..b' ' | RUBOUT] => return Ok(meaning(&session.editor(), &keys)),
        _ => return Ok(Key::Text(keys)),
    }
    while !is_whole(&keys) {
        let Some(more) = session.read_character().await? else { return Ok(Key::Cancel) };
        keys.extend(more);
    }
    Ok(meaning(&session.editor(), &keys))
}

fn is_whole(sequence: &[u8]) -> bool {
    match sequence {
        [ESCAPE] | [ESCAPE, b'[' | b'O'] => false,
        [ESCAPE, b'[', .., b' '..=b'?'] => sequence.len() >= LONGEST_SEQUENCE,
        _ => true,
    }
}

fn meaning(editor: &Editor, keys: &[u8]) -> Key {
    match keys {
        b"\r" | b"\n" | b"\t" => Key::Choose,
        b"\x07" | b"\x1b" | b"\x1b\x1b" => Key::Cancel,
        b"\x04" if editor.line.is_empty() => Key::Cancel,
        b"\x12" | b"\x0e" | b"\x1b[B" | b"\x1bOB" => Key::Step(1),
        b"\x13" | b"\x10" | b"\x1b[A" | b"\x1bOA" | b"\x1b[Z" => Key::Step(-1),
        b"\x1b[6~" => Key::Page(1),
        b"\x1b[5~" => Key::Page(-1),
        _ => match (bound_command(editor, keys), keys.last()) {
            (Some(Command::FuzzySearchHistory), _) => Key::Step(1),
            (Some(Command::Abort), _) => Key::Cancel,
            (Some(command), Some(&key)) if edits_query(command) => Key::Edit(command, key),
            _ => Key::Other,
        },
    }
}

/// The query is edited with the emacs keys in either mode.
fn bound_command(editor: &Editor, keys: &[u8]) -> Option<Command> {
    let follow = |binding, &key: &u8| match binding {
        Binding::Prefix(keymap) => Some(keymap.get(key.into())),
        _ => None,
    };
    match keys.iter().try_fold(Binding::Prefix(editor.bindings.vars.emacs), follow)? {
        Binding::Function(function) => editor.bindings.command_at(function),
        _ => None,
    }
}

fn edits_query(command: Command) -> bool {
    use Command::*;
    matches!(
        command,
        BackwardChar
            | ForwardChar
            | BackwardWord
            | ForwardWord
            | BeginningOfLine
            | EndOfLine
            | BackwardDeleteChar
            | DeleteChar
            | BackwardKillWord
            | KillWord
            | UnixWordRubout
            | UnixLineDiscard
            | KillLine
            | KillWholeLine
            | TransposeChars
            | Yank
            | Undo
            | QuotedInsert
            | BracketedPasteBegin
            | ClearScreen
    )
}
