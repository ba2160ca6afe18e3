//! Forgetting an entry, and following suit when another process has.

use super::{Location, resolved};
use crate::editor::Editor;
use crate::journal::{FileAccess, Notice, Time};
use std::io;

impl Editor {
    /// Takes the entry out of the list, the journal and the program's file.
    pub fn forget_entry(&mut self, text: &[u8]) -> io::Result<()> {
        self.abandon_block();
        self.heed_notices();
        let (access, file) = (self.file_access(), self.journal.file.as_ref());
        let notice = Notice::new(file.map_or("".as_ref(), |file| &file.path), [text]);
        let mut found = notice.find_in(&self.history.lines().collect::<Vec<_>>());
        let outcome = match (&self.journal.location, file) {
            (Location::At(place), _) => {
                let forget = |journal| place.root.forget(journal, &[text], access);
                place.journals().map(forget).fold(Ok(()), Result::and)
            }
            (_, Some(file)) => access.remove(&file.path, &[notice]),
            (_, None) => Ok(()),
        };
        self.remove_entries(&mut found);
        self.heed_notices();
        self.note_entries_removed();
        outcome
    }

    fn file_access(&self) -> FileAccess {
        FileAccess { variables: self.history.variables, conventions: self.history.conventions }
    }

    /// What has been forgotten since the last look, of what our list can have.
    fn new_notices(&mut self) -> Vec<Notice> {
        let file = self.journal.file.as_ref();
        let since = file.map(|file| file.read_at).or(self.journal.started).unwrap_or_default();
        match (&self.journal.location, file) {
            (Location::At(place), _) => {
                let mut notices = place.root.news(&mut self.journal.notices_seen, since);
                notices.retain(|notice| {
                    place.journals().any(|journal| notice.is_for(journal.scope()))
                });
                notices
            }
            // A process that has no journal shares the file all the same.
            (Location::NotSought, Some(file)) => {
                let Some(root) = self.journal_root() else { return Vec::new() };
                let mut notices = root.news(&mut self.journal.notices_seen, since);
                notices.retain(|notice| notice.is_for(&resolved(&file.path)));
                notices
            }
            _ => Vec::new(),
        }
    }

    /// The indices of the entries that others have forgotten since the last look.
    pub(super) fn forgotten_entries(&mut self) -> Vec<usize> {
        let notices = self.new_notices();
        self.entries_named_by(&notices)
    }

    fn entries_named_by(&mut self, notices: &[Notice]) -> Vec<usize> {
        let mut found = Vec::new();
        for notice in notices {
            self.abandon_block();
            self.note_entries_removed();
            let named = notice.find_in(&self.history.lines().collect::<Vec<_>>());
            // The user may have typed it again since.
            found.extend(named.into_iter().filter(|&index| !self.is_later(index, notice.time)));
        }
        found
    }

    fn is_later(&mut self, index: usize, time: Time) -> bool {
        if self.journal.is_watching {
            return self.time_added(index).is_some_and(|added| added > time);
        }
        self.stamped_time(index).is_some_and(|added| added > time)
    }

    /// By the entry's timestamp. One that was read without any has the time of the reading.
    pub fn stamped_time(&mut self, index: usize) -> Option<Time> {
        let entry = self.history.entry(index)?;
        let (address, timestamp) = (entry.as_ptr(), entry.timestamp().to_vec());
        Some(self.history.time_of(address, &timestamp) as Time).filter(|&time| time > 0.0)
    }

    pub fn heed_notices(&mut self) {
        if matches!(self.journal.location, Location::At(_)) {
            let mut forgotten = self.forgotten_entries();
            self.remove_entries(&mut forgotten);
        }
    }

    /// A save may have put back what another process was forgetting at that moment.
    pub(super) fn heed_notices_since_save(&mut self) {
        while let notices @ [_, ..] = &self.new_notices()[..] {
            let mut forgotten = self.entries_named_by(notices);
            self.remove_entries(&mut forgotten);
            if let Some(file) = &self.journal.file {
                let _ = self.file_access().remove(&file.path, notices);
            }
        }
    }
}
