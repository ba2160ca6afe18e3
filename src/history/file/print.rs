//! Turns the pieces of a file into its text.

use super::decode::FileText;
use super::format::FileFormat;
use super::merge::Piece;
use super::replace::Output;
use crate::history::History;
use crate::history::store::{Store, stamp_text};
use crate::sys::history::disk;
use std::io::{self, Write};
use std::ops::Range;

/// A [`Piece`], with our entries told apart by where their text is.
pub enum PrintedPart<'a> {
    /// Entries that are as they were loaded or added.
    Originals(Range<usize>),
    /// An entry that was edited, or that is saved with another timestamp than its own.
    Changed {
        index: usize,
        stamp: Option<&'a [u8]>,
    },
    Theirs {
        stamp: Option<&'a [u8]>,
        text: &'a [u8],
    },
}

/// This is the only pass that a save makes over the C entries' lines.
pub fn parts<'a>(pieces: &[Piece<'a>], store: &Store) -> Vec<PrintedPart<'a>> {
    let mut parts = Vec::new();
    for piece in pieces {
        match *piece {
            Piece::Ours(ref range) => {
                let mut start = range.start;
                for index in store.edited(range.clone()) {
                    parts.extend((start < index).then_some(PrintedPart::Originals(start..index)));
                    parts.push(PrintedPart::Changed { index, stamp: None });
                    start = index + 1;
                }
                parts.extend(
                    (start < range.end).then_some(PrintedPart::Originals(start..range.end)),
                );
            }
            Piece::Restamped { index, stamp } => {
                parts.push(PrintedPart::Changed { index, stamp: Some(stamp) })
            }
            Piece::Theirs { stamp, text } => parts.push(PrintedPart::Theirs { stamp, text }),
        }
    }
    parts
}

impl History {
    pub(super) fn print(
        &self,
        parts: &[PrintedPart],
        format: &FileFormat,
        output: &mut Output,
    ) -> io::Result<()> {
        let (store, stamped) = (&self.store, self.variables.write_timestamps.is_on());
        let stamp_of = |index| if stamped { store.timestamp(index) } else { b"" };
        // Among stamped entries, one with no stamp would be read as part of the one before it.
        let present =
            if self.comment() == 0 { Vec::new() } else { stamp_text(self.comment(), disk::now()) };
        parts.iter().try_for_each(|part| match *part {
            PrintedPart::Originals(ref range) if !stamped && matches!(format, FileFormat::Gnu) => {
                store
                    .unedited_stretches(range.clone())
                    .try_for_each(|lines| format.write_entry(output, b"", lines))
            }
            PrintedPart::Originals(ref range) => range.clone().try_for_each(|index| {
                format.write_entry(output, stamp_of(index), store.line(index))
            }),
            PrintedPart::Changed { index, stamp } => {
                format.write_entry(output, stamp.unwrap_or(stamp_of(index)), store.line(index))
            }
            PrintedPart::Theirs { stamp, text } => {
                let stamp = if stamped { stamp.unwrap_or(&present) } else { b"" };
                format.write_entry(output, stamp, text)
            }
        })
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
