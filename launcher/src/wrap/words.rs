//! The words that Tab offers beside the names of files.

use std::collections::{BTreeSet, VecDeque};

use super::row::without_escapes;
use crate::sys::library::WordSyntax;

/// So many bytes of the latest input, and as many of the latest output, give their words.
const RECENT: usize = 64 * 1024;

pub const SHELL_SYNTAX: WordSyntax =
    WordSyntax { quotes: c"'\"", needs_quoting: c" \t\n\"\\'`$><=;|&{}()[],*?#!", ..SYNTAX };

/// In Lisp and ML, an apostrophe opens no string.
pub const SYNTAX: WordSyntax =
    WordSyntax { breaks: c" \t\n\"\\'`$><=;|&{}()[],", quotes: c"\"", needs_quoting: c"" };

#[derive(Clone, Copy)]
pub enum Case {
    Matters,
    Ignored,
}

#[derive(Default)]
pub struct Words {
    /// The contents of the files of `--words`.
    listed: Vec<u8>,
    input: VecDeque<u8>,
    output: VecDeque<u8>,
}

impl Words {
    pub fn new(listed: Vec<u8>) -> Self {
        Self { listed, ..Self::default() }
    }

    pub fn note_input(&mut self, entry: &[u8]) {
        note(&mut self.input, entry);
        note(&mut self.input, b"\n");
    }

    pub fn note_output(&mut self, output: &[u8]) {
        note(&mut self.output, output);
    }

    /// If no word starts with all of `typed`, its last name is completed, as in `1+gran`.
    pub fn completing(&mut self, typed: &[u8], case: Case) -> Vec<Vec<u8>> {
        let seen = [&mut self.input, &mut self.output].map(|recent| {
            let is_cut = recent.len() == RECENT;
            let text = without_escapes(recent.make_contiguous());
            // The first word may have lost its start.
            text.into_iter().skip_while(|&byte| is_cut && !breaks_word(byte)).collect::<Vec<_>>()
        });
        let whole = || seen.iter().flat_map(|text| text.split(|&byte| breaks_word(byte)));
        let words = || whole().map(without_punctuation);
        let names = || whole().flat_map(|word| word.split(|&byte| !is_in_name(byte)));
        let matching = |kept: &[u8], stem: &[u8]| {
            let starts_well = |word: &&[u8]| {
                word.get(..stem.len()).is_some_and(|start| match case {
                    Case::Matters => start == stem,
                    Case::Ignored => start.eq_ignore_ascii_case(stem),
                })
            };
            // What was seen is too much to list for no word at all, and repeats the word itself.
            let is_offered = |word: &&[u8]| !stem.is_empty() && word.len() > stem.len();
            let mut found = BTreeSet::from_iter(words().filter(is_offered).filter(starts_well));
            if found.is_empty() {
                found.extend(names().filter(is_offered).filter(starts_well));
            }
            let listed = self.listed.split(u8::is_ascii_whitespace).filter(|it| !it.is_empty());
            found.extend(listed.filter(starts_well));
            Vec::from_iter(found.into_iter().map(|word| [kept, word].concat()))
        };
        let found = matching(b"", typed);
        match typed.iter().rposition(|&byte| !is_in_name(byte)) {
            // After a slash, only a file's name is meant.
            Some(at) if found.is_empty() && at + 1 < typed.len() && !typed.contains(&b'/') => {
                matching(&typed[..=at], &typed[at + 1..])
            }
            _ => found,
        }
    }
}

fn note(recent: &mut VecDeque<u8>, text: &[u8]) {
    let text = &text[text.len().saturating_sub(RECENT)..];
    recent.drain(..(recent.len() + text.len()).saturating_sub(RECENT));
    recent.extend(text);
}

fn breaks_word(byte: u8) -> bool {
    byte.is_ascii_control() || SYNTAX.breaks.to_bytes().contains(&byte)
}

fn is_in_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}

fn without_punctuation(mut word: &[u8]) -> &[u8] {
    while let [rest @ .., b'.' | b':'] = word {
        word = rest;
    }
    word
}
