//! The system calls behind a pseudo-terminal.

#![allow(unsafe_code)]

use std::fs::{File, OpenOptions};
use std::io;
use std::os::fd::{AsRawFd, FromRawFd};
use std::os::unix::fs::OpenOptionsExt;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command};

use libc::c_int;

/// How long one look at the terminal waits, for conditions that no output announces.
const POLL_MILLISECONDS: c_int = 5;

/// The terminal settings that a line editor changes.
#[derive(Clone, Debug, PartialEq)]
pub struct Modes {
    pub input: libc::tcflag_t,
    pub output: libc::tcflag_t,
    pub control: libc::tcflag_t,
    pub local: libc::tcflag_t,
    pub characters: [libc::cc_t; libc::NCCS],
}

pub struct Pty {
    /// Never blocks.
    pub master: File,
    pub slave: File,
}

fn check(result: c_int) -> c_int {
    assert!(result >= 0, "{}", io::Error::last_os_error());
    result
}

impl Pty {
    pub fn open() -> Self {
        let flags = libc::O_NOCTTY | libc::O_NONBLOCK;
        let master = OpenOptions::new()
            .read(true)
            .write(true)
            .custom_flags(flags)
            .open("/dev/ptmx")
            .unwrap();
        // SAFETY: the master is open, and the descriptor that the request returns is ours alone.
        let slave = unsafe {
            check(libc::unlockpt(master.as_raw_fd()));
            let flags = libc::O_RDWR | libc::O_NOCTTY | libc::O_CLOEXEC;
            File::from_raw_fd(check(libc::ioctl(master.as_raw_fd(), libc::TIOCGPTPEER, flags)))
        };
        Self { master, slave }
    }

    pub fn resize(&self, columns: u16, rows: u16) {
        let size = libc::winsize { ws_row: rows, ws_col: columns, ws_xpixel: 0, ws_ypixel: 0 };
        // SAFETY: the request reads one `winsize`.
        check(unsafe { libc::ioctl(self.master.as_raw_fd(), libc::TIOCSWINSZ, &size) });
    }

    pub fn modes(&self) -> Modes {
        // SAFETY: zeroes are a valid `termios`, which the call fills.
        let termios = unsafe {
            let mut termios = std::mem::zeroed();
            check(libc::tcgetattr(self.master.as_raw_fd(), &mut termios));
            termios
        };
        Modes {
            input: termios.c_iflag,
            output: termios.c_oflag,
            control: termios.c_cflag,
            local: termios.c_lflag,
            characters: termios.c_cc,
        }
    }

    /// Whether typed bytes still wait for the program to read them.
    pub fn has_unread_input(&self) -> bool {
        poll(&self.slave, libc::POLLIN, 0)
    }

    /// Pauses until one of `events` happens on the master, or a moment has passed.
    pub fn pause(&self, events: libc::c_short) {
        poll(&self.master, events, POLL_MILLISECONDS);
    }
}

fn poll(file: &File, events: libc::c_short, milliseconds: c_int) -> bool {
    let mut request = libc::pollfd { fd: file.as_raw_fd(), events, revents: 0 };
    // SAFETY: one valid `pollfd`.
    unsafe { libc::poll(&mut request, 1, milliseconds) > 0 }
}

/// Starts a session whose controlling terminal is the standard input, if that is a terminal.
#[track_caller]
pub fn spawn_in_new_session(mut command: Command) -> Child {
    // SAFETY: the closure makes only async-signal-safe calls.
    unsafe {
        command.pre_exec(|| {
            libc::setsid();
            libc::ioctl(0, libc::TIOCSCTTY, 0);
            // A shell ignores these in a job that it runs in the background, and `nohup` the first.
            for signal in [
                libc::SIGHUP,
                libc::SIGINT,
                libc::SIGQUIT,
                libc::SIGTSTP,
                libc::SIGTTIN,
                libc::SIGTTOU,
            ] {
                libc::signal(signal, libc::SIG_DFL);
            }
            Ok(())
        });
    }
    command.spawn().unwrap_or_else(|error| panic!("cannot start {command:?}: {error}"))
}

pub fn signal(child: &Child, signal: c_int) {
    // SAFETY: no memory is involved.
    check(unsafe { libc::kill(child.id() as libc::pid_t, signal) });
}

/// Ends a child from `spawn_in_new_session`, with its process group.
pub fn kill_session(child: &mut Child) {
    if child.try_wait().unwrap().is_none() {
        // SAFETY: no memory is involved. The child is not reaped, so the group is still its own.
        unsafe { libc::killpg(child.id() as libc::pid_t, libc::SIGKILL) };
        child.wait().unwrap();
    }
}
