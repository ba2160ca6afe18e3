//! Keys that are written in the notation of another program, or in the wrong one of an init file's two.

use super::finding::{Warning, quoted};
use super::leftovers::is_sent_to_terminal;
use crate::editor::settings::variables::Variable;
use crate::inputrc::Shown;
use crate::inputrc::condition::strip_keyword;
use crate::keymap::syntax::{KEY_NAMES, spell_all};

/// The modifiers in words, each with its escape. Terminals send Alt as Escape.
const MODIFIERS: [(&str, &str); 6] = [
    ("Control-", r"\C-"),
    ("Ctrl-", r"\C-"),
    ("C-", r"\C-"),
    ("Meta-", r"\e"),
    ("M-", r"\e"),
    ("Alt-", r"\e"),
];

/// Keys that have no name in an init file, with what most terminals send for them.
const NAMELESS_KEYS: [(&str, &str); 13] = [
    ("Up", r"\e[A"),
    ("Down", r"\e[B"),
    ("Right", r"\e[C"),
    ("Left", r"\e[D"),
    ("Home", r"\e[H"),
    ("End", r"\e[F"),
    ("Insert", r"\e[2~"),
    ("Delete", r"\e[3~"),
    ("PageUp", r"\e[5~"),
    ("PageDown", r"\e[6~"),
    ("Shift-Tab", r"\e[Z"),
    ("Enter", r"\r"),
    ("Backspace", r"\C-?"),
];

/// Where text with escapes stands. A macro or a value is mostly ordinary text, so there only what
/// can be nothing but a key counts.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Context {
    Keys,
    Text,
}

/// Whether `text` starts as the rest of a terminal's sequence does after Escape, like `[1;5C`.
/// `[[:alpha:]]` and `[A-Z]`, which follow `^` in patterns, do not.
fn is_terminal_sequence(text: &[u8]) -> bool {
    let Some(text) = text.strip_prefix(b"[") else { return false };
    let digits = text.iter().take_while(|byte| byte.is_ascii_digit() || **byte == b';').count();
    match (digits, &text[digits..]) {
        (0, [b'A'..=b'Z' | b'm', rest @ ..]) => !rest.contains(&b']'),
        (1.., [b'~' | b'A'..=b'Z' | b'm', ..] | [b' ', b'q', ..]) => true,
        _ => false,
    }
}

/// If `text[at..]` starts with a key in another notation: its length, and the key's escape.
fn foreign_key(text: &[u8], at: usize, context: Context) -> Option<(usize, Vec<u8>)> {
    let is_keys = context == Context::Keys;
    // No terminal's sequence is longer, and a long macro is not searched over and over.
    let ahead = &text[at..text.len().min(at + 64)];
    let escape = |length: usize| {
        (is_keys || is_terminal_sequence(&ahead[length..])).then(|| (length, br"\e".into()))
    };
    let control = |key: u8| spell_all(&[key.to_ascii_uppercase() ^ 0x40]);
    match ahead {
        [b'^', b'[', ..] | [b'\\', b'E', ..] => escape(2),
        [b'\\', b'u', b'0', b'0', b'1', b'b' | b'B', ..] => escape(6),
        [b'^', key @ (b'M' | b'J')] if at > 0 || is_keys => Some((2, control(*key))),
        [b'^', key @ (b'A'..=b'Z' | b'?' | b'@' | b']' | b'_'), ..] if is_keys => {
            Some((2, control(*key)))
        }
        [b'^', key @ b'a'..=b'z', ..] if is_keys && text[0] == b'^' => Some((2, control(*key))),
        [b'\\', modifier @ (b'c' | b'm'), b'-', _, ..] => {
            Some((3, vec![b'\\', modifier.to_ascii_uppercase(), b'-']))
        }
        [b'\\', modifier @ (b'C' | b'M'), key, ..] if is_keys && *key != b'-' => {
            Some((2, vec![b'\\', *modifier, b'-']))
        }
        _ => None,
    }
}

/// The first key in another notation, and `text` with all such keys respelled.
fn respell(text: &[u8], context: Context) -> Option<(&[u8], Vec<u8>)> {
    let (mut first, mut mended, mut at) = (None, Vec::new(), 0);
    while at < text.len() {
        let (length, spelling) = match foreign_key(text, at, context) {
            Some((length, spelling)) => {
                first.get_or_insert(&text[at..at + length]);
                (length, spelling)
            }
            None => {
                let length = match text[at..] {
                    // Whatever follows is the modified key, even a caret.
                    [b'\\', b'C' | b'M', b'-', b'^', ..] => 4,
                    [b'\\', _, ..] => 2,
                    _ => 1,
                };
                (length, text[at..at + length].into())
            }
        };
        mended.extend(spelling);
        at += length;
    }
    Some((first?, mended))
}

fn in_quotes(text: &[u8]) -> Vec<u8> {
    [b"\"", text, b"\""].concat()
}

fn plain_characters(found: &[u8], mended: &[u8]) -> Warning {
    let effect = format!("{} stands for plain characters here, not for a key", quoted(found));
    Warning::rewrite(effect, mended)
}

/// The escapes for the modifiers that `text` starts with, and what follows them.
fn split_modifiers(mut text: &[u8]) -> (String, &[u8]) {
    let (mut with_escape, mut with_control) = (false, false);
    while let Some((rest, escape)) = MODIFIERS.iter().find_map(|(word, escape)| {
        Some((strip_keyword(text.strip_prefix(b"\\").unwrap_or(text), word.as_bytes())?, *escape))
    }) {
        *(if escape == r"\e" { &mut with_escape } else { &mut with_control }) = true;
        text = rest;
    }
    let escapes = [(with_escape, r"\e"), (with_control, r"\C-")];
    (escapes.iter().filter(|(is_used, _)| *is_used).map(|(_, escape)| *escape).collect(), text)
}

