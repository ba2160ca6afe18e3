//! What keys are bound to, in the exported keymaps and in the layers over them.

use crate::editor::Editor;
use crate::editor::settings::Feature;
use crate::keymap::{Binding, Command, ESCAPE, FALLBACK, Keymap};
use crate::text::Encoding;

/// Which bindings count.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layers {
    All,
    /// Without extensions' keys and the Escape forms of Meta keys.
    KeymapsOnly,
}

/// What a sequence leads to.
pub struct KeyLookup {
    /// What it does if no more keys come. Never a prefix.
    pub binding: Binding,
    /// Whether longer sequences start with it.
    pub is_prefix: bool,
    /// Where the next key is looked up.
    pub next: Option<Keymap>,
}

impl Editor {
    /// Looks up `keys` from `root`, given the `keymap` that all but the last of them lead to.
    pub fn look_up(
        &self,
        root: Keymap,
        keys: &[u8],
        keymap: Option<Keymap>,
        layers: Layers,
    ) -> KeyLookup {
        let key = keys[keys.len() - 1];
        let (binding, next) = match keymap.map(|keymap| keymap.get(key.into())) {
            Some(Binding::Prefix(next)) => match next.get(FALLBACK) {
                Binding::Prefix(_) => (Binding::Unbound, Some(next)),
                own => (own, Some(next)),
            },
            binding => (binding.unwrap_or(Binding::Unbound), None),
        };
        let mut found = KeyLookup { binding, is_prefix: next.is_some(), next };
        if layers == Layers::KeymapsOnly {
            return found;
        }
        if let Some(command) = keymap.and_then(|keymap| self.extension_for(keymap, key)) {
            found.binding = Binding::Function(self.bindings.function_of(command));
        }
        if matches!(found.binding, Binding::Unbound) || found.is_prefix {
            let (command, goes_on) = self.by_extension_sequence(root, keys);
            if let Some(command) = command {
                found.binding = Binding::Function(self.bindings.function_of(command));
            }
            found.is_prefix |= goes_on;
        }
        if self.line.encoding != Encoding::SingleByte {
            let (binding, goes_on) = self.bindings.by_escape_form(root, keys);
            found.binding = binding.unwrap_or(found.binding);
            found.is_prefix |= goes_on;
        }
        found
    }

    /// Where a sequence that starts with `first` is looked up. vi's replace mode has no special keys
    /// in GNU readline, and the `O` of one would open a line. It gets those of insert mode.
    pub fn root_for(&self, root: Keymap, first: u8) -> Keymap {
        let borrows = first == ESCAPE
            && Some(root) == self.vi.replace_keymap
            && (self.offers(Feature::ViBlocks) || self.offers(Feature::KeyHelp));
        if borrows { self.bindings.vars.vi_insert } else { root }
    }

    /// Follows `keys` from `root` until they are no prefix. Returns how many that took, too.
    pub fn follow(&self, root: Keymap, keys: &[u8]) -> (Binding, usize) {
        let root = keys.first().map_or(root, |&first| self.root_for(root, first));
        let mut found = KeyLookup { binding: Binding::Unbound, is_prefix: true, next: Some(root) };
        let mut len = 0;
        while found.is_prefix && len < keys.len() {
            len += 1;
            found = self.look_up(root, &keys[..len], found.next, Layers::All);
        }
        (found.binding, len)
    }

    /// The built-in command that `binding` runs.
    pub fn command_of(&self, binding: &Binding) -> Option<Command> {
        match *binding {
            Binding::Function(function) => self.bindings.command_at(function),
            _ => None,
        }
    }

    /// Whether the user or the host has a use for this very sequence. A function of the host's
    /// that is bound to the start of it may read the rest itself.
    pub fn binds_sequence(&self, keys: &[u8]) -> bool {
        match self.follow(self.bindings.current, keys) {
            (Binding::Unbound, _) => false,
            (binding, len) => len == keys.len() || self.command_of(&binding).is_none(),
        }
    }
}
