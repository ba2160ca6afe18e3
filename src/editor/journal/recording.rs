//! Records the entries that the program makes of accepted lines. The lines of a block become one
//! record, also where the program adds an entry for each.

use crate::editor::Editor;
use crate::editor::settings::Feature;
use crate::history::Control;
use crate::journal::secrets::Policy;
use crate::journal::{Accepted, Added, OpenBlock, Time, Written, now};
use crate::programs::{PromptKind, Quirk};
use crate::sys::history::OwnedEntry;
use std::collections::HashMap;
use std::ffi::c_void;
use std::ops::Range;

/// A block that grows by lines is written anew for each. Past this size, another is begun.
const LONGEST_REWRITTEN: usize = 4 << 10;
/// A host that removes the oldest of more entries than this is only making room.
const FEW_ENTRIES: usize = 10;

/// The last line that the program got, until it adds an entry.
struct HandedLine {
    text: Vec<u8>,
    /// Whether it goes on from the line before it.
    continues: bool,
    is_answer: bool,
}

#[derive(Default)]
pub(super) struct Recording {
    accepted: Accepted,
    handed: Option<HandedLine>,
    /// A line has been accepted since the last prompt.
    is_after_line: bool,
    /// Lines of a block were waiting when the last one was handed over.
    is_amid_block: bool,
    block: Option<OpenBlock>,
    /// By the ids of their entries.
    records: HashMap<u64, Written>,
    times: HashMap<u64, Time>,
}

impl Recording {
    pub fn forget_records(&mut self) {
        self.records.clear();
        self.block = None;
    }
}

impl Editor {
    /// When the entry was added, if the user made it in this session.
    pub fn time_added(&self, index: usize) -> Option<Time> {
        self.journal.recording.times.get(&self.history.id(index)?).copied()
    }

    pub fn has_secret(&self, text: &[u8]) -> bool {
        !self.secrets_in(text).is_empty()
    }

    pub(super) fn note_prompt_for_journal(&mut self) {
        let is_new_statement = self.prompt_kind() != PromptKind::Continuation;
        let recording = &mut self.journal.recording;
        recording.is_after_line = false;
        recording.is_amid_block &= self.delivery.has_waiting_lines();
        if is_new_statement {
            recording.accepted.drop_used_lines();
        }
        if recording.is_amid_block {
            return;
        }
        let was_cut_short = recording.block.as_ref().is_some_and(OpenBlock::has_lines_to_add);
        if is_new_statement || was_cut_short {
            let last = recording.handed.take().filter(|line| line.continues);
            if let Some((block, line)) = recording.block.as_mut().zip(last) {
                block.pass_over(&line.text);
            }
            self.close_block();
        }
    }

    /// As the line goes to the host. `whole` is what the user accepted, if this is its first line.
    pub fn note_line_for_journal(&mut self, whole: &[u8]) {
        let is_continuation = self.prompt_kind() == PromptKind::Continuation;
        let is_own = self.prompt_kind() != PromptKind::Question || self.host_knows_blocks();
        let (is_shown, groups) = (self.shows_typed_text(), self.offers(Feature::Multiline));
        let writes_ahead = self.program().has(Quirk::AddsEachNewLine)
            && self.history.control == Control::default();
        let (line, recording) = (self.line.bytes(), &mut self.journal.recording);
        let continues = groups && is_own && (is_continuation || recording.is_amid_block);
        recording.is_amid_block = self.delivery.has_waiting_lines();
        recording.is_after_line = is_shown;
        let unadded = recording.handed.take();
        if !is_shown {
            return recording.accepted.note_hidden_line();
        }
        recording.accepted.note_line(line);
        recording.handed = Some(HandedLine { text: line.to_vec(), continues, is_answer: !is_own });
        let mut is_broken = !continues && !recording.is_amid_block;
        if let Some((block, unadded)) = recording.block.as_mut().zip(unadded) {
            is_broken |= unadded.continues && !block.pass_over(&unadded.text);
        }
        let starts_block = whole != line && !continues;
        if is_broken || starts_block {
            self.close_block();
        }
        if starts_block && writes_ahead && groups {
            self.expect_block(whole);
        }
    }

    /// `oxline_note_input`. It may come before any prompt or key.
    pub fn note_other_input(&mut self, text: &[u8]) {
        if self.journal.started.is_none() {
            self.begin_journal_line();
        }
        if self.journal.is_watching {
            self.catch_up_with_journal(None);
            self.journal.recording.accepted.note_line(text);
        }
    }

    /// Opens a block that is recorded whole with its first entry.
    fn expect_block(&mut self, whole: &[u8]) {
        let mut block = OpenBlock::ahead(whole);
        // The program adds no entry for a first line that repeats its newest.
        if let Some(newest) = self.history.lines().next_back() {
            block.advance_past(newest);
        }
        self.journal.recording.block = Some(block);
    }

    /// `add_history`.
    #[inline]
    pub fn add_history(&mut self, entry: &[u8]) {
        if self.journal.is_watching {
            self.add_watched_entry(entry)
        } else {
            self.history.add(entry)
        }
    }

    #[inline(never)]
    fn add_watched_entry(&mut self, entry: &[u8]) {
        // The text may be that of an entry which is about to be freed.
        let entry = entry.to_vec();
        let newest = |editor: &Self| editor.history.id(editor.history.len().checked_sub(1)?);
        let before = newest(self);
        self.history.add(&entry);
        if let Some(id) = newest(self).filter(|&id| Some(id) != before) {
            self.note_entry(id, &entry);
        }
    }

