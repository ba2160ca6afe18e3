//! What the editor does with the journal. See `docs/journal.md`.
//!
//! Nothing is opened before the first key, so that a journal of any size adds nothing to start-up.

mod forgetting;
mod recording;
mod recovery;
mod saving;
mod whole_blocks;

use super::Editor;
use super::settings::Feature;
use crate::history::file::LineRange;
use crate::journal::secrets::Policy;
use crate::journal::{Journal, Root, Seen, Sharing, Time, Writer, now, time_of};
use crate::programs::{self, Keeping};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// Text that goes on with a line looks at the files only this often. Nobody visits another window
/// in less time.
const BURST: Duration = Duration::from_millis(100);

/// The file that the program keeps its history in.
struct HistoryFile {
    path: PathBuf,
    read_at: Time,
}

/// Where this program's journal is, whether or not it is kept.
pub struct JournalPlace {
    root: Root,
    pub journal: Journal,
    /// gdb has one journal until its default file exists, and another from then on.
    sibling: Option<Journal>,
    /// When the history file was last saved, as of the first key.
    pub file_time: Option<Time>,
    /// The user has told the program to keep no history.
    is_declined: bool,
    /// Keeps this session's records.
    writer: Writer,
}

impl JournalPlace {
    /// Those that may have this session's entries.
    fn journals(&self) -> impl Iterator<Item = &Journal> {
        std::iter::once(&self.journal).chain(&self.sibling)
    }
}

#[derive(Default)]
enum Location {
    #[default]
    NotSought,
    Nowhere,
    At(Box<JournalPlace>),
}

#[derive(Default)]
pub struct JournalState {
    /// From `oxline_use_journal`.
    pub host_wants: Option<bool>,
    /// From `oxline_set_journal_name`.
    name: Option<Vec<u8>>,
    file: Option<HistoryFile>,
    /// When a line was first read with the journal in mind.
    started: Option<Time>,
    location: Location,
    /// Whether lines and entries are noted. Worked out for each line, as `add_history` is hot.
    pub is_watching: bool,
    /// Whether this key is text that came too soon after the last look at the files for another.
    pub is_in_burst: bool,
    last_look: Option<Instant>,
    has_complained: bool,
    notices_seen: Option<Seen>,
    recording: recording::Recording,
    recovery: recovery::Recovery,
    saving: saving::Saving,
    blocks: whole_blocks::WholeBlocks,
}

impl JournalState {
    fn place(&mut self) -> Option<&mut JournalPlace> {
        match &mut self.location {
            Location::At(place) => Some(place),
            _ => None,
        }
    }
}

impl Editor {
    /// Whether the settings and the host ask for the journal. Either can refuse it.
    fn wants_journal(&self) -> bool {
        let setting = self.settings.features[Feature::Journal as usize];
        match (self.journal.host_wants, setting) {
            (Some(false), _) | (_, Some(false)) => false,
            (Some(true), _) | (_, Some(true)) => true,
            (None, None) => self.settings.is_modern() && self.is_served_by_default(),
        }
    }

    fn is_served_by_default(&self) -> bool {
        self.journal.file.is_some()
            || self.journal.name.is_some()
            || self.program().keeping == Keeping::Never
    }

    pub fn secrets_policy(&self) -> Policy {
        let hides = || self.settings.is_modern() || self.wants_journal();
        self.settings.history_secrets.unwrap_or(if hides() { Policy::Hide } else { Policy::Keep })
    }

    /// The journal, if it is in use just now.
    pub fn active_journal(&self) -> Option<&JournalPlace> {
        let Location::At(place) = &self.journal.location else { return None };
        let is_on = !place.is_declined && self.history.limit() != Some(0) && self.wants_journal();
        (is_on && !self.tty.is_absent).then_some(place)
    }

    pub fn set_journal_name(&mut self, name: Option<&[u8]>) {
        if self.journal.name.as_deref() != name {
            self.leave_journal();
            self.journal.name = name.map(<[u8]>::to_vec);
        }
    }

    /// `read_history`. What is read into a list that has entries is only an addition to it.
    pub fn read_history(&mut self, path: &Path, range: LineRange) -> std::io::Result<()> {
        if self.journal.file.is_none() || self.history.is_empty() {
            self.note_history_file(path);
        }
        self.history.read_file(path, range)
    }

    fn note_history_file(&mut self, path: &Path) {
        let path = std::path::absolute(path).unwrap_or_default();
        if self.journal.file.as_ref().is_none_or(|file| file.path != path) {
            self.leave_journal();
        }
        self.journal.file = Some(HistoryFile { path, read_at: now() });
    }

