//! Words as the shell sees them: what lies between unquoted metacharacters.

use crate::text::Encoding;
use std::ops::Range;

pub(super) const METACHARACTERS: &[u8] = b" \t\n;&|()<>";

/// Every word of `text`, in order. An unclosed quote runs to the end.
pub fn words(text: &[u8], encoding: Encoding) -> impl Iterator<Item = Range<usize>> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let start = at + text[at..].iter().position(|byte| !METACHARACTERS.contains(byte))?;
        at = word_end(text, start, encoding);
        Some(start..at)
    })
}

fn word_end(text: &[u8], mut at: usize, encoding: Encoding) -> usize {
    while text.get(at).is_some_and(|byte| !METACHARACTERS.contains(byte)) {
        at = piece_end(text, at, encoding);
    }
    at
}

/// The end of the character, escape or quoted string that starts at `start`.
fn piece_end(text: &[u8], start: usize, encoding: Encoding) -> usize {
    let character_end = |at: usize| text.len().min(at + encoding.decode(&text[at..]).len);
    let escape_end = |at: usize| character_end(at + usize::from(text[at] == b'\\'));
    let (mut at, quote, escapes) = match text[start..] {
        [b'$', b'\'', ..] => (start + 2, b'\'', true),
        [quote @ (b'"' | b'\''), ..] => (start + 1, quote, quote == b'"'),
        _ => return escape_end(start),
    };
    while text.get(at).is_some_and(|&byte| byte != quote) {
        at = if escapes { escape_end(at) } else { character_end(at) };
    }
    text.len().min(at + 1)
}

/// The end of the quoted string that `at` is in. Its opening quote counts, except at the start of
/// the line.
fn string_end(text: &[u8], at: usize, encoding: Encoding) -> Option<usize> {
    let (mut start, mut end) = (0, 0);
    while end <= at && end < text.len() {
        (start, end) = (end, piece_end(text, end, encoding));
    }
    let is_string = matches!(text[start..], [b'"' | b'\'', ..] | [b'$', b'\'', ..]);
    (is_string && (1..end).contains(&at)).then_some(end)
}

/// The end of the `count`th word after `at`, or for a negative count the start of one before.
/// As in bash, a step forward from inside quotes stops where they close.
pub fn step(text: &[u8], at: usize, count: i32, encoding: Encoding) -> usize {
    let Some(passed) = (count.unsigned_abs() as usize).checked_sub(1) else { return at };
    let words = words(text, encoding);
    if count > 0 {
        let closed = string_end(text, at, encoding);
        let ends = words.map(|word| word.end).filter(|&end| end > closed.unwrap_or(at));
        return closed.into_iter().chain(ends).nth(passed).unwrap_or(text.len());
    }
    let starts: Vec<_> = words.map(|word| word.start).take_while(|&start| start < at).collect();
    starts.into_iter().nth_back(passed).unwrap_or(0)
}
