//! The names that can finish a word, when the program offers none.

use super::Analyzer;
use super::code::{Kind, Lexeme};
use super::words::LetterCase;

impl Analyzer {
    /// The start of a name that `text` ends with. In a string, a comment or a path there is none.
    pub fn stem(self, text: &[u8]) -> Option<&[u8]> {
        let start = self.ask(text, |code| {
            let last = *code.lexemes.iter().rfind(|lexeme| lexeme.start < text.len())?;
            let start = self.name_start(code.text, last).filter(|_| last.end == text.len())?;
            let is_argument =
                start > last.start || code.lexemes.iter().any(|it| it.kind == Kind::Command);
            (!(is_argument && text[..start].ends_with(b"/"))).then_some(start)
        });
        start.map(|start| &text[start..])
    }

    /// Where the name in a lexeme starts, after any sigil.
    fn name_start(self, text: &[u8], lexeme: Lexeme) -> Option<usize> {
        let is_named =
            matches!(lexeme.kind, Kind::Keyword | Kind::Builtin | Kind::Name | Kind::Variable);
        let name = lexeme.range().rev().take_while(|&at| self.grammar().is_name_byte(text[at]));
        name.last().filter(|&start| is_named && !text[start].is_ascii_digit())
    }

    /// The keywords and built-in names that start with `stem`. Where case does not matter, they
    /// follow its case.
    pub fn known_words(self, stem: &[u8]) -> impl Iterator<Item = Vec<u8>> {
        let grammar = self.grammar();
        let is_upper =
            grammar.case == LetterCase::Ignored && !stem.iter().any(u8::is_ascii_lowercase);
        grammar.keywords.each().chain(grammar.builtins.each()).filter_map(move |word| {
            let (start, rest) = word.split_at_checked(stem.len())?;
            let rest = if is_upper { &rest.to_ascii_uppercase() } else { rest };
            grammar.case.same(start, stem).then(|| [stem, rest].concat())
        })
    }

    /// The names in `text` that are neither of those, and that start with `stem` and go on.
    pub fn identifiers<'a>(self, text: &'a [u8], stem: &[u8]) -> Vec<&'a [u8]> {
        self.ask(text, |code| {
            let own =
                code.lexemes.iter().filter(|it| matches!(it.kind, Kind::Name | Kind::Variable));
            let names = own.filter_map(|&it| text.get(self.name_start(code.text, it)?..it.end));
            names.filter(|name| name.len() > stem.len() && name.starts_with(stem)).collect()
        })
    }
}
