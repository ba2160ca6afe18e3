//! The terminal description and the window size.

use super::malloc::{MallocText, c_bytes};
use std::ffi::{CStr, c_char, c_int};
use std::os::fd::RawFd;

#[link(name = "tinfo")]
unsafe extern "C" {
    fn tgetent(buffer: *mut c_char, name: *const c_char) -> c_int;
    fn tgetstr(name: *const c_char, area: *mut *mut c_char) -> *mut c_char;
    fn tgetflag(name: *const c_char) -> c_int;
    fn tgetnum(name: *const c_char) -> c_int;
}

/// Proof that libtinfo's current entry is ours. The host shares that entry, and may load another
/// at any time, so whatever is needed is copied at once.
pub struct TerminfoEntry(());

impl TerminfoEntry {
    /// Perl and gdb call `tgetstr` and `tgetnum` themselves, and count on this.
    pub fn load(name: &[u8]) -> Option<Self> {
        // SAFETY: takes a C string; libtinfo uses no buffer.
        (unsafe { tgetent(std::ptr::null_mut(), MallocText::new(name).as_ptr()) } > 0)
            .then_some(Self(()))
    }

    pub fn string(&self, name: &CStr) -> Option<MallocText> {
        // SAFETY: takes a C string, and with no area returns NULL or a string of the entry.
        unsafe { c_bytes(tgetstr(name.as_ptr(), std::ptr::null_mut())) }.map(MallocText::new)
    }

    pub fn flag(&self, name: &CStr) -> bool {
        // SAFETY: takes a C string.
        unsafe { tgetflag(name.as_ptr()) > 0 }
    }

    /// Zero if the entry does not say.
    pub fn number(&self, name: &CStr) -> usize {
        // SAFETY: takes a C string.
        unsafe { tgetnum(name.as_ptr()) }.max(0) as usize
    }
}

/// Rows and columns. Zero stands for what is not known.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Size {
    pub rows: usize,
    pub columns: usize,
}

impl Size {
    /// What the kernel knows of the terminal on `descriptor`. `None` if that is no terminal.
    pub fn of_window(descriptor: RawFd) -> Option<Self> {
        let mut size = libc::winsize { ws_row: 0, ws_col: 0, ws_xpixel: 0, ws_ypixel: 0 };
        // SAFETY: this request writes one `winsize`, or nothing if it fails.
        let status = unsafe { libc::ioctl(descriptor, libc::TIOCGWINSZ, &raw mut size) };
        (status == 0).then(|| Self { rows: size.ws_row.into(), columns: size.ws_col.into() })
    }

    /// Fills in from `other` what is not known.
    #[must_use]
    pub fn or(self, other: Self) -> Self {
        let either = |first, second| if first > 0 { first } else { second };
        Self { rows: either(self.rows, other.rows), columns: either(self.columns, other.columns) }
    }
}
