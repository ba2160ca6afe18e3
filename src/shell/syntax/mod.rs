//! Parses a line into text and expansions. All of it is parsed before any of it is evaluated, so
//! a malformed line runs no command.

mod braces;
mod command;
mod source;

pub use braces::{Case, Fallback, Letters, Occurrence, Parameter, ParameterOperator};
pub use source::Source;

use super::{DEEPEST_NESTING, Fault, ansi, name_length};
use TextOrigin::{Quoted, Typed};
use std::ops::Range;

/// What quotes and backslashes mean in a stretch of text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum QuoteContext {
    /// As on a command line.
    Bare,
    /// Between double quotes.
    Double,
    /// An arithmetic expression, or a default value between double quotes: these may nest.
    Operand,
    /// Between double quotes inside an operand, where a backslash escapes any character.
    Nested,
    /// Quotes are ordinary characters, but `\"` is an escape.
    Prompt,
    /// Quotes are ordinary characters, as in a here-document.
    Document,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TextOrigin {
    /// Typed without quotes: special in a pattern, and never split.
    Typed,
    Quoted,
    /// From an expansion without quotes: special in a pattern, and split at white space.
    Expanded,
}

impl TextOrigin {
    pub fn of_expansion(quoted: bool) -> Self {
        if quoted { Self::Quoted } else { Self::Expanded }
    }
}

pub type ParsedWord = Vec<Part>;

pub enum Part {
    Text {
        text: Vec<u8>,
        origin: TextOrigin,
    },
    /// `~` and the name after it.
    Tilde(Vec<u8>),
    Expansion {
        kind: Expansion,
        quoted: bool,
        /// Where it stands in the source.
        typed: Range<usize>,
    },
}

pub enum Expansion {
    Parameter(Box<Parameter>),
    Arithmetic(ParsedWord),
    /// A script for the shell.
    Command(Vec<u8>),
}

pub fn parse(source: &Source, quoting: QuoteContext) -> Result<ParsedWord, Fault> {
    Parser { source, keys: source.keys(), at: 0, depth: 0 }.word(quoting, &mut |_| false)
}

struct Parser<'a> {
    source: &'a Source,
    /// The source's keys, up to where this parser must stop.
    keys: &'a [u8],
    at: usize,
    depth: usize,
}

fn push_text(word: &mut ParsedWord, more: &[u8], from: TextOrigin) {
    match word.last_mut() {
        Some(Part::Text { text, origin }) if *origin == from => text.extend(more),
        _ => word.push(Part::Text { text: more.to_vec(), origin: from }),
    }
}

