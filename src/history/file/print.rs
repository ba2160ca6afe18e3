//! Turns the pieces of a file into its text.

use super::merge::Piece;
use super::replace::Output;
use crate::history::History;
use crate::history::store::{Store, stamp_text};
use crate::sys::history::disk;
use std::io::{self, Write};
use std::ops::Range;

/// A [`Piece`], with our entries told apart by where their text is.
pub enum Part<'a> {
    /// Entries that are as they were loaded or added.
    Originals(Range<usize>),
    Edited(usize),
    Theirs {
        stamp: Option<&'a [u8]>,
        text: &'a [u8],
    },
}

/// This is the only pass that a save makes over the C entries' lines.
pub fn parts<'a>(pieces: &[Piece<'a>], store: &Store) -> Vec<Part<'a>> {
    let mut parts = Vec::new();
    for piece in pieces {
        match *piece {
            Piece::Ours(ref range) => {
                let mut start = range.start;
                for index in store.edited(range.clone()) {
                    parts.extend((start < index).then_some(Part::Originals(start..index)));
                    parts.push(Part::Edited(index));
                    start = index + 1;
                }
                parts.extend((start < range.end).then_some(Part::Originals(start..range.end)));
            }
            Piece::Theirs { stamp, text } => parts.push(Part::Theirs { stamp, text }),
        }
    }
    parts
}

fn print_entry(output: &mut Output, stamp: &[u8], line: &[u8]) -> io::Result<()> {
    if !stamp.is_empty() {
        output.write_all(stamp)?;
        output.write_all(b"\n")?;
    }
    output.write_all(line)?;
    output.write_all(b"\n")
}

impl History {
    pub(super) fn print(&self, parts: &[Part], output: &mut Output) -> io::Result<()> {
        let (store, stamped) = (&self.store, self.variables.write_timestamps.is_on());
        let stamp_of = |index| if stamped { store.timestamp(index) } else { b"" };
        // Among stamped entries, one with no stamp would be read as part of the one before it.
        let present =
            if self.comment() == 0 { Vec::new() } else { stamp_text(self.comment(), disk::now()) };
        parts.iter().try_for_each(|part| match *part {
            Part::Originals(ref range) if stamped => range.clone().try_for_each(|index| {
                print_entry(output, stamp_of(index), store.original_line(index))
            }),
            Part::Originals(ref range) => store
                .original_stretches(range.clone())
                .try_for_each(|lines| print_entry(output, b"", lines)),
            Part::Edited(index) => print_entry(output, stamp_of(index), store.line(index)),
            Part::Theirs { stamp, text } => {
                print_entry(output, if stamped { stamp.unwrap_or(&present) } else { b"" }, text)
            }
        })
    }
}
