//! Turns the difference between two rows into bytes.

use super::motion::Head;
use super::pens::StyleTable;
use super::prompt::{Prompt, is_repeatable};
use super::row::{Pen, ScreenRow};
use super::shift::Shift;
use super::{Terminal, control};
use crossterm::style::ResetColor;
use std::ops::Range;

/// The bytes that it takes to save the cursor and to restore it.
const SAVED_CURSOR_COST: usize = 4;

pub struct Painter<'a> {
    pub(super) terminal: &'a Terminal<'a>,
    prompt: &'a Prompt,
    styles: &'a StyleTable,
    pub(super) head: &'a mut Head,
    pub(super) out: &'a mut Vec<u8>,
}

impl<'a> Painter<'a> {
    pub fn new(
        terminal: &'a Terminal<'a>,
        prompt: &'a Prompt,
        styles: &'a StyleTable,
        head: &'a mut Head,
        out: &'a mut Vec<u8>,
    ) -> Self {
        Self { terminal, prompt, styles, head, out }
    }

    /// Makes row `index`, which shows `old`, show `new`. Rows are painted from the top down.
    pub fn paint(&mut self, index: usize, old: &ScreenRow, new: &ScreenRow, cursor: Option<usize>) {
        let (width, full) = (new.width(), self.terminal.width);
        self.head.prints_through = match index {
            0 => self.head.may_be_indented() && new.wraps && !new.has_same_text(old),
            _ => self.head.prints_through && self.head.must_wrap,
        };
        let prints_through = self.head.prints_through;
        let done = self.paint_start(index, old, new);
        // In the right half of an indented row, the text after the cursor may reach the margin. A
        // move back from there would overshoot. A row that wraps saves the cursor once it has.
        let changes_from = |start: usize| {
            old.width() != width || (start..width).any(|at| !new.matches(at, old, at))
        };
        let may_reach_margin = index == 0
            && self.head.may_be_indented()
            && !new.wraps
            && width > full / 2
            && cursor.map(|at| at.max(done)).is_some_and(|at| at < width && changes_from(at));
        let surcharge = if may_reach_margin { SAVED_CURSOR_COST } else { 0 };
        let found = (!prints_through && !self.head.has_foreign_text)
            .then(|| Shift::find(self.terminal, done, old, new, cursor, surcharge))
            .flatten();
        let shift = found.unwrap_or_default();
        if found.is_some() {
            // Nothing is pushed off the end: pyte keeps it there, and a deletion brings it back.
            self.erase(index, old, full.saturating_sub(shift.inserted)..old.width());
            self.move_to(index, done, new);
            self.terminal.capabilities.insert_blanks.write(shift.inserted, self.out);
            self.terminal.capabilities.delete_cells.write(shift.deleted, self.out);
        } else if may_reach_margin {
            self.move_to(index, done, new);
            self.save_cursor_on_first_row();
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
        let is_due = |column| prints_through || !shift.keeps(column, old, new);
        self.write_due(index, new, done..last, is_due);
        let stale_end = if unwraps { full } else { shift.width_after(old, full) };
        self.erase(index, new, if unwraps { last } else { width }..stale_end);
        self.write(index, new, last..width);
        // Some terminals forget the wrap when the last cell is written again, so it is made anew.
        self.head.must_wrap = new.wraps && (self.head.row, self.head.column) == (index, width);
    }

    /// Sends what needs the cursor where it is: the character that completes a wrap, or marks to
    /// combine with the last one. Returns how many columns at the start then need no painting.
    fn paint_start(&mut self, index: usize, old: &ScreenRow, new: &ScreenRow) -> usize {
        let same = new.same_width(old);
        if std::mem::take(&mut self.head.must_wrap) {
            self.wrap_into(index, new);
            return self.head.column.max(if self.head.prints_through { 0 } else { same });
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

    /// Writes the cells that `is_due` picks, and those between them where that is cheaper than moving.
    fn write_due(
        &mut self,
        index: usize,
        row: &ScreenRow,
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

    fn write(&mut self, index: usize, row: &ScreenRow, columns: Range<usize>) {
        if columns.is_empty() {
            return;
        }
        self.move_to(index, columns.start, row);
        // Terminals disagree on where a move starts from after the last column is written.
        if columns.end == self.terminal.width && self.terminal.wraps && !row.wraps {
            self.save_cursor_on_first_row();
        }
        self.print(row, columns);
    }

    /// Sends cells, with the cursor at the first.
    pub(super) fn print(&mut self, row: &ScreenRow, columns: Range<usize>) {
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
    fn erase(&mut self, index: usize, row: &ScreenRow, columns: Range<usize>) {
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
        self.erase(index, &ScreenRow::default(), 0..width.min(self.terminal.width));
    }

    /// Has the terminal start on a new prompt, whose escapes it has not seen.
    pub fn begin_prompt(&mut self) {
        self.move_to(0, 0, &ScreenRow::default());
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
            (Pen::Styled(_), _) => self.reset_style(),
            (Pen::Plain | Pen::Stale, _) => {}
        }
        match pen {
            Pen::Prompt(count) => self.send_escapes(0..count as usize),
            Pen::Region => self.out.extend_from_slice(self.terminal.region_colours.0),
            Pen::Styled(index) => self.styles.select(index, self.out),
            Pen::Plain | Pen::Stale => {}
        }
    }

    /// Goes back to the colours that the prompt leaves on.
    pub(super) fn reset_style(&mut self) {
        control::queue(ResetColor, self.out);
        self.prompt.lasting_colours().for_each(|colour| self.out.extend_from_slice(colour));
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
