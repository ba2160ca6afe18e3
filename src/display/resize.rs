//! Takes the line off a screen whose size has changed.
//!
//! Most terminals wrap their text anew, which puts the cursor on another row of the line, and
//! some do not. Where we cannot tell, the cursor goes up by the smaller number of rows. That may
//! leave a stale row of the line, but it never erases the output above.

use super::row::ScreenRow;
use super::{Display, Standing, Terminal};

/// The width that rows are drawn for.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Geometry {
    width: usize,
    window_width: usize,
    sideways: bool,
}

impl Geometry {
    pub fn of(terminal: &Terminal) -> Self {
        let Terminal { width, window_width, sideways, .. } = *terminal;
        Self { width, window_width, sideways }
    }
}

impl Display {
    /// Rows drawn for another width are of no use, unless there is only one and it still fits.
    pub(super) fn adopt_geometry(&mut self, terminal: &Terminal, out: &mut Vec<u8>) {
        let geometry = Geometry::of(terminal);
        if self.geometry != geometry && self.standing == Standing::Editing {
            if !self.fits_one_row(terminal) {
                self.erase_resized(terminal, out);
            }
            self.margin = 0;
        }
        self.geometry = geometry;
    }

    fn fits_one_row(&self, terminal: &Terminal) -> bool {
        self.shown.len() <= 1 && self.shown.iter().all(|row| row.width() < terminal.width)
    }

    /// Erases the line, and goes to where it is to be drawn again.
    pub fn erase_resized(&mut self, terminal: &Terminal, out: &mut Vec<u8>) {
        let is_in_place = self.head.row == 0 && self.head.column < terminal.width;
        if ![0, self.geometry.window_width].contains(&terminal.window_width) {
            let row = self.rewrapped_cursor_row(terminal);
            self.head.row = if terminal.surely_rewraps { row } else { row.min(self.head.row) };
        }
        let clear_below = &terminal.capabilities.clear_to_screen_end;
        let clears_below = !(clear_below.is_empty() || self.fits_one_row(terminal));
        if !is_in_place {
            // Terminals disagree on what a resize does to the saved cursor.
            self.head.start_at_margin();
            self.painter(terminal, out).0.return_carriage();
        }
        if clears_below {
            // Not from the first column: tmux saves a screen that is cleared from its corner.
            self.painter(terminal, out).0.move_to(0, 1, &ScreenRow::default());
            out.extend_from_slice(clear_below);
            self.shown.truncate(1);
        }
        self.erase_from_prompt(terminal, out);
    }

    /// The cursor's row, if the terminal has wrapped the line anew.
    fn rewrapped_cursor_row(&self, terminal: &Terminal) -> usize {
        let width = terminal.window_width;
        let (mut rows, mut cells) = (0, 0);
        for row in self.shown.iter().take(self.head.row) {
            cells += row.width();
            if !row.wraps {
                rows += std::mem::take(&mut cells).div_ceil(width).max(1);
            }
        }
        // A cursor after the last character stays on that character's row, and some terminals
        // drop the blank that we print to make a row wrap.
        let is_at_end = |row: &ScreenRow| {
            self.head.column >= row.width() || (row.is_blank() && !terminal.surely_rewraps)
        };
        let at_end = self.shown.get(self.head.row).is_some_and(is_at_end);
        rows + (cells + self.head.column).saturating_sub(at_end.into()) / width
    }
}
