//! Runs a program to its end behind the host's back.
//!
//! A host may ignore `SIGCHLD`, or reap every child from another thread, and the exit status is
//! then lost to us. So a shell runs the program, and reports the status through a pipe.

use crate::sys::malloc::MallocText;
use crate::sys::task::Outside;
use libc::{SIGINT, SIGQUIT, SIGTSTP, c_char, c_int, pid_t, sigset_t};
use std::cell::RefCell;
use std::io;
use std::mem::zeroed;
use std::os::fd::RawFd;
use std::ptr::null_mut;

unsafe extern "C" {
    static environ: *const *mut c_char;
}

const SUPERVISOR: [&[u8]; 4] =
    [b"/bin/sh", b"-c", br#"trap : INT QUIT; "$@" 9>&-; echo $? >&9"#, b"sh"];

/// The supervisor's descriptors that are pipes to us: status, output and messages.
const PIPED: [RawFd; 3] = [9, 1, 2];

/// Above every descriptor that the child is given, so that giving one overwrites no other.
const FIRST_SPARE: RawFd = 10;

/// How much of the messages is kept.
const LONGEST_MESSAGES: usize = 64 << 10;

/// The signals that still reach the host while a child runs. The others are held back, since a
/// handler might jump out of the wait, or reap our child.
const NOT_HELD_BACK: [c_int; 7] =
    [libc::SIGTERM, libc::SIGHUP, SIGTSTP, libc::SIGTTIN, libc::SIGTTOU, SIGINT, SIGQUIT];

/// The signals that a child needs, though hosts such as Python ignore them.
const RESET_IN_CHILD: [c_int; 5] = [SIGINT, SIGQUIT, libc::SIGPIPE, libc::SIGCHLD, libc::SIGXFSZ];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// As the shell's `$?`.
    Status(i32),
    TooMuchOutput,
    /// With the `errno`.
    NotStarted(i32),
}

#[derive(Clone, Copy)]
enum Streams {
    /// Standard input and output, where they are not the host's own.
    Terminal([Option<RawFd>; 2]),
    /// No input, and at most so much output.
    Captured(usize),
}

/// Owns all that a run needs, so that `run` has no destructor on its stack.
pub struct Child {
    _arguments: Vec<MallocText>,
    pointers: Vec<*mut c_char>,
    streams: Streams,
    /// What came through each of `PIPED`.
    received: RefCell<[Vec<u8>; 3]>,
}

impl Child {
    /// A program for the user to work with, on those of the descriptors that are terminals.
    pub fn on_terminal(command: &[&[u8]], input: RawFd, output: RawFd) -> Self {
        // SAFETY: takes any descriptor.
        let terminal =
            |descriptor| (unsafe { libc::isatty(descriptor) } == 1).then_some(descriptor);
        Self::new(command, Streams::Terminal([terminal(input), terminal(output)]))
    }

    /// A program whose output and messages are collected.
    pub fn captured(command: &[&[u8]], most_output: usize) -> Self {
        Self::new(command, Streams::Captured(most_output))
    }

    fn new(command: &[&[u8]], streams: Streams) -> Self {
        let arguments: Vec<_> =
            SUPERVISOR.iter().chain(command).map(|text| MallocText::new(text)).collect();
        let pointers = arguments.iter().map(MallocText::as_ptr).chain([null_mut()]).collect();
        Self { _arguments: arguments, pointers, streams, received: RefCell::default() }
    }

    /// What a captured program wrote to its standard output and its standard error.
    pub fn into_output(self) -> (Vec<u8>, Vec<u8>) {
        let [_, output, messages] = self.received.into_inner();
        (output, messages)
    }

