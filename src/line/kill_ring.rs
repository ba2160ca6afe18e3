//! Killed text, kept for yanking.

use std::collections::VecDeque;

const DEFAULT_CAPACITY: usize = 10;

/// Where killed text goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Join {
    NewEntry,
    Append,
    Prepend,
}

pub struct KillRing {
    /// Oldest first.
    entries: VecDeque<Vec<u8>>,
    current: usize,
    capacity: usize,
}

impl Default for KillRing {
    fn default() -> Self {
        Self { entries: VecDeque::new(), current: 0, capacity: DEFAULT_CAPACITY }
    }
}

impl KillRing {
    pub fn add(&mut self, text: &[u8], join: Join) {
        match (self.entries.back_mut(), join) {
            (Some(newest), Join::Append) => newest.extend_from_slice(text),
            (Some(newest), Join::Prepend) => drop(newest.splice(..0, text.iter().copied())),
            _ => self.entries.push_back(text.to_vec()),
        }
        self.set_capacity(self.capacity);
    }

    /// Keeps at most `capacity` entries from now on, and always one.
    pub fn set_capacity(&mut self, capacity: usize) {
        self.capacity = capacity.max(1);
        self.entries.drain(..self.entries.len().saturating_sub(self.capacity));
        self.current = self.entries.len().saturating_sub(1);
    }

    /// What a yank inserts.
    pub fn current(&self) -> Option<&[u8]> {
        self.entries.get(self.current).map(Vec::as_slice)
    }

    /// Makes the next older entry the current one, going round.
    pub fn rotate(&mut self) {
        self.current = self.current.checked_sub(1).unwrap_or(self.entries.len().saturating_sub(1));
    }
}
