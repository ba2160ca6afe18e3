//! Gathering the keys that work now, with what each does.

use super::sections::{self, FAMILIES};
use crate::editor::Editor;
use crate::keymap::labels::label;
use crate::keymap::{Binding, Command, syntax};
use crate::modern::help::{KeyEntry, KeySection, KeySheet};

/// What a key does where help was asked for.
pub enum KeyMeaning {
    /// Something that it does only there.
    Special(&'static str),
    /// That command, whatever it is bound to.
    Runs(Command),
    /// What it is bound to.
    Usual,
    Nothing,
}

/// A place with keys of its own, such as a search.
#[derive(Clone, Copy)]
pub struct KeyScope {
    pub title: &'static str,
    pub meaning: fn(&Editor, &[u8]) -> KeyMeaning,
}

/// Lists and menus have uses for these even if they are not bound. Their entries come in this order.
#[rustfmt::skip]
const PLAIN_KEYS: [&[u8]; 17] = [
    b"\r", b"\t", b"\x1b[Z", b"\x1b[B", b"\x1b[A", b"\x1b[C", b"\x1b[D", b"\x1b[6~", b"\x1b[5~",
    b" ", b"\x7f", b"\x1b", b"\x07", b"o", b"O", b"\x1b[3;2~", b"\x18d",
];

/// How many keys in a row, such as the digits, are written as the first and the last.
const SHORTEST_RUN: usize = 5;
/// How much of a macro's text is shown.
const LONGEST_MACRO: usize = 120;

/// Where an entry goes. The sheet has them in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum SheetPlace {
    Scope,
    JustNow,
    Own,
    /// Which of the families, and where in it.
    Family(usize, usize),
    Terminal,
}

/// All of an entry but its keys.
#[derive(PartialEq)]
struct KeyEffect {
    place: SheetPlace,
    text: String,
    name: &'static str,
}

impl KeyEffect {
    fn unnamed(place: SheetPlace, text: impl Into<String>) -> Self {
        Self { place, text: text.into(), name: "" }
    }

    fn of_command(command: Command) -> Option<Self> {
        let (family, rank) = sections::place_of(command)?;
        let text = command.help().replace('`', "");
        Some(Self { place: SheetPlace::Family(family, rank), text, name: command.name() })
    }
}

fn effect_of(editor: &Editor, keys: &[u8], scope: KeyScope) -> Option<KeyEffect> {
    if let Some(text) = sections::terminal_use(editor, keys) {
        return Some(KeyEffect::unnamed(SheetPlace::Terminal, text));
    }
    match (scope.meaning)(editor, keys) {
        KeyMeaning::Special(text) => Some(KeyEffect::unnamed(SheetPlace::Scope, text)),
        KeyMeaning::Runs(command) => KeyEffect::of_command(command),
        KeyMeaning::Usual => usual_effect(editor, keys),
        KeyMeaning::Nothing => None,
    }
}

fn usual_effect(editor: &Editor, keys: &[u8]) -> Option<KeyEffect> {
    if editor.line.is_empty() && keys == [editor.end_of_file_key()] {
        return Some(KeyEffect::unnamed(SheetPlace::JustNow, "End the input"));
    }
    let root = editor.bindings.current;
    let binding = editor.binding_of(root, keys);
    let own = match (editor.command_of(&binding), binding) {
        (Some(command), _) => {
            let effect = KeyEffect::of_command(command)?;
            if let Some(text) = sections::use_just_now(editor, keys, command) {
                return Some(KeyEffect::unnamed(SheetPlace::JustNow, text));
            } else if editor.is_default_key(root, keys, command) {
                return Some(effect);
            }
            format!("{}: {}", effect.name, effect.text)
        }
        (None, Binding::Function(function)) => match editor.name_of_function(function) {
            Some(name) => format!("{name}: A command of the program's"),
            None => "A command of the program's".into(),
        },
        (None, Binding::Macro(text)) => {
            let start = &text[..text.len().min(LONGEST_MACRO)];
            let end = if start.len() < text.len() { ".." } else { "\"" };
            let spelled = match str::from_utf8(start) {
                Ok(plain) if !plain.contains(char::is_control) => start.into(),
                _ => syntax::spell_all(start),
            };
            format!("Type \"{}{end}", String::from_utf8_lossy(&spelled))
        }
        _ => return None,
    };
    Some(KeyEffect::unnamed(SheetPlace::Own, own))
}

/// The names of `keys`, each once and the simplest first.
pub fn labels_of(mut keys: Vec<Vec<u8>>) -> Vec<String> {
    keys.sort_unstable();
    keys.dedup();
    let is_next = |one: &Vec<u8>, other: &Vec<u8>| match (one.split_last(), other.split_last()) {
        (Some((one, start)), Some((other, same))) => start == same && one + 1 == *other,
        _ => false,
    };
    let mut labels = Vec::new();
    for run in keys.chunk_by(is_next) {
        match run {
            [first, .., last] if run.len() >= SHORTEST_RUN && first.len() <= 2 => {
                labels.push(format!("{}..{}", label(first), label(last)));
            }
            _ => labels.extend(run.iter().map(|keys| label(keys))),
        }
    }
    labels.sort_by_cached_key(|name| {
        let modifiers = name.trim_end_matches('-').matches(['-', ' ']).count();
        let starts_in_capitals = !name.starts_with(|first: char| first.is_ascii_lowercase());
        (modifiers, name.len(), starts_in_capitals, name.clone())
    });
    labels.dedup();
    labels
}

pub fn of(editor: &Editor, scope: KeyScope) -> KeySheet {
    let (root, emacs) = (editor.bindings.current, editor.bindings.vars.emacs);
    let mut candidates = PLAIN_KEYS.map(<[u8]>::to_vec).to_vec();
    candidates.extend((0..b' ').map(|key| vec![key]));
    candidates.extend(editor.live_keys(root));
    // A query is edited with the emacs keys in either mode.
    if root != emacs {
        candidates.extend(editor.live_keys(emacs));
    }
    let own_keys = candidates.iter().filter(|keys| super::is_help_key(editor, keys)).cloned();
    let own_key = labels_of(own_keys.collect()).into_iter().next();

    let mut effects: Vec<(KeyEffect, Vec<Vec<u8>>)> = Vec::new();
    for keys in candidates {
        let Some(effect) = effect_of(editor, &keys, scope) else { continue };
        match effects.iter_mut().find(|(known, _)| *known == effect) {
            Some((_, others)) => others.push(keys),
            None => effects.push((effect, vec![keys])),
        }
    }
    effects.sort_by_key(|(effect, _)| effect.place);

    let mut sections: Vec<KeySection> = Vec::new();
    for (KeyEffect { place, text, name }, keys) in effects {
        let title = match place {
            SheetPlace::Scope => scope.title,
            SheetPlace::JustNow => "Just now",
            SheetPlace::Own => "Your keys, and the program's",
            SheetPlace::Family(index, _) => FAMILIES[index].0,
            SheetPlace::Terminal => "Taken by the terminal",
        };
        let entry = KeyEntry { keys: labels_of(keys), effect: text, name };
        match sections.last_mut().filter(|section| section.title == title) {
            Some(section) => section.entries.push(entry),
            None => sections.push(KeySection { title, entries: vec![entry] }),
        }
    }
    KeySheet::new(sections, own_key.unwrap_or_else(|| "PageDown".into()))
}
