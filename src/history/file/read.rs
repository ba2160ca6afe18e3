//! Adds a file's entries to the list.

use super::decode::FileText;
use super::parse::{Framing, LineRange};
use super::snapshot::LineOwner;
use super::target::{self, os_error};
use super::tracked::{Bookmark, NewlyRead, TrackedFile};
use crate::history::{History, c_count};
use std::io::{self, ErrorKind};
use std::ops::Range;
use std::path::Path;

impl History {
    /// Adds the entries in `range` of a file.
    pub fn read_file(&mut self, path: &Path, range: LineRange) -> io::Result<()> {
        self.variables.lines_read.set(0);
        let (bytes, version) = target::open_to_read(path)
            .and_then(|file| target::read_all(&file))
            .map_err(|error| self.note_failed_read(path, error))?;
        self.forget_hidden();
        let (tracked, old_len, first) = (self.track(path), self.len(), self.store.next_serial());
        let (bookmark, is_empty) = (Some(Bookmark::of_bytes(&bytes, version)), bytes.is_empty());
        let text = FileText::decode(bytes, self.conventions);
        if range == LineRange::ALL {
            self.add_all(text);
            self.files[tracked].note_loaded(first..self.store.next_serial());
        } else {
            let framing = self.adopt_framing(&text.bytes, &text.inner_breaks);
            let span = self.add_part(&text.bytes, framing, range);
            let read = NewlyRead { serials: first..self.store.next_serial(), span };
            let (limit, file) = (self.limit(), &mut self.files[tracked]);
            // What the host skips at its first look, it does not want. Later lines are news to it.
            let was_seen = !file.is_cleared && (file.bookmark.is_some() || file.is_shared);
            let newcomers = if was_seen { LineOwner::Others } else { LineOwner::Nobody };
            file.catch_up(&self.store, (&text.bytes, framing), limit, newcomers, Some(read));
        }
        self.files[tracked].bookmark = bookmark;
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
        if is_empty { Err(os_error(libc::EINVAL)) } else { Ok(()) }
    }

    /// Adds the entries of a file's contents. Any bytes are fine.
    pub fn read_bytes(&mut self, bytes: Vec<u8>) {
        self.forget_hidden();
        let (old_len, first) = (self.len(), self.store.next_serial());
        self.add_all(FileText::decode(bytes, self.conventions));
        self.files.iter_mut().for_each(|file| file.note_added(first..self.store.next_serial()));
        self.finish_adding(old_len);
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

    fn add_all(&mut self, FileText { bytes, inner_breaks, .. }: FileText) {
        let framing = self.adopt_framing(&bytes, &inner_breaks);
        if self.store.len() > 0 {
            self.add_part(&bytes, framing, LineRange::ALL);
            return;
        }
        let lines = self.store.load(bytes, framing.mark, |text, loader| {
            framing.scan(text, LineRange::ALL, |record| {
                loader.add(record.text, record.stamp.map(|stamp| stamp.start))
            })
        });
        self.variables.lines_read.set(c_count(lines));
    }

    /// Returns where the entries lay in the text.
    fn add_part(&mut self, text: &[u8], framing: Framing, range: LineRange) -> Range<usize> {
        let mut span = text.len()..text.len();
        let lines = framing.scan(text, range, |record| {
            span = span.start.min(record.text.start)..record.text.end;
            let stamp = record.stamp.map(|stamp| &text[stamp]);
            self.store.push(&text[record.text], stamp, framing.mark);
        });
        self.variables.lines_read.set(c_count(lines));
        span
    }

    /// As `framing_of`, and tells the host if the file turns out to have multi-line entries.
    fn adopt_framing<'a>(&self, text: &[u8], inner_breaks: &'a [usize]) -> Framing<'a> {
        let framing = self.framing_of(text, inner_breaks);
        if framing.multiline && !self.variables.multiline_entries.is_on() {
            self.variables.multiline_entries.set(1);
        }
        framing
    }

    /// The index in `files` for `path`, which is added if need be.
    fn track(&mut self, path: &Path) -> usize {
        let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        let by_name = self.files.iter().position(|file| file.path == absolute);
        let by_target = || {
            let resolved = (!self.files.is_empty()).then(|| target::resolve(path).ok())??;
            self.find_tracked(&resolved)
        };
        by_name.or_else(by_target).unwrap_or_else(|| {
            self.files.push(TrackedFile::new(absolute, &self.store));
            self.files.len() - 1
        })
    }
}
