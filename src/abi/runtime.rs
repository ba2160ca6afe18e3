//! The one session, and the executor that runs its tasks without holding anything across the host.

use super::lock::{self, Entry};
use super::variables::{
    rl_end, rl_line_buffer, rl_line_buffer_len, rl_mark, rl_point, rl_undo_list,
};
use crate::editor::Editor;
use crate::history::History;
use crate::session::{Abort, Session, Task};
use crate::sys::jump::run_errand;
use crate::sys::task::{Erased, Request};
use std::cell::RefCell;
use std::ffi::c_int;
use std::mem::ManuallyDrop;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::task::{Context, Poll, Waker};

/// A task that a host jumped out of stays parked until this many newer ones are.
const MOST_PARKED: usize = 256;

struct Parked {
    id: u64,
    thread: usize,
    task: Task<'static, ()>,
}

struct Runtime {
    session: &'static Session,
    /// Tasks that are waiting on an errand, oldest first.
    parked: Vec<Parked>,
    next_id: u64,
}

static mut RUNTIME: *mut Runtime = std::ptr::null_mut();

/// Why a task gave no result.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stopped {
    Aborted,
    /// It panicked, or was started by a signal handler that interrupted the engine.
    Failed,
}

fn take_in(editor: &mut Editor) {
    let line = &mut editor.line;
    // SAFETY: we hold the lock, and the host keeps these pointers NULL or valid.
    unsafe {
        line.buffer.take_in(rl_line_buffer, rl_end.max(0) as usize);
        line.changes.take_in(rl_undo_list);
        line.point = (rl_point.max(0) as usize).min(line.len());
        line.mark = (rl_mark.max(0) as usize).min(line.len());
    }
}

/// Writes only what the borrow changed: lftp and rlwrap leave values out of range on purpose.
fn publish(editor: &mut Editor, before: [usize; 3]) {
    let line = &editor.line;
    let after = [line.len(), line.point, line.mark];
    // SAFETY: we hold the lock.
    unsafe {
        rl_line_buffer = line.buffer.as_ptr();
        rl_line_buffer_len = line.buffer.capacity() as c_int;
        rl_undo_list = line.changes.as_ptr();
        if after != before {
            [rl_end, rl_point, rl_mark] = after.map(|offset| offset as c_int);
        }
    }
}

/// Runs `work` under the lock. `None` if it panicked, or a signal handler has interrupted us.
#[inline]
fn locked<R>(never_in_handler: bool, work: impl FnOnce(&mut Runtime) -> R) -> Option<R> {
    let entry = lock::acquire(never_in_handler);
    if entry == Entry::Refused {
        return None;
    }
    // SAFETY: the lock makes this the only live reference.
    let runtime = unsafe { runtime(entry) };
    let result = catch_unwind(AssertUnwindSafe(|| work(runtime))).ok();
    if result.is_none() {
        let _ = catch_unwind(AssertUnwindSafe(|| recover(runtime.session)));
    }
    lock::release();
    result
}

/// # Safety
/// The caller holds the lock.
#[inline]
unsafe fn runtime<'a>(entry: Entry) -> &'a mut Runtime {
    #[cold]
    fn create() -> *mut Runtime {
        lock::note_process();
        // `recover` says what happened; the standard message would garble the screen.
        let usual = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            if !lock::is_ours() {
                usual(panic)
            }
        }));

        let session =
            Box::leak(Box::new(Session::new(super::exports(), crate::commands::OBSERVERS)));
        Box::into_raw(Box::new(Runtime { session, parked: Vec::new(), next_id: 0 }))
    }
    // SAFETY: the caller's promise. An inherited borrow belongs to a frame that is gone, so the
    // editor is moved into a fresh cell at the same address.
    unsafe {
        if RUNTIME.is_null() {
            RUNTIME = create();
        }
        if entry == Entry::Inherited {
            let cell = &raw const (*RUNTIME).session.cell;
            cell.cast_mut().write(RefCell::new((*cell).as_ptr().read()));
            // The exported pointers may name blocks that the unfinished borrow has freed.
            publish(&mut (*cell).borrow_mut(), [usize::MAX; 3]);
        }
        &mut *RUNTIME
    }
}

#[cold]
fn recover(session: &Session) {
    crate::driver::line::recover(session);
    let mut editor = session.editor();
    publish(&mut editor, [usize::MAX; 3]);
    editor.flush();
}

/// One borrow: takes the host's changes in, and publishes ours.
fn borrowed<R>(session: &Session, work: impl FnOnce() -> R) -> R {
    let before = {
        let mut editor = session.editor();
        take_in(&mut editor);
        [editor.line.len(), editor.line.point, editor.line.mark]
    };
    let result = work();
    publish(&mut session.editor(), before);
    result
}

/// Runs `work` on the editor. It must not call the host. `None` if it could not be done.
pub fn try_editor<R>(work: impl FnOnce(&mut Editor) -> R) -> Option<R> {
    locked(false, |runtime| {
        borrowed(runtime.session, || {
            let mut editor = runtime.session.editor();
            let result = work(&mut editor);
            editor.flush();
            result
        })
    })
}

