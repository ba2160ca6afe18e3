//! The part of a file that has to be looked at: all of it, or what follows a start that we know.

use super::compare::has_only_grown;
use super::decode::{self, FileText};
use super::format::FileFormat;
use super::parse::Framing;
use super::print::Printout;
use super::replace::{self, Contents};
use super::target::{self, HEAD};
use crate::history::History;
use std::fs::File;
use std::io::{self, ErrorKind, Write};
use std::os::unix::fs::FileExt;

pub struct Excerpt {
    pub text: FileText,
    /// As the start of the file shows it, and without the text's inner breaks.
    framing: Framing<'static>,
    /// How many items of the snapshot the file has before this text.
    pub items_before: usize,
}

impl Excerpt {
    pub fn new(text: FileText, framing: Framing<'static>, items_before: usize) -> Self {
        Self { text, framing, items_before }
    }

    #[inline]
    pub fn bytes(&self) -> &[u8] {
        &self.text.bytes
    }

    pub fn framing(&self) -> Framing<'_> {
        Framing { inner_breaks: &self.text.inner_breaks, ..self.framing }
    }
}

/// Takes only the bytes that a file has, a cache's worth at a time.
struct Matcher<'a> {
    file: &'a File,
    matched: u64,
    buffer: Vec<u8>,
}

impl Write for Matcher<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        const CHUNK: usize = 128 << 10;
        let bytes = &bytes[..bytes.len().min(CHUNK)];
        self.buffer.resize(bytes.len(), 0);
        self.file.read_exact_at(&mut self.buffer, self.matched)?;
        if self.buffer != bytes {
            return Err(ErrorKind::InvalidData.into());
        }
        self.matched += bytes.len() as u64;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl History {
    pub(super) fn whole_excerpt(&self, text: FileText) -> Excerpt {
        let framing = self.framing_of(&text.bytes, &[]);
        Excerpt::new(text, framing, 0)
    }

    /// The end of a file that has only grown, and whose start is, byte for byte, what we would
    /// write there in the program's own format. That start is never held in memory.
    pub(super) fn excerpt_after_own_entries(&self, tracked: usize, file: &File) -> Option<Excerpt> {
        let snapshot = &self.files[tracked].snapshot;
        let entries = snapshot.leading_entries(&self.store);
        // The last stays in the excerpt, since what follows it may be more of its lines.
        let skipped = entries.start..entries.end.min(self.len()).checked_sub(1)?;
        let head = target::read_part(file, HEAD).ok()?;
        if skipped.is_empty() {
            return None;
        }
        let format = FileFormat::choose(self.conventions, None);
        let contents: Contents = &|output| {
            output.write_all(format.header())?;
            self.print(&Printout::of_entries(skipped.clone()), &format, output)
        };
        let mut matcher = Matcher { file, matched: 0, buffer: Vec::new() };
        replace::pour(contents, &mut matcher).ok()?;
        let (mut rest, _) = target::read_from(file, matcher.matched).ok()?;
        rest.splice(..0, format.header().iter().copied());
        if format.header().is_empty() && decode::looks_encoded(&rest) {
            return None;
        }
        let text = FileText::decode(rest, self.conventions);
        let excerpt = Excerpt::new(text, self.framing_of(&head, &[]), skipped.len());
        has_only_grown(snapshot, &self.store, &excerpt).then_some(excerpt)
    }
}
