//! The chosen entry in full, on rows of its own.

use super::row::{CUT, Look, push};
use crate::display::{Row, Style};
use crate::modern::spans::Span;
use crate::modern::theme::{Role, combine};
use crate::text::Encoding;
use std::ops::Range;

const MARGIN_COLUMNS: usize = 4;
const TAB: &[u8] = b"    ";

impl Look<'_> {
    /// The part of `text` that each row shows.
    pub fn wrap(&self, text: &[u8]) -> Vec<Range<usize>> {
        let room = self.width.saturating_sub(MARGIN_COLUMNS + 1);
        let (mut rows, mut start, mut used) = (Vec::new(), 0, 0);
        for at in self.spelling.encoding.boundaries(text, 0).take_while(|&at| at < text.len()) {
            let width = match &text[at..self.spelling.encoding.next_boundary(text, at)] {
                b"\n" => {
                    rows.push(start..at);
                    (start, used) = (at + 1, 0);
                    continue;
                }
                b"\t" => TAB.len(),
                character => self.spelling.width(character, used),
            };
            if used + width > room && used > 0 {
                rows.push(start..at);
                (start, used) = (at, 0);
            }
            used += width;
        }
        rows.extend((start < text.len()).then_some(start..text.len()));
        rows
    }

    /// At most `room` of `rows`, among them that of the first match.
    pub fn preview(
        &self,
        (text, rows): (&[u8], &[Range<usize>]),
        colors: &[Span],
        matches: &[Range<usize>],
        room: usize,
    ) -> Vec<Row> {
        let row_of = |at: usize| rows.partition_point(|row| row.end <= at);
        let [first, last] = [matches.first(), matches.last()]
            .map(|found| found.map_or(0, |found| row_of(found.start)));
        // With a row after the last match, if the first stays in view.
        let top = (last + 2).min(rows.len()).saturating_sub(room).min(first);
        let shown = top..rows.len().min(top + room);
        let is_cut_at = |number| {
            number == shown.start && number > 0 || number + 1 == shown.end && shown.end < rows.len()
        };
        let bar = if self.spelling.encoding == Encoding::Utf8 { "  │ " } else { "  | " };
        let row = |number: usize| {
            let margin = if is_cut_at(number) { format!(" {CUT} ") } else { bar.into() };
            let mut row = vec![(self.theme.style(Role::Hint), margin.into_bytes())];
            self.add_styled(&mut row, text, rows[number].clone(), colors, matches);
            row
        };
        shown.clone().map(row).collect()
    }

    fn add_styled(
        &self,
        row: &mut Row,
        text: &[u8],
        part: Range<usize>,
        colors: &[Span],
        matches: &[Range<usize>],
    ) {
        let (encoding, matched) = (self.spelling.encoding, self.theme.style(Role::Match));
        for at in encoding.boundaries(&text[..part.end], part.start).take_while(|&at| at < part.end)
        {
            let end = encoding.next_boundary(text, at);
            let color = colors.get(colors.partition_point(|(span, _)| span.end <= at));
            let color = color.filter(|(span, _)| span.start <= at);
            let mut style = color.map_or_else(Style::default, |(_, style)| style.clone());
            let next_match = matches.get(matches.partition_point(|range| range.end <= at));
            if next_match.is_some_and(|range| range.start < end) {
                style = combine(&style, &matched);
            }
            push(row, &style, if text[at] == b'\t' { TAB } else { &text[at..end] });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::display::Spelling;
    use crate::modern::theme::{Colors, Theme};

    fn shown(text: &str, wanted: &str, room: usize) -> Vec<String> {
        let spelling = Spelling { encoding: Encoding::Utf8, eight_bit: true };
        let look = Look { theme: &Theme::new(b"", Colors::Shown), spelling, width: 10 };
        let matches: Vec<_> = text.match_indices(wanted).map(|(at, _)| at..at + 1).collect();
        let rows =
            look.preview((text.as_bytes(), &look.wrap(text.as_bytes())), &[], &matches, room);
        let plain = |row: Row| {
            row.into_iter().map(|(_, piece)| String::from_utf8(piece).unwrap()).collect()
        };
        rows.into_iter().map(plain).collect()
    }

    #[test]
    fn lines_wrap_and_keep_their_indentation() {
        assert_eq!(
            shown("abcdefg\n\n\tx日本語", "a", 9),
            ["  │ abcde", "  │ fg", "  │ ", "  │     x", "  │ 日本", "  │ 語"]
        );
    }

    #[test]
    fn an_entry_that_is_too_tall_is_cut_around_its_match() {
        assert_eq!(shown("a\nb\nc\nd\ne\nf", "d", 3), [" .. c", "  │ d", " .. e"]);
        assert_eq!(shown("a\nb\nc\nd", "a", 2), ["  │ a", " .. b"]);
        assert_eq!(shown("a\nb", "b", 0), [""; 0]);
    }
}
