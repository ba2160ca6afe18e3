//! The record that a program's next entry may be another line of.

use super::writer::Written;

#[derive(Default)]
pub struct OpenBlock {
    pub text: Vec<u8>,
    /// How much of `text` has become entries. The rest is lines that wait for the program.
    added_len: usize,
    /// Lines since then that are blank or a repeat, for which programs add no entry.
    passed_over: Vec<u8>,
    /// The ids of its entries.
    pub entries: Vec<u64>,
    pub written: Option<Written>,
    pub has_secret: bool,
}

impl OpenBlock {
    pub fn of_entry(entry: &[u8]) -> Self {
        Self { text: entry.to_vec(), added_len: entry.len(), ..Self::default() }
    }

    /// One whose lines are all still to be added.
    pub fn ahead(text: &[u8]) -> Self {
        let blanks = text.len() - text.trim_ascii_start().len();
        let start = memchr::memrchr(b'\n', &text[..blanks]).map_or(0, |newline| newline + 1);
        Self { text: text[start..].trim_ascii_end().to_vec(), ..Self::default() }
    }

    pub fn is_ahead(&self) -> bool {
        self.added_len < self.text.len()
    }

    fn is_blank_or_repeat(&self, line: &[u8]) -> bool {
        let last_added = self.text[..self.added_len].rsplit(|&byte| byte == b'\n').next();
        line.trim_ascii().is_empty() || Some(line) == last_added
    }

    /// Counts `entry` as added, if it is the next of the lines that wait.
    pub fn advance_past(&mut self, entry: &[u8]) -> bool {
        let mut end = self.added_len;
        for line in self.text[end..].split_inclusive(|&byte| byte == b'\n') {
            end += line.len();
            let line = line.strip_suffix(b"\n").unwrap_or(line);
            if line.trim_ascii_end() == entry.trim_ascii_end() {
                self.added_len = end - usize::from(self.text[end - 1] == b'\n');
                return true;
            }
            if !self.is_blank_or_repeat(line) {
                break;
            }
        }
        false
    }

    /// Whether lines wait that would become entries.
    pub fn has_lines_to_add(&self) -> bool {
        !self.text[self.added_len..]
            .split(|&byte| byte == b'\n')
            .all(|line| self.is_blank_or_repeat(line))
    }

    /// Notes a line for which the program has added no entry. False if its filter has left that
    /// out, which ends the block.
    pub fn pass_over(&mut self, line: &[u8]) -> bool {
        let belongs = self.is_ahead() || self.is_blank_or_repeat(line);
        if belongs && !self.is_ahead() {
            self.passed_over.extend([b"\n", line].concat());
        }
        belongs
    }

    pub fn add_line(&mut self, entry: &[u8]) {
        self.text.append(&mut self.passed_over);
        self.text.extend([b"\n", entry].concat());
        self.added_len = self.text.len();
    }

    /// Takes out the lines that were never added, or puts in the repeats at its end. True if that
    /// has changed it.
    pub fn finish(&mut self) -> bool {
        let len = self.text.len();
        if self.has_lines_to_add() {
            self.text.truncate(self.added_len);
        }
        self.text.extend(self.passed_over.trim_ascii_end());
        self.text.len() != len
    }
}
