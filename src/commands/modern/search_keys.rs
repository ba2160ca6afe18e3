//! What keys mean during a fuzzy search.

use super::help::{self, KeyMeaning, KeyScope};
use crate::editor::Editor;
use crate::keymap::{Command, ESCAPE, RUBOUT};
use crate::session::{Abort, PASTE_BEGIN, Session};

const CONTROL_X: u8 = 0x18;

pub enum Key {
    Choose,
    Cancel,
    Forget,
    /// Rows down the list.
    Step(isize),
    Page(isize),
    Text(Vec<u8>),
    /// A command that edits the query, and the key that it is bound to.
    Edit(Command, u8),
    Help,
    Other,
}

pub const SCOPE: KeyScope = KeyScope {
    title: "In the list",
    meaning: |editor, keys| {
        KeyMeaning::Special(match meaning(editor, keys) {
            Key::Choose => "Put the chosen entry on the line",
            Key::Cancel => "Close the list, and restore the line",
            Key::Forget => "Forget the chosen entry, here and in the files",
            Key::Step(1..) => "Next match",
            Key::Step(_) => "Previous match",
            Key::Page(1..) => "Next page of matches",
            Key::Page(_) => "Previous page of matches",
            Key::Edit(command, _) => return KeyMeaning::Runs(command),
            Key::Text(_) | Key::Help | Key::Other => return KeyMeaning::Nothing,
        })
    },
};

/// Reads the rest of the character or sequence that starts with `first`.
pub async fn read(session: &Session, first: u8) -> Result<Key, Abort> {
    let keys = match first {
        ESCAPE => session.finish_escape().await?,
        CONTROL_X => match session.read_key().await? {
            Some(ESCAPE) => [vec![first], session.finish_escape().await?].concat(),
            Some(second) => [vec![first], session.finish_character(second).await?].concat(),
            None => return Ok(Key::Cancel),
        },
        ..b' ' | RUBOUT => vec![first],
        _ => return session.finish_character(first).await.map(Key::Text),
    };
    Ok(meaning(&session.editor(), &keys))
}

pub fn meaning(editor: &Editor, keys: &[u8]) -> Key {
    match keys {
        b"\r" | b"\n" | b"\t" => Key::Choose,
        b"\x07" | b"\x1b" | b"\x1b\x1b" => Key::Cancel,
        b"\x04" if editor.line.is_empty() => Key::Cancel,
        b"\x12" | b"\x0e" | b"\x1b[B" | b"\x1bOB" => Key::Step(1),
        b"\x13" | b"\x10" | b"\x1b[A" | b"\x1bOA" | b"\x1b[Z" => Key::Step(-1),
        PASTE_BEGIN => Key::Edit(Command::BracketedPasteBegin, b'~'),
        // Shift-Delete, also as rxvt sends it.
        b"\x18d" | b"\x1b[3;2~" | b"\x1b[3$" => Key::Forget,
        b"\x1b[6~" => Key::Page(1),
        b"\x1b[5~" => Key::Page(-1),
        _ if help::is_help_key(editor, keys) => Key::Help,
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
    let (binding, len) = editor.follow(editor.bindings.vars.emacs, keys);
    editor.command_of(&binding).filter(|_| len == keys.len())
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