/// As [`with_editor`], for work that needs the session but never waits.
pub fn with_session<R: Default>(work: impl FnOnce(&'static Session) -> R) -> R {
    let borrow = |runtime: &mut Runtime| {
        let result = borrowed(runtime.session, || work(runtime.session));
        runtime.session.editor().flush();
        result
    };
    locked(false, borrow).unwrap_or_default()
}

/// As [`try_editor`], with zero or NULL for what could not be done.
pub fn with_editor<R: Default>(work: impl FnOnce(&mut Editor) -> R) -> R {
    try_editor(work).unwrap_or_default()
}

/// A lighter borrow, which leaves the line alone.
#[inline]
pub fn with_history<R: Default>(work: impl FnOnce(&mut History) -> R) -> R {
    locked(false, |runtime| work(&mut runtime.session.editor().history)).unwrap_or_default()
}

/// A look that takes no lock. `None` if it would need one. `look` must not panic.
#[inline]
pub fn peek_history<R>(look: impl FnOnce(&History) -> Option<R>) -> Option<R> {
    if !lock::is_unwanted() {
        return None;
    }
    // SAFETY: nobody holds the lock, so nobody has the editor, and no other thread can take it.
    look(unsafe { &(*RUNTIME.as_ref()?.session.cell.as_ptr()).history })
}

/// Runs a task that may call the host, and returns its `Copy` result.
///
/// Whatever `start` captures moves into the parked task, so the caller must keep nothing with a
/// destructor in its own frame: the host may jump over it.
pub fn run_for<R: Copy + 'static>(
    start: impl AsyncFnOnce(&'static Session) -> Result<R, Abort> + 'static,
) -> Result<R, Stopped> {
    run_task(false, start)
}

/// As [`run_for`], for the entry points that read keys, which no signal handler calls.
pub fn run_entry<R: Copy + 'static>(
    start: impl AsyncFnOnce(&'static Session) -> Result<R, Abort> + 'static,
) -> Result<R, Stopped> {
    run_task(true, start)
}

fn run_task<R: Copy + 'static>(
    never_in_handler: bool,
    start: impl AsyncFnOnce(&'static Session) -> Result<R, Abort> + 'static,
) -> Result<R, Stopped> {
    let mut result = None;
    let target = &raw mut result;
    let task = async move |session| {
        let value = start(session).await?;
        // SAFETY: the task is polled only by the `drive` below, while `result` is alive.
        unsafe { target.write(Some(value)) };
        Ok(())
    };
    // Moved out by the one call, so that this frame owns nothing while the host runs.
    let mut task = ManuallyDrop::new(Some(task));
    drive(never_in_handler, &mut |session| {
        task.take().map(|task| Box::pin(task(session)) as Task<()>)
    })?;
    result.ok_or(Stopped::Failed)
}

/// As [`run_for`], with zero or NULL for a task that did not finish.
pub fn run<R: Copy + Default + 'static>(
    start: impl AsyncFnOnce(&'static Session) -> Result<R, Abort> + 'static,
) -> R {
    run_for(start).unwrap_or_default()
}

#[derive(Clone, Copy)]
enum Step {
    Finished(Result<(), Abort>),
    Waiting(Request),
}

impl Runtime {
    fn poll(&mut self, mut parked: Parked, reply: Option<Erased>) -> Step {
        let session = self.session;
        // SAFETY: the reply came from this task's errand.
        unsafe { session.mailbox.deliver(reply) };
        let poll = borrowed(session, || {
            parked.task.as_mut().poll(&mut Context::from_waker(Waker::noop()))
        });
        if let Poll::Ready(outcome) = poll {
            session.editor().flush();
            return Step::Finished(outcome);
        }
        self.parked.push(parked);
        session.mailbox.take_request().map_or(Step::Finished(Err(Abort)), Step::Waiting)
    }

    fn start(&mut self, task: Task<'static, ()>) -> (u64, Step) {
        let thread = lock::this_thread();
        if self.parked.len() >= MOST_PARKED
            && let Some(oldest) = self.parked.iter().position(|parked| parked.thread == thread)
        {
            self.parked.remove(oldest);
        }
        self.next_id += 1;
        (self.next_id, self.poll(Parked { id: self.next_id, thread, task }, None))
    }

    fn resume(&mut self, id: u64, reply: Option<Erased>) -> Step {
        let Some(index) = self.parked.iter().rposition(|parked| parked.id == id) else {
            return Step::Finished(Err(Abort));
        };
        let parked = self.parked.remove(index);
        // What this thread started inside the errand can no longer be on its stack.
        if index < self.parked.len() {
            self.parked.retain(|other| other.thread != parked.thread || other.id < id);
        }
        self.poll(parked, reply)
    }
}

fn drive(
    never_in_handler: bool,
    start: &mut dyn FnMut(&'static Session) -> Option<Task<'static, ()>>,
) -> Result<(), Stopped> {
    let started =
        locked(never_in_handler, |runtime| start(runtime.session).map(|task| runtime.start(task)));
    let (id, mut step) = started.flatten().ok_or(Stopped::Failed)?;
    loop {
        let reply = match step {
            Step::Finished(outcome) => return outcome.map_err(|Abort| Stopped::Aborted),
            Step::Waiting(Request::NextKey) => None,
            // SAFETY: the lock is released, and the task is parked.
            Step::Waiting(Request::Run(errand)) => unsafe { run_errand(errand) },
        };
        step = locked(true, |runtime| runtime.resume(id, reply)).ok_or(Stopped::Failed)?;
    }
}
