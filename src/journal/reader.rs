//! Reads a journal from its newest record back, a chunk at a time. Nothing stays open in between.

use super::place::{Journal, private};
use super::record::{Record, Unreadable, escaped_start};
use super::segments::{self, Position};
use super::writer::LONGEST_RECORD;
use memchr::{memchr, memmem, memrchr};
use std::fs::File;
use std::io;
use std::ops::Range;
use std::os::unix::fs::FileExt;
use std::rc::Rc;

/// Chunks grow from the first size to the last, since most readers stop early.
const FIRST_CHUNK: u64 = 32 << 10;
const LARGEST_CHUNK: u64 = 128 << 10;

/// Whole lines of a segment.
pub struct Chunk {
    pub start: Position,
    pub bytes: Vec<u8>,
}

/// A record or what should have been one, and where it lies in its chunk.
pub type Parsed<'a> = (Range<usize>, Result<Record<'a>, Unreadable>);

impl Chunk {
    /// Oldest first.
    pub fn all(&self) -> impl Iterator<Item = Parsed<'_>> {
        let ends = memchr::memchr_iter(b'\n', &self.bytes).chain([self.bytes.len()]);
        let lines = ends.scan(0, |start, end| Some(std::mem::replace(start, end + 1)..end));
        lines.flat_map(|line| self.found_in(line))
    }

    /// A line has one record, unless a crash or damage has taken the newline between two.
    fn found_in(&self, mut line: Range<usize>) -> impl Iterator<Item = Parsed<'_>> {
        std::iter::from_fn(move || {
            let text = self.bytes[line.clone()].trim_ascii_start();
            let start = line.end - text.len();
            let mut found = (start..line.end, (!text.is_empty()).then(|| Record::parse(text))?);
            if matches!(found.1, Err(Unreadable::Damaged))
                && let Some(len) = Record::next_start(text)
            {
                found = (start..start + len, Record::parse(&text[..len]));
            }
            // A crash may leave NULs, or other bytes, after a record that is whole.
            let piece = &self.bytes[found.0.clone()];
            if matches!(found.1, Err(Unreadable::Damaged))
                && let Some(last) = memrchr(b'}', piece)
                && let Ok(record) = Record::parse(&piece[..=last])
            {
                found = (start..start + last + 1, Ok(record));
            }
            line.start = found.0.end;
            Some(found)
        })
    }

    /// Oldest first.
    pub fn records(&self) -> impl Iterator<Item = Record<'_>> {
        self.all().filter_map(|(_, record)| record.ok())
    }

    /// The lines that have one of these offsets, which are in order.
    fn lines_around(
        &self,
        offsets: impl Iterator<Item = usize>,
    ) -> impl Iterator<Item = Range<usize>> {
        let mut end = 0;
        offsets.filter_map(move |at| {
            let before = self.bytes.get(end..at)?;
            let start = end + memrchr(b'\n', before).map_or(0, |newline| newline + 1);
            end = memchr(b'\n', &self.bytes[at..]).map_or(self.bytes.len(), |len| at + len);
            Some(start..end)
        })
    }

    /// What is in the lines in which `text` is spelled. Only those are parsed.
    pub fn mentioning(&self, text: &[u8]) -> Vec<Parsed<'_>> {
        let spelled = escaped_start(text);
        let lines = self.lines_around(memmem::find_iter(&self.bytes, &spelled));
        lines.flat_map(|line| self.found_in(line)).collect()
    }

    pub fn may_have_folder(&self, folder: &[u8]) -> bool {
        let end: &[u8] = if str::from_utf8(folder).is_ok() { b"\"" } else { b"" };
        memmem::find(&self.bytes, &[b"\"", &escaped_start(folder)[..], end].concat()).is_some()
    }

    /// The records whose text starts with `prefix`, newest first. Each is parsed when it is asked for.
    pub fn starting_with<'a>(&'a self, prefix: &'a [u8]) -> impl Iterator<Item = Record<'a>> {
        let opening = [b"\"text\":\"", &escaped_start(prefix)[..]].concat();
        // Other tools write a blank after the colon.
        let is_compact = memmem::find(&self.bytes, b"\"text\": ").is_none();
        let opening = if is_compact { &opening[..] } else { &opening[b"\"text\":".len()..] };
        let lines: Vec<_> = self.lines_around(memmem::find_iter(&self.bytes, opening)).collect();
        let found = lines
            .into_iter()
            .rev()
            .flat_map(|line| self.found_in(line).collect::<Vec<_>>().into_iter().rev());
        found
            .filter_map(|(_, record)| record.ok())
            .filter(move |record| record.text.starts_with(prefix))
    }

    pub fn position_of(&self, span: &Range<usize>) -> Position {
        Position { offset: self.start.offset + span.start as u64, ..self.start }
    }
}

