//! Strings and numbers, as most languages write them.

use super::parts::*;

pub static GENERIC: Grammar = Grammar {
    quotes: &[(b'\'', ONE_LINE), (b'"', ONE_LINE)],
    special: apostrophe,
    is_unfinished: |_| false,
    ..PLAIN
};

/// The apostrophe of `don't` opens nothing.
pub fn apostrophe(scanner: &mut Scanner) -> Option<Kind> {
    (scanner.rest()[0] == b'\'' && scanner.follows_word()).then(|| scanner.take(1, Kind::Mark))
}
