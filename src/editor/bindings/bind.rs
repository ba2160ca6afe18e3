//! Binding and unbinding key sequences.

use super::meta_keys::{ByteForm, MetaKeys};
use super::{BindingVars, Bindings};
use crate::keymap::syntax::{Meta, Spelled};
use crate::keymap::tree::{self, KeySlot, LONGEST_SEQUENCE};
use crate::keymap::{Binding, Command, FALLBACK, Keymap};
use crate::sys::hooks::CommandFn;
use crate::sys::keymap::{SLOTS, Target};

/// The most prefixes that bound sequences may have between them. Each takes a keymap of 4 KB.
pub const MOST_PREFIXES: usize = 32_768;

/// Why a sequence was not bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BindRefusal {
    NoKeys,
    TooLong,
    TooManyPrefixes,
    AlreadyBound,
}

/// Which keymaps of a tree are given up.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ReleaseScope {
    BelowRoot,
    WithRoot,
}

/// Who asks for a binding.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Author {
    Program,
    /// In an init file. What the user unbinds does nothing at all.
    User,
}

impl Bindings {
    /// Binds `keys`, starting in `root`. A key that becomes a prefix keeps its binding for when no
    /// longer sequence matches, and binding a prefix leaves the longer sequences alone.
    pub fn bind(&mut self, root: Keymap, keys: &[u8], target: Target) -> Result<(), BindRefusal> {
        self.drop_escape_form(root, keys);
        self.fill_slot(root, keys, target, Author::Program)
    }

    /// As `bind`, for keys that were given as text, where `\M-f` stands for Alt-f too.
    pub fn bind_spelled(
        &mut self,
        root: Keymap,
        Spelled { keys, with_escape }: Spelled,
        target: Target,
        author: Author,
    ) -> Result<(), BindRefusal> {
        self.fill_slot(root, &keys, target, author)?;
        self.drop_escape_form(root, &keys);
        if let Some(with_escape) = with_escape {
            let may_unbind = author == Author::User;
            self.add_escape_form(&with_escape, ByteForm { root, keys, may_unbind });
        }
        Ok(())
    }

    fn fill_slot(
        &mut self,
        root: Keymap,
        keys: &[u8],
        mut target: Target,
        author: Author,
    ) -> Result<(), BindRefusal> {
        let (&last, prefixes) = keys.split_last().ok_or(BindRefusal::NoKeys)?;
        if keys.len() > LONGEST_SEQUENCE {
            return Err(BindRefusal::TooLong);
        }
        let (mut keymap, mut parent) = (root, None);
        for &key in prefixes {
            let slot = KeySlot { keymap, index: key.into() };
            keymap = keymap.prefix(slot.index).map_or_else(|| self.make_prefix(slot), Ok)?;
            parent = Some(slot);
        }
        match (&target, author) {
            (Target::Function(None), Author::Program) => self.claim_as_unbound(keymap, last),
            _ => self.claim(keymap, last),
        }
        let mut index = usize::from(last);
        if let Some(longer) = keymap.prefix(index) {
            (keymap, index) = (longer, FALLBACK);
            if let Target::Function(function) = &mut target {
                function.get_or_insert(self.vars.nothing);
            }
        }
        let unbinds = matches!(target, Target::Function(None));
        if unbinds {
            self.claim_sequence(root, keys);
        }
        keymap.set(index, target);
        self.vars.last_bound.set_keymap(keymap);
        if let Some(parent) = parent.filter(|_| unbinds && keymap.is_empty()) {
            self.remove_prefix(parent, keymap);
        }
        Ok(())
    }

    fn make_prefix(&mut self, KeySlot { keymap, index }: KeySlot) -> Result<Keymap, BindRefusal> {
        if self.made.len() >= MOST_PREFIXES {
            return Err(BindRefusal::TooManyPrefixes);
        }
        let longer = self.spare.pop().filter(|spare| spare.is_empty()).unwrap_or_else(Keymap::bare);
        self.made.push(longer);
        match keymap.get(index) {
            Binding::Function(function) if self.is(function, Command::DoLowercaseVersion) => {}
            _ => keymap.hand_over(index, longer, FALLBACK),
        }
        keymap.set_prefix(index, longer);
        Ok(longer)
    }

    /// Gives a prefix that starts no sequence any more its own function back.
    fn remove_prefix(&mut self, parent: KeySlot, emptied: Keymap) {
        if matches!(emptied.get(FALLBACK), Binding::Macro(_)) {
            return;
        }
        emptied.hand_over(FALLBACK, parent.keymap, parent.index);
        // It is kept for reuse and not freed: a copied keymap or a running command may point to it.
        if let Some(position) = self.made.iter().rposition(|&made| made == emptied) {
            self.spare.push(self.made.swap_remove(position));
        }
    }

