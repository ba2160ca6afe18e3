//! The program's terminal. The kernel does all there that it would do on the user's.

use std::io;
use std::mem::MaybeUninit;
use std::os::fd::{AsFd, BorrowedFd, OwnedFd};
use std::time::{Duration, Instant};

use rustix::event::PollFlags;
use rustix::fs::{self, OFlags};
use rustix::io::Errno;
use rustix::process::Pid;
use rustix::pty::{self, OpenptFlags};
use rustix::termios::{self, Action, Winsize};

use super::echo::Typing;
use super::modes::{Modes, Reading};
use super::outbox::Piece;
use super::outer::Outer;
use super::watch::SettingsWatch;
use super::{readers, wait_for};
use crate::sys::tty;

/// How much output is gathered before it is passed on.
pub const BATCH: usize = 64 * 1024;

/// Bits of a packet's first byte, as in `ioctl_tty(2)`.
const INPUT_FLUSHED: u8 = 1;
const OUTPUT_STOPPED: u8 = 4;
const OUTPUT_RESTARTED: u8 = 8;

/// The kernel takes keys in a thread of its own. So long, so often, is its work waited for.
const KERNEL_WAIT: Duration = Duration::from_millis(10);
const KERNEL_WAITS: usize = 30;

const MOMENT: Duration = Duration::from_micros(100);

pub struct Inner {
    master: OwnedFd,
    /// Our own opening of the program's side, which never blocks.
    slave: OwnedFd,
    /// The opening that the program gets.
    pub programs_side: OwnedFd,
    /// Wakes us when the settings are set.
    pub alarm: SettingsWatch,
    /// Tells afterwards whether they were.
    pub witness: SettingsWatch,
    /// As they were last looked at.
    pub modes: Modes,
    /// Output that has been read, and not passed on.
    pub output: Vec<u8>,
    /// Keys for which the terminal has no room yet.
    unsent: Vec<u8>,
    was_flushed: bool,
    /// By `C-s`.
    pub is_stopped: bool,
}

