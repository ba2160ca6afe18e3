//! Signals that are sent to us, and job control.

use std::ffi::c_int;
use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;

use libc::{
    SIGALRM, SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGSTOP, SIGTERM, SIGTSTP, SIGTTIN, SIGUSR1,
    SIGUSR2, SIGWINCH,
};
use rustix::event::{PollFd, PollFlags, poll};
use rustix::process::{getpgrp, getpid};

use super::{Event, Relay};
use crate::sys::signals::{self, Caught, Target};
use crate::wrap::modes::Reading;
use crate::wrap::monitor::Job;

pub const CAUGHT: [c_int; 10] =
    [SIGALRM, SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGUSR1, SIGUSR2, SIGWINCH];

impl Relay {
    pub(super) fn act_on_signals(&mut self) -> Result<(), Event> {
        let was_lent = self.shared.was_lent.take();
        for signal in self.caught.take() {
            match signal {
                SIGHUP if self.shared.outer.has_hung_up() => return Err(Event::HungUp),
                // They were meant for the text editor.
                SIGINT | SIGQUIT | SIGTSTP if was_lent => {}
                SIGWINCH => self.resize(),
                // After a stop that we could not catch, a shell has had the terminal.
                SIGCONT if self.shared.outer.is_ours_to_read() => self.take_terminal(),
                SIGCONT => {}
                _ => signals::send(Target::Process(self.job.program), signal),
            }
        }
        Ok(())
    }

    pub(super) fn resize(&mut self) {
        if let Ok(size) = self.shared.outer.size() {
            self.inner.resize(size);
        }
        self.screen.resize();
    }

    /// The program has stopped, so we do, until a shell continues us.
    pub(super) fn suspend(&mut self, signal: c_int) {
        self.pass_last_output();
        let draft = self.draft.take().unwrap_or_else(|| self.screen.abandon());
        self.screen.release();
        self.shared.outer.give_back();
        // A key would have stopped the whole pipeline, or the script that has started us.
        let target = match signal {
            SIGSTOP => Target::Process(getpid()),
            _ => Target::Group(getpgrp()),
        };
        signals::suffer(target, signal);
        self.draft = Some(draft);
        self.return_to_foreground();
        signals::send(Target::Group(self.job.program), SIGCONT);
    }

    fn return_to_foreground(&mut self) {
        if self.shared.outer.is_ours_to_read() {
            self.take_terminal();
            if let Some(draft) = self.draft.take().filter(|_| self.reading == Reading::Lines) {
                self.screen.restore(&draft, &self.inner.modes);
            }
        }
    }

    /// After `bg`, the program runs until it wants input.
    pub(super) fn mind_background(&mut self) {
        self.return_to_foreground();
        if !self.shared.outer.is_taken() && self.inner.is_awaited() {
            self.pass_last_output();
            self.draft = self.draft.take().filter(|draft| draft.has_text());
            self.draft.get_or_insert_with(|| self.screen.abandon());
            signals::suffer(Target::Group(getpgrp()), SIGTTIN);
            self.return_to_foreground();
        }
    }
}

/// For a program that has lost its terminal. It has had its SIGHUP from the monitor.
pub fn await_end(job: &mut Job, caught: &Caught) -> ExitStatus {
    loop {
        let mut requests = [PollFd::new(job, PollFlags::IN), PollFd::new(caught, PollFlags::IN)];
        let _ = poll(&mut requests, None);
        let has_report = !requests[0].revents().is_empty();
        for signal in caught.take().into_iter().filter(|&signal| signal != SIGHUP) {
            signals::send(Target::Process(job.program), signal);
        }
        if has_report
            && let status = job.next_status()
            && status.stopped_signal().is_none()
        {
            return status;
        }
    }
}
