//! The one walk along a row, which both measures and draws.

use super::glyph::{Shape, Spelling};
use super::pens::Pens;
use super::row::{Pen, ScreenRow};
use std::ops::Range;

/// Where in the text a row starts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Start {
    pub at: usize,
    /// If the glyph at `at` began on the row before, how many of its columns are left.
    pub carried: usize,
}

/// Why a walk ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    /// It reached the offset that it was to stop at, in this column.
    Stopped(usize),
    Full(Start),
    Newline(Start),
}

impl End {
    pub fn next(self) -> Option<Start> {
        match self {
            Self::Stopped(_) => None,
            Self::Full(next) | Self::Newline(next) => Some(next),
        }
    }
}

/// What a walk passes over, by offset in the text.
pub trait Sink {
    /// Bytes of the text that take one column each.
    fn ascii(&mut self, _at: usize, _text: &[u8]) {}
    fn character(&mut self, _at: usize, _bytes: &[u8], _width: usize) {}
    /// ASCII that stands for the glyph at `at`.
    fn stand_in(&mut self, _at: usize, _text: &[u8]) {}
    /// The blank that a wide character leaves when it moves on to the next row.
    fn gap(&mut self) {}
    fn gutter(&mut self, _width: usize) {}
}

/// Only measures.
impl Sink for () {}

/// Draws into a row.
pub struct Canvas<'a> {
    pub row: &'a mut ScreenRow,
    pub pens: &'a Pens,
    /// The pen of the dots in a gutter, which is otherwise blank.
    pub dots: Option<Pen>,
}

impl Sink for Canvas<'_> {
    fn ascii(&mut self, mut at: usize, mut text: &[u8]) {
        while !text.is_empty() {
            let (pen, end) = self.pens.at(at);
            let (run, rest) = text.split_at(text.len().min(end - at));
            self.row.push_ascii(run, pen);
            (at, text) = (end, rest);
        }
    }

    fn character(&mut self, at: usize, bytes: &[u8], width: usize) {
        self.row.push(bytes, width, self.pens.at(at).0);
    }

    fn stand_in(&mut self, at: usize, text: &[u8]) {
        self.row.push_ascii(text, self.pens.at(at).0);
    }

    fn gap(&mut self) {
        self.row.push_ascii(b" ", Default::default());
    }

    /// Up to three dots and a blank, at its right.
    fn gutter(&mut self, width: usize) {
        let dots = self.dots.map_or(0, |_| (width - 1).min(3));
        (dots + 1..width).for_each(|_| self.gap());
        self.row.push_ascii(&b"..."[..dots], self.dots.unwrap_or_default());
        self.gap();
    }
}

#[derive(Clone, Copy)]
pub struct Walker<'a> {
    pub text: &'a [u8],
    /// How much of the text is the prompt.
    pub prompt_len: usize,
    pub spelling: Spelling,
    pub gutter: usize,
    /// Whether the text is one endless row, of which a walk sees a part.
    pub endless: bool,
}

impl Walker<'_> {
    /// Goes from `start` across `columns`, but not past the offset `stop`.
    pub fn walk(
        &self,
        start: Start,
        columns: Range<usize>,
        stop: usize,
        sink: &mut impl Sink,
    ) -> End {
        let Start { mut at, mut carried } = start;
        let mut column = columns.start;
        if self.gutter > 0 && at > self.prompt_len && self.text[at - 1] == b'\n' && carried == 0 {
            sink.gutter(self.gutter);
            column += self.gutter;
        }
        loop {
            let room = columns.end - column;
            if at >= stop {
                return if room == 0 {
                    End::Full(Start { at, carried: 0 })
                } else {
                    End::Stopped(column)
                };
            }
            let ahead = &self.text[at..stop.min(at + room)];
            let plain =
                ahead.iter().position(|byte| !matches!(byte, b' '..=b'~')).unwrap_or(ahead.len());
            if plain > 0 {
                sink.ascii(at, &ahead[..plain]);
                (at, column) = (at + plain, column + plain);
                continue;
            }
            let byte = self.text[at];
            if byte == b'\n' && !self.endless && room > 0 {
                return End::Newline(Start { at: at + 1, carried: 0 });
            }
            let glyph = match self.text.get(at..self.prompt_len) {
                Some(prompt) if !prompt.is_empty() => self.spelling.prompt_glyph(prompt, column),
                _ => self.spelling.glyph(&self.text[at..], column),
            };
            let width = if carried > 0 { carried } else { glyph.width };
            if glyph.shape == Shape::Itself && carried == 0 && width <= room {
                sink.character(at, &self.text[at..at + glyph.len], width);
            } else if room == 0 {
                return End::Full(Start { at, carried });
            } else if glyph.shape == Shape::Itself && !self.endless {
                sink.gap();
                return End::Full(Start { at, carried: 0 });
            } else {
                let shown = glyph.width.saturating_sub(width);
                sink.stand_in(at, &glyph.stand_in(byte)[shown..shown + width.min(room)]);
                if width > room {
                    return End::Full(Start { at, carried: width - room });
                }
            }
            (at, column, carried) = (at + glyph.len, column + width, 0);
        }
    }
}
