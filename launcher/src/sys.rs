//! The launcher's entry point and system calls.

#![allow(unsafe_code)]

pub mod library;
pub mod process;
pub mod signals;
pub mod tty;

use std::ffi::{CString, OsStr, OsString, c_char, c_int};
use std::io;
use std::mem::MaybeUninit;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::ptr;

/// Rust's own start-up ignores SIGPIPE and fills closed standard streams. The program that we
/// start must inherit both as they were, so the launcher begins as a C program does.
#[unsafe(no_mangle)]
extern "C" fn main(_count: c_int, _arguments: *const *const c_char) -> c_int {
    crate::run().into()
}

fn c_string(text: impl AsRef<OsStr>) -> CString {
    CString::new(text.as_ref().as_bytes()).expect("arguments and paths hold no NUL")
}

/// Sets a variable, or removes it.
pub fn set_environment(name: &str, value: Option<&OsStr>) {
    // SAFETY: the launcher has one thread.
    unsafe {
        match value {
            Some(value) => std::env::set_var(name, value),
            None => std::env::remove_var(name),
        }
    }
}

/// Becomes the program. Unlike `Command::exec`, this leaves the handling of SIGPIPE alone.
pub fn exec(program: &Path, arguments: &[OsString]) -> io::Error {
    let arguments: Vec<_> = arguments.iter().map(c_string).collect();
    let pointers: Vec<_> =
        arguments.iter().map(|argument| argument.as_ptr()).chain([ptr::null()]).collect();
    // SAFETY: C strings, and an array of them that ends in NULL, all outlive the call.
    unsafe { libc::execvp(c_string(program).as_ptr(), pointers.as_ptr()) };
    io::Error::last_os_error()
}

pub fn is_executable(path: &Path) -> bool {
    // SAFETY: the C string outlives the call.
    unsafe { libc::access(c_string(path).as_ptr(), libc::X_OK) == 0 }
}

/// Whether the file grants capabilities to whoever runs it.
pub fn has_capabilities(path: &Path) -> bool {
    let name = c"security.capability";
    // SAFETY: the C strings outlive the call, and with a size of zero nothing is written.
    unsafe { libc::getxattr(c_string(path).as_ptr(), name.as_ptr(), ptr::null_mut(), 0) > 0 }
}

/// Whether the file is on a file system that is mounted with `nosuid`.
pub fn ignores_privileges(path: &Path) -> bool {
    let mut system = MaybeUninit::<libc::statvfs>::uninit();
    // SAFETY: the C string outlives the call, which fills the structure if it returns zero.
    unsafe {
        libc::statvfs(c_string(path).as_ptr(), system.as_mut_ptr()) == 0
            && system.assume_init().f_flag & libc::ST_NOSUID != 0
    }
}

pub fn user_and_group() -> (libc::uid_t, libc::gid_t) {
    // SAFETY: these take nothing and cannot fail.
    unsafe { (libc::getuid(), libc::getgid()) }
}

/// Adopts the user's character set, as programs do before they call the library.
pub fn adopt_locale() {
    // SAFETY: a C string; the launcher has one thread.
    unsafe { libc::setlocale(libc::LC_CTYPE, c"".as_ptr()) };
}
