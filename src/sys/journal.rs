//! The system calls that the journal needs and the standard library lacks.

use std::fs::File;
use std::io;
use std::os::fd::AsRawFd;
use std::ptr;

/// The user whose files this process makes. `None` in a setuid or setgid program, whose
/// environment is another user's to choose.
pub fn acting_user() -> Option<u32> {
    // SAFETY: these take no pointer and cannot fail.
    unsafe { (libc::getauxval(libc::AT_SECURE) == 0).then(|| libc::geteuid()) }
}

/// Whether another process has a [`Hold`] on the file.
pub fn is_held(file: &File) -> bool {
    // SAFETY: the descriptor is open.
    let refused = unsafe { libc::flock(file.as_raw_fd(), libc::LOCK_SH | libc::LOCK_NB) } != 0;
    refused && io::Error::last_os_error().kind() == io::ErrorKind::WouldBlock
}

/// A lock on a file that ends with this process, however that ends. A mapping keeps it, so the
/// host has no descriptor of ours to close or to count, and its children inherit nothing.
pub struct Hold {
    mapping: *mut libc::c_void,
    process: u32,
}

impl Hold {
    /// Fails with `WouldBlock` if another process holds the file.
    pub fn take(file: File) -> io::Result<Self> {
        // Where there are no locks, every session passes for one that has ended.
        match super::history::disk::try_lock(&file) {
            Err(error) if error.kind() == io::ErrorKind::WouldBlock => return Err(error),
            _ => {}
        }
        // SAFETY: a new mapping, at an address that the kernel chooses, which is never touched.
        let mapping = unsafe {
            libc::mmap(ptr::null_mut(), 1, libc::PROT_NONE, libc::MAP_PRIVATE, file.as_raw_fd(), 0)
        };
        if mapping == libc::MAP_FAILED {
            return Err(io::Error::last_os_error());
        }
        // SAFETY: the mapping is ours.
        unsafe { libc::madvise(mapping, 1, libc::MADV_DONTFORK) };
        Ok(Self { mapping, process: std::process::id() })
    }
}

impl Drop for Hold {
    fn drop(&mut self) {
        if self.process == std::process::id() {
            // SAFETY: the mapping is ours. In a child of `fork` the address may be something else's.
            unsafe { libc::munmap(self.mapping, 1) };
        }
    }
}
