//! The unfinished last row of the program's output, from which the prompt is made.

use readline::tools::sequence_len;

const ESCAPE: u8 = 0x1b;

/// Of a longer row, only the end is kept, and it is no prompt.
const LONGEST: usize = 4096;

#[derive(Clone, Default, PartialEq)]
pub struct Row {
    bytes: Vec<u8>,
    has_lost_start: bool,
}

impl Row {
    pub fn of(bytes: &[u8]) -> Self {
        let mut row = Self::default();
        row.follow(bytes);
        row
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub fn has_room_for(&self, more: &[u8]) -> bool {
        self.bytes.len() + more.len() <= LONGEST
    }

    /// Takes in more output.
    pub fn follow(&mut self, output: &[u8]) {
        let (rows, rest) = split_rows(output);
        if !rows.is_empty() {
            self.bytes.clear();
            self.has_lost_start = false;
        }
        self.has_lost_start |= !self.has_room_for(rest);
        self.bytes.extend_from_slice(&rest[rest.len().saturating_sub(LONGEST)..]);
        self.bytes.drain(..self.bytes.len().saturating_sub(LONGEST));
    }

    /// Its text and its colours, without what must not be sent again: bells, questions to the
    /// terminal, movements. `None` if it is too long.
    pub fn prompt(&self) -> Option<Vec<u8>> {
        let (mut prompt, mut colours) = (Vec::new(), Vec::new());
        let mut is_whole = !self.has_lost_start;
        for piece in pieces(&self.bytes) {
            if starts_afresh(piece) {
                prompt.clone_from(&colours);
                is_whole = true;
            } else if is_colour(piece) {
                colours.extend_from_slice(piece);
                prompt.extend_from_slice(piece);
            } else if matches!(piece, [b'\t' | 0x08 | b' '..=b'~' | 0x80..]) {
                prompt.extend_from_slice(piece);
            }
        }
        is_whole.then_some(prompt)
    }
}

/// The finished rows, and what follows them.
pub fn split_rows(output: &[u8]) -> (&[u8], &[u8]) {
    output.split_at(memchr::memrchr(b'\n', output).map_or(0, |at| at + 1))
}

pub fn without_escapes(text: &[u8]) -> Vec<u8> {
    pieces(text).filter(|piece| piece[0] != ESCAPE).flatten().copied().collect()
}

fn is_colour(piece: &[u8]) -> bool {
    matches!(piece, [ESCAPE, b'[', b'0'..=b';' | b'm', ..] if piece.ends_with(b"m"))
        || matches!(piece, [ESCAPE, b'(' | b')', _] | [0x0e | 0x0f])
}

/// Whether the cursor leaves what is before it: for the margin, another row or another screen.
fn starts_afresh(piece: &[u8]) -> bool {
    matches!(piece, b"\r" | b"\x1bc" | b"\x1b[G" | b"\x1b[0G" | b"\x1b[1G")
        || matches!(piece, b"\x1b[?1049l" | b"\x1b[?1047l" | b"\x1b[?47l")
        || matches!(piece, [ESCAPE, b'[', .., b'H' | b'f' | b'E' | b'F'])
}

/// Each escape sequence, and each byte outside one.
fn pieces(mut text: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::from_fn(move || {
        let len = if *text.first()? == ESCAPE { sequence_len(text) } else { 1 };
        text.split_off(..len)
    })
}
