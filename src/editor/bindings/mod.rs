//! The editor's keymaps and named functions, and the init files that change them.

mod bind;
mod extension_keys;
mod extension_sequences;
mod init_file;
pub mod listing;
mod live;
mod lookup;
mod meta_keys;
mod names;
mod reader;
mod terminal_keys;

pub use bind::{Author, BindRefusal, ReleaseScope};
use extension_keys::Condition;
pub use lookup::Layers;
pub use reader::Observer;

use crate::inputrc::condition::Branches;
use crate::keymap::{Command, ESCAPE, Keymap, control};
use crate::sys::hooks::CommandFn;
use crate::sys::keymap::names::{NameTable, NamedFunction};
use crate::sys::keymap::{Entry, MacroPrinter};
use crate::sys::var::{Detach, Var};
use std::ffi::{CString, c_int};

/// The five exported keymaps, the functions that they hold, and the variables about them.
pub struct BindingVars {
    pub emacs: Keymap,
    pub emacs_meta: Keymap,
    pub emacs_ctlx: Keymap,
    pub vi_insert: Keymap,
    pub vi_command: Keymap,
    pub addresses: &'static [CommandFn; Command::ALL.len()],
    /// Does nothing. It stands for a prefix that has been unbound, which rings no bell.
    pub nothing: CommandFn,
    /// The keymap that took the latest binding.
    pub last_bound: Var<*mut Entry>,
    pub names: Var<*mut *mut NamedFunction>,
    pub built_in_names: Var<c_int>,
    pub macro_printer: Var<Option<MacroPrinter>>,
}

impl BindingVars {
    fn keymaps(&self) -> [Keymap; 5] {
        [self.emacs, self.emacs_meta, self.emacs_ctlx, self.vi_insert, self.vi_command]
    }

    fn link_prefixes(&self) {
        self.emacs.set_prefix(ESCAPE.into(), self.emacs_meta);
        self.emacs.set_prefix(control(b'x').into(), self.emacs_ctlx);
    }
}

impl Detach for BindingVars {
    fn detach(&self) -> Self {
        let copy = Self {
            emacs: self.emacs.detach(),
            emacs_meta: self.emacs_meta.detach(),
            emacs_ctlx: self.emacs_ctlx.detach(),
            vi_insert: self.vi_insert.detach(),
            vi_command: self.vi_command.detach(),
            addresses: self.addresses,
            nothing: self.nothing,
            last_bound: self.last_bound.detach(),
            names: self.names.detach(),
            built_in_names: self.built_in_names.detach(),
            macro_printer: self.macro_printer.detach(),
        };
        copy.link_prefixes();
        copy
    }
}

pub struct Bindings {
    pub vars: &'static BindingVars,
    /// Where the first key of a sequence is looked up.
    pub current: Keymap,
    names: NameTable,
    has_built_in_names: bool,
    /// The names that the host has given to keymaps of its own.
    keymap_names: Vec<(CString, Keymap)>,
    /// The keymaps that we made for prefixes, and those of them that are in use no more.
    made: Vec<Keymap>,
    spare: Vec<Keymap>,
    /// A bit for each of the extension keys that the host or the user has bound.
    claimed: u64,
    claimed_sequences: Vec<extension_sequences::Unbinding>,
    meta_keys: meta_keys::MetaKeys,
    /// Hosts may spread an `$if` block over several calls of `rl_parse_and_bind`.
    pub branches: Branches,
    last_init_file: Option<Vec<u8>>,
}

impl Bindings {
    pub fn new(vars: &'static BindingVars) -> Self {
        Self {
            vars,
            current: vars.emacs,
            names: NameTable::new(vars.names),
            has_built_in_names: false,
            keymap_names: Vec::new(),
            made: Vec::new(),
            spare: Vec::new(),
            claimed: 0,
            claimed_sequences: Vec::new(),
            meta_keys: Default::default(),
            branches: Branches::default(),
            last_init_file: None,
        }
    }

    pub fn function_of(&self, command: Command) -> CommandFn {
        self.vars.addresses[command as usize]
    }

    pub fn is(&self, function: CommandFn, command: Command) -> bool {
        std::ptr::fn_addr_eq(function, self.function_of(command))
    }

    /// The built-in command at this address, unless the function is the host's.
    pub fn command_at(&self, function: CommandFn) -> Option<Command> {
        Command::ALL.iter().copied().find(|&command| self.is(function, command))
    }
}

#[cfg(test)]
mod tests;
