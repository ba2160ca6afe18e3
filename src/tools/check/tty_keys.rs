//! Bindings of keys that the tty has a use for.

use super::blocks::{ChosenKeymap, EditingMode};
use super::finding::{Finding, RankedPlace, Warning, quoted};
use super::{KeyBinding, MOST_FINDINGS};
use crate::editor::Editor;
use crate::inputrc::statement::WrittenAction;
use crate::keymap::syntax::spell_all;
use crate::keymap::{Command, RUBOUT, control};
use crate::sys::tty::{SpecialKey, TtySettings};

#[derive(Clone, Copy, PartialEq, Eq)]
enum TtyUse {
    /// The key is bound to this command before each line is read, unless it is a macro or a prefix.
    Editing(Command),
    /// The tty sends a signal, and the program never reads the key.
    Signal,
    /// The tty stops or starts output, and the program never reads the key.
    FlowControl,
}

#[derive(Clone, Copy)]
struct TtyKey {
    key: u8,
    /// What `stty` calls it.
    name: &'static str,
    used_for: TtyUse,
}

/// Each with its usual key, and its name for `stty`.
const SPECIAL_KEYS: [(SpecialKey, u8, &str, TtyUse); 9] = [
    (SpecialKey::Erase, RUBOUT, "erase", TtyUse::Editing(Command::BackwardDeleteChar)),
    (SpecialKey::EraseLine, control(b'u'), "kill", TtyUse::Editing(Command::UnixLineDiscard)),
    (SpecialKey::Literal, control(b'v'), "lnext", TtyUse::Editing(Command::QuotedInsert)),
    (SpecialKey::EraseWord, control(b'w'), "werase", TtyUse::Editing(Command::UnixWordRubout)),
    (SpecialKey::Interrupt, control(b'c'), "intr", TtyUse::Signal),
    (SpecialKey::Quit, control(b'\\'), "quit", TtyUse::Signal),
    (SpecialKey::Suspend, control(b'z'), "susp", TtyUse::Signal),
    (SpecialKey::StopOutput, control(b's'), "stop", TtyUse::FlowControl),
    (SpecialKey::StartOutput, control(b'q'), "start", TtyUse::FlowControl),
];

/// The keys that a tty has a use for.
pub struct TtyKeys(Vec<TtyKey>);

impl TtyKeys {
    /// Those of a tty that nobody has changed.
    pub fn usual() -> Self {
        let keys = SPECIAL_KEYS.map(|(_, key, name, used_for)| TtyKey { key, name, used_for });
        Self(keys.into())
    }

    /// Those of the user's own tty, so that a key freed with `stty` gets no warning.
    pub fn of_standard_input() -> Self {
        let Some(settings) = TtySettings::of(libc::STDIN_FILENO) else { return Self::usual() };
        let keys = SPECIAL_KEYS.into_iter().filter_map(|(special, _, name, used_for)| {
            Some(TtyKey { key: settings.key(special)?, name, used_for })
        });
        Self(
            keys.filter(|key| key.used_for != TtyUse::FlowControl || settings.has_flow_control())
                .collect(),
        )
    }
}

pub struct TtyClashes {
    keys: TtyKeys,
    clashes: Vec<(RankedPlace, TtyKey)>,
    /// The editing keys that start a longer sequence.
    prefixes: Vec<u8>,
    /// `bind-tty-special-chars` is turned off somewhere, before the bindings or after them.
    keeps_bindings: bool,
}

impl TtyClashes {
    pub fn new(keys: TtyKeys) -> Self {
        Self { keys, clashes: Vec::new(), prefixes: Vec::new(), keeps_bindings: false }
    }

    /// Passes a `set bind-tty-special-chars`.
    pub fn note_setting(&mut self, value: &[u8]) {
        self.keeps_bindings = !matches!(&value.to_ascii_lowercase()[..], b"" | b"1" | b"on");
    }

    pub fn note_binding(
        &mut self,
        editor: &Editor,
        binding: &KeyBinding,
        destination: ChosenKeymap,
        position: &RankedPlace,
    ) {
        let is_for_typing = destination != ChosenKeymap::Other;
        if let [first, _, ..] = binding.keys[..]
            && is_for_typing
            && !self.prefixes.contains(&first)
        {
            self.prefixes.push(first);
        }
        let clashes = |tty: &&TtyKey| match (tty.used_for, binding.action) {
            (_, WrittenAction::Equivalence) | (TtyUse::Editing(_), WrittenAction::Macro(_)) => {
                false
            }
            (TtyUse::Editing(command), _) => {
                is_for_typing
                    && binding.keys == [tty.key]
                    && !is_given_by_tty(binding.command, command, destination)
            }
            (_, WrittenAction::Command([] | [b'#', ..])) => false,
            // A file made from a listing repeats the default keys, which is no mistake.
            _ => {
                binding.keys.contains(&tty.key)
                    && !binding.is_already_in(editor.bindings.current, editor)
            }
        };
        if let Some(tty) =
            self.keys.0.iter().find(clashes).filter(|_| self.clashes.len() < MOST_FINDINGS)
        {
            self.clashes.push((position.clone(), *tty));
        }
    }

    pub fn into_findings(self) -> impl Iterator<Item = Finding> {
        self.clashes.into_iter().filter_map(move |(position, TtyKey { key, name, used_for })| {
            let spelled = quoted(&spell_all(&[key]));
            let unread =
                format!("{spelled} is the tty's {name} key, which programs do not get to read");
            let warning = match used_for {
                TtyUse::Editing(_) if self.keeps_bindings || self.prefixes.contains(&key) => {
                    return None;
                }
                TtyUse::Editing(_) => Warning::new(
                    format!("{spelled} is the tty's {name} key, which overrides this binding"),
                    "add `set bind-tty-special-chars off'",
                ),
                TtyUse::Signal => {
                    Warning::new(unread, format!("choose another key, or run `stty {name} undef'"))
                }
                TtyUse::FlowControl => {
                    Warning::new(unread, "run `stty -ixon' when your shell starts")
                }
            };
            Some(Finding::warning(position, warning))
        })
    }
}

/// Whether the tty's key gets the `wanted` command anyway. vi mode has its own way to erase a word.
fn is_given_by_tty(wanted: Option<Command>, given: Command, destination: ChosenKeymap) -> bool {
    match (given, wanted) {
        (Command::UnixWordRubout, Some(Command::UnixWordRubout)) => {
            destination != EditingMode::Vi.into()
        }
        (Command::UnixWordRubout, Some(Command::ViUnixWordRubout)) => !matches!(
            destination,
            ChosenKeymap::Unchosen | ChosenKeymap::Typing(EditingMode::Emacs)
        ),
        _ => wanted == Some(given),
    }
}
