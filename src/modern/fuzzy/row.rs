//! A history entry as one row of the list.

use crate::display::{Row, Spelling, Style};
use crate::modern::block::columns;
use crate::modern::theme::{Role, Theme, combine};
use crate::text::Encoding;
use std::ops::Range;

const CHOSEN: &str = "> ";
const NOT_CHOSEN: &str = "  ";
/// Stands for text that is left out.
pub(super) const CUT: &str = "..";
/// Characters shown before the first match, when the entry's start is cut off.
const CONTEXT: i32 = 8;
/// A narrower row shows only one part of an entry.
const NARROWEST_SPLIT: usize = 24;

/// Whether an entry is the one that Enter would take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Choice {
    Chosen,
    Other,
}

pub struct Look<'a> {
    pub theme: &'a Theme,
    pub spelling: Spelling,
    pub width: usize,
}

pub(super) fn push(row: &mut Row, style: &Style, piece: &[u8]) {
    match row.last_mut() {
        Some((last, pieces)) if last == style => pieces.extend(piece),
        _ => row.push((style.clone(), piece.to_vec())),
    }
}

/// Blanks for newlines and tabs keep the offsets, and the entry on one row.
fn flattened(text: &[u8]) -> Vec<u8> {
    text.iter().map(|&byte| if b"\n\t".contains(&byte) { b' ' } else { byte }).collect()
}

