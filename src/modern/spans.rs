//! Styled ranges of a line, kept in order and not overlapping.

use crate::display::Style;
use crate::text::Encoding;
use std::ops::Range;

pub type Span = (Range<usize>, Style);

/// Gives `range` the style, in place of whatever it had.
pub fn paint(spans: &mut Vec<Span>, range: Range<usize>, style: Style) {
    if range.is_empty() {
        return;
    }
    let first = spans.partition_point(|(span, _)| span.end <= range.start);
    let past = spans.partition_point(|(span, _)| span.start < range.end);
    let covered = &spans[first..past];
    let before = covered.first().map(|(span, style)| (span.start..range.start, style.clone()));
    let after = covered.last().map(|(span, style)| (range.end..span.end, style.clone()));
    let pieces = [before, Some((range, style)), after].into_iter().flatten();
    spans.splice(first..past, pieces.filter(|(span, style)| !span.is_empty() && !style.is_empty()));
}

/// Moves each edge that is inside a character to that character's end.
pub fn align(spans: &mut Vec<Span>, text: &[u8], encoding: Encoding) {
    if text.is_ascii() {
        return;
    }
    let mut boundary = 0;
    let mut round_up = |at: usize| {
        while boundary < at.min(text.len()) {
            boundary = encoding.next_boundary(text, boundary);
        }
        boundary
    };
    spans.retain_mut(|(span, _)| {
        *span = round_up(span.start)..round_up(span.end);
        span.start < span.end
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    fn painted(strokes: &[(Range<usize>, &str)]) -> Vec<Span> {
        let mut spans = Vec::new();
        for (range, style) in strokes {
            paint(&mut spans, range.clone(), (*style).into());
        }
        spans
    }

    #[test]
    fn a_later_span_cuts_earlier_ones() {
        let spans = painted(&[(8..12, "3"), (0..6, "1"), (2..3, "2"), (5..9, "4"), (10..11, "")]);
        let expected =
            [(0..2, "1"), (2..3, "2"), (3..5, "1"), (5..9, "4"), (9..10, "3"), (11..12, "3")];
        assert_eq!(spans, expected.map(|(range, style)| (range, style.into())));
    }

    #[test]
    fn no_edge_stays_inside_a_character() {
        let mut spans = painted(&[(0..1, "1"), (1..2, "2"), (3..4, "3")]);
        align(&mut spans, "日e\u{301}x".as_bytes(), Encoding::Utf8);
        assert_eq!(spans, [(0..3, "1".into()), (3..6, "3".into())]);
    }
}
