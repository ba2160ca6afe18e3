//! History files. A NULL name means `~/.history`, and each call returns 0 or an `errno` value.

use super::with_journal;
use crate::abi::host_helpers::ENVIRONMENT;
use crate::abi::variables::VARS;
use crate::editor::Editor;
use crate::history::file::{Conventions, LineRange};
use crate::programs::{self, Quirk};
use crate::sys::history::disk::set_errno;
use crate::sys::linkage::is_built_for_libedit;
use crate::sys::malloc::c_bytes;
use std::ffi::{OsStr, c_char, c_int};
use std::io;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

/// # Safety
/// `name` is NULL or a C string.
unsafe fn with_file(
    name: *const c_char,
    work: impl FnOnce(&mut Editor, &Path) -> io::Result<()>,
) -> c_int {
    let conventions = Conventions {
        is_libedit: is_built_for_libedit(),
        has_crlf_in_entries: programs::identify(VARS.application.text().as_deref())
            .has(Quirk::CrLfInHistoryEntries),
    };
    // libedit asks the password database, whatever `HOME` says.
    let home = || if conventions.is_libedit { ENVIRONMENT.home() } else { ENVIRONMENT.get("HOME") };
    let default = || Some([&home()?[..], b"/.history"].concat());
    // SAFETY: the caller's promise.
    let name = unsafe { c_bytes(name) }.map(<[u8]>::to_vec).or_else(default).unwrap_or_default();
    let outcome = with_journal(|editor| {
        editor.history.conventions = conventions;
        Some(work(editor, Path::new(OsStr::from_bytes(&name))))
    });
    let code = match outcome {
        Some(Ok(())) => 0,
        Some(Err(error)) => error.raw_os_error().unwrap_or(libc::EIO),
        None => libc::EAGAIN,
    };
    // psql prints `errno`, not the result; older versions even judge success by it.
    set_errno(code);
    code
}

/// Adds a file's lines to the list. Returns 0 or an `errno` value; NULL means `~/.history`.
///
/// # Safety
/// `name` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn read_history(name: *const c_char) -> c_int {
    // SAFETY: `name` is NULL or a C string.
    unsafe { with_file(name, |editor, path| editor.read_history(path, LineRange::ALL)) }
}

/// As `read_history`, from line `from`, counted from 0, up to line `to`; -1 means the end.
///
/// # Safety
/// `name` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn read_history_range(
    name: *const c_char,
    from: c_int,
    to: c_int,
) -> c_int {
    let range =
        LineRange { from: from.max(0) as usize, to: to.try_into().unwrap_or(LineRange::END) };
    // SAFETY: `name` is NULL or a C string.
    unsafe { with_file(name, |editor, path| editor.read_history(path, range)) }
}

/// Saves the list, keeping what others have added since it was read. Returns 0 or an `errno` value.
///
/// # Safety
/// `name` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn write_history(name: *const c_char) -> c_int {
    // SAFETY: `name` is NULL or a C string.
    unsafe { with_file(name, Editor::write_history) }
}

/// Adds the newest `count` entries to a file that exists. Returns 0 or an `errno` value.
///
/// # Safety
/// `name` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn append_history(count: c_int, name: *const c_char) -> c_int {
    // SAFETY: `name` is NULL or a C string.
    unsafe { with_file(name, |editor, path| editor.append_history(path, count.max(0) as usize)) }
}

/// Leaves only the last `lines` lines of a file. Returns 0 or an `errno` value.
///
/// # Safety
/// `name` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn history_truncate_file(name: *const c_char, lines: c_int) -> c_int {
    // A negative number keeps every line.
    let lines = lines.try_into().unwrap_or(LineRange::END);
    // SAFETY: `name` is NULL or a C string.
    unsafe { with_file(name, |editor, path| editor.truncate_history(path, lines)) }
}