impl Look<'_> {
    /// As much of `text` as fits, with its `matches` in view.
    pub fn row(&self, text: &[u8], matches: &[Range<usize>], choice: Choice) -> Row {
        let chosen = choice == Choice::Chosen;
        let base = if chosen { self.theme.style(Role::Selection) } else { Style::default() };
        let matched = combine(&base, &self.theme.style(Role::Match));
        let hint = combine(&base, &self.theme.style(Role::Hint));
        let (flat, encoding) = (flattened(text), self.spelling.encoding);

        let mut row = vec![(base.clone(), if chosen { CHOSEN } else { NOT_CHOSEN }.into())];
        let mut shown_to = 0;
        for part in self.parts(&flat, matches) {
            if part.start > shown_to {
                push(&mut row, &hint, CUT.as_bytes());
            }
            for at in encoding.boundaries(&flat[..part.end], part.start) {
                let end = encoding.next_boundary(&flat, at);
                let next_match = matches.get(matches.partition_point(|range| range.end <= at));
                let is_match = next_match.is_some_and(|range| range.start < end);
                match (text[at], encoding) {
                    (b'\n', Encoding::Utf8) => push(&mut row, &hint, "↵".as_bytes()),
                    _ => push(&mut row, if is_match { &matched } else { &base }, &flat[at..end]),
                }
            }
            shown_to = part.end;
        }
        if shown_to < text.len() {
            push(&mut row, &hint, CUT.as_bytes());
        }
        row
    }

    /// Whether its row has all of `text`, as it is.
    pub fn shows_whole(&self, text: &[u8]) -> bool {
        !text.contains(&b'\n') && self.fitting(&flattened(text), 0, self.room()).end == text.len()
    }

    pub fn columns_of(&self, row: &Row) -> usize {
        let width = |piece: &[u8]| columns(piece, self.spelling).last().map_or(0, |(_, x)| x);
        row.iter().map(|(_, piece)| width(piece)).sum()
    }

    fn room(&self) -> usize {
        self.width.saturating_sub(CHOSEN.len() + 1)
    }

    /// What is shown of a text that may be too long. The matches come first, and then its end,
    /// where entries that start alike differ.
    fn parts(&self, text: &[u8], matches: &[Range<usize>]) -> Vec<Range<usize>> {
        let room = self.room();
        let whole = self.window(text, matches, room);
        if whole.end == text.len() || room < NARROWEST_SPLIT {
            return vec![whole];
        }
        let last_match = matches.last().map_or(0, |last| last.end);
        let head = self.window(text, matches, room - room / 3);
        let tail = if last_match <= head.end {
            self.ending(text, text.len(), room / 3)
        } else if last_match <= whole.end {
            return vec![whole];
        } else {
            let step = |at, _| self.spelling.encoding.next_boundary(text, at);
            self.ending(text, (0..CONTEXT / 4).fold(last_match, step), room / 3 - CUT.len())
        };
        let tail = tail.start.max(head.end)..tail.end;
        vec![head, tail]
    }

    /// What fits in `room` columns, from a place that lets the matches be seen.
    fn window(&self, text: &[u8], matches: &[Range<usize>], room: usize) -> Range<usize> {
        let head = self.fitting(text, 0, room);
        let (Some(first), Some(last)) = (matches.first(), matches.last()) else { return head };
        if last.end <= head.end {
            return head;
        }
        let context = CONTEXT.min(room as i32 / 4);
        let start = (0..context)
            .fold(first.start, |at, _| self.spelling.encoding.previous_boundary(text, at));
        let room = room.saturating_sub(CUT.len());
        match start.min(self.ending(text, text.len(), room).start) {
            start if start <= CUT.len() => head,
            start => self.fitting(text, start, room),
        }
    }

    /// What fits in `room` columns and ends at `end`.
    fn ending(&self, text: &[u8], end: usize, room: usize) -> Range<usize> {
        let (mut start, mut used) = (end, 0);
        while start > 0 {
            let before = self.spelling.encoding.previous_boundary(text, start);
            used += self.spelling.width(&text[before..start], 0);
            if used > room {
                break;
            }
            start = before;
        }
        start..end
    }

    /// What fits in `room` columns from `start` on, with room for `CUT` unless it is all.
    fn fitting(&self, text: &[u8], start: usize, room: usize) -> Range<usize> {
        let end_within = |room: usize| {
            let fitting = columns(&text[start..], self.spelling).take_while(|&(_, x)| x <= room);
            start + fitting.last().map_or(0, |(len, _)| len)
        };
        let end = end_within(room);
        start..if end == text.len() { end } else { end_within(room.saturating_sub(CUT.len())) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::modern::theme::Colors;

    fn row(text: &str, wanted: &str, width: usize) -> Vec<(String, String)> {
        let spelling = Spelling { encoding: Encoding::Utf8, eight_bit: true };
        let look = Look { theme: &Theme::new(b"match=1", Colors::Shown), spelling, width };
        let matches: Vec<_> =
            text.match_indices(wanted).map(|(at, _)| at..at + wanted.len()).collect();
        let pieces = look.row(text.as_bytes(), &matches, Choice::Other).into_iter();
        pieces
            .map(|(style, piece)| (style.to_string(), String::from_utf8(piece).unwrap()))
            .collect()
    }

    fn shown(text: &str, wanted: &str, width: usize) -> String {
        row(text, wanted, width).into_iter().map(|(_, piece)| piece).collect()
    }

    #[test]
    fn matches_have_their_own_style() {
        let expected = [("", "  a"), ("1", "é"), ("2", "↵"), ("", "b")];
        assert_eq!(
            row("aé\nb", "é", 20),
            expected.map(|(style, text)| (style.into(), text.into()))
        );
    }

    #[test]
    fn a_long_entry_is_cut_around_its_match() {
        let text = "0123456789 abcdefghij needle klmnopqrst";
        assert_eq!(shown(text, "012", 20), "  0123456789 abcd..");
        assert_eq!(shown(text, "needle", 20), "  ..hij needle kl..");
        assert_eq!(shown("日本語日本語", "日", 12), "  日本語..");
        assert_eq!(shown(text, "needle", 1), "  ....");
    }

    #[test]
    fn a_wider_row_also_has_the_end_or_else_the_last_match() {
        let text = "select name, city, total from orders where note is null and id = 17";
        assert_eq!(shown(text, "select", 33), "  select name, city,..nd id = 17");
        assert_eq!(shown(text, "17", 33), "  ..ere note is null and id = 17");
        assert_eq!(shown(text, "l", 33), "  select name, city,..s null a..");
    }
}
