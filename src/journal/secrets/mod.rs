//! Finds the secrets in an entry, by their shape or by what they are given to.

mod named;
mod shaped;
#[cfg(test)]
mod tests;

use crate::shell::pattern::{ShellPattern, Unit};
use std::ops::Range;

/// Stands for a secret of any length.
const MASK: &[u8] = b"********";

/// `history-secrets`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Policy {
    Keep,
    Hide,
    Drop,
}

impl Policy {
    pub const NAMES: [(&str, Self); 3] =
        [("hide", Self::Hide), ("drop", Self::Drop), ("keep", Self::Keep)];
}

/// Where the secrets of `text` are, in order and apart. `patterns` are the user's.
pub fn find(text: &[u8], patterns: &[Vec<u8>]) -> Vec<Range<usize>> {
    let mut found = Vec::new();
    named::find(text, &mut found);
    shaped::find(text, &mut found);
    patterns.iter().for_each(|pattern| find_pattern(text, pattern, &mut found));
    in_order(found)
}

/// The same for an entry that may go on from the one before it, as the lines of a block do.
pub fn find_after(previous: &[u8], text: &[u8], patterns: &[Vec<u8>]) -> Vec<Range<usize>> {
    let mut found = find(text, patterns);
    if !previous.is_empty() && !previous.trim_ascii_end().ends_with(b";") {
        let start = previous.len() + 1;
        let in_both = find(&[previous, b"\n", text].concat(), &[]).into_iter();
        found.extend(
            in_both.map(|range| range.start.saturating_sub(start)..range.end.saturating_sub(start)),
        );
        found.extend(shaped::ends_key(previous, text).then_some(0..text.len()));
    }
    in_order(found)
}

fn in_order(mut found: Vec<Range<usize>>) -> Vec<Range<usize>> {
    found.retain(|range| !range.is_empty());
    found.sort_unstable_by_key(|range| range.start);
    found.dedup_by(|next, last| {
        let overlaps = next.start <= last.end;
        last.end = if overlaps { last.end.max(next.end) } else { last.end };
        overlaps
    });
    found
}

/// `text` with a mask for each of its `secrets`, if it has any.
pub fn masked(text: &[u8], secrets: &[Range<usize>]) -> Option<Vec<u8>> {
    secrets.first()?;
    let (mut masked, mut copied) = (Vec::new(), 0);
    for secret in secrets {
        masked.extend([&text[copied..secret.start], MASK].concat());
        copied = secret.end;
    }
    masked.extend(&text[copied..]);
    Some(masked)
}

/// A shell pattern matches anywhere, in either case. The secret is all of the words that it touches.
fn find_pattern(text: &[u8], pattern: &[u8], found: &mut Vec<Range<usize>>) {
    let unit = |byte: &u8| Unit::from(byte.to_ascii_lowercase());
    let pattern =
        ShellPattern::new(&pattern.iter().map(|byte| (unit(byte), false)).collect::<Vec<_>>());
    let units: Vec<_> = text.iter().map(unit).collect();
    let mut from = 0;
    while let Some(range) = pattern.find(&units, from).filter(|range| !range.is_empty()) {
        let before = text[..range.start].iter().rev().take_while(|byte| is_bare(byte)).count();
        from = skip(text, range.end, is_bare);
        found.push(range.start - before..from);
    }
}

/// Whether a byte can be part of a value that has no quotes.
fn is_bare(byte: &u8) -> bool {
    !byte.is_ascii_whitespace() && !b"'\"`;,()&".contains(byte)
}

/// The first offset from `at` on whose byte fails `test`.
fn skip(text: &[u8], at: usize, test: impl Fn(&u8) -> bool) -> usize {
    at + text.get(at..).unwrap_or_default().iter().take_while(|byte| test(byte)).count()
}
