//! Finds, in a program's output, the prompts at which it has read lines that were waiting.

use std::ops::Range;

use readline::tools::{Loading, Program, PromptKind, Prompts, Quirk, is_unfinished};

use super::outbox::Pace;
use super::row::without_escapes;

/// Each line costs a look at all of the statement before it.
const LONGEST_STATEMENT: usize = 64 * 1024;

pub struct KnownPrompts {
    program: &'static Program,
    /// The last at which the program waited.
    pub usual: Vec<u8>,
    primary: Vec<Vec<u8>>,
    continuation: Vec<Vec<u8>>,
}

impl KnownPrompts {
    pub fn of(program: &'static Program) -> Self {
        Self {
            program,
            usual: Vec::new(),
            primary: Prompts::fixed(program.prompts.primary).collect(),
            continuation: Prompts::fixed(program.prompts.continuation).collect(),
        }
    }

    pub fn kind_of(&self, prompt: &[u8]) -> PromptKind {
        self.program.prompts.kind_of(&without_escapes(prompt))
    }

    /// For each of the lines of a block that was typed, when it may go. A program that reports an
    /// error in the middle of a statement would run the rest of its lines by themselves.
    pub fn paces_of(&self, lines: &[&[u8]]) -> Vec<Pace> {
        let mut open = Vec::new();
        let pace = |line: &&[u8]| {
            let pace = if open.is_empty() { Pace::AtOnce } else { Pace::WhenAskedFor };
            if open.len() < LONGEST_STATEMENT && self.program.has(Quirk::ChecksEachLine) {
                open.extend_from_slice(line);
                if is_unfinished(self.program.language, &open) {
                    open.push(b'\n')
                } else {
                    open.clear()
                }
            } else {
                open.clear();
            }
            pace
        };
        lines.iter().map(pace).collect()
    }

    /// Whether the program ever empties its terminal by reading.
    pub fn may_drop_input(&self) -> bool {
        matches!(self.program.loading, Loading::NoEditor(usage) if !usage.drops_input_at.is_empty())
    }

    /// Whether it has done so, if it has come to this prompt from its usual one.
    pub fn follows_dropped_input(&self, prompt: &[u8]) -> bool {
        let Loading::NoEditor(usage) = self.program.loading else { return false };
        prompt != self.usual && usage.has_dropped_input_at(&without_escapes(prompt))
    }

    fn each(&self) -> impl Iterator<Item = &Vec<u8>> {
        let all = [&self.usual].into_iter().chain(&self.primary).chain(&self.continuation);
        all.filter(|prompt| !prompt.is_empty())
    }

    pub fn continues(&self, prompt: &[u8]) -> bool {
        self.continuation.iter().any(|known| known == prompt)
    }

    pub fn has(&self, row: &[u8]) -> bool {
        self.each().any(|prompt| prompt == row)
    }

    /// Whether the text could be taken for a prompt, if the program printed it.
    pub fn resemble(&self, text: &[u8]) -> bool {
        self.each().any(|prompt| text.starts_with(prompt) && !prompt.trim_ascii().is_empty())
    }

    /// Prompts are at the start of a row, or follow one another. A statement that goes on has
    /// printed nothing, so no output comes before a continuation.
    pub fn find_in(&self, output: &[u8]) -> Vec<Range<usize>> {
        let (mut found, mut at) = (Vec::<Range<usize>>::new(), 0);
        while at < output.len() {
            let follows_prompt = at == found.last().map_or(0, |last| last.end);
            let is_next = |prompt: &&Vec<u8>| {
                output[at..].starts_with(prompt)
                    && (follows_prompt || **prompt == self.usual || !self.continues(prompt))
            };
            if let Some(prompt) = self.each().find(is_next) {
                found.push(at..at + prompt.len());
                at += prompt.len();
            } else {
                at = memchr::memchr(b'\n', &output[at..]).map_or(output.len(), |end| at + end + 1);
            }
        }
        found
    }
}
