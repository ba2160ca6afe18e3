//! Turns the difference between two rows into bytes, and knows where that leaves the cursor.

use super::Terminal;
use super::pens::Palette;
use super::prompt::{Prompt, is_repeatable};
use super::row::{Pen, Row};
use super::shift::Shift;
use std::ops::Range;

const RESET_STYLE: &[u8] = b"\x1b[m";

/// The terminal's state between frames. Rows count from the first one of the frame.
#[derive(Clone, Copy, Debug, Default)]
pub struct Head {
    pub row: usize,
    /// At the width, a wrap is pending, and terminals disagree on where the cursor is.
    pub column: usize,
    pub pen: Pen,
    /// How many of the prompt's escapes the terminal has had.
    escapes_sent: usize,
    /// Whether the rows may hold text that is not ours, such as `^C`, which a shift would spread.
    pub is_smudged: bool,
    /// Whether the next row is to be entered by the pending wrap, which makes the two one line.
    must_wrap: bool,
}

pub struct Painter<'a> {
    terminal: &'a Terminal<'a>,
    prompt: &'a Prompt,
    palette: &'a Palette,
    head: &'a mut Head,
    out: &'a mut Vec<u8>,
}

impl<'a> Painter<'a> {
    pub fn new(
        terminal: &'a Terminal<'a>,
        prompt: &'a Prompt,
        palette: &'a Palette,
        head: &'a mut Head,
        out: &'a mut Vec<u8>,
    ) -> Self {
        Self { terminal, prompt, palette, head, out }
    }

    /// Makes row `index`, which shows `old`, show `new`. Rows are painted from the top down.
    pub fn paint(&mut self, index: usize, old: &Row, new: &Row, cursor: Option<usize>) {
        let (width, full) = (new.width(), self.terminal.width);
        let done = self.paint_start(index, old, new);
        let found =
            Shift::find(self.terminal, done, old, new, cursor).filter(|_| !self.head.is_smudged);
        let shift = found.unwrap_or_default();
        if found.is_some() {
            // Nothing is pushed off the end: pyte keeps it there, and a deletion brings it back.
            self.erase(index, old, full.saturating_sub(shift.inserted)..old.width());
            self.move_to(index, done, new);
            self.terminal.capabilities.insert_blanks.write(shift.inserted, self.out);
            self.terminal.capabilities.delete_cells.write(shift.deleted, self.out);
        }
        // A terminal learns that a row wraps when it is written up to its end, and forgets when
        // that end is erased. After a shift, terminals differ.
        let unwraps = old.wraps && !new.wraps;
        let rewraps = new.wraps && (!old.wraps || found.is_some());
        let last = if width == full && (rewraps || unwraps) {
            new.character_start(width - 1)
        } else {
            width
        };
        self.write_due(index, new, done..last, |column| !shift.keeps(column, old, new));
        let stale_end = if unwraps { full } else { shift.width_after(old, full) };
        self.erase(index, new, if unwraps { last } else { width }..stale_end);
        self.write(index, new, last..width);
        // Some forget as well when the end is written over.
        self.head.must_wrap = new.wraps && (self.head.row, self.head.column) == (index, width);
    }

    /// Sends what has to come before any move of the cursor. Returns how many columns are right.
    fn paint_start(&mut self, index: usize, old: &Row, new: &Row) -> usize {
        let same = new.same_width(old);
        if self.head.must_wrap {
            self.write(index, new, 0..new.character_end(0));
            return same.max(self.head.column);
        }
        match new.marks_added(same, old) {
            Some(marks)
                if (self.head.row, self.head.column) == (index, new.character_end(same)) =>
            {
                self.take_pen(new.pen(same));
                self.out.extend_from_slice(marks);
                self.head.column
            }
            _ => same,
        }
    }

    /// Writes the characters that are due, and those between them where that is cheaper than moving.
    fn write_due(
        &mut self,
        index: usize,
        row: &Row,
        columns: Range<usize>,
        is_due: impl Fn(usize) -> bool,
    ) {
        let mut run = columns.start..columns.start;
        let is_under_way = (self.head.row, self.head.column) == (index, columns.start);
        for column in columns.filter(|&column| row.is_boundary(column) && is_due(column)) {
            let gap = run.end..column;
            let is_cheap = |cost| {
                row.text(gap.clone()).len() <= cost
                    && gap.clone().all(|at| row.pen(at) == row.pen(column))
            };
            if (run.is_empty() && !is_under_way)
                || !(gap.is_empty()
                    || self.terminal.capabilities.right.cost(gap.len()).is_none_or(is_cheap))
            {
                self.write(index, row, run);
                run = column..column;
            }
            run.end = row.character_end(column);
        }
        self.write(index, row, run);
    }

    fn write(&mut self, index: usize, row: &Row, columns: Range<usize>) {
        if columns.is_empty() {
            return;
        }
        if std::mem::take(&mut self.head.must_wrap) {
            (self.head.row, self.head.column) = (index, 0);
        }
        self.move_to(index, columns.start, row);
        self.print(row, columns);
    }

