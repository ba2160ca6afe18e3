//! Reading, writing, appending to and truncating history files.

mod align;
mod decode;
mod merge;
mod parse;
mod print;
mod replace;
mod target;
#[cfg(test)]
mod tests;

pub(super) use merge::Origin;
pub use parse::LineRange;
pub use target::LARGEST_FILE;

use super::store::Serial;
use super::{Control, History, c_count};
use decode::Text;
use merge::Piece;
use parse::Format;
use replace::{Contents, Outcome};
use std::fs::OpenOptions;
use std::io::{self, ErrorKind, Write};
use std::ops::Range;
use std::os::unix::fs::{FileExt, OpenOptionsExt};
use std::path::Path;
use target::{Claim, Version, os_error};

/// How often a save starts again because a writer with no lock got in first.
const RETRIES: usize = 5;
/// A smaller file is compared by content even if it looks unchanged: file times are coarse.
const WORTH_TRUSTING: u64 = 1 << 20;
/// How much of a file's start shows its format.
const HEAD: usize = 4096;

impl History {
    /// Adds the entries in `range` of a file.
    pub fn read_file(&mut self, path: &Path, range: LineRange) -> io::Result<()> {
        self.variables.lines_read.set(0);
        let (bytes, version) =
            match target::open(path, false).and_then(|file| target::read_all(&file)) {
                Ok(read) => read,
                Err(error) => {
                    // Several processes that find no file must still keep each other's lines.
                    if error.kind() == ErrorKind::NotFound {
                        let origin = self.origin_for(path);
                        self.origins[origin].loaded(self.store.next_serial(), &self.store);
                    }
                    return Err(error);
                }
            };
        self.forget_hidden();
        let (origin, old_len, first) =
            (self.origin_for(path), self.len(), self.store.next_serial());
        let text = Text::decode(bytes);
        if range == LineRange::ALL {
            self.add_text(text);
            self.origins[origin].loaded(first, &self.store);
        } else {
            self.add_part(&text.into_plain(), range, origin, first);
        }
        self.origins[origin].version = Some(version);
        self.finish_adding(old_len);
        Ok(())
    }

    /// Adds the entries of a file's contents. Any bytes are fine.
    pub fn read_bytes(&mut self, bytes: Vec<u8>) {
        self.forget_hidden();
        let old_len = self.len();
        self.add_text(Text::decode(bytes));
        self.finish_adding(old_len);
    }

    fn add_text(&mut self, Text { bytes, is_escaped }: Text) {
        let format = self.adopt_format(&bytes);
        let lines = if self.store.len() == 0 && !is_escaped {
            self.store.load(bytes, format.mark, |text, loader| {
                format.scan(text, LineRange::ALL, |record| {
                    loader.add(record.text, record.stamp.map(|stamp| stamp.start))
                })
            })
        } else {
            format.scan(&bytes, LineRange::ALL, |record| {
                let (line, stamp) = (&bytes[record.text], record.stamp.map(|stamp| &bytes[stamp]));
                let unescaped = is_escaped.then(|| decode::unescape(line));
                self.store.push(unescaped.as_deref().unwrap_or(line), stamp, format.mark);
            })
        };
        self.variables.lines_read.set(c_count(lines));
    }

    fn add_part(&mut self, text: &[u8], range: LineRange, origin: usize, first: Serial) {
        let format = self.adopt_format(text);
        let mut start = text.len();
        let lines = format.scan(text, range, |record| {
            start = start.min(record.text.start);
            self.store.push(
                &text[record.text],
                record.stamp.map(|stamp| &text[stamp]),
                format.mark,
            );
        });
        self.variables.lines_read.set(c_count(lines));
        self.origins[origin].loaded_part(text, format, start, first, &self.store);
    }

    fn format_of(&self, text: &[u8]) -> Format {
        let variables = self.variables;
        Format::detect(
            text,
            self.comment(),
            variables.write_timestamps.is_on(),
            variables.multiline_entries.is_on(),
        )
    }

    /// As `format_of`, and tells the host if the file turns out to have multi-line entries.
    fn adopt_format(&self, text: &[u8]) -> Format {
        let format = self.format_of(text);
        if format.multiline && !self.variables.multiline_entries.is_on() {
            self.variables.multiline_entries.set(1);
        }
        format
    }

    fn find_origin(&self, resolved: &Path) -> Option<usize> {
        self.origins
            .iter()
            .position(|origin| target::resolve(&origin.path).is_ok_and(|path| path == resolved))
    }

    fn origin_for(&mut self, path: &Path) -> usize {
        let known = if self.origins.is_empty() { None } else { target::resolve(path).ok() };
        known.and_then(|resolved| self.find_origin(&resolved)).unwrap_or_else(|| {
            self.origins
                .push(Origin::new(std::path::absolute(path).unwrap_or_else(|_| path.to_owned())));
            self.origins.len() - 1
        })
    }

