//! Finds, in `/proc`, the process that sleeps until a terminal has input.

use std::ffi::{c_int, c_long, c_ulong};
use std::fs::{self, File};
use std::os::unix::fs::{FileExt, MetadataExt};

use rustix::process::Pid;

/// The search gives up after so many threads, and looks at so many descriptors of each.
const MOST_THREADS: usize = 256;
const MOST_DESCRIPTORS: usize = 1024;

/// `/dev/tty`.
const OWN_TERMINAL: u64 = libc::makedev(5, 0);

/// Looks at `leader` and all below it.
pub fn find(leader: Pid, terminal: u64) -> Option<Pid> {
    let mut processes = vec![leader.as_raw_pid()];
    let mut budget = MOST_THREADS;
    while let Some(process) = processes.pop() {
        let threads = fs::read_dir(format!("/proc/{process}/task")).into_iter().flatten().flatten();
        for thread in threads.map(|entry| entry.path()) {
            budget = budget.checked_sub(1)?;
            let read = |name| fs::read_to_string(thread.join(name)).unwrap_or_default();
            let is_terminal = |descriptor: &c_int| {
                fs::metadata(format!("/proc/{process}/fd/{descriptor}"))
                    .is_ok_and(|file| [terminal, OWN_TERMINAL].contains(&file.rdev()))
            };
            if awaited(process, &read("syscall")).iter().flatten().any(is_terminal) {
                return Pid::from_raw(process);
            }
            let children = read("children");
            processes.extend(children.split_whitespace().filter_map(|id| id.parse::<i32>().ok()));
        }
    }
    None
}

/// Whether a process runs, or is about to.
pub fn is_running(process: Pid) -> bool {
    let about = fs::read(format!("/proc/{process}/stat")).unwrap_or_default();
    memchr::memrchr(b')', &about).is_some_and(|end| about[end..].starts_with(b") R"))
}

/// The descriptors on which a thread waits for input, from its system call and the arguments.
fn awaited(process: i32, call: &str) -> Option<Vec<c_int>> {
    let mut fields = call.split_whitespace();
    let number: c_long = fields.next()?.parse().ok()?;
    let mut argument = || u64::from_str_radix(fields.next()?.strip_prefix("0x")?, 16).ok();
    let (first, second) = (argument()?, argument()?);
    match number {
        libc::SYS_read | libc::SYS_readv => Some(vec![first as c_int]),
        libc::SYS_ppoll => polled(process, first, second),
        libc::SYS_pselect6 => selected(process, second, first),
        libc::SYS_epoll_pwait | libc::SYS_epoll_pwait2 => watched(process, first),
        #[cfg(target_arch = "x86_64")]
        libc::SYS_poll => polled(process, first, second),
        #[cfg(target_arch = "x86_64")]
        libc::SYS_select => selected(process, second, first),
        #[cfg(target_arch = "x86_64")]
        libc::SYS_epoll_wait => watched(process, first),
        _ => None,
    }
}

fn memory(process: i32, address: u64, len: usize) -> Option<Vec<u8>> {
    let mut bytes = vec![0; len];
    File::open(format!("/proc/{process}/mem")).ok()?.read_exact_at(&mut bytes, address).ok()?;
    Some(bytes)
}

fn polled(process: i32, address: u64, count: u64) -> Option<Vec<c_int>> {
    const SIZE: usize = size_of::<libc::pollfd>();
    let entries = memory(process, address, (count as usize).min(MOST_DESCRIPTORS) * SIZE)?;
    let for_input = |&[a, b, c, d, low, high, ..]: &[u8; SIZE]| {
        let events = i16::from_ne_bytes([low, high]);
        (events & libc::POLLIN != 0).then_some(c_int::from_ne_bytes([a, b, c, d]))
    };
    Some(entries.as_chunks().0.iter().filter_map(for_input).collect())
}

fn selected(process: i32, address: u64, count: u64) -> Option<Vec<c_int>> {
    const BITS: usize = c_ulong::BITS as usize;
    let count = (count as usize).min(MOST_DESCRIPTORS);
    let set = memory(process, address, count.div_ceil(BITS) * size_of::<c_ulong>())?;
    let word = |index: usize| c_ulong::from_ne_bytes(set.as_chunks().0[index]);
    let members = (0..count).filter(|bit| word(bit / BITS) >> (bit % BITS) & 1 != 0);
    Some(members.map(|descriptor| descriptor as c_int).collect())
}

fn watched(process: i32, epoll: u64) -> Option<Vec<c_int>> {
    let listing = fs::read_to_string(format!("/proc/{process}/fdinfo/{epoll}")).ok()?;
    let for_input = |line: &str| {
        let ["tfd:", descriptor, "events:", events, ..] =
            Vec::from_iter(line.split_whitespace())[..]
        else {
            return None;
        };
        let events = u32::from_str_radix(events, 16).ok()?;
        descriptor.parse().ok().filter(|_| events & libc::EPOLLIN as u32 != 0)
    };
    Some(listing.lines().take(MOST_DESCRIPTORS).filter_map(for_input).collect())
}
