//! One line of the report.

use crate::inputrc::{Cause, Place, Shown};
use std::fmt::{self, Display, Formatter};

/// A line's place, and its rank among the lines of all the files that are read.
#[derive(Clone, Debug, Default)]
pub struct RankedPlace {
    pub place: Place,
    rank: usize,
}

impl RankedPlace {
    pub fn move_to(&mut self, place: &Place) {
        self.place.file.clone_from(&place.file);
        self.place.line = place.line;
        self.rank += 1;
    }

    /// How a message about the line at `from` refers to this one.
    pub fn seen_from(&self, from: &Self) -> String {
        let Place { file, line } = &self.place;
        if *file == from.place.file {
            format!("line {line}")
        } else {
            format!("line {line} of {}", Shown::short(file))
        }
    }
}

/// A valid line that does not do what it seems to.
#[derive(Debug)]
pub struct Warning {
    /// What really happens.
    effect: String,
    /// What to do about it.
    mend: String,
}

impl Warning {
    pub fn new(effect: impl Into<String>, mend: impl Into<String>) -> Self {
        Self { effect: effect.into(), mend: mend.into() }
    }

    /// A warning whose mend is to write `text` instead.
    pub fn rewrite(effect: impl Into<String>, text: &[u8]) -> Self {
        Self::new(effect, format!("write {}", quoted(text)))
    }
}

/// Text from a file, as a message quotes it.
pub fn quoted(text: &[u8]) -> String {
    format!("`{}'", Shown::short(text))
}

#[derive(Debug)]
enum Problem {
    /// `meant` is the valid text that was probably meant.
    Fault {
        cause: Cause,
        meant: Option<String>,
    },
    Warning(Warning),
}

/// A fault or a warning. It prints as file, line, cause and mend.
#[derive(Debug)]
pub struct Finding {
    position: RankedPlace,
    problem: Problem,
}

impl Finding {
    pub(super) fn fault(position: RankedPlace, cause: Cause, meant: Option<String>) -> Self {
        Self { position, problem: Problem::Fault { cause, meant } }
    }

    pub(super) fn warning(position: RankedPlace, warning: Warning) -> Self {
        Self { position, problem: Problem::Warning(warning) }
    }

    pub(super) fn rank(&self) -> usize {
        self.position.rank
    }

    /// Whether it fails the check, which a warning does not.
    pub fn is_fault(&self) -> bool {
        matches!(self.problem, Problem::Fault { .. })
    }
}

impl Display for Finding {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "{}: ", self.position.place)?;
        match &self.problem {
            Problem::Fault { cause, meant: None } => cause.fmt(out),
            Problem::Fault { cause, meant: Some(meant) } => {
                write!(out, "{cause}; did you mean {}?", quoted(meant.as_bytes()))
            }
            Problem::Warning(Warning { effect, mend }) => write!(out, "warning: {effect}; {mend}"),
        }
    }
}
