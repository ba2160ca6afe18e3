//! A query, and how well a text matches it. The scores are nucleo's, which follow fzf's.

use crate::text::Encoding;
use nucleo_matcher::chars::is_upper_case;
use nucleo_matcher::{Config, Matcher, Utf32Str};
use std::ops::Range;

/// The rest of a longer query is ignored: nucleo's scores have 16 bits.
pub const LONGEST_QUERY: usize = 1024;

/// Text in the form that nucleo takes: bytes if it is ASCII, else characters.
fn haystack<'a>(text: &'a [u8], encoding: Encoding, room: &'a mut Vec<char>) -> Utf32Str<'a> {
    if text.is_ascii() {
        return Utf32Str::Ascii(text);
    }
    room.clear();
    room.extend(characters(text, encoding).map(|(_, character)| character));
    Utf32Str::Unicode(room)
}

/// A stray byte stands for a private-use character of its own, so that it matches only itself.
fn characters(text: &[u8], encoding: Encoding) -> impl Iterator<Item = (Range<usize>, char)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let stray = char::from_u32(0x10_ff00 + u32::from(*text.get(at)?));
        let decoded = encoding.decode(&text[at..]);
        at += decoded.len;
        Some((at - decoded.len..at, decoded.character.or(stray)?))
    })
}

struct Term {
    bytes: Vec<u8>,
    characters: Vec<char>,
    is_ascii: bool,
    ignores_case: bool,
}

impl Term {
    fn new(bytes: &[u8], encoding: Encoding) -> Self {
        let characters: Vec<_> = characters(bytes, encoding).map(|(_, found)| found).collect();
        let ignores_case = !characters.iter().any(|&character| is_upper_case(character));
        Self { bytes: bytes.to_vec(), characters, is_ascii: bytes.is_ascii(), ignores_case }
    }

    fn needle(&self) -> Utf32Str<'_> {
        if self.is_ascii {
            Utf32Str::Ascii(&self.bytes)
        } else {
            Utf32Str::Unicode(&self.characters)
        }
    }
}

pub struct Pattern {
    terms: Vec<Term>,
    encoding: Encoding,
    matcher: Matcher,
    room: Vec<char>,
    /// The indices of the characters that the last text matched with.
    matched: Vec<u32>,
}

impl Pattern {
    /// A pattern that everything matches.
    pub fn new(encoding: Encoding) -> Self {
        let mut config = Config::DEFAULT;
        config.normalize = false;
        Self {
            terms: Vec::new(),
            encoding,
            matcher: Matcher::new(config),
            room: Vec::new(),
            matched: Vec::new(),
        }
    }

    /// Each word of `query` must be a subsequence. One with a capital letter matches case.
    pub fn set_query(&mut self, query: &[u8]) {
        let words = query[..query.len().min(LONGEST_QUERY)].split(u8::is_ascii_whitespace);
        self.terms.clear();
        for word in words.filter(|word| !word.is_empty()) {
            // The longest is the likeliest to rule a text out.
            let place = self.terms.partition_point(|term| term.bytes.len() >= word.len());
            self.terms.insert(place, Term::new(word, self.encoding));
        }
    }

    /// The score of a text that has each term at the start of a word, which none can beat.
    pub fn best_score(&mut self) -> u32 {
        let word = [b'a'; LONGEST_QUERY];
        let perfect = |term: &Term| {
            let word = Utf32Str::Ascii(&word[..term.characters.len()]);
            self.matcher.fuzzy_indices(word, word, &mut self.matched)
        };
        self.terms.iter().filter_map(perfect).map(u32::from).sum()
    }

    /// Always notes the matched characters: without them, nucleo is a second copy of its code.
    pub fn score(&mut self, text: &[u8]) -> Option<u32> {
        let text = haystack(text, self.encoding, &mut self.room);
        self.matched.clear();
        self.terms.iter().try_fold(0, |total, term| {
            self.matcher.config.ignore_case = term.ignores_case;
            let score = self.matcher.fuzzy_indices(text, term.needle(), &mut self.matched)?;
            Some(total + u32::from(score))
        })
    }

    /// The bytes of each character of `text` that the terms match, in order.
    pub fn matches(&mut self, text: &[u8]) -> Vec<Range<usize>> {
        self.score(text);
        let examined = self.matched.iter().max().map_or(0, |&last| last as usize + 1);
        let mut is_matched = vec![false; examined];
        self.matched.iter().for_each(|&index| is_matched[index as usize] = true);
        let all = characters(text, self.encoding).zip(is_matched);
        all.filter_map(|((range, _), is_matched)| is_matched.then_some(range)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::seeded;
    use proptest::prelude::*;

    fn pattern(query: &[u8]) -> Pattern {
        let mut pattern = Pattern::new(Encoding::Utf8);
        pattern.set_query(query);
        pattern
    }

    #[test]
    fn matches_are_byte_ranges() {
        assert_eq!(pattern("b é".as_bytes()).matches(b"\xffa\xc3\x89 b"), [2..4, 5..6]);
        assert!(pattern(b"\xfe").score(b"a\xffb").is_none());
    }

    #[test]
    fn the_longest_query_has_a_score() {
        let mut pattern = pattern(&[b'x'; 3 * LONGEST_QUERY]);
        assert_eq!(pattern.score(&[b'x'; 100_000]), Some(pattern.best_score()));
    }

    proptest! {
        #![proptest_config(seeded(4000))]

        #[test]
        fn a_text_matches_when_each_term_is_a_subsequence(
            query in "[aabAéÉ/_1 ]{0,4}",
            text in "[abABéÉ/_1 ]{0,14}",
        ) {
            let expected = query.split(' ').all(|term| {
                let exact = term.chars().any(char::is_uppercase);
                let text = if exact { text.clone() } else { text.to_lowercase() };
                let mut rest = text.chars();
                term.chars().all(|wanted| rest.any(|found| found == wanted))
            });
            let mut pattern = pattern(query.as_bytes());
            let score = pattern.score(text.as_bytes());
            prop_assert_eq!(score.is_some(), expected);
            prop_assert!(score <= Some(pattern.best_score()));
        }
    }
}
