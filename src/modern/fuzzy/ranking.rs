//! The best matches so far of a search that goes from the newest entry to the oldest, a few
//! entries at a time.

use super::pattern::Pattern;
use crate::journal::Time;
use crate::journal::blocks::essence;
use crate::text::Encoding;
use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::rc::Rc;

pub const MOST_RESULTS: usize = 1000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FoundIn {
    /// The entry with this index, which may be only one line of a block.
    List(usize),
    Journal,
}

pub struct Candidate<'a> {
    pub text: &'a [u8],
    pub origin: FoundIn,
    /// Orders equal matches: its time, or a guess at that.
    pub recency: Time,
    pub time: Option<Time>,
    /// No candidate after it is more recent.
    pub is_in_order: bool,
}

/// Candidates by number, from 0.
pub trait CandidateSource {
    /// Reads more if `get` would need that, and gives how many bytes.
    fn prepare(&mut self, number: usize) -> usize;
    /// `None` past the last.
    fn get(&self, number: usize) -> Option<Candidate<'_>>;
    /// Its text with masks for its secrets, if it has any.
    fn masked(&self, candidate: &Candidate) -> Option<Vec<u8>>;
}

pub struct Found {
    pub text: Rc<[u8]>,
    /// What is shown and matched: `text`, or that with masks.
    pub shown: Rc<[u8]>,
    pub time: Option<Time>,
    /// The score, then the recency.
    rank: (u32, Time),
    origin: FoundIn,
}

pub struct Ranking {
    pattern: Pattern,
    query: Vec<u8>,
    best_score: u32,
    /// How many candidates have been looked at.
    seen: usize,
    is_complete: bool,
    /// Candidates that a start of the query did not match, and so neither does the query.
    ruled_out: Vec<bool>,
    /// Best first.
    results: Vec<Found>,
    /// The texts of `results`, each with whether its time is known.
    listed: HashMap<Rc<[u8]>, bool>,
    /// The lines of the blocks that have matched.
    lines_of_blocks: HashSet<Vec<u8>>,
}

impl Ranking {
    pub fn new(encoding: Encoding) -> Self {
        Self {
            pattern: Pattern::new(encoding),
            query: Vec::new(),
            best_score: 0,
            seen: 0,
            is_complete: false,
            ruled_out: Vec::new(),
            results: Vec::new(),
            listed: HashMap::new(),
            lines_of_blocks: HashSet::new(),
        }
    }

    pub fn query(&self) -> &[u8] {
        &self.query
    }

    /// The next `restart` is over other candidates.
    pub fn forget_candidates(&mut self) {
        self.ruled_out.clear();
    }

    pub fn restart(&mut self, query: &[u8]) {
        if !query.starts_with(&self.query) {
            self.forget_candidates();
        }
        self.query = query.to_vec();
        self.pattern.set_query(query);
        self.best_score = self.pattern.best_score();
        (self.seen, self.is_complete) = (0, false);
        self.results.clear();
        self.listed.clear();
        self.lines_of_blocks.clear();
    }

    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    fn has_no_room_for(&self, rank: (u32, Time)) -> bool {
        self.results.get(MOST_RESULTS - 1).is_some_and(|last| rank <= last.rank)
    }

    /// Looks at more candidates, until it has read about `bytes` of them.
    pub fn advance(&mut self, source: &mut impl CandidateSource, mut bytes: usize) {
        while bytes > 0 && !self.is_complete {
            if self.ruled_out.get(self.seen) == Some(&true) {
                self.seen += 1;
                continue;
            }
            if let read @ 1.. = source.prepare(self.seen) {
                bytes = bytes.saturating_sub(read);
                continue;
            }
            let could_enter = |next: &Candidate| {
                !next.is_in_order || !self.has_no_room_for((self.best_score, next.recency))
            };
            let Some(candidate) = source.get(self.seen).filter(could_enter) else {
                self.is_complete = true;
                return;
            };
            bytes = bytes.saturating_sub(candidate.text.len() + 1);
            let score = self.pattern.score(candidate.text);
            let score = score.filter(|_| !candidate.text.trim_ascii().is_empty());
            if self.seen == self.ruled_out.len() {
                self.ruled_out.push(false);
            }
            match score {
                Some(score) if self.has_no_room_for((score, candidate.recency)) => {}
                Some(score) => self.consider(&candidate, score, source),
                None => self.ruled_out[self.seen] = true,
            }
            self.seen += 1;
        }
    }

