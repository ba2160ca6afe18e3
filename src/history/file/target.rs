//! Finding, locking and reading a history file.

use crate::sys::history::{disk, memory};
use std::fs::{self, File, Metadata, OpenOptions, Permissions};
use std::io::{self, ErrorKind, Read, Seek, SeekFrom};
use std::ops::Range;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{FileExt, MetadataExt, OpenOptionsExt, PermissionsExt};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// Lines are counted in a C `int`.
const LARGEST_FILE: u64 = i32::MAX as u64;
/// How long to wait for a writer that seems stuck, before saving without the lock.
const PATIENCE: Duration = Duration::from_secs(3);
/// How long to wait in all, while other writers keep taking their turns.
const LONGEST_WAIT: Duration = Duration::from_secs(30);
const RETRY_INTERVAL: Duration = Duration::from_millis(2);
const MOST_LINKS: usize = 40;
/// A smaller file is compared by content even if its bookmark says that there is no need.
pub const WORTH_TRUSTING: u64 = 64 << 10;
/// How much of a file's start shows its format.
pub const HEAD: Range<u64> = 0..4096;
/// The mode of a new file.
pub const PRIVATE: u32 = 0o600;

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
    pub fn is_of_same_file(self, other: Self) -> bool {
        self.identity == other.identity
    }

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
        let folder = folder.canonicalize().ok().filter(|full| full.exists()).unwrap_or(folder);
        let resolved = folder.join(name);
        match fs::read_link(&resolved) {
            Ok(link) if !folder.starts_with("/proc") => {
                // The kernel refuses to follow a link that a stranger has left in `/tmp`.
                if let Err(error) = fs::metadata(&resolved)
                    && error.kind() == ErrorKind::PermissionDenied
                {
                    return Err(error);
                }
                path = folder.join(link);
            }
            _ => return Ok(resolved),
        }
    }
    Err(os_error(libc::ELOOP))
}

pub fn is_special(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|metadata| !metadata.is_file())
}

/// Opening with these never waits, as it would for a FIFO.
fn open_options() -> OpenOptions {
    let mut options = OpenOptions::new();
    options.custom_flags(libc::O_NOCTTY | libc::O_NONBLOCK);
    options
}

pub fn open_to_read(path: &Path) -> io::Result<File> {
    open_options().read(true).open(path)
}

/// The bytes at these offsets, or as many of them as the file has.
pub fn read_part(file: &File, part: Range<u64>) -> io::Result<Vec<u8>> {
    let mut bytes = vec![0; part.end.saturating_sub(part.start) as usize];
    let len = file.read_at(&mut bytes, part.start)?;
    bytes.truncate(len);
    Ok(bytes)
}

/// All of a regular file, with room to spare for the lines of a session.
pub fn read_all(file: &File) -> io::Result<(Vec<u8>, Version)> {
    read_from(file, 0)
}

/// As `read_all`, from the offset `start` on.
pub fn read_from(mut file: &File, start: u64) -> io::Result<(Vec<u8>, Version)> {
    const SPARE: usize = 64 << 10;
    let metadata = file.metadata()?;
    if !metadata.is_file() {
        return Err(os_error(libc::EINVAL));
    }
    if metadata.len() > LARGEST_FILE {
        return Err(os_error(libc::EFBIG));
    }
    let mut bytes = Vec::new();
    let len = metadata.len().saturating_sub(start) as usize;
    bytes.try_reserve_exact(len + SPARE).map_err(|_| os_error(libc::ENOMEM))?;
    memory::expect_filling(&mut bytes);
    file.seek(SeekFrom::Start(start))?;
    file.read_to_end(&mut bytes)?;
    // The file may have grown meanwhile, and the version is to describe these bytes.
    let version = Version { len: start + bytes.len() as u64, ..Version::of(&metadata) };
    Ok((bytes, version))
}

/// An existing file that is ours to change. The lock is on the file itself, so it leaves no litter
/// and dies with the process.
pub struct Claim {
    file: File,
    pub metadata: Metadata,
    /// Why the file cannot be read, if so.
    read_error: Option<i32>,
    /// Why the file cannot be written in place, if so. It may still be replaceable.
    write_error: Option<i32>,
    /// False if the wait ran out, or the file system has no locks.
    pub is_locked: bool,
}

impl Claim {
    /// `None` if there is no such file.
    pub fn take(path: &Path) -> io::Result<Option<Self>> {
        let last_chance = Instant::now() + LONGEST_WAIT;
        loop {
            let mut claim = match Self::open(path) {
                Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
                opened => opened?,
            };
            // A device may have taken the file's place, and must get no new mode or contents.
            if !claim.metadata.is_file() {
                return Err(os_error(libc::EINVAL));
            }
            claim.is_locked =
                wait_for_lock(&claim.file, last_chance.min(Instant::now() + PATIENCE));
            claim.metadata = claim.file.metadata()?;
            // The writer that we waited for has probably put a new file in this one's place.
            let is_current =
                Version::at(path).is_some_and(|now| now.is_of_same_file(claim.version()));
            if is_current || Instant::now() >= last_chance {
                return Ok(Some(claim));
            }
        }
    }

    /// Opens the file with as many rights as we have. Replacing it takes none.
    fn open(path: &Path) -> io::Result<Self> {
        let (mut read_error, mut write_error) = (None, None);
        let file = open_options().read(true).write(true).open(path).or_else(|error| {
            write_error = error.raw_os_error();
            open_to_read(path)
        });
        let file = match file {
            Err(error) if error.kind() == ErrorKind::PermissionDenied => {
                read_error = error.raw_os_error();
                let write_only = open_options().write(true).open(path);
                write_error = write_error.filter(|_| write_only.is_err());
                write_only
                    .or_else(|_| open_options().read(true).custom_flags(libc::O_PATH).open(path))
            }
            opened => opened,
        }?;
        Ok(Self { metadata: file.metadata()?, file, read_error, write_error, is_locked: false })
    }

    /// Gives the file mode 0600, if it is ours to change.
    pub fn make_private(&mut self) {
        if self.file.set_permissions(Permissions::from_mode(PRIVATE)).is_ok()
            && let Ok(metadata) = self.file.metadata()
        {
            self.metadata = metadata;
        }
    }

    pub fn readable(&self) -> io::Result<&File> {
        self.read_error.map_or(Ok(&self.file), |code| Err(os_error(code)))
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
