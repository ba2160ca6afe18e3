//! Extended attributes of files. ACLs and security labels are among them.

use super::disk::{c_path, check};
use std::ffi::{CStr, CString, c_void};
use std::fs::File;
use std::io;
use std::os::fd::AsRawFd;
use std::path::Path;

/// `call` fills a buffer and returns the length used, or the length needed if the buffer has none.
fn fetch(call: impl Fn(*mut c_void, usize) -> isize) -> io::Result<Vec<u8>> {
    let length = |status: isize| usize::try_from(status).map_err(|_| io::Error::last_os_error());
    let mut bytes = vec![0_u8; length(call(std::ptr::null_mut(), 0))?];
    if !bytes.is_empty() {
        let len = length(call(bytes.as_mut_ptr().cast(), bytes.len()))?;
        bytes.truncate(len);
    }
    Ok(bytes)
}

fn means_none(error: &io::Error) -> bool {
    matches!(error.raw_os_error(), Some(libc::ENODATA | libc::ENOTSUP | libc::ENOSYS))
}

/// Empty on a file system that has no attributes.
pub fn names(path: &Path) -> io::Result<Vec<CString>> {
    let path = c_path(path)?;
    // SAFETY: the path is a C string, and the buffer has the length given.
    let list = fetch(|buffer, len| unsafe { libc::listxattr(path.as_ptr(), buffer.cast(), len) })
        .or_else(|error| if means_none(&error) { Ok(Vec::new()) } else { Err(error) })?;
    let names = list.split(|&byte| byte == 0).filter(|name| !name.is_empty());
    names.map(|name| Ok(CString::new(name)?)).collect()
}

pub fn value(path: &Path, name: &CStr) -> io::Result<Vec<u8>> {
    let path = c_path(path)?;
    // SAFETY: both are C strings, and the buffer has the length given.
    fetch(|buffer, len| unsafe { libc::getxattr(path.as_ptr(), name.as_ptr(), buffer, len) })
}

/// Sets an attribute unless it has that value: setting a security label takes a privilege.
pub fn ensure(file: &File, name: &CStr, value: &[u8]) -> io::Result<()> {
    let (descriptor, name) = (file.as_raw_fd(), name.as_ptr());
    // SAFETY: the descriptor is open, the name is a C string, and the buffer has the length given.
    let present = fetch(|buffer, len| unsafe { libc::fgetxattr(descriptor, name, buffer, len) });
    if present.is_ok_and(|present| present == value) {
        return Ok(());
    }
    // SAFETY: likewise.
    check(unsafe { libc::fsetxattr(descriptor, name, value.as_ptr().cast(), value.len(), 0) })
}

/// It is no error if the file has no such attribute.
pub fn remove(file: &File, name: &CStr) -> io::Result<()> {
    // SAFETY: the descriptor is open, and the name is a C string.
    check(unsafe { libc::fremovexattr(file.as_raw_fd(), name.as_ptr()) })
        .or_else(|error| if means_none(&error) { Ok(()) } else { Err(error) })
}
