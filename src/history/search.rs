//! Searching the list.

use super::History;
use memchr::memmem::Finder;
use std::ops::Range;

/// Lines are ruled out this many at a time, by one vectorised pass over their text.
const BLOCK: usize = 512;

fn first_of(
    mut range: Range<usize>,
    backward: bool,
    test: impl FnMut(&usize) -> bool,
) -> Option<usize> {
    if backward { range.rfind(test) } else { range.find(test) }
}

impl History {
    /// The nearest entry that contains `needle`, starting with the one at `from`.
    pub fn find(&self, needle: &[u8], from: usize, backward: bool) -> Option<usize> {
        let finder = Finder::new(needle);
        let holds = |text: &[u8]| finder.find(text).is_some();
        self.nearest(from, backward, holds, |index| holds(self.store.line(index)))
    }

    /// The nearest entry that starts with `prefix`, starting with the one at `from`.
    pub fn find_prefix(&self, prefix: &[u8], from: usize, backward: bool) -> Option<usize> {
        let line_start = [b"\n", prefix].concat();
        let finder = Finder::new(&line_start);
        let may_hold = |text: &[u8]| text.starts_with(prefix) || finder.find(text).is_some();
        self.nearest(from, backward, may_hold, |index| self.store.starts_with(index, prefix))
    }

    /// `may_hold` is asked about the text of many lines at once, before `is_match` is about each.
    fn nearest(
        &self,
        from: usize,
        backward: bool,
        may_hold: impl Fn(&[u8]) -> bool,
        is_match: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        let len = self.len();
        let (start, end) =
            if backward { (0, len.min(from.saturating_add(1))) } else { (from.min(len), len) };
        let mut found = None;
        first_of(0..(end - start).div_ceil(BLOCK), backward, |number| {
            let block = start + number * BLOCK..end.min(start + (number + 1) * BLOCK);
            if self.store.covering_text(block.clone()).is_none_or(&may_hold) {
                found = first_of(block, backward, |&index| is_match(index));
            }
            found.is_some()
        });
        found
    }
}
