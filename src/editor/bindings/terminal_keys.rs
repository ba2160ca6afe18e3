//! The keys that initialisation binds, wherever nothing else has them.

use crate::editor::Editor;
use crate::keymap::Command::{self, *};
use crate::keymap::syntax::Given;
use crate::keymap::{ESCAPE, Keymap};
use crate::sys::keymap::Target;

/// By termcap name.
const DESCRIBED_KEYS: [(&str, Command); 10] = [
    ("ku", PreviousHistory),
    ("kd", NextHistory),
    ("kr", ForwardChar),
    ("kl", BackwardChar),
    ("kh", BeginningOfLine),
    ("@7", EndOfLine),
    ("kD", DeleteChar),
    ("kI", OverwriteMode),
    ("kP", HistorySearchBackward),
    ("kN", HistorySearchForward),
];

/// What nearly every terminal sends, whatever its description says.
const COMMON_KEYS: [(&[u8], Command); 17] = [
    (b"\x1b[A", PreviousHistory),
    (b"\x1b[B", NextHistory),
    (b"\x1b[C", ForwardChar),
    (b"\x1b[D", BackwardChar),
    (b"\x1b[H", BeginningOfLine),
    (b"\x1b[F", EndOfLine),
    (b"\x1bOA", PreviousHistory),
    (b"\x1bOB", NextHistory),
    (b"\x1bOC", ForwardChar),
    (b"\x1bOD", BackwardChar),
    (b"\x1bOH", BeginningOfLine),
    (b"\x1bOF", EndOfLine),
    (b"\x1b[1;5D", BackwardWord),
    (b"\x1b[1;5C", ForwardWord),
    (b"\x1b[3;5~", KillWord),
    (b"\x1b[1;3D", BackwardWord),
    (b"\x1b[1;3C", ForwardWord),
];

const PASTE_START: &[u8] = b"\x1b[200~";

impl Editor {
    /// Before the init file, and when the terminal is reset: the keys that its description names.
    pub fn bind_terminal_keys(&mut self) {
        let meta = self.settings.meta();
        for (capability, command) in DESCRIBED_KEYS {
            let mut keys = Vec::new();
            for key in self.capability(capability).unwrap_or_default() {
                meta.push(key, Given::AsByte, &mut keys);
            }
            self.offer_in_every_mode(&keys, command);
        }
    }

    /// Once, after the init file: arrow keys and the paste prefix, where still unbound.
    pub fn bind_remaining_keys(&mut self) {
        let keymaps = self.bindings.vars;
        COMMON_KEYS.iter().for_each(|&(keys, command)| self.offer_in_every_mode(keys, command));
        // A second Escape in vi's command mode does nothing, and rings no bell.
        _ = self.bindings.bind(keymaps.vi_command, &[ESCAPE], Target::Function(None));
        for keymap in [keymaps.emacs, keymaps.vi_insert] {
            self.offer(keymap, PASTE_START, BracketedPasteBegin);
        }
    }

    fn offer_in_every_mode(&mut self, keys: &[u8], command: Command) {
        let keymaps = self.bindings.vars;
        for keymap in [keymaps.emacs, keymaps.vi_command, keymaps.vi_insert] {
            self.offer(keymap, keys, command);
        }
    }

    fn offer(&mut self, keymap: Keymap, keys: &[u8], command: Command) {
        let function = self.bindings.function_of(command);
        _ = self.bindings.bind_if_unbound(keymap, keys, Some(function));
    }
}

/// The special keys that are bound unless an init file says otherwise, each with its command.
pub(super) fn usual_commands(editor: &Editor) -> impl Iterator<Item = (Vec<u8>, Command)> {
    let described = DESCRIBED_KEYS.into_iter().filter_map(|(capability, command)| {
        Some((editor.capability(capability)?.to_vec(), command))
    });
    COMMON_KEYS.into_iter().map(|(keys, command)| (keys.to_vec(), command)).chain(described)
}
