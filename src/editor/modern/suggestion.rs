//! What the line might go on with.

use crate::editor::settings::Feature;
use crate::editor::{Editor, State};
use crate::journal::{Added, Journal, PrefixLookup, Record, blocks};
use crate::modern::theme::Role;
use std::os::unix::ffi::OsStringExt;

/// While one of these is under way, the line is not the user's own typing.
const BUSY: [State; 7] = [
    State::IncrementalSearch,
    State::NonIncrementalSearch,
    State::Search,
    State::Completing,
    State::MacroInput,
    State::MacroDefinition,
    State::Done,
];

/// How much of the journal is read before a key is shown, and then between two looks for the next.
const FIRST_BYTES: usize = 96 << 10;
const SLICE_BYTES: usize = 256 << 10;

/// The entry that is suggested for a line. Until the line changes, only `search_on_for_suggestion`
/// changes it, so that a key takes what the user has seen.
#[derive(Default)]
pub(super) struct Suggested {
    line: Vec<u8>,
    entry: Option<Vec<u8>>,
}

#[inline(never)]
fn begin_lookup(journal: &Journal, line: &[u8]) -> Box<PrefixLookup> {
    let folder = std::env::current_dir().unwrap_or_default();
    Box::new(PrefixLookup::new(journal, line, folder.into_os_string().into_vec()))
}

impl Editor {
    /// Whether a suggestion would be shown just now, if there is one.
    pub fn may_suggest(&self) -> bool {
        let is_recalled =
            || self.history.position() < self.history.len() && !self.line.is_modified();
        self.offers(Feature::Suggestions)
            && self.line.at_end()
            && !self.line.is_empty()
            && !self.vars.done.is_on()
            && !BUSY.into_iter().any(|state| self.vars.is(state))
            && !self.in_vi_command_mode()
            && self.selection().is_none()
            && self.decorations.below.is_empty()
            && !self.is_at_question()
            && !is_recalled()
            && self.shows_own_prompt()
            && self.has_room_to_decorate()
    }

    /// Behind a message, the line holds an answer such as a command's name.
    fn shows_own_prompt(&self) -> bool {
        let (prompt, shown) = (self.screen.vars.prompt, self.screen.vars.display_prompt);
        prompt.get() == shown.get() || shown.text().is_none_or(|text| text.is_empty())
    }

    /// The suggested rest of the line, which is empty if there is none.
    pub fn suggestion(&mut self) -> &[u8] {
        if !self.may_suggest() {
            self.modern.suggested = None;
            return &[];
        }
        if self.host_suggestion().is_some() {
            return self.host_suggestion().unwrap_or_default();
        }
        self.look_up_line();
        let Some(entry) = self.modern.suggested.as_ref().and_then(|last| last.entry.as_ref())
        else {
            return &[];
        };
        // An entry that goes on inside the line's last character has no rest to show.
        let last_character = self.line.before(self.line.len());
        let is_apart = self.line.encoding.next_boundary(entry, last_character) == self.line.len();
        if is_apart { &entry[self.line.len()..] } else { &[] }
    }

    fn host_suggestion(&self) -> Option<&[u8]> {
        let answer = self.modern.host_suggestion.as_ref()?;
        answer.value.as_deref().filter(|_| answer.line == self.line.bytes())
    }

    /// Whether the suggestion has been worked out for the line as it is.
    pub fn has_looked_up_line(&self) -> bool {
        self.modern.suggested.as_ref().is_some_and(|last| last.line == self.line.bytes())
    }

    fn look_up_line(&mut self) {
        if self.has_looked_up_line() {
            return;
        }
        let (line, last) = (self.line.bytes(), self.modern.journal_lookup.take());
        self.modern.journal_lookup = self.active_journal().map(|place| {
            let last = last.filter(|last| {
                last.can_go_on_to(line)
                    && (self.journal.is_in_burst || !last.is_outdated(&place.journal))
            });
            let mut lookup = last.unwrap_or_else(|| begin_lookup(&place.journal, line));
            lookup.lengthen(line);
            lookup
        });
        self.advance_lookup(FIRST_BYTES);
    }

    /// Whether older parts of the journal may yet have a better suggestion.
    pub fn is_seeking_suggestion(&self) -> bool {
        self.modern.journal_lookup.as_ref().is_some_and(|lookup| !lookup.is_finished())
            && self.has_looked_up_line()
            && self.may_suggest()
    }

    /// Reads some more of the journal. True if that has changed the suggestion.
    pub fn search_on_for_suggestion(&mut self) -> bool {
        let before = self.modern.suggested.take().and_then(|last| last.entry);
        self.advance_lookup(SLICE_BYTES);
        self.modern.suggested.as_ref().is_some_and(|now| now.entry != before)
    }

    fn advance_lookup(&mut self, bytes: usize) {
        if self.modern.journal_lookup.as_ref().is_some_and(|lookup| !lookup.is_finished()) {
            self.read_on_in_journal(bytes);
        }
        let Suggested { mut line, mut entry } = self.modern.suggested.take().unwrap_or_default();
        self.line.bytes().clone_into(&mut line);
        match self.best_entry() {
            Some(best) => best.clone_into(entry.get_or_insert_default()),
            None => entry = None,
        }
        self.modern.suggested = Some(Suggested { line, entry });
    }

    #[inline(never)]
    fn read_on_in_journal(&mut self, bytes: usize) {
        let Some(mut lookup) = self.modern.journal_lookup.take() else { return };
        let takes_blocks = self.offers(Feature::Multiline);
        lookup.advance(bytes, |record| {
            (takes_blocks || record.added == Added::Whole) && !self.has_secret(&record.text)
        });
        self.modern.journal_lookup = Some(lookup);
    }

    /// The newest of this folder, or else the newest of all.
    fn best_entry(&mut self) -> Option<&[u8]> {
        if self.record_over_list().is_some() {
            return self.record_over_list().map(|record| &record.text[..]);
        }
        let listed = self.newest_entry_with_line().and_then(|index| self.history.line(index));
        let recorded = self.modern.journal_lookup.as_ref().and_then(|lookup| lookup.newest());
        let recorded = recorded.map(|record| &record.text[..]);
        // The list may have only the first line of a block.
        let block = recorded.filter(|text| blocks::lines(text).next() == listed);
        block.or(listed).or(recorded)
    }

    /// What the journal has found, if nothing in the list could be better.
    fn record_over_list(&self) -> Option<&Record<'static>> {
        let lookup = self.modern.journal_lookup.as_ref()?;
        let is_newer_than_file = |record: &&Record| {
            let file_time = self.active_journal().and_then(|place| place.file_time);
            file_time.is_none_or(|time| record.time > time)
        };
        lookup.newest_in_folder().or_else(|| lookup.newest().filter(is_newer_than_file))
    }

    /// Shows as much of the suggestion as the screen can have room for.
    pub(super) fn show_suggestion(&mut self) {
        let (size, encoding) = (self.screen_size(), self.line.encoding);
        let mut shown = self.decorations.suggestion.take().map_or_else(Vec::new, |(_, text)| text);
        let rest = self.suggestion();
        let cells = Some(size.rows * size.columns).filter(|&cells| cells < rest.len());
        let end =
            cells.and_then(|cells| encoding.boundaries(rest, 0).nth(cells)).unwrap_or(rest.len());
        rest[..end].clone_into(&mut shown);
        self.confine_suggestion(&mut shown);
        self.decorations.suggestion =
            (!shown.is_empty()).then(|| (self.style(Role::Suggestion), shown));
    }
}
