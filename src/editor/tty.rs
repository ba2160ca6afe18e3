//! Taking the terminal for editing, and giving it back.

use super::{Editor, State};
use crate::keymap::{Binding, Command, Keymap, control};
use crate::sys::hooks::{FlagHook, KeyReader, PlainHook};
use crate::sys::linkage::is_built_for_libedit;
use crate::sys::tty::{SpecialKey, TtySettings};
use std::os::fd::RawFd;

/// The functions that the terminal hooks start out with, which need no call through C.
#[derive(Clone, Copy)]
pub struct DefaultHooks {
    pub read_key: KeyReader,
    pub prepare: FlagHook,
    pub restore: PlainHook,
}

#[derive(Default)]
pub struct Tty {
    /// The settings found when the terminal was last taken.
    pub found: Option<TtySettings>,
    /// The terminal that is in raw mode now.
    pub taken: Option<RawFd>,
    /// Whether the input turned out to be a pipe or a file.
    pub is_absent: bool,
}

const EDITING_KEYS: [(SpecialKey, Command); 4] = [
    (SpecialKey::Erase, Command::BackwardDeleteChar),
    (SpecialKey::EraseLine, Command::UnixLineDiscard),
    (SpecialKey::Literal, Command::QuotedInsert),
    (SpecialKey::EraseWord, Command::UnixWordRubout),
];

const SIGNAL_KEYS: [(SpecialKey, i32); 3] = [
    (SpecialKey::Interrupt, libc::SIGINT),
    (SpecialKey::Quit, libc::SIGQUIT),
    (SpecialKey::Suspend, libc::SIGTSTP),
];

/// libedit has the tty swap the two line ends. Programs built for it count on that when they read
/// the rest of a paste with `fgets`, as gnuplot does for data.
pub fn for_editing(found: TtySettings, eight_bit: bool) -> TtySettings {
    let settings = found.for_editing(eight_bit);
    if is_built_for_libedit() { settings.with_line_ends_swapped() } else { settings }
}

impl Tty {
    /// The key that was pressed for a byte that the tty gave us.
    pub fn key_for(&self, byte: u8) -> u8 {
        match byte {
            b'\r' | b'\n' if self.taken.is_some() && is_built_for_libedit() => byte ^ b'\r' ^ b'\n',
            _ => byte,
        }
    }
}

impl Editor {
    /// `rl_prep_terminal`, short of the modes that escape sequences switch.
    pub fn take_tty(&mut self, eight_bit: bool) -> bool {
        let descriptor = self.input_stream().descriptor();
        let found = self.console.settings(descriptor);
        self.tty.is_absent = found.is_none();
        let Some(found) = found else {
            // What is read from a pipe or a file is shown.
            self.vars.echoing.turn_on();
            return false;
        };
        if self.settings.bind_tty_special_chars {
            let keymap = if self.vars.is_vi_mode() {
                self.bindings.vars.vi_insert
            } else {
                self.bindings.current
            };
            self.unbind_tty_keys(keymap);
            self.bind_tty_keys(keymap, &found);
        }
        self.tty.found = Some(found);
        self.vars.enter(State::TtyCharsSaved);
        self.vars.echoing.switch(found.echoes());
        self.flush();
        if self.console.apply(descriptor, &for_editing(found, eight_bit)) {
            self.tty.taken = Some(descriptor);
            self.console.remember_for_emergency(Some((descriptor, found)));
            self.vars.enter(State::TerminalPrepared);
        }
        self.tty.taken.is_some()
    }

    pub fn give_tty_back(&mut self) {
        self.flush();
        if let (Some(descriptor), Some(found)) = (self.tty.taken.take(), self.tty.found) {
            self.console.apply(descriptor, &found);
            self.console.remember_for_emergency(None);
        }
        self.vars.leave(State::TerminalPrepared);
    }

    pub fn bind_tty_keys(&mut self, keymap: Keymap, settings: &TtySettings) {
        for (key, command) in EDITING_KEYS {
            let in_vi = command == Command::UnixWordRubout && self.vars.is_vi_mode();
            self.rebind(
                keymap,
                settings.key(key),
                if in_vi { Command::ViUnixWordRubout } else { command },
            );
        }
    }

    pub fn unbind_tty_keys(&mut self, keymap: Keymap) {
        for (key, _) in EDITING_KEYS {
            self.rebind(
                keymap,
                self.tty.found.and_then(|found| found.key(key)),
                Command::SelfInsert,
            );
        }
    }

    /// Prefixes and macros keep their keys.
    fn rebind(&self, keymap: Keymap, key: Option<u8>, command: Command) {
        if let Some(slot) = key.map(usize::from)
            && matches!(keymap.get(slot), Binding::Function(_) | Binding::Unbound)
        {
            keymap.set_function(slot, Some(self.bindings.function_of(command)));
        }
    }

    pub fn end_of_file_key(&self) -> u8 {
        self.tty.found.and_then(|found| found.key(SpecialKey::EndOfFile)).unwrap_or(control(b'd'))
    }

    /// The terminal, and the signal that its driver sends when `keys` are typed.
    pub fn signal_sent_by(&self, keys: &[u8]) -> Option<(RawFd, i32)> {
        let (terminal, found) = self.tty.taken.zip(self.tty.found)?;
        let is_typed = |key| found.key(key).is_some_and(|key| keys == [key]);
        SIGNAL_KEYS
            .into_iter()
            .find(|&(key, _)| is_typed(key))
            .map(|(_, signal)| (terminal, signal))
    }

    /// Shows the key that sends `signal`, as the terminal driver would have.
    pub fn echo_signal_key(&mut self, signal: i32) {
        let Some((key, _)) = SIGNAL_KEYS.into_iter().find(|&(_, sent)| sent == signal) else {
            return;
        };
        let echoing = |found: &TtySettings| {
            found.echoes_control_keys() && self.settings.echo_control_characters
        };
        match self.tty.found.filter(echoing).and_then(|found| found.key(key)) {
            Some(key) if key.is_ascii_control() => self.output.extend([b'^', key ^ 0x40]),
            Some(key) => self.output.push(key),
            None => {}
        }
    }
}
