//! Where the escape sequence of a key ends. Everything that reads such keys asks here.

use super::ESCAPE;

/// Longer than any key's sequence, or any report that a terminal sends.
const LONGEST: usize = 256;

/// What a byte is to the sequence before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fit {
    Continues,
    Ends,
    /// It belongs to the next key: the sequence was cut short.
    Foreign,
}

pub fn fit(start: &[u8], next: u8) -> Fit {
    match (start, next) {
        (_, ..b' ' | 0x7f..) => Fit::Foreign,
        _ if start.len() >= LONGEST => Fit::Foreign,
        ([ESCAPE], b'[' | b'O') => Fit::Continues,
        // F1 to F5 on the Linux console.
        ([ESCAPE, b'['], b'[') => Fit::Continues,
        ([ESCAPE, b'[', b'['], b'A'..=b'E') => Fit::Ends,
        ([ESCAPE, b'[', b'['], _) => Fit::Foreign,
        // rxvt ends a shifted key with `$`. In a terminal's reports it follows two numbers.
        ([ESCAPE, b'[', number @ ..], b'$') if number.iter().all(u8::is_ascii_digit) => Fit::Ends,
        ([ESCAPE, b'[', ..], b' '..=b'?') => Fit::Continues,
        ([ESCAPE, b'O', ..], b'0'..=b'9' | b';') => Fit::Continues,
        ([ESCAPE, b'[' | b'O', ..], _) => Fit::Ends,
        _ => Fit::Foreign,
    }
}

/// How many of `keys` belong to the sequence that they start with, and whether it may go on.
pub fn measure(keys: &[u8]) -> (usize, Fit) {
    for len in 1..keys.len() {
        match fit(&keys[..len], keys[len]) {
            Fit::Continues => {}
            Fit::Ends => return (len + 1, Fit::Ends),
            Fit::Foreign => return (len, Fit::Foreign),
        }
    }
    (keys.len(), Fit::Continues)
}

/// Whether `keys` start as a terminal's sequences do.
pub fn is_from_terminal(keys: &[u8]) -> bool {
    matches!(keys, [ESCAPE, b'[' | b'O', ..])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sequence_ends_before_the_next_key() {
        let whole =
            "[A [15~ [1;5C [8$ [23$ [7^ [3@ [[A [[E OP O2P O1;5C [?2026;2$y [4;2$y [<0;3;4M";
        for keys in whole.split(' ') {
            let typed = format!("\x1b{keys}1y");
            assert_eq!(measure(typed.as_bytes()), (keys.len() + 1, Fit::Ends), "{keys}");
        }
        for keys in ["[\r", "[1;\x1b", "[8\x7f", "O\t", "O5\x03", "[[x", "a"] {
            let typed = format!("\x1b{keys}");
            assert_eq!(measure(typed.as_bytes()), (keys.len(), Fit::Foreign), "{keys:?}");
        }
        assert_eq!(measure("\x1b[1é".as_bytes()), (3, Fit::Foreign));
        assert_eq!(measure(b"\x1b[1;"), (4, Fit::Continues));
    }
}
