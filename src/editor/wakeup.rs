//! A host with an event loop calls only when its input is readable, and the next line of a block
//! needs no input. This wakes such a host.

use super::Editor;
use crate::programs::Quirk;
use crate::sys::input::bytes_ready;
use crate::sys::stream::Stream;
use crate::sys::wakeup::{self, MARKER, ReadyStream, STATUS_QUERY, STATUS_REPLY};
use std::os::fd::RawFd;
use std::time::Duration;

/// How long a terminal at the far end of a connection may take to answer.
const REPLY_TIME: Duration = Duration::from_secs(2);

/// What has to be undone before anyone reads the terminal.
enum Signal {
    /// `rl_instream` holds `ready` in place of `real`.
    OtherStream {
        ready: ReadyStream,
        real: Stream,
    },
    Marker(RawFd),
    StatusReply(RawFd),
}

#[derive(Default)]
pub struct Wakeup {
    sent: Option<Signal>,
    terminal_is_mute: bool,
}

impl Wakeup {
    pub fn is_sent(&self) -> bool {
        self.sent.is_some()
    }

    /// The stream that the host gave us, if `rl_instream` holds `stream`.
    pub(super) fn real_input(&self, stream: Stream) -> Stream {
        match &self.sent {
            Some(Signal::OtherStream { ready, real }) if ready.stream() == stream => *real,
            _ => stream,
        }
    }
}

impl Editor {
    pub fn wake_host(&mut self) {
        let Some(terminal) = self.tty.taken.filter(|&terminal| bytes_ready(terminal) == 0) else {
            return;
        };
        let follows_stream = self.program().has(Quirk::WaitsOnCurrentInputStream);
        let signal = if let Some(ready) = follows_stream.then(ReadyStream::for_python).flatten() {
            let real = self.input_stream();
            self.vars.input.set(ready.stream().as_ptr());
            Signal::OtherStream { ready, real }
        } else if wakeup::push_marker(terminal) {
            Signal::Marker(terminal)
        } else if !self.wakeup.terminal_is_mute {
            self.output.extend_from_slice(STATUS_QUERY);
            Signal::StatusReply(terminal)
        } else {
            return;
        };
        self.wakeup.sent = Some(signal);
    }

    /// Takes away whatever `wake_host` has left for the host to find.
    pub fn withdraw_wakeup(&mut self) {
        let typed = match self.wakeup.sent.take() {
            None => return,
            Some(Signal::OtherStream { ready, real }) => {
                if self.input_stream() == ready.stream() {
                    self.vars.input.set(real.as_ptr());
                }
                return;
            }
            Some(Signal::Marker(terminal)) => {
                wakeup::read_through(terminal, &[MARKER], Duration::ZERO).0
            }
            Some(Signal::StatusReply(terminal)) => {
                let (typed, came) = wakeup::read_through(terminal, STATUS_REPLY, REPLY_TIME);
                // An interrupt throws the reply away, but then no key has woken the host.
                self.wakeup.terminal_is_mute = !came && !typed.is_empty();
                typed
            }
        };
        self.input.queued.extend(typed.into_iter().map(Some));
    }
}
