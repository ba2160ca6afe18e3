//! Paths as bytes, and what kind of file each names.

use crate::sys::completion::names::is_executable;
use std::ffi::OsStr;
use std::fs::Metadata;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::MetadataExt;
use std::path::Path;

pub fn as_path(path: &[u8]) -> &Path {
    Path::new(OsStr::from_bytes(path))
}

/// The folder with its slash, and the name after it.
pub fn split(path: &[u8]) -> (&[u8], &[u8]) {
    path.split_at(memchr::memrchr(b'/', path).map_or(0, |slash| slash + 1))
}

pub fn join(folder: &[u8], name: &[u8]) -> Vec<u8> {
    let slash: &[u8] = if folder.is_empty() || folder.ends_with(b"/") { b"" } else { b"/" };
    [folder, slash, name].concat()
}

/// Where the last component starts. A trailing slash belongs to it.
pub fn last_component(path: &[u8]) -> usize {
    split(path.strip_suffix(b"/").unwrap_or(path)).0.len()
}

/// Follows links.
pub fn is_folder(path: &[u8]) -> bool {
    as_path(path).is_dir()
}

/// The `S_IF` constant of a file.
pub fn kind(file: &Metadata) -> u32 {
    file.mode() & libc::S_IFMT
}

/// The character that `visible-stats` puts after a name.
pub fn mark(path: &[u8]) -> Option<u8> {
    match kind(&as_path(path).symlink_metadata().ok()?) {
        libc::S_IFDIR => Some(b'/'),
        libc::S_IFCHR => Some(b'%'),
        libc::S_IFBLK => Some(b'#'),
        libc::S_IFLNK => Some(b'@'),
        libc::S_IFSOCK => Some(b'='),
        libc::S_IFIFO => Some(b'|'),
        _ => is_executable(path).then_some(b'*'),
    }
}
