//! The default keys of extensions: a layer over the exported keymaps, which hosts never see.

use super::Bindings;
use crate::editor::Editor;
use crate::editor::settings::Feature;
use crate::keymap::{Binding, Command, ESCAPE, Keymap, control, defaults};

/// The keymap that an extension's key is in.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Layer {
    Emacs,
    EmacsMeta,
    EmacsCtlx,
    ViInsert,
    /// After Escape in vi's insert mode.
    ViInsertMeta,
    ViCommand,
}

/// When an extension has its key.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Condition {
    Always,
    ShellKeys,
    Modern(Feature),
    /// Not in a list's query, where the key acts as it does without Shift.
    OnLine(Feature),
    /// The same, and only with `multiline`.
    Blocks(Feature),
    /// With `vi-blocks`, while the text has several lines.
    InViBlock,
    /// While text is selected with Shift.
    Selecting,
}

/// Where a key is here twice, the first row whose condition holds has it.
const EXTENSION_KEYS: &[(Layer, u8, Command, Condition)] = {
    use {Command::*, Condition::*, Layer::*};
    &[
        (EmacsMeta, b'x', ExecuteNamedCommand, Always),
        (Emacs, control(b'r'), FuzzySearchHistory, Modern(Feature::FuzzySearch)),
        (ViInsert, control(b'r'), FuzzySearchHistory, Modern(Feature::FuzzySearch)),
        (ViCommand, control(b'r'), Redo, Modern(Feature::RedoKeys)),
        (ViCommand, control(b'r'), FuzzySearchHistory, Modern(Feature::FuzzySearch)),
        (EmacsMeta, control(b'_'), Redo, Modern(Feature::RedoKeys)),
        (EmacsMeta, b'\r', InsertNewline, Modern(Feature::Multiline)),
        (EmacsMeta, b'\n', InsertNewline, Modern(Feature::Multiline)),
        (ViInsertMeta, b'\r', InsertNewline, Modern(Feature::Multiline)),
        (EmacsMeta, b'w', CopyRegionAsKill, Selecting),
        (ViCommand, b'o', ViOpenBelow, Blocks(Feature::ViBlocks)),
        (ViCommand, b'O', ViOpenAbove, Blocks(Feature::ViBlocks)),
        (ViCommand, b'J', ViJoinLines, Blocks(Feature::ViBlocks)),
        (ViCommand, b'V', ViVisualLineMode, Blocks(Feature::ViBlocks)),
        (ViCommand, b'G', ViGotoLine, Blocks(Feature::ViBlocks)),
        (ViCommand, b'>', ViShiftRight, Blocks(Feature::ViBlocks)),
        (ViCommand, b'<', ViShiftLeft, Blocks(Feature::ViBlocks)),
        (ViCommand, b'"', ViRegister, Blocks(Feature::ViBlocks)),
        (ViCommand, b'v', ViVisualMode, Modern(Feature::ViVisualMode)),
        (ViCommand, b'v', EditAndExecuteCommand, ShellKeys),
        (EmacsCtlx, control(b'e'), EditAndExecuteCommand, ShellKeys),
        (EmacsMeta, b'^', HistoryExpandLine, ShellKeys),
        (EmacsMeta, control(b'e'), ShellExpandLine, ShellKeys),
        (EmacsMeta, control(b'f'), ShellForwardWord, ShellKeys),
        (EmacsMeta, control(b'b'), ShellBackwardWord, ShellKeys),
        (EmacsMeta, control(b'd'), ShellKillWord, ShellKeys),
        (EmacsMeta, control(b't'), ShellTransposeWords, ShellKeys),
        (EmacsMeta, b'/', CompleteFilename, ShellKeys),
        (EmacsMeta, b'~', CompleteUsername, ShellKeys),
        (EmacsMeta, b'$', CompleteVariable, ShellKeys),
        (EmacsMeta, b'@', CompleteHostname, ShellKeys),
        (EmacsMeta, b'!', CompleteCommand, ShellKeys),
        (EmacsCtlx, b'/', PossibleFilenameCompletions, ShellKeys),
        (EmacsCtlx, b'~', PossibleUsernameCompletions, ShellKeys),
        (EmacsCtlx, b'$', PossibleVariableCompletions, ShellKeys),
        (EmacsCtlx, b'@', PossibleHostnameCompletions, ShellKeys),
        (EmacsCtlx, b'!', PossibleCommandCompletions, ShellKeys),
        (EmacsMeta, b'\t', DynamicCompleteHistory, ShellKeys),
        (EmacsMeta, b'{', CompleteIntoBraces, ShellKeys),
        (EmacsCtlx, b'*', GlobExpandWord, ShellKeys),
        (EmacsMeta, b'g', GlobCompleteWord, ShellKeys),
        (EmacsCtlx, b'g', GlobListExpansions, ShellKeys),
    ]
};

const _: () = assert!(EXTENSION_KEYS.len() <= u64::BITS as usize);

