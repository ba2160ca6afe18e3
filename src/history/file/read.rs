//! Adds a file's entries to the list.

use super::checkpoint::{Checkpoint, Reading};
use super::decode::FileText;
use super::parse::{Framing, LineRange};
use super::snapshot::LineOwner;
use super::target::{self, os_error};
use super::tracked::{Bookmark, NewlyRead, TrackedFile};
use crate::history::store::LARGEST_ARENA;
use crate::history::{History, c_count};
use std::io::{self, ErrorKind};
use std::ops::Range;
use std::path::{Path, PathBuf};

impl History {
    /// Adds the entries in `range` of a file.
    pub fn read_file(&mut self, path: &Path, range: LineRange) -> io::Result<()> {
        self.variables.lines_read.set(0);
        let Reading { excerpt, lines_before, bookmark, end } =
            self.read_for(path, range).map_err(|error| self.note_failed_read(path, error))?;
        self.forget_hidden();
        let (tracked, old_len, first) = (self.track(path), self.len(), self.store.next_serial());
        let lines = if range == LineRange::ALL {
            let lines = self.add_all(excerpt.text);
            self.files[tracked].note_loaded(first..self.store.next_serial());
            lines
        } else {
            self.adopt_framing(excerpt.framing());
            let (lines, span) =
                self.add_part(excerpt.bytes(), excerpt.framing(), range.after(lines_before));
            let read = NewlyRead { serials: first..self.store.next_serial(), span };
            let (limit, file) = (self.limit(), &mut self.files[tracked]);
            // What the host skips at its first look, it does not want. Later lines are news to it.
            let was_seen = !file.is_cleared && (file.bookmark.is_some() || file.is_shared);
            let newcomers = if was_seen { LineOwner::Others } else { LineOwner::Nobody };
            file.catch_up(&self.store, &excerpt, limit, newcomers, Some(read));
            lines_before + lines
        };
        self.variables.lines_read.set(c_count(lines));
        let file = &mut self.files[tracked];
        let items = file.snapshot.len(&self.store);
        file.snapshot.checkpoint =
            end.filter(|_| lines < range.to).map(|end| Checkpoint { end, lines, items });
        file.bookmark = Some(bookmark);
        let others = self.files.iter_mut().enumerate().filter(|&(index, _)| index != tracked);
        others.for_each(|(_, file)| file.note_added(first..self.store.next_serial()));
        let base = self.base();
        self.finish_adding(old_len);
        if !self.is_libedit() {
            return Ok(());
        }
        // libedit does not count the lines that it had no room for, and finds no header in an
        // empty file.
        self.variables.base.set(base);
        self.rewind();
        if bookmark.version.len == 0 { Err(os_error(libc::EINVAL)) } else { Ok(()) }
    }

    /// Adds the entries of a file's contents. Any bytes are fine.
    pub fn read_bytes(&mut self, bytes: Vec<u8>) {
        self.forget_hidden();
        let (old_len, first) = (self.len(), self.store.next_serial());
        let lines = self.add_all(FileText::decode(bytes, self.conventions));
        self.variables.lines_read.set(c_count(lines));
        self.files.iter_mut().for_each(|file| file.note_added(first..self.store.next_serial()));
        self.finish_adding(old_len);
    }

    /// Reads as much of a file as `range` needs.
    fn read_for(&self, path: &Path, range: LineRange) -> io::Result<Reading> {
        let file = target::open_to_read(path)?;
        if let Some(tracked) = self.find_read(path)
            && let Some(growth) = self.read_from_checkpoint(tracked, &file, range)
        {
            return Ok(growth);
        }
        let (bytes, version) = target::read_all(&file)?;
        let bookmark = Bookmark::of_bytes(&bytes, version);
        let end = self.clean_end(&bytes, &bytes, bookmark);
        let excerpt = self.whole_excerpt(FileText::decode(bytes, self.conventions));
        Ok(Reading { excerpt, lines_before: 0, bookmark, end })
    }

    /// Gives the error to report.
    fn note_failed_read(&mut self, path: &Path, error: io::Error) -> io::Error {
        // Several processes that get nothing from the file must still keep each other's lines.
        if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::PermissionDenied) {
            let tracked = self.track(path);
            self.files[tracked].note_loaded(0..0);
            self.files[tracked].bookmark = None;
        }
        if self.conventions.is_libedit && path.is_dir() { os_error(libc::EISDIR) } else { error }
    }

    /// Returns how many lines the text has.
    fn add_all(&mut self, FileText { bytes, inner_breaks, .. }: FileText) -> usize {
        let framing = self.framing_of(&bytes, &inner_breaks);
        self.adopt_framing(framing);
        if self.store.len() > 0 || bytes.len() > LARGEST_ARENA {
            return self.add_part(&bytes, framing, LineRange::ALL).0;
        }
        self.store.load(bytes, framing.mark, |text, loader| {
            loader.has_single_lines = !framing.multiline && inner_breaks.is_empty();
            framing.scan(text, LineRange::ALL, |record| {
                loader.add(record.text, record.stamp.map(|stamp| stamp.start))
            })
        })
    }

    /// Returns the line that reading stopped at, and where the entries lay in the text.
    fn add_part(
        &mut self,
        text: &[u8],
        framing: Framing,
        range: LineRange,
    ) -> (usize, Range<usize>) {
        let mut span = text.len()..text.len();
        let lines = framing.scan(text, range, |record| {
            span = span.start.min(record.text.start)..record.text.end;
            let stamp = record.stamp.map(|stamp| &text[stamp]);
            self.store.push(&text[record.text], stamp, framing.mark);
        });
        (lines, span)
    }

    /// Tells the host if a file turns out to have multi-line entries.
    fn adopt_framing(&self, framing: Framing) {
        if framing.multiline && !self.variables.multiline_entries.is_on() {
            self.variables.multiline_entries.turn_on();
        }
    }

    /// The index in `files` for `path`, which is added if need be.
    fn track(&mut self, path: &Path) -> usize {
        self.find_read(path).unwrap_or_else(|| {
            self.files.push(TrackedFile::new(absolute(path), &self.store));
            self.files.len() - 1
        })
    }

    /// The index in `files` for `path`, by that name or any other.
    fn find_read(&self, path: &Path) -> Option<usize> {
        if self.files.is_empty() {
            return None;
        }
        let absolute = absolute(path);
        let by_name = self.files.iter().position(|file| file.path == absolute);
        by_name.or_else(|| self.find_tracked(&target::resolve(path).ok()?))
    }
}

fn absolute(path: &Path) -> PathBuf {
    std::path::absolute(path).unwrap_or_else(|_| path.to_owned())
}
