//! Text that has been scanned, and the questions that languages ask of it.

use super::grammar::Grammar;
use super::words::is_among;
use memchr::memrchr;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Keyword,
    Builtin,
    Name,
    Variable,
    /// A command to the program and not to its language, such as psql's `\d`.
    Command,
    String,
    Number,
    Comment,
    Opening,
    Closing,
    /// An operator, or other punctuation.
    Mark,
    Newline,
    /// A newline that is escaped, and joins two lines.
    Joint,
}

#[derive(Clone, Copy)]
pub struct Lexeme {
    pub start: usize,
    pub end: usize,
    pub kind: Kind,
}

impl Lexeme {
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

pub struct Code<'a> {
    pub language: &'static Grammar,
    pub text: &'a [u8],
    /// All but the blanks.
    pub lexemes: Vec<Lexeme>,
    /// Whether a string that cannot go on to another line is left open.
    pub has_broken_string: bool,
    /// What ends an SQL statement.
    pub delimiter: &'a [u8],
}

impl<'a> Code<'a> {
    pub fn kind(&self, index: usize) -> Option<Kind> {
        self.lexemes.get(index).map(|lexeme| lexeme.kind)
    }

    /// Empty past the end.
    pub fn spelling(&self, index: usize) -> &'a [u8] {
        self.lexemes.get(index).map_or(&[], |lexeme| &self.text[lexeme.range()])
    }

    /// Whether a lexeme is one of these, which have spaces between them.
    pub fn is(&self, index: usize, few: &str) -> bool {
        self.is_among(self.spelling(index), few)
    }

    pub fn is_among(&self, word: &[u8], few: &str) -> bool {
        is_among(word, few, self.language.case)
    }

    /// The lexeme before this one, comments and joints aside.
    pub fn previous(&self, index: usize) -> Option<usize> {
        (0..index).rfind(|&at| !matches!(self.lexemes[at].kind, Kind::Comment | Kind::Joint))
    }

    /// The lexeme before this one, on whichever line.
    pub fn previous_code(&self, index: usize) -> Option<usize> {
        (0..index).rfind(|&at| self.is_code(at))
    }

    pub fn is_code(&self, index: usize) -> bool {
        !matches!(self.lexemes[index].kind, Kind::Comment | Kind::Joint | Kind::Newline)
    }

    /// Whether nothing comes before a lexeme on its line, or one of `separators` does.
    pub fn starts_statement(&self, index: usize, separators: &str) -> bool {
        let separates = |at| self.kind(at) == Some(Kind::Newline) || self.is(at, separators);
        self.previous(index).is_none_or(separates)
    }

    /// Whether only a comment follows a lexeme on its line.
    pub fn ends_line(&self, index: usize) -> bool {
        let next = self.lexemes[index + 1..].iter().find(|next| next.kind != Kind::Comment);
        next.is_none_or(|next| next.kind == Kind::Newline)
    }

    /// For text that ends with a newline: whether a string or a comment takes it in.
    pub fn ends_inside_text(&self) -> bool {
        self.lexemes.last().is_some_and(|last| matches!(last.kind, Kind::String | Kind::Comment))
    }

    pub fn line_start(&self, at: usize) -> usize {
        memrchr(b'\n', &self.text[..at]).map_or(0, |newline| newline + 1)
    }

    /// The blanks that start the line which holds the offset `at`.
    pub fn margin_at(&self, at: usize) -> &'a [u8] {
        margin(&self.text[self.line_start(at)..])
    }
}

/// The blanks that `line` starts with.
pub fn margin(line: &[u8]) -> &[u8] {
    &line[..line.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count()]
}
