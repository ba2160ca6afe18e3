//! Lexers that are just good enough to colour a line, and that accept any bytes.

mod generic;
mod lua;
mod python;
mod scanner;
mod shell;
mod sql;
#[cfg(test)]
mod tests;

use super::palette::Role;
use crate::text::Encoding;
use scanner::Scanner;
use std::borrow::Cow;
use std::ops::Range;

pub type Token = (Range<usize>, Role);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// Only the matching bracket is marked.
    None,
    /// Strings and numbers, for any program.
    Generic,
    Sql,
    Python,
    Lua,
    Shell,
}

const NAMES: [(&str, Language); 6] = [
    ("none", Language::None),
    ("generic", Language::Generic),
    ("sql", Language::Sql),
    ("python", Language::Python),
    ("lua", Language::Lua),
    ("shell", Language::Shell),
];

const PROGRAMS: [(&str, Language); 4] = [
    ("sql psql sqlite sqlcipher mysql mariadb duckdb isql", Language::Sql),
    ("python pypy", Language::Python),
    ("lua luajit", Language::Lua),
    ("shell sh bash rbash dash ksh osh", Language::Shell),
];

impl Language {
    /// What a value of `highlight-language` names. `auto` names none.
    pub fn named(name: &[u8]) -> Option<Self> {
        let found = NAMES.iter().find(|(known, _)| known.as_bytes().eq_ignore_ascii_case(name));
        found.map(|&(_, language)| language)
    }

    /// The language of a known program. A version, as in `lua5.4`, is ignored.
    pub fn of_program(name: &[u8]) -> Option<Self> {
        let stem = name.split(|byte| !byte.is_ascii_alphabetic()).next()?;
        let is_stem = |known: &str| known.as_bytes().eq_ignore_ascii_case(stem);
        let found = PROGRAMS.iter().find(|(programs, _)| programs.split(' ').any(is_stem));
        found.map(|&(_, language)| language)
    }
}

/// Says what is wrong with a value of `highlight-language`.
pub fn check_language(name: &[u8]) -> Result<(), String> {
    if name.is_empty() || name.eq_ignore_ascii_case(b"auto") || Language::named(name).is_some() {
        return Ok(());
    }
    let known = NAMES.map(|(known, _)| known).join(", ");
    Err(format!("`{}' is not one of auto, {known}", String::from_utf8_lossy(name)))
}

/// The parts of `text` that have a role, in order. Each bracket outside a string or a comment is
/// a token.
pub fn tokens(language: Language, text: &[u8], encoding: Encoding) -> Vec<Token> {
    let text = without_false_ascii(text, encoding);
    let mut scanner = Scanner::new(&text);
    match language {
        Language::None | Language::Generic => scanner.run(generic::token),
        Language::Sql => scanner.run(sql::token),
        Language::Python => scanner.run(python::token),
        Language::Lua => scanner.run(lua::token),
        Language::Shell => {
            let mut lexer = shell::Lexer::default();
            scanner.run(|scanner| lexer.token(scanner))
        }
    }
}

/// In GBK, Big5 and Shift JIS, a character's second byte can look like a backslash or a bracket.
fn without_false_ascii(text: &[u8], encoding: Encoding) -> Cow<'_, [u8]> {
    let mut text = Cow::Borrowed(text);
    let mut at = 0;
    while encoding == Encoding::OtherMultibyte && at < text.len() {
        let end = at + encoding.decode(&text[at..]).len;
        text.to_mut()[at + 1..end].fill(0x80);
        at = end;
    }
    text
}

/// The bracket under the cursor, or else just before it, and its partner.
pub fn bracket_pair(text: &[u8], tokens: &[Token], point: usize) -> Option<[usize; 2]> {
    let mut open = Vec::new();
    let mut before_point = None;
    for at in brackets(tokens) {
        let opener = match text[at] {
            b')' => b'(',
            b']' => b'[',
            b'}' => b'{',
            _ => {
                open.push(at);
                continue;
            }
        };
        let Some(start) = open.pop_if(|start| text[*start] == opener) else { continue };
        if [start, at].contains(&point) {
            return Some([start, at]);
        }
        if [start + 1, at + 1].contains(&point) {
            before_point = Some([start, at]);
        }
    }
    before_point
}

fn brackets(tokens: &[Token]) -> impl Iterator<Item = usize> {
    tokens.iter().filter(|(_, role)| *role == Role::Bracket).map(|(range, _)| range.start)
}
