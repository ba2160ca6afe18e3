//! A block that Enter held open. Without that, the program would have had each line as it was typed,
//! and the user would have seen its answer before typing the next.

use super::Editor;
use super::settings::Feature;
use crate::line::kill_ring::Join;
use crate::modern::syntax::Analyzer;
use crate::programs::{Blocks, PromptKind, Quirk};

/// One that is being handed over by lines.
pub(super) struct TypedStatement {
    analyzer: Analyzer,
    text: Vec<u8>,
    /// The lines that the program has been given.
    given: Vec<u8>,
}

impl TypedStatement {
    pub fn note_given(&mut self, line: &[u8]) {
        self.given.push(b'\n');
        self.given.extend(line);
    }
}

/// What a prompt that comes inside the statement means.
pub(super) enum Reply {
    WantsMore,
    Asks,
    GaveUp,
}

impl Editor {
    /// What reads the block, if Enter held it open and it is still unfinished before its last line.
    fn typed_analyzer(&self) -> Option<Analyzer> {
        let text = self.line.bytes();
        let last_newline = self.delivery.was_held.then(|| memchr::memrchr(b'\n', text))??;
        let analyzer = self.analyzer(Feature::HoldUnfinished)?;
        self.is_unfinished(analyzer, &text[..last_newline]).then_some(analyzer)
    }

    pub(super) fn is_typed_statement(&self) -> bool {
        self.typed_analyzer().is_some()
    }

    /// Whether the block is one, and might have another effect in one string than in its lines.
    pub(super) fn is_typed_for_lines(&self) -> bool {
        self.typed_analyzer().is_some_and(|analyzer| {
            self.prompt_kind() == PromptKind::Unknown && self.host.asked_for != Some(Blocks::Whole)
                || self.program().has(Quirk::ChecksEachLine)
                || analyzer.ends_with_line_command(self.line.bytes())
        })
    }

    /// The block, if it is one, as the program is given its `first` line.
    pub(super) fn typed_statement(&self, first: &[u8]) -> Option<TypedStatement> {
        let analyzer = self.typed_analyzer()?;
        Some(TypedStatement { analyzer, text: self.line.bytes().to_vec(), given: first.to_vec() })
    }

    /// For a statement that began at `first_prompt`. `None` once the program has all that it needs.
    pub(super) fn reply_to(&self, typed: &TypedStatement, first_prompt: &[u8]) -> Option<Reply> {
        let (kind, prompt, program) = (self.prompt_kind(), self.host.prompt_row(), self.program());
        if kind == PromptKind::Continuation {
            return Some(Reply::WantsMore);
        }
        // Nothing runs inside a statement, so a prompt that is merely not listed is a continuation
        // prompt that the user has changed. gdb does ask, and has an empty one after a backslash.
        let asks =
            kind == PromptKind::Question && program.prompts.unlisted != kind && !prompt.is_empty();
        let is_back = prompt == first_prompt || program.prompts.lists_as_primary(&prompt);
        let reply = match asks {
            _ if is_back && program.has(Quirk::ChecksEachLine) => Reply::GaveUp,
            true => Reply::Asks,
            false => Reply::WantsMore,
        };
        self.is_unfinished(typed.analyzer, &typed.given).then_some(reply)
    }

    /// For a statement whose later lines are not sent, since the program would run each by itself.
    pub(super) fn keep_failed_statement(&mut self, typed: &TypedStatement) {
        self.kill_ring.add(&typed.text, Join::NewEntry);
        self.output.extend(b"(The rest was not sent. C-y brings the statement back.)\n");
    }
}
