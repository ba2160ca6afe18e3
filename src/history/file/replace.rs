//! Changes a file so that a failure, or a kill at any moment, leaves the old or the new contents.

use super::access;
use super::target::{Claim, PRIVATE, Version, os_error};
use crate::sys::history::disk;
use std::ffi::OsString;
use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::os::unix::fs::{FileExt, OpenOptionsExt};
use std::path::{Path, PathBuf};

const BUFFER: usize = 128 << 10;
/// Linux caches a longer write in huge pages, which is several times slower in a virtual machine.
const LONGEST_WRITE: usize = 256 << 10;

pub type Output<'a> = BufWriter<&'a mut dyn Write>;
/// Writes the new contents. It may be called more than once.
pub type Contents<'a> = &'a dyn Fn(&mut Output) -> io::Result<()>;

/// A file with its new contents. Other writers wait for as long as this lives.
pub struct SavedFile {
    pub file: File,
    /// As we left it. A writer that takes no lock may have changed it since.
    pub version: Version,
}

impl Drop for SavedFile {
    fn drop(&mut self) {
        disk::unlock(&self.file);
    }
}

/// What to do if a writer that takes no lock has changed the file since it was claimed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum IfOvertaken {
    GiveWay,
    Insist,
}

/// A save starts again if a writer with no lock got in first, though not for ever.
pub fn attempts() -> impl Iterator<Item = IfOvertaken> {
    const RETRIES: usize = 5;
    [IfOvertaken::GiveWay; RETRIES].into_iter().chain([IfOvertaken::Insist])
}

/// Who may use the new file.
#[derive(Clone, Copy)]
enum Audience {
    AsBefore,
    OnlyUs,
}

/// Refuses to pass `RLIMIT_FSIZE`, since the kernel would answer by killing the host.
struct Limited<'a> {
    file: &'a File,
    room: u64,
}

impl Write for Limited<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if bytes.len() as u64 > self.room {
            return Err(os_error(libc::EFBIG));
        }
        let written = self.file.write(&bytes[..bytes.len().min(LONGEST_WRITE)])?;
        self.room -= written as u64;
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub fn pour(contents: Contents, sink: &mut dyn Write) -> io::Result<()> {
    let mut output = BufWriter::with_capacity(BUFFER, sink);
    contents(&mut output)?;
    output.flush()
}

/// Replaces the file at `path`, or creates it if there is no `old` one. `None` if it gave way to
/// another writer, and did nothing.
pub fn replace(
    path: &Path,
    old: Option<&Claim>,
    contents: Contents,
    if_overtaken: IfOvertaken,
) -> io::Result<Option<SavedFile>> {
    let rename = |audience| match path.starts_with("/proc") {
        true => Err(os_error(libc::EXDEV)),
        false => replace_by_renaming(path, old, contents, if_overtaken, audience),
    };
    // A read-only folder, a bind mount, or an owner or ACL that we cannot give a new file.
    let cannot_rename = |error: &io::Error| {
        use libc::{EACCES, EBUSY, EINVAL, ENAMETOOLONG, EPERM, EROFS, EXDEV};
        matches!(
            error.raw_os_error(),
            Some(EACCES | EPERM | EROFS | EBUSY | EXDEV | EINVAL | ENAMETOOLONG)
        )
    };
    match (rename(Audience::AsBefore), old) {
        (Err(error), Some(old)) if cannot_rename(&error) => match old.writable() {
            Ok(file) => overwrite(file, contents).map(Some),
            // After `sudo`, the file is root's and the folder is still the user's.
            Err(refusal) => rename(Audience::OnlyUs)
                .map_err(|error| if cannot_rename(&error) { refusal } else { error }),
        },
        (outcome, _) => outcome,
    }
}

/// A name beside the file. It is removed unless it has been renamed.
struct Sibling(Option<PathBuf>);

impl Sibling {
    /// The lock's holder always uses the same name, and so clears away what a killed writer left.
    fn reserve(path: &Path, old: Option<&Claim>) -> Self {
        const LONGEST_STEM: usize = 200;
        let is_locked = old.is_some_and(|old| old.is_locked);
        let stem = path.file_name().unwrap_or_default().as_bytes();
        let named = |suffix: &[u8]| {
            path.with_file_name(OsString::from_vec(
                [&stem[..stem.len().min(LONGEST_STEM)], suffix].concat(),
            ))
        };
        let is_free = |name: &Path| {
            fs::remove_file(name).err().is_none_or(|error| error.kind() == ErrorKind::NotFound)
        };
        let shared = Some(named(b".oxline-new")).filter(|name| is_locked && is_free(name));
        Self(Some(shared.unwrap_or_else(|| {
            let own = named(format!(".oxline-{}", std::process::id()).as_bytes());
            is_free(&own);
            own
        })))
    }

