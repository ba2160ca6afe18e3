//! What the line might go on with.

use crate::display::Style;
use crate::editor::settings::Feature;
use crate::editor::{Editor, State};
use crate::history::Towards;
use crate::modern::theme::Role;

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

/// The last search of the history. No newer entry can start with a longer prefix either.
pub(super) struct Lookup {
    prefix: Vec<u8>,
    found: Option<usize>,
    /// The length of the history and the id of its newest entry.
    history: (usize, Option<u64>),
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
            return &[];
        }
        let index = if self.host_suggestion().is_some() { None } else { self.newest_with_line() };
        let Some(entry) = index.and_then(|index| self.history.line(index)) else {
            return self.host_suggestion().unwrap_or_default();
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

    fn newest_with_line(&mut self) -> Option<usize> {
        let (prefix, newest) = (self.line.bytes(), self.history.len().checked_sub(1)?);
        let history = (self.history.len(), self.history.id(newest));
        let last = self.modern.last_lookup.take();
        let last = last.filter(|last| last.history == history && prefix.starts_with(&last.prefix));
        let from = last.as_ref().map_or(Some(newest), |last| last.found);
        let find = |from: Option<usize>| self.history.find_prefix(prefix, from?, Towards::Older);
        let mut matches = std::iter::successors(find(from), |index| find(index.checked_sub(1)));
        let found =
            matches.find(|&index| self.modern.secrets.screen(self.history.line(index)).is_some());
        // A miss holds for every longer line, so a huge one is not copied for each key.
        let miss = last.filter(|last| last.found.is_none());
        self.modern.last_lookup =
            miss.or_else(|| Some(Lookup { prefix: prefix.to_vec(), found, history }));
        found
    }

    /// As much of the suggestion as the screen can have room for.
    pub(super) fn suggestion_to_show(&mut self) -> Option<(Style, Vec<u8>)> {
        let (size, encoding) = (self.screen_size(), self.line.encoding);
        let rest = self.suggestion();
        let end = encoding.boundaries(rest, 0).nth(size.rows * size.columns).unwrap_or(rest.len());
        let mut shown = rest[..end].to_vec();
        self.confine_suggestion(&mut shown);
        (!shown.is_empty()).then(|| (self.style(Role::Suggestion), shown))
    }
}
