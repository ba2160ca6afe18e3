//! Works out which lines of a file were already in an earlier version of it.
//!
//! Histories repeat themselves, so lines that occur once in both versions anchor the comparison,
//! as in a patience diff. Between anchors, lines are paired in order.

use std::collections::HashMap;
use std::ops::Range;

/// For each of `new`, the index of the same line in `old`.
pub fn align(old: &[u64], new: &[u64]) -> Vec<Option<usize>> {
    if let Some(dropped) = dropped_from_front(old, new) {
        return (dropped..)
            .take(new.len())
            .map(|index| (index < old.len()).then_some(index))
            .collect();
    }
    let common = old.iter().zip(new).take_while(|(old, new)| old == new).count();
    let mut pairs: Vec<_> = (0..new.len()).map(|index| (index < common).then_some(index)).collect();
    let (mut old_from, mut new_from) = (common, common);
    let unique = unique_pairs(old, new, common);
    for (old_at, new_at) in longest_rising(&unique) {
        pair_in_order(old, old_from..old_at, &new[new_from..new_at], &mut pairs[new_from..new_at]);
        pairs[new_at] = Some(old_at);
        (old_from, new_from) = (old_at + 1, new_at + 1);
    }
    pair_in_order(old, old_from..old.len(), &new[new_from..], &mut pairs[new_from..]);
    // Before the last anchor, a line that is out of order was moved. After it, it was typed again.
    for (old_at, new_at) in unique.into_iter().take_while(|&(_, new_at)| new_at < new_from) {
        pairs[new_at] = Some(old_at);
    }
    pairs
}

/// The usual change, which is quick to see: a few old lines are gone and new ones follow the rest.
fn dropped_from_front(old: &[u64], new: &[u64]) -> Option<usize> {
    const ATTEMPTS: usize = 16;
    let starts = (0..old.len() / 2).filter(|&start| new.first() == Some(&old[start]));
    starts.take(ATTEMPTS).find(|&start| new.starts_with(&old[start..]))
}

/// Each line with its index, sorted so that equal lines are together and in order.
fn sorted(lines: &[u64], range: Range<usize>) -> Vec<(u64, usize)> {
    let mut sorted: Vec<_> = range.map(|index| (lines[index], index)).collect();
    sorted.sort_unstable();
    sorted
}

/// The old and new index of each line that both have exactly once after `from`, in the new order.
fn unique_pairs(old: &[u64], new: &[u64], from: usize) -> Vec<(usize, usize)> {
    let mut places: HashMap<u64, (Option<usize>, u32)> = HashMap::with_capacity(old.len() - from);
    for (index, &line) in old.iter().enumerate().skip(from) {
        places.entry(line).and_modify(|(place, _)| *place = None).or_insert((Some(index), 0));
    }
    for line in &new[from..] {
        places.entry(*line).and_modify(|(_, copies)| *copies += 1);
    }
    let unique = |index: usize| match places.get(&new[index]) {
        Some(&(Some(place), 1)) => Some((place, index)),
        _ => None,
    };
    (from..new.len()).filter_map(unique).collect()
}

/// The longest subsequence whose old indices rise. Of equals, the one that ends first: what
/// follows it is then taken as newly added, and so kept.
fn longest_rising(pairs: &[(usize, usize)]) -> Vec<(usize, usize)> {
    let mut ends: Vec<usize> = Vec::new();
    let mut previous = Vec::with_capacity(pairs.len());
    let mut best = None;
    for (at, pair) in pairs.iter().enumerate() {
        let len = ends.partition_point(|&end| pairs[end].0 < pair.0);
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

fn pair_in_order(old: &[u64], range: Range<usize>, new: &[u64], pairs: &mut [Option<usize>]) {
    if new.is_empty() {
        return;
    }
    let mut from = range.start;
    let candidates = sorted(old, range);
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
        let pairs = super::align(&lines(old), &lines(new));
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
            ("alblc", "alxlblcl", "xll"),
            ("abcde", "abdec", "c"),
            ("abcde", "acbdex", "x"),
            ("aaaa", "aaaaa", "a"),
            ("", "ab", "ab"),
            ("ab", "", ""),
        ] {
            assert_eq!(added(old, new), expected, "{old} to {new}");
        }
    }
}
