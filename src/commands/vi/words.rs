//! Words as vi's motions see them.

use crate::line::Line;
use crate::text::Encoding;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum WordSize {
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

pub fn skip_blanks(line: &Line, at: usize) -> usize {
    line.skip_forward(at, |at| is_blank(line, at))
}

pub fn skip_blanks_backward(line: &Line, at: usize) -> usize {
    line.skip_backward(at, |at| is_blank(line, at))
}

/// Whether `at` is on the last byte of the line, or past it.
pub fn is_last(line: &Line, at: usize) -> bool {
    at + 1 >= line.len()
}

#[derive(Clone, Copy)]
pub struct ViWords<'a> {
    pub line: &'a Line,
    pub size: WordSize,
    pub newline_is_blank: bool,
}

impl ViWords<'_> {
    /// As in GNU readline, only a character of one byte can be a letter here.
    pub fn class(self, at: usize) -> Class {
        let line = self.line;
        match line.byte(at) {
            Some(b' ' | b'\t') => Class::Blank,
            Some(b'\n') if self.newline_is_blank => Class::Blank,
            Some(byte) if byte.is_ascii_alphanumeric() || byte == b'_' => Class::Word,
            _ if self.size == WordSize::Big => Class::Word,
            _ if line.encoding == Encoding::SingleByte && line.is_word_at(at) => Class::Word,
            _ => Class::Punctuation,
        }
    }

    fn skip(self, at: usize, class: Class) -> usize {
        self.line.skip_forward(at, |at| self.class(at) == class)
    }

    fn skip_backward(self, at: usize, class: Class) -> usize {
        self.line.skip_backward(at, |at| self.class(at) == class)
    }
}

/// The start of the next word, or the end of the line.
pub fn next(words: ViWords, at: usize) -> usize {
    if is_last(words.line, at) {
        return at;
    }
    words.skip(words.skip(at, words.class(at)), Class::Blank)
}

/// The start of the word that `at` is inside, or else of the one before.
pub fn previous(words: ViWords, at: usize) -> usize {
    let line = words.line;
    let end = words.skip_backward(at, Class::Blank);
    let start = words.skip_backward(end, words.class(line.before(end)));
    // GNU readline goes on to the first column from a word that starts in the second.
    if line.before(start) == 0 && line.after(start) < line.len() { 0 } else { start }
}

/// The last character of the word that goes on after `at`, or else of the next.
pub fn end(words: ViWords, at: usize) -> usize {
    if is_last(words.line, at) {
        return at;
    }
    let start = words.skip(words.line.after(at), Class::Blank);
    words.line.before(words.skip(start, words.class(start)))
}
