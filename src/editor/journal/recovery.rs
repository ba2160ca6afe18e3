//! Puts the entries that ended sessions did not save at the end of the list.

use crate::editor::Editor;
use crate::journal::blocks::{self, essence};
use crate::journal::{Added, Lost, Marker, Record, Sharing, Time};
use crate::programs::Quirk;

/// For a program that saves, and for one whose only history the journal is.
const MOST_TO_SAVE: usize = 100_000;
const MOST_TO_RECALL: usize = 1000;
/// A file's time comes from a coarser clock than a record's.
const CLOCK_SLACK: Time = 0.02;
/// How many lines others may have saved after those of a session.
const MOST_LINES_SINCE: usize = 2000;

#[derive(Default)]
pub(super) struct Recovery {
    is_done: bool,
    /// The sessions whose entries are in the list and not yet saved, with how many each has there.
    sessions: Vec<(Marker, usize)>,
}

impl Recovery {
    pub fn entries(&self) -> usize {
        self.sessions.iter().map(|(_, count)| count).sum()
    }

    /// How many of them another window has saved meanwhile.
    pub fn saved_elsewhere(&self) -> usize {
        self.sessions.iter().filter(|(marker, _)| !marker.exists()).map(|(_, count)| count).sum()
    }

    /// No later session is to recover them.
    pub fn settle(&mut self) {
        self.sessions.drain(..).for_each(|(marker, _)| marker.remove());
    }
}

impl Editor {
    pub(super) fn recover_lost_entries(&mut self) {
        if self.journal.recovery.is_done {
            return;
        }
        let Some(place) = self.active_journal() else { return };
        let sharing = self.sharing(place);
        let most = if sharing == Sharing::FirstWindow { MOST_TO_SAVE } else { MOST_TO_RECALL };
        let most = most.min(self.history.limit().unwrap_or(most));
        let started = self.journal.started.unwrap_or_default();
        let (mut lost, file_time) = (place.journal.lost(started, sharing, most), place.file_time);
        self.journal.recovery.is_done = true;
        for session in &mut lost {
            session.records.drain(..file_time.map_or(0, |time| self.saved_unseen(session, time)));
        }
        let mut records: Vec<_> = (lost.iter().enumerate())
            .flat_map(|(session, lost)| lost.records.iter().map(move |found| (session, found)))
            .collect();
        records.sort_unstable_by_key(|(_, (position, _))| *position);
        let mut counts = vec![0; lost.len()];
        let was_at_end = self.history.position() == self.history.len();
        for (session, (_, record)) in records {
            counts[session] += self.add_recovered(record);
        }
        if was_at_end {
            self.history.rewind();
        }
        for (Lost { marker, records, .. }, count) in lost.into_iter().zip(counts) {
            match records.is_empty() {
                true => marker.remove(),
                false => self.journal.recovery.sessions.push((marker, count)),
            }
        }
    }

    /// Gives how many entries it has made.
    fn add_recovered(&mut self, record: &Record) -> usize {
        let skips_repeats = self.program().has(Quirk::AddsEachNewLine);
        let entries: Vec<_> = match record.added {
            Added::Whole => vec![&record.text[..]],
            Added::Lines => blocks::lines(&record.text).collect(),
        };
        let (comment, mut count) = (self.history.variables.comment_character.get() as u8, 0);
        for entry in entries {
            if skips_repeats && self.history.lines().next_back() == Some(entry) {
                continue;
            }
            self.history.add(entry);
            if comment != 0 {
                let seconds = (record.time as i64).to_string();
                self.history.stamp_newest(&[&[comment], seconds.as_bytes()].concat());
            }
            count += 1;
        }
        count
    }

    /// How many of a session's records are in the history file though its marker says otherwise.
    /// It may have been killed just after a save, or the program may write the file by itself.
    fn saved_unseen(&self, session: &Lost, file_time: Time) -> usize {
        let is_earlier = |(_, record): &&(_, Record)| record.time <= file_time + CLOCK_SLACK;
        let earlier: Vec<_> = session.records.iter().take_while(is_earlier).collect();
        let mut wanted: Vec<_> =
            earlier.iter().flat_map(|(_, found)| essence(&found.text)).collect();
        wanted.dedup();
        let Some(first) = wanted.first() else { return 0 };
        let start = self.history.len().saturating_sub(2 * wanted.len() + MOST_LINES_SINCE);
        let entries = (start..self.history.len()).filter_map(|index| self.history.line(index));
        let mut lines: Vec<_> = entries.flat_map(essence).collect();
        lines.dedup();
        // Secrets are in the file, and not in the journal.
        let has_them_from = |start: usize| {
            let mut rest = wanted.iter().peekable();
            for line in &lines[start..] {
                if rest.next_if_eq(&line).is_none()
                    && (rest.peek().is_none() || !self.has_secret(line))
                {
                    break;
                }
            }
            rest.peek().is_none()
        };
        let is_there = (0..lines.len()).any(|at| lines[at] == *first && has_them_from(at));
        if is_there { earlier.len() } else { 0 }
    }
}