    pub fn run(&self, _: Outside) -> Ending {
        // Nothing could wake a captured program that the suspend key stopped.
        let (ignored, piped): (&[c_int], _) = match self.streams {
            Streams::Terminal(_) => (&[SIGINT, SIGQUIT], 1),
            Streams::Captured(_) => (&[SIGINT, SIGQUIT, SIGTSTP], PIPED.len()),
        };
        let saved = SavedSignals::set_aside(ignored);
        let mut pipes = [[-1; 2]; 3];
        let opened = pipes[..piped].iter_mut().try_for_each(open_pipe);
        let started = opened.and_then(|()| self.spawn(pipes.map(|[_, writer]| writer)));
        pipes.iter().for_each(|&[_, writer]| close(writer));
        let readers = pipes.map(|[reader, _]| reader);
        let ending = started.map_or_else(Ending::NotStarted, |_| self.collect(readers));
        readers.into_iter().for_each(close);
        if let Ok(supervisor) = started {
            reap(supervisor, ending == Ending::TooMuchOutput);
        }
        saved.restore(ignored);
        ending
    }

    fn spawn(&self, writers: [RawFd; 3]) -> Result<pid_t, i32> {
        let (no_signals, reset) = (signal_set(&[]), signal_set(&RESET_IN_CHILD));
        let mut supervisor = 0;
        // SAFETY: both objects are initialised before use and destroyed after; the argument list
        // ends in NULL, and its strings live in `self`.
        let error = unsafe {
            let (mut actions, mut attributes) = (zeroed(), zeroed());
            let (actions, attributes) = (&raw mut actions, &raw mut attributes);
            libc::posix_spawn_file_actions_init(actions);
            libc::posix_spawnattr_init(attributes);
            let terminal = match self.streams {
                Streams::Terminal(descriptors) => descriptors,
                Streams::Captured(_) => {
                    let nothing = c"/dev/null".as_ptr();
                    libc::posix_spawn_file_actions_addopen(actions, 0, nothing, libc::O_RDONLY, 0);
                    [None; 2]
                }
            };
            let pipes =
                writers.map(|writer| (writer >= 0).then_some(writer)).into_iter().zip(PIPED);
            for (ours, theirs) in terminal.into_iter().zip([0, 1]).chain(pipes) {
                if let Some(ours) = ours {
                    libc::posix_spawn_file_actions_adddup2(actions, ours, theirs);
                }
            }
            libc::posix_spawnattr_setsigmask(attributes, &raw const no_signals);
            libc::posix_spawnattr_setsigdefault(attributes, &raw const reset);
            let flags = libc::POSIX_SPAWN_SETSIGMASK | libc::POSIX_SPAWN_SETSIGDEF;
            libc::posix_spawnattr_setflags(attributes, flags as _);
            let (path, list) = (self.pointers[0], self.pointers.as_ptr());
            let error =
                libc::posix_spawn(&raw mut supervisor, path, actions, attributes, list, environ);
            libc::posix_spawnattr_destroy(attributes);
            libc::posix_spawn_file_actions_destroy(actions);
            error
        };
        if error == 0 { Ok(supervisor) } else { Err(error) }
    }

    /// Reads until the status has come. A job left in the background is not waited for.
    fn collect(&self, readers: [RawFd; 3]) -> Ending {
        let mut watched = readers.map(|fd| libc::pollfd { fd, events: libc::POLLIN, revents: 0 });
        loop {
            // SAFETY: the pointer and length are an array's; negative descriptors are skipped.
            unsafe { libc::poll(watched.as_mut_ptr(), watched.len() as _, -1) };
            for (index, pipe) in watched.iter_mut().enumerate().filter(|(_, pipe)| pipe.fd >= 0) {
                if !self.drain(index, pipe.fd) {
                    pipe.fd = -1;
                }
            }
            let [status, output, _] = &*self.received.borrow();
            if matches!(self.streams, Streams::Captured(most) if output.len() > most) {
                return Ending::TooMuchOutput;
            }
            if watched[0].fd < 0 || status.ends_with(b"\n") {
                // With no report, the supervisor itself was killed.
                let status =
                    str::from_utf8(status.trim_ascii()).ok().and_then(|text| text.parse().ok());
                return Ending::Status(status.unwrap_or(128 + SIGINT));
            }
        }
    }

