//! The one seam between the editor and its terminal. Tests put another console in its place, and
//! otherwise run the code that users do.

use super::screen::Description;
use super::{State, Vars};
use crate::sys::input::{self, Read, Wait};
use crate::sys::sentinel::Sentinel;
use crate::sys::signals;
use crate::sys::stream::{Sent, Stream};
use crate::sys::task::Outside;
use crate::sys::terminal::Size;
use crate::sys::tty::{self, Flow, TtySettings};
use std::cell::Cell;
use std::os::fd::RawFd;
use std::time::Duration;

/// The methods that take an [`Outside`] may block.
pub trait Console {
    /// What the terminal can do, when the environment calls it `name`.
    fn description(&self, name: &[u8]) -> Description;
    /// `None` if the descriptor is no terminal.
    fn size(&self, descriptor: RawFd) -> Option<Size>;
    /// `None` if the descriptor is no terminal.
    fn settings(&self, descriptor: RawFd) -> Option<TtySettings>;
    fn apply(&self, descriptor: RawFd, settings: &TtySettings) -> bool;
    /// Keeps the settings to go back to if a signal handler cannot reach the editor.
    fn remember_for_emergency(&self, settings: Option<(RawFd, TtySettings)>);
    fn wait_for_foreground(&self, outside: Outside, descriptor: RawFd);
    fn set_flow(&self, descriptor: RawFd, flow: Flow);

    fn send_without_stdio(&self, stream: Stream, bytes: &[u8]) -> Sent;
    fn pause(&self, time: Duration);

    /// How many bytes can be read without blocking; 0 if that is not known.
    fn bytes_ready(&self, descriptor: RawFd) -> usize;
    fn wait_for_input(&self, outside: Outside, descriptor: RawFd, limit: Option<Duration>) -> Wait;
    fn read(&self, outside: Outside, descriptor: RawFd, buffer: &[Cell<u8>]) -> Read;
    fn read_key(&self, outside: Outside, descriptor: RawFd) -> (Read, u8);

    /// Installs our handlers, as far as the host's variables allow.
    fn catch_signals(&self, vars: &Vars);
    fn release_signals(&self);
    /// Signals the job that has the terminal, as its driver does for an interrupt key.
    fn signal_foreground(&self, outside: Outside, terminal: RawFd, signal: i32);
    /// `None` if no key can interrupt the host.
    fn watch_for_interrupt(&self) -> Option<Sentinel>;
}

/// The terminal and the signals of this process.
pub struct SystemConsole;

impl Console for SystemConsole {
    fn description(&self, name: &[u8]) -> Description {
        Description::load(name)
    }

    fn size(&self, descriptor: RawFd) -> Option<Size> {
        Size::of_window(descriptor)
    }

    fn settings(&self, descriptor: RawFd) -> Option<TtySettings> {
        TtySettings::of(descriptor)
    }

    fn apply(&self, descriptor: RawFd, settings: &TtySettings) -> bool {
        settings.apply(descriptor)
    }

    fn remember_for_emergency(&self, settings: Option<(RawFd, TtySettings)>) {
        tty::remember_for_emergency(settings);
    }

    fn wait_for_foreground(&self, _: Outside, descriptor: RawFd) {
        tty::wait_for_foreground(descriptor);
    }

    fn set_flow(&self, descriptor: RawFd, flow: Flow) {
        tty::set_output_flow(descriptor, flow);
    }

    fn send_without_stdio(&self, stream: Stream, bytes: &[u8]) -> Sent {
        stream.send_without_stdio(bytes)
    }

    fn pause(&self, time: Duration) {
        std::thread::sleep(time);
    }

    fn bytes_ready(&self, descriptor: RawFd) -> usize {
        input::bytes_ready(descriptor)
    }

    fn wait_for_input(&self, outside: Outside, descriptor: RawFd, limit: Option<Duration>) -> Wait {
        outside.wait_for_input(descriptor, limit)
    }

    fn read(&self, outside: Outside, descriptor: RawFd, buffer: &[Cell<u8>]) -> Read {
        outside.read(descriptor, buffer)
    }

    fn read_key(&self, outside: Outside, descriptor: RawFd) -> (Read, u8) {
        outside.read_key(descriptor)
    }

    fn catch_signals(&self, vars: &Vars) {
        let wanted = signals::Wanted {
            ending_or_stopping: vars.catch_signals.is_on(),
            resize: vars.catch_resize.is_on(),
        };
        signals::install(wanted, vars.state, State::SignalHandler as _);
    }

    fn release_signals(&self) {
        signals::uninstall();
    }

    fn signal_foreground(&self, outside: Outside, terminal: RawFd, signal: i32) {
        outside.signal_foreground(terminal, signal);
    }

    fn watch_for_interrupt(&self) -> Option<Sentinel> {
        Some(Sentinel::start())
    }
}
