//! `show-keys`: the keys that work now, below the line until the next key.
//!
//! Whatever reads keys in its own way, such as a search or the menu, says what each key would do
//! there. So the help is made by the code that acts on the keys, and cannot disagree with it.

mod sections;
mod sheet;
#[cfg(test)]
mod tests;

pub use sections::terminal_use;
pub use sheet::{KeyMeaning, KeyScope, labels_of};

use crate::commands::refuse;
use crate::editor::Editor;
use crate::editor::settings::Feature;
use crate::keymap::{Command, ESCAPE};
use crate::session::{Abort, Outcome, Session, Status};
use std::time::Duration;

/// On the line itself, every key has its usual meaning.
pub const ON_THE_LINE: KeyScope = KeyScope { title: "", meaning: |_, _| KeyMeaning::Usual };

fn command_for(editor: &Editor, keys: &[u8]) -> Option<Command> {
    editor.command_of(&editor.binding_of(editor.bindings.current, keys))
}

pub fn is_help_key(editor: &Editor, keys: &[u8]) -> bool {
    command_for(editor, keys) == Some(Command::ShowKeys)
}

/// For those that take Escape as a key of its own: whether `first`, which was just read, starts the
/// help key. If not, nothing more is read.
pub async fn starts_help_key(session: &Session, first: u8) -> Result<bool, Abort> {
    let is_sequence = first == ESCAPE
        && session.editor().offers(Feature::KeyHelp)
        && session.key_waits(Duration::ZERO).await?;
    let keys = if is_sequence { Box::pin(session.finish_escape()).await? } else { vec![first] };
    let is_help = first.is_ascii_control() && is_help_key(&session.editor(), &keys);
    if !is_help {
        session.unread(&keys[1..]);
    }
    Ok(is_help)
}

/// Shows the keys of `scope`. The key that ends this is left to do its work, unless it is Escape.
pub async fn show(session: &Session, scope: KeyScope) -> Outcome {
    {
        let editor = &mut *session.editor();
        if !editor.has_screen() || editor.room_below() == 0 {
            return refuse(editor);
        }
        editor.modern.help.keys = Some(Box::new(sheet::of(editor, scope)));
    }
    let paged = Box::pin(page(session)).await;
    let editor = &mut *session.editor();
    editor.close_key_help();
    // No draw follows if a time limit or an event hook has ended the line.
    editor.hide_decorations();
    paged.map(|()| Status::Done)
}

async fn page(session: &Session) -> Result<(), Abort> {
    loop {
        session.redisplay().await?;
        let Some(first) = session.read_key().await? else { return Ok(()) };
        // An event hook has ended the line, and this is no key.
        if session.vars.done.is_on() {
            return Ok(());
        }
        // A signal has taken the help off the screen.
        if session.editor().modern.help.keys.is_none() {
            session.unread(&[first]);
            return Ok(());
        }
        let keys = if first == ESCAPE { session.finish_escape().await? } else { vec![first] };
        let editor = &mut *session.editor();
        let command = command_for(editor, &keys);
        let Some(sheet) = &mut editor.modern.help.keys else { return Ok(()) };
        match (&keys[..], command) {
            (b"\x1b[6~", _) => sheet.turn_page(1),
            (b"\x1b[5~", _) => sheet.turn_page(-1),
            (_, Some(Command::ShowKeys)) if !sheet.is_on_last_page() => sheet.turn_page(1),
            ([ESCAPE], _) | (_, Some(Command::ShowKeys | Command::Abort)) => return Ok(()),
            _ => {
                editor.unread(&keys);
                return Ok(());
            }
        }
    }
}