    /// Saves the list, with whatever others have added to the file if we have read it.
    pub fn write_file(&mut self, path: &Path) -> io::Result<()> {
        self.forget_hidden();
        if target::is_special(path) {
            return self.write_special(path, 0..self.len());
        }
        let path = target::resolve(path)?;
        let origin = self.find_origin(&path);
        for retries_left in (0..=RETRIES).rev() {
            let claim = Claim::take(&path)?;
            let on_disk = self.text_to_merge(origin, claim.as_ref())?;
            let pieces = self.plan(origin, on_disk.as_deref());
            let parts = print::parts(&pieces, &self.store);
            let contents: Contents = &|output| self.print(&parts, output);
            if let Outcome::Saved(version) =
                replace::replace(&path, claim.as_ref(), contents, retries_left == 0)?
            {
                if let Some(origin) = origin {
                    self.origins[origin].written(&parts, &self.store);
                    self.origins[origin].version = Some(version);
                }
                self.variables.lines_written.set(c_count(pieces.iter().map(Piece::entries).sum()));
                break;
            }
        }
        Ok(())
    }

    /// The file's present text, unless it can have nothing to keep.
    fn text_to_merge(
        &self,
        origin: Option<usize>,
        claim: Option<&Claim>,
    ) -> io::Result<Option<Vec<u8>>> {
        let origin = origin
            .map(|origin| &self.origins[origin])
            .filter(|origin| self.merge && !origin.is_cleared);
        let Some((origin, claim)) = origin.zip(claim) else { return Ok(None) };
        let is_unchanged =
            |version: Version| version.len >= WORTH_TRUSTING && origin.version == Some(version);
        if is_unchanged(claim.version()) && !origin.has_others_lines() {
            return Ok(None);
        }
        plain_text(claim).map(Some)
    }

    fn plan<'a>(&mut self, origin: Option<usize>, on_disk: Option<&'a [u8]>) -> Vec<Piece<'a>> {
        let (len, limit) = (self.len(), self.limit());
        if let Some(origin) = origin {
            self.origins[origin].note_removals(&self.store, limit.is_some());
        }
        let Some((origin, text)) = origin.zip(on_disk) else {
            return (len > 0).then_some(Piece::Ours(0..len)).into_iter().collect();
        };
        let format = self.format_of(text);
        let mut pieces = self.origins[origin].merge(&self.store, text, format);
        merge::keep_last(&mut pieces, limit.map_or(usize::MAX, |limit| limit.max(len)));
        pieces
    }

    /// Adds the newest `count` entries to a file that exists.
    pub fn append_file(&mut self, path: &Path, count: usize) -> io::Result<()> {
        let mut newest = self.len().saturating_sub(count)..self.len();
        if target::is_special(path) {
            return self.write_special(path, newest);
        }
        let path = target::resolve(path)?;
        let claim = Claim::take(&path)?.ok_or(os_error(libc::ENOENT))?;
        let origin = self.find_origin(&path);
        // psql and gdb count their calls to `add_history`, the lines left out among them.
        if let Some(origin) = origin.filter(|_| self.control != Control::default()) {
            newest = self.origins[origin].unsaved_part(newest, &self.store);
        }
        let parts = print::parts(&[Piece::Ours(newest.clone())], &self.store);
        let (mut head, mut last) = ([0; HEAD], [b'\n']);
        let head_len = claim.file.read_at(&mut head, 0)?;
        claim.file.read_at(&mut last, claim.version().len.saturating_sub(1))?;
        if !newest.is_empty() && decode::needs_converting(&head[..head_len]) {
            let old = plain_text(&claim)?;
            replace::replace(
                &path,
                Some(&claim),
                &|output| output.write_all(&old).and_then(|()| self.print(&parts, output)),
                true,
            )?;
        } else {
            let mut bytes =
                if last == [b'\n'] || newest.is_empty() { Vec::new() } else { vec![b'\n'] };
            replace::pour(&|output| self.print(&parts, output), &mut bytes)?;
            replace::append(&path, &bytes)?;
        }
        if let Some(origin) = origin {
            self.origins[origin].appended(&parts, &self.store);
        }
        self.variables.lines_written.set(c_count(newest.len()));
        Ok(())
    }

    /// Leaves only the last `count` lines of a file.
    pub fn truncate_file(&self, path: &Path, count: usize) -> io::Result<()> {
        self.variables.lines_written.set(0);
        if target::is_special(path) {
            return Err(os_error(libc::EINVAL));
        }
        let path = target::resolve(path)?;
        for retries_left in (0..=RETRIES).rev() {
            let claim = Claim::take(&path)?.ok_or(os_error(libc::ENOENT))?;
            let text = plain_text(&claim)?;
            // GNU readline counts timestamps as lines unless the host has a comment character.
            let (start, kept) =
                Format { mark: self.comment(), ..self.format_of(&text) }.tail(&text, count);
            self.variables.lines_written.set(c_count(kept));
            if start == 0 || kept < count {
                break;
            }
            let contents: Contents = &|output| output.write_all(&text[start..]);
            if let Outcome::Saved(_) =
                replace::replace(&path, Some(&claim), contents, retries_left == 0)?
            {
                break;
            }
        }
        Ok(())
    }

    /// A device or a FIFO is only ever written to.
    fn write_special(&self, path: &Path, range: Range<usize>) -> io::Result<()> {
        let mut file = OpenOptions::new().write(true).custom_flags(libc::O_NOCTTY).open(path)?;
        self.variables.lines_written.set(c_count(range.len()));
        let parts = print::parts(&[Piece::Ours(range)], &self.store);
        replace::pour(&|output| self.print(&parts, output), &mut file)
    }
}

fn plain_text(claim: &Claim) -> io::Result<Vec<u8>> {
    Ok(Text::decode(target::read_all(&claim.file)?.0).into_plain())
}
