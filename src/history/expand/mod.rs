//! History expansion: `!!`, `!$`, `^old^new` and the rest.
//!
//! An [`HistoryExpansion`] advances in steps, because the host may veto each `!` and cannot be called
//! while the history is borrowed.

mod event;
mod modifiers;
#[cfg(test)]
mod tests;

use super::History;
use super::tokens::Tokenizer;
use crate::text::Encoding;
use std::ops::Range;

/// How many bytes expansion may add to a line.
pub const MAX_GROWTH: usize = 16 << 20;
/// How many bytes all the designators and modifiers of a line may go through together.
const MAX_WORK: usize = 4 * MAX_GROWTH;

/// The control variables, as they were when the expansion began.
#[derive(Clone, Debug)]
pub struct ExpansionSyntax {
    /// `!`, or 0 to expand nothing.
    pub event: u8,
    /// `^`.
    pub quick_substitution: u8,
    /// After one of these, `!` is an ordinary character.
    pub no_expansion: Vec<u8>,
    /// `\!` becomes `!`, as in libedit.
    pub drops_escape: bool,
    /// What ends `!string`, besides blanks and designators.
    pub search_delimiters: Vec<u8>,
    pub single_quotes_inhibit: bool,
    /// The quote that an earlier line left open, or 0.
    pub open_quote: u8,
    pub tokenizer: Tokenizer,
    pub encoding: Encoding,
}

/// What one expansion leaves for the next.
#[derive(Default)]
pub(super) struct Memory {
    /// The last `?string?` that was found.
    search: Vec<u8>,
    /// The word that it was found in, for `%`.
    found_word: Vec<u8>,
    old: Vec<u8>,
    new: Vec<u8>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expanded {
    Unchanged(Vec<u8>),
    Changed(Vec<u8>),
    /// `:p`: show the line, but do not run it.
    PrintOnly(Vec<u8>),
    /// A message for the user.
    Failed(Vec<u8>),
}

pub enum ExpansionStep {
    /// A `!` is next. Call [`HistoryExpansion::veto`] to leave it alone, then step again.
    Candidate,
    Done(Expanded),
}

#[derive(Clone, Copy)]
enum ExpansionCause {
    NoEvent,
    BadWord,
    BadModifier,
    NoMatch,
    NoSubstitution,
    TooLarge,
}

/// What went wrong, and the part of the input to blame.
struct ExpansionFailure(ExpansionCause, Range<usize>);

pub struct HistoryExpansion {
    syntax: ExpansionSyntax,
    input: Vec<u8>,
    /// How much of the input is the `!!:s` that stands in front of a quick substitution.
    implied: usize,
    at: usize,
    output: Vec<u8>,
    in_single_quotes: bool,
    in_double_quotes: bool,
    /// The `!` at `at` was offered, and not vetoed.
    approved: bool,
    changed: bool,
    print_only: bool,
    work: usize,
}

impl HistoryExpansion {
    pub fn new(line: &[u8], syntax: ExpansionSyntax) -> Self {
        let quoted = syntax.open_quote == b'\'';
        let inhibited = quoted && syntax.single_quotes_inhibit;
        let quick =
            syntax.event != 0 && !inhibited && line.first() == Some(&syntax.quick_substitution);
        let implied = if quick { &[syntax.event, syntax.event, b':', b's'][..] } else { &[] };
        let mut expansion = Self {
            input: [implied, line].concat(),
            implied: implied.len(),
            at: 0,
            output: Vec::with_capacity(line.len()),
            in_single_quotes: quoted && !inhibited,
            in_double_quotes: syntax.open_quote == b'"',
            approved: false,
            changed: false,
            print_only: false,
            work: 0,
            syntax,
        };
        if inhibited {
            expansion.copy_to(expansion.single_quote_end(0));
        }
        expansion
    }

    /// The line as it stands, expanded up to the candidate, and the candidate's index in it.
    pub fn candidate(&self) -> (Vec<u8>, usize) {
        ([&self.output, &self.input[self.at..]].concat(), self.output.len())
    }

    pub fn veto(&mut self) {
        self.approved = false;
        self.copy_to(self.at + 1);
    }

    pub fn step(&mut self, history: &mut History) -> ExpansionStep {
        if std::mem::take(&mut self.approved)
            && let Err(failure) = self.expand_event(history)
        {
            return ExpansionStep::Done(Expanded::Failed(self.describe(failure)));
        }
        if self.copy_to_candidate() {
            self.approved = true;
            return ExpansionStep::Candidate;
        }
        let output = std::mem::take(&mut self.output);
        ExpansionStep::Done(match (self.changed, self.print_only) {
            (false, _) if self.syntax.drops_escape => Expanded::Unchanged(output),
            (false, _) => Expanded::Unchanged(self.input[self.implied..].to_vec()),
            (true, false) => Expanded::Changed(output),
            (true, true) => Expanded::PrintOnly(output),
        })
    }

