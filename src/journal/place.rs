//! Where journals are: a folder for each program, and in it one for each history file.

use crate::sys::journal::acting_user;
use siphasher::sip::SipHasher13;
use std::ffi::{OsStr, OsString};
use std::fs::{self, DirBuilder, File, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::os::unix::fs::{DirBuilderExt, MetadataExt, OpenOptionsExt};
use std::path::{Path, PathBuf};

const ROOT_USER: u32 = 0;
const LONGEST_NAME: usize = 80;
/// The folder of the journal that goes with no history file.
const NO_FILE: &str = "no-file";
/// Holds the path of the journal's history file.
const HISTORY_FILE: &str = "history-file";
/// Is there while the program's last save kept no entries at all.
const OFF: &str = "off";

/// Opens a file of ours. These never wait for a FIFO, nor follow a link that was put in its place.
pub(super) fn private() -> OpenOptions {
    let mut options = OpenOptions::new();
    options.mode(0o600).custom_flags(libc::O_NOCTTY | libc::O_NONBLOCK | libc::O_NOFOLLOW);
    options
}

pub(super) fn make_folder(folder: &Path) -> io::Result<()> {
    DirBuilder::new().recursive(true).mode(0o700).create(folder)
}

/// Going past `RLIMIT_FSIZE` would have the kernel kill the host.
pub(super) fn check_size_limit(end: u64) -> io::Result<()> {
    match end <= crate::sys::history::disk::file_size_limit() {
        true => Ok(()),
        false => Err(io::Error::from_raw_os_error(libc::EFBIG)),
    }
}

pub(super) fn names_in(folder: &Path) -> impl Iterator<Item = String> + use<> {
    let entries = fs::read_dir(folder).into_iter().flatten().map_while(Result::ok);
    entries.filter_map(|entry| entry.file_name().into_string().ok())
}

/// `name` as that of a folder which is not hidden and has nothing that a shell would mind.
fn folder_name(name: &[u8]) -> String {
    let spell = |(at, &byte): (usize, &u8)| match byte {
        b'.' | b'-' if at > 0 => char::from(byte).to_string(),
        b'_' | b'+' => char::from(byte).to_string(),
        _ if byte.is_ascii_alphanumeric() => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    };
    name.iter().take(LONGEST_NAME).enumerate().map(spell).collect()
}

/// The folder that has all of a user's journals. It need not exist.
#[derive(Clone, Debug, PartialEq)]
pub struct Root {
    pub folder: PathBuf,
    home: Option<PathBuf>,
}

impl Root {
    pub fn find(variable: impl Fn(&str) -> Option<Vec<u8>>) -> Option<Self> {
        let absolute = |name| {
            let path = PathBuf::from(OsString::from_vec(variable(name)?));
            path.is_absolute().then_some(path)
        };
        let home = absolute("HOME");
        let state =
            absolute("XDG_STATE_HOME").or_else(|| Some(home.as_ref()?.join(".local/state")))?;
        (state != Path::new("/dev/null")).then(|| Self { folder: state.join("oxline"), home })
    }

    /// False under `sudo` with the caller's home, where our files would be another user's.
    pub fn is_ours(&self) -> bool {
        let Some(user) = acting_user() else { return false };
        let owner = |folder: &Path| fs::metadata(folder).ok().map(|found| found.uid());
        let nearest = self.folder.ancestors().find_map(owner);
        let home = self.home.as_deref().filter(|home| self.folder.starts_with(home));
        // Root owns `/tmp`, in which anyone may make a folder.
        [nearest, home.and_then(owner)]
            .into_iter()
            .flatten()
            .all(|owner| [user, ROOT_USER].contains(&owner))
    }

    /// `history_file` has its links resolved.
    pub fn journal(&self, program: &[u8], history_file: Option<&Path>) -> Journal {
        let name = history_file.map_or(NO_FILE.to_owned(), |path| {
            let file_name = path.file_name().unwrap_or_default().as_bytes();
            let stem = folder_name(file_name.strip_prefix(b".").unwrap_or(file_name));
            let hash = SipHasher13::new().hash(path.as_os_str().as_bytes());
            format!("{}-{hash:016x}", &stem[..stem.len().min(LONGEST_NAME)])
        });
        let folder = self.program_folder(program).join(name);
        Journal { folder, history_file: history_file.map(Path::to_owned) }
    }

    pub fn program_folder(&self, program: &[u8]) -> PathBuf {
        self.folder.join(folder_name(program))
    }

    /// The names of the programs that have journals, in order.
    pub fn programs(&self) -> Vec<Vec<u8>> {
        let mut names: Vec<_> = names_in(&self.folder)
            .filter(|name| !name.starts_with('.') && self.folder.join(name).is_dir())
            .map(|name| program_named(&name))
            .collect();
        names.sort();
        names
    }

    pub fn journals_of(&self, program: &[u8]) -> Vec<Journal> {
        let parent = self.program_folder(program);
        let mut folders: Vec<_> = names_in(&parent).map(|name| parent.join(name)).collect();
        folders.sort();
        let with_its_file = |folder: PathBuf| {
            let noted = fs::read(folder.join(HISTORY_FILE)).unwrap_or_default();
            let path = noted.strip_suffix(b"\n").map(|path| OsStr::from_bytes(path).into());
            Journal { folder, history_file: path }
        };
        folders.into_iter().filter(|folder| folder.is_dir()).map(with_its_file).collect()
    }
}

/// Undoes `folder_name`.
fn program_named(folder: &str) -> Vec<u8> {
    let mut pieces = folder.split('%');
    let mut name = pieces.next().unwrap_or_default().as_bytes().to_vec();
    for piece in pieces {
        let (code, rest) = piece.split_at_checked(2).unwrap_or(("", piece));
        name.extend(u8::from_str_radix(code, 16).ok().into_iter().chain(rest.bytes()));
    }
    name
}

/// The journal of one program and one history file. It need not exist.
#[derive(Clone, Debug, PartialEq)]
pub struct Journal {
    pub folder: PathBuf,
    pub history_file: Option<PathBuf>,
}

impl Journal {
    /// What the processes that have the same entries in their lists have in common.
    pub fn scope(&self) -> &Path {
        self.history_file.as_deref().unwrap_or(&self.folder)
    }

    pub fn create(&self) -> io::Result<()> {
        make_folder(&self.folder)?;
        let Some(path) = &self.history_file else { return Ok(()) };
        let line = [path.as_os_str().as_bytes(), b"\n"].concat();
        let mut file: File =
            private().write(true).create(true).open(self.folder.join(HISTORY_FILE))?;
        if file.metadata()?.len() == line.len() as u64 {
            return Ok(());
        }
        check_size_limit(line.len() as u64)?;
        file.write_all(&line)
    }

    /// Whether the user has told the program to keep no history, as its last save showed.
    pub fn is_turned_off(&self) -> bool {
        self.folder.join(OFF).exists()
    }

    pub fn turn_off(&self) -> io::Result<()> {
        make_folder(&self.folder)?;
        private().write(true).create(true).open(self.folder.join(OFF)).map(drop)
    }

    pub fn turn_on(&self) {
        let _ = fs::remove_file(self.folder.join(OFF));
    }

    /// A process that is writing to it starts a new one.
    pub fn wipe(&self) -> io::Result<()> {
        match fs::remove_dir_all(&self.folder) {
            // What has been added meanwhile is not among what was to go.
            Err(error)
                if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::DirectoryNotEmpty) =>
            {
                Ok(())
            }
            outcome => outcome,
        }
    }
}
