//! The system calls that history files need and the standard library lacks.

use std::ffi::CString;
use std::fs::File;
use std::io;
use std::os::fd::AsRawFd;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

pub(super) fn c_path(path: &Path) -> io::Result<CString> {
    Ok(CString::new(path.as_os_str().as_bytes())?)
}

pub(super) fn check(status: libc::c_int) -> io::Result<()> {
    if status == 0 { Ok(()) } else { Err(io::Error::last_os_error()) }
}

/// Takes the file's advisory lock. Fails with `WouldBlock` if another process has it.
pub fn try_lock(file: &File) -> io::Result<()> {
    // SAFETY: the descriptor is open.
    check(unsafe { libc::flock(file.as_raw_fd(), libc::LOCK_EX | libc::LOCK_NB) })
}

/// Closing is not enough: a child forked by another thread would keep the lock.
pub fn unlock(file: &File) {
    // SAFETY: the descriptor is open.
    unsafe { libc::flock(file.as_raw_fd(), libc::LOCK_UN) };
}

/// The largest file that this process may write. Going past it raises `SIGXFSZ`, which kills.
pub fn file_size_limit() -> u64 {
    let mut limit = libc::rlimit64 { rlim_cur: u64::MAX, rlim_max: u64::MAX };
    // SAFETY: `limit` is valid for writing.
    unsafe { libc::getrlimit64(libc::RLIMIT_FSIZE, &raw mut limit) };
    limit.rlim_cur
}

/// Gives a name to a file opened with `O_TMPFILE`.
pub fn link_unnamed(file: &File, name: &Path) -> io::Result<()> {
    let source = CString::new(format!("/proc/self/fd/{}", file.as_raw_fd()))?;
    let name = c_path(name)?;
    // SAFETY: both are C strings.
    check(unsafe {
        libc::linkat(
            libc::AT_FDCWD,
            source.as_ptr(),
            libc::AT_FDCWD,
            name.as_ptr(),
            libc::AT_SYMLINK_FOLLOW,
        )
    })
}

pub fn set_errno(code: libc::c_int) {
    // SAFETY: the location is this thread's `errno`.
    unsafe { *libc::__errno_location() = code };
}

/// Seconds since 1970, from the clock that costs no system call.
pub fn now() -> i64 {
    // SAFETY: a NULL argument only asks.
    unsafe { libc::time(std::ptr::null_mut()) as i64 }
}
