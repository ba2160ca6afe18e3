//! Listings of functions, macros and variables, for people or as init-file lines.

use super::Bindings;
use super::bind::runs;
use crate::editor::Editor;
use crate::editor::settings::variables;
use crate::keymap::syntax::{self, Meta};
use crate::keymap::{Binding, Keymap, tree};
use crate::sys::hooks::CommandFn;
use std::ffi::CStr;

/// How many of a function's keys a listing for people shows.
const MOST_KEYS_SHOWN: usize = 5;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ListingStyle {
    Prose,
    InitFile,
}

impl ListingStyle {
    pub fn new(as_init_file: bool) -> Self {
        if as_init_file { Self::InitFile } else { Self::Prose }
    }
}

/// Whether a listing has the default keys of extensions, which are not in the keymaps.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ExtensionKeys {
    Shown,
    Hidden,
}

/// A macro, in the syntax of an init file.
pub struct ListedMacro {
    pub prefixes: Vec<u8>,
    pub last_key: Vec<u8>,
    pub text: Vec<u8>,
}

/// A function, and one sequence that runs it.
pub struct ListedKeys {
    pub function: CommandFn,
    pub prefixes: Vec<u8>,
    pub last: usize,
}

impl Bindings {
    /// The sequences from `root` that run `function`, as an init file spells them.
    pub fn sequences_of(
        &self,
        root: Keymap,
        function: Option<CommandFn>,
        meta: Meta,
    ) -> Vec<Vec<u8>> {
        let mut sequences = Vec::new();
        tree::walk(root, &mut |prefixes, slot, binding| {
            if runs(&binding, function) {
                sequences.push(tree::spell_sequence(prefixes, slot.index, meta));
            }
        });
        sequences
    }

    /// The macros that can be reached from the current keymap.
    pub fn macros(&self) -> Vec<ListedMacro> {
        let mut macros = Vec::new();
        tree::walk(self.current, &mut |keys, slot, binding| {
            if let Binding::Macro(text) = binding {
                let (prefixes, mut last_key) = (syntax::spell_all_in_ascii(keys), Vec::new());
                tree::spell_slot(slot.index, &mut last_key);
                macros.push(ListedMacro { prefixes, last_key, text: syntax::spell_listed(&text) });
            }
        });
        macros
    }
}

impl Editor {
    /// Listings stay GNU readline's until one of our settings is in use.
    fn extension_keys_in_listings(&self) -> ExtensionKeys {
        if self.uses_extensions() { ExtensionKeys::Shown } else { ExtensionKeys::Hidden }
    }

    /// Every sequence from `root` that runs a function.
    pub fn bound_keys(&self, root: Keymap, extension_keys: ExtensionKeys) -> Vec<ListedKeys> {
        let with_extensions = extension_keys == ExtensionKeys::Shown;
        let holds = |condition| with_extensions && self.is_asked_for(condition);
        let mut found = Vec::new();
        tree::walk(root, &mut |prefixes, slot, binding| {
            let key = u8::try_from(slot.index).ok();
            let function = match (
                key.and_then(|key| self.bindings.extension(slot.keymap, key, holds)),
                binding,
            ) {
                (Some(command), _) => self.bindings.function_of(command),
                (None, Binding::Function(function)) => function,
                _ => return,
            };
            found.push(ListedKeys { function, prefixes: prefixes.into(), last: slot.index });
        });
        for (keys, command) in self.bindings.extension_sequences(root, b"", holds) {
            let (function, last) = (self.bindings.function_of(command), keys.len() - 1);
            found.push(ListedKeys {
                function,
                prefixes: keys[..last].into(),
                last: keys[last].into(),
            });
        }
        found
    }

    /// The sorted names of functions. Extensions are among them once one of our settings is in use.
    pub fn function_names(&mut self) -> Vec<&'static CStr> {
        self.bindings.add_built_in_names();
        let extended = self.uses_extensions();
        self.bindings.sorted_names(|_| extended)
    }

    pub fn print_function_names(&mut self) {
        for name in self.function_names() {
            self.print_line(&[name.to_bytes()]);
        }
    }

    /// Prints every function with its keys in the current keymap.
    pub fn print_functions(&mut self, style: ListingStyle) {
        self.bindings.add_built_in_names();
        let extended = self.uses_extensions();
        let bound = self.bound_keys(self.bindings.current, self.extension_keys_in_listings());
        let is_bound = |command| bound.iter().any(|keys| self.bindings.is(keys.function, command));
        let names = self.bindings.sorted_names(|command| extended || is_bound(command));
        self.output.push(b'\n');
        for name in names {
            self.print_among(&bound, name.to_bytes(), style);
        }
    }

    /// Prints one function with its keys in `root`.
    pub fn print_function(&mut self, name: &[u8], root: Keymap, style: ListingStyle) {
        let bound = self.bound_keys(root, self.extension_keys_in_listings());
        self.print_among(&bound, name, style);
    }

    fn print_among(&mut self, bound: &[ListedKeys], name: &[u8], style: ListingStyle) {
        let (function, meta) = (self.bindings.named(name), self.settings.meta());
        let own = bound.iter().filter(|keys| runs(&Binding::Function(keys.function), function));
        let quote = |keys: &ListedKeys| {
            [b"\"", &tree::spell_sequence(&keys.prefixes, keys.last, meta)[..], b"\""].concat()
        };
        let sequences: Vec<_> = own.map(quote).collect();
        match (style, sequences.len()) {
            (ListingStyle::InitFile, 0) => self.print_line(&[b"# ", name, b" (not bound)"]),
            (ListingStyle::InitFile, _) => {
                sequences.iter().for_each(|keys| self.print_line(&[keys, b": ", name]))
            }
            (ListingStyle::Prose, 0) => self.print_line(&[name, b" is not bound to any keys"]),
            (ListingStyle::Prose, count) => {
                let shown = sequences[..count.min(MOST_KEYS_SHOWN)].join(&b", "[..]);
                let end: &[u8] = if count > MOST_KEYS_SHOWN { b", ..." } else { b"." };
                self.print_line(&[name, b" can be found on ", &shown, end]);
            }
        }
    }

    pub fn print_macro(
        &mut self,
        ListedMacro { prefixes, last_key, text }: &ListedMacro,
        style: ListingStyle,
    ) {
        match style {
            ListingStyle::InitFile => {
                self.print_line(&[b"\"", prefixes, last_key, b"\": \"", text, b"\""])
            }
            ListingStyle::Prose => self.print_line(&[prefixes, last_key, b" outputs ", text]),
        }
    }

    /// Prints GNU readline's variables, and ours once one of them is in use.
    pub fn print_variables(&mut self, style: ListingStyle) {
        let own = if self.uses_extensions() { variables::OWN } else { &[] };
        for variable in variables::STANDARD.iter().chain(own) {
            let name = variable.name.as_bytes();
            for value in variable.listed_values(self) {
                match style {
                    ListingStyle::InitFile => self.print_line(&[b"set ", name, b" ", &value]),
                    ListingStyle::Prose => self.print_line(&[name, b" is set to `", &value, b"'"]),
                }
            }
        }
    }

    fn print_line(&mut self, parts: &[&[u8]]) {
        parts.iter().for_each(|part| self.output.extend(*part));
        self.output.push(b'\n');
    }
}