impl<'a> Parser<'a> {
    fn rest(&self) -> &'a [u8] {
        self.keys.get(self.at..).unwrap_or_default()
    }

    fn eat(&mut self, expected: &[u8]) -> bool {
        let found = self.rest().starts_with(expected);
        self.at += if found { expected.len() } else { 0 };
        found
    }

    fn take(&mut self, len: usize) -> &'a [u8] {
        self.at += len;
        &self.source.bytes()[self.at - len..self.at]
    }

    fn unclosed(&self, start: usize, closer: &str) -> Fault {
        Fault::about(&self.source.bytes()[start..self.keys.len()], format!("no closing {closer}"))
    }

    /// Reads up to the end, or to the first unquoted key for which `ends` holds.
    fn word(
        &mut self,
        quoting: QuoteContext,
        ends: &mut dyn FnMut(u8) -> bool,
    ) -> Result<ParsedWord, Fault> {
        if self.depth > DEEPEST_NESTING {
            return Err(Fault::too_deep());
        }
        self.depth += 1;
        let bare = quoting == QuoteContext::Bare;
        let mut word = ParsedWord::new();
        if bare {
            word.extend(self.tilde(ends));
        }
        // In an operand single quotes stay in the text, yet hide a closing brace.
        let mut hidden_until = 0;
        while let Some(&key) = self.rest().first() {
            if self.at >= hidden_until && ends(key) {
                break;
            }
            match (key, quoting) {
                (b'\\', _) => self.backslash(quoting, &mut word),
                (b'$', _) => self.dollar(quoting, &mut word)?,
                (b'`', _) => word.push(self.backquoted(quoting)?),
                (b'"', QuoteContext::Bare) => {
                    self.double_quoted(QuoteContext::Double, &mut word)?
                }
                (b'"', QuoteContext::Operand) => {
                    self.double_quoted(QuoteContext::Nested, &mut word)?
                }
                (b'\'', QuoteContext::Bare) => {
                    let len = self.to_single_quote().ok_or_else(|| self.unclosed(self.at, "'"))?;
                    push_text(&mut word, &self.take(len + 2)[1..=len], Quoted);
                }
                (b'\'', QuoteContext::Operand) if self.at >= hidden_until => {
                    hidden_until = self.to_single_quote().map_or(0, |len| self.at + len + 2);
                    push_text(&mut word, self.take(1), Quoted);
                }
                _ if bare && key != source::YIELDED => push_text(&mut word, self.take(1), Typed),
                _ => push_text(&mut word, self.take(1), Quoted),
            }
        }
        self.depth -= 1;
        Ok(word)
    }

    /// How many bytes lie between the quote that is next and its partner.
    fn to_single_quote(&self) -> Option<usize> {
        memchr::memchr(b'\'', &self.rest()[1..])
    }

    fn tilde(&mut self, ends: &mut dyn FnMut(u8) -> bool) -> Option<Part> {
        let after = self.rest().strip_prefix(b"~")?;
        let in_name = |key: &&u8| key.is_ascii_alphanumeric() || b"_.-+@".contains(key);
        let len = after.iter().take_while(in_name).count();
        let whole = after.get(len).is_none_or(|&next| matches!(next, b'/' | b':') || ends(next));
        whole.then(|| Part::Tilde(self.take(len + 1).to_vec()))
    }

    fn backslash(&mut self, quoting: QuoteContext, word: &mut ParsedWord) {
        let escapes = match (self.rest().get(1), quoting) {
            (Some(b'\n'), _) => return self.at += 2,
            (None, QuoteContext::Bare) => return self.at += 1,
            (Some(_), QuoteContext::Bare | QuoteContext::Nested)
            | (Some(b'$' | b'`' | b'\\'), _) => true,
            (Some(b'"'), _) => quoting != QuoteContext::Document,
            (Some(b'}'), QuoteContext::Operand) => true,
            (Some(b'\''), QuoteContext::Operand) => return push_text(word, self.take(2), Quoted),
            _ => false,
        };
        self.at += usize::from(escapes);
        let len = self.source.character_length(self.at).min(self.rest().len());
        push_text(word, self.take(len), Quoted);
    }

    fn double_quoted(&mut self, quoting: QuoteContext, word: &mut ParsedWord) -> Result<(), Fault> {
        let start = self.at;
        self.at += 1;
        let inside = self.word(quoting, &mut |key| key == b'"')?;
        if inside.is_empty() {
            push_text(word, b"", Quoted);
        }
        word.extend(inside);
        if self.eat(b"\"") { Ok(()) } else { Err(self.unclosed(start, "\"")) }
    }

    fn dollar(&mut self, quoting: QuoteContext, word: &mut ParsedWord) -> Result<(), Fault> {
        let (start, quoted) = (self.at, quoting != QuoteContext::Bare);
        self.at += 1;
        let kind = match self.rest() {
            [b'\'', ..] if !quoted => {
                let len = self.to_unescaped(b'\'').ok_or_else(|| self.unclosed(start, "'"))?;
                let text = ansi::decode(&self.take(len + 2)[1..=len], self.source.encoding());
                push_text(word, &text, Quoted);
                return Ok(());
            }
            [b'"', ..] if !quoted => return self.double_quoted(QuoteContext::Double, word),
            [b'{', ..] => Expansion::Parameter(Box::new(self.braces(start, quoted)?)),
            [b'(', ..] => self.parenthesised(start)?,
            [b'[', ..] => Expansion::Arithmetic(self.bracketed(start)?),
            [b'0'..=b'9' | b'@' | b'*' | b'#' | b'?' | b'-' | b'$' | b'!', ..] => {
                Expansion::Parameter(Box::new(Parameter::plain(self.take(1))))
            }
            rest if name_length(rest) > 0 => {
                Expansion::Parameter(Box::new(Parameter::plain(self.take(name_length(rest)))))
            }
            _ => {
                push_text(word, b"$", if quoted { Quoted } else { Typed });
                return Ok(());
            }
        };
        word.push(Part::Expansion { kind, quoted, typed: start..self.at });
        Ok(())
    }

    /// How many bytes lie between the opening key that is next and `closer`.
    fn to_unescaped(&self, closer: u8) -> Option<usize> {
        let mut escaped = false;
        self.rest()[1..].iter().position(|&key| {
            let closes = key == closer && !escaped;
            escaped = key == b'\\' && !escaped;
            closes
        })
    }

    /// The arithmetic expression between `[` and `]`.
    fn bracketed(&mut self, start: usize) -> Result<ParsedWord, Fault> {
        self.at += 1;
        let mut open = 1;
        let expression = self.word(QuoteContext::Operand, &mut |key| {
            open += i64::from(key == b'[') - i64::from(key == b']');
            open == 0
        })?;
        if self.eat(b"]") { Ok(expression) } else { Err(self.unclosed(start, "]")) }
    }

    /// `$(command)` or `$((expression))`. The second could also be a command in a subshell.
    fn parenthesised(&mut self, start: usize) -> Result<Expansion, Fault> {
        let inside = self.at + 1;
        if self.rest().starts_with(b"((")
            && let Some(end) = command::expression_end(self.keys, inside + 1)
            && self.keys.get(end + 1) == Some(&b')')
        {
            let mut parser = Parser { keys: &self.keys[..end], at: inside + 1, ..*self };
            self.at = end + 2;
            return parser.word(QuoteContext::Operand, &mut |_| false).map(Expansion::Arithmetic);
        }
        let end = command::end(self.keys, inside).ok_or_else(|| self.unclosed(start, ")"))?;
        self.at = end + 1;
        Ok(Expansion::Command(command::script(&self.source.select(inside..end))))
    }

    fn backquoted(&mut self, quoting: QuoteContext) -> Result<Part, Fault> {
        let start = self.at;
        let end = start + 1 + self.to_unescaped(b'`').ok_or_else(|| self.unclosed(start, "`"))?;
        self.at = end + 1;
        let escapable: &[u8] = if quoting == QuoteContext::Double { b"$`\\\"" } else { b"$`\\" };
        let mut escaped = false;
        let kept = (start + 1..end).filter(|&at| {
            escaped = !escaped && self.keys[at] == b'\\' && escapable.contains(&self.keys[at + 1]);
            !escaped
        });
        let kind = Expansion::Command(command::script(&self.source.select(kept)));
        Ok(Part::Expansion { kind, quoted: quoting != QuoteContext::Bare, typed: start..self.at })
    }
}