    fn consider(&mut self, candidate: &Candidate, score: u32, source: &impl CandidateSource) {
        let &Candidate { text, origin, recency, time, .. } = candidate;
        match self.listed.get(text) {
            Some(false) if time.is_some() => {
                self.listed.insert(text.into(), time.is_some());
                let twins = self.results.iter_mut().filter(|found| *found.text == *text);
                return twins.for_each(|twin| (twin.time, twin.origin) = (time, origin));
            }
            // Its twin matches whatever it does.
            Some(_) => return self.ruled_out[self.seen] = true,
            None if self.is_line_of_block(origin, text) => return,
            None => {}
        }
        // A secret must not show by what it matches.
        let masked = source.masked(candidate);
        let score = masked.as_ref().map_or(Some(score), |masked| self.pattern.score(masked));
        let Some(rank) = score.map(|score| (score, recency)) else { return };
        if origin == FoundIn::Journal && text.contains(&b'\n') {
            self.note_block(text);
        }
        let text = Rc::<[u8]>::from(text);
        let shown = masked.map_or_else(|| text.clone(), Rc::from);
        self.listed.insert(text.clone(), time.is_some());
        let place = self.results.partition_point(|found| found.rank >= rank);
        self.results.insert(place, Found { text, shown, time, rank, origin });
        if self.results.len() > MOST_RESULTS
            && let Some(dropped) = self.results.pop()
        {
            self.listed.remove(&dropped.text);
        }
    }

    fn is_line_of_block(&self, origin: FoundIn, text: &[u8]) -> bool {
        origin != FoundIn::Journal && self.lines_of_blocks.contains(text)
    }

    /// The block stands for those of the list's entries that are its lines.
    fn note_block(&mut self, block: &[u8]) {
        self.lines_of_blocks.extend(essence(block).map(<[u8]>::to_vec));
        if essence(block).any(|line| self.listed.contains_key(line)) {
            let mut results = std::mem::take(&mut self.results);
            for line in results
                .extract_if(.., |found| self.is_line_of_block(found.origin, &found.text))
                .collect::<Vec<_>>()
            {
                self.listed.remove(&line.text);
            }
            self.results = results;
        }
    }

    pub fn results(&self) -> &[Found] {
        &self.results
    }

    /// The characters of `text` to highlight.
    pub fn matches(&mut self, text: &[u8]) -> Vec<Range<usize>> {
        self.pattern.matches(text)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeSet;

    /// Oldest first. Those with a newline are the journal's.
    impl<T: AsRef<str>> CandidateSource for &[T] {
        fn prepare(&mut self, _: usize) -> usize {
            0
        }

        fn get(&self, number: usize) -> Option<Candidate<'_>> {
            let index = self.len().checked_sub(number + 1)?;
            let text = self[index].as_ref().as_bytes();
            let origin =
                if text.contains(&b'\n') { FoundIn::Journal } else { FoundIn::List(index) };
            Some(Candidate { text, origin, recency: 0.0, time: None, is_in_order: true })
        }

        fn masked(&self, candidate: &Candidate) -> Option<Vec<u8>> {
            candidate.text.starts_with(b"pw ").then(|| b"pw ***".to_vec())
        }
    }

    fn search<T: AsRef<str>>(ranking: &mut Ranking, mut entries: &[T], query: &str) -> Vec<String> {
        ranking.restart(query.as_bytes());
        while !ranking.is_complete() {
            ranking.advance(&mut entries, 10);
        }
        ranking.results().iter().map(|found| String::from_utf8_lossy(&found.shown).into()).collect()
    }

    #[test]
    fn better_matches_come_first_then_newer_ones_each_once() {
        let entries = ["git log", "a git tag", "git log", "", "big list", "make"];
        let ranking = &mut Ranking::new(Encoding::Utf8);
        assert_eq!(search(ranking, &entries, ""), ["make", "big list", "git log", "a git tag"]);
        assert_eq!(search(ranking, &entries, "git"), ["git log", "a git tag", "big list"]);
        assert_eq!(search(ranking, &entries, "git log"), ["git log"]);
        assert_eq!(search(ranking, &entries, "git logs"), [""; 0]);
        assert_eq!(search(ranking, &entries, "ak"), ["make"]);
    }

    #[test]
    fn a_block_stands_for_its_lines() {
        let entries = ["if a:", "if a:\n  b(a)", "  b(a)", "c(a)"];
        let found = search(&mut Ranking::new(Encoding::Utf8), &entries, "");
        assert_eq!(found, ["c(a)", "if a:\n  b(a)"]);
    }

    #[test]
    fn a_masked_secret_matches_nothing() {
        let (ranking, entries) = (&mut Ranking::new(Encoding::Utf8), ["pw hunter"]);
        assert_eq!(search(ranking, &entries, "pw"), ["pw ***"]);
        assert_eq!(search(ranking, &entries, "pw h"), [""; 0]);
    }

    #[test]
    fn an_old_good_match_displaces_a_full_list_of_poor_ones() {
        let poor = (0..3 * MOST_RESULTS).map(|number| format!("xaxxb {}", number % 1500));
        let entries: Vec<_> = ["ab".to_owned()].into_iter().chain(poor).collect();
        let found = search(&mut Ranking::new(Encoding::Utf8), &entries, "ab");
        assert_eq!(found[..2], ["ab", "xaxxb 1499"]);
        assert_eq!(found.iter().collect::<BTreeSet<_>>().len(), MOST_RESULTS);
    }

    #[test]
    fn the_search_stops_once_nothing_can_enter_the_list() {
        let entries: Vec<_> = (0..5 * MOST_RESULTS).map(|number| format!("ab {number}")).collect();
        let ranking = &mut Ranking::new(Encoding::Utf8);
        search(ranking, &entries, "ab");
        assert_eq!(ranking.seen, MOST_RESULTS);
    }
}