    /// Takes all the remaining steps, with no veto.
    pub fn finish(mut self, history: &mut History) -> Expanded {
        loop {
            if let ExpansionStep::Done(expanded) = self.step(history) {
                return expanded;
            }
        }
    }

    fn peek(&self, ahead: usize) -> Option<u8> {
        self.input.get(self.at + ahead).copied()
    }

    fn character_end(&self, at: usize) -> usize {
        at + self.syntax.encoding.decode(self.input.get(at..).unwrap_or_default()).len
    }

    fn copy_to(&mut self, end: usize) {
        let end = end.min(self.input.len());
        self.output.extend_from_slice(&self.input[self.at..end]);
        self.at = end;
    }

    /// Copies plain text, following quotes. False at the end of the line.
    fn copy_to_candidate(&mut self) -> bool {
        while let Some(byte) = self.peek(0) {
            let mut end = self.character_end(self.at);
            match byte {
                // A NUL in the line is not the 0 that stands for "none".
                0 => {}
                _ if byte == self.syntax.event && self.can_start_event() => return true,
                _ if byte == self.syntax.tokenizer.comment && self.can_start_comment() => {
                    end = self.input.len()
                }
                b'\\' if self.syntax.drops_escape && self.peek(1) == Some(self.syntax.event) => {
                    (self.at, end) = (end, end + 1)
                }
                b'\\' => end = self.character_end(end),
                b'"' => self.in_double_quotes ^= true,
                b'\'' if self.in_single_quotes => self.in_single_quotes = false,
                b'\'' if self.in_double_quotes => {}
                b'\'' if self.syntax.single_quotes_inhibit => {
                    end = self.single_quote_end(end);
                }
                b'\'' => self.in_single_quotes = true,
                _ => {}
            }
            self.copy_to(end);
        }
        false
    }

    fn can_start_event(&self) -> bool {
        let closes_quote = |next| self.in_double_quotes && next == b'"';
        self.peek(1)
            .is_some_and(|next| !self.syntax.no_expansion.contains(&next) && !closes_quote(next))
    }

    fn can_start_comment(&self) -> bool {
        let starts_word = self.input[..self.at]
            .last()
            .is_none_or(|last| self.syntax.tokenizer.delimiters.contains(last));
        starts_word && !(self.in_double_quotes && self.syntax.single_quotes_inhibit)
    }

    /// The index after the quote that closes the text at `at`. Only in `$'...'` does a backslash escape.
    fn single_quote_end(&self, mut at: usize) -> usize {
        let escapes = self.input[..at].ends_with(b"$'");
        while let Some(&byte) = self.input.get(at).filter(|&&byte| byte != b'\'') {
            at = self.character_end(at + usize::from(escapes && byte == b'\\'));
        }
        at + 1
    }

    /// Replaces the event at `at`, with its designator and modifiers.
    fn expand_event(&mut self, history: &mut History) -> Result<(), ExpansionFailure> {
        let start = self.at;
        let event = self.read_event(history)?;
        self.charge(event.len(), start)?;
        let words = self.select_words(event, &history.expansion)?;
        let text = self.modify(words, &mut history.expansion)?;
        if text.len() > self.room() {
            return Err(ExpansionFailure(ExpansionCause::TooLarge, start..self.at));
        }
        self.output.extend_from_slice(&text);
        self.changed = true;
        Ok(())
    }

    /// How long the text of the current event may become.
    fn room(&self) -> usize {
        (self.at + MAX_GROWTH).saturating_sub(self.output.len())
    }

    fn charge(&mut self, bytes: usize, start: usize) -> Result<(), ExpansionFailure> {
        self.work += bytes;
        if self.work > MAX_WORK {
            Err(ExpansionFailure(ExpansionCause::TooLarge, start..self.at))
        } else {
            Ok(())
        }
    }

    fn describe(&self, ExpansionFailure(cause, part): ExpansionFailure) -> Vec<u8> {
        let cause: &[u8] = match cause {
            ExpansionCause::NoEvent => b"event not found",
            ExpansionCause::BadWord => b"bad word specifier",
            ExpansionCause::BadModifier => b"unrecognized history modifier",
            ExpansionCause::NoMatch => b"substitution failed",
            ExpansionCause::NoSubstitution => b"no previous substitution",
            ExpansionCause::TooLarge => b"expansion too large",
        };
        [self.input.get(part).unwrap_or_default(), b": ", cause].concat()
    }
}

impl History {
    /// Expands `line` without consulting the host. Any bytes are fine.
    pub fn expand(&mut self, line: &[u8]) -> Expanded {
        HistoryExpansion::new(line, self.syntax()).finish(self)
    }
}
