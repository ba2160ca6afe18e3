//! Reading an init file, however an editor has saved it.

use crate::text::find_byte;
use std::fs::{File, OpenOptions};
use std::io::{self, Read};
use std::os::unix::fs::{MetadataExt, OpenOptionsExt};
use std::path::Path;

/// The most bytes that an init file and all that it includes may hold.
pub const MAX_BYTES: usize = 8 << 20;

/// Tells whether two paths lead to one file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Identity {
    device: u64,
    inode: u64,
}

/// An init file's text.
pub struct InitFile {
    pub identity: Identity,
    text: Vec<u8>,
}

impl InitFile {
    /// Reads a file of at most `limit` bytes; a larger one is `EFBIG`. A device or a pipe counts
    /// as empty, since reading it might never end, or take the host's input.
    pub fn read(path: &Path, limit: usize) -> io::Result<Self> {
        let file = OpenOptions::new()
            .read(true)
            .custom_flags(libc::O_NONBLOCK | libc::O_NOCTTY)
            .open(path)?;
        let status = file.metadata()?;
        let mut bytes = Vec::new();
        if status.is_dir() {
            return Err(io::Error::from_raw_os_error(libc::EISDIR));
        } else if status.is_file() {
            if status.len() > limit as u64 {
                return Err(io::Error::from_raw_os_error(libc::EFBIG));
            }
            bytes.reserve_exact(status.len() as usize);
            file.take(status.len()).read_to_end(&mut bytes)?;
        }
        let identity = Identity { device: status.dev(), inode: status.ino() };
        Ok(InitFile { identity, text: decode(bytes) })
    }

    /// Reads a file or a pipe to its end.
    pub fn read_stream(path: &Path) -> io::Result<Self> {
        let file = File::open(path)?;
        let status = file.metadata()?;
        let mut bytes = Vec::new();
        if file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)? > MAX_BYTES {
            return Err(io::Error::from_raw_os_error(libc::EFBIG));
        }
        let identity = Identity { device: status.dev(), inode: status.ino() };
        Ok(InitFile { identity, text: decode(bytes) })
    }

    pub fn from_bytes(bytes: Vec<u8>) -> Self {
        InitFile { identity: Identity::default(), text: decode(bytes) }
    }

    pub fn size(&self) -> usize {
        self.text.len()
    }

    /// The lines, without their ends. A NUL ends a line's text, as it does in C.
    pub fn lines(&self) -> impl Iterator<Item = &[u8]> {
        // A lone carriage return is a line end only where there is no other: it may be part of a macro.
        let end = if self.text.contains(&b'\n') { b'\n' } else { b'\r' };
        let mut start = 0;
        (0..self.text.len()).filter(move |&at| self.text[at] == end).chain([self.text.len()]).map(
            move |stop| {
                let line = &self.text[std::mem::replace(&mut start, stop + 1)..stop];
                // Joining files with `cat` leaves byte-order marks in the middle.
                let mut line = line.strip_prefix(UTF8_MARK).unwrap_or(line);
                line = &line[..find_byte(line, 0).unwrap_or(line.len())];
                while let [rest @ .., b'\r' | DOS_END_OF_FILE] = line {
                    line = rest;
                }
                line
            },
        )
    }
}

const UTF8_MARK: &[u8] = "\u{feff}".as_bytes();
const DOS_END_OF_FILE: u8 = 0x1a;

/// Turns UTF-16 and UTF-32 into UTF-8. With no byte-order mark, the NULs beside the first
/// two characters, which are ASCII in any init file, give the encoding away.
fn decode(bytes: Vec<u8>) -> Vec<u8> {
    let utf16 = |unit: fn([u8; 2]) -> u16| -> String {
        let units = bytes.as_chunks().0.iter().map(|&pair| unit(pair));
        char::decode_utf16(units)
            .map(|found| found.unwrap_or(char::REPLACEMENT_CHARACTER))
            .collect()
    };
    let utf32 = |unit: fn([u8; 4]) -> u32| -> String {
        let units = bytes.as_chunks().0.iter().map(|&quad| unit(quad));
        units.map(|unit| char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
    };
    match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] => utf32(u32::from_le_bytes).into(),
        [0, 0, 0xfe, 0xff, ..] => utf32(u32::from_be_bytes).into(),
        [0xff, 0xfe, ..] | [1..=0x7f, 0, 1..=0x7f, 0, ..] => utf16(u16::from_le_bytes).into(),
        [0xfe, 0xff, ..] | [0, 1..=0x7f, 0, 1..=0x7f, ..] => utf16(u16::from_be_bytes).into(),
        _ => bytes,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const CLEAN: &str = "set bell-style none\n\"é\": \"日本🙂\"";

    fn lines(bytes: impl IntoIterator<Item = u8>) -> Vec<Vec<u8>> {
        InitFile::from_bytes(bytes.into_iter().collect()).lines().map(Vec::from).collect()
    }

    #[test]
    fn every_way_of_saving_gives_the_same_lines() {
        let clean = lines(CLEAN.bytes());
        assert_eq!(clean.len(), 2);
        for end in ["\n", "\r\n", "\r", "\r\r\n"] {
            for mark in ["", "\u{feff}"] {
                let text = format!("{mark}{}", CLEAN.replace('\n', end));
                assert_eq!(lines(text.bytes()), clean);
                assert_eq!(lines(text.encode_utf16().flat_map(u16::to_le_bytes)), clean);
                assert_eq!(lines(text.encode_utf16().flat_map(u16::to_be_bytes)), clean);
            }
        }
        let marked = format!("\u{feff}{CLEAN}");
        assert_eq!(lines(marked.chars().flat_map(|c| u32::from(c).to_le_bytes())), clean);
        assert_eq!(lines(marked.chars().flat_map(|c| u32::from(c).to_be_bytes())), clean);
    }

    #[test]
    fn other_bytes_pass_through() {
        assert_eq!(lines(*b"a: \"\xe9\r\"\nb\0c"), [&b"a: \"\xe9\r\""[..], b"b"]);
    }

    #[test]
    fn devices_are_empty_and_large_files_are_refused() {
        assert_eq!(InitFile::read(Path::new("/dev/zero"), MAX_BYTES).unwrap().size(), 0);
        let file = tempfile::NamedTempFile::new().unwrap();
        file.as_file().set_len(MAX_BYTES as u64 + 1).unwrap();
        let error =
            |path| InitFile::read(path, MAX_BYTES).err().and_then(|error| error.raw_os_error());
        assert_eq!(error(file.path()), Some(libc::EFBIG));
        assert_eq!(error(Path::new("/")), Some(libc::EISDIR));
    }
}
