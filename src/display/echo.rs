//! A short cut for the commonest frame: ASCII typed at the end of the line, with room on its row.

use super::resize::Geometry;
use super::row::Pen;
use super::{Display, Scene, Standing, Terminal};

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
        if is_plain { self.echo_plain(scene, out) } else { self.echo_styled(terminal, scene, out) }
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
            && scene.prompt == self.prompt.source()
    }

    fn echo_plain(&mut self, scene: &Scene, out: &mut Vec<u8>) -> bool {
        let (row, column) = (&mut self.shown[self.head.row], self.head.column);
        let extend = || self.layout.extend_last_row(scene.line, column);
        let Some(typed) = (column == row.width()).then(extend).flatten() else { return false };
        row.push_ascii(typed, Pen::Plain);
        out.extend_from_slice(typed);
        self.head.column += typed.len();
        self.line_end += typed.len();
        self.cursor = self.line_end;
        true
    }

    /// One character that leaves the others their colours, and is the next of the suggestion if
    /// there is one.
    fn echo_styled(&mut self, terminal: &Terminal, scene: &Scene, out: &mut Vec<u8>) -> bool {
        let (decorations, at, column) = (scene.decorations, self.line_end, self.head.column);
        let suggestion = decorations.suggestion.as_ref().map_or(&[][..], |(_, text)| text);
        let width = self.shown[self.head.row].width();
        if self.prompt.visible().len() + scene.line.len() != at + 1
            || !(self.below.is_empty() && decorations.below.is_empty())
            || !decorations.marks.is_empty()
            || suggestion.contains(&b'\n')
        {
            return false;
        }
        let pens = self.pens_for(scene, at + 1, suggestion.len());
        if !pens.agree_before(&self.pens, at) || pens.at(at + 1).0 != self.pens.at(at + 1).0 {
            return false;
        }
        let (row, pen) = (&mut self.shown[self.head.row], pens.at(at).0);
        if column < width && self.layout.reads_ahead(scene.line, suggestion, column) {
            row.set_pen(column, pen);
        } else if column == width
            && suggestion.is_empty()
            && self.layout.ends_at(at)
            && let Some(typed) = self.layout.extend_last_row(scene.line, column)
        {
            row.push_ascii(typed, pen);
        } else {
            return false;
        }
        (self.pens, self.is_decorated) = (pens, !suggestion.is_empty());
        (self.line_end, self.cursor) = (at + 1, at + 1);
        let (mut painter, shown) = self.painter(terminal, out);
        painter.print(&shown[shown.len() - 1], column..column + 1);
        painter.take_pen(Pen::Plain);
        true
    }
}