    fn leave_journal(&mut self) {
        self.close_block();
        let state = &mut self.journal;
        (state.location, state.notices_seen) = (Location::NotSought, None);
        state.recording.forget_records();
        state.blocks = whole_blocks::WholeBlocks::default();
        state.recovery = recovery::Recovery::default();
    }

    /// As a line begins, once its prompt is known.
    pub fn begin_journal_line(&mut self) {
        self.journal.is_watching = self.settings.wants(Feature::FuzzySearch)
            || self.settings.wants(Feature::Multiline)
            || self.wants_journal()
            || self.secrets_policy() != Policy::Keep;
        (self.journal.saving.last_call, self.journal.last_look) = (None, None);
        self.journal.blocks.begin_line();
        if self.journal.is_watching {
            self.journal.started.get_or_insert_with(now);
            self.note_prompt_for_journal();
        }
    }

    /// Before a key acts: takes in what other sessions have lost, or forgotten.
    #[inline]
    pub fn catch_up_with_journal(&mut self, key: Option<u8>) {
        if self.journal.is_watching && !self.tty.is_absent {
            self.catch_up_before(key);
        }
    }

    #[inline(never)]
    fn catch_up_before(&mut self, key: Option<u8>) {
        let is_text = key.is_some_and(|key| !key.is_ascii_control()) && !self.in_vi_command_mode();
        let is_recent = |last: Instant| last.elapsed() < BURST;
        let state = &mut self.journal;
        state.is_in_burst =
            is_text && !self.line.is_empty() && state.last_look.is_some_and(is_recent);
        if !state.is_in_burst {
            state.last_look = Some(Instant::now());
            self.locate_journal();
            self.heed_notices();
            self.recover_lost_entries();
        }
    }

    fn locate_journal(&mut self) {
        if matches!(self.journal.location, Location::NotSought)
            && (self.journal.file.is_some() || self.wants_journal())
        {
            let place = self.find_place().map(Box::new);
            self.journal.location = place.map_or(Location::Nowhere, Location::At);
        }
    }

    fn journal_root(&self) -> Option<Root> {
        Root::find(|name| self.environment.get(name))
    }

    fn find_place(&self) -> Option<JournalPlace> {
        let root = self.journal_root().filter(Root::is_ours)?;
        let path = self.journal.file.as_ref().map(|file| file.path.as_path());
        let found = path.and_then(|path| path.metadata().ok());
        // That is how a user turns the history off: with `/dev/null`, or with no name.
        if found.as_ref().is_some_and(|found| !found.is_file()) || path == Some(Path::new("")) {
            return None;
        }
        let by_program = || programs::name(self.vars.application.text().as_deref());
        let name = self.journal.name.clone().unwrap_or_else(by_program);
        let mut journal = root.journal(&name, path.map(resolved).as_deref());
        let mut sibling = None;
        if let Keeping::IfAsked { default_name } = self.program().keeping
            && path.is_some_and(|path| path.ends_with(default_name))
        {
            let sibling = sibling.insert(root.journal(&name, None));
            // Most users never have it saved, and want one history in all folders.
            if found.is_none() {
                std::mem::swap(&mut journal, sibling);
            }
        }
        Some(JournalPlace {
            file_time: found.and_then(|found| found.modified().ok()).map(time_of),
            is_declined: journal.is_turned_off(),
            writer: Writer::new(journal.clone()),
            root,
            journal,
            sibling,
        })
    }

    /// Whether a program that takes its file's name from a variable has been told to save none.
    fn has_given_up_its_file(&self) -> bool {
        let Keeping::WhileSet { variable } = self.program().keeping else { return false };
        let name = self.environment.get(variable).unwrap_or_default();
        name.is_empty() || is_special(Path::new(std::ffi::OsStr::from_bytes(&name)))
    }

    fn sharing(&self, place: &JournalPlace) -> Sharing {
        let may_never_save = matches!(self.program().keeping, Keeping::IfAsked { .. });
        match may_never_save || place.journal.history_file.is_none() {
            true => Sharing::EveryWindow,
            false => Sharing::FirstWindow,
        }
    }

    /// Says once in a session that the journal has failed.
    fn note_journal_outcome<T>(&mut self, outcome: std::io::Result<T>) -> Option<T> {
        if let (Err(error), Location::At(place)) = (&outcome, &self.journal.location)
            && !std::mem::replace(&mut self.journal.has_complained, true)
        {
            let folder = place.root.folder.display();
            self.report(format!("cannot keep the history journal in {folder}: {error}").as_bytes());
        }
        outcome.ok()
    }
}

fn is_special(path: &Path) -> bool {
    path.metadata().is_ok_and(|found| !found.is_file())
}

/// With its links followed, so that a file has one journal by whatever name it is reached.
fn resolved(path: &Path) -> PathBuf {
    crate::history::file::resolve(path).unwrap_or_else(|_| path.to_owned())
}
