//! A block among the entries that its lines have become. Python adds an entry for each line, and
//! GNU readline's file format makes one of each line when it is read.

use std::ops::Range;

/// What stands for a newline inside an entry in psql's file, and in its list while it saves.
const PSQL_NEWLINE: u8 = 1;

/// The lines of `block` that can be entries.
pub fn lines(block: &[u8]) -> impl DoubleEndedIterator<Item = &[u8]> {
    block.split(|&byte| byte == b'\n').filter(|line| !line.is_empty())
}

/// The lines of an entry, for comparing it with another: without the blanks after each, which
/// some programs drop, and without those that are blank or repeat the last, which others do.
pub fn essence(entry: &[u8]) -> impl Iterator<Item = &[u8]> {
    let lines =
        entry.split(|&byte| byte == b'\n' || byte == PSQL_NEWLINE).map(<[u8]>::trim_ascii_end);
    let mut last: &[u8] = b"";
    lines.filter(move |line| !line.is_empty() && std::mem::replace(&mut last, line) != *line)
}

/// How many of `entries` are `lines`, one each. Both go the same way, from the same end.
fn entries_taken<'a>(
    lines: impl Iterator<Item = &'a [u8]>,
    entries: impl Iterator<Item = &'a [u8]>,
) -> Option<usize> {
    let mut entries = entries.map(<[u8]>::trim_ascii_end).peekable();
    let (mut taken, mut last) = (0, None);
    for line in lines.map(<[u8]>::trim_ascii_end) {
        match entries.next_if_eq(&line) {
            Some(_) => taken += 1,
            None if line.is_empty() || last == Some(line) => {}
            None => return None,
        }
        last = Some(line).filter(|line| !line.is_empty()).or(last);
    }
    (taken > 0).then_some(taken)
}

/// The entries that are the lines of `block`, if they end with the one at `last`.
pub fn ending_at<'a>(
    block: &'a [u8],
    last: usize,
    entry: impl Fn(usize) -> Option<&'a [u8]>,
) -> Option<Range<usize>> {
    let taken = entries_taken(lines(block).rev(), (0..=last).rev().map_while(entry))?;
    Some(last + 1 - taken..last + 1)
}

/// The entries that are the lines of `block`, if they start with the one at `first`.
pub fn starting_at<'a>(
    block: &'a [u8],
    first: usize,
    entry: impl Fn(usize) -> Option<&'a [u8]>,
) -> Option<Range<usize>> {
    Some(first..first + entries_taken(lines(block), (first..).map_while(entry))?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_block_is_found_without_the_lines_that_python_leaves_out() {
        let entries = ["x = 1", "def f():", "  a()", "  b()", "f()"];
        let entry = |index: usize| entries.get(index).map(|entry| entry.as_bytes());
        let block = b"def f():\n  a()\n\n  a()\n  b()";
        assert_eq!(ending_at(block, 3, entry), Some(1..4));
        assert_eq!(starting_at(block, 1, entry), Some(1..4));
        assert_eq!(ending_at(block, 4, entry), None);
        assert_eq!(starting_at(b"f()\ng()", 4, entry), None);
        assert_eq!(ending_at(b"y\nx = 1", 0, entry), None);
    }
}
