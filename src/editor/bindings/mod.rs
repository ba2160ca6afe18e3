//! The editor's keymaps and named functions.

use super::Editor;
use crate::keymap::{Command, Keymap};
use crate::sys::hooks::CommandFn;
use crate::sys::var::Detach;

/// The five exported keymaps, and the functions that they hold.
pub struct BindingVars {
    pub emacs: Keymap,
    pub emacs_meta: Keymap,
    pub emacs_ctlx: Keymap,
    pub vi_insert: Keymap,
    pub vi_command: Keymap,
    pub addresses: &'static [CommandFn; Command::ALL.len()],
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
        };
        copy.emacs.set_prefix(0x1b, copy.emacs_meta);
        copy.emacs.set_prefix(0x18, copy.emacs_ctlx);
        copy
    }
}

pub struct Bindings {
    pub vars: &'static BindingVars,
    /// Where the first key of a sequence is looked up.
    pub current: Keymap,
}

impl Bindings {
    pub fn new(vars: &'static BindingVars) -> Self {
        Self { vars, current: vars.emacs }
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

impl Editor {
    /// Once, before the init file: the meta settings that follow from the locale.
    pub fn apply_locale_defaults(&mut self) {}

    /// Once, on initialisation: reads the init file, and selects the editing mode's keymap.
    pub fn read_user_init_file(&mut self) {}

    /// Once, before the init file: the keys that the terminal's description names.
    pub fn bind_terminal_keys(&mut self) {}

    /// Once, after the init file: arrow keys and the paste prefix, where still unbound.
    pub fn bind_remaining_keys(&mut self) {}

    /// The extension that takes over from the exported keymaps for the whole sequence `keys`,
    /// whose last key is `key` in `keymap`.
    pub fn extension_for(&self, _keys: &[u8], _keymap: Keymap, _key: u8) -> Option<Command> {
        None
    }

    /// What `execute-named-command` may run under this name.
    pub fn function_for_user(&self, name: &[u8]) -> Option<CommandFn> {
        let command = Command::ALL.iter().find(|command| command.name().as_bytes() == name)?;
        Some(self.bindings.function_of(*command))
    }

    /// The names that `function_for_user` knows.
    pub fn names_for_user(&self) -> Vec<Vec<u8>> {
        Command::ALL.iter().map(|command| command.name().into()).collect()
    }

    /// Applies the text of an init file.
    pub fn apply_init_text(&mut self, _text: &[u8]) {}
}
