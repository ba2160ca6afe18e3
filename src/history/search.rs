//! Searching the list.

use super::History;
use memchr::memmem::Finder;
use std::ops::Range;

/// Lines are ruled out this many at a time, by one vectorised pass over their text.
const BLOCK: usize = 512;
/// `memchr` has a slower way for needles longer than this.
const QUICK_NEEDLE: usize = 32;

/// The way that a search goes through the list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Towards {
    Older,
    Newer,
}

impl Towards {
    fn first_of(self, mut range: Range<usize>, test: impl FnMut(&usize) -> bool) -> Option<usize> {
        match self {
            Self::Older => range.rfind(test),
            Self::Newer => range.find(test),
        }
    }
}

impl History {
    /// The nearest entry that contains `needle`, starting with the one at `from`.
    pub fn find(&self, needle: &[u8], from: usize, towards: Towards) -> Option<usize> {
        let finder = Finder::new(needle);
        let holds = |text: &[u8]| finder.find(text).is_some();
        self.nearest(self.reach(from, towards), towards, holds, |index| {
            holds(self.store.line(index))
        })
    }

    /// The nearest entry that starts with `prefix`, starting with the one at `from`.
    pub fn find_prefix(&self, prefix: &[u8], from: usize, towards: Towards) -> Option<usize> {
        self.nearest_with_prefix(prefix, self.reach(from, towards), towards)
    }

    /// The newest of these entries that starts with `prefix`.
    pub fn last_with_prefix(&self, prefix: &[u8], among: Range<usize>) -> Option<usize> {
        let end = among.end.min(self.len());
        self.nearest_with_prefix(prefix, among.start.min(end)..end, Towards::Older)
    }

    fn nearest_with_prefix(
        &self,
        prefix: &[u8],
        among: Range<usize>,
        towards: Towards,
    ) -> Option<usize> {
        let line_start = [b"\n", prefix].concat();
        let finder = Finder::new(&line_start[line_start.len().saturating_sub(QUICK_NEEDLE)..]);
        let may_hold = |text: &[u8]| text.starts_with(prefix) || finder.find(text).is_some();
        self.nearest(among, towards, may_hold, |index| self.store.starts_with(index, prefix))
    }

    /// The entries from the one at `from` on.
    fn reach(&self, from: usize, towards: Towards) -> Range<usize> {
        match towards {
            Towards::Older => 0..self.len().min(from.saturating_add(1)),
            Towards::Newer => from.min(self.len())..self.len(),
        }
    }

    /// `may_hold` is asked about the text of many lines at once, before `is_match` is about each.
    fn nearest(
        &self,
        Range { start, end }: Range<usize>,
        towards: Towards,
        may_hold: impl Fn(&[u8]) -> bool,
        is_match: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        let mut found = None;
        towards.first_of(0..(end - start).div_ceil(BLOCK), |number| {
            let block = start + number * BLOCK..end.min(start + (number + 1) * BLOCK);
            if self.store.covering_text(block.clone()).is_none_or(&may_hold) {
                found = towards.first_of(block, |&index| is_match(index));
            }
            found.is_some()
        });
        found
    }
}
