//! The forms of `${...}`.

use super::{Parser, Quoting, Word};
use crate::shell::{Fault, is_name, name_length};

pub struct Parameter {
    pub name: Vec<u8>,
    /// `${!name}`: the value is the name of the parameter meant.
    pub indirect: bool,
    /// The index of `${name[index]}`. A variable is an array of one element.
    pub element: Option<Word>,
    pub operator: Operator,
}

pub enum Operator {
    Value,
    Length,
    /// `${#name[@]}`.
    ElementCount,
    /// `${!name[@]}`.
    Indices,
    /// `${!prefix*}`.
    Names,
    Fallback {
        kind: Fallback,
        or_empty: bool,
        word: Word,
    },
    Substring {
        offset: Word,
        length: Option<Word>,
    },
    Trim {
        suffix: bool,
        longest: bool,
        pattern: Word,
    },
    Replace {
        anchor: Anchor,
        pattern: Word,
        replacement: Word,
    },
    ChangeCase {
        case: Case,
        all: bool,
        pattern: Word,
    },
    /// `${name@letter}`.
    Transform(u8),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fallback {
    Default,
    Assign,
    Complain,
    Alternative,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Anchor {
    First,
    Every,
    Start,
    End,
}

#[derive(Clone, Copy)]
pub enum Case {
    Upper,
    Lower,
    Toggle,
}

impl Parameter {
    pub(super) fn plain(name: &[u8]) -> Self {
        Self { name: name.to_vec(), indirect: false, element: None, operator: Operator::Value }
    }

    /// The length of the variable's name, number or special character that `text` starts with.
    pub fn name_length(text: &[u8]) -> usize {
        match text.first() {
            Some(b'0'..=b'9') => text.iter().take_while(|key| key.is_ascii_digit()).count(),
            Some(b'@' | b'*' | b'#' | b'?' | b'-' | b'$' | b'!') => 1,
            _ => name_length(text),
        }
    }
}

impl Parser<'_> {
    /// Reads from the `{` of the expansion that begins at `start`.
    pub(super) fn braces(&mut self, start: usize, quoted: bool) -> Result<Parameter, Fault> {
        self.at += 1;
        let parameter = self.parameter(start, quoted)?;
        match (parameter, memchr::memchr(b'}', self.rest())) {
            (Some(parameter), Some(0)) => {
                self.at += 1;
                Ok(parameter)
            }
            (_, Some(len)) => {
                Err(Fault::about(&self.source.bytes()[start..=self.at + len], "bad substitution"))
            }
            (_, None) => Err(self.unclosed(start, "}")),
        }
    }

    fn parameter(&mut self, start: usize, quoted: bool) -> Result<Option<Parameter>, Fault> {
        // `#` and `!` are also parameters themselves, as in `${#}` and `${!-none}`.
        let prefix = match self.rest() {
            [prefix @ (b'#' | b'!'), next, ..] if next.is_ascii_alphanumeric() => Some(*prefix),
            [prefix @ (b'#' | b'!'), b'_', ..]
            | [prefix @ (b'#' | b'!'), b'@' | b'*' | b'#' | b'?', b'}', ..]
            | [prefix @ b'#', b'-' | b'$' | b'!', b'}', ..] => Some(*prefix),
            _ => None,
        };
        self.at += usize::from(prefix.is_some());
        let mut parameter = Parameter::plain(self.take(Parameter::name_length(self.rest())));
        let is_variable = is_name(&parameter.name);
        let every_element = is_variable && (self.eat(b"[@]") || self.eat(b"[*]"));
        if is_variable && !every_element && self.rest().starts_with(b"[") {
            parameter.element = Some(self.bracketed(start)?);
        }
        let operator = match (prefix, self.rest()) {
            _ if parameter.name.is_empty() => None,
            (Some(b'#'), _) if every_element => Some(Operator::ElementCount),
            (Some(b'#'), _) => Some(Operator::Length),
            (Some(b'!'), [b'}', ..]) if every_element => Some(Operator::Indices),
            (Some(b'!'), [b'*' | b'@', b'}', ..]) if is_variable => {
                self.at += 1;
                Some(Operator::Names)
            }
            _ => {
                parameter.indirect = prefix.is_some();
                self.operator(quoted)?
            }
        };
        Ok(operator.map(|operator| Parameter { operator, ..parameter }))
    }

    fn operator(&mut self, quoted: bool) -> Result<Option<Operator>, Fault> {
        let operator = match *self.rest() {
            [b'}', ..] => Operator::Value,
            [b':', b'}', ..] => return Ok(None),
            [b':', sign @ (b'-' | b'=' | b'?' | b'+'), ..]
            | [sign @ (b'-' | b'=' | b'?' | b'+'), ..] => self.fallback(sign, quoted)?,
            [b':', ..] => self.substring()?,
            [sign @ (b'#' | b'%'), ..] => {
                let longest = self.single_or_double(sign);
                let pattern = self.operand(Quoting::Bare)?;
                Operator::Trim { suffix: sign == b'%', longest, pattern }
            }
            [b'/', ..] => self.replacement()?,
            [sign @ (b'^' | b',' | b'~'), ..] => {
                let case = match sign {
                    b'^' => Case::Upper,
                    b',' => Case::Lower,
                    _ => Case::Toggle,
                };
                let all = self.single_or_double(sign);
                Operator::ChangeCase { case, all, pattern: self.operand(Quoting::Bare)? }
            }
            [b'@', letter, ..] if b"UuLQEPAKak".contains(&letter) => {
                self.at += 2;
                Operator::Transform(letter)
            }
            _ => return Ok(None),
        };
        Ok(Some(operator))
    }

    /// Passes `sign`, and says whether it came twice.
    fn single_or_double(&mut self, sign: u8) -> bool {
        self.at += 1;
        self.eat(&[sign])
    }

    fn operand(&mut self, quoting: Quoting) -> Result<Word, Fault> {
        self.word(quoting, &mut |key| key == b'}')
    }

    fn fallback(&mut self, sign: u8, quoted: bool) -> Result<Operator, Fault> {
        let or_empty = self.eat(b":");
        self.at += 1;
        let kind = match sign {
            b'-' => Fallback::Default,
            b'=' => Fallback::Assign,
            b'?' => Fallback::Complain,
            _ => Fallback::Alternative,
        };
        let word = self.operand(if quoted { Quoting::Operand } else { Quoting::Bare })?;
        Ok(Operator::Fallback { kind, or_empty, word })
    }

    fn substring(&mut self) -> Result<Operator, Fault> {
        self.at += 1;
        // Each `?` of the offset claims a colon.
        let mut claimed = 0;
        let offset = self.word(Quoting::Operand, &mut |key| {
            claimed += i64::from(key == b'?') - i64::from(key == b':');
            claimed < 0 || key == b'}'
        })?;
        let length = if self.eat(b":") { Some(self.operand(Quoting::Operand)?) } else { None };
        Ok(Operator::Substring { offset, length })
    }

    fn replacement(&mut self) -> Result<Operator, Fault> {
        self.at += 1;
        let anchor = match self.rest().first() {
            Some(b'/') => Anchor::Every,
            Some(b'#') => Anchor::Start,
            Some(b'%') => Anchor::End,
            _ => Anchor::First,
        };
        self.at += usize::from(anchor != Anchor::First);
        // A third slash is the start of the pattern.
        let mut leads = anchor == Anchor::Every && self.rest().starts_with(b"/");
        let pattern = self.word(Quoting::Bare, &mut |key| {
            !std::mem::take(&mut leads) && matches!(key, b'/' | b'}')
        })?;
        let replacement = if self.eat(b"/") { self.operand(Quoting::Bare)? } else { Word::new() };
        Ok(Operator::Replace { anchor, pattern, replacement })
    }
}
