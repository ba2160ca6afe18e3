//! Finds where a row's text has only moved sideways, which a terminal can do in a few bytes.

use super::Terminal;
use super::row::ScreenRow;

/// In a full row, text is looked for at most this many columns from where it was.
const FURTHEST: usize = 16;

/// What it takes to get to a row's last cell and write it, as a shifted row that wraps needs.
const REWRAP_COST: usize = 6;

/// What it takes to go and erase a row's end, and to come back.
const TRIM_COST: usize = 10;

/// Blanks inserted at a column, or cells deleted there.
#[derive(Clone, Copy, Debug, Default)]
pub struct Shift {
    pub at: usize,
    pub inserted: usize,
    pub deleted: usize,
}

impl Shift {
    /// The shift at `at` that saves the most bytes in turning `old` into `new`, if any saves some.
    /// `cursor` is the column where the frame ends, if that is in this row. `surcharge` is what
    /// writing the text again costs besides its bytes.
    pub fn find(
        terminal: &Terminal,
        at: usize,
        old: &ScreenRow,
        new: &ScreenRow,
        cursor: Option<usize>,
        surcharge: usize,
    ) -> Option<Self> {
        if at >= old.width().min(new.width()) || !old.is_boundary(at) {
            return None;
        }
        let by_width = Self {
            at,
            inserted: new.width().saturating_sub(old.width()),
            deleted: old.width().saturating_sub(new.width()),
        };
        let furthest = if old.width().max(new.width()) == terminal.width { FURTHEST } else { 0 };
        let nearby = (1..=furthest).flat_map(|distance| {
            [
                Self { at, inserted: distance, deleted: 0 },
                Self { at, inserted: 0, deleted: distance },
            ]
        });
        let savings = nearby.chain([by_width]).filter_map(|shift| {
            Some((shift.saving(terminal, old, new, cursor, surcharge)?, shift))
        });
        savings.max_by_key(|&(saving, _)| saving).map(|(_, shift)| shift)
    }

    fn saving(
        self,
        terminal: &Terminal,
        old: &ScreenRow,
        new: &ScreenRow,
        cursor: Option<usize>,
        surcharge: usize,
    ) -> Option<usize> {
        let capabilities = terminal.capabilities;
        let overflows = old.width() + self.inserted > terminal.width;
        let cut = if overflows {
            terminal.width.checked_sub(self.inserted)?
        } else {
            self.at + self.deleted
        };
        if self.inserted == self.deleted || !old.is_boundary(cut) {
            return None;
        }
        let end = self.width_after(old, terminal.width).min(new.width());
        let last_change = (self.at..end).rfind(|&column| !self.keeps(column, old, new));
        let kept = last_change.map_or(self.at, |column| column + 1)..end;
        let moved = kept.clone().filter(|&column| !new.matches(column, old, column));
        let mut rewriting: usize = moved.map(|column| new.text(column..column + 1).len()).sum();
        let mut shifting = capabilities.insert_blanks.cost(self.inserted)?
            + capabilities.delete_cells.cost(self.deleted)?;
        if overflows {
            shifting += TRIM_COST;
        }
        if rewriting == 0 {
            return None;
        } else if new.wraps || old.wraps {
            shifting += REWRAP_COST;
        } else if let Some(cursor) = cursor {
            rewriting += capabilities.left.cost(end.saturating_sub(cursor))?;
            shifting += capabilities.right.cost(cursor.saturating_sub(kept.start))?;
        }
        if new.width() < old.width() {
            rewriting += capabilities.clear_to_row_end.len();
        }
        (rewriting + surcharge).checked_sub(shifting).filter(|&saving| saving > 0)
    }

    pub fn width_after(self, old: &ScreenRow, screen_width: usize) -> usize {
        (old.width() + self.inserted).saturating_sub(self.deleted).min(screen_width)
    }

    /// Whether `old`, once shifted, already shows what `new` has at `column`.
    pub fn keeps(self, column: usize, old: &ScreenRow, new: &ScreenRow) -> bool {
        match column.checked_sub(self.at) {
            None => new.matches(column, old, column),
            Some(past) => {
                past >= self.inserted
                    && new.matches(column, old, column + self.deleted - self.inserted)
            }
        }
    }
}
