//! What modern editing adds to the line.

use super::glyph::{Shape, Spelling};
use super::pens::StyleTable;
use super::row;
use std::ops::Range;

/// The parameters of an SGR sequence, such as `1;32`. Empty is plain text.
pub type Style = std::rc::Rc<str>;

/// A row below the line, as pieces of text that are shown safely and never wrap.
pub type Row = Vec<(Style, Vec<u8>)>;

/// Of all this, only `spans` and the gutter's width stay on the screen once the line is accepted.
#[derive(Clone, Default, PartialEq)]
pub struct Decorations {
    /// Byte ranges of the line, in order and not overlapping.
    pub spans: Vec<(Range<usize>, Style)>,
    /// Ranges drawn over `spans` while the line is edited, such as a matching bracket.
    pub marks: Vec<(Range<usize>, Style)>,
    /// Shown after the line, without being part of it.
    pub suggestion: Option<(Style, Vec<u8>)>,
    pub below: Vec<Row>,
    /// Puts the lines after the first under it, behind dots in this style. The dots go when the
    /// line is left, so that it can be copied.
    pub gutter: Option<Style>,
}

impl Decorations {
    /// Whether text with no newline in it looks as it does without them.
    pub(super) fn leave_plain(&self) -> bool {
        self.spans.is_empty()
            && self.marks.is_empty()
            && self.suggestion.is_none()
            && self.below.is_empty()
    }
}

/// Draws as much of `pieces` as fits in `width` columns.
pub fn draw_clipped(
    pieces: &Row,
    width: usize,
    spelling: Spelling,
    styles: &mut StyleTable,
    row: &mut row::ScreenRow,
) {
    for (style, text) in pieces {
        let (pen, mut rest) = (styles.pen(style), text.as_slice());
        while !rest.is_empty() {
            let glyph = spelling.glyph(rest, row.width());
            if row.width() + glyph.width > width {
                return;
            }
            match glyph.shape {
                Shape::Itself => row.push(&rest[..glyph.len], glyph.width, pen),
                _ => row.push_ascii(&glyph.stand_in(rest[0])[..glyph.width], pen),
            }
            rest = &rest[glyph.len..];
        }
    }
}