    fn note_entry(&mut self, id: u64, entry: &[u8]) {
        let takes_any = self.program().has(Quirk::AddsTextFromEditor);
        let recording = &mut self.journal.recording;
        let handed = recording.handed.take();
        let takes_any =
            takes_any && recording.is_after_line && !recording.accepted.has_hidden_line();
        let is_users = recording.accepted.account_for(entry) || takes_any;
        let is_hidden = self.modern.secrets.screen(Some(entry)).is_none();
        if is_users {
            recording.times.insert(id, now());
        }
        let must_drop = || self.secrets_policy() == Policy::Drop && self.has_secret(entry);
        if is_hidden || !is_users && must_drop() {
            return self.journal.saving.note_secret([id]);
        }
        let recording = &mut self.journal.recording;
        if !is_users || entry.trim_ascii().is_empty() && recording.block.is_none() {
            return;
        }
        let is_the_line = |line: &HandedLine| line.text.trim_ascii() == entry.trim_ascii();
        let is_answer = handed.as_ref().is_some_and(|line| line.is_answer);
        let continues = handed.filter(is_the_line).is_some_and(|line| line.continues);
        let mut block = recording.block.take().unwrap_or_default();
        let is_ahead = block.is_ahead();
        if is_answer || is_ahead && !block.advance_past(entry) {
            // The block goes on after a question that it has asked.
            self.journal.recording.block = Some(block);
            let mut apart = OpenBlock::of_entry(entry);
            self.write_block(&mut apart, Added::Whole);
            return self.attach_entry(&mut apart, id);
        } else if is_ahead {
            if block.entries.is_empty() {
                self.write_block(&mut block, Added::Lines);
            }
        } else if continues && !block.entries.is_empty() && block.text.len() < LONGEST_REWRITTEN {
            block.add_line(entry);
            self.write_block(&mut block, Added::Lines);
        } else {
            // What follows a secret in one statement may be more of it.
            let has_secret = continues && block.has_secret;
            self.journal.blocks.learn(block.text);
            block = OpenBlock::of_entry(entry);
            block.has_secret = has_secret;
            self.write_block(&mut block, Added::Whole);
        }
        self.attach_entry(&mut block, id);
        self.journal.recording.block = Some(block);
    }

    fn attach_entry(&mut self, block: &mut OpenBlock, id: u64) {
        block.entries.push(id);
        self.journal.recording.records.extend(block.written.map(|written| (id, written)));
        if block.has_secret {
            self.journal.saving.note_secret([id]);
        }
    }

    /// Records the block, in place of the record that it had.
    fn write_block(&mut self, block: &mut OpenBlock, added: Added) {
        let former = block.written.take();
        block.has_secret |= self.has_secret(&block.text);
        if self.active_journal().is_some() && self.has_given_up_its_file() {
            return self.withdraw_session();
        }
        let is_wanted = !block.has_secret && !block.text.trim_ascii().is_empty();
        let (is_active, limit) = (self.active_journal().is_some(), self.settings.journal_bytes());
        if let Some(place) = self.journal.place().filter(|_| is_active) {
            let outcome = match (is_wanted, former) {
                (true, _) => place.writer.add((&block.text, added), former, limit).map(Some),
                (false, Some(former)) => place.writer.withdraw(former).map(|()| None),
                // `oxline --forget` must still find the file that has the entry.
                (false, None) => place.journal.create().map(|()| None),
            };
            block.written = self.note_journal_outcome(outcome).unwrap_or(former);
        }
        if block.has_secret {
            self.journal.saving.note_secret(block.entries.iter().copied());
        }
        if let Some(written) = block.written {
            self.journal.recording.records.extend(block.entries.iter().map(|&id| (id, written)));
        }
    }

    pub(super) fn close_block(&mut self) {
        let Some(mut block) = self.journal.recording.block.take() else { return };
        if block.finish() && block.written.is_some() {
            self.write_block(&mut block, Added::Lines);
        }
        self.journal.blocks.learn(block.text);
    }

    /// Drops the open block as it is, so that nothing of it is written again.
    pub(super) fn abandon_block(&mut self) {
        self.journal.recording.block = None;
    }

    /// `remove_history`. What the host takes back of this session's entries leaves the journal too.
    pub fn remove_history(&mut self, indices: Range<usize>) -> Option<Vec<OwnedEntry>> {
        let makes_room = indices.start == 0 && self.history.len() > FEW_ENTRIES;
        if self.journal.is_watching && !makes_room && indices.end <= self.history.len() {
            let ids: Vec<_> = indices.clone().filter_map(|index| self.history.id(index)).collect();
            ids.into_iter().for_each(|id| self.withdraw_record_of(id));
        }
        self.history.take(indices)
    }

    /// `replace_history_entry`, by which bash adds a line to its newest entry.
    pub fn replace_history(
        &mut self,
        index: usize,
        text: &[u8],
        data: *mut c_void,
    ) -> Option<OwnedEntry> {
        let former = self.history.id(index)?;
        let replaced = self.history.replace(index, text, data)?;
        if self.journal.recording.times.contains_key(&former) {
            self.withdraw_record_of(former);
            self.history.id(index).into_iter().for_each(|id| self.note_entry(id, text));
        }
        Some(replaced)
    }

    fn withdraw_record_of(&mut self, id: u64) {
        let recording = &mut self.journal.recording;
        recording.block.take_if(|block| block.entries.contains(&id));
        if let Some((written, place)) = recording.records.remove(&id).zip(self.journal.place()) {
            let outcome = place.writer.withdraw(written);
            self.note_journal_outcome(outcome);
        }
    }

    /// The user wants no history of this session.
    pub(super) fn withdraw_session(&mut self) {
        self.journal.recording.forget_records();
        if let Some(place) = self.journal.place() {
            let outcome = place.writer.withdraw_all();
            self.note_journal_outcome(outcome);
        }
    }
}
