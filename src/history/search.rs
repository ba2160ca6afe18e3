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
        let holds = |&index: &usize| finder.find(self.store.line(index)).is_some();
        let Range { start, end } = self.ahead(from, backward);
        let mut found = None;
        first_of(0..(end - start).div_ceil(BLOCK), backward, |number| {
            let block = start + number * BLOCK..end.min(start + (number + 1) * BLOCK);
            if self
                .store
                .covering_text(block.clone())
                .is_none_or(|text| finder.find(text).is_some())
            {
                found = first_of(block, backward, holds);
            }
            found.is_some()
        });
        found
    }

    /// The nearest entry that starts with `prefix`, starting with the one at `from`.
    pub fn find_prefix(&self, prefix: &[u8], from: usize, backward: bool) -> Option<usize> {
        first_of(self.ahead(from, backward), backward, |&index| {
            self.store.starts_with(index, prefix)
        })
    }

    /// The newest line that starts with `prefix` and goes on after it.
    pub fn newest_with_prefix(&self, prefix: &[u8]) -> Option<&[u8]> {
        let starting = (0..self.len()).rev().filter(|&index| self.store.starts_with(index, prefix));
        starting.map(|index| self.store.line(index)).find(|line| line.len() > prefix.len())
    }

    fn ahead(&self, from: usize, backward: bool) -> Range<usize> {
        let len = self.len();
        if backward { 0..len.min(from.saturating_add(1)) } else { from.min(len)..len }
    }
}
