//! Syntax colours, and the matching bracket.

use crate::editor::Editor;
use crate::editor::settings::Feature;
use crate::modern::spans;
use crate::modern::syntax;
use crate::modern::theme::Role;
use crate::programs::Language;
use std::ops::Range;

/// A longer line is left plain, since each key lexes all of it.
const LONGEST_HIGHLIGHTED: usize = 64 << 10;

impl Editor {
    pub fn highlights_line(&self) -> bool {
        self.offers(Feature::Highlighting)
            && self.modern.search.is_none()
            && self.modern.help.commands.is_none()
            && !self.is_at_question()
            && (1..=LONGEST_HIGHLIGHTED).contains(&self.line.len())
            && self.has_room_to_decorate()
    }

    pub(super) fn highlight(&mut self) {
        let old_marks = std::mem::take(&mut self.modern.bracket_marks);
        self.decorations.marks.retain(|mark| !old_marks.contains(mark));
        self.decorations.spans.clear();
        if !self.highlights_line() {
            return;
        }
        let theme = self.theme();
        let language = self.shown_language();
        let (text, encoding) = (self.line.bytes(), self.line.encoding);
        let tokens = syntax::tokens(language, text, encoding);

        let spans = &mut self.decorations.spans;
        if self.modern.highlighter.is_some() {
            let answer = self.modern.host_spans.as_ref().filter(|answer| answer.line == text);
            spans.extend(answer.into_iter().flat_map(|answer| answer.value.iter().cloned()));
        } else if language != Language::None {
            let colored = tokens.iter().filter(|(_, role)| *role != Role::Bracket);
            let styled = colored.map(|(range, role)| (range.clone(), theme.style(*role)));
            spans.extend(styled.filter(|(_, style)| !style.is_empty()));
        }
        spans::align(spans, text, encoding);

        // A selection has the marks to itself.
        if self.decorations.marks.is_empty()
            && let Some(pair) = syntax::bracket_pair(text, &tokens, self.line.point)
        {
            let mark = |at| (at..self.line.after(at), theme.style(Role::Bracket));
            self.modern.bracket_marks = pair.map(mark).to_vec();
            self.decorations.marks.clone_from(&self.modern.bracket_marks);
        }
    }

    /// The built-in colours for an entry.
    pub(super) fn colors_of(&mut self, text: &[u8]) -> Vec<spans::Span> {
        let (theme, language) = (self.theme(), self.shown_language());
        if !self.offers(Feature::Highlighting)
            || language == Language::None
            || text.len() > LONGEST_HIGHLIGHTED
        {
            return Vec::new();
        }
        let tokens = syntax::tokens(language, text, self.line.encoding).into_iter();
        let colored = tokens.filter(|(_, role)| *role != Role::Bracket);
        colored.map(|(range, role)| (range, theme.style(role))).collect()
    }

    /// `oxline_highlight`. False if the style is not known, or no line has been asked about.
    pub fn add_host_span(&mut self, range: Range<usize>, style: &[u8]) -> bool {
        let (Some(style), Some(answer)) = (self.theme().named(style), &mut self.modern.host_spans)
        else {
            return false;
        };
        spans::paint(&mut answer.value, range.start..range.end.min(answer.line.len()), style);
        true
    }
}
