//! Setting candidates out in columns.

use crate::text::{self, Encoding};

/// The cells between two columns.
pub const GAP: usize = 2;

/// Appends `text` with its control characters spelled out, and returns the cells that it takes.
pub fn show(mut text: &[u8], encoding: Encoding, output: &mut Vec<u8>) -> usize {
    let mut cells = 0;
    while let Some(&byte) = text.first() {
        let mut decoded = encoding.decode(text);
        let mut width = decoded.character.and_then(text::width).unwrap_or(1);
        if decoded.character.is_none() {
            // In the C locale, a UTF-8 name still goes to the terminal in one piece.
            decoded = Encoding::Utf8.decode(text);
            width = decoded.len;
        }
        let (bytes, rest) = text.split_at(decoded.len);
        let before = output.len();
        if byte.is_ascii_control() {
            output.extend([b'^', byte ^ 0x40]);
            width = 2;
        } else if decoded.character.unwrap_or(byte.into()).is_control() {
            bytes.iter().for_each(|byte| output.extend(format!("\\{byte:03o}").bytes()));
            width = output.len() - before;
        } else {
            output.extend(bytes);
        }
        cells += width;
        text = rest;
    }
    cells
}

pub fn width(text: &[u8], encoding: Encoding) -> usize {
    if text.iter().all(|byte| matches!(byte, b' '..=b'~')) {
        text.len()
    } else {
        show(text, encoding, &mut Vec::new())
    }
}

/// Whether the candidates run down the columns or across the rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    Down,
    Across,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Grid {
    pub count: usize,
    pub columns: usize,
    pub rows: usize,
    pub order: Order,
}

impl Grid {
    /// Columns of `pitch` cells, gap included. They never fill `room`, or the rows would wrap.
    pub fn new(count: usize, pitch: usize, room: usize, order: Order) -> Self {
        let columns = (room.saturating_sub(1) / pitch.max(1)).max(1);
        Self { count, columns, rows: count.div_ceil(columns), order }
    }

    /// The row and the column of a candidate.
    pub fn position(self, index: usize) -> (usize, usize) {
        if self.order == Order::Across {
            (index / self.columns, index % self.columns)
        } else {
            (index % self.rows, index / self.rows)
        }
    }

    pub fn index(self, row: usize, column: usize) -> Option<usize> {
        let index = if self.order == Order::Across {
            row * self.columns + column
        } else {
            column * self.rows + row
        };
        (row < self.rows && column < self.columns && index < self.count).then_some(index)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(text: &[u8], encoding: Encoding) -> (Vec<u8>, usize) {
        let mut output = Vec::new();
        let cells = show(text, encoding, &mut output);
        assert_eq!(cells, width(text, encoding));
        (output, cells)
    }

    #[test]
    fn control_characters_become_text() {
        assert_eq!(shown(b"a\x1b[m\x7f", Encoding::Utf8), (b"a^[[m^?".to_vec(), 7));
        assert_eq!(shown("\u{9b}".as_bytes(), Encoding::Utf8), (br"\302\233".to_vec(), 8));
        assert_eq!(shown(b"\x9b", Encoding::Utf8), (br"\233".to_vec(), 4));
    }

    #[test]
    fn other_characters_pass() {
        assert_eq!(shown("日e\u{301}".as_bytes(), Encoding::Utf8), ("日e\u{301}".into(), 3));
        assert_eq!(shown(b"caf\xe9", Encoding::Utf8), (b"caf\xe9".to_vec(), 4));
    }

    #[test]
    fn columns_stop_short_of_the_edge() {
        let columns = |room| Grid::new(100, 10, room, Order::Down).columns;
        assert_eq!([0, 5, 10, 20, 21, 40, 41].map(columns), [1, 1, 1, 1, 2, 3, 4]);
    }
}
