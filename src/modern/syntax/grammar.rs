//! What is said of a language. Each one in `languages/` starts from [`PLAIN`].

use super::code::{Code, Kind};
use super::nesting::Nesting;
use super::scanner::{Quoting, Scanner};
use super::words::{LetterCase, Words};
use super::{ending, indentation};

pub struct Grammar {
    pub keywords: Words,
    pub builtins: Words,
    pub case: LetterCase,
    /// What a name may hold besides letters, digits and `_`.
    pub name_bytes: &'static [u8],
    /// Each of these starts a comment that ends with the line.
    pub comment_bytes: &'static [u8],
    pub quotes: &'static [(u8, Quoting)],
    /// Each of these makes a variable of the name after it.
    pub sigils: &'static [u8],
    /// Is tried first, and scans what the fields above cannot say. `None` leaves it to them.
    pub special: fn(&mut Scanner) -> Option<Kind>,

    /// The brackets, opening and closing, that a statement goes on inside.
    pub brackets: &'static [u8],
    pub blocks: &'static [KeywordBlock],
    /// Whether the keyword or bracket with this index opens or closes anything where it stands.
    pub nests: fn(&Code, usize) -> bool,
    /// A statement goes on after a line that ends in one of these bytes, or these keywords.
    pub operators: (&'static [u8], &'static str),
    /// Whether one goes on after the newline with this index, whatever is open around it.
    pub goes_on_after: fn(&Code, usize, &Nesting) -> bool,
    /// Whether the program would surely ask for more, and has nothing to run until then.
    pub is_unfinished: fn(&Code) -> bool,

    /// The spaces in a level.
    pub indent_width: usize,
    /// The indentation of the line that follows the code.
    pub indentation: fn(&Code) -> Vec<u8>,
    /// Where that line goes back to for the way that it starts, if it does.
    pub going_back: fn(&Code, &NextLine) -> Option<Vec<u8>>,
}

/// Keywords that enclose lines. Each field has words with spaces between them.
pub struct KeywordBlock {
    pub opening: &'static str,
    /// These line up with the opening word, as `else` does.
    pub middle: &'static str,
    pub closing: &'static str,
}

pub const fn block(
    opening: &'static str,
    middle: &'static str,
    closing: &'static str,
) -> KeywordBlock {
    KeywordBlock { opening, middle, closing }
}

/// A line that is being typed after some code.
pub struct NextLine<'a> {
    /// Without its indentation.
    pub text: &'a [u8],
    /// The bytes of indentation that it has before it goes back.
    pub depth: usize,
}

pub const PLAIN: Grammar = Grammar {
    keywords: Words::NONE,
    builtins: Words::NONE,
    case: LetterCase::Matters,
    name_bytes: b"",
    comment_bytes: b"",
    quotes: &[],
    sigils: b"",
    special: |_| None,
    brackets: b"()[]{}",
    blocks: &[],
    nests: |_, _| true,
    operators: (b"", ""),
    goes_on_after: |code, newline, _| ending::follows_operator(code, newline),
    is_unfinished: ending::goes_on,
    indent_width: 2,
    indentation: indentation::by_nesting,
    going_back: indentation::to_opener,
};

impl Grammar {
    pub fn is_name_byte(&self, byte: u8) -> bool {
        is_word_byte(byte) || !self.name_bytes.is_empty() && self.name_bytes.contains(&byte)
    }

    /// The name that `text` starts with, which may be empty.
    pub fn first_word<'a>(&self, text: &'a [u8]) -> &'a [u8] {
        &text[..text.iter().take_while(|&&byte| self.is_name_byte(byte)).count()]
    }
}

pub fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}
