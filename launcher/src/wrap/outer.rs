//! The user's terminal.

use std::cell::Cell;
use std::io;
use std::os::fd::{AsFd, BorrowedFd, OwnedFd};
use std::time::Duration;

use rustix::event::PollFlags;
use rustix::fs::{self, Mode, OFlags};
use rustix::io::Errno;
use rustix::process::getpgrp;
use rustix::stdio::{stdin, stdout};
use rustix::termios::{self, Winsize};

use super::keys::{PASTE_MODE_OFF, PASTE_MODE_ON};
use super::modes::{Modes, Output, Reading};
use super::outbox::CAPACITY;
use super::wait_for;
use crate::sys::tty;

pub struct Outer {
    terminal: OwnedFd,
    /// As they were found.
    pub modes: Modes,
    /// `None` while the terminal has the user's settings.
    taken: Cell<Option<Output>>,
    /// The program writes to a pipe, whose reader may write here.
    is_shared: bool,
    marks_pastes: Cell<bool>,
}

impl Outer {
    pub fn open() -> io::Result<Self> {
        // This stops a background job, which would find the settings of the shell's line editor.
        rustix::io::retry_on_intr(|| termios::tcdrain(stdin()))?;
        let terminal = if fs::fcntl_getfl(stdin())?.contains(OFlags::RDWR) {
            stdin().try_clone_to_owned()?
        } else {
            let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
            fs::open("/proc/self/fd/0", flags, Mode::empty())?
        };
        Ok(Self {
            modes: Modes::of(&terminal)?,
            terminal,
            taken: Cell::default(),
            is_shared: !termios::isatty(stdout()),
            marks_pastes: Cell::default(),
        })
    }

    /// Whether `stream` is this terminal, under its own name or as `/dev/tty`.
    pub fn is_behind(&self, stream: BorrowedFd) -> bool {
        let device = |stream| fs::fstat(stream).map(|about| about.st_rdev);
        let controls_us = |stream| termios::tcgetsid(stream).is_ok();
        termios::isatty(stream)
            && (device(stream) == device(self.as_fd())
                || controls_us(stream) && controls_us(self.as_fd()))
    }

    pub fn size(&self) -> io::Result<Winsize> {
        Ok(termios::tcgetwinsize(self)?)
    }

    pub fn is_ours_to_read(&self) -> bool {
        termios::tcgetpgrp(self).ok().is_none_or(|group| group == getpgrp())
    }

    pub fn has_hung_up(&self) -> bool {
        wait_for(self, PollFlags::empty(), Duration::ZERO)
    }

    pub fn is_taken(&self) -> bool {
        self.taken.get().is_some()
    }

    /// What was typed while the terminal was in line mode. In raw mode an end of file would be NUL.
    pub fn lines_typed_ahead(&self) -> Vec<u8> {
        let mut typed = Vec::new();
        while self.modes.reading() != Reading::Raw && self.has_keys_within(Duration::ZERO) {
            let mut line = [0; CAPACITY + 1];
            let Ok(len) = rustix::io::read(self, &mut line) else { break };
            if self.has_hung_up() {
                break;
            }
            typed.extend_from_slice(&line[..len]);
            if len == 0 {
                typed.extend(self.modes.end_of_file_key());
            }
        }
        typed
    }

    /// Makes the terminal raw, whatever has been done to it.
    pub fn take(&self) {
        self.apply(Output::Processed);
    }

    fn apply(&self, output: Output) {
        self.taken.set(Some(output));
        // A terminal that has hung up shows it at the next read.
        let _ = self.modes.transparent(output).apply(self);
    }

    /// The editor counts on processed output, and the program's has been processed already.
    pub fn set_output(&self, output: Output) {
        if !self.is_shared && self.taken.get().is_some_and(|now| now != output) {
            self.apply(output);
        }
    }

    pub fn give_back(&self) {
        if self.taken.take().is_some() {
            self.stop_marking_pastes();
            let _ = self.modes.apply(self);
        }
    }

    /// For when the process that took the terminal was killed. A shell may have set it since.
    pub fn rescue(&self) {
        let ours = self.modes.transparent(Output::Untouched);
        if Modes::of(self).is_ok_and(|now| now.takes_keys_like(&ours)) {
            let _ = self.modes.apply(self);
            self.write(PASTE_MODE_OFF);
        }
    }

    pub fn mark_pastes(&self) {
        if !self.marks_pastes.replace(true) {
            self.write(PASTE_MODE_ON);
        }
    }

    pub fn stop_marking_pastes(&self) {
        if self.marks_pastes.take() {
            self.write(PASTE_MODE_OFF);
        }
    }

    /// The program has switched the mode itself.
    pub fn forget_paste_mode(&self) {
        self.marks_pastes.set(false);
    }

    pub fn has_keys_within(&self, wait: Duration) -> bool {
        wait_for(self, PollFlags::IN, wait)
    }

    /// `None` if the terminal has gone.
    pub fn read<'a>(&self, room: &'a mut [u8]) -> Option<&'a [u8]> {
        match rustix::io::read(self, &mut *room) {
            Ok(len @ 1..) => Some(&room[..len]),
            Err(Errno::AGAIN | Errno::INTR) => Some(&[]),
            _ => None,
        }
    }

    /// Gives up only if the terminal has gone.
    pub fn write(&self, mut bytes: &[u8]) {
        while !bytes.is_empty() {
            match rustix::io::write(self, bytes) {
                Ok(written) => bytes = &bytes[written..],
                Err(Errno::AGAIN) => _ = wait_for(self, PollFlags::OUT, Duration::from_secs(1)),
                Err(Errno::INTR) => {}
                Err(_) => return,
            }
        }
    }

    /// Leaves keys for the next reader of the terminal, if the kernel allows it and all fit.
    pub fn unread(&self, keys: &[u8]) {
        if self.is_taken() && keys.len() <= CAPACITY && !self.has_keys_within(Duration::ZERO) {
            let as_cooked = |&key: &u8| if key == b'\r' { b'\n' } else { key };
            let _ = keys.iter().map(as_cooked).try_for_each(|key| tty::unread(self, key));
        }
    }
}

impl AsFd for Outer {
    fn as_fd(&self) -> BorrowedFd<'_> {
        self.terminal.as_fd()
    }
}
