//! Telling a program's own prompts from its questions.

use crate::shell::pattern;

/// What a prompt asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PromptKind {
    /// The start of a statement.
    Primary,
    /// More of a statement.
    Continuation,
    /// Probably the primary prompt, as the user has changed it.
    Customized,
    /// Commands for another reader in the same program, such as Python's debugger.
    OtherCode,
    /// An answer, which is not code.
    Question,
    /// Nothing is known of the program's prompts.
    Unknown,
}

impl PromptKind {
    /// Whether this is where the program reads its own language.
    pub fn is_own(self) -> bool {
        matches!(self, Self::Primary | Self::Continuation | Self::Customized)
    }
}

/// Shell patterns for the last row of a prompt, as it is seen.
pub struct Prompts {
    pub primary: &'static [&'static str],
    pub continuation: &'static [&'static str],
    pub other_code: &'static [&'static str],
    /// What any other prompt is. One that is worded as a question is never `Customized`.
    pub unlisted: PromptKind,
}

impl Prompts {
    pub const UNKNOWN: Self =
        Self { primary: &[], continuation: &[], other_code: &[], unlisted: PromptKind::Unknown };

    /// For a program whose every other prompt is a question.
    pub const fn only(
        primary: &'static [&'static str],
        continuation: &'static [&'static str],
    ) -> Self {
        Self { primary, continuation, other_code: &[], unlisted: PromptKind::Question }
    }

    /// For a program that asks no question through readline.
    pub const fn any_and(continuation: &'static [&'static str]) -> Self {
        Self::only(&["*"], continuation)
    }

    /// The prompts in `patterns` that are always the same text.
    pub fn fixed(patterns: &[&str]) -> impl Iterator<Item = Vec<u8>> {
        let is_fixed = |text: &&&str| !text.replace("\\*", "").contains(['*', '?', '[', '\\']);
        patterns.iter().filter(is_fixed).map(|text| text.replace('\\', "").into_bytes())
    }

    /// Whether `row` is a primary prompt by its own look, and not for being like no other.
    pub fn lists_as_primary(&self, row: &[u8]) -> bool {
        self.primary != ["*"] && self.kind_of(row) == PromptKind::Primary
    }

    pub fn kind_of(&self, row: &[u8]) -> PromptKind {
        let lists = [
            (self.continuation, PromptKind::Continuation),
            (self.other_code, PromptKind::OtherCode),
            (self.primary, PromptKind::Primary),
        ];
        let is_in =
            |list: &[&str]| list.iter().any(|known| pattern::matches(known.as_bytes(), row));
        match lists.into_iter().find(|(list, _)| is_in(list)) {
            Some((_, kind)) => kind,
            None if self.unlisted == PromptKind::Customized && asks(row) => PromptKind::Question,
            None => self.unlisted,
        }
    }
}

/// Whether a prompt is worded as a question, a pager's or a numbered menu's.
fn asks(row: &[u8]) -> bool {
    matches!(row.trim_ascii(), b"" | b">" | [.., b':'] | [b'-', b'-', ..])
        || row.contains(&b'?')
        || memchr::memmem::find(row, b" or ").is_some()
}
