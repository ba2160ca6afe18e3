//! One row of the screen, cell by cell.

use std::ops::Range;

/// The look of a cell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Pen {
    /// The terminal's colours once all of the prompt's escapes are sent.
    #[default]
    Plain,
    /// Its colours once this many of them are sent.
    Prompt(u32),
    Region,
    /// An entry of the style table.
    Styled(u32),
    /// Not known, so the cell matches none that is wanted.
    Stale,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Cell {
    /// Where the cell's bytes end. The right half of a wide character has none.
    end: u32,
    pen: Pen,
}

#[derive(Clone, Debug, Default)]
pub struct ScreenRow {
    bytes: Vec<u8>,
    cells: Vec<Cell>,
    /// Whether the terminal's own wrap leads to the next row, so that copied text has no newline here.
    pub wraps: bool,
}

impl ScreenRow {
    pub fn clear(&mut self) {
        self.bytes.clear();
        self.cells.clear();
        self.wraps = false;
    }

    pub fn width(&self) -> usize {
        self.cells.len()
    }

    /// Adds a cell for each byte.
    pub fn push_ascii(&mut self, text: &[u8], pen: Pen) {
        let start = self.bytes.len() as u32;
        self.bytes.extend_from_slice(text);
        self.cells.extend((1..text.len() as u32 + 1).map(|len| Cell { end: start + len, pen }));
    }

    /// Adds one character. One without width joins the character before it, if there is one.
    pub fn push(&mut self, character: &[u8], width: usize, pen: Pen) {
        if width == 0 && self.cells.is_empty() {
            return;
        }
        let base = if width == 0 { self.character_start(self.width() - 1) } else { self.width() };
        self.bytes.extend_from_slice(character);
        let end = self.bytes.len() as u32;
        self.cells[base..].iter_mut().for_each(|cell| cell.end = end);
        self.cells.extend(std::iter::repeat_n(Cell { end, pen }, width));
    }

    fn offset(&self, column: usize) -> usize {
        column.checked_sub(1).map_or(0, |previous| self.cells[previous].end as usize)
    }

    pub fn text(&self, columns: Range<usize>) -> &[u8] {
        &self.bytes[self.offset(columns.start)..self.offset(columns.end)]
    }

    pub fn pen(&self, column: usize) -> Pen {
        self.cells[column].pen
    }

    pub fn set_pen(&mut self, columns: Range<usize>, pen: Pen) {
        self.cells[columns].iter_mut().for_each(|cell| cell.pen = pen);
    }

    /// False for the right half of a wide character.
    pub fn is_boundary(&self, column: usize) -> bool {
        column >= self.width() || self.offset(column) < self.offset(column + 1)
    }

    pub fn character_start(&self, column: usize) -> usize {
        column - usize::from(!self.is_boundary(column))
    }

    pub fn character_end(&self, column: usize) -> usize {
        column + 1 + usize::from(!self.is_boundary(column + 1))
    }

    /// Whether our cell at `column` looks as `other`'s at `other_column` does.
    pub fn matches(&self, column: usize, other: &Self, other_column: usize) -> bool {
        other_column < other.width()
            && self.pen(column) == other.pen(other_column)
            && self.text(column..column + 1).iter().eq(other.text(other_column..other_column + 1))
    }

    /// Whether the two differ in their pens at most.
    pub fn has_same_text(&self, other: &Self) -> bool {
        self.bytes == other.bytes
    }

    /// How many columns at the start look the same in both.
    pub fn same_width(&self, other: &Self) -> usize {
        let same_bytes = self.bytes.iter().zip(&other.bytes).take_while(|(a, b)| a == b).count();
        let pairs = self.cells.iter().zip(&other.cells);
        pairs.take_while(|(ours, theirs)| ours == theirs && ours.end as usize <= same_bytes).count()
    }

    /// If our character at `column` is `old`'s with combining marks added, those marks.
    pub fn marks_added(&self, column: usize, old: &Self) -> Option<&[u8]> {
        if column >= self.width().min(old.width()) || self.pen(column) != old.pen(column) {
            return None;
        }
        let end = self.character_end(column);
        let marks = self.text(column..end).strip_prefix(old.text(column..column + 1))?;
        // A lone byte is no character, though one may start with it.
        (end == old.character_end(column) && marks.first().is_some_and(|&byte| byte >= 0xc0))
            .then_some(marks)
    }

    /// Whether there is nothing to see.
    pub fn is_blank(&self) -> bool {
        self.bytes.iter().all(|&byte| byte == b' ')
            && self.cells.iter().all(|cell| cell.pen == Pen::Plain)
    }

    /// Marks the cells whose pen no longer means what it did.
    pub fn mark_stale(&mut self, is_stale: impl Fn(Pen) -> bool) {
        self.cells
            .iter_mut()
            .filter(|cell| is_stale(cell.pen))
            .for_each(|cell| cell.pen = Pen::Stale);
    }
}
