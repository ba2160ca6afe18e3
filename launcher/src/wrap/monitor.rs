//! The process that stands where a shell would, between us and the program.
//!
//! The kernel ignores `C-z` for a program whose parent is outside its session. So the monitor leads
//! the session on the new terminal, starts the program as its foreground job, and reports on it.

use std::ffi::c_int;
use std::io::{self, PipeReader, PipeWriter, Read, Write};
use std::os::fd::{AsFd, BorrowedFd, OwnedFd};
use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;
use std::time::Duration;

use libc::{SIGCHLD, SIGCONT, SIGHUP, SIGKILL, SIGPIPE, SIGTTOU};
use rustix::event::PollFlags;
use rustix::process::{self, Pid, WaitOptions};
use rustix::{stdio, termios};

use super::inner::Inner;
use super::outer::Outer;
use crate::sys::process::{Forked, fork, leave};
use crate::sys::signals::{self, Target};
use crate::terminal::{self, Tone};
use crate::{Failure, status};

pub struct Job {
    pub program: Pid,
    monitor: Pid,
    /// The program's id, and then each status that `wait` gives for it.
    reports: PipeReader,
}

impl Job {
    /// `become_program` runs in a new process, and returns only if it fails.
    pub fn start(
        outer: &Outer,
        inner: Inner,
        become_program: impl FnOnce() -> Failure,
    ) -> io::Result<(Self, Inner)> {
        let terminal = inner.programs_side.try_clone()?;
        let (mut reports, reporter) = io::pipe()?;
        let Forked::Parent(monitor) = fork()? else {
            // The terminal must hang up when the wrapper lets go of it.
            drop((inner, reports));
            if let Err(error) = run(outer, &terminal, reporter, become_program) {
                terminal::say(Tone::Bad, &format!("cannot start the program: {error}"));
            }
            leave(status::SUCCESS);
        };
        drop(reporter);
        let program = receive(&mut reports).and_then(Pid::from_raw);
        let program = program.ok_or_else(|| io::Error::other("it has not started"))?;
        Ok((Self { program, monitor, reports }, inner))
    }

    /// Waits until the program stops or ends.
    pub fn next_status(&mut self) -> ExitStatus {
        // With no report, the monitor has been killed.
        let status = ExitStatus::from_raw(receive(&mut self.reports).unwrap_or(SIGKILL));
        if status.stopped_signal().is_none() {
            let _ = process::waitpid(Some(self.monitor), WaitOptions::empty());
        }
        status
    }
}

impl AsFd for Job {
    fn as_fd(&self) -> BorrowedFd<'_> {
        self.reports.as_fd()
    }
}

fn receive(reports: &mut PipeReader) -> Option<c_int> {
    let mut report = [0; size_of::<c_int>()];
    reports.read_exact(&mut report).ok().map(|()| c_int::from_ne_bytes(report))
}

fn run(
    outer: &Outer,
    terminal: &OwnedFd,
    mut reporter: PipeWriter,
    become_program: impl FnOnce() -> Failure,
) -> io::Result<()> {
    let is_replaced = [stdio::stdout(), stdio::stderr()].map(|stream| outer.is_behind(stream));
    let mask = signals::block(&[SIGCHLD, SIGHUP, SIGPIPE, SIGTTOU]);
    let on_child = signals::use_default(SIGCHLD);
    process::setsid()?;
    process::ioctl_tiocsctty(terminal)?;
    let Forked::Parent(program) = fork()? else {
        let entered = enter(terminal, is_replaced, reporter);
        on_child.restore();
        mask.restore();
        let failure = entered.map_or_else(
            |error| Failure::own(format!("cannot give the program its terminal: {error}")),
            |()| become_program(),
        );
        terminal::say(Tone::Bad, &failure.message);
        leave(failure.status);
    };
    let has_hung_up = || super::wait_for(terminal, PollFlags::empty(), Duration::ZERO);
    let mut to_rescue = Some(outer);
    loop {
        let is_hang_up = signals::wait_for(&[SIGCHLD, SIGHUP]) == Some(SIGHUP);
        // The program may see the wrapper's end, and end too, before the signal is sent to us.
        if let Some(outer) = to_rescue.take_if(|_| is_hang_up || has_hung_up()) {
            outer.rescue();
        }
        if is_hang_up {
            signals::send(Target::Group(program), SIGHUP);
            signals::send(Target::Group(program), SIGCONT);
        }
        let options = WaitOptions::NOHANG | WaitOptions::UNTRACED;
        while let Some((_, status)) = process::waitpid(Some(program), options)? {
            if !status.stopped() {
                // Or our end would hang up on what the program has left running.
                let _ = termios::tcsetpgrp(terminal, process::getpid());
            }
            // The wrapper may have gone.
            let _ = reporter.write_all(&status.as_raw().to_ne_bytes());
            if !status.stopped() {
                return Ok(());
            }
        }
    }
}

/// Makes this process the terminal's foreground job. Output that was redirected stays so.
fn enter(terminal: &OwnedFd, is_replaced: [bool; 2], mut reporter: PipeWriter) -> io::Result<()> {
    process::setpgid(None, None)?;
    termios::tcsetpgrp(terminal, process::getpid())?;
    // Only now would a key's signal reach it.
    reporter.write_all(&process::getpid().as_raw_pid().to_ne_bytes())?;
    stdio::dup2_stdin(terminal)?;
    let [replaces_output, replaces_errors] = is_replaced;
    if replaces_output {
        stdio::dup2_stdout(terminal)?;
    }
    if replaces_errors {
        stdio::dup2_stderr(terminal)?;
    }
    Ok(())
}
