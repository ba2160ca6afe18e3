//! Keys as people say them: `C-x C-r`, `M-f`, `Shift-Left`.

use super::escapes::{self, Fit};
use super::{ESCAPE, RUBOUT, syntax};

/// By the letter that ends a terminal's sequence.
#[rustfmt::skip]
const LETTERED: [(u8, &str); 11] = [
    (b'A', "Up"), (b'B', "Down"), (b'C', "Right"), (b'D', "Left"), (b'H', "Home"), (b'F', "End"),
    (b'P', "F1"), (b'Q', "F2"), (b'R', "F3"), (b'S', "F4"), (b'Z', "Shift-Tab"),
];

/// By the number in a sequence such as `\e[3~`.
#[rustfmt::skip]
const NUMBERED: [(u8, &str); 20] = [
    (1, "Home"), (2, "Insert"), (3, "Delete"), (4, "End"), (5, "PageUp"), (6, "PageDown"),
    (7, "Home"), (8, "End"), (11, "F1"), (12, "F2"), (13, "F3"), (14, "F4"), (15, "F5"),
    (17, "F6"), (18, "F7"), (19, "F8"), (20, "F9"), (21, "F10"), (23, "F11"), (24, "F12"),
];

/// The bits of the modifier parameter, less one. A Mac sends Alt as the second of its two.
const MODIFIERS: [(u8, &str); 3] = [(4, "C-"), (2 | 8, "M-"), (1, "Shift-")];

fn plain_key(key: u8) -> String {
    match key {
        b'\t' => "Tab".into(),
        b'\r' => "Enter".into(),
        b' ' => "Space".into(),
        ESCAPE => "Esc".into(),
        RUBOUT => "Backspace".into(),
        ..b' ' => format!("C-{}", char::from(key | 0x40).to_ascii_lowercase()),
        0x80.. => format!("\\{key:o}"),
        _ => char::from(key).into(),
    }
}

/// The key that sends the whole escape sequence `keys`.
fn special_key(keys: &[u8]) -> Option<String> {
    let find = |table: &[(u8, &str)], code| {
        table.iter().find(|(own, _)| *own == code).map(|(_, name)| name.to_string())
    };
    let [ESCAPE, kind, ref fields @ .., last] = *keys else { return None };
    if let (b"[", b'A'..=b'E') = (fields, last) {
        return Some(format!("F{}", last - b'A' + 1));
    }
    let numbers =
        str::from_utf8(fields).ok()?.split_terminator(';').map(|field| field.parse().ok());
    let (name, held) = match (&numbers.collect::<Option<Vec<u8>>>()?[..], last) {
        (&[27, held, code], b'~') | (&[code, held], b'u') => (plain_key(code), held),
        (&[code], b'~') => (find(&NUMBERED, code)?, 1),
        (&[code, held], b'~') => (find(&NUMBERED, code)?, held),
        // rxvt has the modifiers in the last byte.
        (&[code], b'$') => (find(&NUMBERED, code)?, 2),
        (&[code], b'^') => (find(&NUMBERED, code)?, 5),
        (&[code], b'@') => (find(&NUMBERED, code)?, 6),
        ([], b'a'..=b'd') => {
            (find(&LETTERED, last.to_ascii_uppercase())?, if kind == b'O' { 5 } else { 2 })
        }
        ([], _) => (find(&LETTERED, last)?, 1),
        (&[1, held] | &[held], _) => (find(&LETTERED, last)?, held),
        _ => return None,
    };
    let held = MODIFIERS.iter().filter(|(bits, _)| held.saturating_sub(1) & bits != 0);
    Some(held.map(|(_, prefix)| *prefix).chain([&name[..]]).collect())
}

/// The name of the first key in `keys`, and how many bytes it has.
fn first_key(keys: &[u8]) -> (String, usize) {
    if escapes::is_from_terminal(keys)
        && let (len, Fit::Ends) = escapes::measure(keys)
    {
        let spelled = || String::from_utf8_lossy(&syntax::spell_all(&keys[..len])).into();
        return (special_key(&keys[..len]).unwrap_or_else(spelled), len);
    }
    match keys {
        [ESCAPE, _, ..] => {
            let (name, len) = first_key(&keys[1..]);
            (format!("M-{name}"), len + 1)
        }
        _ => match keys.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next()) {
            Some(character) if !character.is_ascii() => (character.into(), character.len_utf8()),
            _ => (plain_key(keys[0]), 1),
        },
    }
}

/// A sequence of a terminal's that names no known key is written as in an init file.
pub fn label(mut keys: &[u8]) -> String {
    let mut names = Vec::new();
    while !keys.is_empty() {
        let (name, len) = first_key(keys);
        names.push(name);
        keys = &keys[len..];
    }
    names.join(if names.iter().all(|name| name.len() == 1) { "" } else { " " })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_have_the_names_on_their_caps() {
        let cases = [
            ("\x18\x12", "C-x C-r"),
            ("\x1bf", "M-f"),
            ("\x1b\x7f", "M-Backspace"),
            ("\x1b\x1b", "M-Esc"),
            ("\x1b[", "M-["),
            ("gg", "gg"),
            ("\x18é", "C-x é"),
            ("\x1bOA", "Up"),
            ("\x1b[1;6D", "C-Shift-Left"),
            ("\x1b[5C", "C-Right"),
            ("\x1bOd", "C-Left"),
            ("\x1b\x1b[D", "M-Left"),
            ("\x1b[3;5~", "C-Delete"),
            ("\x1b[7$", "Shift-Home"),
            ("\x1b[[A", "F1"),
            ("\x1b[24~x", "F12 x"),
            ("\x1b[13;2u", "Shift-Enter"),
            ("\x1b[27;2;13~", "Shift-Enter"),
            ("\x1b[200~", "\\e[200~"),
        ];
        for (keys, name) in cases {
            assert_eq!(label(keys.as_bytes()), name);
        }
    }
}
