//! The one scanner. It follows a language's description, and accepts any bytes.

use super::code::{Code, Kind, Lexeme};
use super::grammar::{Grammar, is_word_byte};
use memchr::{memchr, memmem};

/// What a string may hold before its closing quote.
#[derive(Clone, Copy)]
pub struct Quoting {
    pub backslashes: bool,
    pub newlines: bool,
    /// What opens an expression inside it, which `}` closes. Empty if nothing does.
    pub hole: &'static [u8],
}

pub const RAW: Quoting = Quoting { backslashes: false, newlines: true, hole: b"" };
pub const ESCAPED: Quoting = Quoting { backslashes: true, ..RAW };
pub const ONE_LINE: Quoting = Quoting { newlines: false, ..ESCAPED };

/// No further is looked for the end of an expression inside a string.
const LONGEST_HOLE: usize = 512;

/// What the next word is, in a language of commands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum NextWord {
    Command,
    /// The value of an assignment, which a command may follow.
    Value,
    BeforeSubject,
    /// The word after the shell's `for`, `select` or `case`.
    Subject,
    /// Where `in` is reserved.
    AfterSubject,
    Argument,
}

/// The methods that return a kind advance, and are meant as the result of a language's `special`.
pub struct Scanner<'a> {
    /// As far as it has been scanned.
    pub code: Code<'a>,
    at: usize,
    pub next_word: NextWord,
}

pub fn scan<'a>(language: &'static Grammar, text: &'a [u8]) -> Code<'a> {
    let lexemes = Vec::with_capacity(text.len() / 3);
    let code = Code { language, text, lexemes, has_broken_string: false, delimiter: b";" };
    let mut scanner = Scanner { code, at: 0, next_word: NextWord::Command };
    loop {
        scanner.take_while(|byte| matches!(byte, b' ' | b'\t'));
        let start = scanner.at;
        if start == text.len() {
            return scanner.code;
        }
        let kind = (language.special)(&mut scanner).unwrap_or_else(|| scanner.described());
        scanner.code.lexemes.push(Lexeme { start, end: scanner.at, kind });
    }
}

impl<'a> Scanner<'a> {
    fn described(&mut self) -> Kind {
        let (language, rest) = (self.code.language, self.rest());
        let is_first = |&byte: &u8| byte == rest[0];
        let follows_operand = || self.follows_word() || self.passed().ends_with(b".");
        match rest {
            [b'0'..=b'9', ..] => self.number(),
            [b'.', b'0'..=b'9', ..] if !follows_operand() => self.number(),
            [first, ..] if language.is_name_byte(*first) => self.name(),
            [b'\n', ..] => self.take(1, Kind::Newline),
            [b'(' | b'[' | b'{', ..] => self.take(1, Kind::Opening),
            [b')' | b']' | b'}', ..] => self.take(1, Kind::Closing),
            _ if language.comment_bytes.iter().any(is_first) => self.rest_of_line(Kind::Comment),
            [_, next, ..] if is_word_byte(*next) && language.sigils.iter().any(is_first) => {
                self.marked_word(1, Kind::Variable)
            }
            _ => match language.quotes.iter().find(|(quote, _)| is_first(quote)) {
                Some(&(_, quoting)) => self.string(1, quoting),
                None => self.take(1, Kind::Mark),
            },
        }
    }

