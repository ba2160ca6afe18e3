//! Who and where we are, and what time it is.

use crate::sys::malloc::{MallocText, c_bytes};
use std::ffi::{CStr, c_char};
use std::mem::MaybeUninit;
use std::os::fd::RawFd;
use std::os::unix::ffi::OsStringExt;

unsafe extern "C" {
    static program_invocation_short_name: *const c_char;
    fn tzset();
}

/// The string that `fill` puts in a buffer, if it returns zero.
fn filled(fill: impl FnOnce(*mut c_char, usize) -> i32) -> Option<Vec<u8>> {
    let mut buffer = [0_u8; 512];
    let succeeded = fill(buffer.as_mut_ptr().cast(), buffer.len() - 1) == 0;
    Some(CStr::from_bytes_until_nul(&buffer).ok().filter(|_| succeeded)?.to_bytes().to_vec())
}

pub fn machine_name() -> Vec<u8> {
    // SAFETY: the pointer and length are a buffer's.
    filled(|buffer, len| unsafe { libc::gethostname(buffer, len) }).unwrap_or_default()
}

pub fn terminal_path(descriptor: RawFd) -> Option<Vec<u8>> {
    // SAFETY: the pointer and length are a buffer's.
    filled(|buffer, len| unsafe { libc::ttyname_r(descriptor, buffer, len) })
}

/// The last part of the name that the process was started by.
pub fn program_name() -> Vec<u8> {
    // SAFETY: the C library keeps a C string there.
    unsafe { c_bytes(program_invocation_short_name) }.unwrap_or_default().to_vec()
}

pub fn user_name() -> Option<Vec<u8>> {
    const ENTRY_TEXT: usize = 16 << 10;
    let mut text = vec![0; ENTRY_TEXT];
    let (mut entry, mut found) = (MaybeUninit::uninit(), std::ptr::null_mut());
    // SAFETY: every pointer is valid, and `found` is NULL or `entry`, which points into `text`.
    unsafe {
        let user = libc::getuid();
        libc::getpwuid_r(user, entry.as_mut_ptr(), text.as_mut_ptr(), text.len(), &raw mut found);
        c_bytes(found.as_ref()?.pw_name).map(<[u8]>::to_vec)
    }
}

pub fn is_superuser() -> bool {
    // SAFETY: cannot fail.
    unsafe { libc::geteuid() == 0 }
}

pub fn variable_names() -> Vec<Vec<u8>> {
    std::env::vars_os().map(|(name, _)| name.into_vec()).collect()
}

/// A local time.
pub struct Moment(libc::tm);

impl Moment {
    pub fn now() -> Self {
        // SAFETY: the pointer may be NULL.
        Self::at(unsafe { libc::time(std::ptr::null_mut()) })
    }

    pub fn at(seconds: libc::time_t) -> Self {
        // SAFETY: zero is a valid `tm`, and the pointers are to locals.
        unsafe {
            let mut parts = std::mem::zeroed();
            // The host may have changed `TZ`.
            tzset();
            libc::localtime_r(&raw const seconds, &raw mut parts);
            Self(parts)
        }
    }

    /// `strftime`. Empty if the result would be absurdly long.
    pub fn format(&self, format: &[u8]) -> Vec<u8> {
        let mut text = vec![0_u8; 1024 + 64 * format.len()];
        let format = MallocText::new(format);
        // SAFETY: the pointer and length are a buffer's, and the format is a C string.
        let len = unsafe {
            libc::strftime(text.as_mut_ptr().cast(), text.len(), format.as_ptr(), &raw const self.0)
        };
        text.truncate(len);
        text
    }
}
