//! Reading keys until they name a binding.

mod ambiguity;
#[cfg(test)]
mod tests;
mod text;
mod unknown;

pub use unknown::skip_control_sequence;

use crate::editor::bindings::Layers;
use crate::editor::{Editor, State};
use crate::keymap::{Binding, Command, ESCAPE, Keymap};
use crate::session::{Abort, SEQUENCE_GAP, Session};

/// A host can make keymaps lead in a circle.
const LONGEST_SEQUENCE: usize = 256;

/// A key sequence, and what it is bound to.
pub struct Resolved {
    pub keys: Vec<u8>,
    /// Where the last key was looked up.
    pub keymap: Keymap,
    pub binding: Binding,
}

/// The keys read so far.
struct Walk {
    root: Keymap,
    /// All of them, and what they are bound to.
    whole: Resolved,
    /// The longest start of them that is bound.
    shorter: Option<Resolved>,
    /// Where the next key is looked up.
    next: Option<Keymap>,
    layers: Layers,
    /// How many of them came as quickly as the bytes of a terminal's sequence do.
    prompt_keys: usize,
}

/// Reads keys until they name a binding. If the longest sequence is unbound, a shorter one that is
/// bound wins, and the keys after it are left unread. `None` if the keys are to be ignored.
pub async fn resolve(session: &Session, key: u8, root: Keymap) -> Result<Option<Resolved>, Abort> {
    if !key.is_ascii()
        && let Some(character) = text::character_over_meta_key(session, key, root).await?
    {
        return Ok(Some(character));
    }
    let root = session.editor().root_for(root, key);
    let whole = Resolved { keys: Vec::new(), keymap: root, binding: Binding::Unbound };
    let mut walk =
        Walk { root, whole, shorter: None, next: Some(root), layers: Layers::All, prompt_keys: 0 };
    let mut key = key;
    while walk.take(session, key) {
        let following = match walk.whole.binding {
            Binding::Unbound
                if Box::pin(session.are_escape_and_vi_open(&walk.whole.keys)).await? =>
            {
                break;
            }
            Binding::Unbound => Some(read_continuation(session, key).await?.ok_or(Abort)?),
            _ => Box::pin(ambiguity::next_key_in_time(session, &walk.whole)).await?,
        };
        let Some(following) = following else { return Ok(Some(walk.whole)) };
        key = following;
    }
    if walk.whole.keys.contains(&ESCAPE)
        && let Some(start) = Box::pin(text::paste_in(session, &walk)).await?
    {
        return Ok(text::give_way_to_paste(session, root, start));
    }
    if !matches!(walk.whole.binding, Binding::Unbound) {
        return Ok(Some(walk.whole));
    }
    if Box::pin(unknown::swallow(session, &walk)).await? {
        return Ok(None);
    }
    let Some(shorter) = walk.shorter else { return Ok(Some(walk.whole)) };
    session.unread(&walk.whole.keys[shorter.keys.len()..]);
    Ok(Some(shorter))
}

impl Walk {
    /// Adds the key that was just read. True if the keys are now the start of longer sequences.
    fn take(&mut self, session: &Session, mut key: u8) -> bool {
        let Resolved { keys, keymap, binding } = &mut self.whole;
        if let bound @ (Binding::Function(_) | Binding::Macro(_)) =
            std::mem::replace(binding, Binding::Unbound)
        {
            self.shorter = Some(Resolved { keys: keys.clone(), keymap: *keymap, binding: bound });
        }
        // In vi mode Escape is a command, and the key after it is another unless Alt sent both.
        if keys == &[ESCAPE] && session.vars.is_vi_mode() && !session.came_with_alt() {
            self.layers = Layers::KeymapsOnly;
        }
        if self.prompt_keys == keys.len() && (keys.len() < 2 || !session.came_after(SEQUENCE_GAP)) {
            self.prompt_keys += 1;
        }
        let editor = session.editor();
        if !key.is_ascii() && editor.settings.convert_meta {
            let Some(meta) = self.next.and_then(|next| next.prefix(ESCAPE.into())) else {
                return false;
            };
            keys.push(ESCAPE);
            (key, self.next) = (key & 0x7f, Some(meta));
        }
        self.look_up(&editor, key) && self.whole.keys.len() < LONGEST_SEQUENCE
    }

    fn look_up(&mut self, editor: &Editor, key: u8) -> bool {
        let keys = &mut self.whole.keys;
        keys.push(key);
        let mut found = editor.look_up(self.root, keys, self.next, self.layers);
        if key.is_ascii_uppercase()
            && found.next.is_none()
            && editor.command_of(&found.binding) == Some(Command::DoLowercaseVersion)
        {
            if found.is_prefix {
                found.binding = Binding::Unbound;
            } else {
                keys.pop();
                keys.push(key.to_ascii_lowercase());
                found = editor.look_up(self.root, keys, self.next, self.layers);
            }
        }
        self.whole.keymap = self.next.unwrap_or(self.whole.keymap);
        (self.whole.binding, self.next) = (found.binding, found.next);
        found.is_prefix
    }
}

async fn read_continuation(session: &Session, prefix: u8) -> Result<Option<u8>, Abort> {
    if session.vars.is(State::Callback) {
        // As in GNU readline, each call of the callback interface counts as a command here.
        session.editor().kills_in_a_row = 0;
    }
    session.read_after_prefix(prefix).await
}
