//! The state of a fuzzy search. While it lasts, the line holds the query.

use super::candidates::{Candidates, WithEditor};
use crate::display::{Row, Style};
use crate::editor::{Editor, State};
use crate::journal::{Time, now};
use crate::modern::fuzzy::{Choice, Found, Look, MOST_RESULTS, Ranking, age};
use crate::modern::theme::Role;
use std::rc::Rc;

const LABEL: &[u8] = b"search: ";
const MOST_ROWS: usize = 10;
/// The list gives up rows to a tall preview, down to this many.
const FEWEST_ROWS: usize = 3;
/// For the longest age and the gap before it. A narrower screen shows none.
const AGE_COLUMNS: usize = 10;
const NARROWEST_WITH_AGES: usize = 30;

pub struct Search {
    ranking: Ranking,
    /// `None` until the search has begun, and after the history has changed.
    candidates: Option<Candidates>,
    /// The entry that the user has moved to. Until then, the choice is the best match.
    moved_to: Option<Rc<[u8]>>,
    /// The place of the first match in view, and how many are.
    top: usize,
    rows: usize,
    /// Whether a match for this query has been drawn.
    is_seen: bool,
    /// What came of forgetting an entry.
    remark: String,
}

impl Search {
    pub fn is_complete(&self) -> bool {
        self.candidates.is_some() && self.ranking.is_complete()
    }

    /// Whether there is a choice that a key can mean: the final one, or one that the user sees.
    pub fn is_settled(&self) -> bool {
        self.is_seen || self.is_complete()
    }

    pub(super) fn forget_candidates(&mut self) {
        self.candidates = None;
    }

    fn place(&self) -> usize {
        let mut texts = self.ranking.results().iter().map(|found| &found.text);
        self.moved_to.as_ref().and_then(|chosen| texts.position(|text| text == chosen)).unwrap_or(0)
    }

    fn count(&self) -> usize {
        self.ranking.results().len()
    }

    fn text(&self, place: usize) -> Option<Rc<[u8]>> {
        self.ranking.results().get(place).map(|found| found.text.clone())
    }

    pub fn choice(&self) -> Option<Rc<[u8]>> {
        self.text(self.place())
    }

    /// Moves down the list, or up for a negative count, and round its ends.
    pub fn step(&mut self, count: isize) {
        let place = (self.place() as isize + count).rem_euclid(self.count().max(1) as isize);
        self.moved_to = self.text(place as usize);
        self.remark.clear();
    }

    pub fn turn_page(&mut self, count: isize) {
        let place = self.place().saturating_add_signed(count * self.rows as isize);
        self.moved_to = self.text(place.min(self.count().saturating_sub(1)));
        self.remark.clear();
    }

    fn status(&self) -> String {
        let (place, count, remark) = (self.place() + 1, self.count(), &self.remark);
        match (count, self.is_complete()) {
            (0, true) => format!("  no match{remark}"),
            (0, false) => "  searching".into(),
            (_, false) => format!("  {place}/{count} searching"),
            (MOST_RESULTS, true) => format!("  {place}/{count}+{remark}"),
            (_, true) => format!("  {place}/{count}{remark}"),
        }
    }

    /// The matches in view. Given the time, their ages follow in a column after the longest.
    fn list(&mut self, look: &Look, now: Option<Time>) -> Vec<Row> {
        let place = self.place();
        self.top = self.top.clamp((place + 1).saturating_sub(self.rows), place);
        let in_view = self.ranking.results().iter().enumerate().skip(self.top).take(self.rows);
        let in_view: Vec<_> =
            in_view.map(|(at, found)| (at, found.shown.clone(), found.time)).collect();
        let mut rows = Vec::new();
        for (at, text, _) in &in_view {
            let choice = if *at == place { Choice::Chosen } else { Choice::Other };
            rows.push(look.row(text, &self.ranking.matches(text), choice));
        }
        let widest = rows.iter().map(|row| look.columns_of(row)).max().unwrap_or(0);
        for (row, (_, _, time)) in rows.iter_mut().zip(in_view) {
            if let Some((time, now)) = time.zip(now) {
                row.push((Style::default(), vec![b' '; widest + 2 - look.columns_of(row)]));
                row.push((look.theme.style(Role::Hint), age(now - time).into()));
            }
        }
        rows
    }
}

