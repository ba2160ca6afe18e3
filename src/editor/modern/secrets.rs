//! Lines that were read with echo off. Hosts such as Python add them to the history all the same,
//! and we must not show them unasked.

use std::hash::{BuildHasher, RandomState};

/// Lengths and hashes, so that no password stays in our memory.
#[derive(Default)]
pub struct Secrets {
    known: Vec<(usize, u64)>,
    hasher: Option<RandomState>,
}

impl Secrets {
    pub fn add(&mut self, line: &[u8]) {
        let text = line.trim_ascii();
        if !text.is_empty() && !self.contains(text) {
            self.known.push((text.len(), self.hasher.get_or_insert_default().hash_one(text)));
        }
    }

    /// `entry`, unless it is a secret.
    pub fn screen<'a>(&self, entry: Option<&'a [u8]>) -> Option<&'a [u8]> {
        entry.filter(|entry| !self.contains(entry))
    }

    fn contains(&self, entry: &[u8]) -> bool {
        let Some(hasher) = &self.hasher else { return false };
        let text = entry.trim_ascii();
        self.known.iter().any(|&(len, hash)| len == text.len() && hash == hasher.hash_one(text))
    }
}
