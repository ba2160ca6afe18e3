//! Tells running processes which entries to forget, without naming them.
//!
//! Each has the entry in its list, and would save it again. So forgetting adds a line of salted
//! hashes to a file that they look at before they show or save their list.

use super::blocks::essence;
use super::history_file::FileAccess;
use super::place::{Journal, Root, make_folder};
use super::reader::Chunk;
use super::record::{Time, Unreadable, escaped_start, now};
use super::segments::{self, Appender, IfMissing, Position};
use serde::{Deserialize, Serialize};
use siphasher::sip::SipHasher13;
use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Read};
use std::ops::Range;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

const FILE: &str = ".forgotten";
/// How long a process may go unused, and still learn what was forgotten meanwhile.
const KEPT_FOR: Time = 90.0 * 24.0 * 3600.0;

/// Entries to forget, as hashes.
#[derive(Clone, Serialize, Deserialize)]
pub struct Notice {
    pub time: Time,
    salt: u64,
    /// The history file that they are from, or the journal if there is none.
    scope: u64,
    /// For each entry, its lines.
    entries: Vec<Vec<u64>>,
}

impl Root {
    /// Takes `entries` out of `journal` and its history file, and out of the lists of running
    /// processes. Does all that it can, and gives the first failure.
    pub fn forget(
        &self,
        journal: &Journal,
        entries: &[&[u8]],
        access: FileAccess,
    ) -> io::Result<()> {
        let mut notice = Notice::new(journal.scope(), entries.iter().copied());
        let mut seen = None;
        let since = now();
        // The first notice is for a process that is saving, the second for one that has read the
        // file while it still had the entries.
        let mut outcome = self.post(&mut notice).and(journal.erase_entries(entries));
        if let Some(path) = &journal.history_file {
            let mut notices = vec![notice.clone()];
            // Saving the file may put back what another process has just taken out of it.
            while !notices.is_empty() {
                outcome = outcome.and(access.remove(path, &notices));
                notices = self.news(&mut seen, since);
                notices.retain(|other| other.salt != notice.salt && other.is_for(path));
            }
        }
        outcome.and(self.post(&mut notice))
    }
}

impl Journal {
    /// Blanks the records of these entries, and unreadable ones that have them.
    fn erase_entries(&self, entries: &[&[u8]]) -> io::Result<()> {
        const FEW: usize = 8;
        let essences: HashSet<Vec<_>> =
            entries.iter().map(|text| essence(text).collect()).collect();
        let spellings: Vec<_> = entries
            .iter()
            .map(|text| [&b":\""[..], &escaped_start(text), b"\""].concat())
            .collect();
        self.erase(Position::default(), |chunk: &Chunk| {
            let is_in =
                |bytes: &[u8], spelled: &[u8]| memchr::memmem::find(bytes, spelled).is_some();
            let is_mentioned = |lines: &Vec<&[u8]>| {
                lines.first().is_some_and(|first| is_in(&chunk.bytes, &escaped_start(first)))
            };
            if essences.len() <= FEW && !essences.iter().any(is_mentioned) {
                return Vec::new();
            }
            let doomed = chunk.all().filter(|(span, record)| match record {
                Ok(record) => essences.contains(&essence(&record.text).collect::<Vec<_>>()),
                Err(why) => spellings.iter().any(|spelled| {
                    // Damage may have taken the closing quote.
                    let len = spelled.len() - usize::from(*why == Unreadable::Damaged);
                    is_in(&chunk.bytes[span.clone()], &spelled[..len])
                }),
            });
            doomed.map(|(span, _)| span).collect()
        })
    }
}

