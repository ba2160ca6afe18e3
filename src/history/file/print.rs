//! Turns the pieces of a file into its text.

use super::decode::FileText;
use super::format::{FileFormat, write_line};
use super::merge::Piece;
use super::replace::Output;
use crate::history::History;
use crate::history::store::stamp_text;
use crate::sys::history::disk;
use std::cell::RefCell;
use std::io::{self, Write};
use std::ops::Range;

/// Pieces of a file, to be printed once or more.
pub struct Printout<'a> {
    pub pieces: Vec<Piece<'a>>,
    /// The indices of the entries that differed from their original lines, in order. Printing finds
    /// that out, so that a save makes just one pass over the C entries.
    pub edited: RefCell<Vec<usize>>,
}

impl<'a> Printout<'a> {
    pub fn new(pieces: Vec<Piece<'a>>) -> Self {
        Self { pieces, edited: RefCell::default() }
    }

    pub fn of_entries(indices: Range<usize>) -> Self {
        Self::new(Vec::from_iter((!indices.is_empty()).then_some(Piece::Ours(indices))))
    }
}

impl History {
    pub(super) fn print(
        &self,
        printout: &Printout,
        format: &FileFormat,
        output: &mut Output,
    ) -> io::Result<()> {
        let (store, stamped) = (&self.store, self.variables.write_timestamps.is_on());
        let stamp_of = |index| if stamped { store.timestamp(index) } else { b"" };
        // Among stamped entries, one with no stamp would be read as part of the one before it.
        let present =
            if self.comment() == 0 { Vec::new() } else { stamp_text(self.comment(), disk::now()) };
        let mut edited = Vec::new();
        printout.pieces.iter().try_for_each(|piece| match *piece {
            Piece::Ours(ref range) if !stamped && matches!(format, FileFormat::Gnu) => store
                .stretches(range.clone(), &mut edited)
                .try_for_each(|lines| write_line(output, lines)),
            Piece::Ours(ref range) => range.clone().try_for_each(|index| {
                format.write_entry(
                    output,
                    stamp_of(index),
                    store.line_noting_edit(index, &mut edited),
                )
            }),
            Piece::Restamped { index, stamp } => {
                format.write_entry(output, stamp, store.line_noting_edit(index, &mut edited))
            }
            Piece::Theirs { stamp, text } => {
                let stamp = if stamped { stamp.unwrap_or(&present) } else { b"" };
                format.write_entry(output, stamp, text)
            }
        })?;
        edited.sort_unstable();
        printout.edited.replace(edited);
        Ok(())
    }

    /// Writes a whole file: the header, and `text` from the offset `start` on.
    pub(super) fn reprint(
        &self,
        text: &FileText,
        start: usize,
        format: &FileFormat,
        output: &mut Output,
    ) -> io::Result<()> {
        let FileText { bytes, inner_breaks, .. } = text;
        if format.header().is_empty() && inner_breaks.is_empty() {
            return output.write_all(&bytes[start..]);
        }
        let mut result = output.write_all(format.header());
        self.framing_of(bytes, inner_breaks).scan_from(bytes, start, |record| {
            if result.is_ok() {
                let stamp = &bytes[record.stamp.unwrap_or_default()];
                result = format.write_entry(output, stamp, &bytes[record.text]);
            }
        });
        result
    }
}