    fn path(&self) -> &Path {
        self.0.as_deref().unwrap_or(Path::new(""))
    }

    fn rename(mut self, path: &Path) -> io::Result<()> {
        fs::rename(self.path(), path)?;
        self.0 = None;
        Ok(())
    }
}

impl Drop for Sibling {
    fn drop(&mut self) {
        let _ = self.0.as_ref().map(fs::remove_file);
    }
}

fn replace_by_renaming(
    path: &Path,
    old: Option<&Claim>,
    contents: Contents,
    if_overtaken: IfOvertaken,
    audience: Audience,
) -> io::Result<Option<SavedFile>> {
    let sibling = Sibling::reserve(path, old);
    let saved = write_sibling(sibling.path(), |file| {
        if let (Some(old), Audience::AsBefore) = (old, audience) {
            access::copy(path, &old.metadata, &file).map_err(|_| os_error(libc::EPERM))?;
        }
        // Nobody else has the file yet, so this fails only where there are no locks.
        let _ = disk::try_lock(&file);
        pour(contents, &mut Limited { file: &file, room: disk::file_size_limit() })?;
        sync(file)
    })?;
    if if_overtaken == IfOvertaken::GiveWay {
        // Unlike renaming, linking fails if another process has just created the file.
        if old.is_none() && fs::hard_link(sibling.path(), path).is_ok() {
            return Ok(Some(saved));
        }
        if Version::at(path) != old.map(Claim::version) {
            return Ok(None);
        }
    }
    sibling.rename(path)?;
    Ok(Some(saved))
}

/// Where the system allows, the file has no name until it is whole, so a kill leaves nothing.
fn write_sibling(
    name: &Path,
    fill: impl Fn(File) -> io::Result<SavedFile>,
) -> io::Result<SavedFile> {
    let mut options = OpenOptions::new();
    options.read(true).write(true).mode(PRIVATE);
    if let Ok(file) =
        options.clone().custom_flags(libc::O_TMPFILE).open(name.parent().unwrap_or(name))
    {
        let saved = fill(file)?;
        if disk::link_unnamed(&saved.file, name).is_ok() {
            return Ok(saved);
        }
    }
    fill(options.create_new(true).open(name)?)
}

fn sync(file: File) -> io::Result<SavedFile> {
    match file.sync_all() {
        Err(error) if !matches!(error.kind(), ErrorKind::InvalidInput | ErrorKind::Unsupported) => {
            Err(error)
        }
        _ => Ok(SavedFile { version: Version::of(&file.metadata()?), file }),
    }
}

/// Rewrites the file in place. It first grows to its new size, so a full disk leaves it as it was.
fn overwrite(file: &File, contents: Contents) -> io::Result<SavedFile> {
    let file = file.try_clone()?;
    let mut bytes = Vec::new();
    pour(contents, &mut bytes)?;
    if bytes.len() as u64 > disk::file_size_limit() {
        return Err(os_error(libc::EFBIG));
    }
    let old_len = file.metadata()?.len();
    let (front, growth) = bytes.split_at(bytes.len().min(old_len as usize));
    file.write_all_at(growth, old_len).inspect_err(|_| drop(file.set_len(old_len)))?;
    file.write_all_at(front, 0)?;
    file.set_len(bytes.len() as u64)?;
    sync(file)
}

/// Adds all of `bytes` to the end, or nothing.
pub fn append(path: &Path, bytes: &[u8]) -> io::Result<Version> {
    // `O_APPEND`, because GNU readline may be appending too, with no lock.
    let mut file = OpenOptions::new().append(true).open(path)?;
    let old_len = file.metadata()?.len();
    if !bytes.is_empty() && old_len + bytes.len() as u64 > disk::file_size_limit() {
        return Err(os_error(libc::EFBIG));
    }
    file.write_all(bytes).inspect_err(|_| drop(file.set_len(old_len)))?;
    Ok(Version::of(&file.metadata()?))
}