impl Notice {
    pub fn new<'a>(scope: &Path, entries: impl IntoIterator<Item = &'a [u8]>) -> Self {
        let salt = RandomState::new().hash_one(now().to_bits());
        let mut notice = Self { time: now(), salt, scope: 0, entries: Vec::new() };
        notice.scope = notice.hash(scope.as_os_str().as_bytes());
        let hashes = |entry| essence(entry).map(|line| notice.hash(line)).collect();
        notice.entries = entries.into_iter().map(hashes).collect();
        notice.entries.sort_unstable();
        notice.entries.dedup();
        notice
    }

    fn hash(&self, bytes: &[u8]) -> u64 {
        SipHasher13::new_with_keys(self.salt, !self.salt).hash(bytes)
    }

    pub fn is_for(&self, scope: &Path) -> bool {
        self.scope == self.hash(scope.as_os_str().as_bytes())
    }

    /// The indices, in order, of those of `entries` that are a forgotten one or its lines.
    pub fn find_in(&self, entries: &[&[u8]]) -> Vec<usize> {
        let mut by_first_line: HashMap<u64, Vec<&[u64]>> = HashMap::new();
        for lines in &self.entries {
            let slot = lines.first().map(|&first| by_first_line.entry(first).or_default());
            slot.into_iter().for_each(|same_start| same_start.push(lines));
        }
        let mut found = Vec::new();
        let mut index = 0;
        while let Some(entry) = entries.get(index) {
            let first = essence(entry).next().map(|line| self.hash(line));
            let candidates =
                first.and_then(|first| by_first_line.get(&first)).into_iter().flatten();
            let taken = candidates.filter_map(|lines| self.entries_taken(lines, &entries[index..]));
            let taken = taken.max();
            found.extend(index..index + taken.unwrap_or(0));
            index += taken.unwrap_or(1);
        }
        found
    }

    /// How many of the first `entries` have exactly these lines between them.
    fn entries_taken(&self, wanted: &[u64], entries: &[&[u8]]) -> Option<usize> {
        let mut matched = 0;
        for (index, entry) in entries.iter().enumerate() {
            for hash in essence(entry).map(|line| self.hash(line)) {
                if wanted.get(matched) == Some(&hash) {
                    matched += 1;
                } else if wanted[..matched].last() != Some(&hash) {
                    return None;
                }
            }
            if matched == wanted.len() {
                return Some(index + 1);
            }
        }
        None
    }
}

/// Tells whether there are new notices.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Seen {
    inode: u64,
    len: u64,
}

/// The file of notices.
impl Root {
    fn board(&self) -> PathBuf {
        self.folder.join(FILE)
    }

    /// Those that have come after `seen`, which is brought up to date, and not before `since`. One
    /// `stat` if none has.
    pub fn news(&self, seen: &mut Option<Seen>, since: Time) -> Vec<Notice> {
        let Ok(found) = std::fs::metadata(self.board()) else { return Vec::new() };
        let now = Seen { inode: found.ino(), len: found.len() };
        let read_up_to = seen.filter(|seen| seen.inode == now.inode && seen.len <= now.len);
        // A file's time comes from a coarser clock.
        if read_up_to == Some(now) || (found.mtime() as Time) < since - 2.0 {
            return Vec::new();
        }
        let bytes = self.posted();
        let start = read_up_to.map_or(0, |seen| seen.len as usize);
        // A line that is being written is for the next look.
        let whole = memchr::memrchr(b'\n', &bytes).map_or(0, |newline| newline + 1);
        let len = if bytes[whole..].trim_ascii().is_empty() { bytes.len() } else { whole };
        *seen = Some(Seen { len: len as u64, ..now });
        let fresh = notices(bytes.get(start..whole).unwrap_or_default()).map(|(_, notice)| notice);
        fresh.filter(|notice| notice.time >= since).collect()
    }

    fn posted(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        let file = super::place::private().read(true).open(self.board());
        let _ = file.and_then(|mut file| file.read_to_end(&mut bytes));
        bytes
    }

    /// Also blanks the notices that are too old to matter.
    fn post(&self, notice: &mut Notice) -> io::Result<()> {
        make_folder(&self.folder)?;
        notice.time = now();
        let mut line = serde_json::to_vec(notice)?;
        line.push(b'\n');
        Appender::open(&self.board(), IfMissing::Create)?.append(&self.board(), &line)?;
        let (file, bytes) = (segments::open_to_blank(&self.board())?, self.posted());
        let mut old = notices(&bytes).filter(|(_, old)| old.time < notice.time - KEPT_FOR);
        old.try_for_each(|(span, _)| segments::blank(&file, span.start as u64..span.end as u64))
    }
}

/// Those in the text of the file, with where each lies.
pub fn notices(bytes: &[u8]) -> impl Iterator<Item = (Range<usize>, Notice)> {
    let ends = memchr::memchr_iter(b'\n', bytes);
    let lines = ends.scan(0, |start, end| Some(std::mem::replace(start, end + 1)..end));
    lines.filter_map(|line| Some((line.clone(), serde_json::from_slice(&bytes[line]).ok()?)))
}
