//! Text that must not be taken for keys: a paste, and a character with a Meta key among its bytes.

use super::{Resolved, Walk};
use crate::editor::State;
use crate::keymap::{Binding, Command, ESCAPE, Keymap};
use crate::session::{Abort, PASTE_BEGIN, SEQUENCE_GAP, Session};
use crate::text::Encoding;

/// Where in the keys a paste starts, if it does and the keymap has not seen that. The rest of the
/// paste's marker is then read.
pub(super) async fn paste_in(session: &Session, walk: &Walk) -> Result<Option<usize>, Abort> {
    let found = &walk.whole;
    let Some(start) = found.keys.iter().rposition(|&key| key == ESCAPE) else { return Ok(None) };
    let seen = &found.keys[start..];
    let is_provided_for = match found.binding {
        // The Escape is given back, and looked up again.
        Binding::Unbound => {
            walk.shorter.as_ref().is_some_and(|shorter| shorter.keys.len() <= start)
        }
        _ if found.keys == PASTE_BEGIN => true,
        // rlwrap has keymaps in which every key goes to its client.
        Binding::Function(_) => start == 0 && session.editor().command_of(&found.binding).is_none(),
        _ => false,
    };
    let is_paste = PASTE_BEGIN.starts_with(seen)
        && !is_provided_for
        && session.finish_paste_marker(seen.len()).await?;
    Ok(is_paste.then_some(start))
}

/// A sequence that the paste has cut short does nothing.
pub fn give_way_to_paste(session: &Session, root: Keymap, start: usize) -> Option<Resolved> {
    if start > 0 {
        session.unread(PASTE_BEGIN);
        return None;
    }
    Some(resolved(session, PASTE_BEGIN, root, Command::BracketedPasteBegin))
}

fn resolved(session: &Session, keys: &[u8], keymap: Keymap, command: Command) -> Resolved {
    let binding = Binding::Function(session.editor().bindings.function_of(command));
    Resolved { keys: keys.into(), keymap, binding }
}

/// `\M-f` is the byte that `漢` starts with. If `byte` is such a key but comes as part of a
/// character, this is what it does as text.
pub async fn character_over_meta_key(
    session: &Session,
    byte: u8,
    root: Keymap,
) -> Result<Option<Resolved>, Abort> {
    let (encoding, takes_text, begun) = {
        let editor = session.editor();
        let (bindings, encoding) = (&editor.bindings, editor.line.encoding);
        let takes_text = root != bindings.vars.vi_command;
        let is_at_risk = if takes_text {
            bindings.is_meta_key(root, byte)
        } else {
            bindings.has_meta_keys(root)
        };
        if !is_at_risk || encoding == Encoding::SingleByte || editor.settings.convert_meta {
            return Ok(None);
        }
        (encoding, takes_text, [&editor.input.partial.0[..], &[byte]].concat())
    };
    let is_whole = |bytes: &[u8]| encoding.decode(bytes).character.is_some();
    let as_text = || Some(resolved(session, &[byte], root, Command::SelfInsert));
    if begun.len() > 1 && (encoding.is_incomplete(&begun) || is_whole(&begun)) {
        return Ok(as_text());
    }
    let cannot_wait = session.vars.is(State::Callback) && !session.sees_keys_come();
    if !encoding.is_incomplete(&[byte]) || !(cannot_wait || session.key_waits(SEQUENCE_GAP).await?)
    {
        return Ok(None);
    }
    let character = session.finish_character(byte).await?;
    let is_text = is_whole(&character)
        && !matches!(session.editor().follow(root, &character),
            (Binding::Function(_) | Binding::Macro(_), len) if len == character.len());
    if is_text && !takes_text {
        return Ok(Some(Resolved { keys: character, keymap: root, binding: Binding::Unbound }));
    }
    session.unread(&character[1..]);
    Ok(as_text().filter(|_| is_text))
}
