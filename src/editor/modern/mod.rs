//! What modern editing remembers between commands, and what it adds to the line.

mod candidates;
mod help;
mod highlight;
mod indent;
mod language;
mod list_lookup;
mod notice;
mod paste;
mod search;
mod secrets;
mod selection;
mod suggestion;

pub use search::Search;

use super::Editor;
use super::settings::Feature;
use crate::display::Style;
use crate::journal::PrefixLookup;
use crate::modern::spans::Span;
use crate::modern::theme::{Colors, Role, Theme};
use crate::sys::modern::{BlockTest, Highlighter, Suggester, this_thread};
use std::rc::Rc;

/// What one of the host's hooks said about a line. It is asked again only about another line.
pub struct Answer<T> {
    pub line: Vec<u8>,
    pub value: T,
}

#[derive(Default)]
pub struct ModernState {
    pub highlighter: Option<Highlighter>,
    pub suggester: Option<Suggester>,
    pub block_test: Option<BlockTest>,
    pub secrets: secrets::Secrets,
    pub host_spans: Option<Answer<Vec<Span>>>,
    pub host_suggestion: Option<Answer<Option<Vec<u8>>>>,
    pub search: Option<Box<Search>>,
    pub help: help::HelpPanels,
    selection: selection::ShiftSelection,
    /// Where the last move up or down left point, and the column that it aimed for.
    pub goal_column: Option<(usize, usize)>,
    pub indenting: indent::Indenting,
    conversation: language::Conversation,
    suggested: Option<suggestion::Suggested>,
    journal_lookup: Option<Box<PrefixLookup>>,
    list_lookup: Option<list_lookup::ListLookup>,
    indexed: Option<list_lookup::Indexed>,
    /// With the value of `highlight-colors` that it was made from.
    theme: Option<(Vec<u8>, Rc<Theme>)>,
    /// Those of `Decorations::marks` that are ours.
    bracket_marks: Vec<Span>,
    has_decorated: bool,
    /// The thread that began the line.
    reader: libc::pthread_t,
    /// What is to be printed above the prompt once that is drawn again.
    held_notices: Vec<u8>,
}

impl Editor {
    /// Whether there may be decorations to work out, or to take away.
    pub fn is_decorating(&self) -> bool {
        self.modern.has_decorated
            || self.modern.search.is_some()
            || self.modern.help.is_open()
            || self.has_selection_to_draw()
            || !self.modern.held_notices.is_empty()
            || self.settings.wants(Feature::Suggestions)
            || self.settings.wants(Feature::Highlighting)
            || self.settings.wants(Feature::Gutter)
    }

    /// Brings `decorations` up to date with the line.
    #[inline(never)]
    pub fn decorate(&mut self) {
        let has_gutter = self.offers(Feature::Gutter) && self.prompt_language().is_some();
        self.decorations.gutter = has_gutter.then(|| self.style(Role::Hint));
        self.modern.has_decorated =
            has_gutter || self.offers(Feature::Suggestions) || self.offers(Feature::Highlighting);
        self.print_held_notices();
        self.list_matches();
        self.lay_out_help();
        self.mark_selection();
        self.highlight();
        self.show_suggestion();
    }

    /// Forgets all that belongs to one line, or to one command.
    pub fn reset_modern(&mut self) {
        self.end_search();
        self.close_key_help();
        self.close_command_list();
        self.end_selection();
        self.print_held_notices();
        if self.modern.theme.as_ref().is_some_and(|(_, theme)| theme.colors != self.colors()) {
            self.modern.theme = None;
        }
        let modern = &mut self.modern;
        modern.reader = this_thread();
        (modern.host_spans, modern.host_suggestion) = (None, None);
        modern.goal_column = None;
        (modern.suggested, modern.journal_lookup, modern.list_lookup) = (None, None, None);
    }

    /// What was looked up in the history may be gone from it.
    pub fn note_entries_removed(&mut self) {
        let modern = &mut self.modern;
        (modern.suggested, modern.journal_lookup, modern.list_lookup) = (None, None, None);
        modern.indexed = None;
        modern.search.iter_mut().for_each(|search| search.forget_candidates());
    }

    /// Whether all that follows the cursor is a suggestion or a list, and there is one.
    pub fn shows_decorations_after_cursor(&self) -> bool {
        (self.decorations.suggestion.is_some() || !self.decorations.below.is_empty())
            && self.line.at_end()
            && self.is_line_shown()
    }

    /// A host that takes an interrupt by itself, as gdb does, starts its next prompt on top of the
    /// rows that were below the cursor.
    pub fn erase_abandoned_rows(&mut self) {
        let has_rows_below = |editor: &Self| {
            !editor.decorations.below.is_empty()
                || editor.offers(Feature::Multiline)
                    && editor.line.bytes()[editor.line.point..].contains(&b'\n')
        };
        if self.is_editing && has_rows_below(self) {
            self.output.extend(self.capability("cd").unwrap_or_default());
        }
    }

    fn colors(&self) -> Colors {
        let colorless = self.environment.get("NO_COLOR").is_some_and(|value| !value.is_empty());
        if colorless { Colors::Dropped } else { Colors::Shown }
    }

    pub fn theme(&mut self) -> Rc<Theme> {
        let setting = self.settings.highlight_colors.as_deref().unwrap_or_default();
        if let Some((source, theme)) = &self.modern.theme
            && source == setting
        {
            return theme.clone();
        }
        let theme = Rc::new(Theme::new(setting, self.colors()));
        self.modern.theme = Some((setting.to_vec(), theme.clone()));
        theme
    }

    pub fn style(&mut self, role: Role) -> Style {
        self.theme().style(role)
    }
}
