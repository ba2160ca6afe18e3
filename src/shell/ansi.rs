//! The escapes of `$'...'`, and quoting for the shell.

use crate::text::Encoding;

/// The value of the digits that `text` starts with, `most` at most, and how many there are.
pub fn leading_number(text: &[u8], radix: u32, most: usize) -> (u32, usize) {
    let digits = text.iter().take(most).map_while(|&byte| char::from(byte).to_digit(radix));
    digits.fold((0, 0), |(value, len), digit| (value.wrapping_mul(radix) | digit, len + 1))
}

const NAMED: [(u8, u8); 9] = [
    (b'a', 0x07),
    (b'b', 0x08),
    (b'E', 0x1b),
    (b'e', 0x1b),
    (b'f', 0x0c),
    (b'n', b'\n'),
    (b'r', b'\r'),
    (b't', b'\t'),
    (b'v', 0x0b),
];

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
    let hexadecimal =
        |from, most| Some(leading_number(&text[from..], 16, most)).filter(|&(_, len)| len > 0);
    let (code, len) = match *text {
        [byte @ (b'\\' | b'\'' | b'"' | b'?'), ..] => (byte.into(), 1),
        [b'0'..=b'7', ..] => leading_number(text, 8, 3),
        [b'x', b'{', ..] => {
            let (code, len) = leading_number(&text[2..], 16, usize::MAX);
            (code, len + 2 + usize::from(text.get(len + 2) == Some(&b'}')))
        }
        [b'x', ..] => hexadecimal(1, 2).map(|(code, len)| (code, len + 1))?,
        [letter @ (b'u' | b'U'), ..] => {
            let (code, len) = hexadecimal(1, if letter == b'u' { 4 } else { 8 })?;
            return Some((encoding.encode(char::from_u32(code)?)?, len + 1));
        }
        [b'c', b'?', ..] => (0x7f, 2),
        [b'c', b'\\', b'\\', ..] => (0x1c, 3),
        [b'c', letter, ..] => ((letter & 0x1f).into(), 2),
        [letter, ..] => (NAMED.iter().find(|named| named.0 == letter)?.1.into(), 1),
        [] => return None,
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
        match NAMED.iter().find(|named| named.1 == byte) {
            Some(named) => quoted.extend([b'\\', named.0]),
            None if byte.is_ascii_control() => quoted.extend(format!("\\{byte:03o}").bytes()),
            None if matches!(byte, b'\\' | b'\'') => quoted.extend([b'\\', byte]),
            None => quoted.push(byte),
        }
    }
    quoted.push(b'\'');
    quoted
}
