//! A host with an event loop calls only when its input is readable, and the next line of a block
//! needs no input. This wakes such a host.

use super::Editor;
use crate::programs::Quirk;
use crate::sys::stream_var::StandIn;
use crate::sys::wakeup::{self, MARKER, STATUS_QUERY, STATUS_REPLY};
use std::os::fd::RawFd;
use std::time::Duration;

/// How long a terminal at the far end of a connection may take to answer.
const REPLY_TIME: Duration = Duration::from_secs(2);

/// What has to be undone before anyone reads the terminal.
enum Signal {
    OtherStream(StandIn),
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
}

impl Editor {
    pub fn wake_host(&mut self) {
        let Some(terminal) =
            self.tty.taken.filter(|&terminal| self.console.bytes_ready(terminal) == 0)
        else {
            return;
        };
        let follows_stream = self.program().has(Quirk::WaitsOnCurrentInputStream);
        let stand_in = follows_stream.then_some(self.vars.input).and_then(StandIn::for_python);
        let signal = if let Some(stand_in) = stand_in {
            Signal::OtherStream(stand_in)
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
            Some(Signal::OtherStream(stand_in)) => return drop(stand_in),
            Some(Signal::Marker(terminal)) => {
                wakeup::read_through(terminal, &[MARKER], Duration::ZERO).0
            }
            Some(Signal::StatusReply(terminal)) => {
                let (typed, came) = wakeup::read_through(terminal, STATUS_REPLY, REPLY_TIME);
                // A terminal is mute only if keys came and no reply did. With neither, an interrupt
                // may have thrown the reply away.
                self.wakeup.terminal_is_mute = !came && !typed.is_empty();
                typed
            }
        };
        self.input.queued.extend(typed.into_iter().map(|byte| Some(self.tty.key_for(byte))));
    }
}
