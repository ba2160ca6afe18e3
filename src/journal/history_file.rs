//! Looks into a program's own history file, and takes entries out of it, by way of a spare list.

use super::forgotten::Notice;
use crate::history::file::{Conventions, LineRange};
use crate::history::{History, HistoryVars};
use crate::sys::var::Detach;
use std::io::{self, ErrorKind};
use std::path::Path;

/// With a comment character that starts no line, timestamps are entries like any other, and are
/// saved as they were.
const NO_COMMENT: u8 = 0x7f;

/// What it takes to read and save a file as its program does.
#[derive(Clone, Copy)]
pub struct FileAccess {
    pub variables: &'static HistoryVars,
    pub conventions: Conventions,
}

fn is_timestamp(line: &[u8]) -> bool {
    const FEWEST_DIGITS: usize = 9;
    matches!(line, [b'#' | b' ', digits @ ..]
        if digits.len() >= FEWEST_DIGITS && digits.iter().all(u8::is_ascii_digit))
}

impl FileAccess {
    /// The list is empty if there is no such regular file.
    fn read(self, path: &Path) -> io::Result<History> {
        let variables = Detach::detach(&self.variables);
        variables.comment_character.set(NO_COMMENT as _);
        variables.write_timestamps.set(0);
        variables.multiline_entries.set(0);
        let mut list = History::new(variables);
        list.conventions = self.conventions;
        match std::fs::metadata(path) {
            Ok(found) if found.is_file() && found.len() > 0 => {
                list.read_file(path, LineRange::ALL)?
            }
            Err(error) if error.kind() != ErrorKind::NotFound => return Err(error),
            _ => {}
        }
        Ok(list)
    }

    /// Oldest first.
    pub fn entries(self, path: &Path) -> io::Result<Vec<Vec<u8>>> {
        let list = self.read(path)?;
        Ok(list.lines().filter(|line| !is_timestamp(line)).map(<[u8]>::to_vec).collect())
    }

    /// Takes out the entries that `notices` name, with their timestamps.
    pub fn remove(self, path: &Path, notices: &[Notice]) -> io::Result<()> {
        let mut list = self.read(path)?;
        let (indices, entries): (Vec<_>, Vec<_>) =
            list.lines().enumerate().filter(|(_, line)| !is_timestamp(line)).unzip();
        let found = notices.iter().flat_map(|notice| notice.find_in(&entries));
        let mut doomed: Vec<_> = found.map(|place| indices[place]).collect();
        if doomed.is_empty() {
            return Ok(());
        }
        doomed.sort_unstable();
        doomed.dedup();
        for index in doomed.into_iter().rev() {
            let is_stamped = index > 0
                && list.line(index - 1).is_some_and(is_timestamp)
                && list.line(index + 1).is_none_or(is_timestamp);
            list.take(index - usize::from(is_stamped)..index + 1);
        }
        list.write_file(path)
    }
}
