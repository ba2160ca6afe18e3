//! Noticing that the user interrupted the host, with no signal handler of ours in its way.
//!
//! The terminal sends `C-c`'s signal to the whole process group. So a child that sleeps with all
//! signals blocked has it pending from then on.

use super::signals;
use libc::pid_t;
use std::ffi::c_int;
use std::sync::Once;
use std::sync::atomic::{AtomicI32, Ordering::Relaxed};

unsafe extern "C" {
    fn oxline_start_sentinel(shares_memory: c_int) -> pid_t;
}

/// The running child, or 0, and its parent. After `fork` they are not ours to stop.
static CHILD: AtomicI32 = AtomicI32::new(0);
static PARENT: AtomicI32 = AtomicI32::new(0);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Report {
    Quiet,
    Interrupted,
    /// The child could not be started or cannot be asked.
    Unknown,
}

/// The watch lasts until this is dropped. There is one at a time.
pub struct Sentinel(());

impl Sentinel {
    pub fn start() -> Self {
        static AT_EXIT: Once = Once::new();
        // SAFETY: `stop` can be called at any time. The C library also calls it at `dlclose`.
        AT_EXIT.call_once(|| _ = unsafe { libc::atexit(stop) });
        stop();
        // A child that shares our memory needs no copy of the host's page tables, but valgrind
        // cannot run one.
        let preloaded = std::env::var_os("LD_PRELOAD").unwrap_or_default();
        let shares_memory = !preloaded.to_string_lossy().contains("vgpreload");
        // SAFETY: signals are blocked, and no other sentinel uses the stack.
        let child =
            signals::while_blocked(|| unsafe { oxline_start_sentinel(shares_memory.into()) });
        PARENT.store(std::process::id() as pid_t, Relaxed);
        CHILD.store(child.max(0), Relaxed);
        Self(())
    }

    pub fn report(&self) -> Report {
        const KEYS: u64 = 1 << (libc::SIGINT - 1) | 1 << (libc::SIGQUIT - 1);
        match pending_signals() {
            Some(pending) if pending & KEYS != 0 => Report::Interrupted,
            Some(_) => Report::Quiet,
            None => Report::Unknown,
        }
    }
}

impl Drop for Sentinel {
    fn drop(&mut self) {
        stop();
    }
}

fn pending_signals() -> Option<u64> {
    let status = std::fs::read(format!("/proc/{}/status", CHILD.load(Relaxed))).ok()?;
    let status = String::from_utf8_lossy(&status);
    let field = |name| status.lines().find_map(|line| line.strip_prefix(name)).map(str::trim);
    let is_ours = field("PPid:")?.parse() == Ok(std::process::id());
    let is_alive = !field("State:")?.starts_with('Z');
    u64::from_str_radix(field("ShdPnd:")?, 16).ok().filter(|_| is_ours && is_alive)
}

extern "C" fn stop() {
    let child = CHILD.swap(0, Relaxed);
    if child == 0 || PARENT.load(Relaxed) != std::process::id() as pid_t {
        return;
    }
    let wait = |flags: c_int| {
        // SAFETY: takes any process. The C library's `waitpid` would be a cancellation point.
        unsafe { libc::syscall(libc::SYS_wait4, child, 0, flags | libc::__WCLONE, 0) }
    };
    // Unless it is still our child, its number may be another process's by now.
    // SAFETY: takes any process.
    if wait(libc::WNOHANG) == 0 && unsafe { libc::kill(child, libc::SIGKILL) } == 0 {
        signals::while_blocked(|| wait(0));
    }
}
