//! Turns whatever editors, crashes, libedit and Python leave on disk into plain lines.

use super::escapes::{self, Spellings};
use super::format::Conventions;
use memchr::{memchr, memchr_iter, memchr2};

const UTF8_BOM: &[u8] = b"\xef\xbb\xbf";

/// A history file's text. Every line ends with a bare newline, and none has a NUL in it.
#[derive(Default)]
pub struct FileText {
    pub bytes: Vec<u8>,
    /// The offsets of the newlines that are inside an entry, in order.
    pub inner_breaks: Vec<usize>,
    /// Present if the file is in libedit's format. Empty for a program that uses libedit.
    pub libedit_spellings: Option<Spellings>,
}

impl FileText {
    pub fn decode(mut bytes: Vec<u8>, conventions: Conventions) -> Self {
        let is_from_windows = bytes.starts_with(UTF8_BOM) || utf16_unit_reader(&bytes).is_some();
        if let Some(unit) = utf16_unit_reader(&bytes) {
            let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
            let characters = char::decode_utf16(units)
                .map(|decoded| decoded.unwrap_or(char::REPLACEMENT_CHARACTER));
            bytes = characters.collect::<String>().into_bytes();
        }
        if bytes.starts_with(UTF8_BOM) {
            bytes.drain(..UTF8_BOM.len());
        }
        let mut inner_breaks = Vec::new();
        if memchr2(0, b'\r', &bytes).is_some() {
            let crlfs;
            (bytes, crlfs) = mend_line_ends(&bytes);
            if conventions.has_crlf_in_entries && !is_from_windows {
                inner_breaks = those_inside_entries(crlfs, &bytes);
            }
        }
        let text = Self { inner_breaks, ..Self::as_it_stands(bytes) };
        match text.bytes.strip_prefix(escapes::HEADER) {
            Some(lines) => Self::from_libedit(lines, conventions),
            None => text,
        }
    }

    /// The text with its line ends left as they are.
    pub fn as_it_stands(mut bytes: Vec<u8>) -> Self {
        if bytes.last().is_some_and(|&last| last != b'\n') {
            bytes.push(b'\n');
        }
        Self { bytes, ..Self::default() }
    }

    fn from_libedit(lines: &[u8], conventions: Conventions) -> Self {
        let (mut bytes, mut inner_breaks) = (Vec::with_capacity(lines.len()), Vec::new());
        let mut spellings = Spellings::new();
        let mut line_start = 0;
        for end in memchr_iter(b'\n', lines) {
            let line = &lines[std::mem::replace(&mut line_start, end + 1)..end];
            let start = bytes.len();
            escapes::decode(line, &mut bytes);
            inner_breaks.extend(memchr_iter(b'\n', &bytes[start..]).map(|at| start + at));
            if !conventions.is_libedit && line.contains(&b'\\') {
                spellings.insert(bytes[start..].to_vec(), line.to_vec());
            }
            bytes.push(b'\n');
        }
        Self { bytes, inner_breaks, libedit_spellings: Some(spellings) }
    }
}

/// Whether a file that starts with `head` is libedit's, in whatever encoding.
pub fn is_libedits(head: &[u8]) -> bool {
    const ROOM_FOR_HEADER: usize = 32;
    let head = head[..head.len().min(ROOM_FOR_HEADER)].to_vec();
    FileText::decode(head, Conventions::default()).libedit_spellings.is_some()
}

/// Whether a file that starts with `head` would be taken for anything but plain lines.
pub fn looks_encoded(head: &[u8]) -> bool {
    head.starts_with(UTF8_BOM) || !has_plain_lines(head) || is_libedits(head)
}

/// Whether a file that starts with `head` has bytes for characters and newlines for line ends.
pub fn has_plain_lines(head: &[u8]) -> bool {
    let only_returns = head.contains(&b'\r') && !head.contains(&b'\n');
    !only_returns && utf16_unit_reader(head).is_none()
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
/// does CR in a file that has no other line ends. Also gives the newlines that were CRLF.
fn mend_line_ends(mut rest: &[u8]) -> (Vec<u8>, Vec<usize>) {
    let only_returns = memchr(b'\n', rest).is_none();
    let (mut mended, mut crlfs) = (Vec::with_capacity(rest.len() + 1), Vec::new());
    while let Some(at) = memchr2(0, b'\r', rest) {
        mended.extend_from_slice(&rest[..at]);
        match rest[at..] {
            [b'\r', b'\n', ..] => crlfs.push(mended.len()),
            [b'\r'] => {}
            [b'\r', ..] => mended.push(if only_returns { b'\n' } else { b'\r' }),
            _ if mended.last().is_some_and(|&last| last != b'\n') => mended.push(b'\n'),
            _ => {}
        }
        rest = &rest[at + 1..];
    }
    mended.extend_from_slice(rest);
    (mended, crlfs)
}

/// Python ends each entry with a bare newline, so a CRLF that none follows is a DOS line end.
/// It also drops the empty lines at the end of an entry.
fn those_inside_entries(mut crlfs: Vec<usize>, text: &[u8]) -> Vec<usize> {
    let mut inner = Vec::new();
    let mut entry_end = None;
    for newline in memchr::memrchr_iter(b'\n', text) {
        let is_crlf = crlfs.pop_if(|last| *last == newline).is_some();
        match entry_end {
            Some(end) if is_crlf && newline + 1 < end => inner.push(newline),
            None if is_crlf => {}
            _ => entry_end = Some(newline),
        }
    }
    inner.reverse();
    inner
}
