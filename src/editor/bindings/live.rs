//! The keys that do something just now, through all of the layers, for the help to show.

use super::terminal_keys::usual_commands;
use crate::editor::Editor;
use crate::keymap::labels::label;
use crate::keymap::{Binding, Command, ESCAPE, Keymap, META_BIT, control, defaults, tree};
use crate::sys::hooks::CommandFn;

/// The Escape form of keys that were bound as bytes with their top bit set.
fn as_typed(keys: Vec<u8>) -> Vec<u8> {
    if str::from_utf8(&keys).is_ok() {
        return keys;
    }
    let forms = keys.iter().map(|&key| (key & META_BIT != 0, key & !META_BIT));
    forms.flat_map(|(is_meta, key)| is_meta.then_some(ESCAPE).into_iter().chain([key])).collect()
}

impl Editor {
    /// What exactly these keys do when they are typed in `root`.
    pub fn binding_of(&self, root: Keymap, keys: &[u8]) -> Binding {
        match self.follow(root, keys) {
            (Binding::Function(function), _)
                if std::ptr::fn_addr_eq(function, self.bindings.vars.nothing) =>
            {
                Binding::Unbound
            }
            (binding, len) if len == keys.len() => binding,
            _ => Binding::Unbound,
        }
    }

    /// Every sequence from `root` that is bound, other than to typing itself.
    pub fn live_keys(&self, root: Keymap) -> Vec<Vec<u8>> {
        let holds = |condition| self.holds(condition);
        let mut found = Vec::new();
        tree::walk(root, &mut |prefixes, slot, binding| {
            let key = u8::try_from(slot.index).ok();
            let is_bound = !matches!(binding, Binding::Unbound)
                && self.command_of(&binding) != Some(Command::SelfInsert);
            if is_bound || key.is_some_and(|key| self.extension_for(slot.keymap, key).is_some()) {
                found.push(as_typed(prefixes.iter().copied().chain(key).collect()));
            }
        });
        found.extend(
            self.bindings.extension_sequences(root, b"", holds).map(|(keys, _)| keys.into()),
        );
        found.retain(|keys| !matches!(self.binding_of(root, keys), Binding::Unbound));
        found
    }

    /// Whether `keys` run `command` in `root` without anyone having asked for that.
    pub fn is_default_key(&self, root: Keymap, keys: &[u8], command: Command) -> bool {
        const CTLX: u8 = control(b'x');
        let vars = self.bindings.vars;
        if Some(root) == self.vi.replace_keymap {
            return command == Command::ViOverstrikeDelete
                || self.is_default_key(vars.vi_insert, keys, command);
        }
        let (keymap, table) = match *keys {
            [_] if root == vars.emacs => (Some(root), defaults::EMACS),
            [_] if root == vars.vi_command => (Some(root), defaults::VI_COMMAND),
            [_] => (Some(root), defaults::VI_INSERT),
            [ESCAPE, _] if root == vars.emacs => (Some(vars.emacs_meta), defaults::EMACS_META),
            [CTLX, _] if root == vars.emacs => (Some(vars.emacs_ctlx), defaults::EMACS_CTLX),
            [first, _] => (root.prefix(first.into()), &[][..]),
            _ => (None, &[][..]),
        };
        let key = keys[keys.len() - 1];
        table.iter().any(|&(first, last, own)| own == command && (first..=last).contains(&key))
            || keymap.is_some_and(|keymap| self.extension_for(keymap, key) == Some(command))
            || self.by_extension_sequence(root, keys).0 == Some(command)
            // The system's init file binds these keys again, in the forms of other terminals.
            || usual_commands(self).any(|(usual, own)| own == command && label(&usual) == label(keys))
    }

    /// The name that the host has given to a function of its own.
    pub fn name_of_function(&self, function: CommandFn) -> Option<String> {
        let mut entries = self.bindings.names.iter();
        let is_it = |own: CommandFn| std::ptr::fn_addr_eq(own, function);
        let entry = entries.find(|entry| entry.function().is_some_and(is_it))?;
        Some(entry.name().to_string_lossy().into())
    }
}
