//! The names that the system knows: a folder's entries and the users. Each call may block.

use crate::sys::malloc::{MallocText, c_bytes};
use crate::sys::task::Outside;

impl Outside {
    /// The entries of a folder, `.` and `..` included, in the order in which they are stored.
    pub fn folder_entries(self, path: &[u8]) -> Vec<Vec<u8>> {
        let mut names = Vec::new();
        // SAFETY: the folder is open until it is closed here, and each name is copied at once.
        unsafe {
            let folder = libc::opendir(MallocText::new(path).as_ptr());
            if folder.is_null() {
                return names;
            }
            while let Some(entry) = std::ptr::NonNull::new(libc::readdir(folder)) {
                let name = &raw const (*entry.as_ptr()).d_name;
                names.extend(c_bytes(name.cast()).map(<[u8]>::to_vec));
            }
            libc::closedir(folder);
        }
        names
    }

    /// The paths that match a shell pattern, in no order.
    pub fn glob(self, pattern: &[u8]) -> Vec<Vec<u8>> {
        // SAFETY: zero is an empty result; the paths are copied before they are freed.
        unsafe {
            let mut found: libc::glob_t = std::mem::zeroed();
            libc::glob(MallocText::new(pattern).as_ptr(), libc::GLOB_NOSORT, None, &raw mut found);
            let paths = (0..found.gl_pathc).filter_map(|index| c_bytes(*found.gl_pathv.add(index)));
            let paths = paths.map(<[u8]>::to_vec).collect();
            libc::globfree(&raw mut found);
            paths
        }
    }

    pub fn user_names(self) -> Vec<Vec<u8>> {
        let mut names = Vec::new();
        // SAFETY: each entry is valid until the next call, and its name is copied at once.
        unsafe {
            libc::setpwent();
            while let Some(user) = libc::getpwent().as_ref() {
                names.extend(c_bytes(user.pw_name).map(<[u8]>::to_vec));
            }
            libc::endpwent();
        }
        names
    }
}

/// Whether this user may run the file.
pub fn is_executable(path: &[u8]) -> bool {
    // SAFETY: takes a C string.
    unsafe { libc::access(MallocText::new(path).as_ptr(), libc::X_OK) == 0 }
}
