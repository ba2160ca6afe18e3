//! Which pen each byte of the text is drawn with.

use super::decorations::Style;
use super::row::Pen;
use std::ops::Range;

/// The styles in use, numbered so that a cell stays small.
#[derive(Default)]
pub struct StyleTable(Vec<Style>);

impl StyleTable {
    pub fn pen(&mut self, style: &Style) -> Pen {
        if style.is_empty() {
            return Pen::Plain;
        }
        let index = self.0.iter().position(|known| known == style).unwrap_or_else(|| {
            self.0.push(style.clone());
            self.0.len() - 1
        });
        Pen::Styled(index as u32)
    }

    /// Writes the sequence that selects a style. Nothing in a style can end that sequence early.
    pub fn select(&self, index: u32, out: &mut Vec<u8>) {
        out.extend_from_slice(b"\x1b[");
        out.extend(self.0[index as usize].bytes().filter(|byte| matches!(byte, b'0'..=b';')));
        out.push(b'm');
    }
}

/// Stretches that are not plain, in order and apart.
#[derive(Clone, Debug, Default)]
pub struct Pens(Vec<(Range<usize>, Pen)>);

impl Pens {
    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn copy(&mut self, other: &Self) {
        self.0.clone_from(&other.0);
    }

    /// Gives `range` a pen, over whatever it had.
    pub fn lay(&mut self, range: Range<usize>, pen: Pen) {
        if range.is_empty() {
            return;
        }
        if self.is_plain_from(range.start) {
            return self.0.push((range, pen));
        }
        self.lay_over(range, pen);
    }

    #[inline(never)]
    fn lay_over(&mut self, range: Range<usize>, pen: Pen) {
        let first = self.0.partition_point(|(run, _)| run.end <= range.start);
        let last = self.0.partition_point(|(run, _)| run.start < range.end);
        let covered = &self.0[first..last];
        let head = covered.first().map(|(run, pen)| (run.start..range.start, *pen));
        let tail = covered.last().map(|(run, pen)| (range.end..run.end, *pen));
        let runs = [head, Some((range, pen)), tail]
            .into_iter()
            .flatten()
            .filter(|(run, _)| !run.is_empty());
        self.0.splice(first..last, runs);
    }

    /// The pen at `offset`, and the offset where it ends.
    pub fn at(&self, offset: usize) -> (Pen, usize) {
        match self.0.get(self.0.partition_point(|(run, _)| run.end <= offset)) {
            Some((run, pen)) if run.start <= offset => (*pen, run.end),
            Some((run, _)) => (Pen::Plain, run.start),
            None => (Pen::Plain, usize::MAX),
        }
    }

    pub fn is_plain_from(&self, offset: usize) -> bool {
        self.0.last().is_none_or(|(run, _)| run.end <= offset)
    }

    /// Whether both give each byte before `end` the same pen.
    pub fn agree_before(&self, other: &Self, end: usize) -> bool {
        let mut offset = self.first_difference(other).unwrap_or(end);
        while offset < end {
            let ((ours, our_end), (theirs, their_end)) = (self.at(offset), other.at(offset));
            if ours != theirs {
                return false;
            }
            offset = our_end.min(their_end);
        }
        true
    }

    /// An offset before which both give every byte the same pen, or `None` if they do throughout.
    pub fn first_difference(&self, other: &Self) -> Option<usize> {
        let same = self.0.iter().zip(&other.0).take_while(|(ours, theirs)| ours == theirs).count();
        [self, other].iter().filter_map(|pens| pens.0.get(same)).map(|(run, _)| run.start).min()
    }
}
