//! Adds one session's records to a journal.

use super::place::Journal;
use super::record::{Added, Record, now};
use super::segments::{self, Appender, FULL, IfMissing, Position};
use super::unsaved::Marker;
use siphasher::sip::SipHasher13;
use std::hash::{BuildHasher, RandomState};
use std::io;
use std::os::unix::ffi::OsStringExt;
use std::os::unix::fs::FileExt;

pub(super) const LONGEST_RECORD: usize = 16 << 20;

/// A record that this session has added.
#[derive(Clone, Copy)]
pub struct Written {
    at: Position,
    /// Of its line without the newline.
    len: usize,
    hash: u64,
}

pub struct Writer {
    journal: Journal,
    session: String,
    /// A child of `fork` is another session.
    process: u32,
    /// The segment that the last record went to.
    segment: Option<u64>,
    marker: Option<Marker>,
    /// Where the session's first record is.
    first: Option<Position>,
}

impl Writer {
    /// Touches no file.
    pub fn new(journal: Journal) -> Self {
        let process = std::process::id();
        let random = RandomState::new().hash_one((process, now().to_bits()));
        let session = format!("{:012x}", random >> 16);
        Self { journal, session, process, segment: None, marker: None, first: None }
    }

    /// Adds a record, which takes the place of `former`. The journal stays within `limit` bytes.
    pub fn add(
        &mut self,
        (text, added): (&[u8], Added),
        former: Option<Written>,
        limit: u64,
    ) -> io::Result<Written> {
        if self.process != std::process::id() {
            *self = Self::new(self.journal.clone());
        }
        let folder = std::env::current_dir().unwrap_or_default().into_os_string().into_vec();
        let (session, replaces) = (self.session.as_str().into(), former.is_some());
        let (time, folder, text) = (now(), folder.into(), text.into());
        let mut line = Record { time, session, folder, text, added, replaces }.to_line();
        if line.len() > LONGEST_RECORD {
            return Err(io::Error::other("an entry is too long"));
        }
        let (segment, appender) = self.last_segment(limit)?;
        let end = Position { segment, offset: appender.len };
        self.first.get_or_insert(end);
        // The journal may have been wiped, or a relative may have saved our entries.
        if !self.marker.as_ref().is_some_and(Marker::exists) {
            self.marker = Some(Marker::create(&self.journal, &self.session, end)?);
        }
        let offset = appender.append(&self.journal.segment_path(segment), &line)?;
        former.map(|former| self.withdraw(former)).transpose()?;
        line.pop();
        let hash = SipHasher13::new().hash(&line);
        Ok(Written { at: Position { segment, offset }, len: line.len(), hash })
    }

    fn last_segment(&mut self, limit: u64) -> io::Result<(u64, Appender)> {
        let journal = &self.journal;
        let with_room = |segment| {
            let appender = Appender::open(&journal.segment_path(segment), IfMissing::Fail).ok()?;
            (appender.len < FULL).then_some((segment, appender))
        };
        if let Some(found) = self.segment.and_then(with_room) {
            return Ok(found);
        }
        journal.create()?;
        let last = journal.segments().pop();
        let (segment, appender) = match last.and_then(with_room) {
            Some(found) => found,
            None => {
                let next = last.unwrap_or(0).saturating_add(1);
                let appender = Appender::open(&journal.segment_path(next), IfMissing::Create)?;
                journal.make_room(limit);
                (next, appender)
            }
        };
        self.segment = Some(segment);
        Ok((segment, appender))
    }

    /// Takes a record back, if it is still there.
    pub fn withdraw(&self, written: Written) -> io::Result<()> {
        let Written { at: Position { segment, offset }, len, hash } = written;
        let Ok(file) = segments::open_to_blank(&self.journal.segment_path(segment)) else {
            return Ok(());
        };
        let mut found = vec![0; len];
        if file.read_exact_at(&mut found, offset).is_err()
            || SipHasher13::new().hash(&found) != hash
        {
            return Ok(());
        }
        segments::blank(&file, offset..offset + len as u64)
    }

    /// Takes all of this session's records back.
    pub fn withdraw_all(&mut self) -> io::Result<()> {
        let Some(first) = self.first.take() else { return Ok(()) };
        self.journal.erase(first, |chunk| {
            let is_ours = |record: &Record| record.session == self.session;
            let ours = chunk.all().filter(|(_, record)| record.as_ref().is_ok_and(is_ours));
            ours.map(|(span, _)| span).collect()
        })
    }

    /// The records so far need no recovery.
    pub fn note_saved(&mut self) {
        self.marker.take().into_iter().for_each(Marker::remove);
    }
}
