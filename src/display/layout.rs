//! The text cut into rows. Rows are found only as far as they are needed, and kept up to an edit.

use super::glyph::{Spelling, TAB_STOP};
use super::pens::Pens;
use super::row::{Pen, ScreenRow};
use super::walk::{Canvas, End, Start, Walker};

/// Where a row ends depends on at most this many bytes of the next one.
const LOOKAHEAD: usize = 8;

/// An endless row is indexed in stretches of this many columns.
const STRETCH: usize = 64 * TAB_STOP;

/// All that decides where rows break, apart from the text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rules {
    pub spelling: Spelling,
    /// `None` for one endless row.
    pub width: Option<usize>,
    /// The columns that are left free after each newline of the line.
    pub gutter: usize,
}

#[derive(Default)]
pub struct Layout {
    /// The prompt's visible part, the line, and the suggestion.
    text: Vec<u8>,
    prompt_len: usize,
    rules: Rules,
    starts: Vec<Start>,
    /// Whether `starts` goes up to the last row.
    complete: bool,
}

impl Layout {
    /// Takes on new text and rules. Returns the offset of the first change, if there is one.
    /// Hosts write the line directly, so comparing is the only way to know.
    pub fn update(&mut self, parts: [&[u8]; 3], rules: Rules) -> Option<usize> {
        let (mut end, mut change) = (0, None);
        for part in parts {
            let same = if change.is_none() { common_prefix(&self.text[end..], part) } else { 0 };
            if same < part.len() {
                change.get_or_insert(end + same);
                self.text.truncate(end + same);
                self.text.extend_from_slice(&part[same..]);
            }
            end += part.len();
        }
        if end < self.text.len() {
            self.text.truncate(end);
            change = Some(end);
        }
        if (rules, parts[0].len()) != (self.rules, self.prompt_len) {
            (self.rules, self.prompt_len, change) = (rules, parts[0].len(), Some(0));
        }
        change.inspect(|&offset| self.forget_from(offset))
    }

    /// What `line` has after the old one, if it starts with that.
    pub fn added_to<'a>(&self, line: &'a [u8]) -> Option<&'a [u8]> {
        line.strip_prefix(&self.text[self.prompt_len..])
    }

    /// Adds text that fits in the last row.
    pub fn extend_last_row(&mut self, text: &[u8]) {
        self.text.extend_from_slice(text);
    }

    /// Whether the text is `line` and `rest` already.
    pub fn reads_ahead(&self, line: &[u8], rest: &[u8]) -> bool {
        self.text[self.prompt_len..].strip_prefix(line) == Some(rest)
    }

    /// Drops the text from `end` on. Returns the offset of the change, if there is one.
    pub fn truncate(&mut self, end: usize) -> Option<usize> {
        (end < self.text.len()).then(|| {
            self.text.truncate(end);
            self.forget_from(end);
            end
        })
    }

    fn forget_from(&mut self, offset: usize) {
        self.starts.truncate(self.first_row_affected(offset) + 1);
        self.complete = false;
    }

    /// The first row that a change at `offset` may alter.
    pub fn first_row_affected(&self, offset: usize) -> usize {
        self.starts.partition_point(|start| start.at + LOOKAHEAD <= offset).saturating_sub(1)
    }

    fn walker(&self) -> Walker<'_> {
        let Rules { spelling, width, gutter } = self.rules;
        Walker {
            text: &self.text,
            prompt_len: self.prompt_len,
            spelling,
            gutter,
            endless: width.is_none(),
        }
    }

    pub fn has_gutter(&self) -> bool {
        self.rules.gutter > 0
    }

    fn row_width(&self) -> usize {
        self.rules.width.unwrap_or(STRETCH)
    }

    fn find_rows(&mut self, is_enough: impl Fn(usize, Start) -> bool) {
        if self.starts.is_empty() {
            self.starts.push(Start::default());
        }
        while !self.complete {
            let last = self.starts[self.starts.len() - 1];
            if is_enough(self.starts.len(), last) {
                break;
            }
            match self.walker().walk(last, 0..self.row_width(), self.text.len(), &mut ()).next() {
                Some(next) => self.starts.push(next),
                None => self.complete = true,
            }
        }
    }

    /// How many rows there are, counting no further than `limit`.
    pub fn row_count(&mut self, limit: usize) -> usize {
        self.find_rows(|count, _| count >= limit);
        self.starts.len().min(limit)
    }

    pub fn total_rows(&mut self) -> usize {
        self.find_rows(|_, _| false);
        self.starts.len()
    }

    /// Whether a row is there only because the text ends at the end of the one before.
    pub fn is_empty_tail(&self, row: usize) -> bool {
        row > 0 && self.starts[row].at == self.text.len()
    }

    /// The row and column of the character at `offset`.
    pub fn locate(&mut self, offset: usize) -> (usize, usize) {
        let offset = offset.min(self.text.len());
        self.find_rows(|_, last| last.at > offset);
        let row = self.starts.partition_point(|start| (start.at, start.carried) <= (offset, 0)) - 1;
        match self.walker().walk(self.starts[row], 0..self.row_width(), offset, &mut ()) {
            End::Stopped(column) => (row, column),
            End::Full(_) | End::Newline(_) => (row + 1, 0),
        }
    }

    /// Draws a row that has been counted. Returns whether the text ran on past its end.
    pub fn draw(&self, index: usize, pens: &Pens, dots: Option<Pen>, row: &mut ScreenRow) -> bool {
        let end = self.walker().walk(
            self.starts[index],
            0..self.row_width(),
            self.text.len(),
            &mut Canvas { row, pens, dots },
        );
        matches!(end, End::Full(_))
    }

    /// The column of the endless row that the character at `offset` is in.
    pub fn endless_column(&mut self, offset: usize) -> usize {
        let (stretch, column) = self.locate(offset);
        stretch * STRETCH + column
    }

    /// Draws `width` columns of the endless row from `first` on, with a mark at each end that hides text.
    pub fn draw_window(&mut self, first: usize, width: usize, pens: &Pens, row: &mut ScreenRow) {
        let end = first + width;
        let first = if first > 0 { first + 1 } else { 0 };
        let stretch = self.row_count(first / STRETCH + 1) - 1;
        let (walker, len) = (self.walker(), self.text.len());
        let start =
            walker.walk(self.starts[stretch], stretch * STRETCH..first, len, &mut ()).next();
        if first > 0 {
            row.push_ascii(b"<", Pen::Plain);
        }
        let Some(start) = start else { return };
        let hides_more =
            walker.walk(start, first..end, len, &mut ()).next().is_some_and(|next| next.at < len);
        walker.walk(
            start,
            first..end - usize::from(hides_more),
            len,
            &mut Canvas { row, pens, dots: None },
        );
        if hides_more {
            row.push_ascii(b">", Pen::Plain);
        }
    }
}

/// How many leading bytes are the same. Whole blocks go through `memcmp`.
fn common_prefix(old: &[u8], new: &[u8]) -> usize {
    let len = old.len().min(new.len());
    let mut same = 0;
    for size in [4096, 64, 1] {
        let blocks = old[same..len].chunks(size).zip(new[same..len].chunks(size));
        same +=
            blocks.take_while(|(old, new)| old == new).map(|(block, _)| block.len()).sum::<usize>();
    }
    same
}
