//! The backslash escapes that key sequences, `$'...'`, prompts and `LS_COLORS` take from C.
//! Each of these has further escapes of its own.

const LETTERS: [(u8, u8); 8] = [
    (b'a', 0x07),
    (b'b', 0x08),
    (b'e', 0x1b),
    (b'f', 0x0c),
    (b'n', b'\n'),
    (b'r', b'\r'),
    (b't', b'\t'),
    (b'v', 0x0b),
];

/// The byte that the text after a backslash stands for, and how much of the text that took:
/// a letter such as `n`, up to three octal digits, or `x` and up to two hexadecimal ones.
pub fn decode(text: &[u8]) -> Option<(u8, usize)> {
    let (value, len) = match text {
        [b'0'..=b'7', ..] => short_number(text, 8, 3),
        [b'x', digits @ ..] if digits.first().is_some_and(u8::is_ascii_hexdigit) => {
            let (value, len) = short_number(digits, 16, 2);
            (value, len + 1)
        }
        _ => (byte_of_letter(*text.first()?)?.into(), 1),
    };
    Some((value as u8, len))
}

/// The control character that a letter such as `n` stands for.
pub fn byte_of_letter(letter: u8) -> Option<u8> {
    LETTERS.iter().find(|&&(own, _)| own == letter).map(|&(_, byte)| byte)
}

pub fn letter_of_byte(byte: u8) -> Option<u8> {
    LETTERS.iter().find(|&&(_, own)| own == byte).map(|&(letter, _)| letter)
}

/// The value of the digits that `text` starts with, and how many there are. High bits are lost.
pub fn number(text: &[u8], radix: u32) -> (u32, usize) {
    let digits = text.iter().map_while(|&byte| char::from(byte).to_digit(radix));
    digits.fold((0, 0), |(value, len), digit| {
        (value.wrapping_mul(radix).wrapping_add(digit), len + 1)
    })
}

/// As `number`, but it stops after `most_digits`.
pub fn short_number(text: &[u8], radix: u32, most_digits: usize) -> (u32, usize) {
    number(&text[..text.len().min(most_digits)], radix)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_escape_ends_where_its_digits_do() {
        assert_eq!(decode(b"nx"), Some((b'\n', 1)));
        assert_eq!(decode(b"1011"), Some((b'A', 3)));
        assert_eq!(decode(b"18"), Some((1, 1)));
        assert_eq!(decode(b"777"), Some((0xff, 3)));
        assert_eq!(decode(b"x414"), Some((b'A', 3)));
        assert_eq!([decode(b"xg"), decode(b"8"), decode(b"E"), decode(b"")], [None; 4]);
        assert_eq!(number(b"123456789ab}", 16), (0x456789ab, 11));
    }
}
