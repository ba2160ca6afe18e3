//! The word being completed, and the quoting around it.

use crate::text::Encoding;

/// Whose rules say where a word starts and how it is quoted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Syntax {
    /// The exported variables and hooks.
    Host,
    /// bash's, whatever the host has set.
    Shell { breaks: &'static [u8] },
}

#[derive(Clone)]
pub struct Word {
    pub syntax: Syntax,
    pub start: usize,
    /// From `start` to point, as typed.
    pub text: Vec<u8>,
    /// The quote that is open at point, or 0. Quoting a match may change it.
    pub quote: u8,
    /// The quote that ended the search for the word's start, or 0.
    pub delimiter: u8,
}

impl Word {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }
}

/// How much of a match goes in the line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MatchPart {
    Whole,
    /// What several matches share. A quote around it is left open.
    Prefix,
}

/// The bits of `rl_completion_found_quote`.
const SINGLE_QUOTE: i32 = 1;
const DOUBLE_QUOTE: i32 = 2;
const BACKSLASH: i32 = 4;
const OTHER_QUOTE: i32 = 8;

#[derive(Debug, Default, PartialEq, Eq)]
pub struct WordQuoting {
    /// The quote that is still open, and where the text after it starts.
    pub open: Option<(u8, usize)>,
    /// Whether any quote has been closed.
    pub closed: bool,
    /// The kinds of quoting that were seen.
    pub found: i32,
}

impl WordQuoting {
    pub fn of(text: &[u8], quotes: &[u8], encoding: Encoding) -> Self {
        let mut quoting = Self::default();
        let mut escaped = false;
        let mut next = 0;
        while let Some(&byte) = text.get(next) {
            let at = next;
            next += encoding.decode(&text[at..]).len;
            match quoting.open {
                _ if escaped => escaped = false,
                Some((quote @ b'\'', _)) if byte != quote => {}
                _ if byte == b'\\' => {
                    escaped = true;
                    quoting.found |= BACKSLASH;
                }
                Some((quote, _)) if byte == quote => (quoting.open, quoting.closed) = (None, true),
                None if quotes.contains(&byte) => {
                    quoting.open = Some((byte, at + 1));
                    quoting.found |= match byte {
                        b'\'' => SINGLE_QUOTE,
                        b'"' => DOUBLE_QUOTE,
                        _ => OTHER_QUOTE,
                    };
                }
                _ => {}
            }
        }
        quoting
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn scan(text: &str) -> (Option<(u8, usize)>, i32) {
        let quoting = WordQuoting::of(text.as_bytes(), b"'\"`", Encoding::Utf8);
        (quoting.open, quoting.found)
    }

    #[test]
    fn finds_the_open_quote() {
        assert_eq!(scan("a b"), (None, 0));
        assert_eq!(scan("a \"b' c"), (Some((b'"', 3)), DOUBLE_QUOTE));
        assert_eq!(scan("'a' `b"), (Some((b'`', 5)), SINGLE_QUOTE | OTHER_QUOTE));
    }

    #[test]
    fn a_backslash_escapes_except_in_single_quotes() {
        assert_eq!(scan(r#"\"a"#), (None, BACKSLASH));
        assert_eq!(scan(r#""a\"b"#), (Some((b'"', 1)), DOUBLE_QUOTE | BACKSLASH));
        assert_eq!(scan(r"'a\'b"), (None, SINGLE_QUOTE));
    }
}
