//! Turns whatever editors, crashes and libedit leave on disk into plain lines.

use memchr::{memchr, memchr2};

const UTF8_BOM: &[u8] = b"\xef\xbb\xbf";
const LIBEDIT_HEADER: &[u8] = b"_HiStOrY_V2_\n";

/// A history file's text. Every line ends with a bare newline, and none has a NUL in it.
pub struct Text {
    pub bytes: Vec<u8>,
    /// The lines still have libedit's escapes, which can stand for newlines.
    pub is_escaped: bool,
}

impl Text {
    pub fn decode(mut bytes: Vec<u8>) -> Self {
        if let Some(unit) = utf16_unit_reader(&bytes) {
            let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
            let characters = char::decode_utf16(units)
                .map(|decoded| decoded.unwrap_or(char::REPLACEMENT_CHARACTER));
            bytes = characters.collect::<String>().into_bytes();
        }
        if bytes.starts_with(UTF8_BOM) {
            bytes.drain(..UTF8_BOM.len());
        }
        if memchr2(0, b'\r', &bytes).is_some() {
            bytes = mend_line_ends(&bytes);
        }
        if bytes.last().is_some_and(|&last| last != b'\n') {
            bytes.push(b'\n');
        }
        let is_escaped = bytes.starts_with(LIBEDIT_HEADER);
        if is_escaped {
            bytes.drain(..LIBEDIT_HEADER.len());
        }
        Self { bytes, is_escaped }
    }

    pub fn into_plain(self) -> Vec<u8> {
        if self.is_escaped { unescape(&self.bytes) } else { self.bytes }
    }
}

/// Whether plain lines added to a file that starts with `head` would be misread.
pub fn needs_converting(head: &[u8]) -> bool {
    let only_returns = head.contains(&b'\r') && !head.contains(&b'\n');
    only_returns || head.starts_with(LIBEDIT_HEADER) || utf16_unit_reader(head).is_some()
}

/// Goes by the byte-order mark, or else by the NULs that ASCII has in UTF-16.
fn utf16_unit_reader(bytes: &[u8]) -> Option<fn([u8; 2]) -> u16> {
    match bytes {
        [0xff, 0xfe, ..] | [1..0x80, 0, 1..0x80, 0, 1..0x80, 0, ..] => Some(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..0x80, 0, 1..0x80, 0, 1..0x80, ..] => Some(u16::from_be_bytes),
        _ => None,
    }
}

/// CRLF becomes a newline. So does a run of NULs, which a crash leaves where text was due, and so
/// does CR in a file that has no other line ends.
fn mend_line_ends(mut rest: &[u8]) -> Vec<u8> {
    let only_returns = memchr(b'\n', rest).is_none();
    let mut mended = Vec::with_capacity(rest.len() + 1);
    while let Some(at) = memchr2(0, b'\r', rest) {
        mended.extend_from_slice(&rest[..at]);
        match rest[at..] {
            [b'\r', b'\n', ..] | [b'\r'] => {}
            [b'\r', ..] => mended.push(if only_returns { b'\n' } else { b'\r' }),
            _ if mended.last().is_some_and(|&last| last != b'\n') => mended.push(b'\n'),
            _ => {}
        }
        rest = &rest[at + 1..];
    }
    mended.extend_from_slice(rest);
    mended
}

/// Undoes the `vis(3)` encoding that libedit saves lines in.
pub fn unescape(mut text: &[u8]) -> Vec<u8> {
    let control = |letter: u8| if letter == b'?' { 0x7f } else { letter & 0x1f };
    let mut plain = Vec::with_capacity(text.len());
    loop {
        let (byte, len) = match *text {
            [] => return plain,
            [b'\\', high @ b'0'..=b'3', middle @ b'0'..=b'7', low @ b'0'..=b'7', ..] => {
                ((high & 7) << 6 | (middle & 7) << 3 | (low & 7), 4)
            }
            [b'\\', b'M', b'-', letter @ b' '..=b'~', ..] => (letter | 0x80, 4),
            [b'\\', b'M', b'^', letter @ b'?'..=b'_', ..] => (control(letter) | 0x80, 4),
            [b'\\', b'^', letter @ b'?'..=b'_', ..] => (control(letter), 3),
            [b'\\', b'\\', ..] => (b'\\', 2),
            [byte, ..] => (byte, 1),
        };
        plain.extend((byte != 0).then_some(byte));
        text = &text[len..];
    }
}
