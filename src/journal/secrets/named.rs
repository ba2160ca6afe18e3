//! Secrets that show by what they are given to: SQL's `PASSWORD` and `IDENTIFIED BY`, and names
//! such as `api_token`.

use super::{is_bare, skip};
use std::ops::Range;

/// Endings of a name that make its value a secret.
const PASSWORDS: [&str; 4] = ["password", "passwd", "passphrase", "secret"];
const TOKENS: [&str; 4] = ["token", "apikey", "credential", "credentials"];
/// Words that do so before `key`.
const KEYS: [&str; 9] =
    ["api", "secret", "private", "access", "auth", "signing", "encryption", "license", "master"];
/// Last words that leave a name's meaning as it is, as in `token_value`.
const NEUTRAL: [&str; 11] =
    ["value", "val", "str", "string", "text", "v", "old", "new", "prod", "dev", "test"];
/// A shorter number is a count or a flag.
const FEWEST_DIGITS: usize = 4;
/// How many words, such as a user's name, may come between a keyword and its literal.
const MOST_WORDS_BETWEEN: usize = 5;

#[derive(Clone, Copy, PartialEq, Eq)]
enum SecretName {
    Password,
    /// Parsers have tokens too, which they compare and number.
    Token,
}

fn is_in_name(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || b"_-".contains(byte)
}

/// `name` without `ending`, in either case, and without the digits and dashes before that.
fn strip<'a>(name: &'a [u8], ending: &str) -> Option<&'a [u8]> {
    let (rest, end) = name.split_at(name.len().checked_sub(ending.len())?);
    end.eq_ignore_ascii_case(ending.as_bytes()).then(|| up_to_last_letter(rest))
}

fn up_to_last_letter(name: &[u8]) -> &[u8] {
    &name[..name.iter().rposition(u8::is_ascii_alphabetic).map_or(0, |last| last + 1)]
}

/// As `strip`, for a word that follows another, and so is not just the end of one such as `bypass`.
fn strip_word<'a>(name: &'a [u8], word: &str) -> Option<&'a [u8]> {
    let rest = strip(name, word)?;
    let (before, first) = (name[..name.len() - word.len()].last()?, name[name.len() - word.len()]);
    (b"_-".contains(before) || before.is_ascii_lowercase() && first.is_ascii_uppercase())
        .then_some(rest)
}

fn kind_of(name: &[u8]) -> Option<SecretName> {
    let name = up_to_last_letter(name);
    let name = NEUTRAL.iter().find_map(|word| strip_word(name, word)).unwrap_or(name);
    let ends_in =
        |name: &[u8], endings: &[&str]| endings.iter().any(|end| strip(name, end).is_some());
    let is_abbreviated = name.eq_ignore_ascii_case(b"pwd")
        || ["pass", "pwd", "pw"].iter().any(|word| strip_word(name, word).is_some());
    if ends_in(name, &PASSWORDS) || is_abbreviated {
        return Some(SecretName::Password);
    }
    let is_key = strip(name, "key").is_some_and(|rest| ends_in(rest, &KEYS));
    (is_key || ends_in(name, &TOKENS)).then_some(SecretName::Token)
}

#[derive(Clone, Copy)]
struct SecretScanner<'a> {
    text: &'a [u8],
    at: usize,
    /// The quote of the string that the cursor is in.
    quote: Option<u8>,
}

pub fn find(text: &[u8], found: &mut Vec<Range<usize>>) {
    let mut cursor = SecretScanner { text, at: 0, quote: None };
    let mut previous: &[u8] = b"";
    while let Some(&byte) = text.get(cursor.at) {
        if !is_in_name(&byte) {
            let is_apostrophe = byte == b'\''
                && cursor.at > 2
                && text[cursor.at - 3..cursor.at].iter().all(u8::is_ascii_lowercase);
            match (cursor.quote, byte) {
                (Some(_), b'\\') => cursor.at += 1,
                (Some(quote), _) if quote == byte => cursor.quote = None,
                (None, b'\'' | b'"') if !is_apostrophe => cursor.quote = Some(byte),
                _ => {}
            }
            cursor.at += 1;
            continue;
        }
        let start = cursor.at;
        cursor.at = skip(text, start, is_in_name);
        let word = &text[start..cursor.at];
        if found.last().is_none_or(|last| last.end <= start) {
            // As in `{"password": 1}`, where what follows the word is no literal.
            let is_key = matches!(text[..start], [.., b'"' | b'\''])
                && matches!(cursor.rest(), [b'"' | b'\'', ..] | [b'\\', b'"', ..]);
            let secret = cursor.after_keyword(previous, word).filter(|_| !is_key);
            found.extend(secret.or_else(|| cursor.assigned(start)));
        }
        previous = word;
    }
}

