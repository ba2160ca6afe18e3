//! Runs tasks, and holds nothing while one of them has the host called.

use super::lock::{self, Caller};
use super::runtime::{borrowed, locked_then_send};
use crate::session::{Abort, Session, Task};
use crate::sys::jump::{CallEnd, run_outside};
use crate::sys::task::TaskRequest;
use std::task::{Context, Poll, Waker};

/// With fewer suspended tasks than this, none is looked at to see whether it was jumped out of.
const FEW_SUSPENDED: usize = 256;

/// Why a task gave no result.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stopped {
    Aborted,
    /// It panicked, or was started by a signal handler that interrupted the engine.
    Failed,
}

/// A task that waits for a call outside the lock to return.
struct Suspended {
    id: u64,
    thread: usize,
    /// An address in the frame that drives it.
    frame: usize,
    task: Task<'static, ()>,
}

#[derive(Default)]
pub(super) struct Executor {
    /// Oldest first.
    suspended: Vec<Suspended>,
    next_id: u64,
}

#[derive(Clone, Copy)]
enum Step {
    Finished(Result<(), Abort>),
    Waiting(TaskRequest),
}

impl Executor {
    fn poll(&mut self, session: &Session, mut suspended: Suspended) -> Step {
        let poll = borrowed(session, || {
            suspended.task.as_mut().poll(&mut Context::from_waker(Waker::noop()))
        });
        if let Poll::Ready(outcome) = poll {
            session.editor().flush();
            return Step::Finished(outcome);
        }
        self.suspended.push(suspended);
        session.mailbox.take_request().map_or(Step::Finished(Err(Abort)), Step::Waiting)
    }

    fn start(&mut self, session: &Session, task: Task<'static, ()>, frame: usize) -> (u64, Step) {
        // A task whose frame has made way for this one's was jumped out of. Age alone proves
        // nothing: the oldest may be the completer in which all the jumps happen.
        if self.suspended.len() >= FEW_SUSPENDED {
            self.suspended.retain(|other| other.frame != frame);
        }
        self.next_id += 1;
        let (id, thread) = (self.next_id, lock::this_thread());
        // SAFETY: this is no reply at all.
        unsafe { session.mailbox.deliver(None) };
        (id, self.poll(session, Suspended { id, thread, frame, task }))
    }

    fn resume(&mut self, session: &Session, id: u64, end: CallEnd) -> Step {
        let Some(index) = self.suspended.iter().rposition(|suspended| suspended.id == id) else {
            return Step::Finished(Err(Abort));
        };
        let suspended = self.suspended.remove(index);
        // What this thread started inside the call can no longer be on its stack.
        if index < self.suspended.len() {
            self.suspended.retain(|other| other.thread != suspended.thread || other.id < id);
        }
        let reply = match end {
            CallEnd::Returned(reply) => Some(reply),
            CallEnd::Abandoned => None,
            // The way back from a panic is the same as for one under the lock.
            CallEnd::Panicked => std::panic::resume_unwind(Box::new(())),
        };
        // SAFETY: the reply came from this task's call.
        unsafe { session.mailbox.deliver(reply) };
        self.poll(session, suspended)
    }

    pub fn forget_this_thread(&mut self) {
        self.suspended.retain(|suspended| suspended.thread != lock::this_thread());
    }
}

pub(super) fn drive(
    caller: Caller,
    start: &mut dyn FnMut(&'static Session) -> Option<Task<'static, ()>>,
) -> Result<(), Stopped> {
    let frame = (&raw const caller).addr();
    let started = locked_then_send(caller, |session, executor| {
        start(session).map(|task| executor.start(session, task, frame))
    });
    let (id, mut step) = started.flatten().ok_or(Stopped::Failed)?;
    loop {
        let end = match step {
            Step::Finished(outcome) => return outcome.map_err(|Abort| Stopped::Aborted),
            Step::Waiting(TaskRequest::NextKey) => CallEnd::Abandoned,
            // SAFETY: the lock is released, and the task is suspended.
            Step::Waiting(TaskRequest::Run(call)) => unsafe { run_outside(call) },
        };
        // Had a signal handler started this task inside another's borrow, it would have been refused.
        let resumed = locked_then_send(Caller::NoSignalHandler, |session, executor| {
            executor.resume(session, id, end)
        });
        step = resumed.ok_or(Stopped::Failed)?;
    }
}
