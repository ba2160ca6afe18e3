//! Evaluates a parsed line: expansions, then field splitting and quote removal.

use super::ansi::single_quote;
use super::arithmetic::{self, Variables};
use super::prompt::PromptFacts;
use super::syntax::{Expansion, ParsedWord, Part, QuoteContext, Source, TextOrigin, parse};
use super::{DEEPEST_NESTING, Fault, LARGEST_EXPANSION};
use crate::text::Encoding;
use std::collections::BTreeMap;

/// What expansion needs from outside.
pub trait Surroundings {
    fn variable(&self, name: &[u8]) -> Option<Vec<u8>>;

    fn variable_names(&self) -> Vec<Vec<u8>>;

    fn facts(&self) -> PromptFacts;

    /// The folder that `~` or `~user` stands for.
    async fn home(&self, tilde_prefix: &[u8]) -> Result<Option<Vec<u8>>, Fault>;

    /// What `script` prints, or `None` if commands may not be run.
    async fn output_of(&self, script: &[u8]) -> Result<Option<Vec<u8>>, Fault>;
}

/// Expands `source` as one word, and joins the fields that result with spaces.
pub async fn expand(
    surroundings: &impl Surroundings,
    source: &Source,
    quoting: QuoteContext,
) -> Result<Vec<u8>, Fault> {
    let mut expander = Expander {
        surroundings,
        encoding: source.encoding(),
        assigned: BTreeMap::new(),
        room: LARGEST_EXPANSION,
        withheld: 0,
        depth: 0,
    };
    let pieces = expander.word(&parse(source, quoting)?, source).await?;
    Ok(join_fields(&pieces))
}

pub type Pieces = Vec<(Vec<u8>, TextOrigin)>;

pub fn concatenate(pieces: Pieces) -> Vec<u8> {
    pieces.into_iter().flat_map(|(text, _)| text).collect()
}

fn join_fields(pieces: &Pieces) -> Vec<u8> {
    let mut joined = Vec::new();
    let (mut in_field, mut any_field) = (false, false);
    for (text, origin) in pieces {
        let splits = *origin == TextOrigin::Expanded;
        for (index, part) in text.split(|byte| splits && b" \t\n".contains(byte)).enumerate() {
            in_field &= index == 0;
            if part.is_empty() && *origin != TextOrigin::Quoted {
                continue;
            }
            if any_field && !in_field {
                joined.push(b' ');
            }
            joined.extend(part);
            (in_field, any_field) = (true, true);
        }
    }
    joined
}

pub struct Expander<'a, S> {
    pub surroundings: &'a S,
    pub encoding: Encoding,
    /// What `${name:=word}` and arithmetic have set. The host's environment is never changed.
    pub assigned: BTreeMap<Vec<u8>, Vec<u8>>,
    /// How many more bytes expansions may read and yield.
    pub room: usize,
    /// How many commands were not run.
    pub withheld: usize,
    depth: usize,
}

impl<S: Surroundings> Variables for Expander<'_, S> {
    fn get(&self, name: &[u8]) -> Option<Vec<u8>> {
        self.assigned.get(name).cloned().or_else(|| self.surroundings.variable(name))
    }

    fn set(&mut self, name: &[u8], value: Vec<u8>) {
        self.assigned.insert(name.to_vec(), value);
    }
}

impl<S: Surroundings> Expander<'_, S> {
    pub fn spend(&mut self, bytes: usize) -> Result<(), Fault> {
        self.room = self.room.checked_sub(bytes).ok_or_else(Fault::too_large)?;
        Ok(())
    }

    pub async fn word(&mut self, word: &ParsedWord, source: &Source) -> Result<Pieces, Fault> {
        if self.depth > DEEPEST_NESTING {
            return Err(Fault::too_deep());
        }
        self.depth += 1;
        let mut pieces = Pieces::new();
        for part in word {
            match part {
                Part::Text { text, origin } => pieces.push((text.clone(), *origin)),
                Part::Tilde(prefix) => pieces.push(match self.tilde(prefix).await? {
                    Some(folder) => (folder, TextOrigin::Quoted),
                    None => (prefix.clone(), TextOrigin::Typed),
                }),
                Part::Expansion { kind, quoted, typed } => {
                    match Box::pin(self.expansion(kind, *quoted, source)).await? {
                        Some(expanded) => pieces.extend(expanded),
                        None => {
                            pieces.push((source.bytes()[typed.clone()].into(), TextOrigin::Quoted))
                        }
                    }
                }
            }
        }
        self.depth -= 1;
        Ok(pieces)
    }

    /// As `word`, but `None` if the result depends on a command that was not run.
    pub async fn operand(
        &mut self,
        word: &ParsedWord,
        source: &Source,
    ) -> Result<Option<Pieces>, Fault> {
        let withheld = self.withheld;
        let pieces = self.word(word, source).await?;
        Ok((self.withheld == withheld).then_some(pieces))
    }

    pub async fn number(
        &mut self,
        word: &ParsedWord,
        source: &Source,
    ) -> Result<Option<i64>, Fault> {
        let expression = self.operand(word, source).await?.map(concatenate);
        expression.map(|expression| arithmetic::evaluate(&expression, self)).transpose()
    }

    async fn tilde(&self, prefix: &[u8]) -> Result<Option<Vec<u8>>, Fault> {
        match prefix {
            b"~+" | b"~0" | b"~+0" | b"~-0" => Ok(Some(self.surroundings.facts().folder)),
            b"~-" => Ok(self.get(b"OLDPWD")),
            _ => self.surroundings.home(prefix).await,
        }
    }

    /// `None` leaves the expansion as it was typed.
    async fn expansion(
        &mut self,
        kind: &Expansion,
        quoted: bool,
        source: &Source,
    ) -> Result<Option<Pieces>, Fault> {
        let text = match kind {
            Expansion::Parameter(parameter) => {
                return self.parameter(parameter, quoted, source).await;
            }
            Expansion::Arithmetic(word) => {
                self.number(word, source).await?.map(|number| number.to_string().into_bytes())
            }
            Expansion::Command(script) => self.substitute(script).await?,
        };
        Ok(text.map(|text| vec![(text, TextOrigin::of_expansion(quoted))]))
    }

    async fn substitute(&mut self, command: &[u8]) -> Result<Option<Vec<u8>>, Fault> {
        let mut script = Vec::new();
        for (name, value) in &self.assigned {
            script.extend([name, &b"="[..], &single_quote(value), b"; "].concat());
        }
        script.extend(command);
        let Some(mut output) = self.surroundings.output_of(&script).await? else {
            self.withheld += 1;
            return Ok(None);
        };
        self.spend(output.len())?;
        output.retain(|&byte| byte != 0);
        output.truncate(output.iter().rposition(|&byte| byte != b'\n').map_or(0, |last| last + 1));
        Ok(Some(output))
    }
}
