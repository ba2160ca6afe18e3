//! Splits a line into words, roughly as a shell does.

use std::ffi::CStr;
use std::ops::Range;

pub const DEFAULT_DELIMITERS: &CStr = c" \t\n;&()|<>";

/// Before `(`, these open a substitution or an extended glob, which stays in one word.
const GROUP_OPENERS: &[u8] = b"<>$!@?+*";

#[derive(Clone, Debug)]
pub struct Tokenizer {
    pub delimiters: Vec<u8>,
    /// A word that starts with this ends the line. 0 for none.
    pub comment: u8,
}

impl Default for Tokenizer {
    fn default() -> Self {
        Self { delimiters: DEFAULT_DELIMITERS.to_bytes().to_vec(), comment: 0 }
    }
}

/// One end of a range of words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WordIndex {
    /// Counted from the first, which is 0.
    Nth(usize),
    /// Counted back from the last, which is 0.
    FromEnd(usize),
}

impl WordIndex {
    /// As `history_arg_extract` numbers them: `'$'` is the last word, and -1 the one before it.
    pub fn from_c(number: i32) -> Self {
        match usize::try_from(number) {
            Ok(number) if number == usize::from(b'$') => Self::FromEnd(0),
            Ok(number) => Self::Nth(number),
            Err(_) => Self::FromEnd(number.unsigned_abs() as usize),
        }
    }
}

pub fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\n')
}

impl Tokenizer {
    /// Where each word of `line` lies.
    pub fn words<'a>(&'a self, line: &'a [u8]) -> impl Iterator<Item = Range<usize>> + 'a {
        let mut at = 0;
        std::iter::from_fn(move || {
            let start = skip(line, at, is_blank);
            line.get(start).filter(|&&first| first != self.comment)?;
            at = self.word_end(line, start);
            if at == start {
                at = skip(line, start + 1, |byte| self.delimiters.contains(&byte));
            }
            Some(start..at)
        })
    }

    /// The words from `first` to `last`, joined by spaces. `None` if the line lacks either.
    pub fn extract(&self, line: &[u8], first: WordIndex, last: WordIndex) -> Option<Vec<u8>> {
        let count = self.words(line).count();
        let after = |word| match word {
            WordIndex::Nth(number) => number.checked_add(1),
            WordIndex::FromEnd(number) => count.checked_sub(number),
        };
        let (start, end) = (after(first)?.checked_sub(1)?, after(last)?);
        if start >= count || end > count || start > end {
            return None;
        }
        let mut joined = Vec::new();
        for word in self.words(line).take(end).skip(start) {
            joined.extend_from_slice(&line[word]);
            joined.push(b' ');
        }
        joined.pop();
        Some(joined)
    }

    fn word_end(&self, line: &[u8], start: usize) -> usize {
        let digits_end = skip(line, start, |byte| byte.is_ascii_digit());
        let at = if matches!(line.get(digits_end), Some(b'<' | b'>')) { digits_end } else { start };
        match line[at..] {
            [b'(' | b')', ..] => at + 1,
            [b'<', b'<', b'<' | b'-', ..] => at + 3,
            [b'<' | b'>', b'&', ..] => {
                let end = skip(line, at + 2, |byte| byte.is_ascii_digit());
                end + usize::from(line.get(end) == Some(&b'-'))
            }
            [b'<' | b'>', b'(', ..] => self.plain_word_end(line, at + 2, 1),
            [b'&', b'>', ..] | [b'>', b'|', ..] => at + 2,
            [operator @ (b'<' | b'>' | b';' | b'&' | b'|'), next, ..] if next == operator => at + 2,
            [b'<' | b'>' | b';' | b'&' | b'|', ..] => at + 1,
            _ => self.plain_word_end(line, digits_end, 0),
        }
    }

    fn plain_word_end(&self, line: &[u8], mut at: usize, mut depth: usize) -> usize {
        let mut quote = None;
        while let Some(&byte) = line.get(at) {
            match byte {
                b'\\' if quote != Some(b'\'') => at += 1,
                b'(' if depth > 0 => depth += 1,
                b')' if depth > 0 => depth -= 1,
                _ if depth > 0 => {}
                _ if quote.is_some() => quote = quote.filter(|&open| open != byte),
                _ if GROUP_OPENERS.contains(&byte) && line.get(at + 1) == Some(&b'(') => {
                    // As in GNU readline, the first byte inside the group has no meaning.
                    at += 2;
                    depth = 1;
                }
                _ if self.delimiters.contains(&byte) => break,
                b'"' | b'\'' | b'`' => quote = Some(byte),
                _ => {}
            }
            at += 1;
        }
        at.min(line.len())
    }
}

/// The first index from `at` on whose byte fails `test`, or the length.
pub(super) fn skip(text: &[u8], at: usize, test: impl Fn(u8) -> bool) -> usize {
    at + text[at..].iter().take_while(|&&byte| test(byte)).count()
}

#[cfg(test)]
mod tests {
    use super::{Tokenizer, WordIndex};

    fn split(tokenizer: &Tokenizer, line: &str) -> String {
        tokenizer.words(line.as_bytes()).map(|word| &line[word]).collect::<Vec<_>>().join("·")
    }

    #[test]
    fn words_follow_the_shell() {
        for (line, words) in [
            ("a&&b||c;;d<<e<<<g<<-h", "a·&&·b·||·c·;;·d·<<·e·<<<·g·<<-·h"),
            ("2>&1 12<&- &>f >|f 3a>b", "2>&1·12<&-·&>·f·>|·f·3a·>·b"),
            ("<(a b) c$(d (e) f)g (h)", "<(a b)·c$(d (e) f)g·(·h·)"),
            (r#""a b"c d\ e `f g` 'h\' i"#, r#""a b"c·d\ e·`f g`·'h\'·i"#),
            ("a \"b c", "a·\"b c"),
            (" \t\n", ""),
        ] {
            assert_eq!(split(&Tokenizer::default(), line), words);
        }
    }

    #[test]
    fn delimiters_and_comments_are_the_hosts_choice() {
        let tokenizer = Tokenizer { delimiters: b",".to_vec(), comment: b'#' };
        assert_eq!(split(&tokenizer, "a b,c#,,d,#e"), "a b·,·c#·,,·d·,");
    }

    #[test]
    fn ranges_count_from_either_end() {
        let extract = |first, last| {
            Tokenizer::default().extract(
                b"a b  c d",
                WordIndex::from_c(first),
                WordIndex::from_c(last),
            )
        };
        assert_eq!(extract(1, b'$'.into()).unwrap(), b"b c d");
        assert_eq!(extract(-2, -1).unwrap(), b"b c");
        assert_eq!(extract(1, 0).unwrap(), b"");
        assert_eq!([extract(0, 4), extract(3, 1), extract(i32::MIN, i32::MAX)], [None, None, None]);
    }
}