    /// Takes what a pipe holds now. False at its end.
    fn drain(&self, index: usize, reader: RawFd) -> bool {
        // No pipe holds more, so a writer that never pauses cannot keep us here.
        const LARGEST_PIPE: usize = 1 << 20;
        let mut buffer = [0_u8; 8 << 10];
        for _ in 0..LARGEST_PIPE / buffer.len() {
            // SAFETY: the pointer and length are an array's.
            let len = unsafe { libc::read(reader, buffer.as_mut_ptr().cast(), buffer.len()) };
            if len <= 0 {
                return len < 0 && errno() == libc::EAGAIN;
            }
            let received = &mut self.received.borrow_mut()[index];
            if PIPED[index] == libc::STDOUT_FILENO || received.len() < LONGEST_MESSAGES {
                received.extend(&buffer[..len as usize]);
            }
        }
        true
    }
}

fn errno() -> i32 {
    io::Error::last_os_error().raw_os_error().unwrap_or(0)
}

fn close(descriptor: RawFd) {
    if descriptor >= 0 {
        // SAFETY: the descriptor is ours.
        unsafe { libc::close(descriptor) };
    }
}

/// Fills `ends` with a pipe whose reader never blocks. After a failure, each is -1 or open.
fn open_pipe(ends: &mut [RawFd; 2]) -> Result<(), i32> {
    // SAFETY: `ends` has room for two descriptors, which are then ours.
    unsafe {
        if libc::pipe2(ends.as_mut_ptr(), libc::O_CLOEXEC) < 0 {
            return Err(errno());
        }
        libc::fcntl(ends[0], libc::F_SETFL, libc::O_NONBLOCK);
        let writer = libc::fcntl(ends[1], libc::F_DUPFD_CLOEXEC, FIRST_SPARE);
        let error = errno();
        close(std::mem::replace(&mut ends[1], writer));
        if writer < 0 { Err(error) } else { Ok(()) }
    }
}

fn reap(supervisor: pid_t, kill_first: bool) {
    // SAFETY: the process is our child; one that is to be killed has not reported its end yet.
    unsafe {
        if kill_first {
            libc::kill(supervisor, libc::SIGKILL);
        }
        while libc::waitpid(supervisor, null_mut(), 0) < 0 && errno() == libc::EINTR {}
    }
}

fn signal_set(signals: &[c_int]) -> sigset_t {
    // SAFETY: the set is initialised before use.
    unsafe {
        let mut set = zeroed();
        libc::sigemptyset(&raw mut set);
        for &signal in signals {
            libc::sigaddset(&raw mut set, signal);
        }
        set
    }
}

/// The host's signal mask, and its actions for the keys that are meant for the child.
#[derive(Clone, Copy)]
struct SavedSignals {
    mask: sigset_t,
    actions: [libc::sigaction; 3],
}

impl SavedSignals {
    fn set_aside(ignored: &[c_int]) -> Self {
        // SAFETY: zero is valid for these types, and the pointers are to locals.
        unsafe {
            let (mut saved, mut held): (Self, sigset_t) = (zeroed(), zeroed());
            libc::sigfillset(&raw mut held);
            for signal in NOT_HELD_BACK {
                libc::sigdelset(&raw mut held, signal);
            }
            libc::pthread_sigmask(libc::SIG_BLOCK, &raw const held, &raw mut saved.mask);
            let ignore = libc::sigaction { sa_sigaction: libc::SIG_IGN, ..zeroed() };
            for (&signal, action) in ignored.iter().zip(&mut saved.actions) {
                libc::sigaction(signal, &raw const ignore, action);
            }
            saved
        }
    }

    fn restore(&self, ignored: &[c_int]) {
        // SAFETY: these are what `set_aside` was given by the same calls.
        unsafe {
            for (&signal, action) in ignored.iter().zip(&self.actions) {
                // A host that blocks the signal has it pending, ignored or not; this discards it.
                libc::signal(signal, libc::SIG_IGN);
                libc::sigaction(signal, action, null_mut());
            }
            libc::pthread_sigmask(libc::SIG_SETMASK, &raw const self.mask, null_mut());
        }
    }
}
