//! Moving through the history, where each entry keeps its own edits and their undo.

use super::{Editor, State};
use crate::line::Line;
use crate::sys::undo_list::UndoList;

/// The line that was being typed before the history was entered.
pub struct Draft {
    pub text: Vec<u8>,
    changes: UndoList,
}

/// The line, while a search or a question shows other text in its place.
struct SetAside {
    text: Vec<u8>,
    point: usize,
    mark: usize,
    changes: UndoList,
}

/// A search that starts from the text before point, and goes on while its command is repeated.
#[derive(Default)]
pub struct PrefixSearch {
    pub needle: Vec<u8>,
    pub position: usize,
    pub last_found: Option<Vec<u8>>,
}

/// A run of `yank-last-arg`.
#[derive(Default)]
pub struct ArgumentYank {
    /// `None` for the last word.
    pub word: Option<i32>,
    pub entries_back: usize,
    pub towards_newer: bool,
    pub inserted: bool,
}

#[derive(Default)]
pub struct Recall {
    pub draft: Option<Draft>,
    set_aside: Option<SetAside>,
    /// How to get each edited entry's original back, by the entry's id.
    edits: Vec<(u64, UndoList)>,
    /// Where `history-preserve-point` keeps point; `None` is the end of the line.
    pub kept_point: Option<usize>,
    /// The history number that `operate-and-get-next` wants on the next line.
    pub next_number: Option<i64>,
    pub incremental_needle: Vec<u8>,
    pub typed_needle: Option<Vec<u8>>,
    pub typed_position: usize,
    pub prefix: PrefixSearch,
    pub yank: ArgumentYank,
}

impl Recall {
    fn take_edits(&mut self, id: u64) -> Option<UndoList> {
        let index = self.edits.iter().position(|(edited, _)| *edited == id)?;
        Some(self.edits.swap_remove(index).1)
    }

    pub fn forget_edits(&mut self) {
        self.edits.clear();
    }
}

impl Editor {
    /// Keeps the line here, and not in the command, which may never finish.
    pub fn set_line_aside(&mut self) {
        let line = &mut self.line;
        let (text, changes) = (line.bytes().to_vec(), line.take_changes());
        self.recall.set_aside =
            Some(SetAside { text, point: line.point, mark: line.mark, changes });
    }

    pub fn is_line_set_aside(&self) -> bool {
        self.recall.set_aside.is_some()
    }

    /// Undoes `set_line_aside`, if that is still to be done.
    pub fn take_line_back(&mut self) {
        if let Some(SetAside { text, point, mark, changes }) = self.recall.set_aside.take() {
            let line = &mut self.line;
            line.load(&text);
            (line.point, line.mark, line.changes, line.region_active) =
                (point, mark, changes, false);
        }
    }

    /// The host has abandoned a command by itself, and the line is now what it put there.
    pub fn adopt_host_line(&mut self) {
        if self.recall.set_aside.is_some() {
            let (text, point) = (self.line.bytes().to_vec(), self.line.point);
            self.take_line_back();
            self.revert_edited_entries();
            self.history.set_position(self.history.len());
            self.line.load(&text);
            self.line.point = point;
        }
    }

    /// `rl_maybe_save_line`.
    pub fn save_draft(&mut self) {
        if self.recall.draft.is_none() {
            self.recall.draft =
                Some(Draft { text: self.line.bytes().to_vec(), changes: self.line.take_changes() });
        }
    }

    /// `rl_maybe_unsave_line`, without its bell. False if there was no draft.
    pub fn restore_draft(&mut self) -> bool {
        let Some(Draft { text, changes }) = self.recall.draft.take() else { return false };
        self.line.load(&text);
        self.line.changes = changes;
        self.line.point = text.len();
        true
    }

    /// Leaves the line's edits with the entry that it shows, to be found again there.
    pub fn store_edits(&mut self) {
        if self.shows_block() {
            return self.store_block_edits();
        }
        let position = self.history.position();
        let Some(id) = self.history.id(position) else { return };
        let was_edited = self.recall.take_edits(id).is_some();
        if self.line.is_modified() || was_edited {
            self.history.set_line(position, self.line.bytes());
            // Even an empty list is kept: it says that the entry was edited, though all has been
            // undone.
            self.recall.edits.push((id, self.line.take_changes()));
        }
    }

    /// Shows the entry at `position`, or the draft after the last.
    pub fn show_entry(&mut self, position: usize) {
        self.history.set_position(position);
        let (Some(text), Some(id)) = (self.history.line(position), self.history.id(position))
        else {
            if !self.restore_draft() {
                self.ding();
            }
            return;
        };
        self.line.load(text);
        let edits = self.recall.edits.iter_mut().find(|(edited, _)| *edited == id);
        self.line.changes = edits.map(|(_, changes)| std::mem::take(changes)).unwrap_or_default();
        self.place_point_in_entry();
    }

    pub(super) fn place_point_in_entry(&mut self) {
        let kept = self.recall.kept_point.filter(|_| self.settings.history_preserve_point);
        self.line.point = kept.map_or(self.line.len(), |kept| kept.min(self.line.len()));
        if !self.vars.is_vi_mode() {
            self.line.mark = if self.line.at_end() { 0 } else { self.line.len() };
        } else if self.bindings.current != self.bindings.vars.vi_insert {
            self.line.point = 0;
        }
    }

    /// Leaves the line for the entry at `position`, keeping what was typed.
    pub fn go_to_entry(&mut self, position: usize) {
        if self.history.position() < self.history.len() {
            self.store_edits();
        }
        if position < self.history.position() {
            self.save_draft();
        }
        self.show_entry(position);
    }

    /// When a line is accepted: the entry that it came from gets its original text back.
    pub fn revert_edited_entries(&mut self) {
        // During a fuzzy search the line holds the query, and not the entry.
        self.end_search();
        // Nor does it hold the entry during another search, which may yet go on.
        if self.recall.set_aside.is_some() {
            return;
        }
        let position = self.history.position();
        let changes = self.line.take_changes();
        if let Some(id) = self.history.id(position).filter(|_| !self.shows_block()) {
            let was_edited = self.recall.take_edits(id).is_some();
            if was_edited || !changes.is_empty() {
                let original = self.undone(self.line.bytes(), changes);
                self.set_entry(position, &original);
            }
        }
        for (id, changes) in std::mem::take(&mut self.recall.edits) {
            let Some(index) = self.history.index_of(id).filter(|_| !changes.is_empty()) else {
                continue;
            };
            if self.settings.revert_all_at_newline {
                let original = self.undone(self.history.line(index).unwrap_or_default(), changes);
                self.set_entry(index, &original);
            } else {
                self.recall.edits.push((id, changes));
            }
        }
    }

    fn set_entry(&mut self, index: usize, text: &[u8]) {
        if self.history.line(index) != Some(text) {
            self.history.set_line(index, text);
        }
    }

    fn undone(&self, text: &[u8], changes: UndoList) -> Vec<u8> {
        let mut line = Line::default();
        line.load(text);
        line.changes = changes;
        self.vars.during(State::Undoing, || line.undo_all());
        line.bytes().to_vec()
    }
}
