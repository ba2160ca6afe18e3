//! The escapes of `$'...'`, and quoting for the shell.

use crate::text::{Encoding, backslash};

const ESCAPE: u8 = 0x1b;

/// Decodes the inside of `$'...'`. A NUL ends it.
pub fn decode(mut text: &[u8], encoding: Encoding) -> Vec<u8> {
    let mut decoded = Vec::new();
    while !text.is_empty() {
        let escape = text.strip_prefix(b"\\").and_then(|after| escape(after, encoding));
        let len = escape.as_ref().map_or(encoding.decode(text).len, |(_, len)| len + 1);
        match escape.as_ref().map_or(&text[..len], |(bytes, _)| bytes) {
            [0] => break,
            bytes => decoded.extend(bytes),
        }
        text = &text[len..];
    }
    decoded
}

/// What the escape after a backslash yields, and its length.
fn escape(text: &[u8], encoding: Encoding) -> Option<(Vec<u8>, usize)> {
    let (code, len) = match *text {
        [byte @ (b'\\' | b'\'' | b'"' | b'?'), ..] => (byte.into(), 1),
        [b'E', ..] => (ESCAPE.into(), 1),
        [b'x', b'{', ..] => {
            let (code, len) = backslash::number(&text[2..], 16);
            (code, len + 2 + usize::from(text.get(len + 2) == Some(&b'}')))
        }
        [letter @ (b'u' | b'U'), ..] => {
            let most_digits = if letter == b'u' { 4 } else { 8 };
            let (code, len) = backslash::short_number(&text[1..], 16, most_digits);
            let character = char::from_u32(code).filter(|_| len > 0)?;
            return Some((encoding.encode(character)?, len + 1));
        }
        [b'c', b'?', ..] => (0x7f, 2),
        [b'c', b'\\', b'\\', ..] => (0x1c, 3),
        [b'c', letter, ..] => ((letter & 0x1f).into(), 2),
        _ => backslash::decode(text).map(|(byte, len)| (byte.into(), len))?,
    };
    Some((vec![code as u8], len))
}

/// `text` between single quotes.
pub fn single_quote(text: &[u8]) -> Vec<u8> {
    let pieces: Vec<_> = text.split(|&byte| byte == b'\'').collect();
    [b"'", &pieces.join(&br"'\''"[..])[..], b"'"].concat()
}

/// `text` as a word that the shell reads back, with no control character in it.
pub fn quote(text: &[u8]) -> Vec<u8> {
    if text == b"'" {
        return br"\'".to_vec();
    }
    if !text.iter().any(u8::is_ascii_control) {
        return single_quote(text);
    }
    let mut quoted = b"$'".to_vec();
    for &byte in text {
        match backslash::letter_of_byte(byte) {
            // bash writes Escape with a capital.
            Some(b'e') => quoted.extend(br"\E"),
            Some(letter) => quoted.extend([b'\\', letter]),
            None if byte.is_ascii_control() => quoted.extend(format!("\\{byte:03o}").bytes()),
            None if matches!(byte, b'\\' | b'\'') => quoted.extend([b'\\', byte]),
            None => quoted.push(byte),
        }
    }
    quoted.push(b'\'');
    quoted
}
