//! The program's terminal. The kernel does all there that it would do on the user's.

mod echo;
mod typing;

pub use echo::{MOST_HELD, room_for_line};

use std::io;
use std::mem::MaybeUninit;
use std::os::fd::{AsFd, BorrowedFd, OwnedFd};
use std::time::Duration;

use rustix::event::PollFlags;
use rustix::fs;
use rustix::io::Errno;
use rustix::process::Pid;
use rustix::pty::{self, OpenptFlags};
use rustix::termios::{self, Winsize};

use super::modes::{Modes, Reading};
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
