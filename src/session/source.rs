//! Reading one byte from the input stream, through signals and timeouts.

use super::{Abort, Session};
use crate::editor::State;
use crate::sys::input::{Read, Wait};
use crate::sys::signals;
use crate::sys::stream::Stream;
use std::time::Instant;

/// C's `READERR`.
const READ_ERROR: i32 = -2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Byte {
    Key(u8),
    End,
    Failed,
}

impl Byte {
    /// As `rl_getc` returns it.
    pub fn to_c(self, reading_command: bool) -> i32 {
        match self {
            Self::Key(key) => key.into(),
            Self::Failed if reading_command => READ_ERROR,
            Self::End | Self::Failed => libc::EOF,
        }
    }
}

impl Session {
    /// Whether keys come straight from the stream, with no hook that would want to see them.
    pub fn reads_stream_directly(&self) -> bool {
        let reader = self.vars.key_reader.get();
        reader.is_none_or(|reader| std::ptr::fn_addr_eq(reader, self.default_hooks.read_key))
    }

    /// The next byte, by way of `rl_getc_function`.
    pub(super) async fn read_byte(&self) -> Result<Byte, Abort> {
        let stream = self.editor().input_stream();
        let Some(reader) = self.vars.key_reader.get().filter(|_| !self.reads_stream_directly())
        else {
            return self.read_byte_from(stream).await;
        };
        let result = self.outside(move |outside| outside.call_key_reader(reader, stream)).await?;
        self.check_signals().await?;
        Ok(match result {
            _ if self.vars.is(State::Timeout) => return Err(Abort),
            libc::EOF => Byte::End,
            READ_ERROR => Byte::Failed,
            key => Byte::Key(key as u8),
        })
    }

    /// `rl_getc`.
    pub async fn read_byte_from(&self, stream: Stream) -> Result<Byte, Abort> {
        let (descriptor, console) = (stream.descriptor(), self.console);
        let mut is_nonblocking = false;
        loop {
            self.check_signals().await?;
            if self.editor().input.was_interrupted {
                return Ok(Byte::Failed);
            }
            self.check_deadline().await?;
            let (ready, limit) = {
                let input = &self.editor().input;
                (
                    input.ready,
                    input
                        .deadline
                        .map(|deadline| deadline.saturating_duration_since(Instant::now())),
                )
            };
            // Unlike a read, a wait has a time limit, and ends at a signal that restarts reads.
            let waits_first = ready == 0
                && (is_nonblocking
                    || limit.is_some()
                    || self.vars.signal_event_hook.get().is_some());
            let attempt = self.outside(move |outside| {
                match if waits_first {
                    console.wait_for_input(outside, descriptor, limit)
                } else {
                    Wait::Ready
                } {
                    Wait::Ready => console.read_key(outside, descriptor),
                    Wait::TimedOut => (Read::WouldBlock, 0),
                    Wait::Interrupted => (Read::Interrupted, 0),
                }
            });
            match attempt.await? {
                (Read::Bytes(_), key) => {
                    self.editor().input.ready = ready.saturating_sub(1);
                    return Ok(Byte::Key(key));
                }
                (Read::WouldBlock, _) if !waits_first || limit.is_some() => is_nonblocking = true,
                (Read::WouldBlock, _) => _ = self.editor().environment.make_blocking(descriptor),
                (read, _) => {
                    if let Some(end) = self.end_of_input_after(read).await? {
                        return Ok(end);
                    }
                }
            }
        }
    }

    /// Deals with a read that gave nothing. `None` if it is to be tried again.
    pub(super) async fn end_of_input_after(&self, read: Read) -> Result<Option<Byte>, Abort> {
        match read {
            Read::End => Ok(Some(Byte::End)),
            Read::Failed => Ok(Some(Byte::Failed)),
            Read::Bytes(_) | Read::WouldBlock => Ok(None),
            Read::Interrupted => {
                if signals::pending().is_none() {
                    self.note_interruption();
                }
                let ends_input =
                    signals::is_pending(libc::SIGHUP) || signals::is_pending(libc::SIGTERM);
                self.check_signals().await?;
                if ends_input {
                    return Ok(Some(Byte::Failed));
                }
                self.call_hook(self.vars.signal_event_hook.get()).await?;
                Ok(None)
            }
        }
    }

    /// Abandons the line if the time given to `rl_set_timeout` has run out.
    pub async fn check_deadline(&self) -> Result<(), Abort> {
        if self.editor().input.deadline.is_none_or(|deadline| Instant::now() < deadline) {
            return Ok(());
        }
        self.call_hook(self.vars.timeout_hook.get()).await?;
        self.vars.enter(State::Timeout);
        Err(Abort)
    }
}
