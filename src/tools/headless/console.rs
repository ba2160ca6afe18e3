//! A console in memory: a small xterm that is typed at from a queue, and that sends no signal.

use crate::editor::Vars;
use crate::editor::console::Console;
use crate::editor::screen::Description;
use crate::sys::input::{Read, Wait};
use crate::sys::sentinel::Sentinel;
use crate::sys::stream::{Sent, Stream};
use crate::sys::task::Outside;
use crate::sys::terminal::Size;
use crate::sys::tty::{Flow, TtySettings};
use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::os::fd::RawFd;
use std::time::Duration;

pub struct MemoryConsole {
    /// Keys that have not been read. Once there are none, no time passes in a wait, and a read
    /// finds the end of the input.
    pub typed: RefCell<VecDeque<u8>>,
    /// What was sent to the terminal and to standard error.
    pub shown: RefCell<Vec<u8>>,
    pub settings: Cell<TtySettings>,
}

impl Default for MemoryConsole {
    fn default() -> Self {
        let settings = Cell::new(TtySettings::usual());
        Self { typed: RefCell::default(), shown: RefCell::default(), settings }
    }
}

impl Console for MemoryConsole {
    fn description(&self, _: &[u8]) -> Description {
        Description::stand_in()
    }

    fn size(&self, _: RawFd) -> Option<Size> {
        Some(Size::default())
    }

    fn settings(&self, _: RawFd) -> Option<TtySettings> {
        Some(self.settings.get())
    }

    fn apply(&self, _: RawFd, settings: &TtySettings) -> bool {
        self.settings.set(*settings);
        true
    }

    fn remember_for_emergency(&self, _: Option<(RawFd, TtySettings)>) {}

    fn wait_for_foreground(&self, _: Outside, _: RawFd) {}

    fn set_flow(&self, _: RawFd, _: Flow) {}

    fn send_without_stdio(&self, _: Stream, bytes: &[u8]) -> Sent {
        self.shown.borrow_mut().extend_from_slice(bytes);
        Sent::Yes
    }

    fn pause(&self, _: Duration) {}

    fn bytes_ready(&self, _: RawFd) -> usize {
        self.typed.borrow().len()
    }

    fn wait_for_input(&self, _: Outside, _: RawFd, _: Option<Duration>) -> Wait {
        if self.typed.borrow().is_empty() { Wait::TimedOut } else { Wait::Ready }
    }

    fn read(&self, _: Outside, _: RawFd, buffer: &[Cell<u8>]) -> Read {
        let mut typed = self.typed.borrow_mut();
        let count = buffer.len().min(typed.len());
        buffer.iter().zip(typed.drain(..count)).for_each(|(place, byte)| place.set(byte));
        if count == 0 { Read::End } else { Read::Bytes(count) }
    }

    fn read_key(&self, outside: Outside, descriptor: RawFd) -> (Read, u8) {
        let key = [Cell::new(0)];
        (self.read(outside, descriptor, &key), key[0].get())
    }

    fn catch_signals(&self, _: &Vars) {}

    fn release_signals(&self) {}

    fn signal_foreground(&self, _: Outside, _: RawFd, _: i32) {}

    fn watch_for_interrupt(&self) -> Option<Sentinel> {
        None
    }
}
