//! Finding, locking and reading a history file.

use crate::sys::history::disk;
use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind, Read, Seek};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{MetadataExt, OpenOptionsExt};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// Lines are counted in a C `int`.
pub const LARGEST_FILE: u64 = i32::MAX as u64;
/// How long to wait for a writer that seems stuck, before saving without the lock.
const PATIENCE: Duration = Duration::from_secs(3);
/// How long to wait in all, while other writers keep taking their turns.
const LONGEST_WAIT: Duration = Duration::from_secs(30);
const RETRY_INTERVAL: Duration = Duration::from_millis(2);
const MOST_LINKS: usize = 40;

pub fn os_error(code: i32) -> io::Error {
    io::Error::from_raw_os_error(code)
}

/// Tells whether a file has changed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Version {
    identity: (u64, u64),
    pub len: u64,
    modified: (i64, i64),
}

impl Version {
    pub fn of(metadata: &Metadata) -> Self {
        let modified = (metadata.mtime(), metadata.mtime_nsec());
        Self { identity: (metadata.dev(), metadata.ino()), len: metadata.len(), modified }
    }

    pub fn at(path: &Path) -> Option<Self> {
        fs::metadata(path).ok().as_ref().map(Self::of)
    }
}

/// The file that `path` leads to, which need not exist. A link in `/proc`, which is where
/// `/dev/stdout` leads, stands for an open file rather than a name, and is not followed.
pub fn resolve(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let name = path.file_name().filter(|_| !path.as_os_str().as_bytes().ends_with(b"/"));
        let (folder, name) = path.parent().zip(name).ok_or(os_error(libc::ENOENT))?;
        // A relative path works even where the folders above the current one cannot be searched.
        let folder = Path::new(".").join(folder);
        let folder = folder.canonicalize().unwrap_or(folder);
        let resolved = folder.join(name);
        match fs::read_link(&resolved) {
            Ok(link) if !folder.starts_with("/proc") => path = folder.join(link),
            _ => return Ok(resolved),
        }
    }
    Err(os_error(libc::ELOOP))
}

pub fn is_special(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|metadata| !metadata.is_file())
}

/// Never waits, as opening a FIFO would.
pub fn open(path: &Path, write: bool) -> io::Result<File> {
    OpenOptions::new()
        .read(true)
        .write(write)
        .custom_flags(libc::O_NOCTTY | libc::O_NONBLOCK)
        .open(path)
}

/// All of a regular file, with room to spare for the lines of a session.
pub fn read_all(mut file: &File) -> io::Result<(Vec<u8>, Version)> {
    const SPARE: usize = 64 << 10;
    let metadata = file.metadata()?;
    if !metadata.is_file() {
        return Err(os_error(libc::EINVAL));
    }
    if metadata.len() > LARGEST_FILE {
        return Err(os_error(libc::EFBIG));
    }
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(metadata.len() as usize + SPARE).map_err(|_| os_error(libc::ENOMEM))?;
    disk::expect_filling(&mut bytes);
    file.rewind()?;
    file.read_to_end(&mut bytes)?;
    Ok((bytes, Version::of(&metadata)))
}

/// An existing file that is ours to change. The lock is on the file itself, so it leaves no litter
/// and dies with the process.
pub struct Claim {
    pub file: File,
    pub metadata: Metadata,
    /// Why the file cannot be written in place, if so. It may still be replaceable.
    pub write_error: Option<i32>,
    /// False if the wait ran out, or the file system has no locks.
    pub is_locked: bool,
}

impl Claim {
    /// `None` if there is no such file.
    pub fn take(path: &Path) -> io::Result<Option<Self>> {
        let last_chance = Instant::now() + LONGEST_WAIT;
        loop {
            let opened = open(path, true).map(|file| (file, None));
            let (file, write_error) =
                match opened.or_else(|error| Ok((open(path, false)?, error.raw_os_error()))) {
                    Err::<_, io::Error>(error) if error.kind() == ErrorKind::NotFound => {
                        return Ok(None);
                    }
                    opened => opened?,
                };
            let is_locked = wait_for_lock(&file, last_chance.min(Instant::now() + PATIENCE));
            let claim = Self { metadata: file.metadata()?, file, write_error, is_locked };
            // The writer that we waited for has probably put a new file in this one's place.
            let is_current =
                Version::at(path).is_some_and(|now| now.identity == claim.version().identity);
            if is_current || Instant::now() >= last_chance {
                return Ok(Some(claim));
            }
        }
    }

    pub fn version(&self) -> Version {
        Version::of(&self.metadata)
    }

    pub fn writable(&self) -> io::Result<&File> {
        self.write_error.map_or(Ok(&self.file), |code| Err(os_error(code)))
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        disk::unlock(&self.file);
    }
}

fn wait_for_lock(file: &File, deadline: Instant) -> bool {
    loop {
        match disk::try_lock(file) {
            Err(error) if error.kind() == ErrorKind::WouldBlock && Instant::now() < deadline => {
                std::thread::sleep(RETRY_INTERVAL)
            }
            outcome => return outcome.is_ok(),
        }
    }
}
