//! Moves the cursor, and knows where it is.
//!
//! The program may have printed text before the prompt, so the first row starts in a column that
//! we do not know. Motion along that row is relative: a carriage return would land in the
//! program's text. The rows below start at the margin, and going there loses the column, so the
//! terminal is told to save the cursor first, and to restore it on the way back.

use super::painter::Painter;
use super::row::{Pen, ScreenRow};

/// The terminal's print head: where it writes next, and how. It lasts between frames.
/// Rows and columns count from the start of the prompt.
#[derive(Clone, Copy, Debug, Default)]
pub struct Head {
    pub row: usize,
    /// At the width, a wrap is pending, and terminals disagree on where the cursor is.
    pub column: usize,
    pub pen: Pen,
    /// How many of the prompt's escapes the terminal has had.
    pub escapes_sent: usize,
    /// Whether the rows may hold text that is not ours, such as `^C`, which a shift would spread.
    pub has_foreign_text: bool,
    /// Whether the next row is to be entered by the pending wrap, which makes the two one line.
    pub must_wrap: bool,
    /// Whether the rows are being printed in one run, from a change in the first row on. If that
    /// row is indented, the terminal's rows are not ours, and only this puts the text in its place.
    pub prints_through: bool,
    /// Whether the frame being painted needs no new row, and ends with the cursor on the first.
    pub returns_to_first_row: bool,
    /// Whether the first row is taken to start at the terminal's left margin.
    starts_at_margin: bool,
    /// How far printing has taken the cursor on the first row. A move beyond that could be cut
    /// short by the right margin, and the move back would then overshoot the prompt.
    printed_to: usize,
    /// The lowest row that the cursor has been on. Going lower may scroll the screen.
    lowest_row: usize,
    saved: Option<SavedCursor>,
}

/// Where the cursor was when the terminal saved it.
#[derive(Clone, Copy, Debug)]
struct SavedCursor {
    row: usize,
    column: usize,
    /// Most terminals save the colours too.
    pen: Pen,
    lowest_row: usize,
}

impl Head {
    /// From now on the first row starts at the margin, whatever was printed there.
    pub fn start_at_margin(&mut self) {
        (self.starts_at_margin, self.saved) = (true, None);
    }

    /// The terminal's saved cursor is not, or no longer, where we want it.
    pub fn forget_saved_cursor(&mut self) {
        self.saved = None;
    }

    pub fn may_be_indented(&self) -> bool {
        !self.starts_at_margin
    }

    fn is_on_indented_row(&self) -> bool {
        self.row == 0 && self.may_be_indented()
    }

    fn enter_row(&mut self, index: usize) {
        (self.row, self.lowest_row) = (index, self.lowest_row.max(index));
    }
}

