//! The syntax of init files. `editor::bindings` gives it effect.

pub mod condition;
mod fault;
pub mod file;
pub mod statement;

pub use fault::{Cause, Expected, LineFault, Place, Shown};

pub fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

pub fn trim_start(text: &[u8]) -> &[u8] {
    &text[text.iter().take_while(|&&byte| is_blank(byte)).count()..]
}

pub fn trim_end(text: &[u8]) -> &[u8] {
    &text[..text.iter().rposition(|&byte| !is_blank(byte)).map_or(0, |last| last + 1)]
}

/// The text up to the first blank, and what follows the blanks there.
pub fn split_word(text: &[u8]) -> (&[u8], &[u8]) {
    let (word, rest) = text.split_at(text.iter().take_while(|&&byte| !is_blank(byte)).count());
    (word, trim_start(rest))
}
