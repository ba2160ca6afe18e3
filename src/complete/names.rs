//! The names of hosts and programs.

use super::files::{as_path, is_folder, join};
use crate::sys::completion::names::is_executable;
use crate::sys::task::Outside;
use std::collections::BTreeSet;
use std::io::Read;

/// No more than this is read of one file of host names.
const LARGEST_HOSTS_FILE: u64 = 64 << 20;

/// The names in a file laid out as `/etc/hosts`, and in those that it names after `$include`.
pub fn hosts(_: Outside, path: &[u8]) -> Vec<Vec<u8>> {
    let (mut names, mut seen, mut waiting) = (Vec::new(), BTreeSet::new(), vec![path.to_vec()]);
    while let Some(path) = waiting.pop() {
        let mut text = Vec::new();
        if as_path(&path).is_file()
            && seen.insert(path.clone())
            && let Ok(file) = std::fs::File::open(as_path(&path))
        {
            // What came before a fault is still of use.
            let _ = file.take(LARGEST_HOSTS_FILE).read_to_end(&mut text);
        }
        for line in text.split(|&byte| byte == b'\n') {
            let fields = line.split(u8::is_ascii_whitespace).filter(|field| !field.is_empty());
            let mut fields = fields.take_while(|field| field[0] != b'#').peekable();
            match fields.next_if(|first| first[0].is_ascii_digit() || *first == b"$include") {
                Some(b"$include") => waiting.extend(fields.next().map(<[u8]>::to_vec)),
                _ => names.extend(fields.map(<[u8]>::to_vec)),
            }
        }
    }
    names
}

/// The programs in the folders of `search_path` whose names are `wanted`.
pub fn programs(
    outside: Outside,
    search_path: &[u8],
    wanted: impl Fn(&[u8]) -> bool,
) -> Vec<Vec<u8>> {
    let mut names = Vec::new();
    for folder in search_path.split(|&byte| byte == b':') {
        let folder = if folder.is_empty() { b"." } else { folder };
        let runs = |path: Vec<u8>| is_executable(&path) && !is_folder(&path);
        let entries = outside.folder_entries(folder).into_iter();
        names.extend(entries.filter(|name| wanted(name) && runs(join(folder, name))));
    }
    names
}
