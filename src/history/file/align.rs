//! Works out which lines of a file were already in an earlier version of it. Lines are hashes here.
//!
//! A writer that merges only drops lines from the front and adds lines at the end, and that is
//! tried first. Anything else, such as GNU readline's overwriting or an editor, has to be inferred
//! from runs of lines that both versions have. Histories repeat themselves, so such runs can be
//! chance: the result says how far it can be believed.

use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasherDefault, Hasher};
use std::ops::Range;

/// This many different lines do not come in the same order by chance.
const CONVINCING_LINES: usize = 8;
/// How many runs are looked for where no unique line leads to them. Each takes a pass.
const MOST_SEARCHES: usize = 8;

/// For each new line, the index of the same line in the old version.
pub type Pairs = Vec<Option<usize>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Evidence {
    /// Only a few lines were paired, or only lines that repeat.
    Weak,
    /// Half of the shorter version was paired, and some of those lines come just once in each.
    Fair,
    /// A long and varied run of lines was paired, or the file has only been trimmed and added to.
    Strong,
}

pub fn align(old: &[u64], new: &[u64]) -> (Pairs, Evidence) {
    let kept = find_start(new, old).at_end;
    let mut trimmed = vec![None; new.len()];
    pair_run(&mut trimmed, 0, old.len() - kept..old.len());
    if 2 * kept >= old.len().max(1) && kept >= CONVINCING_LINES || kept == old.len() {
        return (trimmed, Evidence::Strong);
    }
    let unique = unique_pairs(old, new);
    let mut edited = pair_by_runs(old, new, &longest_rising(&unique));
    let (score, end) = best_end(&edited);
    if score <= 2 * kept as isize {
        return (trimmed, Evidence::Strong);
    }
    edited[end..].fill(None);
    // A unique line that is out of order was moved, unless it comes last: then it was typed again.
    let unique: Vec<_> = unique.into_iter().take_while(|&(_, new_at)| new_at < end).collect();
    unique.iter().for_each(|&(old_at, new_at)| edited[new_at] = Some(old_at));
    let paired = || edited.iter().flatten().map(|&at| old[at]);
    let mut different = HashSet::new();
    let is_varied =
        paired().any(|line| different.insert(line) && different.len() >= CONVINCING_LINES);
    let evidence = match is_varied && 4 * paired().count() >= new.len() {
        true => Evidence::Strong,
        false if unique.is_empty() || 2 * paired().count() < old.len().min(new.len()) => {
            Evidence::Weak
        }
        false => Evidence::Fair,
    };
    (edited, evidence)
}

fn pair_run(pairs: &mut [Option<usize>], new_start: usize, old: Range<usize>) {
    pairs[new_start..].iter_mut().zip(old).for_each(|(pair, old_at)| *pair = Some(old_at));
}

/// Where the start of one sequence occurs in another.
struct Occurrences {
    /// The first of the longest.
    longest: Range<usize>,
    /// The length of the longest that reaches the other's end.
    at_end: usize,
}

/// The search of Knuth, Morris and Pratt, which takes linear time however lines repeat.
fn find_start(pattern: &[u64], text: &[u64]) -> Occurrences {
    let pattern = &pattern[..pattern.len().min(text.len())];
    let advance = |borders: &[u32], mut len: usize, line: u64| {
        while len > 0 && pattern.get(len) != Some(&line) {
            len = borders[len - 1] as usize;
        }
        len + usize::from(pattern.get(len) == Some(&line))
    };
    let mut borders = vec![0; pattern.len()];
    for at in 1..pattern.len() {
        borders[at] = advance(&borders, borders[at - 1] as usize, pattern[at]) as u32;
    }
    let (mut longest, mut len) = (0..0, 0);
    for (end, &line) in (1..).zip(text) {
        len = advance(&borders, len, line);
        if len > longest.len() {
            longest = end - len..end;
        }
    }
    Occurrences { longest, at_end: len }
}

/// Pairs the `anchors`, and what lies before, between and after them.
fn pair_by_runs(old: &[u64], new: &[u64], anchors: &[(usize, usize)]) -> Pairs {
    let mut pairs = vec![None; new.len()];
    let (mut old_at, mut new_at) = (0, 0);
    for &(old_anchor, new_anchor) in anchors {
        let (old_gap, new_gap) = (&old[old_at..old_anchor], &new[new_at..new_anchor]);
        let before = old_gap.iter().rev().zip(new_gap.iter().rev()).take_while(|(a, b)| a == b);
        let (before, gap) = (before.count(), new_at..new_anchor);
        pair_run(&mut pairs, new_anchor - before, old_anchor - before..old_anchor + 1);
        let gap = gap.start..gap.end - before;
        pair_in_order(old, old_at..old_anchor - before, &new[gap.clone()], &mut pairs[gap]);
        (old_at, new_at) = (old_anchor + 1, new_anchor + 1);
    }
    for search in 0..MOST_SEARCHES {
        let (old_rest, new_rest) = (&old[old_at..], &new[new_at..]);
        let is_first = new_at == 0;
        let in_place = old_rest.iter().zip(new_rest).take_while(|(a, b)| a == b).count();
        let (old_skipped, new_skipped, len) = if search == 0 && !is_first && in_place > 0 {
            (0, 0, in_place)
        } else {
            let in_old = find_start(new_rest, old_rest).longest;
            let in_new = find_start(old_rest, new_rest).longest;
            match in_old.len() >= in_new.len() {
                true => (in_old.start, 0, in_old.len()),
                false => (0, in_new.start, in_new.len()),
            }
        };
        // A short run after a gap is more likely to have been typed again.
        let is_adjacent = old_skipped + new_skipped == 0 || is_first && new_skipped == 0;
        let ends_old = len > 1 && old_skipped + len == old_rest.len();
        if len == 0 || !(is_adjacent || ends_old || len >= CONVINCING_LINES) {
            break;
        }
        (old_at, new_at) = (old_at + old_skipped, new_at + new_skipped);
        pair_run(&mut pairs, new_at, old_at..old_at + len);
        (old_at, new_at) = (old_at + len, new_at + len);
    }
    pairs
}

