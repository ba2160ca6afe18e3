//! Terminals have many sequences for one key. This turns them into the one that keymaps know.

use super::{ESCAPE, RUBOUT, control};

const SHIFT: u32 = 1;
const ALT: u32 = 2;
const CONTROL: u32 = 4;
/// Called Super by kitty, and sent for Alt by iTerm2.
const META: u32 = 8;
const CAPS_LOCK: u32 = 64;
const NUM_LOCK: u32 = 128;

/// kitty numbers the keypad's keys from here on, and its other special keys around them.
const FIRST_KEYPAD_CODE: u32 = 57399;
const KEYPAD: &[u8] = b"0123456789./*-+\r=";
const SPECIAL_CODES: std::ops::RangeInclusive<u32> = 57344..=63743;
const RELEASE_EVENT: u32 = 3;

/// What the whole sequence `keys` means, if it has a more usual form. Text is given in UTF-8.
pub fn usual_form(keys: &[u8]) -> Option<Vec<u8>> {
    let usual = match *keys {
        // rxvt sends Alt as an Escape before the key's own sequence.
        [ESCAPE, ESCAPE, b'[' | b'O', last @ b'A'..=b'D'] => arrow(last, ALT),
        [ESCAPE, ESCAPE, b'[' | b'O', _, ..] => usual_form(&keys[1..]).unwrap_or(keys[1..].into()),
        [ESCAPE, b'[', last @ b'a'..=b'd'] => arrow(last.to_ascii_uppercase(), SHIFT),
        [ESCAPE, b'O', last @ b'a'..=b'd'] => arrow(last.to_ascii_uppercase(), CONTROL),
        [ESCAPE, b'[', b'1' | b'7', b'~'] => b"\x1b[H".into(),
        [ESCAPE, b'[', b'4' | b'8', b'~'] => b"\x1b[F".into(),
        [ESCAPE, kind @ (b'[' | b'O'), ref fields @ .., last] => {
            let fields: Vec<_> = str::from_utf8(fields).ok()?.split(';').collect();
            match (kind, &fields[..], last) {
                (_, ["1", held] | [held], b'A'..=b'D') if !held.is_empty() => {
                    arrow(last, modifiers(held)?)
                }
                (b'[', ["27", held, code], b'~') | (b'[', [code, held, ..], b'u') => {
                    character(code, modifiers(held)?)?
                }
                (b'[', [code], b'u') => character(code, 0)?,
                _ => return None,
            }
        }
        _ => return None,
    };
    (usual != keys).then_some(usual)
}

/// The number at `index` in a field such as `97:65`.
fn part(field: &str, index: usize) -> Option<u32> {
    field.split(':').nth(index)?.parse().ok()
}

/// `None` if the key is being let go.
fn modifiers(field: &str) -> Option<u32> {
    let held = if field.is_empty() { 0 } else { part(field, 0)?.checked_sub(1)? };
    (part(field, 1) != Some(RELEASE_EVENT)).then_some(held & !NUM_LOCK)
}

/// Control or Alt makes Left and Right move by words. Other modifiers change nothing.
fn arrow(letter: u8, held: u32) -> Vec<u8> {
    let start: &[u8] = match letter {
        b'C' | b'D' if held & CONTROL != 0 => b"\x1b[1;5",
        b'C' | b'D' if held & (ALT | META) != 0 => b"\x1b[1;3",
        _ => b"\x1b[",
    };
    [start, &[letter]].concat()
}

/// A key in the `CSI u` form or in xterm's `CSI 27 ~` form, as a terminal without them sends it.
fn character(field: &str, held: u32) -> Option<Vec<u8>> {
    if held & !(SHIFT | ALT | CONTROL | CAPS_LOCK) != 0 {
        return None;
    }
    let shifted = part(field, 1).filter(|_| held & SHIFT != 0);
    let code = shifted.or(part(field, 0))?;
    let on_keypad = code.checked_sub(FIRST_KEYPAD_CODE).and_then(|at| KEYPAD.get(at as usize));
    let key = match on_keypad {
        Some(&key) => key.into(),
        None => char::from_u32(code).filter(|_| !SPECIAL_CODES.contains(&code))?,
    };
    let keys: Vec<u8> = match key {
        '\t' if held & SHIFT != 0 => b"\x1b[Z".into(),
        _ if held & CONTROL != 0 => vec![with_control(key)?],
        _ if held & SHIFT != 0 || held & CAPS_LOCK != 0 && held & ALT == 0 => {
            key.to_uppercase().to_string().into()
        }
        _ => key.to_string().into(),
    };
    Some(if held & ALT != 0 { [&[ESCAPE], &keys[..]].concat() } else { keys })
}

fn with_control(key: char) -> Option<u8> {
    Some(match u8::try_from(key).ok()? {
        key @ (b'@'..=b'~' | b' ') => control(key),
        b'2' => 0,
        key @ b'3'..=b'7' => ESCAPE + (key - b'3'),
        b'/' | b'-' => control(b'_'),
        b'8' | b'?' => RUBOUT,
        RUBOUT => control(b'h'),
        key @ ..RUBOUT => key,
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn usual(keys: &str) -> Option<String> {
        usual_form(format!("\x1b{keys}").as_bytes()).map(|keys| String::from_utf8(keys).unwrap())
    }

    #[test]
    fn keys_become_their_usual_form() {
        let cases = [
            ("[32;2u [27;2;32~ [32u [32;129u", " "),
            ("[97;2u [97:65;2u [27;2;65~ [97;65u", "A"),
            ("[97;5u [27;5;97~ [97;6u [97;5:2u [97;69u", "\x01"),
            ("[98;3u [27;3;98~", "\x1bb"),
            ("[104;7u", "\x1b\x08"),
            ("[13;2u [27;5;13~ [57414u", "\r"),
            ("[13;3u", "\x1b\r"),
            ("[9;2u", "\x1b[Z"),
            ("[127;2u", "\x7f"),
            ("[127;5u", "\x08"),
            ("[27u", "\x1b"),
            ("[47;5u [45:95;6u", "\x1f"),
            ("[233;2u", "É"),
            ("[57406u", "7"),
            ("[1~ [7~ \x1b[1~", "\x1b[H"),
            ("[4~ [8~", "\x1b[F"),
            ("[1;2D [d O2D", "\x1b[D"),
            ("[1;5A [1;3A Oa \x1b[A", "\x1b[A"),
            ("Oc [5C O5C O1;5C [1;6C [1;7C", "\x1b[1;5C"),
            ("\x1b[D \x1bOD [1;9D [1;4D", "\x1b[1;3D"),
        ];
        for (forms, meant) in cases {
            for keys in forms.split(' ') {
                assert_eq!(usual(keys).as_deref(), Some(meant), "{keys:?}");
            }
        }
    }

    #[test]
    fn other_sequences_have_none() {
        let others = "[A OA [1;5C [15~ [200~ [8$ [u [?1u [97;1:3u [97;9u [97;0u [57441;2u [55296u \
                      [99999999999u [27;2~ [12;40R [2;5A [233;5u";
        for keys in others.split(' ') {
            assert_eq!(usual(keys), None, "{keys}");
        }
    }
}