    pub fn rest(&self) -> &'a [u8] {
        &self.code.text[self.at..]
    }

    pub fn passed(&self) -> &'a [u8] {
        &self.code.text[..self.at]
    }

    /// The index of the lexeme before this place, comments aside.
    pub fn previous(&self) -> Option<usize> {
        self.code.previous(self.code.lexemes.len())
    }

    pub fn follows_word(&self) -> bool {
        self.passed().last().copied().is_some_and(is_word_byte)
    }

    pub fn follows_blank(&self) -> bool {
        self.code.lexemes.last().map_or(0, |last| last.end) < self.at
    }

    /// Whether only blanks come before this place on its line.
    pub fn starts_line(&self) -> bool {
        matches!(self.passed().iter().rfind(|byte| !b" \t".contains(byte)), None | Some(b'\n'))
    }

    /// The indices of the lexemes that have been scanned on this line.
    pub fn line_so_far(&self) -> std::ops::Range<usize> {
        let lexemes = &self.code.lexemes;
        let newline = lexemes.iter().rposition(|lexeme| lexeme.kind == Kind::Newline);
        newline.map_or(0, |at| at + 1)..lexemes.len()
    }

    pub fn advance(&mut self, count: usize) {
        self.at = (self.at + count).min(self.code.text.len());
    }

    pub fn take(&mut self, count: usize, kind: Kind) -> Kind {
        self.advance(count);
        kind
    }

    pub fn take_while(&mut self, test: impl Fn(u8) -> bool) -> &'a [u8] {
        let rest = self.rest();
        let len = rest.iter().take_while(|&&byte| test(byte)).count();
        self.at += len;
        &rest[..len]
    }

    pub fn word(&mut self) -> &'a [u8] {
        let language = self.code.language;
        self.take_while(|byte| language.is_name_byte(byte))
    }

    /// A word after a sigil of `sigil_len` bytes.
    pub fn marked_word(&mut self, sigil_len: usize, kind: Kind) -> Kind {
        self.advance(sigil_len);
        self.word();
        kind
    }

    /// A name, which after a dot is never a keyword or a built-in.
    pub fn name(&mut self) -> Kind {
        let is_member = self.passed().ends_with(b".") && !self.passed().ends_with(b"..");
        let (language, word) = (self.code.language, self.word());
        let has_no_words = language.keywords.text.is_empty() && language.builtins.text.is_empty();
        match word {
            _ if is_member || has_no_words => Kind::Name,
            _ if language.keywords.has(word, language.case) => Kind::Keyword,
            _ if language.builtins.has(word, language.case) => Kind::Builtin,
            _ => Kind::Name,
        }
    }

    pub fn rest_of_line(&mut self, kind: Kind) -> Kind {
        self.take(memchr(b'\n', self.rest()).unwrap_or(self.rest().len()), kind)
    }

    /// Passes an opening of `opening_len` bytes, and all up to the end of `closing` or the text.
    pub fn enclosed(&mut self, opening_len: usize, closing: &[u8], kind: Kind) -> Kind {
        self.advance(opening_len);
        let found = memmem::find(self.rest(), closing);
        self.take(found.map_or(self.rest().len(), |at| at + closing.len()), kind)
    }

    /// As [`Self::enclosed`], where `opening`, which is here, may come again inside.
    pub fn nested(&mut self, opening: &[u8], closing: &[u8], kind: Kind) -> Kind {
        let mut depth = 0_usize;
        loop {
            let (len, new_depth) = match self.rest() {
                [] => return kind,
                rest if rest.starts_with(opening) => (opening.len(), depth + 1),
                rest if rest.starts_with(closing) => (closing.len(), depth.saturating_sub(1)),
                _ => (1, depth),
            };
            self.advance(len);
            if new_depth == 0 {
                return kind;
            }
            depth = new_depth;
        }
    }

    /// Passes the rest of this line, and whole lines up to one for which `closing` gives a length.
    /// Of that line, passes so many bytes.
    pub fn lines_until(&mut self, closing: impl Fn(&[u8]) -> Option<usize>, kind: Kind) -> Kind {
        while let Some(newline) = memchr(b'\n', self.rest()) {
            self.advance(newline + 1);
            let rest = self.rest();
            if let Some(len) = closing(&rest[..memchr(b'\n', rest).unwrap_or(rest.len())]) {
                return self.take(len, kind);
            }
        }
        self.rest_of_line(kind)
    }

    /// A string that opens here with a quote of `quote_len` bytes. It need not be closed.
    pub fn string(&mut self, quote_len: usize, quoting: Quoting) -> Kind {
        let quote = &self.rest()[..quote_len];
        self.advance(quote_len);
        loop {
            let len = match self.rest() {
                [] => return Kind::String,
                [b'\n', ..] if !quoting.newlines => {
                    self.code.has_broken_string = true;
                    return Kind::String;
                }
                [b'\\', ..] if quoting.backslashes => 2,
                rest if rest[0] == quote[0] && rest.starts_with(quote) => {
                    return self.take(quote_len, Kind::String);
                }
                [b'{', b'{', ..] if quoting.hole == b"{" => 2,
                rest if quoting.hole.first() == rest.first() && rest.starts_with(quoting.hole) => {
                    hole_len(&rest[..rest.len().min(LONGEST_HOLE)]).unwrap_or(1)
                }
                _ => 1,
            };
            self.advance(len);
        }
    }

    pub fn number(&mut self) -> Kind {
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
        let is_number = self.word().iter().all(|suffix| b"ijJuUlLfF".contains(suffix));
        if is_number { Kind::Number } else { Kind::Name }
    }
}

/// The length of the expression in braces that `text` starts with, if it ends on this line. It may
/// hold strings of its own.
fn hole_len(text: &[u8]) -> Option<usize> {
    let line = &text[..memchr(b'\n', text).unwrap_or(text.len())];
    let (mut at, mut depth) = (0, 0);
    while at < line.len() {
        at += match line[at..] {
            // The fill character of a format, as in `{x:'>9}`.
            [b':', b'\'' | b'"', b'<' | b'>' | b'^' | b'=', b'0'..=b'9' | b'{', ..] => 3,
            [b'\\', ..] => 2,
            [quote @ (b'\'' | b'"'), ref rest @ ..] => memchr(quote, rest).map_or(1, |len| len + 2),
            [b'}', ..] if depth == 1 => return Some(at + 1),
            _ => {
                depth += i32::from(line[at] == b'{') - i32::from(line[at] == b'}');
                1
            }
        };
    }
    None
}
