//! A journal's numbered files. Records go to the last, and the first are deleted to make room.

use super::place::{Journal, check_size_limit, names_in, private};
use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::ops::Range;
use std::os::unix::fs::FileExt;
use std::path::{Path, PathBuf};

/// A segment of this size gets no more records.
pub(super) const FULL: u64 = 1 << 20;
const SUFFIX: &str = ".jsonl";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    pub segment: u64,
    pub offset: u64,
}

impl Journal {
    pub(super) fn segment_path(&self, segment: u64) -> PathBuf {
        self.folder.join(format!("{segment:08}{SUFFIX}"))
    }

    /// Oldest first.
    pub(super) fn segments(&self) -> Vec<u64> {
        let number = |name: String| name.strip_suffix(SUFFIX)?.parse().ok();
        let mut numbers: Vec<_> = names_in(&self.folder).filter_map(number).collect();
        numbers.sort_unstable();
        numbers.dedup();
        numbers
    }

    pub(super) fn segment_len(&self, segment: u64) -> u64 {
        fs::metadata(self.segment_path(segment)).map_or(0, |found| found.len())
    }

    /// Whether a record has been added since the journal ended at `end`, or it has been wiped.
    pub fn has_grown_past(&self, end: Position) -> bool {
        let is_closed = end.segment == 0 || end.offset >= FULL;
        end.segment > 0 && self.segment_len(end.segment) != end.offset
            || is_closed && self.segment_len(end.segment.saturating_add(1)) > 0
    }

    /// Deletes the oldest segments, so that one more fits in `limit` bytes.
    pub(super) fn make_room(&self, limit: u64) {
        let mut total = FULL;
        for (newer, segment) in self.segments().into_iter().rev().enumerate() {
            total += self.segment_len(segment);
            // Another process may be about to write to either of the last two.
            if total > limit && newer >= 2 {
                let _ = fs::remove_file(self.segment_path(segment));
            }
        }
    }
}

/// A file of lines, opened to add one.
pub(super) struct Appender {
    file: File,
    pub len: u64,
}

pub(super) enum IfMissing {
    Create,
    Fail,
}

impl Appender {
    pub fn open(path: &Path, if_missing: IfMissing) -> io::Result<Self> {
        let creates = matches!(if_missing, IfMissing::Create);
        let file = private().read(true).append(true).create(creates).open(path)?;
        let metadata = file.metadata()?;
        match metadata.is_file() {
            true => Ok(Self { file, len: metadata.len() }),
            false => Err(io::Error::from_raw_os_error(libc::EINVAL)),
        }
    }

    /// Adds `line`, which ends in a newline, in one write. Gives its offset.
    pub fn append(mut self, path: &Path, line: &[u8]) -> io::Result<u64> {
        let is_torn = !matches!(byte_before(&self.file, self.len), None | Some(b'\n' | b' '));
        let bytes = [if is_torn { &b"\n"[..] } else { b"" }, line].concat();
        check_size_limit(self.len + bytes.len() as u64)?;
        let written = loop {
            match self.file.write(&bytes) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                outcome => break outcome? as u64,
            }
        };
        let end = self.file.stream_position()?;
        if written < bytes.len() as u64 {
            let part = vec![b' '; written as usize];
            private().write(true).open(path)?.write_all_at(&part, end.saturating_sub(written))?;
            return Err(io::Error::from_raw_os_error(libc::ENOSPC));
        }
        Ok(end.saturating_sub(line.len() as u64))
    }
}

fn byte_before(file: &File, offset: u64) -> Option<u8> {
    let mut byte = [0];
    file.read_exact_at(&mut byte, offset.checked_sub(1)?).ok().map(|()| byte[0])
}

pub(super) fn open_to_blank(path: &Path) -> io::Result<File> {
    private().read(true).write(true).open(path)
}

/// Overwrites a record with blanks, which JSON ignores. One newline goes too, so that no line is
/// left without a record.
pub(super) fn blank(file: &File, mut span: Range<u64>) -> io::Result<()> {
    let mut after = [0; 4096];
    // The records that followed it may be blanks already, up to its newline.
    while let Ok(len @ 1..) = file.read_at(&mut after, span.end)
        && let blanks @ 1.. = after[..len].iter().take_while(|&&byte| byte == b' ').count()
    {
        span.end += blanks as u64;
    }
    if byte_before(file, span.end + 1) == Some(b'\n') {
        match byte_before(file, span.start) {
            Some(b'\n') => span.start -= 1,
            _ => span.end += 1,
        }
    }
    check_size_limit(span.end)?;
    file.write_all_at(&vec![b' '; (span.end - span.start) as usize], span.start)
}