impl Editor {
    pub fn begin_search(&mut self) {
        self.end_search();
        self.set_line_aside();
        let line = &mut self.line;
        self.modern.search = Some(Box::new(Search {
            ranking: Ranking::new(line.encoding),
            candidates: None,
            remark: String::new(),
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

    /// Starts again if the query has changed, or the history.
    pub fn refresh_search(&mut self) {
        self.heed_notices();
        let Some(mut search) = self.modern.search.take() else { return };
        let is_new_query = search.ranking.query() != self.line.bytes();
        // What other windows add waits for a new query, or the list would move under the user.
        search
            .candidates
            .take_if(|all| !all.has_same_list(self) || is_new_query && !all.has_same_journal(self));
        if is_new_query {
            (search.moved_to, search.top) = (None, 0);
            search.remark.clear();
        }
        if search.candidates.is_none() {
            search.ranking.forget_candidates();
        }
        if is_new_query || search.candidates.is_none() {
            search.ranking.restart(self.line.bytes());
            search.candidates.get_or_insert_with(|| Candidates::new(self));
            search.is_seen = false;
        }
        self.modern.search = Some(search);
    }

    /// Searches about `bytes` more of the history.
    pub fn advance_search(&mut self, bytes: usize) {
        let is_current =
            |search: &Search| search.candidates.as_ref().is_some_and(|all| all.has_same_list(self));
        if !self.modern.search.as_deref().is_some_and(is_current) {
            self.refresh_search();
        }
        let Some(mut search) = self.modern.search.take() else { return };
        if let Some(candidates) = &mut search.candidates {
            search.ranking.advance(&mut WithEditor(candidates, self), bytes);
        }
        self.modern.search = Some(search);
    }

    /// Forgets the chosen entry, and chooses its neighbour.
    pub fn forget_choice(&mut self) {
        let Some((search, text)) =
            self.modern.search.as_ref().and_then(|search| Some((search, search.choice()?)))
        else {
            return self.ding();
        };
        let place = search.place();
        let neighbour = search.text(place + 1).or_else(|| search.text(place.checked_sub(1)?));
        let outcome = self.forget_entry(&text);
        if let Some(search) = &mut self.modern.search {
            search.moved_to = neighbour;
            search.remark = match outcome {
                Ok(()) => "  forgotten".into(),
                Err(error) => format!("  not forgotten everywhere: {error}"),
            };
        }
    }

    /// Puts below the line the part of the list that has the choice in it, and then the choice in
    /// full, unless its row has that.
    pub(super) fn list_matches(&mut self) {
        if !self.vars.is(State::IncrementalSearch) {
            self.end_search();
        }
        let Some(mut search) = self.modern.search.take() else { return };
        let (theme, room) = (self.theme(), self.room_below().saturating_sub(1));
        let full =
            Look { theme: &theme, spelling: self.spelling(), width: self.screen_size().columns };
        let is_dated = |found: &Found| found.time.is_some();
        let has_ages = search.ranking.results().iter().any(is_dated);
        let age_columns =
            if has_ages && full.width >= NARROWEST_WITH_AGES { AGE_COLUMNS } else { 0 };
        let look = Look { width: full.width - age_columns, ..full };

        let chosen = search.ranking.results().get(search.place()).map(|found| found.shown.clone());
        let previewed = chosen.filter(|text| !look.shows_whole(text)).unwrap_or_default();
        let parts = full.wrap(&previewed);
        search.rows =
            room.saturating_sub(parts.len()).max(FEWEST_ROWS.min(room)).clamp(1, MOST_ROWS);
        search.is_seen = search.count() > 0;

        let mut below = search.list(&look, (age_columns > 0).then(now));
        let room = room.saturating_sub(below.len());
        below.push(vec![(theme.style(Role::Hint), search.status().into())]);
        let (colors, matches) = (self.colors_of(&previewed), search.ranking.matches(&previewed));
        below.extend(full.preview((&previewed, &parts), &colors, &matches, room));
        self.decorations.below = below;
        self.modern.search = Some(search);
    }
}
