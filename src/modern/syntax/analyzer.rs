//! What the editor asks about text in a language.

use super::code::{Code, Kind};
use super::grammar::{Grammar, NextLine};
use super::languages::{describe, sql};
use super::{indentation, scanner, without_false_ascii};
use crate::programs::Language;
use crate::text::Encoding;

#[derive(Clone, Copy)]
pub struct Analyzer {
    pub language: Language,
    pub encoding: Encoding,
}

impl Analyzer {
    pub(super) fn grammar(self) -> &'static Grammar {
        describe(self.language)
    }

    /// Asks about `text` with a newline after it.
    pub(super) fn ask<R>(self, text: &[u8], question: impl FnOnce(Code) -> R) -> R {
        let text = [&without_false_ascii(text, self.encoding), &b"\n"[..]].concat();
        question(scanner::scan(self.grammar(), &text))
    }

    /// Whether the program, given these lines, would surely run nothing and ask for more.
    pub fn is_unfinished(self, text: &[u8]) -> bool {
        self.is_unfinished_for(text, None)
    }

    /// The same, where the user may have changed what ends an SQL statement.
    pub fn is_unfinished_for(self, text: &[u8], delimiter: Option<&[u8]>) -> bool {
        self.ask(text, |code| {
            let delimiter = delimiter.unwrap_or(code.delimiter);
            (code.language.is_unfinished)(&Code { delimiter, ..code })
        })
    }

    /// Whether a line after `text` would start inside a string or a comment.
    pub fn ends_inside_text(self, text: &[u8]) -> bool {
        self.ask(text, |code| code.ends_inside_text())
    }

    /// The indentation of a line after `text`. Inside a string there is none to add.
    pub fn indentation_after(self, text: &[u8]) -> Option<Vec<u8>> {
        self.ask(text, |code| {
            (!code.ends_inside_text()).then(|| (code.language.indentation)(&code))
        })
    }

    /// Whether [`Self::going_back`] can have an answer for `line`. This is much quicker.
    pub fn may_go_back(self, line: &[u8]) -> bool {
        indentation::may_go_back(self.grammar(), line)
    }

    /// The indentation for `line` after `text`, if the way that it starts takes it back from `depth`.
    pub fn going_back(self, text: &[u8], line: &[u8], depth: usize) -> Option<Vec<u8>> {
        self.ask(text, |code| (code.language.going_back)(&code, &NextLine { text: line, depth }))
    }

    /// One level of indentation, as `text` has it or else as the language does.
    pub fn level(self, text: &[u8]) -> Vec<u8> {
        self.ask(text, |code| indentation::level(&code))
    }

    /// Whether the last line of `text` is a command that the program sees only on a line of its own.
    pub fn ends_with_line_command(self, text: &[u8]) -> bool {
        self.language.is_sql() && self.ask(text, |code| sql::ends_with_line_command(&code))
    }

    /// What ends statements after these lines, if a command among them changes that.
    pub fn new_delimiter(self, text: &[u8]) -> Option<Vec<u8>> {
        (self.language == Language::MySql).then(|| sql::new_delimiter(text)).flatten()
    }

    /// For each line of `text`, whether it starts inside a string.
    pub fn lines_in_strings(self, text: &[u8]) -> Vec<bool> {
        self.ask(text, |code| {
            let mut strings = code.lexemes.iter().filter(|it| it.kind == Kind::String).peekable();
            let later_lines = memchr::memchr_iter(b'\n', text).map(|newline| {
                while strings.next_if(|string| string.end <= newline).is_some() {}
                strings.peek().is_some_and(|string| string.start <= newline)
            });
            std::iter::once(false).chain(later_lines).collect()
        })
    }
}
