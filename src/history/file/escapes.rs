//! The escapes in libedit's history files, which are those of `vis(3)`.

use crate::text::{Encoding, backslash};
use std::collections::HashMap;
use std::io::{self, Write};

pub const HEADER: &[u8] = b"_HiStOrY_V2_\n";

const HIGH_BIT: u8 = 0x80;
/// Flipping this bit turns a control character into its letter, and back.
const CONTROL_BIT: u8 = 0x40;

/// For entries that have a backslash on disk, their line as it stands there.
pub type Spellings = HashMap<Vec<u8>, Vec<u8>>;

/// Adds the entry that `line` stands for to `plain`. Only the forms that libedit writes are
/// escapes: the `\t` of `\timing`, in a line that GNU readline added to the file, is not.
pub fn decode(mut line: &[u8], plain: &mut Vec<u8>) {
    while let Some(at) = memchr::memchr(b'\\', line) {
        plain.extend_from_slice(&line[..at]);
        let rest = &line[at + 1..];
        let (byte, len) = match *rest {
            [b'0'..=b'3', b'0'..=b'7', b'0'..=b'7', ..] => backslash::decode(rest),
            [b'M', b'-', letter @ b' '..=b'~', ..] => Some((letter | HIGH_BIT, 3)),
            [b'M', b'^', letter @ b'?'..=b'_', ..] => Some(((letter ^ CONTROL_BIT) | HIGH_BIT, 3)),
            [b'^', letter @ b'?'..=b'_', ..] => Some((letter ^ CONTROL_BIT, 2)),
            [b'\\', ..] => Some((b'\\', 1)),
            _ => None,
        }
        .unwrap_or((b'\\', 0));
        // A NUL would cut the entry short for the host.
        plain.extend((byte != 0).then_some(byte));
        line = &rest[len..];
    }
    plain.extend_from_slice(line);
}

/// Escapes all that libedit does: blanks, backslashes, and what the locale cannot print.
pub fn write_as_libedit(
    output: &mut impl Write,
    entry: &[u8],
    encoding: Encoding,
) -> io::Result<()> {
    write_escaping(output, entry, |byte| match byte {
        HIGH_BIT.. => encoding != Encoding::Utf8,
        _ => byte == b'\\' || !byte.is_ascii_graphic(),
    })
}

/// Escapes only what would otherwise be misread.
pub fn write_sparingly(output: &mut impl Write, entry: &[u8]) -> io::Result<()> {
    write_escaping(output, entry, |byte| matches!(byte, b'\\' | b'\n' | b'\r'))
}

fn write_escaping(
    output: &mut impl Write,
    mut entry: &[u8],
    needs_escape: impl Fn(u8) -> bool,
) -> io::Result<()> {
    while let Some(at) = entry.iter().position(|&byte| needs_escape(byte)) {
        output.write_all(&entry[..at])?;
        let (byte, low) = (entry[at], entry[at] & !HIGH_BIT);
        let digit = |shift: u8| b'0' + (byte >> shift & 7);
        match byte {
            b' ' | b'\t' | b'\n' | b'\\' | 0xa0 => {
                output.write_all(&[b'\\', digit(6), digit(3), digit(0)])
            }
            ..HIGH_BIT => output.write_all(&[b'\\', b'^', byte ^ CONTROL_BIT]),
            _ if low.is_ascii_control() => {
                output.write_all(&[b'\\', b'M', b'^', low ^ CONTROL_BIT])
            }
            _ => output.write_all(&[b'\\', b'M', b'-', low]),
        }?;
        entry = &entry[at + 1..];
    }
    output.write_all(entry)
}
