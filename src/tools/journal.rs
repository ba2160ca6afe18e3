//! The journals as `oxline --history` and `oxline --forget` see them.

use crate::history::file::Conventions;
use crate::journal::blocks::essence;
use crate::journal::secrets::{self, Policy};
use crate::journal::{FileAccess, Journal, Notice, Record, Root, Time, Unreadable};
use crate::programs::{self, Quirk};
use crate::sys::process::Moment;
use crate::sys::var::Detach;
use std::collections::HashSet;
use std::io;
use std::os::unix::ffi::OsStringExt;
use std::path::PathBuf;
use std::rc::Rc;

const NO_TIME: Time = Time::NEG_INFINITY;

/// A journal, and whose it is.
struct OwnedJournal {
    program: Vec<u8>,
    journal: Journal,
}

/// An entry that a search has found.
pub struct FoundEntry {
    owned: Rc<OwnedJournal>,
    /// With masks for its secrets, and no time if only the history file has it.
    record: Record<'static>,
    /// Its text, if that is not the record's.
    unmasked: Option<Box<[u8]>>,
}

impl FoundEntry {
    fn new(owned: &Rc<OwnedJournal>, record: Record, shown: Option<Vec<u8>>) -> Self {
        let mut record = record.into_owned();
        let unmasked = shown.map(|shown| std::mem::replace(&mut record.text, shown.into()).into());
        Self { owned: owned.clone(), record, unmasked }
    }

    pub fn program(&self) -> &[u8] {
        &self.owned.program
    }

    /// With masks for its secrets.
    pub fn shown(&self) -> &[u8] {
        &self.record.text
    }

    fn text(&self) -> &[u8] {
        self.unmasked.as_deref().unwrap_or(self.shown())
    }

    /// In the local time zone.
    pub fn time(&self) -> Option<String> {
        let moment = Moment::at(Some(self.record.time).filter(|&time| time != NO_TIME)? as _);
        Some(String::from_utf8_lossy(&moment.format(b"%F %T")).into())
    }

    /// Its record, with the program's name added, and a newline.
    pub fn json(&self) -> Vec<u8> {
        let line = self.record.to_line();
        let name = serde_json::to_vec(&String::from_utf8_lossy(self.program())).unwrap_or_default();
        [line.strip_suffix(b"}\n").unwrap_or(&line), b",\"program\":", &name, b"}\n"].concat()
    }
}

/// What a search has found, oldest first, and what it could not read.
#[derive(Default)]
pub struct FoundEntries {
    pub entries: Vec<FoundEntry>,
    pub damaged_records: usize,
    pub newer_records: usize,
    pub failures: Vec<(PathBuf, io::Error)>,
}

/// Where a search looks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Within {
    /// A secret there is masked before it is searched.
    Journals,
    JournalsAndHistoryFiles,
}

/// All of a user's journals.
pub struct Journals {
    root: Root,
    /// `None` under `history-secrets keep`.
    secret_patterns: Option<Vec<Vec<u8>>>,
}

/// Whether `text` has each word. One with a capital letter matches case.
fn has_words(text: &[u8], words: &[Vec<u8>]) -> bool {
    let lowered = std::cell::LazyCell::new(|| String::from_utf8_lossy(text).to_lowercase());
    words.iter().all(|word| {
        let is_in = |text: &[u8]| memchr::memmem::find(text, word).is_some();
        is_in(text)
            || !String::from_utf8_lossy(word).contains(char::is_uppercase)
                && is_in(lowered.as_bytes())
    })
}

