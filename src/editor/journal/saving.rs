//! The host's saves, as the journal takes part in them: recovered entries go in, forgotten and
//! dropped ones stay out, and what has been saved needs no recovery.

use super::is_special;
use crate::editor::Editor;
use crate::journal::Journal;
use crate::journal::secrets::Policy;
use std::io;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum FileCall {
    Saved,
    Emptied,
}

#[derive(Default)]
pub(super) struct Saving {
    /// What the host last did to its file, since the last prompt.
    pub last_call: Option<FileCall>,
    /// The ids of this session's entries that hold secrets.
    secrets: Vec<u64>,
    /// How many entries we have taken out of the list since it was last saved.
    removed: usize,
}

impl Saving {
    pub fn note_secret(&mut self, ids: impl IntoIterator<Item = u64>) {
        self.secrets.extend(ids);
    }
}

impl Editor {
    /// `write_history`.
    pub fn write_history(&mut self, path: &Path) -> io::Result<()> {
        self.prepare_to_save();
        self.history.write_file(path)?;
        self.note_saved_to(path);
        Ok(())
    }

    /// `append_history`.
    pub fn append_history(&mut self, path: &Path, count: usize) -> io::Result<()> {
        // psql empties the file to make room for its entries, of which it may be told to keep none.
        if count == 0 && self.journal.saving.last_call == Some(FileCall::Emptied) {
            self.decline_journal();
            return self.history.append_file(path, count);
        }
        let first_wanted = self.history.len().saturating_sub(count);
        let removed = self.prepare_to_save();
        let still_there =
            count.saturating_sub(removed.iter().filter(|&&at| at >= first_wanted).count());
        let all_unsaved = self.count_for_changed_list(path, count);
        self.history.append_file(path, all_unsaved.unwrap_or(still_there))?;
        if all_unsaved.is_some() || self.journal.recovery.entries() == 0 {
            self.note_saved_to(path);
        } else if let Some(place) =
            self.is_history_file(path).then(|| self.journal.place()).flatten()
        {
            place.writer.note_saved();
        }
        Ok(())
    }

    /// `history_truncate_file`.
    pub fn truncate_history(&mut self, path: &Path, count: usize) -> io::Result<()> {
        if count == 0 && self.is_history_file(path) {
            // Python saves its list, and then cuts the file to the length that it was given.
            if self.journal.saving.last_call.replace(FileCall::Emptied) == Some(FileCall::Saved) {
                self.decline_journal();
            }
        }
        self.history.truncate_file(path, count)
    }

    /// `clear_history`. What the program has thrown away is not lost.
    pub fn clear_history(&mut self) {
        self.close_block();
        self.settle_unsaved();
        self.journal.recording.forget_records();
        self.history.clear();
    }

    /// Programs count the entries to append: psql and gdb their calls of `add_history`, Python
    /// scripts the growth of the list. Neither is right once we have added or removed entries. So
    /// if `count` was meant to be all that is unsaved, this is how many are.
    fn count_for_changed_list(&self, path: &Path, count: usize) -> Option<usize> {
        let (recovery, removed) = (&self.journal.recovery, self.journal.saving.removed);
        if recovery.entries() + removed == 0 || !self.is_history_file(path) {
            return None;
        }
        let unsaved = self.history.unsaved_at_end(&self.journal.file.as_ref()?.path);
        let fewest = unsaved.saturating_sub(recovery.entries() + removed);
        if count > unsaved + removed {
            return Some(count);
        }
        // A full list has shed the oldest of the recovered entries.
        let shed = recovery.entries().saturating_sub(unsaved.saturating_sub(count));
        let saved_elsewhere = recovery.saved_elsewhere().saturating_sub(shed);
        (fewest <= count).then(|| unsaved.saturating_sub(saved_elsewhere))
    }

    /// Whether `path` is the program's history file, or a draft of it such as gdb and mariadb save to.
    fn is_history_file(&self, path: &Path) -> bool {
        let Some(own) = self.journal.file.as_ref().map(|file| &file.path) else { return false };
        let path = std::path::absolute(path).unwrap_or_default();
        let rest = path.as_os_str().as_bytes().strip_prefix(own.as_os_str().as_bytes());
        rest.is_some_and(|rest| {
            rest.is_empty() || rest.ends_with(b"~") || rest.eq_ignore_ascii_case(b".tmp")
        }) || super::resolved(&path) == super::resolved(own)
    }

    /// Takes out of the list what must not reach a file, and gives the indices that it had.
    fn prepare_to_save(&mut self) -> Vec<usize> {
        self.close_block();
        let mut unwanted = self.forgotten_entries();
        if self.secrets_policy() == Policy::Drop {
            let secrets = std::mem::take(&mut self.journal.saving.secrets);
            unwanted.extend(secrets.into_iter().filter_map(|id| self.history.index_of(id)));
        }
        self.remove_entries(&mut unwanted);
        unwanted
    }

    /// Also puts `indices` in order.
    pub(super) fn remove_entries(&mut self, indices: &mut Vec<usize>) {
        if indices.is_empty() {
            return;
        }
        indices.sort_unstable();
        indices.dedup();
        let shown = self.history.id(self.history.position());
        for run in indices.chunk_by(|index, next| index + 1 == *next).rev() {
            self.history.take(run[0]..run[0] + run.len());
        }
        let position = shown.and_then(|id| self.history.index_of(id));
        self.history.set_position(position.unwrap_or(self.history.len()));
        self.journal.saving.removed += indices.len();
        self.note_entries_removed();
    }

    fn note_saved_to(&mut self, path: &Path) {
        let matters = self.journal.started.is_some() || self.journal.saving.removed > 0;
        if matters && self.is_history_file(path) && !is_special(path) {
            self.journal.saving.removed = 0;
            self.journal.saving.last_call = Some(FileCall::Saved);
            self.settle_unsaved();
            let is_active = self.active_journal().is_some();
            if let Some(place) = self.journal.place() {
                if place.is_declined {
                    place.journal.turn_on();
                }
                // `oxline --forget` learns of the file from its journal.
                let sibling =
                    place.sibling.as_ref().filter(|sibling| sibling.history_file.is_some());
                let _ = sibling.filter(|_| is_active).map(Journal::create);
            }
        }
        self.heed_notices_since_save();
    }

    fn settle_unsaved(&mut self) {
        self.journal.recovery.settle();
        if let Some(place) = self.journal.place() {
            place.writer.note_saved();
        }
    }

    /// The program has been told to keep no entries, which shows only now.
    fn decline_journal(&mut self) {
        if !self.wants_journal() {
            return;
        }
        self.withdraw_session();
        self.settle_unsaved();
        if let Some(place) = self.journal.place() {
            place.is_declined = true;
            let outcome = place.journal.turn_off();
            self.note_journal_outcome(outcome);
        }
    }
}
