//! Which language the prompt reads, and whether a statement starts at it.

use crate::editor::Editor;
use crate::editor::settings::Feature;
use crate::modern::syntax::Analyzer;
use crate::programs::{Language, PromptKind};

/// Longer text is edited as if its language were not known, since a key may scan all of it.
pub const LONGEST_ANALYZED: usize = 1 << 20;

/// What the lines that the program has been given say about the next.
#[derive(Default)]
pub struct Conversation {
    /// A statement that it has the start of, and the prompt at which that began. A continuation
    /// prompt that the user has changed is known only by this.
    left_open: Option<(Vec<u8>, Vec<u8>)>,
    /// From mariadb's `delimiter` command.
    delimiter: Option<Vec<u8>>,
}

impl Editor {
    fn named_language(&self) -> Option<Language> {
        self.settings.highlight_language.as_deref().and_then(Language::named)
    }

    /// The language to colour by.
    pub fn shown_language(&self) -> Language {
        let program = self.prompting_program();
        // A Ruby script, as opposed to irb.
        let is_script =
            self.prompt_kind() == PromptKind::Unknown && !program.prompts.primary.is_empty();
        let own = if is_script { Language::Generic } else { program.language };
        self.named_language().unwrap_or(own)
    }

    /// The language that this prompt reads: a known program's at its own prompts, else the one that
    /// the user has named. A host that names one, or that has a block test, decides for itself.
    pub fn prompt_language(&self) -> Option<Language> {
        let named = self.named_language().filter(|it| it.is_described());
        match (self.prompt_kind(), self.prompting_program().language) {
            _ if self.modern.block_test.is_some() => None,
            (kind, own) if kind.is_own() && own.is_described() => Some(own),
            (kind, own) if kind.is_own() => named.or(Some(own)),
            (PromptKind::Unknown, _) if !self.host.named_language => named,
            _ => None,
        }
    }

    /// What reads the text for `feature`, if that is on and the language is known.
    pub fn analyzer(&self, feature: Feature) -> Option<Analyzer> {
        let is_on = self.offers(feature) && self.line.len() <= LONGEST_ANALYZED;
        let language = is_on.then(|| self.prompt_language())??;
        language.is_described().then_some(Analyzer { language, encoding: self.line.encoding })
    }

    /// As [`Self::analyzer`], for a feature that needs the statement from its start.
    pub fn statement_analyzer(&self, feature: Feature) -> Option<Analyzer> {
        let analyzer =
            self.analyzer(feature).filter(|_| self.settings.wants(Feature::Multiline))?;
        let starts_statement = match self.prompt_kind() {
            PromptKind::Continuation => false,
            // It may as well be that of `read`.
            PromptKind::Customized if analyzer.language == Language::Shell => false,
            _ => self.modern.conversation.left_open.is_none(),
        };
        starts_statement.then_some(analyzer)
    }

    /// At a new prompt: forgets the open statement if the prompt itself tells where the program is.
    pub fn follow_conversation(&mut self) {
        let Some((_, first_prompt)) = &self.modern.conversation.left_open else { return };
        let prompt = self.host.prompt_row();
        if prompt == *first_prompt
            || self.prompt_kind() == PromptKind::Continuation
            || self.prompting_program().prompts.lists_as_primary(&prompt)
        {
            self.modern.conversation.left_open = None;
        }
    }

    /// Whether the program, given `text` as a statement, would run nothing and ask for more.
    pub fn is_unfinished(&self, analyzer: Analyzer, text: &[u8]) -> bool {
        analyzer.is_unfinished_for(text, self.modern.conversation.delimiter.as_deref())
    }

    /// Notes the line that the program is given.
    pub fn note_line_given(&mut self) {
        let analyzer = self.analyzer(Feature::HoldUnfinished);
        let earlier = self.modern.conversation.left_open.take();
        let Some(analyzer) = analyzer.filter(|_| self.prompt_kind() != PromptKind::Continuation)
        else {
            return;
        };
        let line = self.line.bytes();
        let (text, prompt) = match earlier {
            Some((text, prompt)) => ([&text, line].join(&b'\n'), prompt),
            None => (line.to_vec(), self.host.prompt_row()),
        };
        if let Some(delimiter) = analyzer.new_delimiter(&text) {
            self.modern.conversation.delimiter = Some(delimiter);
        }
        // A string may also be left open after a statement that is complete.
        let is_open = || self.is_unfinished(analyzer, &text) || analyzer.ends_inside_text(&text);
        if text.len() <= LONGEST_ANALYZED && is_open() {
            self.modern.conversation.left_open = Some((text, prompt));
        }
    }
}
