//! The formats of history files, and the choice among them.

use super::decode::FileText;
use super::escapes::{self, Spellings};
use super::replace::Output;
use crate::text::Encoding;
use std::io::{self, Write};

/// What the program does with its history when it runs without Oxline. The default is what GNU
/// readline does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Conventions {
    /// It was built for libedit, which reads nothing from a file in another format.
    pub is_libedit: bool,
    /// A CRLF in its file is a newline inside an entry, as Python 3.13 writes it.
    pub has_crlf_in_entries: bool,
}

pub enum FileFormat {
    /// Entries as they are, with a newline after each.
    Gnu,
    /// The same, with CRLF for each newline inside an entry.
    Python,
    /// A header, and then a line with escapes for each entry.
    Libedit(Encoding),
    /// A libedit file that a program on GNU readline saves to. That program shows escapes as they
    /// stand, so new entries get as few as libedit needs, and old ones keep their spelling.
    SharedWithLibedit(Spellings),
}

impl FileFormat {
    /// The format in which to save over `found`, which is `None` if the file's text is of no
    /// account.
    pub fn choose(conventions: Conventions, found: Option<&FileText>) -> Self {
        let libedit_spellings = found.and_then(|text| text.libedit_spellings.as_ref());
        // Only Python's own REPL writes these, whichever library its `readline` module uses.
        let is_pythons =
            libedit_spellings.is_none() && found.is_some_and(|text| !text.inner_breaks.is_empty());
        match libedit_spellings {
            _ if is_pythons => Self::Python,
            _ if conventions.is_libedit => Self::Libedit(Encoding::of_locale()),
            Some(spellings) => Self::SharedWithLibedit(spellings.clone()),
            None if conventions.has_crlf_in_entries => Self::Python,
            None => Self::Gnu,
        }
    }

    /// What a file starts with.
    pub fn header(&self) -> &'static [u8] {
        match self {
            Self::Gnu | Self::Python => b"",
            Self::Libedit(_) | Self::SharedWithLibedit(_) => escapes::HEADER,
        }
    }

    /// Writes an entry, after its timestamp unless that is empty.
    #[inline]
    pub fn write_entry(&self, output: &mut Output, stamp: &[u8], entry: &[u8]) -> io::Result<()> {
        // libedit would take a timestamp for an entry.
        if !stamp.is_empty() && !matches!(self, Self::Libedit(_)) {
            write_line(output, stamp)?;
        }
        match self {
            Self::Gnu => output.write_all(entry),
            Self::Python => write_with_crlf(output, entry),
            Self::Libedit(encoding) => escapes::write_as_libedit(output, entry, *encoding),
            Self::SharedWithLibedit(spellings) => match spellings.get(entry) {
                Some(spelling) => output.write_all(spelling),
                None => escapes::write_sparingly(output, entry),
            },
        }?;
        output.write_all(b"\n")
    }
}

#[inline]
pub fn write_line(output: &mut Output, line: &[u8]) -> io::Result<()> {
    output.write_all(line)?;
    output.write_all(b"\n")
}

fn write_with_crlf(output: &mut Output, mut entry: &[u8]) -> io::Result<()> {
    // A CR at the end would join the next entry to this one.
    while let [rest @ .., b'\r'] = entry {
        entry = rest;
    }
    while let Some(end) = memchr::memchr(b'\n', entry) {
        output.write_all(&entry[..end])?;
        output.write_all(b"\r\n")?;
        entry = &entry[end + 1..];
    }
    output.write_all(entry)
}
