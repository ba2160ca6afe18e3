//! Words as vi's motions see them.

use crate::line::Line;
use crate::text::Encoding;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Size {
    /// A run of letters, digits and underscores, or a run of other characters that are not blank.
    Small,
    /// Any run of characters that are not blank.
    Big,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Blank,
    Word,
    Punctuation,
}

pub fn is_blank(line: &Line, at: usize) -> bool {
    matches!(line.byte(at), Some(b' ' | b'\t'))
}

/// As in GNU readline, only a character of one byte can be a letter here.
pub fn is_letter_or_digit(line: &Line, at: usize) -> bool {
    line.byte(at).is_some_and(|byte| byte.is_ascii_alphanumeric())
        || (line.encoding == Encoding::SingleByte && line.is_word_at(at))
}

pub fn class(line: &Line, at: usize, size: Size) -> Class {
    if is_blank(line, at) {
        Class::Blank
    } else if size == Size::Big || is_letter_or_digit(line, at) || line.byte(at) == Some(b'_') {
        Class::Word
    } else {
        Class::Punctuation
    }
}

pub fn skip_blanks(line: &Line, at: usize) -> usize {
    line.skip_forward(at, |at| is_blank(line, at))
}

pub fn skip_blanks_backward(line: &Line, at: usize) -> usize {
    line.skip_backward(at, |at| is_blank(line, at))
}

fn end_of_run(line: &Line, at: usize, size: Size) -> usize {
    let run = class(line, at, size);
    line.skip_forward(at, |at| class(line, at, size) == run)
}

/// Whether `at` is on the last byte of the line, or past it.
pub fn is_last(line: &Line, at: usize) -> bool {
    at + 1 >= line.len()
}

/// The start of the next word, or the end of the line.
pub fn next(line: &Line, at: usize, size: Size) -> usize {
    if is_last(line, at) { at } else { skip_blanks(line, end_of_run(line, at, size)) }
}

/// The start of the word that `at` is inside, or else of the one before.
pub fn previous(line: &Line, at: usize, size: Size) -> usize {
    let end = skip_blanks_backward(line, at);
    let run = class(line, line.before(end), size);
    let start = line.skip_backward(end, |at| class(line, at, size) == run);
    // GNU readline goes on to the first column from a word that starts in the second.
    if line.before(start) == 0 && start < end && line.after(start) < line.len().max(end) {
        0
    } else {
        start
    }
}

/// The last character of the word that goes on after `at`, or else of the next.
pub fn end(line: &Line, at: usize, size: Size) -> usize {
    if is_last(line, at) {
        return at;
    }
    let start = skip_blanks(line, line.after(at));
    line.before(end_of_run(line, start, size))
}
