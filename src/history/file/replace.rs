//! Changes a file so that a failure, or a kill at any moment, leaves the old or the new contents.

use super::target::{Claim, Version, os_error};
use crate::sys::history::disk;
use std::ffi::OsString;
use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::os::unix::fs::{FileExt, MetadataExt, OpenOptionsExt, fchown};
use std::path::{Path, PathBuf};

const PRIVATE: u32 = 0o600;
const BUFFER: usize = 128 << 10;
/// For a longer write Linux takes huge pages, which cost a virtual machine several times as much.
const LONGEST_WRITE: usize = 256 << 10;

pub type Output<'a> = BufWriter<&'a mut dyn Write>;
/// Writes the new contents. It may be called more than once.
pub type Contents<'a> = &'a dyn Fn(&mut Output) -> io::Result<()>;

pub enum Outcome {
    Saved(Version),
    /// A writer that takes no lock has changed the file meanwhile. Nothing was done.
    Overtaken,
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

/// Replaces the file at `path`, or creates it if there is no `old` one. Unless `insist`, gives way
/// to a change made since `old` was claimed.
pub fn replace(
    path: &Path,
    old: Option<&Claim>,
    contents: Contents,
    insist: bool,
) -> io::Result<Outcome> {
    let renamed = match path.starts_with("/proc") {
        true => Err(os_error(libc::EXDEV)),
        false => replace_by_renaming(path, old, contents, insist),
    };
    // A read-only folder, a bind mount, or an owner that we cannot give a new file.
    let cannot_rename = |error: &io::Error| {
        use libc::{EACCES, EBUSY, EINVAL, ENAMETOOLONG, EPERM, EROFS, EXDEV};
        matches!(
            error.raw_os_error(),
            Some(EACCES | EPERM | EROFS | EBUSY | EXDEV | EINVAL | ENAMETOOLONG)
        )
    };
    match (renamed, old) {
        (Err(error), Some(old)) if cannot_rename(&error) => overwrite(old, contents),
        (outcome, _) => outcome,
    }
}

/// A name beside the file. It is removed unless it has been renamed.
struct Sibling(Option<PathBuf>);

impl Sibling {
    /// The lock's holder always uses the same name, and so clears away what a killed writer left.
    fn reserve(path: &Path, is_locked: bool) -> Self {
        const LONGEST_STEM: usize = 200;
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
    insist: bool,
) -> io::Result<Outcome> {
    let sibling = Sibling::reserve(path, old.is_some_and(|old| old.is_locked));
    let version = write_sibling(sibling.path(), old, contents)?;
    if !insist {
        // Unlike renaming, linking fails if another process has just created the file.
        if old.is_none() && fs::hard_link(sibling.path(), path).is_ok() {
            return Ok(Outcome::Saved(version));
        }
        if Version::at(path) != old.map(Claim::version) {
            return Ok(Outcome::Overtaken);
        }
    }
    sibling.rename(path)?;
    Ok(Outcome::Saved(version))
}

/// Where the system allows, the file has no name until it is whole, so a kill leaves nothing.
fn write_sibling(name: &Path, old: Option<&Claim>, contents: Contents) -> io::Result<Version> {
    let mut options = OpenOptions::new();
    options.write(true).mode(PRIVATE);
    if let Ok(file) =
        options.clone().custom_flags(libc::O_TMPFILE).open(name.parent().unwrap_or(name))
    {
        let version = fill(&file, old, contents)?;
        if disk::link_unnamed(&file, name).is_ok() {
            return Ok(version);
        }
    }
    fill(&options.create_new(true).open(name)?, old, contents)
}

fn fill(file: &File, old: Option<&Claim>, contents: Contents) -> io::Result<Version> {
    if let Some(Claim { metadata: old, .. }) = old {
        let new = file.metadata()?;
        if (new.uid(), new.gid()) != (old.uid(), old.gid()) {
            fchown(file, Some(old.uid()), Some(old.gid()))?;
        }
        if new.mode() != old.mode() {
            file.set_permissions(old.permissions())?;
        }
    }
    pour(contents, &mut Limited { file, room: disk::file_size_limit() })?;
    sync(file)
}

fn sync(file: &File) -> io::Result<Version> {
    match file.sync_all() {
        Err(error) if !matches!(error.kind(), ErrorKind::InvalidInput | ErrorKind::Unsupported) => {
            Err(error)
        }
        _ => Ok(Version::of(&file.metadata()?)),
    }
}

/// The last resort. The file first grows to its new size, so a full disk still leaves it as it was.
fn overwrite(old: &Claim, contents: Contents) -> io::Result<Outcome> {
    let file = old.writable()?;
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
    sync(file).map(Outcome::Saved)
}

/// Adds all of `bytes` to the end, or nothing.
pub fn append(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // `O_APPEND`, because GNU readline may be appending too, with no lock.
    let mut file = OpenOptions::new().append(true).open(path)?;
    let old_len = file.metadata()?.len();
    if !bytes.is_empty() && old_len + bytes.len() as u64 > disk::file_size_limit() {
        return Err(os_error(libc::EFBIG));
    }
    file.write_all(bytes).inspect_err(|_| drop(file.set_len(old_len)))
}
