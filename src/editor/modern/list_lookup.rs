//! Finds the newest entry of the list that starts with the line, and may be shown.

use crate::editor::Editor;
use crate::editor::settings::Feature;
use crate::history::{History, Towards};
use crate::modern::prefix_index::PrefixIndex;

/// A list is indexed once it has this many entries that are not.
const MOST_SCANNED: usize = 32 << 10;
/// The newest are left out, since they are the ones that get edited and removed.
const ALWAYS_SCANNED: usize = 256;

/// An index of the older entries. They are numbered by their ids, which outlast removals.
pub(super) struct Indexed {
    index: PrefixIndex,
    first_id: u64,
    last_id: u64,
}

impl Indexed {
    fn of(history: &History, last: usize) -> Option<Self> {
        // An entry that the host has replaced has an id apart from the others.
        let first_id = (0..ALWAYS_SCANNED).filter_map(|index| history.id(index)).min()?;
        let last_id = (last..history.len()).filter_map(|index| history.id(index)).min()?;
        let count =
            last_id.checked_sub(first_id).filter(|&gap| gap < 4 * history.len() as u64)? + 1;
        let has_gaps =
            history.id(count as usize - 1) != Some(last_id) || history.id(0) != Some(first_id);
        let entry = |number: u32| {
            let index = if has_gaps {
                history.index_of(first_id + u64::from(number))
            } else {
                Some(number as usize)
            };
            index.and_then(|index| history.line(index)).unwrap_or_default()
        };
        Some(Self { index: PrefixIndex::new(count.try_into().ok()?, entry), first_id, last_id })
    }

    /// How many of the list's entries it covers.
    fn len(&self, history: &History) -> usize {
        history.index_of(self.last_id).map_or(0, |last| last + 1)
    }

    fn find(&self, history: &History, prefix: &[u8]) -> Option<usize> {
        let index_of = |number: u32| history.index_of(self.first_id + u64::from(number));
        let text_of = |number| index_of(number).and_then(|index| history.line(index));
        index_of(
            self.index
                .find(prefix, |at| text_of(at).is_some_and(|text| text.starts_with(prefix)))?,
        )
    }
}

/// The last search. No newer entry can start with a longer prefix either.
pub(super) struct ListLookup {
    prefix: Vec<u8>,
    found: Option<usize>,
    history: ListState,
}

/// The length of the history and the id of its newest entry.
type ListState = (usize, Option<u64>);

impl Editor {
    /// Once the prompt is on the screen, so that no key has to wait for it.
    pub fn index_long_history(&mut self) {
        let len = self.history.len();
        if len >= MOST_SCANNED
            && len - self.indexed_len() >= MOST_SCANNED
            && self.offers(Feature::Suggestions)
        {
            self.flush();
            self.modern.indexed = Indexed::of(&self.history, len - ALWAYS_SCANNED);
        }
    }

    fn indexed_len(&self) -> usize {
        self.modern.indexed.as_ref().map_or(0, |indexed| indexed.len(&self.history))
    }

    pub(super) fn newest_entry_with_line(&mut self) -> Option<usize> {
        let (prefix, newest) = (self.line.bytes(), self.history.len().checked_sub(1)?);
        let history = (self.history.len(), self.history.id(newest));
        let last = self.modern.list_lookup.as_ref();
        let last = last.filter(|last| last.history == history && prefix.starts_with(&last.prefix));
        let still_fits =
            |index: usize| self.history.line(index).is_some_and(|text| text.starts_with(prefix));
        match last.map(|last| last.found) {
            // A miss holds for every longer line.
            Some(None) => None,
            Some(Some(found)) if still_fits(found) => Some(found),
            found => self.look_through_list(found.flatten().unwrap_or(newest), history),
        }
    }

    #[inline(never)]
    fn look_through_list(&mut self, from: usize, history: ListState) -> Option<usize> {
        let (prefix, from) = (self.line.bytes(), Some(from));
        let find = |from: Option<usize>| self.find_start(prefix, from?);
        let mut matches = std::iter::successors(find(from), |index| find(index.checked_sub(1)));
        let found = matches.find(|&index| self.may_suggest_entry(index));
        self.modern.list_lookup = Some(ListLookup { prefix: prefix.to_vec(), found, history });
        found
    }

    fn find_start(&self, prefix: &[u8], from: usize) -> Option<usize> {
        let (history, indexed_len) = (&self.history, self.indexed_len());
        let Some(indexed) = self.modern.indexed.as_ref().filter(|_| indexed_len > 0) else {
            return history.find_prefix(prefix, from, Towards::Older);
        };
        history.last_with_prefix(prefix, indexed_len..from + 1).or_else(|| {
            match indexed.find(history, prefix)? {
                newest if newest <= from => Some(newest),
                // It may not be shown, and the index knows no older match.
                _ => history.find_prefix(prefix, from, Towards::Older),
            }
        })
    }

    fn may_suggest_entry(&self, index: usize) -> bool {
        self.modern.secrets.screen(self.history.line(index)).is_some()
            && self.secrets_of_entry(index).is_empty()
    }
}