impl Inner {
    /// A terminal like the user's.
    pub fn open(outer: &Outer) -> io::Result<Self> {
        let master = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC)?;
        pty::grantpt(&master)?;
        pty::unlockpt(&master)?;
        let slave = open_slave(&master)?;
        termios::tcsetwinsize(&master, outer.size()?)?;
        rustix::io::ioctl_fionbio(&master, true)?;
        rustix::io::ioctl_fionbio(&slave, true)?;
        let (alarm, mut witness) = (SettingsWatch::of(&slave)?, SettingsWatch::of(&slave)?);
        witness.try_out(|| outer.modes.apply(&slave))?;
        tty::enter_packet_mode(&master)?;
        Ok(Self {
            programs_side: open_slave(&master)?,
            master,
            slave,
            alarm,
            witness,
            modes: outer.modes.clone(),
            output: Vec::new(),
            unsent: Vec::new(),
            was_flushed: false,
            is_stopped: false,
        })
    }

    pub fn resize(&self, size: Winsize) {
        // It fails only for what is no terminal.
        let _ = termios::tcsetwinsize(self, size);
    }

    pub fn refresh_modes(&mut self) {
        if let Ok(modes) = Modes::of(&self.master) {
            self.modes = modes;
        }
    }

    /// Whether the settings may have been set since the witness was last asked.
    pub fn were_settings_touched(&mut self) -> bool {
        for _ in 0..KERNEL_WAITS {
            // While the program is in the middle of a write, the witness would forget.
            if self.is_writable() {
                return self.witness.take_event() || !self.is_writable();
            }
            self.read();
            wait_for(&self.slave, PollFlags::OUT, MOMENT);
        }
        true
    }

    fn is_writable(&self) -> bool {
        wait_for(&self.slave, PollFlags::OUT, Duration::ZERO)
    }

    /// Gives the program a moment in which to go on, and reads what it writes.
    pub fn pause(&mut self) {
        std::thread::sleep(MOMENT);
        self.read();
    }

    /// Adds up to a batch to `output`. Returns whether that is all there is.
    pub fn read(&mut self) -> bool {
        let mut packet = [MaybeUninit::uninit(); 8192];
        let limit = self.output.len() + BATCH;
        while self.output.len() < limit {
            match rustix::io::read(&self.master, &mut packet).map(|(read, _)| &*read) {
                Ok([0, output @ ..]) => self.output.extend_from_slice(output),
                Ok(&[status, ..]) => {
                    self.was_flushed |= status & INPUT_FLUSHED != 0;
                    self.is_stopped |= status & OUTPUT_STOPPED != 0;
                    self.is_stopped &= status & OUTPUT_RESTARTED == 0;
                }
                Err(Errno::INTR) => {}
                Ok([]) | Err(_) => return true,
            }
        }
        false
    }

    /// Whether the program has thrown its unread input away, as of the last `read`.
    pub fn take_flush(&mut self) -> bool {
        std::mem::take(&mut self.was_flushed)
    }

    /// Types keys, which the terminal treats as it does any.
    pub fn send(&mut self, keys: &[u8]) {
        self.unsent.extend_from_slice(keys);
        self.send_more();
    }

    pub fn send_more(&mut self) {
        if self.has_unsent() {
            let written = rustix::io::write(&self.master, &self.unsent).unwrap_or(0);
            self.unsent.drain(..written);
        }
    }

    pub fn has_unsent(&self) -> bool {
        !self.unsent.is_empty()
    }

    /// Types a key that sends a signal and drops the input, and waits until it has done so.
    pub fn interrupt(&mut self, key: u8) {
        self.unsent.clear();
        // The key must not queue behind input that fills the terminal.
        let _ = termios::tcflush(&self.slave, termios::QueueSelector::IFlush);
        self.read();
        self.was_flushed = false;
        self.send(&[key]);
        self.await_kernel(Self::take_flush);
        // Until it has run, it would seem to wait at its old prompt.
        let deadline = Instant::now() + 2 * KERNEL_WAIT;
        while self.foreground().is_some_and(readers::is_running) && Instant::now() < deadline {
            std::thread::sleep(MOMENT);
        }
    }

    /// Types pieces of text so that no byte of them is special. Their echo is left out of the
    /// output. Switching echo off instead could undo what the program sets at that moment.
    pub fn send_unechoed(&mut self, pieces: &[Piece]) {
        // A write that may not wait would fail while the output is held.
        let may_hold = fs::fcntl_getfl(&self.programs_side)
            .is_ok_and(|flags| !flags.contains(OFlags::NONBLOCK));
        for group in pieces.chunks(if may_hold { pieces.len().max(1) } else { 1 }) {
            for Typing { keys, echo, .. } in Typing::of(group, &self.modes) {
                if echo.is_empty() {
                    self.send(&keys);
                    continue;
                }
                self.read();
                let start = self.output.len();
                if may_hold {
                    self.send_with_output_held(&keys);
                } else {
                    self.send(&keys);
                }
                self.await_kernel(|inner| inner.cut_echo(start, &echo));
            }
        }
    }

    /// The echo then comes in one piece, with none of the program's answers inside it.
    fn send_with_output_held(&mut self, keys: &[u8]) {
        let _ = termios::tcflow(&self.slave, Action::OOff);
        self.send(keys);
        self.has_unread_input();
        let _ = termios::tcflow(&self.slave, Action::OOn);
    }

    /// Returns whether there is no more to wait for.
    fn cut_echo(&mut self, start: usize, echo: &[u8]) -> bool {
        // The program may have read the line, and switched the returns off, before the echo came.
        let with_returns = Vec::from_iter(echo.split(|&byte| byte == b'\n')).join(&b"\r\n"[..]);
        let place = |echo: &[u8]| {
            let offset = memchr::memmem::find(&self.output[start..], echo)?;
            Some(start + offset..start + offset + echo.len())
        };
        let Some(place) = place(&with_returns).or_else(|| place(echo)) else {
            self.refresh_modes();
            return self.modes.reading() != Reading::Lines;
        };
        self.output.drain(place);
        true
    }

    fn await_kernel(&mut self, mut is_done: impl FnMut(&mut Self) -> bool) {
        for _ in 0..KERNEL_WAITS {
            // Asking makes the kernel take the keys now.
            self.has_unread_input();
            // Any write brings out an echo that was held.
            let _ = rustix::io::write(&self.slave, &[]);
            self.read();
            if is_done(self) {
                return;
            }
            wait_for(&self.master, PollFlags::IN, KERNEL_WAIT);
        }
    }

    pub fn has_unread_input(&self) -> bool {
        self.has_unsent() || wait_for(&self.slave, PollFlags::IN, Duration::ZERO)
    }

    /// How many bytes of finished lines wait. The end-of-file key is not counted.
    pub fn unread_len(&self) -> usize {
        rustix::io::ioctl_fionread(&self.slave).map_or(0, |len| len as usize) + self.unsent.len()
    }

    /// Takes back what the program has left unread.
    pub fn take_unread_input(&mut self) -> Vec<u8> {
        let (mut unread, mut room) = (Vec::new(), [0; 4096]);
        while self.modes.reading() != Reading::SecretLines
            && let Ok(len @ 1..) = rustix::io::read(&self.slave, &mut room)
        {
            unread.extend_from_slice(&room[..len]);
        }
        unread
    }

    /// Whether a process is known to sleep until there is input.
    pub fn is_awaited(&self) -> bool {
        // A reader holds a lock while it sleeps, for which even a read of nothing would wait. It
        // also holds it for a moment after it has taken a line, hence the second look.
        let is_locked = || rustix::io::read(&self.slave, &mut [0; 0]) == Err(Errno::AGAIN);
        !self.has_unread_input() && (is_locked() && is_locked() || self.reader().is_some())
    }

    pub fn foreground(&self) -> Option<Pid> {
        termios::tcgetpgrp(self).ok()
    }

    /// The process that waits for input, if we may look at it.
    pub fn reader(&self) -> Option<Pid> {
        readers::find(self.foreground()?, fs::fstat(&self.slave).ok()?.st_rdev)
    }
}

fn open_slave(master: &OwnedFd) -> io::Result<OwnedFd> {
    let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
    Ok(pty::ioctl_tiocgptpeer(master, flags)?)
}

impl AsFd for Inner {
    fn as_fd(&self) -> BorrowedFd<'_> {
        self.master.as_fd()
    }
}
