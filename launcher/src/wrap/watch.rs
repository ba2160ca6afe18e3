//! Notices that a terminal's settings have been set, if only for a moment.
//!
//! Setting them wakes all who wait on the terminal, whatever for. We wait for an event that reads
//! and writes never name. It is reported only if the terminal is writable when we ask.

use std::io;
use std::mem::MaybeUninit;
use std::os::fd::{AsFd, BorrowedFd, OwnedFd};

use rustix::event::{Timespec, epoll};

pub struct SettingsWatch {
    events: OwnedFd,
    /// A sandbox's imitation of the kernel may wake nobody.
    is_blind: bool,
}

impl SettingsWatch {
    pub fn of(terminal: impl AsFd) -> io::Result<Self> {
        let events = epoll::create(epoll::CreateFlags::CLOEXEC)?;
        let event = epoll::EventFlags::WRNORM | epoll::EventFlags::ET;
        epoll::add(&events, terminal, epoll::EventData::new_u64(0), event)?;
        Ok(Self { events, is_blind: false })
    }

    /// If it does not notice `set`, it will always say that the settings may have been set.
    pub fn try_out(&mut self, set: impl FnOnce() -> io::Result<()>) -> io::Result<()> {
        self.take_event();
        set()?;
        self.is_blind = !self.take_event();
        Ok(())
    }

    /// Whether they may have been set since the last call.
    pub fn take_event(&self) -> bool {
        let mut events = [MaybeUninit::uninit()];
        let seen = epoll::wait(&self.events, &mut events, Some(&Timespec::default()));
        self.is_blind || !seen.is_ok_and(|(events, _)| events.is_empty())
    }
}

/// It is readable once there is an event.
impl AsFd for SettingsWatch {
    fn as_fd(&self) -> BorrowedFd<'_> {
        self.events.as_fd()
    }
}
