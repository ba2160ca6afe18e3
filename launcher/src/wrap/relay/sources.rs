//! What the relay waits for. With `epoll`, a key costs no look at the descriptors that are idle.

use std::io;
use std::mem::MaybeUninit;
use std::os::fd::{BorrowedFd, OwnedFd};
use std::time::Duration;

use rustix::event::epoll::{self, EventData, EventFlags};
use rustix::event::{PollFd, PollFlags, Timespec, poll};

#[derive(Clone, Copy)]
pub enum Source {
    Keyboard,
    Output,
    Settings,
    Signals,
    Reports,
}

const COUNT: usize = 5;

pub struct Sources {
    events: OwnedFd,
    wanted: [Option<EventFlags>; COUNT],
}

#[derive(Default)]
pub struct Ready([bool; COUNT]);

impl Ready {
    pub fn has(&self, source: Source) -> bool {
        self.0[source as usize]
    }
}

impl Sources {
    pub fn new() -> io::Result<Self> {
        Ok(Self { events: epoll::create(epoll::CreateFlags::CLOEXEC)?, wanted: [None; COUNT] })
    }

    /// A source keeps its descriptor. A hang-up is reported whatever is wanted.
    pub fn want(&mut self, source: Source, from: BorrowedFd, events: EventFlags) -> io::Result<()> {
        let data = EventData::new_u64(source as u64);
        match self.wanted[source as usize].replace(events) {
            None => epoll::add(&self.events, from, data, events)?,
            Some(before) if before != events => epoll::modify(&self.events, from, data, events)?,
            Some(_) => {}
        }
        Ok(())
    }

    /// A signal may cut the wait short.
    pub fn wait(&self, limit: Option<Duration>) -> Ready {
        let mut ready = Ready::default();
        // `epoll` itself counts in milliseconds.
        if let Some(limit) = limit.and_then(|limit| Timespec::try_from(limit).ok())
            && poll(&mut [PollFd::new(&self.events, PollFlags::IN)], Some(&limit)) != Ok(1)
        {
            return ready;
        }
        let (mut room, no_wait) =
            ([MaybeUninit::uninit(); COUNT], limit.map(|_| Timespec::default()));
        if let Ok((events, _)) = epoll::wait(&self.events, &mut room, no_wait.as_ref()) {
            events.iter().for_each(|event| ready.0[{ event.data }.u64() as usize] = true);
        }
        ready
    }
}