impl SecretScanner<'_> {
    fn rest(&self) -> &[u8] {
        self.text.get(self.at..).unwrap_or_default()
    }

    fn skip_blanks(&mut self) {
        self.at = skip(self.text, self.at, u8::is_ascii_whitespace);
    }

    /// Passes blanks, and then `sign` if it is next.
    fn take(&mut self, sign: &str) -> bool {
        self.skip_blanks();
        let is_next = self.rest().starts_with(sign.as_bytes());
        self.at += if is_next { sign.len() } else { 0 };
        is_next
    }

    fn take_word(&mut self, words: &[&str]) -> bool {
        self.skip_blanks();
        let end = skip(self.text, self.at, is_in_name);
        let word = self.text.get(self.at..end).unwrap_or_default();
        let is_next = words.iter().any(|known| known.as_bytes().eq_ignore_ascii_case(word));
        self.at = if is_next { end } else { self.at };
        is_next
    }

    /// Passes words until `take` succeeds.
    fn take_later(&mut self, take: impl Fn(&mut Self) -> bool) -> Option<()> {
        (0..MOST_WORDS_BETWEEN).find_map(|_| {
            let is_taken = take(self);
            if !is_taken {
                self.at = skip(self.text, self.at, |byte| {
                    !byte.is_ascii_whitespace() && !b"=;".contains(byte)
                });
            }
            is_taken.then_some(())
        })
    }

    /// The inside of the string that is next. One that is never closed goes on to the end.
    fn literal(mut self) -> Option<Range<usize>> {
        self.skip_blanks();
        let letters = skip(self.text, self.at, |byte| b"bBeEfFnNrRuU".contains(byte));
        self.at = letters.min(self.at + 2);
        let rest = self.rest();
        let (opening, closing): (usize, &[u8]) = match *rest {
            [b'\\', b'\'' | b'"', ..] => (2, &rest[..2]),
            // SQL doubles a quote inside a string. A single one ends that string.
            [first, second, ..] if Some(first) == self.quote && first == second => (2, &rest[..2]),
            [first, ..] if Some(first) == self.quote => return None,
            [b'\'', b'\'', b'\'', ..] | [b'"', b'"', b'"', ..] => (3, &rest[..3]),
            [b'\'' | b'"', ..] => (1, &rest[..1]),
            [b'[', b'[', ..] => (2, b"]]"),
            [b'$', ..] => {
                let tag = skip(rest, 1, u8::is_ascii_alphabetic);
                (rest.get(tag) == Some(&b'$')).then(|| (tag + 1, &rest[..=tag]))?
            }
            _ => return None,
        };
        let mut end = opening;
        while end < rest.len() {
            end += match rest[end..].strip_prefix(closing) {
                Some(after) if opening == 1 && end > 1 && after.starts_with(closing) => 2,
                Some(_) => break,
                None if rest[end] == b'\\' => 2,
                None => 1,
            };
        }
        let inside = &rest[opening..end.min(rest.len())];
        let is_placeholder =
            matches!(inside, [] | [b'%', b's'] | [b'{', .., b'}'] | [b'$', b'{', .., b'}']);
        (!is_placeholder).then_some(self.at + opening..self.at + opening + inside.len())
    }

    fn bare_value(mut self) -> Option<Range<usize>> {
        self.skip_blanks();
        let end = skip(self.text, self.at, is_bare);
        let is_variable =
            matches!(self.rest(), [b'$' | b'{' | b'%' | b':' | b'?' | b'/' | b'=', ..]);
        (end > self.at && !is_variable && self.text.get(end) != Some(&b'(')).then_some(self.at..end)
    }

    /// The secret after a keyword of SQL's, which `word` may be.
    fn after_keyword(mut self, previous: &[u8], word: &[u8]) -> Option<Range<usize>> {
        let is = |word: &[u8], known: &str| word.eq_ignore_ascii_case(known.as_bytes());
        if is(word, "identified") {
            self.take_later(|cursor| cursor.take_word(&["by", "as", "using"]))?;
            self.take_word(&["password", "values"]);
            self.take("(");
            let is_random = { self }.take_word(&["random"]);
            // Oracle's needs no quotes, but prose has these words too.
            let is_statement = ["user", "grant", "role"].iter().any(|known| {
                self.text[self.at.saturating_sub(200)..self.at]
                    .split(|byte| !is_in_name(byte))
                    .any(|word| is(word, known))
            });
            self.literal().or_else(|| self.bare_value().filter(|_| is_statement && !is_random))
        } else if is(word, "password") || is(word, "--password") {
            if self.take_word(&["for"]) {
                self.take_later(|cursor| cursor.take("="))?;
                self.take_word(&["password"]);
            }
            self.take("(");
            let is_option = word.starts_with(b"-") && !{ self }.take("-");
            self.literal().or_else(|| self.bare_value().filter(|_| is_option))
        } else if is(previous, "pragma")
            && ["key", "rekey", "hexkey"].iter().any(|key| is(word, key))
        {
            (self.take("=") || self.take("(")).then(|| self.literal())?
        } else if is(previous, "set") || is(previous, "setenv") {
            // psql's `\set token 'abc'`.
            kind_of(word).and_then(|_| self.literal())
        } else {
            None
        }
    }

    /// The literal that is assigned to the name from `start` to the cursor.
    fn assigned(mut self, start: usize) -> Option<Range<usize>> {
        let name_end = self.at;
        // Most words are ruled out by what follows them, which is much quicker than by their endings.
        self.rest().trim_ascii_start().first().filter(|next| b"=:<]'\"\\".contains(next))?;
        let name = kind_of(&self.text[start..name_end])?;
        // As in `{"token": "abc"}` and `environ["TOKEN"] = "abc"`.
        if self.quote.is_some() && self.rest().first() == self.quote.as_ref() {
            (self.at, self.quote) = (self.at + 1, None);
        } else if matches!(self.rest(), [b'\'' | b'"', b':' | b']', ..]) {
            self.at += 1;
        } else if self.rest().starts_with(b"\\\":") {
            self.at += 2;
        }
        self.take("]");
        let mut typed = self;
        if typed.take(":") && typed.take_word(&["str", "bytes", "string"]) {
            self = typed;
        }
        let signs = ["==", "=>", ":=", "<-", "=", ":"];
        let sign = signs.into_iter().find(|sign| self.take(sign))?;
        if sign == "==" && name == SecretName::Token {
            return None;
        }
        if let Some(literal) = self.literal() {
            let is_folder = self.text[literal.start] == b'/'
                && self.text[start..name_end].eq_ignore_ascii_case(b"pwd");
            return Some(literal).filter(|_| !is_folder);
        }
        let value = self.bare_value()?;
        let bytes = &self.text[value.clone()];
        if bytes.iter().all(u8::is_ascii_digit) {
            return Some(value).filter(|_| bytes.len() >= FEWEST_DIGITS);
        }
        let is_tight = sign == "=" && value.start == name_end + 1;
        (is_tight && self.is_setting(start..name_end, bytes)).then_some(value)
    }

    /// Whether `name=value` is a shell's, a URL's or a connection string's, and so a literal.
    /// In Python, the value would be a variable.
    fn is_setting(&self, name: Range<usize>, value: &[u8]) -> bool {
        let (before, name) = (&self.text[..name.start], &self.text[name]);
        let nearby = &before[before.len().saturating_sub(200)..];
        let is_argument = matches!(nearby.trim_ascii_end(), [.., b'(' | b',']);
        let is_constant = ["none", "null", "nil", "true", "false"]
            .iter()
            .any(|known| value.eq_ignore_ascii_case(known.as_bytes()));
        let is_expression = value.iter().any(|byte| b".[".contains(byte));
        let is_among_settings = ["host=", "user=", "dbname="]
            .iter()
            .any(|key| memchr::memmem::find(nearby, key.as_bytes()).is_some());
        let has_digit = value.iter().any(u8::is_ascii_digit);
        let is_variable_of_shell = !name.iter().any(u8::is_ascii_lowercase);
        !is_constant
            && (self.quote.is_some()
                || name.starts_with(b"-")
                || matches!(before, [.., b'?' | b'&'])
                || !is_argument
                    && (is_among_settings || !is_expression && (is_variable_of_shell || has_digit)))
    }
}
