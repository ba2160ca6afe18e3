//! The state of a fuzzy search. While it lasts, the line holds the query.

use crate::editor::{Editor, State};
use crate::modern::fuzzy::{Choice, Look, MOST_RESULTS, Ranking};
use crate::modern::theme::Role;
use std::rc::Rc;

const LABEL: &[u8] = b"search: ";
const MOST_ROWS: usize = 10;

pub struct Search {
    ranking: Ranking,
    /// The entry that the user has moved to. Until then, the choice is the best match.
    moved_to: Option<Rc<[u8]>>,
    /// The place of the first match in view, and how many are.
    top: usize,
    rows: usize,
    /// Whether a match for this query has been drawn.
    is_seen: bool,
}

impl Search {
    pub fn is_complete(&self) -> bool {
        self.ranking.is_complete()
    }

    /// Whether there is a choice that a key can mean: the final one, or one that the user sees.
    pub fn is_settled(&self) -> bool {
        self.is_seen || self.is_complete()
    }

    fn place(&self) -> usize {
        self.moved_to.as_ref().and_then(|text| self.ranking.place_of(text)).unwrap_or(0)
    }

    pub fn choice(&self) -> Option<Rc<[u8]>> {
        self.ranking.text(self.place())
    }

    /// Moves down the list, or up for a negative count, and round its ends.
    pub fn step(&mut self, count: isize) {
        let place =
            (self.place() as isize + count).rem_euclid(self.ranking.count().max(1) as isize);
        self.moved_to = self.ranking.text(place as usize);
    }

    pub fn turn_page(&mut self, count: isize) {
        let place = self.place().saturating_add_signed(count * self.rows as isize);
        self.moved_to = self.ranking.text(place.min(self.ranking.count().saturating_sub(1)));
    }

    fn status(&self) -> String {
        let (place, count) = (self.place() + 1, self.ranking.count());
        match (count, self.is_complete()) {
            (0, true) => "  no match".into(),
            (0, false) => "  searching".into(),
            (_, false) => format!("  {place}/{count} searching"),
            (MOST_RESULTS, true) => format!("  {place}/{count}+"),
            (_, true) => format!("  {place}/{count}"),
        }
    }
}

impl Editor {
    pub fn begin_search(&mut self) {
        self.end_search();
        self.set_line_aside();
        let line = &mut self.line;
        self.modern.search = Some(Box::new(Search {
            ranking: Ranking::new(self.history.len(), line.encoding),
            moved_to: None,
            top: 0,
            rows: MOST_ROWS,
            is_seen: false,
        }));
        line.load(b"");
        line.region_active = false;
        self.vars.enter(State::IncrementalSearch);
        self.set_message(&[&self.prompt_last_line(), LABEL].concat());
    }

    /// Takes the list away, and puts the line back as it was.
    pub fn end_search(&mut self) {
        let Some(search) = self.modern.search.take() else { return };
        self.decorations.below.clear();
        self.remove_message();
        // R ends a search by clearing the bit and emptying the line.
        if self.vars.is(State::IncrementalSearch) || self.line.bytes() == search.ranking.query() {
            self.vars.leave(State::IncrementalSearch);
            self.take_line_back();
        } else {
            self.adopt_host_line();
        }
    }

    /// Searches about `bytes` more of the history for what the line now holds.
    pub fn advance_search(&mut self, bytes: usize) {
        let Some(search) = &mut self.modern.search else { return };
        let is_new_history = search.ranking.entries() != self.history.len();
        if is_new_history {
            search.ranking = Ranking::new(self.history.len(), self.line.encoding);
        }
        if is_new_history || search.ranking.query() != self.line.bytes() {
            search.ranking.restart(self.line.bytes());
            (search.moved_to, search.top, search.is_seen) = (None, 0, false);
        }
        search.ranking.advance(|index| self.modern.secrets.screen(self.history.line(index)), bytes);
    }

    /// Puts the part of the list that has the choice in it below the line.
    pub(super) fn list_matches(&mut self) {
        if !self.vars.is(State::IncrementalSearch) {
            self.end_search();
        }
        let Some(mut search) = self.modern.search.take() else { return };
        let (theme, room) = (self.theme(), self.room_below());
        let look =
            Look { theme: &theme, spelling: self.spelling(), width: self.screen_size().columns };
        let (place, count) = (search.place(), search.ranking.count());
        search.rows = room.saturating_sub(1).clamp(1, MOST_ROWS);
        search.top = search.top.clamp((place + 1).saturating_sub(search.rows), place);
        search.is_seen = count > 0;

        let below = &mut self.decorations.below;
        below.clear();
        for index in search.top..search.top + search.rows {
            let Some(text) = search.ranking.text(index) else { break };
            let choice = if index == place { Choice::Chosen } else { Choice::Other };
            below.push(look.row(&text, &search.ranking.matches(&text), choice));
        }
        below.push(vec![(theme.style(Role::Hint), search.status().into())]);
        self.modern.search = Some(search);
    }
}
