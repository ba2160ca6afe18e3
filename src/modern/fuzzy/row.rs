//! A history entry as one row of the list.

use crate::display::{Row, Spelling, Style};
use crate::modern::block::columns;
use crate::modern::theme::{Role, Theme, combine};
use crate::text::Encoding;
use std::ops::Range;

const CHOSEN: &str = "> ";
const NOT_CHOSEN: &str = "  ";
/// Stands for the text that is cut off at either end.
const CUT: &str = "..";
/// Characters shown before the first match, when the entry's start is cut off.
const CONTEXT: i32 = 8;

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

impl Look<'_> {
    /// As much of `text` as fits, from a place that lets its `matches` be seen.
    pub fn row(&self, text: &[u8], matches: &[Range<usize>], choice: Choice) -> Row {
        let chosen = choice == Choice::Chosen;
        let base = if chosen { self.theme.style(Role::Selection) } else { Style::default() };
        let matched = combine(&base, &self.theme.style(Role::Match));
        let hint = combine(&base, &self.theme.style(Role::Hint));
        // Blanks for newlines and tabs keep the offsets, and the entry on one row.
        let blank = |&byte: &u8| if b"\n\t".contains(&byte) { b' ' } else { byte };
        let flat: Vec<u8> = text.iter().map(blank).collect();
        let shown = self.window(&flat, matches);

        let mut row = Row::new();
        let mut push = |style: &Style, piece: &[u8]| match row.last_mut() {
            Some((last, pieces)) if last == style => pieces.extend(piece),
            _ => row.push((style.clone(), piece.to_vec())),
        };
        push(&base, if chosen { CHOSEN } else { NOT_CHOSEN }.as_bytes());
        if shown.start > 0 {
            push(&hint, CUT.as_bytes());
        }
        for at in self.spelling.encoding.boundaries(&flat[..shown.end], shown.start) {
            let end = self.spelling.encoding.next_boundary(&flat, at);
            let next_match = matches.get(matches.partition_point(|range| range.end <= at));
            let is_match = next_match.is_some_and(|range| range.start < end);
            match (text[at], self.spelling.encoding) {
                (b'\n', Encoding::Utf8) => push(&hint, "↵".as_bytes()),
                _ => push(if is_match { &matched } else { &base }, &flat[at..end]),
            }
        }
        if shown.end < text.len() {
            push(&hint, CUT.as_bytes());
        }
        row
    }

    fn window(&self, text: &[u8], matches: &[Range<usize>]) -> Range<usize> {
        let room = self.width.saturating_sub(CHOSEN.len() + 1);
        let head = self.fitting(text, 0, room);
        let (Some(first), Some(last)) = (matches.first(), matches.last()) else { return head };
        if last.end <= head.end {
            return head;
        }
        let context = CONTEXT.min(room as i32 / 4);
        let start = (0..context)
            .fold(first.start, |at, _| self.spelling.encoding.previous_boundary(text, at));
        if start <= CUT.len() {
            head
        } else {
            self.fitting(text, start, room.saturating_sub(CUT.len()))
        }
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
}
