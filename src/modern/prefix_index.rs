//! Finds the newest of very many entries that starts with a prefix, without reading them all.
//!
//! An entry that shares its first `n` bytes with a newer one can be the newest match only for a
//! prefix of more than `n` bytes. So it is filed under the hash of its first `n + 1`, and a search
//! looks under each start of the prefix. Any newer entry will do for working out `n`: a better one
//! only makes the chains shorter.

/// No entry is filed under a longer start.
const LONGEST_KEY: usize = 256;
/// How many newer entries each one is compared with, at most.
const MOST_COMPARISONS: usize = 6;
/// Small enough that the entries which it remembers are still in the processor's cache.
const RECENT_SLOTS: usize = 1 << 13;
const NO_ENTRY: u32 = u32::MAX;

pub struct PrefixIndex {
    /// For each hash, the newest entry under it; for each entry, the next older under its hash.
    newest: Vec<u32>,
    older: Vec<u32>,
}

fn hash(bytes: &[u8]) -> usize {
    let mix = |sum: u64, word: u64| {
        let product = u128::from(sum ^ word) * 0x9e37_79b9_7f4a_7c15;
        product as u64 ^ (product >> 64) as u64
    };
    let (words, rest) = bytes.as_chunks::<8>();
    let last = match bytes.last_chunk::<8>() {
        Some(&last) => u64::from_le_bytes(last),
        None => rest.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)),
    };
    let sum =
        words.iter().fold(bytes.len() as u64, |sum, &word| mix(sum, u64::from_le_bytes(word)));
    mix(sum, last) as usize
}

/// How many bytes both start with.
fn common_len(one: &[u8], other: &[u8]) -> usize {
    let word = |text: &[u8], at: usize| Some(u64::from_le_bytes(*text.get(at..)?.first_chunk()?));
    let mut len = 0;
    while let (Some(ours), Some(theirs)) = (word(one, len), word(other, len)) {
        if ours != theirs {
            return len + (ours ^ theirs).trailing_zeros() as usize / 8;
        }
        len += 8;
    }
    while one.get(len).is_some_and(|byte| Some(byte) == other.get(len)) {
        len += 1;
    }
    len
}

impl PrefixIndex {
    /// Entries count from 0, oldest first. A missing one is empty.
    pub fn new<'a>(count: u32, entry: impl Fn(u32) -> &'a [u8]) -> Self {
        let mut newest = vec![NO_ENTRY; (count as usize / 2).next_power_of_two()];
        let mut recent: Vec<&[u8]> = vec![b""; RECENT_SLOTS];
        let mut older = vec![NO_ENTRY; count as usize];
        for number in (0..count).rev() {
            let (text, mut shared) = (entry(number), 0);
            for comparisons in 0.. {
                // It repeats a newer entry, or the start of one.
                let Some(key) = text.get(..LONGEST_KEY.min(shared + 1)) else { break };
                let hash = hash(key);
                let common =
                    common_len(text, std::mem::replace(&mut recent[hash % RECENT_SLOTS], text));
                if common <= shared || comparisons == MOST_COMPARISONS {
                    older[number as usize] = (hash & (newest.len() - 1)) as u32;
                    break;
                }
                shared = common;
            }
        }
        for (number, link) in (0..).zip(&mut older).filter(|(_, chain)| **chain != NO_ENTRY) {
            *link = std::mem::replace(&mut newest[*link as usize], number);
        }
        Self { newest, older }
    }

    /// The newest entry that starts with `prefix`, which `starts_with_it` tells of one.
    pub fn find(&self, prefix: &[u8], starts_with_it: impl Fn(u32) -> bool) -> Option<u32> {
        (1..=prefix.len().min(LONGEST_KEY)).fold(None, |best, len| {
            let first = self.newest[hash(&prefix[..len]) & (self.newest.len() - 1)];
            let chain =
                std::iter::successors(Some(first), |&at| self.older.get(at as usize).copied());
            let mut newer = chain.take_while(|&number| number != NO_ENTRY && Some(number) > best);
            newer.find(|&number| starts_with_it(number)).or(best)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::seeded;
    use proptest::prelude::*;
    use std::cell::Cell;

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn it_finds_what_a_scan_finds(
            entries in prop::collection::vec("(x{250}|select id )?[ab]{0,12}", 0..200),
            prefixes in prop::collection::vec("(x{250}|select id )?[ab]{1,9}", 30),
        ) {
            let index = PrefixIndex::new(entries.len() as u32, |at| entries[at as usize].as_bytes());
            for prefix in prefixes {
                let found = index.find(prefix.as_bytes(), |at| entries[at as usize].starts_with(&prefix));
                let scanned = entries.iter().rposition(|entry| entry.starts_with(&prefix));
                prop_assert_eq!(found.map(|at| at as usize), scanned);
            }
        }
    }

    #[test]
    fn a_miss_reads_few_of_many_like_entries() {
        let like = |number: u32| format!("select * from t{:08x}", number.wrapping_mul(0x9e37_79b1));
        let entries: Vec<_> = (0..50_000).map(like).collect();
        let index = PrefixIndex::new(50_000, |at| entries[at as usize].as_bytes());
        let looks = Cell::new(0);
        let found = index.find(b"select * from t12345z", |_| looks.replace(looks.get() + 1) < 0);
        assert_eq!(found, None);
        assert!(looks.get() < 500, "{}", looks.get());
    }
}
