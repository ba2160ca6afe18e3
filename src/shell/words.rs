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
    // The quote that is open, and whether backslashes escape inside it.
    let mut open: Option<(u8, bool)> = None;
    while let Some(&byte) = text.get(at) {
        match (open, byte) {
            (None, _) if METACHARACTERS.contains(&byte) => break,
            (None | Some((_, true)), b'\\') => at += 1,
            (None, b'$') if text.get(at + 1) == Some(&b'\'') => {
                open = Some((b'\'', true));
                at += 1;
            }
            (None, b'"' | b'\'') => open = Some((byte, byte == b'"')),
            (Some((quote, _)), _) if quote == byte => open = None,
            _ => {}
        }
        at += encoding.decode(&text[at..]).len;
    }
    at.min(text.len())
}

/// The end of the `count`th word after `at`, or for a negative count the start of one before.
pub fn step(text: &[u8], at: usize, count: i32, encoding: Encoding) -> usize {
    let Some(passed) = (count.unsigned_abs() as usize).checked_sub(1) else { return at };
    let words = words(text, encoding);
    if count > 0 {
        return words
            .map(|word| word.end)
            .filter(|&end| end > at)
            .nth(passed)
            .unwrap_or(text.len());
    }
    let starts: Vec<_> = words.map(|word| word.start).take_while(|&start| start < at).collect();
    starts.into_iter().nth_back(passed).unwrap_or(0)
}