/// The sequence for keys in words, such as `Alt-x`, `M-Rubout`, `Up` or `C-x C-r`.
fn sequence_for_words(words: &[u8]) -> Option<Vec<u8>> {
    let one_key = |word: &[u8]| {
        let (modifiers, key) = split_modifiers(word);
        let is_named = |name: &str| key.eq_ignore_ascii_case(name.as_bytes());
        let named = KEY_NAMES.iter().find(|(name, _)| is_named(name));
        let nameless = NAMELESS_KEYS.iter().find(|(name, _)| is_named(name));
        let key = match (key, named, nameless) {
            ([_], ..) => spell_all(key),
            (_, Some(&(_, byte)), _) => spell_all(&[byte]),
            (_, _, Some((_, sequence))) => match (sequence.strip_prefix(r"\e["), &modifiers[..]) {
                (Some(letter), r"\C-" | r"\e") if letter.len() == 1 => {
                    let number = if modifiers == r"\e" { 3 } else { 5 };
                    return Some(format!(r"\e[1;{number}{letter}").into_bytes());
                }
                (Some(_), modifiers) if !modifiers.is_empty() => return None,
                _ => sequence.as_bytes().into(),
            },
            _ => return None,
        };
        // A terminal sends nothing of its own for Control with a control key.
        (!modifiers.ends_with(r"\C-") || !key.starts_with(br"\C-") && key != br"\r")
            .then(|| [modifiers.as_bytes(), &key].concat())
    };
    Some(words.split(|&byte| byte == b' ').map(one_key).collect::<Option<Vec<_>>>()?.concat())
}

/// `text` is what stands between the quotes on the left of a binding.
pub fn in_sequence(text: &[u8]) -> Option<Warning> {
    // A bare word, such as "end", may be meant to be typed. With a capital or a modifier it is a name.
    let (modifiers, key) = split_modifiers(text);
    let is_in_words = match text {
        [b'\\', b'C' | b'M', b'-', ..] => key.len() > 2 && key.iter().all(u8::is_ascii_alphabetic),
        [b'A'..=b'Z', _, _, ..] => !modifiers.is_empty() || !text.contains(&b' '),
        _ => !modifiers.is_empty(),
    };
    if let Some(sequence) = is_in_words.then(|| sequence_for_words(text)).flatten() {
        let found = if text.starts_with(br"\C-") || text.starts_with(br"\M-") { key } else { text };
        return Some(plain_characters(found, &in_quotes(&sequence)));
    }
    if let Some((found, mended)) = respell(text, Context::Keys) {
        return Some(plain_characters(found, &in_quotes(&mended)));
    }
    if let [b'\\', b'C', b'-', _, b' ', b'\\', b'C', b'-', _] = text {
        let mended = in_quotes(&[&text[..4], &text[5..]].concat());
        return Some(Warning::rewrite("the blank between the keys is a key too", &mended));
    }
    // Pasting from a web page drops a real Escape character.
    is_terminal_sequence(text).then(|| {
        Warning::rewrite(
            "these keys lack the Escape that a terminal sends first",
            &in_quotes(&[br"\e", text].concat()),
        )
    })
}

pub fn in_macro(text: &[u8]) -> Option<Warning> {
    respell(text, Context::Text).map(|(found, mended)| plain_characters(found, &in_quotes(&mended)))
}

pub fn in_value(variable: &Variable, value: &[u8]) -> Option<Warning> {
    let context = match variable.name {
        "isearch-terminators" => Context::Keys,
        _ if is_sent_to_terminal(variable) => Context::Text,
        _ => return None,
    };
    respell(value, context).map(|(found, mended)| plain_characters(found, &mended))
}

/// Of a valid name without quotes, only Control, Meta and what follows the last dash count.
pub fn in_key_name(name: &[u8]) -> Option<Warning> {
    let key = split_modifiers(name).1;
    let has_alt = name.windows(4).any(|part| part.eq_ignore_ascii_case(b"Alt-"));
    let ignored = match key.iter().rposition(|&byte| byte == b'-') {
        _ if has_alt => b"Alt-",
        Some(dash) => &key[..=dash],
        None => return None,
    };
    let effect = format!("{} is ignored in a key's name", quoted(ignored));
    Some(match respell_key_name(name) {
        Some(mended) => Warning::rewrite(effect, mended.as_bytes()),
        None => Warning::new(
            effect,
            "write what the terminal sends in double quotes; `cat -v' shows it",
        ),
    })
}

/// The quoted sequence that was probably meant by a name that is not one key's.
pub fn respell_key_name(name: &[u8]) -> Option<String> {
    let name = match name {
        [b'\'', inner @ .., b'\''] | inner => inner,
    };
    let sequence = sequence_for_words(name)
        .or_else(|| respell(name, Context::Keys).map(|(_, mended)| mended))
        .or_else(|| name.starts_with(b"\\").then(|| name.into()))
        .or_else(|| {
            // Two keys with no blank between them, as in `C-xC-r`, `C-x-r` or `C-xr`.
            let (modifiers, keys) = split_modifiers(name);
            let (first, second) = keys.split_first().filter(|_| !modifiers.is_empty())?;
            let second = sequence_for_words(second.strip_prefix(b"-").unwrap_or(second))?;
            Some([modifiers.into_bytes(), spell_all(&[*first]), second].concat())
        })?;
    Some(Shown::short(&in_quotes(&sequence)).to_string())
}
