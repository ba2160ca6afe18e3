//! The keys that put text in a terminal's input, and the echo that they cause.

use super::modes::Modes;
use super::outbox::{End, Piece};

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
    held: usize,
}

impl Typing {
    pub fn of(pieces: &[Piece], modes: &Modes) -> Vec<Self> {
        let (mut all, mut last) = (Vec::new(), Self::default());
        for piece in pieces {
            for &byte in &piece.text {
                all.extend(last.take_if_full());
                last.add_text(byte, modes);
            }
            all.extend(last.take_if_full());
            last.add_end(piece.end, modes);
        }
        all.push(last);
        all
    }

    fn take_if_full(&mut self) -> Option<Self> {
        (self.held >= MOST_HELD).then(|| std::mem::take(self))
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
        self.held += room_for(byte);
    }

    fn add_end(&mut self, end: End, modes: &Modes) {
        match end {
            End::Newline => {
                self.keys.push(b'\n');
                self.echo.push(b'\n');
            }
            End::EndOfFileKey => self.keys.extend(modes.end_of_file_key()),
        }
        self.held += room_for(b'\n');
    }
}
