//! Evaluates parameters and the operators of `${...}`.

use super::arithmetic::Variables;
use super::expand::{Expander, Pieces, Surroundings, concatenate};
use super::pattern::{MatchLength, ShellPattern, Unit, units};
use super::syntax::{
    Case, Fallback, Letters, Occurrence, Parameter, ParameterOperator, ParsedWord, QuoteContext,
    Source, TextOrigin, parse,
};
use super::{Fault, ansi, is_name, prompt};
use crate::text::{Encoding, lower_case, other_case, upper_case};
use std::ops::Range;

/// The most that the length of a pattern, times its own and its value's, may come to.
const LARGEST_MATCH: usize = 1 << 30;

/// A value that can be cut between characters.
struct Characters<'a> {
    bytes: &'a [u8],
    units: Vec<Unit>,
    /// Where each character starts, and where the last ends.
    offsets: Vec<usize>,
}

impl<'a> Characters<'a> {
    fn new(bytes: &'a [u8], encoding: Encoding) -> Self {
        let mut characters = Self { bytes, units: Vec::new(), offsets: vec![0] };
        let mut end = 0;
        for (unit, len) in units(bytes, encoding) {
            end += len;
            characters.units.push(unit);
            characters.offsets.push(end);
        }
        characters
    }

    fn len(&self) -> usize {
        self.units.len()
    }

    fn part(&self, range: Range<usize>) -> &'a [u8] {
        &self.bytes[self.offsets[range.start]..self.offsets[range.end]]
    }

    fn substring(&self, offset: i64, length: Option<i64>) -> Result<&'a [u8], Fault> {
        let len = self.len() as i64;
        let start = if offset < 0 { offset + len } else { offset };
        let end = match length {
            _ if !(0..=len).contains(&start) => return Ok(b""),
            Some(length @ ..0) if len + length < start => {
                return Err(Fault::new(&format!("{length}: substring expression < 0")));
            }
            Some(length @ ..0) => len + length,
            Some(length) => start.saturating_add(length).min(len),
            None => len,
        };
        Ok(self.part(start as usize..end as usize))
    }

    fn matches(&self, pattern: ShellPattern, anchor: Occurrence) -> Vec<Range<usize>> {
        let (text, len) = (&self.units, self.len());
        match anchor {
            Occurrence::Start => {
                Vec::from_iter(pattern.prefix(text, MatchLength::Longest).map(|end| 0..end))
            }
            Occurrence::End => {
                Vec::from_iter(pattern.suffix(text, MatchLength::Longest).map(|start| start..len))
            }
            _ if pattern.is_empty() => Vec::new(),
            Occurrence::First => Vec::from_iter(pattern.find(text, 0)),
            Occurrence::Every => std::iter::successors(pattern.find(text, 0), |last| {
                pattern.find(text, last.end).filter(|_| last.end < len)
            })
            .collect(),
        }
    }
}