    /// Binds `keys` unless they do something already. Keys that only stand in for their lower
    /// case, and vi's Escape, count as free.
    pub fn bind_if_unbound(
        &mut self,
        root: Keymap,
        keys: &[u8],
        function: Option<CommandFn>,
    ) -> Result<(), BindRefusal> {
        let is_free = |slot: KeySlot| match slot.keymap.get(slot.index) {
            Binding::Unbound => true,
            Binding::Function(old) => {
                self.is(old, Command::DoLowercaseVersion) || self.is(old, Command::ViMovementMode)
            }
            Binding::Prefix(_) | Binding::Macro(_) => false,
        };
        if !tree::find(root, keys, Meta::EighthBit).is_none_or(is_free) {
            return Err(BindRefusal::AlreadyBound);
        }
        self.fill_slot(root, keys, Target::Function(function), Author::Program)
    }

    /// Unbinds every sequence from `root` that runs `function`. False if there was none.
    pub fn unbind_function(&mut self, root: Keymap, function: Option<CommandFn>) -> bool {
        let mut found = false;
        tree::walk(root, &mut |_, slot, binding| {
            if runs(&binding, function) {
                slot.keymap.set_function(slot.index, None);
                found = true;
            }
        });
        found
    }

    /// A new keymap in which text can be typed and rubbed out.
    pub fn typing_keymap(&self) -> Keymap {
        let keymap = Keymap::bare();
        for key in (b' '..=u8::MAX).chain([b'\t']) {
            keymap.set_function(key.into(), Some(self.function_of(Command::SelfInsert)));
        }
        for key in [0x08, 0x7f] {
            keymap.set_function(key, Some(self.function_of(Command::BackwardDeleteChar)));
        }
        keymap
    }

    /// Frees the macros in `root` and in the keymaps below it, and forgets the keymaps that `scope`
    /// names. Returns them for the caller to free. Whatever the built-in keymaps lead to is left
    /// alone: a copy of one shares its prefixes.
    pub fn release(&mut self, root: Keymap, scope: ReleaseScope) -> Vec<Keymap> {
        let in_use = tree::keymaps(&self.vars.keymaps(), &[]);
        let mut released = tree::keymaps(&[root], &in_use);
        released.iter().for_each(|keymap| keymap.keep_only_functions());
        released.retain(|&keymap| scope == ReleaseScope::WithRoot || keymap != root);
        released.sort_unstable();
        let stays = |keymap: &Keymap| released.binary_search(keymap).is_err();
        self.made.retain(stays);
        self.spare.retain(stays);
        self.meta_keys.keep_keymaps(stays);
        self.keymap_names.retain(|(_, keymap)| stays(keymap));
        if !stays(&self.current) {
            self.current = self.vars.emacs;
        }
        released
    }

    /// Makes a spare editor's keymaps hold the functions of `original` again, and keeps the
    /// keymaps of prefixes for reuse.
    pub fn reset(&mut self, original: &BindingVars) {
        for &keymap in &self.made {
            (0..SLOTS).for_each(|slot| keymap.set(slot, Target::Function(None)));
        }
        self.spare.append(&mut self.made);
        for (keymap, original) in self.vars.keymaps().into_iter().zip(original.keymaps()) {
            for slot in 0..SLOTS {
                let function = if let Binding::Function(function) = original.get(slot) {
                    Some(function)
                } else {
                    None
                };
                keymap.set(slot, Target::Function(function));
            }
        }
        self.vars.link_prefixes();
        (self.current, self.claimed) = (self.vars.emacs, 0);
        self.claimed_sequences.clear();
        self.meta_keys = MetaKeys::default();
        self.branches.close_to(0);
    }

    /// Where the command's own keys start in `keys`, which may begin with a numeric argument.
    pub fn skip_argument(&self, root: Keymap, keys: &[u8]) -> Option<usize> {
        const ARGUMENTS: [Command; 3] =
            [Command::DigitArgument, Command::UniversalArgument, Command::ViArgDigit];
        let (mut keymap, mut start, mut in_argument) = (root, 0, false);
        for (position, &key) in keys.iter().enumerate() {
            in_argument &= key.is_ascii_digit();
            match keymap.get(key.into()) {
                _ if in_argument => start = position + 1,
                Binding::Function(function)
                    if ARGUMENTS.iter().any(|&command| self.is(function, command)) =>
                {
                    (keymap, start, in_argument) = (root, position + 1, true);
                }
                Binding::Function(_) | Binding::Unbound => return Some(start),
                Binding::Prefix(longer) => keymap = longer,
                Binding::Macro(_) => {}
            }
        }
        None
    }
}

/// Whether a slot holds `function`, where `None` stands for an unbound key.
pub(super) fn runs(binding: &Binding, function: Option<CommandFn>) -> bool {
    match (binding, function) {
        (Binding::Function(bound), Some(function)) => std::ptr::fn_addr_eq(*bound, function),
        (Binding::Unbound, None) => true,
        _ => false,
    }
}
