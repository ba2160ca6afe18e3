//! Which part of a line is in view when it does not fit.

use super::layout::Layout;
use std::ops::Range;

/// The rows to show in at most `height`, moved as little from `top` as keeps `cursor_row` among them.
pub fn rows(layout: &mut Layout, top: usize, cursor_row: usize, height: usize) -> Range<usize> {
    let top = top.clamp((cursor_row + 1).saturating_sub(height), cursor_row);
    let end = layout.row_count(top + height);
    end.saturating_sub(height)..end
}

/// How many rows can go below the line. A tall line gives up half of the screen.
pub fn room_below(layout: &mut Layout, height: usize) -> usize {
    height - layout.row_count(height.div_ceil(2))
}

/// The first column to show of a line that scrolls sideways, a third of the screen at a time.
pub fn margin(margin: usize, cursor: usize, width: usize) -> usize {
    let (third, last_free) = ((width / 3).max(1), width - 2);
    if cursor > margin + last_free {
        cursor - (2 * third).min(last_free)
    } else if cursor < last_free {
        0
    } else if cursor <= margin {
        cursor.saturating_sub(1) / third * third
    } else {
        margin
    }
}