/// How well the pairs explain the new version, and the new line at which to stop believing them.
/// A paired line gains two points; a line with no pair, or a jump among the old lines, costs one.
fn best_end(pairs: &[Option<usize>]) -> (isize, usize) {
    let (mut score, mut expected, mut best) = (0, 0, (0, 0));
    for (end, pair) in (1..).zip(pairs) {
        score += match *pair {
            Some(old_at) if std::mem::replace(&mut expected, old_at + 1) == old_at => 2,
            Some(_) => 1,
            None => -1,
        };
        best = best.max((score, end));
    }
    best
}

/// The keys are hashes already.
#[derive(Default)]
struct Unhashed(u64);

impl Hasher for Unhashed {
    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes.iter().fold(self.0, |state, &byte| state.rotate_left(8) ^ u64::from(byte));
    }

    fn write_u64(&mut self, key: u64) {
        self.0 = key;
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

/// The old and new index of each line that both have exactly once, in the new order.
fn unique_pairs(old: &[u64], new: &[u64]) -> Vec<(usize, usize)> {
    let hasher = BuildHasherDefault::<Unhashed>::default();
    let mut places = HashMap::with_capacity_and_hasher(old.len(), hasher);
    for (index, &line) in old.iter().enumerate() {
        places.entry(line).and_modify(|(place, _)| *place = None).or_insert((Some(index), 0_u32));
    }
    for line in new {
        places.entry(*line).and_modify(|(_, copies)| *copies += 1);
    }
    let unique = |index: usize| match places.get(&new[index]) {
        Some(&(Some(place), 1)) => Some((place, index)),
        _ => None,
    };
    (0..new.len()).filter_map(unique).collect()
}

/// The longest subsequence whose old indices rise. Of equals, the one that ends first: what
/// follows it is then taken as newly added, and so kept.
fn longest_rising(pairs: &[(usize, usize)]) -> Vec<(usize, usize)> {
    let mut ends: Vec<usize> = Vec::new();
    let mut previous = Vec::with_capacity(pairs.len());
    let mut best = None;
    for (at, pair) in pairs.iter().enumerate() {
        let is_below = |&end: &usize| pairs[end].0 < pair.0;
        let len = if ends.last().is_some_and(is_below) {
            ends.len()
        } else {
            ends.partition_point(is_below)
        };
        previous.push(len.checked_sub(1).map(|shorter| ends[shorter]));
        match ends.get_mut(len) {
            Some(end) => *end = at,
            None => {
                ends.push(at);
                best = Some(at);
            }
        }
    }
    let mut chain: Vec<_> =
        std::iter::successors(best, |&at| previous[at]).map(|at| pairs[at]).collect();
    chain.reverse();
    chain
}

/// Pairs each of `new` with the next equal line in `range` of `old`.
fn pair_in_order(old: &[u64], range: Range<usize>, new: &[u64], pairs: &mut [Option<usize>]) {
    if new.is_empty() {
        return;
    }
    let mut from = range.start;
    let mut candidates: Vec<_> = range.map(|index| (old[index], index)).collect();
    candidates.sort_unstable();
    for (&line, pair) in new.iter().zip(pairs) {
        let next =
            candidates.get(candidates.partition_point(|&candidate| candidate < (line, from)));
        *pair = next.filter(|&&(same, _)| same == line).map(|&(_, index)| index);
        from = pair.map_or(from, |index| index + 1);
    }
}

#[cfg(test)]
mod tests {
    /// The letters of `new` that are not paired with one of `old`.
    fn added(old: &str, new: &str) -> String {
        let lines = |text: &str| text.bytes().map(u64::from).collect::<Vec<_>>();
        let (pairs, _) = super::align(&lines(old), &lines(new));
        new.chars()
            .zip(pairs)
            .filter(|(_, pair)| pair.is_none())
            .map(|(letter, _)| letter)
            .collect()
    }

    #[test]
    fn only_additions_are_left_over() {
        for (old, new, expected) in [
            ("abc", "abcxa", "xa"),
            ("lab", "abl", "l"),
            ("lalbl", "lbllx", "lx"),
            ("alblc", "alxlblcl", "lxl"),
            ("abcde", "abdec", "c"),
            ("abcde", "acbdex", "x"),
            ("aaaa", "aaaaa", "a"),
            ("lablc", "lxlyl", "xlyl"),
            ("abab", "babba", "ba"),
            ("aabbab", "aababb", "b"),
            ("abba", "bbabbab", "bbab"),
            ("", "ab", "ab"),
            ("ab", "", ""),
        ] {
            assert_eq!(added(old, new), expected, "{old} to {new}");
        }
    }
}
