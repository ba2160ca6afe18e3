//! Keys that were bound as `\M-f` or `Meta-f` while `convert-meta` was off.
//!
//! Each is a byte with its top bit set, in the keymaps and in listings. But in a multibyte locale
//! terminals send Alt as an Escape, and such a byte is part of a character. This layer, which hosts
//! never see, lets the Escape form find the binding.

use super::Bindings;
use crate::keymap::syntax::Meta;
use crate::keymap::{Binding, Command, ESCAPE, FALLBACK, Keymap, control, tree};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Bound;

/// Where the binding is. It is looked up at each use, as hosts write slots directly.
pub(super) struct ByteForm {
    pub root: Keymap,
    pub keys: Vec<u8>,
    /// Whether unbinding the byte also silences the Escape form. If not, that keeps its own
    /// binding.
    pub may_unbind: bool,
}

#[derive(Default)]
pub(super) struct MetaKeys {
    /// For each first keymap, by the sequence's Escape form.
    forms: BTreeMap<Keymap, BTreeMap<Vec<u8>, ByteForm>>,
    /// The Meta bytes that start a sequence, with their keymaps.
    first_bytes: BTreeSet<(Keymap, u8)>,
}

impl MetaKeys {
    pub fn keep_keymaps(&mut self, stays: impl Fn(&Keymap) -> bool) {
        self.forms.retain(|root, _| stays(root));
        self.first_bytes.retain(|(root, _)| stays(root));
    }
}

impl Bindings {
    /// `emacs-meta` and `emacs-ctlx` are also reached from `emacs`, by one more key.
    pub(super) fn seen_from_top(&self, root: Keymap, keys: &[u8]) -> (Keymap, Vec<u8>) {
        let prefix = match root {
            _ if root == self.vars.emacs_meta => ESCAPE,
            _ if root == self.vars.emacs_ctlx => control(b'x'),
            _ => return (root, keys.into()),
        };
        (self.vars.emacs, [&[prefix], keys].concat())
    }

    pub(super) fn add_escape_form(&mut self, with_escape: &[u8], form: ByteForm) {
        if let Some(&first) = form.keys.first().filter(|first| !first.is_ascii()) {
            self.meta_keys.first_bytes.insert((form.root, first));
        }
        let (top, keys) = self.seen_from_top(form.root, with_escape);
        self.meta_keys.forms.entry(top).or_default().insert(keys, form);
    }

    /// The later binding wins, as it does when both forms are the same keys.
    pub(super) fn drop_escape_form(&mut self, root: Keymap, keys: &[u8]) {
        if !self.meta_keys.forms.is_empty() {
            let (top, keys) = self.seen_from_top(root, keys);
            self.meta_keys.forms.get_mut(&top).map(|forms| forms.remove(&keys));
        }
    }

    fn binding_at(&self, form: &ByteForm) -> Option<Binding> {
        let slot = tree::find(form.root, &form.keys, Meta::EighthBit);
        let binding = match slot.map(|slot| slot.keymap.get(slot.index)) {
            Some(Binding::Prefix(longer)) => longer.get(FALLBACK),
            binding => binding.unwrap_or(Binding::Unbound),
        };
        match binding {
            // Init files bind these bytes to `self-insert` to allow eight-bit text, not to bind
            // Alt.
            Binding::Function(function) if self.is(function, Command::SelfInsert) => None,
            Binding::Unbound if !form.may_unbind => None,
            Binding::Prefix(_) => None,
            binding => Some(binding),
        }
    }

    /// The binding that `keys` are the Escape form of, and whether they start a longer such form.
    pub(super) fn by_escape_form(&self, root: Keymap, keys: &[u8]) -> (Option<Binding>, bool) {
        if self.meta_keys.forms.is_empty() {
            return (None, false);
        }
        let (top, keys) = self.seen_from_top(root, keys);
        let Some(forms) = self.meta_keys.forms.get(&top) else { return (None, false) };
        let goes_on = forms
            .range::<Vec<u8>, _>((Bound::Excluded(&keys), Bound::Unbounded))
            .take_while(|(longer, _)| longer.starts_with(&keys))
            .any(|(_, form)| self.binding_at(form).is_some());
        (forms.get(&keys).and_then(|form| self.binding_at(form)), goes_on)
    }

    pub fn is_meta_key(&self, root: Keymap, byte: u8) -> bool {
        self.meta_keys.first_bytes.contains(&(root, byte))
    }

    pub fn has_meta_keys(&self, root: Keymap) -> bool {
        self.meta_keys.first_bytes.range((root, 0)..=(root, u8::MAX)).next().is_some()
    }
}
