//! Strings and numbers, as most languages write them.

use super::scanner::{Quoting, Scanner, is_word_byte};
use crate::modern::theme::Role;

const QUOTING: Quoting = Quoting { backslashes: true, newlines: false };

pub fn token(scanner: &mut Scanner) -> Option<Role> {
    match scanner.rest() {
        // The apostrophe of `don't` opens nothing.
        [b'\'', ..] if scanner.follows_word() => scanner.other(),
        [b'\'' | b'"', ..] => scanner.string(1, QUOTING),
        [first, ..] if is_word_byte(*first) && !first.is_ascii_digit() => {
            scanner.word();
            None
        }
        _ => scanner.other(),
    }
}