impl Journals {
    /// Fails with the reason why this user has none.
    pub fn find() -> Result<Self, &'static str> {
        let root = Root::find(|name| std::env::var_os(name).map(OsStringExt::into_vec));
        let root = root.ok_or("neither XDG_STATE_HOME nor HOME names a folder for journals")?;
        let mut editor = super::spare_editor();
        editor.read_user_init_file();
        let hides = editor.settings.history_secrets != Some(Policy::Keep);
        Ok(Self { root, secret_patterns: hides.then(|| editor.settings.secret_patterns.clone()) })
    }

    fn masked(&self, previous: &[u8], text: &[u8]) -> Option<Vec<u8>> {
        secrets::masked(text, &secrets::find_after(previous, text, self.secret_patterns.as_ref()?))
    }

    /// False under `sudo`, where they are another user's.
    pub fn are_ours(&self) -> bool {
        self.root.is_ours()
    }

    pub fn programs(&self) -> Vec<Vec<u8>> {
        self.root.programs()
    }

    /// The name under which a command's journals are, if it has any or is in the table.
    pub fn program_called(&self, command: &[u8]) -> Option<Vec<u8>> {
        let command = command.rsplit(|&byte| byte == b'/').next().unwrap_or_default();
        let names = programs::names_for(command);
        let existing = self.programs();
        let mut choices = [command].into_iter().chain(names.iter().map(|name| name.as_bytes()));
        let found = choices.find(|name| existing.iter().any(|other| other == name));
        found.or(names.first().map(|name| name.as_bytes())).map(<[u8]>::to_vec)
    }

    /// The entries that have all of the words.
    pub fn search(&self, programs: &[Vec<u8>], words: &[Vec<u8>], within: Within) -> FoundEntries {
        let mut found = FoundEntries::default();
        for program in programs {
            for journal in self.root.journals_of(program) {
                let (owned, first) = (
                    Rc::new(OwnedJournal { program: program.clone(), journal }),
                    found.entries.len(),
                );
                self.search_journal(&owned, words, within, &mut found);
                found.entries[first..].reverse();
                if within == Within::JournalsAndHistoryFiles {
                    self.search_file(&owned, words, first, &mut found);
                }
            }
        }
        found.entries.sort_by(|one, other| one.record.time.total_cmp(&other.record.time));
        found
    }

    /// Adds the newest first.
    fn search_journal(
        &self,
        owned: &Rc<OwnedJournal>,
        words: &[Vec<u8>],
        within: Within,
        found: &mut FoundEntries,
    ) {
        let mut reader = owned.journal.read();
        for chunk in &mut reader {
            for (_, record) in chunk.all().collect::<Vec<_>>().into_iter().rev() {
                match record {
                    Err(Unreadable::Damaged) => found.damaged_records += 1,
                    Err(Unreadable::Newer) => found.newer_records += 1,
                    Ok(record) if has_words(&record.text, words) => {
                        let masked = self.masked(b"", &record.text);
                        if within != Within::Journals
                            || masked.as_ref().is_none_or(|shown| has_words(shown, words))
                        {
                            found.entries.push(FoundEntry::new(owned, record, masked));
                        }
                    }
                    Ok(_) => {}
                }
            }
        }
        let failure = reader.outcome().err();
        found.failures.extend(failure.map(|error| (owned.journal.folder.clone(), error)));
    }

    /// Adds those that are not among the journal's, which have been found from `first` on.
    fn search_file(
        &self,
        owned: &Rc<OwnedJournal>,
        words: &[Vec<u8>],
        first: usize,
        found: &mut FoundEntries,
    ) {
        let Some(path) = &owned.journal.history_file else { return };
        let entries = match file_access(&owned.program).entries(path) {
            Ok(entries) => entries,
            Err(error) => return found.failures.push((path.clone(), error)),
        };
        let entries: Vec<_> = entries.iter().map(Vec::as_slice).collect();
        let recorded = found.entries[first..].iter().map(FoundEntry::text);
        let covered = Notice::new(path, recorded).find_in(&entries);
        let mut seen = HashSet::new();
        for (index, &text) in entries.iter().enumerate() {
            if has_words(text, words) && covered.binary_search(&index).is_err() && seen.insert(text)
            {
                let previous = index.checked_sub(1).map_or(&[][..], |previous| entries[previous]);
                let masked = self.masked(previous, text);
                let shown =
                    essence(masked.as_deref().unwrap_or(text)).collect::<Vec<_>>().join(&b'\n');
                let record = Record { time: NO_TIME, text: text.into(), ..Record::default() };
                found.entries.push(FoundEntry::new(owned, record, Some(shown)));
            }
        }
    }

    /// Takes the entries out of the journals, the history files and the running programs. Does
    /// all that it can, and gives the first failure.
    pub fn forget(&self, entries: &[FoundEntry]) -> io::Result<()> {
        let (mut folders, mut outcome) = (HashSet::new(), Ok(()));
        for FoundEntry { owned, .. } in entries {
            if folders.insert(&owned.journal.folder) {
                let its_own = entries.iter().filter(|entry| Rc::ptr_eq(&entry.owned, owned));
                let texts: Vec<_> = its_own.map(FoundEntry::text).collect();
                outcome = outcome.and(self.root.forget(
                    &owned.journal,
                    &texts,
                    file_access(&owned.program),
                ));
            }
        }
        outcome
    }

    /// Deletes a program's journals, and leaves its history files.
    pub fn wipe(&self, program: &[u8]) -> io::Result<()> {
        let outcomes: Vec<_> = self.root.journals_of(program).iter().map(Journal::wipe).collect();
        // It stays if a running program has begun a new journal.
        let _ = std::fs::remove_dir(self.root.program_folder(program));
        outcomes.into_iter().collect()
    }
}

fn file_access(program: &[u8]) -> FileAccess {
    let has_crlf_in_entries = programs::named(program).has(Quirk::CrLfInHistoryEntries);
    FileAccess {
        variables: Detach::detach(&crate::abi::exports().history),
        conventions: Conventions { has_crlf_in_entries, ..Conventions::default() },
    }
}
