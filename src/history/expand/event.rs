//! Event designators, which choose a line, and word designators, which choose words of it.

use super::{ExpansionCause, ExpansionFailure, ExpansionSyntax, HistoryExpansion, Memory};
use crate::history::tokens::{WordIndex, is_blank, skip};
use crate::history::{History, Towards};
use memchr::memmem;

/// These start a word designator even without a colon.
const WORD_SHORTHANDS: &[u8] = b"^$*%";

/// The number whose digits start at `at`, and the index after them.
fn number(text: &[u8], at: usize) -> (usize, usize) {
    let end = skip(text, at, |byte| byte.is_ascii_digit());
    let add_digit =
        |value: usize, digit: &u8| value.saturating_mul(10).saturating_add((digit - b'0').into());
    (text[at..end].iter().fold(0, add_digit), end)
}

impl History {
    /// Reads the event designator whose `!` is `text[at]`; `quote` can end it, too.
    /// Returns the index of the entry that it names, and where the designator ends.
    pub fn find_event(
        &mut self,
        text: &[u8],
        at: usize,
        quote: u8,
        syntax: &ExpansionSyntax,
    ) -> (Option<usize>, usize) {
        let start = at + 1;
        let (index, end) = match text[start..] {
            [next, ..] if next == syntax.event => (self.len().checked_sub(1), start + 1),
            [b'0'..=b'9', ..] => {
                let (number, end) = number(text, start);
                (i32::try_from(number).ok().and_then(|number| self.index_of_number(number)), end)
            }
            [b'-', b'0'..=b'9', ..] => {
                let (back, end) = number(text, start + 1);
                (self.len().checked_sub(back), end)
            }
            [b'?', ..] => {
                let end = skip(text, start + 1, |byte| byte != b'?' && byte != b'\n');
                (
                    self.find_containing(&text[start + 1..end], syntax),
                    end + usize::from(text.get(end) == Some(&b'?')),
                )
            }
            _ => {
                let end = prefix_end(text, start, quote, syntax);
                let prefix = &text[start..end];
                let found = self
                    .find_prefix(prefix, self.position(), Towards::Older)
                    .filter(|_| !prefix.is_empty());
                self.rewind();
                (found, end)
            }
        };
        (index.filter(|&index| index < self.len()), end)
    }

    fn find_containing(&mut self, text: &[u8], syntax: &ExpansionSyntax) -> Option<usize> {
        let text = if text.is_empty() { self.expansion.search.clone() } else { text.to_vec() };
        if text.is_empty() {
            return None;
        }
        let found = self.find(&text, self.position(), Towards::Older);
        self.rewind();
        let line = self.store.line(found?);
        let offset = memmem::rfind(line, &text)?;
        let word = syntax.tokenizer.words(line).find(|word| word.contains(&offset));
        self.expansion.found_word = line[word.unwrap_or_default()].to_vec();
        self.expansion.search = text;
        found
    }
}

fn prefix_end(text: &[u8], start: usize, quote: u8, syntax: &ExpansionSyntax) -> usize {
    let mut end = start;
    while let Some(&byte) = text.get(end) {
        let starts_designator =
            byte == b':' || WORD_SHORTHANDS.contains(&byte) || (byte == b'-' && end > start);
        if starts_designator
            || is_blank(byte)
            || byte == quote
            || syntax.search_delimiters.contains(&byte)
        {
            break;
        }
        end += syntax.encoding.decode(&text[end..]).len;
    }
    end
}

impl HistoryExpansion {
    pub(super) fn read_event(
        &mut self,
        history: &mut History,
    ) -> Result<Vec<u8>, ExpansionFailure> {
        let start = self.at;
        let (index, end) = match self.peek(1) {
            Some(b'#') => {
                self.at += 2;
                return Ok(self.output.clone());
            }
            Some(next) if next == b':' || WORD_SHORTHANDS.contains(&next) => {
                (history.len().checked_sub(1), start + 1)
            }
            _ => {
                let quote = match (self.in_single_quotes, self.in_double_quotes) {
                    (true, _) => b'\'',
                    (_, true) => b'"',
                    _ => 0,
                };
                history.find_event(&self.input, start, quote, &self.syntax)
            }
        };
        self.at = end;
        index
            .map(|index| history.store.line(index).to_vec())
            .ok_or(ExpansionFailure(ExpansionCause::NoEvent, start..end))
    }

    /// Applies the word designator at `at`, if there is one.
    pub(super) fn select_words(
        &mut self,
        event: Vec<u8>,
        memory: &Memory,
    ) -> Result<Vec<u8>, ExpansionFailure> {
        const LAST: WordIndex = WordIndex::FromEnd(0);
        let start = self.at;
        let has_colon = self.peek(0) == Some(b':');
        let at = start + usize::from(has_colon);
        let extract = |first, last| self.syntax.tokenizer.extract(&event, first, last);
        let (words, end) = match self.input.get(at) {
            Some(b'%') => (Some(memory.found_word.clone()), at + 1),
            Some(b'*') => (Some(extract(WordIndex::Nth(1), LAST).unwrap_or_default()), at + 1),
            Some(b'$') => (extract(LAST, LAST).or_else(|| Some(event.clone())), at + 1),
            next => {
                let (first, at) = match next {
                    Some(b'-') => (0, at),
                    Some(b'^') => (1, at + 1),
                    Some(b'0'..=b'9') if has_colon => number(&self.input, at),
                    _ => return Ok(event),
                };
                let (last, end) = match self.input[at..] {
                    [b'^', ..] => (WordIndex::Nth(1), at + 1),
                    [b'*', ..] => (LAST, at + 1),
                    [b'-', b'^', ..] => (WordIndex::Nth(1), at + 2),
                    [b'-', b'$', ..] => (LAST, at + 2),
                    [b'-', b'0'..=b'9', ..] => {
                        let (last, end) = number(&self.input, at + 1);
                        (WordIndex::Nth(last), end)
                    }
                    [b'-', ..] => (WordIndex::FromEnd(1), at + 1),
                    _ => (WordIndex::Nth(first), at),
                };
                let backwards = matches!(last, WordIndex::Nth(last) if last < first);
                (extract(WordIndex::Nth(first), last).filter(|_| !backwards), end)
            }
        };
        self.at = end;
        words.ok_or(ExpansionFailure(ExpansionCause::BadWord, start..end))
    }
}
