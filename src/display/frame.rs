//! Paints the rows that are in view, and takes them off the screen again.

use super::decorations::draw_clipped;
use super::painter::Painter;
use super::row::{Pen, ScreenRow};
use super::{Display, EmptyRow, Standing, Terminal, control, view};
use crossterm::terminal::{BeginSynchronizedUpdate, EndSynchronizedUpdate};
use std::ops::Range;

/// A smaller frame reaches the terminal in one piece anyway.
const LARGE_FRAME: usize = 512;

impl Display {
    pub(super) fn painter<'a>(
        &'a mut self,
        terminal: &'a Terminal,
        out: &'a mut Vec<u8>,
    ) -> (Painter<'a>, &'a [ScreenRow]) {
        (Painter::new(terminal, &self.prompt, &self.styles, &mut self.head, out), &self.shown)
    }

    /// How many rows fit below the line as it was last described.
    pub fn room_below(&mut self, terminal: &Terminal) -> usize {
        match terminal.sideways {
            true if terminal.capabilities.is_dumb() => 0,
            true => terminal.height - 1,
            false => view::room_below(&mut self.layout, terminal.height),
        }
    }

    pub(super) fn paint(&mut self, terminal: &Terminal, out: &mut Vec<u8>) {
        let frame_start = out.len();
        let below =
            if self.below.is_empty() { 0 } else { self.below.len().min(self.room_below(terminal)) };
        let (view, row, column) = if terminal.sideways {
            let column = self.layout.endless_column(self.cursor);
            self.margin = view::margin(self.margin, column, terminal.width);
            self.first_stale = Some(0);
            (0..1, 0, column - self.margin)
        } else {
            let (row, column) = self.layout.locate(self.cursor);
            let view = view::rows(&mut self.layout, self.view.start, row, terminal.height - below);
            (view.clone(), row - view.start, column)
        };
        self.paint_rows(terminal, view, below, Some((row, column)), out);
        let (mut painter, shown) = self.painter(terminal, out);
        painter.rest_at(row, column, &shown[row]);
        if terminal.synchronized && out.len() - frame_start >= LARGE_FRAME {
            let frame = out.split_off(frame_start);
            control::queue(BeginSynchronizedUpdate, out);
            out.extend(frame);
            control::queue(EndSynchronizedUpdate, out);
        }
    }

    /// Paints every row, scrolling the screen if need be, and stops on the last.
    pub(super) fn paint_whole(
        &mut self,
        terminal: &Terminal,
        empty_row: EmptyRow,
        out: &mut Vec<u8>,
    ) {
        let mut count = 1;
        if terminal.sideways {
            self.margin =
                view::margin(self.margin, self.layout.endless_column(self.cursor), terminal.width);
            self.first_stale = Some(0);
        } else {
            count = self.layout.total_rows();
            count -=
                usize::from(empty_row == EmptyRow::Reuse && self.layout.is_empty_tail(count - 1));
        }
        self.paint_rows(terminal, 0..count, 0, None, out);
        let (mut painter, _) = self.painter(terminal, out);
        painter.move_to_row(count - 1);
        painter.take_pen(Pen::Plain);
    }

    /// Makes the screen show the layout's rows in `view`, and `below` rows of decoration.
    fn paint_rows(
        &mut self,
        terminal: &Terminal,
        view: Range<usize>,
        below: usize,
        cursor: Option<(usize, usize)>,
        out: &mut Vec<u8>,
    ) {
        let (old_count, count) = (self.shown.len(), view.len() + below);
        self.head.returns_to_first_row =
            matches!(cursor, Some((0, _))) && (2..=old_count).contains(&count);
        let mut first =
            self.first_stale.take().map_or(view.len(), |row| row.saturating_sub(view.start));
        if view != self.view {
            let same_top = view.start == self.view.start;
            first = first.min(if same_top {
                view.len().min(self.view.len()).saturating_sub(1)
            } else {
                0
            });
        }
        if std::mem::take(&mut self.prompt_is_unsent) && self.prompt.escape_count() > 0 {
            self.painter(terminal, out).0.begin_prompt();
        }
        let (mut row, blank) = (std::mem::take(&mut self.spare_row), ScreenRow::default());
        let mut after_wrap = first > 0 && self.shown.get(first - 1).is_some_and(|row| row.wraps);
        for index in first.min(view.len())..count {
            row.clear();
            if let Some(index) = index.checked_sub(view.len()) {
                draw_clipped(
                    &self.below[index],
                    terminal.width,
                    self.spelling,
                    &mut self.styles,
                    &mut row,
                );
            } else if terminal.sideways {
                self.layout.draw_window(self.margin, terminal.width, &self.pens, &mut row);
            } else {
                let runs_on =
                    self.layout.draw(view.start + index, &self.pens, self.gutter_dots, &mut row);
                row.wraps = runs_on && terminal.wraps && index + 1 < view.len();
            }
            // The terminal wraps only for a character.
            if std::mem::replace(&mut after_wrap, row.wraps) && row.width() == 0 {
                row.push_ascii(b" ", Pen::Plain);
            }
            let (mut painter, shown) = self.painter(terminal, out);
            let cursor = cursor.filter(|(row, _)| *row == index).map(|(_, column)| column);
            painter.paint(index, shown.get(index).unwrap_or(&blank), &row, cursor);
            if index >= old_count {
                painter.move_to_row(index);
            }
            match self.shown.get_mut(index) {
                Some(old) => std::mem::swap(old, &mut row),
                // Beyond the screen's height, the line is being left and no row is needed again.
                None if index < terminal.height => self.shown.push(row.clone()),
                None => {}
            }
        }
        let (mut painter, shown) = self.painter(terminal, out);
        for (index, row) in shown.iter().enumerate().skip(count) {
            if row.wraps || !row.is_blank() {
                painter.erase_row(index, row.width());
            }
        }
        self.shown.truncate(count);
        (self.view, self.spare_row) = (view, row);
    }

    /// Goes to the last row on the screen.
    pub fn move_to_last_row(&mut self, terminal: &Terminal, out: &mut Vec<u8>) {
        let (mut painter, shown) = self.painter(terminal, out);
        painter.move_to_row(shown.len().saturating_sub(1));
    }

    /// Blanks the line's rows from margin to margin, and goes to the start of the first.
    pub fn erase(&mut self, terminal: &Terminal, out: &mut Vec<u8>) {
        self.head.start_at_margin();
        self.painter(terminal, out).0.return_carriage();
        self.blank_rows(terminal, out).return_carriage();
        self.forget();
    }

    /// Takes the prompt and the line off the screen, and goes to where they started.
    pub(super) fn erase_from_prompt(&mut self, terminal: &Terminal, out: &mut Vec<u8>) {
        self.blank_rows(terminal, out).move_to(0, 0, &ScreenRow::default());
        self.forget();
    }

    /// Blanks each row from the last up, and stops on the first.
    fn blank_rows<'a>(&'a mut self, terminal: &'a Terminal, out: &'a mut Vec<u8>) -> Painter<'a> {
        let (mut painter, shown) = self.painter(terminal, out);
        for index in (0..shown.len().max(1)).rev() {
            // A row that we believe blank may hold a prompt that the host printed.
            let width = shown.get(index).map(ScreenRow::width).filter(|&width| width > 0);
            painter.erase_row(index, width.unwrap_or(terminal.width - 1));
        }
        painter
    }

    /// Writes `text` over the line and the `rows_above` it, and paints the same frame again below.
    pub fn insert_above(
        &mut self,
        terminal: &Terminal,
        rows_above: usize,
        text: &[u8],
        out: &mut Vec<u8>,
    ) {
        let on_screen = match terminal.capabilities.is_dumb() {
            true => 0,
            false => terminal.height.saturating_sub(self.shown.len()),
        };
        let (top, margin) = (self.view.start, self.margin);
        self.erase_from_prompt(terminal, out);
        for _ in 0..rows_above.min(on_screen) {
            terminal.capabilities.up.write(1, out);
            out.extend_from_slice(&terminal.capabilities.clear_to_row_end);
        }
        out.extend_from_slice(text);
        self.head.start_at_margin();
        (self.standing, self.view, self.margin) = (Standing::Editing, top..top, margin);
        self.paint(terminal, out);
    }

    /// Blanks the cursor's row, and goes to its start.
    pub fn erase_row(&mut self, terminal: &Terminal, out: &mut Vec<u8>) {
        let index = self.head.row;
        let (mut painter, _) = self.painter(terminal, out);
        painter.return_carriage();
        painter.erase_row(index, terminal.width - 1);
        painter.return_carriage();
        self.shown.iter_mut().skip(index).take(1).for_each(ScreenRow::clear);
        (self.first_stale, self.prompt_is_unsent) = (Some(0), index == 0);
    }
}
