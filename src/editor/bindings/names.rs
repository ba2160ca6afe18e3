//! The names of functions and of keymaps.

use super::Bindings;
use crate::editor::Editor;
use crate::keymap::{Command, Keymap, Origin};
use crate::sys::hooks::CommandFn;
use crate::sys::keymap::names::collate;
use std::ffi::{CStr, CString};

impl Bindings {
    /// Enters GNU readline's names in the table, once. What the host added before comes first.
    pub fn add_built_in_names(&mut self) {
        if !std::mem::replace(&mut self.has_built_in_names, true) {
            let addresses = self.vars.addresses;
            let count = self.names.add_static(
                Command::listed().map(|(name, command)| (name, addresses[command as usize])),
            );
            self.vars.built_in_names.set(count as i32);
        }
    }

    /// Names a function of the host's, and returns the number of names.
    pub fn add_name(&mut self, name: &[u8], function: Option<CommandFn>) -> usize {
        self.names.add(name, function)
    }

    /// The function of this name, in any case. Extensions are not in the table, so the host's
    /// function of the same name wins whenever it is added.
    pub fn named(&mut self, name: &[u8]) -> Option<CommandFn> {
        self.add_built_in_names();
        self.find_named(name, |_| true)
    }

    fn find_named(&self, name: &[u8], admits: impl Fn(Command) -> bool) -> Option<CommandFn> {
        match self.names.find(name) {
            Some(entry) => entry.function(),
            None => Command::unlisted()
                .find(|&(own, command)| {
                    own.as_bytes().eq_ignore_ascii_case(name) && admits(command)
                })
                .map(|(_, command)| self.function_of(command)),
        }
    }

    /// The names in the table and those of the extensions that `admits` takes, sorted.
    pub(super) fn sorted_names(&self, admits: impl Fn(Command) -> bool) -> Vec<&'static CStr> {
        let extensions = Command::ALL.iter().filter(|&&command| {
            command.is_extension()
                && admits(command)
                && self.names.find(command.name().as_bytes()).is_none()
        });
        let mut names: Vec<_> = self.names.iter().map(|entry| entry.name()).collect();
        names.extend(extensions.map(|command| command.c_name()));
        names.sort_unstable_by(|first, second| collate(first, second));
        names
    }

    /// A keymap's first name here is the one that is printed.
    pub fn built_in_keymaps(&self) -> [(&'static CStr, Keymap); 8] {
        let vars = self.vars;
        [
            (c"emacs", vars.emacs),
            (c"emacs-standard", vars.emacs),
            (c"emacs-meta", vars.emacs_meta),
            (c"emacs-ctlx", vars.emacs_ctlx),
            (c"vi", vars.vi_command),
            (c"vi-move", vars.vi_command),
            (c"vi-command", vars.vi_command),
            (c"vi-insert", vars.vi_insert),
        ]
    }

    fn keymaps(&self) -> impl Iterator<Item = (&CStr, Keymap)> {
        let hosts = self.keymap_names.iter().map(|(name, keymap)| (name.as_c_str(), *keymap));
        self.built_in_keymaps()
            .into_iter()
            .map(|(name, keymap)| (name as &CStr, keymap))
            .chain(hosts)
    }

    pub fn keymap_named(&self, name: &[u8]) -> Option<Keymap> {
        self.keymaps()
            .find(|(own, _)| own.to_bytes().eq_ignore_ascii_case(name))
            .map(|(_, keymap)| keymap)
    }

    pub fn name_of(&self, keymap: Keymap) -> Option<&CStr> {
        self.keymaps().find(|&(_, own)| own == keymap).map(|(name, _)| name)
    }

    /// Names or renames a keymap of the host's, or moves a name to it. Returns the name's place
    /// among all names, or `None` if the name or the keymap is built in.
    pub fn name_keymap(&mut self, name: &CStr, keymap: Keymap) -> Option<usize> {
        let built_in = self.built_in_keymaps().len();
        let by_name = self
            .keymaps()
            .position(|(own, _)| own.to_bytes().eq_ignore_ascii_case(name.to_bytes()));
        let by_keymap = self.keymaps().position(|(_, own)| own == keymap);
        if by_name.into_iter().chain(by_keymap).any(|place| place < built_in) {
            return None;
        }
        match (by_keymap, by_name) {
            (Some(place), _) => self.keymap_names[place - built_in].0 = CString::from(name),
            (None, Some(place)) => self.keymap_names[place - built_in].1 = keymap,
            (None, None) => self.keymap_names.push((name.into(), keymap)),
        }
        by_keymap.or(by_name).or(Some(built_in + self.keymap_names.len() - 1))
    }
}

impl Editor {
    /// Makes the editing mode's first keymap the current one.
    pub fn select_mode_keymap(&mut self) {
        let keymaps = self.bindings.vars;
        self.bindings.current =
            if self.vars.is_vi_mode() { keymaps.vi_insert } else { keymaps.emacs };
    }

    pub fn editing_mode_name(&self) -> &'static CStr {
        if self.vars.is_vi_mode() { c"vi" } else { c"emacs" }
    }

    /// A restricted console must not gain an editor or a shell by way of `execute-named-command`.
    fn is_open_to_user(&self, command: Command) -> bool {
        command.origin() != Origin::Shell || self.settings.shell_keys
    }

    /// What `execute-named-command` may run under this name.
    pub fn function_for_user(&self, name: &[u8]) -> Option<CommandFn> {
        self.bindings.find_named(name, |command| self.is_open_to_user(command))
    }

    /// The names that `function_for_user` knows.
    pub fn names_for_user(&self) -> Vec<Vec<u8>> {
        let mut names = self.bindings.sorted_names(|command| self.is_open_to_user(command));
        names.dedup();
        names.iter().map(|name| name.to_bytes().into()).collect()
    }
}
