//! A short cut for the commonest frame: text typed at the end of the line, with room on its row.

use super::glyph::{Glyph, Shape};
use super::resize::Geometry;
use super::row::Pen;
use super::{Display, Scene, Standing, Terminal};
use crate::text::Encoding;

impl Display {
    /// Draws the frame if it is such a one.
    pub(super) fn echo_typed(
        &mut self,
        terminal: &Terminal,
        scene: &Scene,
        out: &mut Vec<u8>,
    ) -> bool {
        if !self.is_typing_at_end(terminal, scene) {
            return false;
        }
        let is_plain = !self.is_decorated
            && self.pens.is_plain_from(self.prompt.visible().len())
            && scene.decorations.leave_plain();
        if is_plain {
            self.echo_plain(terminal, scene, out)
        } else {
            self.echo_styled(terminal, scene, out)
        }
    }

    fn is_typing_at_end(&self, terminal: &Terminal, scene: &Scene) -> bool {
        let is_settled = self.standing == Standing::Editing
            && self.first_stale.is_none()
            && self.geometry == Geometry::of(terminal)
            && !terminal.sideways
            && self.shown.len() <= terminal.height;
        let is_at_end = self.cursor == self.line_end
            && scene.point == scene.line.len()
            && self.head.row + 1 == self.shown.len();
        let may_have_gutter = scene.decorations.gutter.is_some() || self.layout.has_gutter();
        is_settled
            && is_at_end
            && scene.region.is_empty()
            && !(may_have_gutter && scene.line.contains(&b'\n'))
            && scene.spelling == self.spelling
            // In GBK and the like, an ASCII byte may end the character before it.
            && self.spelling.encoding != Encoding::OtherMultibyte
            && scene.prompt == self.prompt.source()
    }

    /// The character that `text` starts with, if it is sent as it is and has cells of its own.
    fn standing_alone(&self, text: &[u8]) -> Option<Glyph> {
        // Outside UTF-8, a byte above ASCII may be shown as one character with those before it.
        text.first()
            .filter(|first| first.is_ascii() || self.spelling.encoding == Encoding::Utf8)?;
        Some(self.spelling.glyph(text, 0)).filter(|it| it.shape == Shape::Itself && it.width > 0)
    }

    /// The width of `typed`, if it is one such character and leaves room in the cursor's row.
    fn room_for(&self, terminal: &Terminal, typed: &[u8]) -> Option<usize> {
        let Glyph { len, width, .. } = self.standing_alone(typed)?;
        (len == typed.len() && self.head.column + width < terminal.width).then_some(width)
    }

    fn echo_plain(&mut self, terminal: &Terminal, scene: &Scene, out: &mut Vec<u8>) -> bool {
        let column = self.head.column;
        let is_at_row_end = column == self.shown[self.head.row].width();
        let Some(typed) = self.layout.added_to(scene.line).filter(|_| is_at_row_end) else {
            return false;
        };
        let width = if typed.iter().all(|byte| matches!(byte, b' '..=b'~')) {
            if column + typed.len() >= terminal.width {
                return false;
            }
            self.shown[self.head.row].push_ascii(typed, Pen::Plain);
            typed.len()
        } else {
            let Some(width) = self.room_for(terminal, typed) else { return false };
            self.shown[self.head.row].push(typed, width, Pen::Plain);
            width
        };
        self.layout.extend_last_row(typed);
        out.extend_from_slice(typed);
        self.head.column += width;
        self.line_end += typed.len();
        self.cursor = self.line_end;
        true
    }

    /// One character that leaves the others their colours, and is the next of the suggestion if
    /// there is one.
    #[inline(never)]
    fn echo_styled(&mut self, terminal: &Terminal, scene: &Scene, out: &mut Vec<u8>) -> bool {
        let (decorations, at, column) = (scene.decorations, self.line_end, self.head.column);
        let suggestion = decorations.suggestion.as_ref().map_or(&[][..], |(_, text)| text);
        let typed = scene.line.get(at - self.prompt.visible().len()..).unwrap_or_default();
        let Some(width) = self.room_for(terminal, typed) else { return false };
        if !(self.below.is_empty() && decorations.below.is_empty() && decorations.marks.is_empty())
            || memchr::memchr(b'\n', suggestion).is_some()
        {
            return false;
        }
        let (end, row_width) = (at + typed.len(), self.shown[self.head.row].width());
        let pens = self.pens_for(scene, end, suggestion.len());
        if !pens.agree_before(&self.pens, at) || pens.at(end).0 != self.pens.at(end).0 {
            return false;
        }
        let (cells, pen) = (column..column + width, pens.at(at).0);
        let stays_in_row = |next: Glyph| cells.end + next.width <= terminal.width;
        if column < row_width
            && self.layout.reads_ahead(scene.line, suggestion)
            && (suggestion.is_empty() || self.standing_alone(suggestion).is_some_and(stays_in_row))
        {
            self.shown[self.head.row].set_pen(cells.clone(), pen);
        } else if column == row_width
            && suggestion.is_empty()
            && self.layout.added_to(scene.line).is_some_and(|added| added.len() == typed.len())
        {
            self.layout.extend_last_row(typed);
            self.shown[self.head.row].push(typed, width, pen);
        } else {
            return false;
        }
        self.spare_pens = std::mem::replace(&mut self.pens, pens);
        (self.line_end, self.cursor, self.is_decorated) = (end, end, !suggestion.is_empty());
        let (mut painter, shown) = self.painter(terminal, out);
        painter.print(&shown[shown.len() - 1], cells);
        painter.take_pen(Pen::Plain);
        true
    }
}
