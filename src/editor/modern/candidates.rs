//! What a fuzzy search goes through: the list and the journal, as one history.
//!
//! First come those of the list's newest entries that the journal lacks, each ranked by the time of
//! its neighbours. Then comes the journal, read as it is needed, and last the rest of the list.

use crate::editor::Editor;
use crate::editor::settings::Feature;
use crate::journal::blocks::essence;
use crate::journal::secrets::{self, Policy};
use crate::journal::{Added, Position, Reader, Time, now};
use crate::modern::fuzzy::{Candidate, CandidateSource, FoundIn};
use std::collections::HashMap;
use std::ops::Range;

/// How many of the list's entries are ranked among the journal's, and how much of that is read to
/// find their times.
const NEWEST_ENTRIES: usize = 1000;
const NEWEST_BYTES: usize = 200 << 10;
const OLDER_THAN_ANY: Time = -1.0;

struct Listed {
    index: usize,
    recency: Time,
    time: Option<Time>,
}

pub(super) struct Candidates {
    newest: Vec<Listed>,
    reader: Option<Reader>,
    /// Python would not get the lines of such a record one by one.
    skips_blocks: bool,
    texts: Vec<u8>,
    /// Where each ends in `texts`, and its time.
    records: Vec<(usize, Time)>,
    /// How many of the list's entries come last.
    older_entries: usize,
    /// The list's length and the journal's end, as the search began.
    began_with: (usize, Position),
}

impl Candidates {
    pub fn new(editor: &mut Editor) -> Self {
        let (len, place) = (editor.history.len(), editor.active_journal());
        let reader = place.map(|place| place.journal.read());
        let file_time = place.and_then(|place| place.file_time).unwrap_or_default();
        let mut this = Self {
            newest: Vec::new(),
            began_with: (len, reader.as_ref().map(Reader::end).unwrap_or_default()),
            reader,
            skips_blocks: !editor.offers(Feature::Multiline),
            texts: Vec::new(),
            records: Vec::new(),
            older_entries: len.saturating_sub(NEWEST_ENTRIES),
        };
        let mut bytes_read = 0;
        while bytes_read < NEWEST_BYTES && this.reader.is_some() {
            bytes_read += this.read_chunk();
        }
        this.newest = this.unrecorded_entries(editor, file_time);
        this
    }

    fn unrecorded_entries(&self, editor: &mut Editor, file_time: Time) -> Vec<Listed> {
        let mut recorded = HashMap::new();
        for (text, time) in (0..self.records.len()).rev().map(|number| self.record(number)) {
            recorded.extend(essence(text).chain([text]).map(|line| (line, time)));
        }
        let has_timestamps = editor.history.variables.write_timestamps.is_on();
        let (mut entries, mut recency) = (Vec::new(), now());
        for index in (self.older_entries..editor.history.len()).rev() {
            let text = editor.history.line(index).unwrap_or_default();
            if let Some(&time) = recorded.get(text) {
                recency = recency.min(time);
                continue;
            }
            let time = editor.time_added(index);
            let time = time.or_else(|| has_timestamps.then(|| editor.stamped_time(index))?);
            recency = recency.min(time.unwrap_or(file_time)).next_down().max(0.0);
            entries.push(Listed { index, recency, time });
        }
        entries
    }

    /// Gives how many bytes it has read.
    fn read_chunk(&mut self) -> usize {
        let Some(chunk) = self.reader.as_mut().and_then(Reader::next) else {
            self.reader = None;
            return 0;
        };
        for record in chunk.records().collect::<Vec<_>>().into_iter().rev() {
            if !self.skips_blocks || record.added == Added::Whole {
                self.texts.extend_from_slice(&record.text);
                self.records.push((self.texts.len(), record.time));
            }
        }
        chunk.bytes.len()
    }

    fn record(&self, number: usize) -> (&[u8], Time) {
        let start = number.checked_sub(1).map_or(0, |previous| self.records[previous].0);
        let (end, time) = self.records[number];
        (&self.texts[start..end], time)
    }

    pub fn has_same_list(&self, editor: &Editor) -> bool {
        self.began_with.0 == editor.history.len()
    }

    pub fn has_same_journal(&self, editor: &Editor) -> bool {
        editor.active_journal().is_none_or(|place| !place.journal.has_grown_past(self.began_with.1))
    }
}

pub(super) struct WithEditor<'a>(pub &'a mut Candidates, pub &'a Editor);

impl CandidateSource for WithEditor<'_> {
    fn prepare(&mut self, number: usize) -> usize {
        let is_needed = number >= self.0.newest.len() + self.0.records.len();
        if is_needed && self.0.reader.is_some() { self.0.read_chunk().max(1) } else { 0 }
    }

    fn get(&self, number: usize) -> Option<Candidate<'_>> {
        let Self(all, editor) = self;
        let listed = |index, recency, time, is_in_order| {
            let text = editor.modern.secrets.screen(editor.history.line(index)).unwrap_or_default();
            Candidate { text, origin: FoundIn::List(index), recency, time, is_in_order }
        };
        if let Some(&Listed { index, recency, time }) = all.newest.get(number) {
            return Some(listed(index, recency, time, all.records.is_empty()));
        }
        let number = number - all.newest.len();
        let Some(older) = number.checked_sub(all.records.len()) else {
            let ((text, recency), origin) = (all.record(number), FoundIn::Journal);
            return Some(Candidate {
                text,
                origin,
                recency,
                time: Some(recency),
                is_in_order: true,
            });
        };
        Some(listed(all.older_entries.checked_sub(older + 1)?, OLDER_THAN_ANY, None, true))
    }

    fn masked(&self, candidate: &Candidate) -> Option<Vec<u8>> {
        let found = match candidate.origin {
            FoundIn::List(index) => self.1.secrets_of_entry(index),
            FoundIn::Journal => self.1.secrets_in(candidate.text),
        };
        secrets::masked(candidate.text, &found)
    }
}

impl Editor {
    /// None, if secrets are not to be hidden.
    pub fn secrets_in(&self, text: &[u8]) -> Vec<Range<usize>> {
        match self.secrets_policy() {
            Policy::Keep => Vec::new(),
            Policy::Hide | Policy::Drop => secrets::find(text, &self.settings.secret_patterns),
        }
    }

    /// Also those that only the entry before it shows to be such.
    pub fn secrets_of_entry(&self, index: usize) -> Vec<Range<usize>> {
        let entry = |index: Option<usize>| {
            index.and_then(|index| self.history.line(index)).unwrap_or_default()
        };
        let (previous, text) = (entry(index.checked_sub(1)), entry(Some(index)));
        match self.secrets_policy() {
            Policy::Keep => Vec::new(),
            Policy::Hide | Policy::Drop => {
                secrets::find_after(previous, text, &self.settings.secret_patterns)
            }
        }
    }
}
