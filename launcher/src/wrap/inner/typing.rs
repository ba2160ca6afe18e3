//! Typing at the program's terminal, and waiting until the kernel has taken the keys.

use std::time::Instant;

use memchr::{memmem, memrchr_iter};
use rustix::event::PollFlags;
use rustix::fs::{self, OFlags};
use rustix::termios::{self, Action};

use super::echo::Typing;
use super::{Inner, KERNEL_WAIT, KERNEL_WAITS, MOMENT};
use crate::wrap::modes::Reading;
use crate::wrap::outbox::Piece;
use crate::wrap::{readers, wait_for};

/// What the program's writes do while keys are typed.
#[derive(Clone, Copy, PartialEq)]
enum Writes {
    /// The echo then comes in one piece, though perhaps after the write that was held.
    Wait,
    GoOn,
}

impl Inner {
    /// Types a key that sends a signal and drops the input, and waits until it has done so.
    pub fn interrupt(&mut self, key: u8) {
        self.unsent.clear();
        // The key must not queue behind input that fills the terminal.
        let _ = termios::tcflush(&self.slave, termios::QueueSelector::IFlush);
        self.read();
        self.was_flushed = false;
        self.send(&[key]);
        self.await_kernel(|inner| {
            inner.read();
            inner.take_flush()
        });
        // Until it has run, it would seem to wait at its old prompt.
        let deadline = Instant::now() + 2 * KERNEL_WAIT;
        while self.foreground().is_some_and(readers::is_running) && Instant::now() < deadline {
            std::thread::sleep(MOMENT);
        }
    }

    /// Types pieces of text so that no byte of them is special. Their echo is left out of the
    /// output. Switching echo off instead could undo what the program sets at that moment.
    pub fn send_unechoed(&mut self, pieces: &[Piece]) {
        // A write that may not wait would fail.
        let may_wait = fs::fcntl_getfl(&self.programs_side)
            .is_ok_and(|flags| !flags.contains(OFlags::NONBLOCK));
        let writes = if may_wait { Writes::Wait } else { Writes::GoOn };
        if may_wait && pieces.len() > 1 {
            return self.type_keys(&Typing::of_pieces(pieces, &self.modes), writes);
        }
        for piece in pieces {
            for typing in Typing::of_text(&piece.text, &self.modes) {
                self.type_keys(&typing, writes);
            }
            // An answer that came before the echo could be taken for it, as `5` is for `5`.
            self.type_keys(&Typing::of_end(piece.end, &self.modes), Writes::GoOn);
        }
    }

    fn type_keys(&mut self, typing: &Typing, writes: Writes) {
        if typing.echo.is_empty() {
            return self.send(&typing.keys);
        }
        if writes == Writes::Wait {
            let _ = termios::tcflow(&self.slave, Action::OOff);
        }
        // This also makes room for the echo.
        self.read();
        let start = self.output.len();
        self.send(&typing.keys);
        if writes == Writes::Wait {
            self.has_unread_input();
            let _ = termios::tcflow(&self.slave, Action::OOn);
        }
        self.await_kernel(|inner| {
            // Any write brings out an echo that was held. Ours fails during one of the program's.
            let is_out = writes == Writes::GoOn || rustix::io::write(&inner.slave, &[]).is_ok();
            inner.read();
            inner.cut(start, &typing.echo)
                || is_out && inner.cut_if_echo_is_off(start, &typing.echo)
        });
    }

    /// Takes `echo` out of the output after `start`, if it is there.
    fn cut(&mut self, start: usize, echo: &[u8]) -> bool {
        // The program may have read a line, and switched the returns off, before the echo came.
        let with_returns = Vec::from_iter(echo.split(|&byte| byte == b'\n')).join(&b"\r\n"[..]);
        let place = |echo: &[u8]| {
            let offset = memmem::find(&self.output[start..], echo)?;
            Some(start + offset..start + offset + echo.len())
        };
        let place = place(&with_returns).or_else(|| place(echo));
        place.map(|place| self.output.drain(place)).is_some()
    }

    /// The program may have turned echo off after some of the lines.
    fn cut_if_echo_is_off(&mut self, start: usize, echo: &[u8]) -> bool {
        self.refresh_modes();
        let is_off = self.modes.reading() != Reading::Lines;
        if is_off {
            memrchr_iter(b'\n', echo).any(|end| self.cut(start, &echo[..=end]));
        }
        is_off
    }

    fn await_kernel(&mut self, mut is_done: impl FnMut(&mut Self) -> bool) {
        for _ in 0..KERNEL_WAITS {
            // Asking makes the kernel take the keys now.
            self.has_unread_input();
            if is_done(self) {
                return;
            }
            wait_for(&self.master, PollFlags::IN, KERNEL_WAIT);
        }
    }
}
