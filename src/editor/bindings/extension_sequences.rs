//! The default keys of extensions that are sequences: a terminal's special keys, and vi's `gg`.
//!
//! Like the single keys, they are not in the exported keymaps, and give way to any binding there.

use super::{Bindings, Condition};
use crate::editor::Editor;
use crate::editor::settings::Feature;
use crate::keymap::{Binding, Command, ESCAPE, FALLBACK, Keymap};

/// The keymaps that a sequence starts in.
#[derive(Clone, Copy)]
enum SequenceModes {
    Every,
    /// Emacs mode, and vi's insert mode.
    Typing,
    ViCommand,
}

/// A command, and each form in which terminals send its key.
struct ExtensionSequence {
    modes: SequenceModes,
    forms: &'static [&'static [u8]],
    command: Command,
    condition: Condition,
}

const fn selecting(forms: &'static [&'static [u8]], command: Command) -> ExtensionSequence {
    let condition = Condition::OnLine(Feature::ShiftSelection);
    ExtensionSequence { modes: SequenceModes::Typing, forms, command, condition }
}

const SHIFT_ENTER: &[&[u8]] = &[b"\x1b[27;2;13~", b"\x1b[13;2u"];

/// xterm's form comes first. The others are those of rxvt, old Konsole, and Alt on a Mac.
#[rustfmt::skip]
const SEQUENCES: &[ExtensionSequence] = &[
    ExtensionSequence {
        modes: SequenceModes::Every,
        forms: &[b"\x1bOP", b"\x1b[11~", b"\x1b[[A", b"\x1b[P"],
        command: Command::ShowKeys,
        condition: Condition::Modern(Feature::KeyHelp),
    },
    ExtensionSequence {
        modes: SequenceModes::Typing,
        forms: SHIFT_ENTER,
        command: Command::InsertNewline,
        condition: Condition::Blocks(Feature::ShiftEnter),
    },
    ExtensionSequence {
        modes: SequenceModes::ViCommand,
        forms: SHIFT_ENTER,
        command: Command::ViOpenBelow,
        condition: Condition::Blocks(Feature::ShiftEnter),
    },
    ExtensionSequence {
        modes: SequenceModes::ViCommand,
        forms: &[b"gg"],
        command: Command::ViGotoFirstLine,
        condition: Condition::InViBlock,
    },
    selecting(&[b"\x1b[1;2D", b"\x1b[d", b"\x1bO2D"], Command::SelectBackwardChar),
    selecting(&[b"\x1b[1;2C", b"\x1b[c", b"\x1bO2C"], Command::SelectForwardChar),
    selecting(&[b"\x1b[1;6D", b"\x1b[1;4D", b"\x1b[1;10D"], Command::SelectBackwardWord),
    selecting(&[b"\x1b[1;6C", b"\x1b[1;4C", b"\x1b[1;10C"], Command::SelectForwardWord),
    selecting(&[b"\x1b[1;2A", b"\x1b[a", b"\x1bO2A", b"\x1b[1;6A"], Command::SelectPreviousLine),
    selecting(&[b"\x1b[1;2B", b"\x1b[b", b"\x1bO2B", b"\x1b[1;6B"], Command::SelectNextLine),
    selecting(&[b"\x1b[1;2H", b"\x1b[7$", b"\x1bO2H", b"\x1b[1;2~"], Command::SelectToLineStart),
    selecting(&[b"\x1b[1;2F", b"\x1b[8$", b"\x1bO2F", b"\x1b[4;2~"], Command::SelectToLineEnd),
    selecting(&[b"\x1b[1;6H", b"\x1b[7@"], Command::SelectToStart),
    selecting(&[b"\x1b[1;6F", b"\x1b[8@"], Command::SelectToEnd),
];

/// A sequence that has been unbound on purpose, and the keymap that it starts in.
pub(super) type Unbinding = (Keymap, &'static [u8]);

impl Bindings {
    /// The rows whose sequences start in `root`.
    fn sequences_from(
        &self,
        root: Keymap,
    ) -> impl Iterator<Item = &'static ExtensionSequence> + use<> {
        let vars = self.vars;
        let is_typing = root == vars.emacs || root == vars.vi_insert;
        SEQUENCES.iter().filter(move |row| match row.modes {
            SequenceModes::Every => is_typing || root == vars.vi_command,
            SequenceModes::Typing => is_typing,
            SequenceModes::ViCommand => root == vars.vi_command,
        })
    }

    /// Keeps extensions off `keys`. Only unbinding needs this, as a binding shows in the keymap.
    pub(super) fn claim_sequence(&mut self, root: Keymap, keys: &[u8]) {
        let (top, keys) = self.seen_from_top(root, keys);
        let mut forms = self.sequences_from(top).flat_map(|row| row.forms);
        if let Some(&form) = forms.find(|&&form| form == keys)
            && !self.claimed_sequences.contains(&(top, form))
        {
            self.claimed_sequences.push((top, form));
        }
    }

    /// Whether nothing in the keymaps has a use for `keys`, or for a start of them.
    fn is_free(&self, root: Keymap, keys: &'static [u8]) -> bool {
        let mut keymap = root;
        for (index, &key) in keys.iter().enumerate() {
            let (binding, next) = match keymap.get(key.into()) {
                Binding::Prefix(_) if index + 1 == keys.len() => return false,
                Binding::Prefix(next) => (next.get(FALLBACK), Some(next)),
                binding => (binding, None),
            };
            // Escape and Alt-[ keep their own commands as prefixes, as they do for the arrow keys.
            // A function of the host's there may read the rest of the sequence itself.
            let is_in_the_way = match binding {
                Binding::Unbound => false,
                _ if keys[0] != ESCAPE || index > 1 || next.is_none() => true,
                Binding::Function(function) => index > 0 && self.command_at(function).is_none(),
                _ => false,
            };
            match next {
                _ if is_in_the_way => return false,
                Some(next) => keymap = next,
                None => break,
            }
        }
        !self.claimed_sequences.contains(&(root, keys))
    }

    /// The sequences from `root` that begin with `start` and that an extension has, among those
    /// whose condition `holds`.
    pub(super) fn extension_sequences(
        &self,
        root: Keymap,
        start: &[u8],
        holds: impl Fn(Condition) -> bool,
    ) -> impl Iterator<Item = (&'static [u8], Command)> {
        self.sequences_from(root)
            .filter(move |row| holds(row.condition))
            .flat_map(|row| row.forms.iter().map(|&form| (form, row.command)))
            .filter(move |(form, _)| form.starts_with(start) && self.is_free(root, form))
    }
}

impl Editor {
    /// The extension whose sequence is `keys`, or else whether they start that of one.
    pub(super) fn by_extension_sequence(
        &self,
        root: Keymap,
        keys: &[u8],
    ) -> (Option<Command>, bool) {
        let holds = |condition| self.holds(condition);
        match self.bindings.extension_sequences(root, keys, holds).next() {
            Some((form, command)) if form == keys => (Some(command), false),
            longer => (None, longer.is_some()),
        }
    }
}
