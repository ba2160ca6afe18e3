//! The modifiers that follow an event: `:h`, `:s/old/new/`, `:q` and the rest.

use super::{ExpansionCause, ExpansionFailure, HistoryExpansion, MAX_GROWTH, Memory};
use crate::history::tokens::is_blank;
use memchr::{memmem, memrchr};

#[derive(Clone, Copy, PartialEq)]
enum QuoteModifier {
    Whole,
    EachWord,
}

/// Which matches a substitution replaces.
#[derive(Clone, Copy, Default)]
struct ReplacedMatches {
    /// `g` or `a`: lasts until a substitution has used it.
    everywhere: bool,
    /// `G`: lasts for the rest of the event.
    each_word: bool,
}

impl HistoryExpansion {
    pub(super) fn modify(
        &mut self,
        mut text: Vec<u8>,
        memory: &mut Memory,
    ) -> Result<Vec<u8>, ExpansionFailure> {
        let start = self.at;
        let mut reach = ReplacedMatches::default();
        let mut quoting = None;
        while self.peek(0) == Some(b':') {
            reach.everywhere |= matches!(self.peek(1), Some(b'g' | b'a'));
            reach.each_word |= self.peek(1) == Some(b'G');
            self.at += 2 + usize::from(matches!(self.peek(1), Some(b'g' | b'a' | b'G')));
            let letter = self.input.get(self.at - 1).copied();
            match letter {
                Some(b'p') => self.print_only = true,
                Some(b'q') => quoting = Some(QuoteModifier::Whole),
                Some(b'x') => quoting = Some(QuoteModifier::EachWord),
                Some(b'h') => text.truncate(memrchr(b'/', &text).unwrap_or(text.len())),
                Some(b'r') => text.truncate(memrchr(b'.', &text).unwrap_or(text.len())),
                Some(b't') => drop(text.drain(..memrchr(b'/', &text).map_or(0, |slash| slash + 1))),
                Some(b'e') => drop(text.drain(..memrchr(b'.', &text).unwrap_or(0))),
                Some(b's') if self.at == self.input.len() => {}
                Some(b's' | b'&') => {
                    let read =
                        if letter == Some(b's') { self.read_substitution(memory) } else { Ok(()) };
                    let changed = read.and_then(|()| self.substitute(&text, memory, reach));
                    text = changed.map_err(|cause| ExpansionFailure(cause, start..self.at))?;
                    reach.everywhere = false;
                }
                _ => {
                    return Err(ExpansionFailure(
                        ExpansionCause::BadModifier,
                        self.at - 1..self.at,
                    ));
                }
            }
            self.charge(text.len(), start)?;
        }
        Ok(match quoting {
            Some(quoting) => quote(&text, quoting),
            None => text,
        })
    }

    /// Reads `/old/new/` into `memory`.
    fn read_substitution(&mut self, memory: &mut Memory) -> Result<(), ExpansionCause> {
        let delimiter = self.input[self.at..self.character_end(self.at)].to_vec();
        self.at += delimiter.len();
        let old = self.read_until(&delimiter);
        if !old.is_empty() {
            memory.old = old;
        } else if memory.old.is_empty() {
            memory.old.clone_from(&memory.search);
        }
        let new = self.read_until(&delimiter);
        memory.new = fill_in_ampersands(&new, &memory.old).ok_or(ExpansionCause::TooLarge)?;
        Ok(())
    }

    fn read_until(&mut self, delimiter: &[u8]) -> Vec<u8> {
        let mut text = Vec::new();
        while self.at < self.input.len() {
            let rest = &self.input[self.at..];
            if rest.starts_with(delimiter) {
                self.at += delimiter.len();
                break;
            }
            self.at += usize::from(rest[0] == b'\\' && rest[1..].starts_with(delimiter));
            let end = self.character_end(self.at);
            text.extend_from_slice(&self.input[self.at..end]);
            self.at = end;
        }
        text
    }

    fn substitute(
        &self,
        text: &[u8],
        memory: &Memory,
        reach: ReplacedMatches,
    ) -> Result<Vec<u8>, ExpansionCause> {
        if memory.old.is_empty() {
            return Err(ExpansionCause::NoSubstitution);
        }
        let finder = memmem::Finder::new(&memory.old);
        let mut words = self.syntax.tokenizer.words(text);
        let mut result = Vec::with_capacity(text.len());
        let (mut copied, mut from) = (0, 0);
        while let Some(found) = finder.find(&text[from..]).map(|offset| from + offset) {
            result.extend_from_slice(&text[copied..found]);
            result.extend_from_slice(&memory.new);
            if result.len() > self.room() {
                return Err(ExpansionCause::TooLarge);
            }
            copied = found + memory.old.len();
            from = match reach {
                ReplacedMatches { everywhere: true, .. } => copied,
                ReplacedMatches { each_word: true, .. } => {
                    words.find(|word| word.end > found).map_or(text.len(), |word| word.end)
                }
                _ => break,
            }
            .max(copied);
        }
        if copied == 0 {
            return Err(ExpansionCause::NoMatch);
        }
        result.extend_from_slice(&text[copied..]);
        Ok(result)
    }
}

/// `new` with `old` for each `&`, and `&` for each `\&`. `None` if that is too large.
fn fill_in_ampersands(mut new: &[u8], old: &[u8]) -> Option<Vec<u8>> {
    let limit = new.len() + MAX_GROWTH;
    let mut filled = Vec::with_capacity(new.len());
    loop {
        let (piece, rest) = match new {
            [] => return Some(filled),
            [b'&', rest @ ..] => (old, rest),
            [b'\\', b'&', rest @ ..] => (&b"&"[..], rest),
            _ => new.split_at(1),
        };
        if filled.len() + piece.len() > limit {
            return None;
        }
        filled.extend_from_slice(piece);
        new = rest;
    }
}

fn quote(text: &[u8], quoting: QuoteModifier) -> Vec<u8> {
    let mut quoted = vec![b'\''];
    for &byte in text {
        match byte {
            b'\'' => quoted.extend_from_slice(br"'\''"),
            _ if is_blank(byte) && quoting == QuoteModifier::EachWord => {
                quoted.extend_from_slice(&[b'\'', byte, b'\''])
            }
            _ => quoted.push(byte),
        }
    }
    quoted.push(b'\'');
    quoted
}
