//! The forms of `${...}`.

use super::{ParsedWord, Parser, QuoteContext};
use crate::shell::pattern::MatchLength;
use crate::shell::{Fault, is_name, name_length};

pub struct Parameter {
    pub name: Vec<u8>,
    /// `${!name}`: the value is the name of the parameter meant.
    pub indirect: bool,
    /// The index of `${name[index]}`. A variable is an array of one element.
    pub element: Option<ParsedWord>,
    pub operator: ParameterOperator,
}

pub enum ParameterOperator {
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
        word: ParsedWord,
    },
    Substring {
        offset: ParsedWord,
        length: Option<ParsedWord>,
    },
    Trim {
        suffix: bool,
        length: MatchLength,
        pattern: ParsedWord,
    },
    Replace {
        anchor: Occurrence,
        pattern: ParsedWord,
        replacement: ParsedWord,
    },
    ChangeCase {
        case: Case,
        letters: Letters,
        pattern: ParsedWord,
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
pub enum Occurrence {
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

/// Which letters of a value change their case.
#[derive(Clone, Copy)]
pub enum Letters {
    First,
    All,
}

impl Parameter {
    pub(super) fn plain(name: &[u8]) -> Self {
        Self {
            name: name.to_vec(),
            indirect: false,
            element: None,
            operator: ParameterOperator::Value,
        }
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
            (Some(b'#'), _) if every_element => Some(ParameterOperator::ElementCount),
            (Some(b'#'), _) => Some(ParameterOperator::Length),
            (Some(b'!'), [b'}', ..]) if every_element => Some(ParameterOperator::Indices),
            (Some(b'!'), [b'*' | b'@', b'}', ..]) if is_variable => {
                self.at += 1;
                Some(ParameterOperator::Names)
            }
            _ => {
                parameter.indirect = prefix.is_some();
                self.operator(quoted)?
            }
        };
        Ok(operator.map(|operator| Parameter { operator, ..parameter }))
    }

    fn operator(&mut self, quoted: bool) -> Result<Option<ParameterOperator>, Fault> {
        let operator = match *self.rest() {
            [b'}', ..] => ParameterOperator::Value,
            [b':', b'}', ..] => return Ok(None),
            [b':', sign @ (b'-' | b'=' | b'?' | b'+'), ..]
            | [sign @ (b'-' | b'=' | b'?' | b'+'), ..] => self.fallback(sign, quoted)?,
            [b':', ..] => self.substring()?,
            [sign @ (b'#' | b'%'), ..] => {
                let length = if self.single_or_double(sign) {
                    MatchLength::Longest
                } else {
                    MatchLength::Shortest
                };
                let pattern = self.operand(QuoteContext::Bare)?;
                ParameterOperator::Trim { suffix: sign == b'%', length, pattern }
            }
            [b'/', ..] => self.replacement()?,
            [sign @ (b'^' | b',' | b'~'), ..] => {
                let case = match sign {
                    b'^' => Case::Upper,
                    b',' => Case::Lower,
                    _ => Case::Toggle,
                };
                let letters =
                    if self.single_or_double(sign) { Letters::All } else { Letters::First };
                ParameterOperator::ChangeCase {
                    case,
                    letters,
                    pattern: self.operand(QuoteContext::Bare)?,
                }
            }
            [b'@', letter, ..] if b"UuLQEPAKak".contains(&letter) => {
                self.at += 2;
                ParameterOperator::Transform(letter)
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

    fn operand(&mut self, quoting: QuoteContext) -> Result<ParsedWord, Fault> {
        self.word(quoting, &mut |key| key == b'}')
    }

    fn fallback(&mut self, sign: u8, quoted: bool) -> Result<ParameterOperator, Fault> {
        let or_empty = self.eat(b":");
        self.at += 1;
        let kind = match sign {
            b'-' => Fallback::Default,
            b'=' => Fallback::Assign,
            b'?' => Fallback::Complain,
            _ => Fallback::Alternative,
        };
        let word = self.operand(if quoted { QuoteContext::Operand } else { QuoteContext::Bare })?;
        Ok(ParameterOperator::Fallback { kind, or_empty, word })
    }

    fn substring(&mut self) -> Result<ParameterOperator, Fault> {
        self.at += 1;
        // Each `?` of the offset claims a colon.
        let mut claimed = 0;
        let offset = self.word(QuoteContext::Operand, &mut |key| {
            claimed += i64::from(key == b'?') - i64::from(key == b':');
            claimed < 0 || key == b'}'
        })?;
        let length = if self.eat(b":") { Some(self.operand(QuoteContext::Operand)?) } else { None };
        Ok(ParameterOperator::Substring { offset, length })
    }

    fn replacement(&mut self) -> Result<ParameterOperator, Fault> {
        self.at += 1;
        let anchor = match self.rest().first() {
            Some(b'/') => Occurrence::Every,
            Some(b'#') => Occurrence::Start,
            Some(b'%') => Occurrence::End,
            _ => Occurrence::First,
        };
        self.at += usize::from(anchor != Occurrence::First);
        // A third slash is the start of the pattern.
        let mut leads = anchor == Occurrence::Every && self.rest().starts_with(b"/");
        let pattern = self.word(QuoteContext::Bare, &mut |key| {
            !std::mem::take(&mut leads) && matches!(key, b'/' | b'}')
        })?;
        let replacement =
            if self.eat(b"/") { self.operand(QuoteContext::Bare)? } else { ParsedWord::new() };
        Ok(ParameterOperator::Replace { anchor, pattern, replacement })
    }
}