impl<S: Surroundings> Expander<'_, S> {
    /// `None` leaves the expansion as it was typed.
    pub async fn parameter(
        &mut self,
        parameter: &Parameter,
        quoted: bool,
        source: &Source,
    ) -> Result<Option<Pieces>, Fault> {
        let mut name = parameter.name.clone();
        let mut value = self.lookup(&name);
        if let Some(index) = &parameter.element {
            let Some(index) = self.number(index, source).await? else { return Ok(None) };
            value = value.filter(|_| index == 0);
        }
        if parameter.indirect {
            name = value.ok_or_else(|| Fault::about(&name, "invalid indirect expansion"))?;
            if name.is_empty() || Parameter::name_length(&name) != name.len() {
                return Err(Fault::about(&name, "invalid variable name"));
            }
            value = self.lookup(&name);
        }
        self.spend(value.as_ref().map_or(0, Vec::len))?;
        let number = |number: usize| Some(number.to_string().into_bytes());
        let text = match (&parameter.operator, value) {
            (ParameterOperator::Fallback { kind, or_empty, word }, value) => {
                let value = value.filter(|value| !(*or_empty && value.is_empty()));
                return self.fall_back(&name, value, *kind, word, quoted, source).await.map(Some);
            }
            (ParameterOperator::Names, _) => Some(self.names_starting(&name)),
            (ParameterOperator::ElementCount, value) => number(value.iter().count()),
            (ParameterOperator::Indices, Some(_)) => number(0),
            (ParameterOperator::Length, value) => {
                number(units(&value.unwrap_or_default(), self.encoding).count())
            }
            // With no arguments, even `"$@"` is no field.
            (_, None) if name == b"@" => return Ok(Some(Pieces::new())),
            (_, None) => Some(Vec::new()),
            (ParameterOperator::Value, value) => value,
            (ParameterOperator::Transform(letter), Some(value)) => {
                Some(self.transform(&name, &value, *letter).await?)
            }
            (operator, Some(value)) => self.edit(&value, operator, source).await?,
        };
        Ok(text.map(|text| vec![(text, TextOrigin::of_expansion(quoted))]))
    }

    /// The special parameters are those of a shell that has no arguments and has run nothing.
    fn lookup(&self, name: &[u8]) -> Option<Vec<u8>> {
        match name {
            b"0" => Some(self.surroundings.facts().name),
            b"$" => Some(std::process::id().to_string().into_bytes()),
            b"#" | b"?" => Some(b"0".to_vec()),
            _ if is_name(name) => self.get(name),
            _ => None,
        }
    }

    fn names_starting(&self, prefix: &[u8]) -> Vec<u8> {
        let mut names = self.surroundings.variable_names();
        names.extend(self.assigned.keys().cloned());
        names.retain(|name| name.starts_with(prefix) && is_name(name));
        std::collections::BTreeSet::from_iter(names).into_iter().collect::<Vec<_>>().join(&b' ')
    }

    async fn fall_back(
        &mut self,
        name: &[u8],
        value: Option<Vec<u8>>,
        kind: Fallback,
        word: &ParsedWord,
        quoted: bool,
        source: &Source,
    ) -> Result<Pieces, Fault> {
        let origin = TextOrigin::of_expansion(quoted);
        if value.is_some() != (kind == Fallback::Alternative) {
            return Ok(vec![(value.unwrap_or_default(), origin)]);
        }
        let mut pieces = self.word(word, source).await?;
        match kind {
            Fallback::Default | Fallback::Alternative => {
                pieces.push((Vec::new(), origin));
                let typed = pieces.iter_mut().filter(|piece| piece.1 == TextOrigin::Typed);
                typed.for_each(|piece| piece.1 = origin);
                Ok(pieces)
            }
            Fallback::Assign if is_name(name) => {
                let value = concatenate(pieces);
                self.set(name, value.clone());
                Ok(vec![(value, origin)])
            }
            Fallback::Assign => Err(Fault::about(name, "cannot assign in this way")),
            Fallback::Complain if word.is_empty() => {
                Err(Fault::about(name, "parameter null or not set"))
            }
            Fallback::Complain => Err(Fault::about(name, concatenate(pieces))),
        }
    }

    async fn pattern(
        &mut self,
        word: &ParsedWord,
        value: &Characters<'_>,
        source: &Source,
    ) -> Result<Option<ShellPattern>, Fault> {
        let Some(pieces) = self.operand(word, source).await? else { return Ok(None) };
        let mut written = Vec::new();
        for (text, origin) in &pieces {
            let quoted = *origin == TextOrigin::Quoted;
            written.extend(units(text, self.encoding).map(|(unit, _)| (unit, quoted)));
        }
        if written.len().saturating_mul(written.len() + value.len()) > LARGEST_MATCH {
            return Err(Fault::new("the pattern is too long to match"));
        }
        Ok(Some(ShellPattern::new(&written)))
    }

    /// The operators that cut or change a value. `None` if one needs a command that was not run.
    async fn edit(
        &mut self,
        value: &[u8],
        operator: &ParameterOperator,
        source: &Source,
    ) -> Result<Option<Vec<u8>>, Fault> {
        let value = Characters::new(value, self.encoding);
        match operator {
            ParameterOperator::Substring { offset, length } => {
                let Some(offset) = self.number(offset, source).await? else { return Ok(None) };
                let length = match length {
                    Some(length) => self.number(length, source).await?.map(Some),
                    None => Some(None),
                };
                length.map(|length| Ok(value.substring(offset, length)?.to_vec())).transpose()
            }
            ParameterOperator::Trim { suffix, length, pattern } => {
                Ok(self.pattern(pattern, &value, source).await?.map(|pattern| {
                    let kept = match suffix {
                        true => 0..pattern.suffix(&value.units, *length).unwrap_or(value.len()),
                        false => pattern.prefix(&value.units, *length).unwrap_or(0)..value.len(),
                    };
                    value.part(kept).to_vec()
                }))
            }
            ParameterOperator::Replace { anchor, pattern, replacement } => {
                let pattern = self.pattern(pattern, &value, source).await?;
                let both = pattern.zip(self.operand(replacement, source).await?);
                both.map(|(pattern, replacement)| {
                    self.replace(&value, value.matches(pattern, *anchor), &replacement)
                })
                .transpose()
            }
            ParameterOperator::ChangeCase { case, letters, pattern } => {
                Ok(self.pattern(pattern, &value, source).await?.map(|pattern| {
                    self.change_case(value.bytes, *case, *letters, |character| {
                        pattern.is_empty()
                            || pattern.prefix(&[character.into()], MatchLength::Longest) == Some(1)
                    })
                }))
            }
            _ => Ok(Some(value.bytes.to_vec())),
        }
    }

    fn replace(
        &mut self,
        value: &Characters,
        matches: Vec<Range<usize>>,
        replacement: &Pieces,
    ) -> Result<Vec<u8>, Fault> {
        let around_match = split_at_ampersands(replacement);
        let fixed: usize = around_match.iter().map(Vec::len).sum();
        let (mut replaced, mut done) = (Vec::new(), 0);
        for found in matches {
            let matched = value.part(found.clone());
            self.spend(fixed + (around_match.len() - 1) * matched.len())?;
            replaced.extend(value.part(done..found.start));
            replaced.extend(around_match.join(matched));
            done = found.end;
        }
        replaced.extend(value.part(done..value.len()));
        Ok(replaced)
    }

    fn change_case(
        &self,
        text: &[u8],
        case: Case,
        letters: Letters,
        test: impl Fn(char) -> bool,
    ) -> Vec<u8> {
        let end = match letters {
            Letters::First => self.encoding.decode(text).len.min(text.len()),
            Letters::All => text.len(),
        };
        let changed = self.encoding.map_characters(&text[..end], |character| match case {
            _ if !test(character) => character,
            Case::Lower => lower_case(character),
            Case::Upper => upper_case(character),
            Case::Toggle => other_case(character),
        });
        [&changed, &text[end..]].concat()
    }

    async fn transform(&mut self, name: &[u8], value: &[u8], letter: u8) -> Result<Vec<u8>, Fault> {
        let exported = is_name(name) && self.surroundings.variable(name).is_some();
        Ok(match letter {
            b'U' => self.change_case(value, Case::Upper, Letters::All, |_| true),
            b'u' => self.change_case(value, Case::Upper, Letters::First, |_| true),
            b'L' => self.change_case(value, Case::Lower, Letters::All, |_| true),
            b'E' => ansi::decode(value, self.encoding),
            b'P' => {
                let source = prompt::decode(value, &self.surroundings.facts(), self.encoding)?;
                self.spend(source.bytes().len())?;
                concatenate(self.word(&parse(&source, QuoteContext::Prompt)?, &source).await?)
            }
            b'a' => Vec::from_iter(exported.then_some(b'x')),
            b'A' if exported => [b"declare -x ", name, b"=", &ansi::quote(value)].concat(),
            b'A' => [name, b"=", &ansi::quote(value)].concat(),
            _ => ansi::quote(value),
        })
    }
}

/// In a replacement, an unquoted `&` stands for what matched.
fn split_at_ampersands(replacement: &Pieces) -> Vec<Vec<u8>> {
    let (mut parts, mut part) = (Vec::new(), Vec::new());
    for (text, origin) in replacement {
        let mut bytes = text.iter().copied().peekable();
        while let Some(byte) = bytes.next() {
            match byte {
                _ if *origin == TextOrigin::Quoted => part.push(byte),
                b'&' => parts.push(std::mem::take(&mut part)),
                b'\\' => part.push(bytes.next_if(|next| b"&\\".contains(next)).unwrap_or(byte)),
                _ => part.push(byte),
            }
        }
    }
    parts.push(part);
    parts
}
