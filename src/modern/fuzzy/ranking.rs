//! The best matches so far of a search that goes from the newest entry to the oldest, a few
//! entries at a time.

use super::pattern::Pattern;
use crate::text::Encoding;
use std::ops::Range;
use std::rc::Rc;

pub const MOST_RESULTS: usize = 1000;

struct Found {
    score: u32,
    text: Rc<[u8]>,
}

pub struct Ranking {
    pattern: Pattern,
    query: Vec<u8>,
    best_score: u32,
    /// Entries from this index up have been looked at.
    unseen: usize,
    /// Entries that a start of the query did not match, and so neither does the query.
    ruled_out: Vec<bool>,
    /// Best first, and among equals newest first.
    results: Vec<Found>,
    /// The texts of `results`, sorted.
    listed: Vec<Rc<[u8]>>,
}

impl Ranking {
    pub fn new(entries: usize, encoding: Encoding) -> Self {
        Self {
            pattern: Pattern::new(encoding),
            query: Vec::new(),
            best_score: 0,
            unseen: entries,
            ruled_out: vec![false; entries],
            results: Vec::new(),
            listed: Vec::new(),
        }
    }

    pub fn query(&self) -> &[u8] {
        &self.query
    }

    pub fn entries(&self) -> usize {
        self.ruled_out.len()
    }

    /// Starts again, for another query over the same entries.
    pub fn restart(&mut self, query: &[u8]) {
        if !query.starts_with(&self.query) {
            self.ruled_out.fill(false);
        }
        self.query = query.to_vec();
        self.pattern.set_query(query);
        self.best_score = self.pattern.best_score();
        self.unseen = self.entries();
        self.results.clear();
        self.listed.clear();
    }

    pub fn is_complete(&self) -> bool {
        self.unseen == 0 || self.score_to_beat() >= Some(self.best_score)
    }

    fn score_to_beat(&self) -> Option<u32> {
        self.results.get(MOST_RESULTS - 1).map(|last| last.score)
    }

    /// Looks at older entries, until it has read about `bytes` of them.
    pub fn advance<'a>(&mut self, entry: impl Fn(usize) -> Option<&'a [u8]>, mut bytes: usize) {
        while bytes > 0 && !self.is_complete() {
            self.unseen -= 1;
            if self.ruled_out[self.unseen] {
                continue;
            }
            let text = entry(self.unseen).unwrap_or_default();
            bytes = bytes.saturating_sub(text.len() + 1);
            match self.pattern.score(text) {
                Some(score) if Some(score) <= self.score_to_beat() => {}
                Some(score) if !text.trim_ascii().is_empty() => self.add(score, text),
                _ => self.ruled_out[self.unseen] = true,
            }
        }
    }

    fn add(&mut self, score: u32, text: &[u8]) {
        let Err(slot) = self.find_listed(text) else {
            // Its newer twin matches whatever it does.
            self.ruled_out[self.unseen] = true;
            return;
        };
        let text = Rc::<[u8]>::from(text);
        self.listed.insert(slot, text.clone());
        let place = self.results.partition_point(|found| found.score >= score);
        self.results.insert(place, Found { score, text });
        if self.results.len() > MOST_RESULTS
            && let Some(dropped) = self.results.pop()
            && let Ok(slot) = self.find_listed(&dropped.text)
        {
            self.listed.remove(slot);
        }
    }

    fn find_listed(&self, text: &[u8]) -> Result<usize, usize> {
        self.listed.binary_search_by(|listed| (**listed).cmp(text))
    }

    pub fn count(&self) -> usize {
        self.results.len()
    }

    pub fn text(&self, place: usize) -> Option<Rc<[u8]>> {
        self.results.get(place).map(|found| found.text.clone())
    }

    pub fn place_of(&self, text: &[u8]) -> Option<usize> {
        self.results.iter().position(|found| *found.text == *text)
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

    fn search<T: AsRef<str>>(ranking: &mut Ranking, entries: &[T], query: &str) -> Vec<String> {
        ranking.restart(query.as_bytes());
        while !ranking.is_complete() {
            ranking.advance(|index| Some(entries[index].as_ref().as_bytes()), 10);
        }
        let texts = (0..ranking.count()).filter_map(|place| ranking.text(place));
        texts.map(|text| String::from_utf8_lossy(&text).into_owned()).collect()
    }

    #[test]
    fn better_matches_come_first_then_newer_ones_each_once() {
        let entries = ["git log", "a git tag", "git log", "", "big list", "make"];
        let ranking = &mut Ranking::new(entries.len(), Encoding::Utf8);
        assert_eq!(search(ranking, &entries, ""), ["make", "big list", "git log", "a git tag"]);
        assert_eq!(search(ranking, &entries, "git"), ["git log", "a git tag", "big list"]);
        assert_eq!(search(ranking, &entries, "git log"), ["git log"]);
        assert_eq!(search(ranking, &entries, "git logs"), [""; 0]);
        assert_eq!(search(ranking, &entries, "ak"), ["make"]);
    }

    #[test]
    fn an_old_good_match_displaces_a_full_list_of_poor_ones() {
        let poor = (0..3 * MOST_RESULTS).map(|number| format!("xaxxb {}", number % 1500));
        let entries: Vec<_> = ["ab".to_owned()].into_iter().chain(poor).collect();
        let found = search(&mut Ranking::new(entries.len(), Encoding::Utf8), &entries, "ab");
        assert_eq!(found[..2], ["ab", "xaxxb 1499"]);
        assert_eq!(found.iter().collect::<BTreeSet<_>>().len(), MOST_RESULTS);
    }

    #[test]
    fn the_search_stops_once_nothing_can_enter_the_list() {
        let entries: Vec<_> = (0..5 * MOST_RESULTS).map(|number| format!("ab {number}")).collect();
        let ranking = &mut Ranking::new(entries.len(), Encoding::Utf8);
        search(ranking, &entries, "ab");
        assert_eq!(ranking.unseen, 4 * MOST_RESULTS);
    }
}
