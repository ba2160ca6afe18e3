//! The history list. Indices count from 0, oldest first.

use crate::sys::var::Detach;

/// The exported variables of the history library.
pub struct HistoryVars {}

impl Detach for HistoryVars {
    fn detach(&self) -> Self {
        Self {}
    }
}

pub struct History {
    lines: Vec<Vec<u8>>,
    position: usize,
}

impl History {
    pub fn new(_vars: &'static HistoryVars) -> Self {
        Self { lines: Vec::new(), position: 0 }
    }

    /// Called at the start of every borrow.
    pub fn take_in(&mut self) {}

    /// Called at the end of every borrow.
    pub fn publish(&mut self) {}

    pub fn len(&self) -> usize {
        self.lines.len()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// `history_base`.
    pub fn base(&self) -> i32 {
        1
    }

    pub fn add(&mut self, line: &[u8]) {
        self.lines.push(line.to_vec());
    }

    pub fn line(&self, index: usize) -> Option<&[u8]> {
        self.lines.get(index).map(Vec::as_slice)
    }

    /// Changes an entry's text, and keeps its id, time and data.
    pub fn set_line(&mut self, index: usize, line: &[u8]) {
        self.lines[index] = line.to_vec();
    }

    /// Names an entry for as long as it lives. The host replacing it makes it a new entry.
    pub fn id(&self, index: usize) -> Option<u64> {
        (index < self.len()).then_some(index as u64)
    }

    pub fn index_of(&self, id: u64) -> Option<usize> {
        Some(id as usize).filter(|&index| index < self.len())
    }

    /// `where_history`: `len()` stands for the line being typed.
    pub fn position(&self) -> usize {
        self.position.min(self.len())
    }

    pub fn set_position(&mut self, position: usize) {
        self.position = position;
    }

    /// The nearest entry that contains `needle`, starting with the one at `from`.
    pub fn find(&self, needle: &[u8], from: usize, backward: bool) -> Option<usize> {
        let holds = |&index: &usize| memchr::memmem::find(&self.lines[index], needle).is_some();
        if backward {
            (0..self.len().min(from + 1)).rfind(holds)
        } else {
            (from..self.len()).find(holds)
        }
    }

    /// The words of `line`, as `history_tokenize` splits them.
    pub fn words<'a>(&self, line: &'a [u8]) -> Vec<&'a [u8]> {
        line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty()).collect()
    }
}
