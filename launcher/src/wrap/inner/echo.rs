//! The keys that put text in a terminal's input, and the echo that they cause.

use crate::wrap::modes::Modes;
use crate::wrap::outbox::{End, Piece};

/// The kernel holds back about 3,800 bytes of echo, and drops the oldest beyond that.
pub const MOST_HELD: usize = 3600;

/// At most, what the kernel takes to hold the echo of a byte.
fn room_for(byte: u8) -> usize {
    if byte.is_ascii_control() || byte == 0xff { 4 } else { 1 }
}

pub fn room_for_line(text: &[u8]) -> usize {
    text.iter().copied().chain([b'\n']).map(room_for).sum()
}

/// As many keys as can be typed at once.
#[derive(Default)]
pub struct Typing {
    pub keys: Vec<u8>,
    /// With bare newlines.
    pub echo: Vec<u8>,
}

impl Typing {
    /// The outbox gives no more pieces at once than the kernel can hold the echo of.
    pub fn of_pieces(pieces: &[Piece], modes: &Modes) -> Self {
        let mut typing = Self::default();
        for piece in pieces {
            piece.text.iter().for_each(|&byte| typing.add_text(byte, modes));
            typing.add_end(piece.end, modes);
        }
        typing
    }

    pub fn of_text(text: &[u8], modes: &Modes) -> Vec<Self> {
        let (mut all, mut last, mut held) = (Vec::new(), Self::default(), 0);
        for &byte in text {
            if held >= MOST_HELD {
                all.push(std::mem::take(&mut last));
                held = 0;
            }
            last.add_text(byte, modes);
            held += room_for(byte);
        }
        all.push(last);
        all
    }

    pub fn of_end(end: End, modes: &Modes) -> Self {
        let mut typing = Self::default();
        typing.add_end(end, modes);
        typing
    }

    fn add_text(&mut self, byte: u8, modes: &Modes) {
        if let Some(quote) = modes.quoting_key().filter(|_| modes.is_special(byte)) {
            self.keys.push(quote);
            if modes.spells_control_keys() {
                self.echo.extend_from_slice(b"^\x08");
            }
        }
        self.keys.push(byte);
        if byte.is_ascii_control() && byte != b'\t' && modes.spells_control_keys() {
            self.echo.extend([b'^', byte ^ 0x40]);
        } else {
            self.echo.push(byte);
        }
    }

    fn add_end(&mut self, end: End, modes: &Modes) {
        match end {
            End::Newline => {
                self.keys.push(b'\n');
                self.echo.push(b'\n');
            }
            End::EndOfFileKey => self.keys.extend(modes.end_of_file_key()),
        }
    }
}
