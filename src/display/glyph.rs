//! How each character of the line is shown. Nothing that a terminal could take for a command is sent as it is.

use crate::text::{self, Encoding};

pub const TAB_STOP: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// The character's own bytes.
    Itself,
    /// Spaces up to the next tab stop.
    Tab,
    /// `^A`.
    Caret,
    /// `\351`.
    Octal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Glyph {
    pub shape: Shape,
    /// Bytes of the text.
    pub len: usize,
    /// Columns of the screen.
    pub width: usize,
}

const OCTAL: Glyph = Glyph { shape: Shape::Octal, len: 1, width: 4 };
const RAW_BYTE: Glyph = Glyph { shape: Shape::Itself, len: 1, width: 1 };

impl Glyph {
    /// The ASCII that stands for `byte`, padded with spaces.
    pub fn stand_in(self, byte: u8) -> [u8; TAB_STOP] {
        let mut text = [b' '; TAB_STOP];
        match self.shape {
            Shape::Caret => text[..2].copy_from_slice(&[b'^', byte ^ 0x40]),
            Shape::Octal => text[..4].copy_from_slice(&[
                b'\\',
                b'0' + (byte >> 6),
                b'0' + (byte >> 3 & 7),
                b'0' + (byte & 7),
            ]),
            Shape::Itself | Shape::Tab => {}
        }
        text
    }
}

/// The settings that decide how bytes are shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Spelling {
    pub encoding: Encoding,
    /// `output-meta`: whether bytes above ASCII may reach the terminal.
    pub eight_bit: bool,
}

impl Spelling {
    /// The glyph that `text`, which is not empty, starts with when shown at `column`.
    #[inline]
    pub fn glyph(self, text: &[u8], column: usize) -> Glyph {
        match text[0] {
            b' '..=b'~' => RAW_BYTE,
            b'\t' => Glyph { shape: Shape::Tab, len: 1, width: TAB_STOP - column % TAB_STOP },
            0..0x80 => Glyph { shape: Shape::Caret, len: 1, width: 2 },
            _ if self.eight_bit => self.beyond_ascii(text),
            _ => OCTAL,
        }
    }

    /// As [`Self::glyph`] for a prompt, whose bytes the host means to be sent whatever the settings.
    pub fn prompt_glyph(self, text: &[u8], column: usize) -> Glyph {
        let glyph = Self { eight_bit: true, ..self }.glyph(text, column);
        if glyph == OCTAL { RAW_BYTE } else { glyph }
    }

    /// The columns that `text` takes when it is shown from column `start` on.
    pub fn width(self, text: &[u8], start: usize) -> usize {
        measure(text, start, |rest, column| self.glyph(rest, column))
    }

    pub fn prompt_width(self, text: &[u8]) -> usize {
        measure(text, 0, |rest, column| self.prompt_glyph(rest, column))
    }

    #[inline(never)]
    fn beyond_ascii(self, text: &[u8]) -> Glyph {
        let mut decoded = self.encoding.decode(text);
        // The C locale says nothing about these bytes, and the terminal most likely speaks UTF-8.
        let unassigned = decoded.character.is_none() && self.encoding == Encoding::SingleByte;
        if unassigned {
            decoded = Encoding::Utf8.decode(text);
        }
        match decoded.character {
            Some(character) => text::width(character).map_or(OCTAL, |width| Glyph {
                shape: Shape::Itself,
                len: decoded.len,
                width,
            }),
            None if unassigned && text[0] >= 0xa0 => RAW_BYTE,
            None => OCTAL,
        }
    }

    /// `text` with stand-ins for all that must not reach the terminal, and its width.
    pub fn visible(self, mut text: &[u8]) -> (Vec<u8>, usize) {
        let (mut shown, mut column) = (Vec::with_capacity(text.len()), 0);
        while !text.is_empty() {
            let glyph = self.glyph(text, column);
            match glyph.shape {
                Shape::Itself => shown.extend_from_slice(&text[..glyph.len]),
                _ => shown.extend_from_slice(&glyph.stand_in(text[0])[..glyph.width]),
            }
            column += glyph.width;
            text = &text[glyph.len..];
        }
        (shown, column)
    }
}

fn measure(mut text: &[u8], start: usize, glyph: impl Fn(&[u8], usize) -> Glyph) -> usize {
    let mut column = start;
    while !text.is_empty() {
        let Glyph { len, width, .. } = glyph(text, column);
        (column, text) = (column + width, &text[len..]);
    }
    column - start
}

#[cfg(test)]
mod tests {
    use super::*;

    const UTF8: Spelling = Spelling { encoding: Encoding::Utf8, eight_bit: true };

    #[test]
    fn controls_and_stray_bytes_become_text() {
        let (text, width) = UTF8.visible(b"a\x01\x1b\x7f\t\xff\xc2\x9b\xe6\x97\xa5");
        assert_eq!((text.as_slice(), width), ("a^A^[^? \\377\\302\\233日".as_bytes(), 22));
    }

    #[test]
    fn without_output_meta_every_high_byte_is_octal() {
        assert_eq!(Spelling { eight_bit: false, ..UTF8 }.visible("é".as_bytes()).0, br"\303\251");
    }

    #[test]
    fn the_c_locale_passes_text_but_no_c1_control() {
        let (text, width) = Spelling { encoding: Encoding::SingleByte, ..UTF8 }
            .visible(b"\xe6\x97\xa5\xe9 \x9b\xc2\x9b");
        assert_eq!((text.as_slice(), width), (&b"\xe6\x97\xa5\xe9 \\233\\302\\233"[..], 16));
    }
}