/// Gives the chunks, newest first. A segment that has gone, or cannot be read, is passed over.
#[derive(Clone)]
pub struct Reader {
    journal: Rc<Journal>,
    /// Oldest first, and how many have more to give.
    segments: Rc<[u64]>,
    segments_left: usize,
    /// Where the unread part of the last of them ends, once it has been opened.
    unread: Option<u64>,
    chunk_len: u64,
    /// Why a segment could not be read.
    error: Option<i32>,
}

impl Journal {
    pub fn read(&self) -> Reader {
        let (journal, segments) = (Rc::new(self.clone()), Rc::<[u64]>::from(self.segments()));
        let segments_left = segments.len();
        Reader {
            journal,
            segments,
            segments_left,
            unread: None,
            chunk_len: FIRST_CHUNK,
            error: None,
        }
    }

    /// Blanks the spans that `choose` gives, in order, for each chunk from `oldest` on.
    pub fn erase(
        &self,
        oldest: Position,
        mut choose: impl FnMut(&Chunk) -> Vec<Range<usize>>,
    ) -> io::Result<()> {
        let mut reader = self.read();
        let mut failure = None;
        for chunk in &mut reader {
            failure = failure.or(self.blank(&chunk, choose(&chunk)).err());
            if chunk.start <= oldest {
                break;
            }
        }
        let failure = failure.or(reader.outcome().err());
        failure.filter(|error| error.kind() != io::ErrorKind::NotFound).map_or(Ok(()), Err)
    }

    fn blank(&self, chunk: &Chunk, spans: Vec<Range<usize>>) -> io::Result<()> {
        if spans.is_empty() {
            return Ok(());
        }
        let file = segments::open_to_blank(&self.segment_path(chunk.start.segment))?;
        // A last line with no newline may be a record that is being written just now.
        let is_whole = |span: &Range<usize>| span.end < chunk.bytes.len();
        let len = file.metadata()?.len();
        for span in spans {
            let start = chunk.position_of(&span).offset;
            let end = start + span.len() as u64;
            if is_whole(&span) || end == len {
                segments::blank(&file, start..end)?;
            }
        }
        file.sync_data()
    }
}

impl Reader {
    pub fn is_finished(&self) -> bool {
        self.segments_left == 0
    }

    /// Whether it has got further back than `other`, of which it is a clone.
    pub fn is_past(&self, other: &Self) -> bool {
        let left = |reader: &Self| (reader.segments_left, reader.unread.unwrap_or(u64::MAX));
        left(self) < left(other)
    }

    /// Fails if a segment could not be read.
    pub fn outcome(&self) -> io::Result<()> {
        self.error.map_or(Ok(()), |code| Err(io::Error::from_raw_os_error(code)))
    }

    /// Where the journal ends now, unless it has got a new segment.
    pub fn end(&self) -> Position {
        let at_end = |&segment| Position { segment, offset: self.journal.segment_len(segment) };
        self.segments.last().map(at_end).unwrap_or_default()
    }

    fn read_chunk(&mut self, segment: u64) -> io::Result<Chunk> {
        let file = private().read(true).open(self.journal.segment_path(segment))?;
        let end = self.unread.map_or_else(|| file.metadata().map(|found| found.len()), Ok)?;
        let (offset, bytes) = whole_lines(&file, end, self.chunk_len)?;
        self.chunk_len = LARGEST_CHUNK.min(2 * self.chunk_len);
        Ok(Chunk { start: Position { segment, offset }, bytes })
    }
}

/// About `len` bytes that end at `end` and start a line, and their offset.
fn whole_lines(file: &File, end: u64, mut len: u64) -> io::Result<(u64, Vec<u8>)> {
    loop {
        let start = end.saturating_sub(len);
        let mut bytes = vec![0; (end - start) as usize];
        file.read_exact_at(&mut bytes, start)?;
        // So long a line is damage, or a run of blanks, and may be cut anywhere.
        if start == 0 || len > 2 * LONGEST_RECORD as u64 {
            return Ok((start, bytes));
        }
        if let Some(newline) = memchr(b'\n', &bytes[..bytes.len() - 1]) {
            bytes.drain(..=newline);
            return Ok((start + newline as u64 + 1, bytes));
        }
        len *= 4;
    }
}

impl Iterator for Reader {
    type Item = Chunk;

    fn next(&mut self) -> Option<Chunk> {
        loop {
            let outcome = self.read_chunk(self.segments[self.segments_left.checked_sub(1)?]);
            self.unread =
                outcome.as_ref().ok().map(|chunk| chunk.start.offset).filter(|&at| at > 0);
            if self.unread.is_none() {
                self.segments_left -= 1;
            }
            match outcome {
                Ok(chunk) => return Some(chunk),
                Err(error) if error.kind() == io::ErrorKind::NotFound => {}
                Err(error) => self.error = error.raw_os_error().or(Some(libc::EIO)),
            }
        }
    }
}