    /// Sends cells, with the cursor at the first.
    fn print(&mut self, row: &Row, columns: Range<usize>) {
        let mut start = columns.start;
        while start < columns.end {
            let pen = row.pen(start);
            let end =
                (start..columns.end).find(|&column| row.pen(column) != pen).unwrap_or(columns.end);
            self.take_pen(pen);
            self.out.extend_from_slice(row.text(start..end));
            start = end;
        }
        self.head.column = columns.end;
    }

    /// Blanks `columns`, after which the row has nothing.
    fn erase(&mut self, index: usize, row: &Row, columns: Range<usize>) {
        if columns.is_empty() {
            return;
        }
        self.move_to(index, columns.start, row);
        self.take_pen(Pen::Plain);
        let clear = &self.terminal.capabilities.clear_to_row_end;
        if clear.is_empty() {
            self.out.extend(std::iter::repeat_n(b' ', columns.len()));
            self.head.column = columns.end;
        } else {
            self.out.extend_from_slice(clear);
        }
    }

    /// Blanks a row that has `width` cells.
    pub fn erase_row(&mut self, index: usize, width: usize) {
        self.erase(index, &Row::default(), 0..width.min(self.terminal.width));
    }

    /// Goes to a row, to whichever column is cheapest. Going down scrolls the screen if need be.
    pub fn move_to_row(&mut self, index: usize) {
        if index == self.head.row {
            return;
        }
        self.take_pen(Pen::Plain);
        if index > self.head.row {
            self.out.extend(std::iter::repeat_n(b'\n', index - self.head.row));
            self.return_carriage();
        } else {
            if self.head.column >= self.terminal.width {
                self.return_carriage();
            }
            self.terminal.capabilities.up.write(self.head.row - index, self.out);
        }
        self.head.row = index;
    }

    /// Goes to a cell. Up to there, that row already shows `row`.
    pub fn move_to(&mut self, index: usize, column: usize, row: &Row) {
        self.move_to_row(index);
        if column == self.head.column {
            return;
        }
        self.take_pen(Pen::Plain);
        let capabilities = self.terminal.capabilities;
        if column < self.head.column {
            let distance = self.head.column - column;
            let from_margin = capabilities.carriage_return.len()
                + capabilities.right.cost(column).unwrap_or(column);
            // Like GNU readline, start from the nearer end: where a host has misstated the width
            // or printed on the row, the cursor then lands in the same place.
            let is_near = column > 0 && distance <= column + 1;
            if is_near
                && self.head.column < self.terminal.width
                && capabilities.left.cost(distance).is_some_and(|cost| cost <= from_margin)
            {
                capabilities.left.write(distance, self.out);
                self.head.column = column;
                return;
            }
            self.return_carriage();
        }
        if capabilities.right.exists() {
            capabilities.right.write(column - self.head.column, self.out);
        } else {
            if !row.is_boundary(self.head.column) {
                self.return_carriage();
            }
            self.print(row, self.head.column.min(row.width())..column.min(row.width()));
        }
        self.head.column = column;
    }

    pub fn return_carriage(&mut self) {
        self.out.extend_from_slice(&self.terminal.capabilities.carriage_return);
        self.head.column = 0;
    }

    /// Has the terminal start on a new prompt, whose escapes it has not seen.
    pub fn begin_prompt(&mut self) {
        self.move_to(0, 0, &Row::default());
        (self.head.pen, self.head.escapes_sent) = (Pen::Prompt(0), 0);
    }

    pub fn take_pen(&mut self, pen: Pen) {
        let old = std::mem::replace(&mut self.head.pen, pen);
        if old == pen {
            return;
        }
        let all = self.prompt.escape_count();
        match (old, pen) {
            (Pen::Prompt(from), Pen::Prompt(to)) if from < to => {
                return self.send_escapes(from as usize..to as usize);
            }
            (Pen::Prompt(from), _) => self.send_escapes(from as usize..all),
            (Pen::Region, _) => {
                self.out.extend_from_slice(self.terminal.region_colours.1);
            }
            (Pen::Styled(_), _) => {
                self.out.extend_from_slice(RESET_STYLE);
                self.prompt.lasting_colours().for_each(|colour| self.out.extend_from_slice(colour));
            }
            (Pen::Plain | Pen::Stale, _) => {}
        }
        match pen {
            Pen::Prompt(count) => self.send_escapes(0..count as usize),
            Pen::Region => self.out.extend_from_slice(self.terminal.region_colours.0),
            Pen::Styled(index) => self.palette.select(index, self.out),
            Pen::Plain | Pen::Stale => {}
        }
    }

    /// Each escape goes out once, in its place. Colours go out again whenever their text does.
    fn send_escapes(&mut self, indices: Range<usize>) {
        for index in indices.clone() {
            let escape = self.prompt.escape(index);
            if index >= self.head.escapes_sent || is_repeatable(escape) {
                self.out.extend_from_slice(escape);
            }
        }
        self.head.escapes_sent = self.head.escapes_sent.max(indices.end);
    }
}