impl Painter<'_> {
    /// Goes to a row, to whichever column is cheapest. Going down scrolls the screen if need be.
    pub fn move_to_row(&mut self, index: usize) {
        if index == self.head.row {
            return;
        }
        self.take_pen(Pen::Plain);
        if index > self.head.row {
            self.save_cursor_on_first_row();
            self.out.extend(std::iter::repeat_n(b'\n', index - self.head.row));
            self.head.enter_row(index);
            self.return_carriage();
        } else if index == 0 && self.head.saved.is_some() {
            self.restore_cursor();
        } else {
            if self.head.column >= self.terminal.width {
                self.return_carriage();
            }
            self.terminal.capabilities.up.write(self.head.row - index, self.out);
            self.head.row = index;
            self.head.starts_at_margin |= index == 0;
        }
    }

    /// Goes to a cell. Up to there, that row already shows `row`.
    pub fn move_to(&mut self, index: usize, column: usize, row: &ScreenRow) {
        self.move_to_row(index);
        if column == self.head.column {
            return;
        }
        self.take_pen(Pen::Plain);
        if column < self.head.column && index == 0 {
            self.restore_cursor();
        }
        if self.head.saved.is_none() && index == 0 {
            self.head.printed_to = self.head.printed_to.max(self.head.column);
        }
        if column < self.head.column && self.prefers_carriage_return(column) {
            self.return_carriage();
        }
        if column > self.head.column {
            self.move_right(column, row);
        } else {
            self.step_to(column);
        }
    }

    /// Goes to the cell where the frame ends. On the first row, that leaves nothing saved in the
    /// terminal, so the program may use its saved cursor or scroll it between two keys.
    pub fn rest_at(&mut self, index: usize, column: usize, row: &ScreenRow) {
        self.head.returns_to_first_row = false;
        if index == 0 {
            self.restore_cursor();
        }
        self.move_to(index, column, row);
        self.take_pen(Pen::Plain);
    }

    fn prefers_carriage_return(&self, column: usize) -> bool {
        let capabilities = self.terminal.capabilities;
        let is_at_edge = self.head.column >= self.terminal.width;
        let distance = self.head.column - column;
        let Some(cost) = capabilities.left.cost(distance) else { return true };
        if self.head.is_on_indented_row() {
            // Other terminals have a column to spare, so no wrap is pending.
            return is_at_edge && (self.terminal.wraps || capabilities.is_dumb());
        }
        let from_margin =
            capabilities.carriage_return.len() + capabilities.right.cost(column).unwrap_or(column);
        // Like GNU readline, start from the nearer end: where a host has misstated the width
        // or printed on the row, the cursor then lands in the same place.
        is_at_edge || distance > column + 1 || cost > from_margin
    }

    /// Moves as far as is safe, and prints the rest of the way.
    fn move_right(&mut self, column: usize, row: &ScreenRow) {
        if column > self.head.printed_to && self.head.returns_to_first_row {
            self.save_cursor_on_first_row();
        }
        let safe = if !self.terminal.capabilities.right.exists() {
            self.head.column
        } else if self.head.is_on_indented_row() && self.head.saved.is_none() {
            self.head.printed_to
        } else {
            column
        };
        let end = column.min(row.width());
        if safe < end {
            let start = row.character_start(safe);
            self.step_to(start);
            self.print(row, start..end);
            self.take_pen(Pen::Plain);
        }
        self.step_to(column);
    }

    fn step_to(&mut self, column: usize) {
        let capabilities = self.terminal.capabilities;
        capabilities.left.write(self.head.column.saturating_sub(column), self.out);
        capabilities.right.write(column.saturating_sub(self.head.column), self.out);
        self.head.column = column;
    }

    pub fn return_carriage(&mut self) {
        self.out.extend_from_slice(&self.terminal.capabilities.carriage_return);
        self.head.column = 0;
        if self.head.row == 0 {
            self.head.start_at_margin();
        }
    }

    /// Enters row `index` by the pending wrap, which takes printing its first character.
    pub fn wrap_into(&mut self, index: usize, row: &ScreenRow) {
        self.head.enter_row(index);
        self.print(row, 0..row.character_end(0));
        // After a row's worth of text the cursor is right below where the text began, however
        // far that was indented. A moment earlier, it could have been on either row.
        if index == 1 && self.head.saved.is_none() {
            self.save_cursor();
            self.head.printed_to = 0;
        }
    }

    /// Call it before anything that loses track of the first row's indent.
    pub fn save_cursor_on_first_row(&mut self) {
        if self.head.row == 0 && self.head.saved.is_none() {
            self.head.printed_to = self.head.printed_to.max(self.head.column);
            self.save_cursor();
        }
    }

    fn save_cursor(&mut self) {
        let Head { row, column, pen, lowest_row, starts_at_margin, .. } = *self.head;
        if !starts_at_margin && self.terminal.saves_cursor {
            self.out.extend_from_slice(&self.terminal.capabilities.save_cursor);
            self.head.saved = Some(SavedCursor { row, column, pen, lowest_row });
        }
    }

    /// Goes to the saved column of the first row, if one is saved.
    fn restore_cursor(&mut self) {
        let Some(saved) = self.head.saved.take() else { return };
        let capabilities = self.terminal.capabilities;
        self.take_pen(Pen::Plain);
        self.out.extend_from_slice(&capabilities.restore_cursor);
        let mut row = saved.row;
        // The saved cursor does not scroll with the text. If the screen has scrolled, our lowest
        // row is its last, where a move down stops: so the move ends on that row either way.
        if self.head.lowest_row > saved.lowest_row {
            capabilities.down.write(self.head.lowest_row - row, self.out);
            row = self.head.lowest_row;
        }
        capabilities.up.write(row, self.out);
        if saved.pen != Pen::Plain {
            self.reset_style();
        }
        (self.head.row, self.head.column) = (0, saved.column);
        self.head.printed_to = self.head.printed_to.max(saved.column);
    }
}
