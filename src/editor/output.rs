//! Sending what the editor has to say. A call of stdio can wait for another of the host's threads,
//! or run the host's code, so bytes that need one are put off until the lock is released.

use super::{Editor, State};
use crate::sys::stream::{Sent, Stream};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Destination {
    /// `rl_outstream`.
    Output,
    Errors,
}

impl Editor {
    fn stream_for(&self, destination: Destination) -> Stream {
        match destination {
            Destination::Output => self.output_stream(),
            Destination::Errors => Stream::error(),
        }
    }

    fn send(&mut self, destination: Destination, bytes: &[u8]) {
        let is_sent = self.postponed.is_empty()
            && self.console.send_without_stdio(self.stream_for(destination), bytes) == Sent::Yes;
        match self.postponed.back_mut() {
            _ if is_sent => {}
            Some((last, earlier)) if *last == destination => earlier.extend_from_slice(bytes),
            _ => self.postponed.push_back((destination, bytes.to_vec())),
        }
    }

    /// Sends `output`.
    pub fn flush(&mut self) {
        if !self.output.is_empty() {
            let mut bytes = std::mem::take(&mut self.output);
            self.send(Destination::Output, &bytes);
            bytes.clear();
            self.output = bytes;
        }
        self.note_if_all_sent();
    }

    /// A stream's writer sees `State::Redisplaying` for as long as a frame is being sent.
    fn note_if_all_sent(&self) {
        if self.postponed.is_empty() {
            self.vars.leave(State::Redisplaying);
        }
    }

    pub fn send_to_errors(&mut self, bytes: &[u8]) {
        self.flush();
        self.send(Destination::Errors, bytes);
    }

    /// Writes one line to standard error.
    pub fn report(&mut self, message: &[u8]) {
        self.send_to_errors(&[b"readline: ", message, b"\n"].concat());
    }

    /// The stream of the first bytes that were put off.
    pub fn postponed_stream(&self) -> Option<Stream> {
        self.note_if_all_sent();
        self.postponed.front().map(|&(destination, _)| self.stream_for(destination))
    }

    /// The first bytes that were put off, if they are for `stream`.
    pub fn take_postponed(&mut self, stream: Stream) -> Vec<u8> {
        let is_next = self.postponed_stream() == Some(stream);
        let first = if is_next { self.postponed.pop_front() } else { None };
        first.map(|(_, bytes)| bytes).unwrap_or_default()
    }
}
