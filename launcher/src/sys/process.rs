//! Making and ending copies of the launcher.

use std::io;

use rustix::process::Pid;

pub enum Forked {
    Parent(Pid),
    Child,
}

pub fn fork() -> io::Result<Forked> {
    // SAFETY: the launcher has one thread, so the child may do all that its parent could.
    match unsafe { libc::fork() } {
        ..0 => Err(io::Error::last_os_error()),
        child => Ok(Pid::from_raw(child).map_or(Forked::Child, Forked::Parent)),
    }
}

/// Ends a copy without running what its parent has registered for the end.
pub fn leave(status: u8) -> ! {
    // SAFETY: takes any status.
    unsafe { libc::_exit(status.into()) }
}