/// For each key, the rows of `EXTENSION_KEYS` that have it, as a set of bits. Most keys have none,
/// so they cost one look.
static ROWS_OF_KEY: [u64; 128] = {
    let (mut rows, mut row) = ([0; 128], 0);
    while row < EXTENSION_KEYS.len() {
        rows[EXTENSION_KEYS[row].1 as usize] |= 1 << row;
        row += 1;
    }
    rows
};

/// bash unbinds M-Enter only so that it does not switch to vi mode.
fn outlives_unbinding(extension: Command) -> bool {
    extension == Command::InsertNewline
}

impl Bindings {
    fn layer(&self, layer: Layer) -> (Option<Keymap>, defaults::Keys) {
        let vars = self.vars;
        match layer {
            Layer::Emacs => (Some(vars.emacs), defaults::EMACS),
            Layer::EmacsMeta => (Some(vars.emacs_meta), defaults::EMACS_META),
            Layer::EmacsCtlx => (Some(vars.emacs_ctlx), defaults::EMACS_CTLX),
            Layer::ViInsert => (Some(vars.vi_insert), defaults::VI_INSERT),
            Layer::ViInsertMeta => (vars.vi_insert.prefix(ESCAPE.into()), &[]),
            Layer::ViCommand => (Some(vars.vi_command), defaults::VI_COMMAND),
        }
    }

    /// The rows for this key in this keymap.
    fn extension_rows(&self, keymap: Keymap, key: u8) -> impl Iterator<Item = usize> {
        let mut rows = ROWS_OF_KEY.get(usize::from(key)).copied().unwrap_or(0);
        let next = move || {
            let row = (rows != 0).then(|| rows.trailing_zeros() as usize)?;
            rows &= rows - 1;
            Some(row)
        };
        std::iter::from_fn(next)
            .filter(move |&row| self.layer(EXTENSION_KEYS[row].0).0 == Some(keymap))
    }

    /// Keeps extensions off a key that has been bound on purpose, even if to its default.
    pub(super) fn claim(&mut self, keymap: Keymap, key: u8) {
        self.claimed |= self.extension_rows(keymap, key).fold(0, |bits, row| bits | 1 << row);
    }

    /// The same for a key that the host has unbound.
    pub(super) fn claim_as_unbound(&mut self, keymap: Keymap, key: u8) {
        let rows = self.extension_rows(keymap, key);
        let rows = rows.filter(|&row| !outlives_unbinding(EXTENSION_KEYS[row].2));
        self.claimed |= rows.fold(0, |bits, row| bits | 1 << row);
    }

    /// Whether the key still has its default binding. A host that writes to a keymap's array does
    /// not go through `claim`, so the slot itself is looked at.
    fn holds_default(&self, row: usize, keymap: Keymap) -> bool {
        let (layer, key, extension, _) = EXTENSION_KEYS[row];
        let default =
            self.layer(layer).1.iter().find(|(first, last, _)| (first..=last).contains(&&key));
        match (keymap.get(key.into()), default) {
            (Binding::Function(function), Some(&(.., command))) => self.is(function, command),
            (Binding::Unbound, default) => default.is_none() || outlives_unbinding(extension),
            _ => false,
        }
    }

    /// The extension for a key in a keymap, among those whose condition `holds`.
    pub(super) fn extension(
        &self,
        keymap: Keymap,
        key: u8,
        holds: impl Fn(Condition) -> bool,
    ) -> Option<Command> {
        self.extension_rows(keymap, key).find_map(|row| {
            let (.., command, condition) = EXTENSION_KEYS[row];
            let is_free = self.claimed & 1 << row == 0;
            (is_free && holds(condition) && self.holds_default(row, keymap)).then_some(command)
        })
    }
}

impl Editor {
    /// The extension that takes over from the exported keymaps for `key` in `keymap`.
    pub fn extension_for(&self, keymap: Keymap, key: u8) -> Option<Command> {
        self.bindings.extension(keymap, key, |condition| self.holds(condition))
    }

    /// Whether the settings ask for the keys with `condition`. That is what listings go by.
    pub(super) fn is_asked_for(&self, condition: Condition) -> bool {
        let wants = |feature| self.settings.wants(feature);
        match condition {
            Condition::Always => true,
            Condition::ShellKeys => self.settings.shell_keys,
            Condition::Modern(feature) | Condition::OnLine(feature) => wants(feature),
            Condition::Blocks(feature) => wants(feature) && wants(Feature::Multiline),
            Condition::InViBlock => self.is_asked_for(Condition::Blocks(Feature::ViBlocks)),
            Condition::Selecting => false,
        }
    }

    /// Whether the keys with `condition` work just now.
    pub(super) fn holds(&self, condition: Condition) -> bool {
        let is_on_line = || self.modern.search.is_none() && self.modern.help.commands.is_none();
        match condition {
            Condition::Always | Condition::ShellKeys => self.is_asked_for(condition),
            Condition::Modern(feature) => self.offers(feature),
            Condition::OnLine(_) | Condition::Blocks(_) => {
                self.is_asked_for(condition) && self.has_screen() && is_on_line()
            }
            Condition::InViBlock => {
                self.holds(Condition::Blocks(Feature::ViBlocks))
                    && self.line.bytes().contains(&b'\n')
            }
            Condition::Selecting => self.selection().is_some(),
        }
    }
}
