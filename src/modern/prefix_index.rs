//! Finds the newest of very many entries that starts with a prefix, without reading them all.
//!
//! An entry that shares its first `n` bytes with a newer one can be the newest match only for a
//! prefix of more than `n` bytes. So it is filed under the hash of its first `n + 1`, and a search
//! looks under each start of the prefix. Any newer entry will do for working out `n`: a better one
//! only makes the chains shorter.

use crate::sys::history::memory;

/// No entry is filed under a longer start.
const LONGEST_KEY: usize = 256;
/// How many newer entries each one is compared with, at most.
const MOST_COMPARISONS: usize = 6;
/// Small enough that the entries which it remembers are still in the processor's cache.
const RECENT_SLOTS: usize = 1 << 13;
const WORD_SLOTS: usize = 1 << 10;
const WORD: usize = size_of::<u64>();
const NO_ENTRY: u32 = u32::MAX;

pub struct PrefixIndex {
    chains: Vec<Chain>,
    /// For each entry, the next older one in its chain.
    older: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Chain {
    newest: u32,
    /// The bits of all its keys. Most starts of a prefix are no key, and then no entry is read.
    keys: u32,
}

/// The last entry that was seen to have a key.
#[derive(Clone, Copy, Default)]
struct Recent<'a> {
    text: &'a [u8],
    hash: u32,
    /// A key that has come again is not given up for the first other one that wants its slot.
    is_in_demand: bool,
}

/// Files entries from the newest on.
struct Filer<'a> {
    /// By their first word, which spares most entries the steps through shorter keys.
    by_first_word: Box<[&'a [u8]; WORD_SLOTS]>,
    by_key: Box<[Recent<'a>; RECENT_SLOTS]>,
}

impl<'a> Filer<'a> {
    fn new() -> Self {
        Self { by_first_word: table(b"".as_slice()), by_key: table(Recent::default()) }
    }

    /// The hash to file `text` under. `None` if it repeats a newer entry, or the start of one.
    #[inline]
    fn hash_for(&mut self, text: &'a [u8]) -> Option<u32> {
        let mut shared = text.first_chunk::<WORD>().map_or(0, |word| {
            let slot = &mut self.by_first_word[hash(word) as usize % WORD_SLOTS];
            common_len(text, std::mem::replace(slot, text))
        });
        let mut comparisons_left = MOST_COMPARISONS;
        loop {
            let hash = hash(text.get(..LONGEST_KEY.min(shared + 1))?);
            let slot = &mut self.by_key[hash as usize % RECENT_SLOTS];
            if slot.hash != hash {
                if !std::mem::take(&mut slot.is_in_demand) {
                    (slot.text, slot.hash) = (text, hash);
                }
                return Some(hash);
            }
            slot.is_in_demand = true;
            let common = common_len(text, std::mem::replace(&mut slot.text, text));
            if common <= shared || comparisons_left == 0 {
                return Some(hash);
            }
            (shared, comparisons_left) = (common, comparisons_left - 1);
        }
    }
}

fn table<T: Clone, const SLOTS: usize>(empty: T) -> Box<[T; SLOTS]> {
    vec![empty; SLOTS].try_into().unwrap_or_else(|_| unreachable!("the length is the array's"))
}

/// Two bits, chosen by a part of the hash that does not choose the chain.
fn bits_of(hash: u32) -> u32 {
    1 << (hash >> 27) | 1 << (hash >> 22 & 31)
}

/// Never `NO_ENTRY`.
fn hash(bytes: &[u8]) -> u32 {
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
    (mix(sum, last) as u32).min(NO_ENTRY - 1)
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
        let (mut filer, mut older) = (Filer::new(), vec![0; count as usize]);
        memory::fault_in(&mut older);
        for (number, link) in (0..count).zip(&mut older).rev() {
            *link = filer.hash_for(entry(number)).unwrap_or(NO_ENTRY);
        }
        let empty = Chain { newest: NO_ENTRY, keys: 0 };
        let mut chains = vec![empty; (count as usize / 4).next_power_of_two()];
        let mask = chains.len() - 1;
        for (number, link) in (0..).zip(&mut older).filter(|(_, hash)| **hash != NO_ENTRY) {
            let chain = &mut chains[*link as usize & mask];
            chain.keys |= bits_of(*link);
            *link = std::mem::replace(&mut chain.newest, number);
        }
        Self { chains, older }
    }

    /// The newest entry that starts with `prefix`, which `starts_with_it` tells of one.
    pub fn find(&self, prefix: &[u8], starts_with_it: impl Fn(u32) -> bool) -> Option<u32> {
        let hashes = (1..prefix.len().min(LONGEST_KEY) + 1).map(|len| hash(&prefix[..len]));
        // All are fetched before any is looked at, so that their waits for memory overlap.
        let chains: Vec<_> = hashes
            .map(|hash| (self.chains[hash as usize & (self.chains.len() - 1)], bits_of(hash)))
            .collect();
        let with_key = chains.iter().filter(|(chain, bits)| chain.keys & bits == *bits);
        with_key.fold(None, |best, (chain, _)| {
            let older = |&at: &u32| self.older.get(at as usize).copied();
            let chain = std::iter::successors(Some(chain.newest), older);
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
        assert!(looks.get() < 100, "{}", looks.get());
    }
}
