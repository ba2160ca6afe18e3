//! The steps that the lexers share.

use super::Token;
use crate::modern::theme::Role;
use memchr::memmem;

/// What a string may hold before its closing quote.
#[derive(Clone, Copy)]
pub struct Quoting {
    pub backslashes: bool,
    pub newlines: bool,
}

/// Words in alphabetical order, with a space between them. One string, unlike a table of them,
/// needs no relocations at load time.
pub struct Words(pub &'static str);

impl Words {
    pub fn has(&self, word: &[u8]) -> bool {
        let mut rest = self.0.as_bytes();
        while !rest.is_empty() {
            let is_space = |byte: &u8| *byte == b' ';
            let middle = rest.len() / 2;
            let start = rest[..middle].iter().rposition(is_space).map_or(0, |space| space + 1);
            let end = rest[middle..].iter().position(is_space).map_or(rest.len(), |at| middle + at);
            rest = match word.cmp(&rest[start..end]) {
                std::cmp::Ordering::Equal => return true,
                std::cmp::Ordering::Less => &rest[..start.saturating_sub(1)],
                std::cmp::Ordering::Greater => rest.get(end + 1..).unwrap_or_default(),
            };
        }
        false
    }
}

pub fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}

pub struct Scanner<'a> {
    text: &'a [u8],
    at: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        Self { text, at: 0 }
    }

    /// Calls `token`, which must advance, until the text is used up.
    pub fn run(&mut self, mut token: impl FnMut(&mut Self) -> Option<Role>) -> Vec<Token> {
        let mut tokens = Vec::new();
        while self.at < self.text.len() {
            let start = self.at;
            if let Some(role) = token(self) {
                tokens.push((start..self.at, role));
            }
        }
        tokens
    }

    pub fn rest(&self) -> &'a [u8] {
        &self.text[self.at..]
    }

    pub fn passed(&self) -> &'a [u8] {
        &self.text[..self.at]
    }

    pub fn follows_word(&self) -> bool {
        self.passed().last().copied().is_some_and(is_word_byte)
    }

    /// Whether only blanks come before this place on its line.
    pub fn starts_line(&self) -> bool {
        matches!(self.passed().iter().rfind(|byte| !b" \t".contains(byte)), None | Some(b'\n'))
    }

    pub fn advance(&mut self, count: usize) {
        self.at = (self.at + count).min(self.text.len());
    }

    pub fn take_while(&mut self, test: impl Fn(u8) -> bool) -> &'a [u8] {
        let rest = self.rest();
        let len = rest.iter().take_while(|&&byte| test(byte)).count();
        self.at += len;
        &rest[..len]
    }

    pub fn word(&mut self) -> &'a [u8] {
        self.take_while(is_word_byte)
    }

    /// A word after a sigil of `sigil_len` bytes.
    pub fn marked_word(&mut self, sigil_len: usize, role: Role) -> Option<Role> {
        self.advance(sigil_len);
        self.word();
        Some(role)
    }

    /// A name, which as an attribute after a dot is never a built-in.
    pub fn name(&mut self, keywords: &Words, builtins: &Words) -> Option<Role> {
        let is_attribute = self.passed().ends_with(b".") && !self.passed().ends_with(b"..");
        let word = self.word();
        if keywords.has(word) {
            return Some(Role::Keyword);
        }
        (!is_attribute && builtins.has(word)).then_some(Role::Builtin)
    }

    pub fn line_comment(&mut self) -> Option<Role> {
        self.take_while(|byte| byte != b'\n');
        Some(Role::Comment)
    }

    /// Passes an opening of `opening_len` bytes, and all up to the end of `closing` or the text.
    pub fn enclosed(&mut self, opening_len: usize, closing: &[u8], role: Role) -> Option<Role> {
        self.advance(opening_len);
        let found = memmem::find(self.rest(), closing);
        self.advance(found.map_or(self.text.len(), |at| at + closing.len()));
        Some(role)
    }

    /// A string that opens here with a quote of `quote_len` bytes. It need not be closed.
    pub fn string(&mut self, quote_len: usize, quoting: Quoting) -> Option<Role> {
        let quote = &self.rest()[..quote_len];
        self.advance(quote_len);
        loop {
            match self.rest() {
                [] => break,
                [b'\n', ..] if !quoting.newlines => break,
                [b'\\', ..] if quoting.backslashes => self.advance(2),
                rest if rest[0] == quote[0] && rest.starts_with(quote) => {
                    self.advance(quote_len);
                    break;
                }
                _ => self.advance(1),
            }
        }
        Some(Role::String)
    }

    /// A number, a bracket, or one byte of anything else.
    pub fn other(&mut self) -> Option<Role> {
        let after_operand = self.follows_word() || self.passed().ends_with(b".");
        match self.rest() {
            [b'0'..=b'9', ..] => self.number(),
            [b'.', b'0'..=b'9', ..] if !after_operand => self.number(),
            rest => {
                self.advance(1);
                b"()[]{}".contains(rest.first()?).then_some(Role::Bracket)
            }
        }
    }

    fn number(&mut self) -> Option<Role> {
        let digits = |byte: u8| byte.is_ascii_digit() || byte == b'_';
        if let [b'0', b'x' | b'X' | b'o' | b'O' | b'b' | b'B', ..] = self.rest() {
            self.advance(2);
            self.take_while(|byte| byte.is_ascii_hexdigit() || byte == b'_');
        } else {
            self.take_while(digits);
            if self.rest().starts_with(b".") && !self.rest().starts_with(b"..") {
                self.advance(1);
                self.take_while(digits);
            }
            if let [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] =
                self.rest()
            {
                self.advance(2);
                self.take_while(digits);
            }
        }
        // `2j` and `10UL` are numbers, and `2nd` is not.
        self.word().iter().all(|suffix| b"jJuUlLfF".contains(suffix)).then_some(Role::Number)
    }
}
