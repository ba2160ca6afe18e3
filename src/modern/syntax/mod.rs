//! As much of each language as it takes to colour it, to indent it, and to tell that a statement is
//! unfinished. No parser: one scanner, and a description of each language in `languages/`.

mod analyzer;
mod code;
mod ending;
mod grammar;
mod indentation;
mod languages;
mod names;
mod nesting;
mod scanner;
#[cfg(test)]
mod tests;
mod words;

pub use analyzer::Analyzer;
pub use code::margin;

use super::theme::Role;
use crate::programs::Language;
use crate::text::Encoding;
use code::Kind;
use std::borrow::Cow;
use std::ops::Range;

pub type Token = (Range<usize>, Role);

/// The parts of `text` that have a role, in order. Each bracket outside a string or a comment is
/// a token.
pub fn tokens(language: Language, text: &[u8], encoding: Encoding) -> Vec<Token> {
    let text = without_false_ascii(text, encoding);
    let lexemes = scanner::scan(languages::describe(language), &text).lexemes;
    lexemes.into_iter().filter_map(|lexeme| Some((lexeme.range(), role(lexeme.kind)?))).collect()
}

fn role(kind: Kind) -> Option<Role> {
    Some(match kind {
        Kind::Keyword | Kind::Command => Role::Keyword,
        Kind::Builtin => Role::Builtin,
        Kind::Variable => Role::Variable,
        Kind::String => Role::String,
        Kind::Number => Role::Number,
        Kind::Comment => Role::Comment,
        Kind::Opening | Kind::Closing => Role::Bracket,
        Kind::Name | Kind::Mark | Kind::Newline | Kind::Joint => return None,
    })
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
