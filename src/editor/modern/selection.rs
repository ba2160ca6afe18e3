//! Text that has been selected with Shift, for the next key to replace.
//!
//! It is the active region, so the host sees it too. But a paste and a search also leave one, and
//! typing must not replace those.

use crate::editor::Editor;
use crate::modern::spans::Span;
use crate::modern::theme::Role;
use std::ops::Range;

#[derive(Default)]
pub struct ShiftSelection {
    /// The mark and point as they were left. The host may move them between two keys.
    ends: Option<(usize, usize)>,
    /// Its entry in `Decorations::marks`.
    drawn: Option<Span>,
}

impl Editor {
    /// The selected text, which is never empty.
    pub fn selection(&self) -> Option<Range<usize>> {
        let line = &self.line;
        let is_intact =
            line.region_active && self.modern.selection.ends == Some((line.mark, line.point));
        Some(line.span(line.mark, line.point)).filter(|span| is_intact && !span.is_empty())
    }

    /// Selects from the mark to point, until the next command.
    pub fn select_region(&mut self) {
        self.modern.selection.ends = Some((self.line.mark, self.line.point));
        self.activate_region();
    }

    /// Lets the selection, if there is one, outlast the running command.
    pub fn keep_selection(&mut self) {
        self.keep_region |= self.selection().is_some();
    }

    /// Once the line that was set aside is back: selects again, unless a signal came between.
    pub fn resume_selection(&mut self) {
        self.line.region_active = self.modern.selection.ends.is_some();
    }

    /// Leaves the region to the running command as any other.
    pub fn end_selection(&mut self) {
        self.modern.selection.ends = None;
    }

    pub(super) fn has_selection_to_draw(&self) -> bool {
        self.modern.selection.ends.is_some() || self.modern.selection.drawn.is_some()
    }

    /// The region alone would not show where `enable-active-region` is off, as it is in Python.
    pub(super) fn mark_selection(&mut self) {
        if let Some(old) = self.modern.selection.drawn.take() {
            self.decorations.marks.retain(|mark| *mark != old);
        }
        if !self.line.region_active && !self.is_line_set_aside() {
            self.end_selection();
        }
        let Some(span) = self.selection() else { return };
        let mark = (span, self.style(Role::Selection));
        self.decorations.marks.push(mark.clone());
        self.modern.selection.drawn = Some(mark);
    }
}
