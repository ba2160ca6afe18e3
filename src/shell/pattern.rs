//! Shell patterns, matched against part of a value. The stretches between stars have fixed
//! lengths, so placing each as early as it fits finds every kind of match without backtracking.

use crate::text::Encoding;
use std::ops::Range;

/// A character, or past Unicode's range a byte that is not part of one.
pub type Unit = u32;

const STRAY_BYTES: Unit = 0x11_0000;

/// Each character of `text`, with its length.
pub fn units(mut text: &[u8], encoding: Encoding) -> impl Iterator<Item = (Unit, usize)> {
    std::iter::from_fn(move || {
        let stray = STRAY_BYTES + Unit::from(*text.first()?);
        let decoded = encoding.decode(text);
        text = &text[decoded.len..];
        Some((decoded.character.map_or(stray, Unit::from), decoded.len))
    })
}

/// A character of a pattern, and whether it was quoted.
pub type PatternUnit = (Unit, bool);

enum Member {
    Range(Unit, Unit),
    Class(fn(char) -> bool),
}

enum PatternToken {
    Exact(Unit),
    Any,
    Set { members: Vec<Member>, negated: bool },
}

impl PatternToken {
    fn accepts(&self, unit: Unit) -> bool {
        let holds = |member: &Member| match *member {
            Member::Range(low, high) => (low..=high).contains(&unit),
            Member::Class(test) => char::from_u32(unit).is_some_and(test),
        };
        match self {
            Self::Exact(wanted) => *wanted == unit,
            Self::Any => true,
            Self::Set { members, negated } => members.iter().any(holds) != *negated,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MatchLength {
    Shortest,
    Longest,
}

pub struct ShellPattern {
    /// What stands between the stars. There is always one stretch more than stars.
    stretches: Vec<Vec<PatternToken>>,
}

fn is(written: Option<&PatternUnit>, special: char) -> bool {
    written == Some(&(special.into(), false))
}

impl ShellPattern {
    pub fn new(mut rest: &[PatternUnit]) -> Self {
        let (mut stretches, mut stretch) = (Vec::new(), Vec::new());
        while let Some(&(unit, _)) = rest.first() {
            if is(rest.first(), '*') {
                stretches.push(std::mem::take(&mut stretch));
                rest = &rest[1..];
                continue;
            }
            let (token, len) = match rest {
                _ if is(rest.first(), '?') => (PatternToken::Any, 1),
                _ if is(rest.first(), '[') => set(rest).unwrap_or((PatternToken::Exact(unit), 1)),
                [_, (escaped, _), ..] if is(rest.first(), '\\') => {
                    (PatternToken::Exact(*escaped), 2)
                }
                _ => (PatternToken::Exact(unit), 1),
            };
            stretch.push(token);
            rest = &rest[len..];
        }
        stretches.push(stretch);
        Self { stretches }
    }

    pub fn is_empty(&self) -> bool {
        matches!(&self.stretches[..], [only] if only.is_empty())
    }

    /// The length of the shortest or longest start of `text` that matches.
    pub fn prefix(&self, text: &[Unit], length: MatchLength) -> Option<usize> {
        let (first, rest) = self.stretches.split_first()?;
        let mut end = fits(first, text, 0).then_some(first.len())?;
        for (index, stretch) in rest.iter().enumerate() {
            let mut starts = (end..=text.len()).filter(|&start| fits(stretch, text, start));
            let latest = length == MatchLength::Longest && index + 1 == rest.len();
            end = if latest { starts.next_back() } else { starts.next() }? + stretch.len();
        }
        Some(end)
    }

    /// Where the shortest or longest end of `text` that matches starts.
    pub fn suffix(mut self, text: &[Unit], length: MatchLength) -> Option<usize> {
        self.stretches.reverse();
        self.stretches.iter_mut().for_each(|stretch| stretch.reverse());
        let reversed: Vec<_> = text.iter().rev().copied().collect();
        self.prefix(&reversed, length).map(|len| text.len() - len)
    }

    /// The longest of the earliest matches from `from` on.
    pub fn find(&self, text: &[Unit], from: usize) -> Option<Range<usize>> {
        let start = (from..=text.len()).find(|&start| fits(&self.stretches[0], text, start))?;
        Some(start..start + self.prefix(&text[start..], MatchLength::Longest)?)
    }
}

/// Whether all of `text` matches `pattern`, a byte at a time.
pub fn matches(pattern: &[u8], text: &[u8]) -> bool {
    let written: Vec<PatternUnit> = pattern.iter().map(|&byte| (byte.into(), false)).collect();
    let text: Vec<Unit> = text.iter().map(|&byte| byte.into()).collect();
    ShellPattern::new(&written).prefix(&text, MatchLength::Longest) == Some(text.len())
}

fn fits(stretch: &[PatternToken], text: &[Unit], start: usize) -> bool {
    text.get(start..start + stretch.len())
        .is_some_and(|part| stretch.iter().zip(part).all(|(token, &unit)| token.accepts(unit)))
}

/// The bracket expression that `written` starts with, and its length.
fn set(written: &[PatternUnit]) -> Option<(PatternToken, usize)> {
    let negated = is(written.get(1), '!') || is(written.get(1), '^');
    let mut at = 1 + usize::from(negated);
    let mut members = Vec::new();
    let character = |at: &mut usize| {
        *at += 1 + usize::from(is(written.get(*at), '\\'));
        written.get(*at - 1).map(|&(unit, _)| unit)
    };
    while members.is_empty() || !is(written.get(at), ']') {
        if let Some((member, len)) = named_member(written.get(at..)?) {
            members.push(member);
            at += len;
            continue;
        }
        let low = character(&mut at)?;
        let is_range = is(written.get(at), '-') && !is(written.get(at + 1), ']');
        at += usize::from(is_range);
        members.push(Member::Range(low, if is_range { character(&mut at)? } else { low }));
    }
    Some((PatternToken::Set { members, negated }, at + 1))
}

/// `[:class:]`, `[=c=]` or `[.c.]`, and its length.
fn named_member(written: &[PatternUnit]) -> Option<(Member, usize)> {
    const LONGEST_NAME: usize = 16;
    let mark = [':', '=', '.'].into_iter().find(|&mark| is(written.get(1), mark))?;
    let closes = |&at: &usize| is(written.get(at), mark) && is(written.get(at + 1), ']');
    let end = (2..LONGEST_NAME).find(closes).filter(|_| is(written.first(), '['))?;
    let name: String = written[2..end].iter().filter_map(|unit| char::from_u32(unit.0)).collect();
    let member = match (mark, &written[2..end]) {
        ('=' | '.', &[(unit, _)]) => Member::Range(unit, unit),
        _ => Member::Class(class(&name)),
    };
    Some((member, end + 2))
}

fn class(name: &str) -> fn(char) -> bool {
    match name {
        "alnum" => char::is_alphanumeric,
        "alpha" => char::is_alphabetic,
        "ascii" => |found| found.is_ascii(),
        "blank" => |found| matches!(found, ' ' | '\t'),
        "cntrl" => char::is_control,
        "digit" => |found| found.is_ascii_digit(),
        "graph" => |found| !found.is_control() && !found.is_whitespace(),
        "lower" => char::is_lowercase,
        "print" => |found| !found.is_control(),
        "punct" => {
            |found| !(found.is_control() || found.is_whitespace() || found.is_alphanumeric())
        }
        "space" => char::is_whitespace,
        "upper" => char::is_uppercase,
        "word" => |found| found.is_alphanumeric() || found == '_',
        "xdigit" => |found| found.is_ascii_hexdigit(),
        _ => |_| false,
    }
}
