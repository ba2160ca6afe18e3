//! The one session, and the ways in which an entry point gets at it.

use super::executor::{Executor, Stopped, drive};
use super::lock::{self, Caller, Handover};
use super::variables::{
    rl_end, rl_line_buffer, rl_line_buffer_len, rl_mark, rl_point, rl_undo_list,
};
use crate::editor::Editor;
use crate::history::History;
use crate::session::{Abort, Session, Task};
use crate::sys::jump;
use crate::sys::stream::Stream;
use std::cell::RefCell;
use std::ffi::c_int;
use std::mem::ManuallyDrop;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// A stream's writer that has us write at each of its calls would never let the entry point return.
const MOST_SENDS: usize = 1000;

struct Runtime {
    session: &'static Session,
    executor: Executor,
}

static mut RUNTIME: *mut Runtime = std::ptr::null_mut();
/// The runtime's session, one load nearer for `peek_history`.
static mut SESSION: *const Session = std::ptr::null();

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
fn publish(editor: &mut Editor, before: Option<[usize; 3]>) {
    let line = &editor.line;
    let after = [line.len(), line.point, line.mark];
    // SAFETY: we hold the lock.
    unsafe {
        rl_line_buffer = line.buffer.as_ptr();
        rl_line_buffer_len = line.buffer.capacity() as c_int;
        rl_undo_list = line.changes.as_ptr();
        if Some(after) != before {
            [rl_end, rl_point, rl_mark] = after.map(|offset| offset as c_int);
        }
    }
}

/// Runs `work` under the lock. `None` if it panicked, or a signal handler has interrupted us.
#[inline]
pub(super) fn locked<R>(
    caller: Caller,
    work: impl FnOnce(&'static Session, &mut Executor) -> R,
) -> Option<R> {
    let held = lock::hold(caller, |handover| {
        // SAFETY: the lock makes this the only live reference.
        let Runtime { session, executor } = unsafe { runtime(handover) };
        let result = catch_unwind(AssertUnwindSafe(|| work(session, executor))).ok();
        if result.is_none() {
            let _ = catch_unwind(AssertUnwindSafe(|| recover(session)));
        }
        result
    });
    held.flatten()
}

/// As [`locked`], and then sends the output that could not be sent under the lock.
#[inline]
pub(super) fn locked_then_send<R>(
    caller: Caller,
    work: impl FnOnce(&'static Session, &mut Executor) -> R,
) -> Option<R> {
    let mut is_all_sent = false;
    let result = locked(caller, |session, executor| {
        let result = work(session, executor);
        is_all_sent = session.editor().postponed_stream().is_none();
        result
    });
    if !is_all_sent {
        send_postponed();
    }
    result
}

#[cold]
fn send_postponed() {
    let with_editor = |work: &mut dyn FnMut(&mut Editor)| {
        locked(Caller::MaybeSignalHandler, |session, _| work(&mut session.editor()));
    };
    // A stream's writer that calls the library leaves its output to the loop that called it.
    for _ in (0..MOST_SENDS).take_while(|_| !Stream::is_being_sent_to()) {
        let mut next = None;
        with_editor(&mut |editor| next = editor.postponed_stream());
        let Some(stream) = next else { return };
        // The bytes stay in the queue until the stream is ours, so that none can overtake them.
        stream.send_through_stdio(|| {
            let mut bytes = Vec::new();
            with_editor(&mut |editor| bytes = editor.take_postponed(stream));
            bytes
        });
    }
}

/// # Safety
/// The caller holds the lock.
#[inline]
unsafe fn runtime<'a>(handover: Handover) -> &'a mut Runtime {
    #[cold]
    fn create() -> *mut Runtime {
        lock::note_process();
        // `recover` says what happened; the standard message would garble the screen.
        let usual = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            if !lock::is_ours() && !jump::may_be_outside() {
                usual(panic)
            }
        }));

        // With the block there first, the session need not be built on fresh pages of the stack.
        let block = Box::leak(Box::new_uninit());
        let session = block.write(Session::new(super::exports(), crate::commands::OBSERVERS));
        Box::into_raw(Box::new(Runtime { session, executor: Executor::default() }))
    }
    // SAFETY: the caller's promise. An unfinished borrow belongs to a frame that is gone, so the
    // editor is moved into a fresh cell at the same address.
    unsafe {
        if RUNTIME.is_null() {
            RUNTIME = create();
            SESSION = (*RUNTIME).session;
        }
        if handover == Handover::Unfinished {
            let cell = &raw const (*RUNTIME).session.cell;
            cell.cast_mut().write(RefCell::new((*cell).as_ptr().read()));
            // The exported pointers may name blocks that the unfinished borrow has freed.
            publish(&mut (*cell).borrow_mut(), None);
        }
        &mut *RUNTIME
    }
}

#[cold]
fn recover(session: &Session) {
    crate::driver::line::recover(session);
    let mut editor = session.editor();
    publish(&mut editor, None);
    editor.flush();
}

/// One borrow: takes the host's changes in, and publishes ours.
pub(super) fn borrowed<R>(session: &Session, work: impl FnOnce() -> R) -> R {
    let before = {
        let mut editor = session.editor();
        take_in(&mut editor);
        [editor.line.len(), editor.line.point, editor.line.mark]
    };
    let result = work();
    publish(&mut session.editor(), Some(before));
    result
}

/// Runs `work` on the editor. It must not call the host. `None` if it could not be done.
pub fn try_editor<R>(work: impl FnOnce(&mut Editor) -> R) -> Option<R> {
    try_session(|session| work(&mut session.editor()))
}

fn try_session<R>(work: impl FnOnce(&'static Session) -> R) -> Option<R> {
    locked_then_send(Caller::MaybeSignalHandler, |session, _| {
        let result = borrowed(session, || work(session));
        session.editor().flush();
        result
    })
}

/// As [`with_editor`], for work that needs the session but never waits.
pub fn with_session<R: Default>(work: impl FnOnce(&'static Session) -> R) -> R {
    try_session(work).unwrap_or_default()
}

/// As [`try_editor`], with zero or NULL for what could not be done.
pub fn with_editor<R: Default>(work: impl FnOnce(&mut Editor) -> R) -> R {
    try_editor(work).unwrap_or_default()
}

/// A lighter borrow, which leaves the line alone.
#[inline]
pub fn with_editor_but_line<R: Default>(work: impl FnOnce(&mut Editor) -> R) -> R {
    locked(Caller::MaybeSignalHandler, |session, _| work(&mut session.editor())).unwrap_or_default()
}

/// A look that takes no lock. `None` if it would need one. `look` must not panic.
#[inline]
pub fn peek_history<R>(look: impl FnOnce(&History) -> Option<R>) -> Option<R> {
    if !lock::is_unwanted() {
        return None;
    }
    // SAFETY: nobody holds the lock, so nobody has the editor, and no other thread can take it.
    look(unsafe { &(*SESSION.as_ref()?.cell.as_ptr()).history })
}

/// Runs a task that may call the host, and returns its `Copy` result.
///
/// Whatever `start` captures moves into the suspended task, so the caller must keep nothing with a
/// destructor in its own frame: the host may jump over it.
pub fn run_for<R: Copy + 'static>(
    start: impl AsyncFnOnce(&'static Session) -> Result<R, Abort> + 'static,
) -> Result<R, Stopped> {
    run_task(Caller::MaybeSignalHandler, start)
}

/// As [`run_for`], for the entry points that read keys, which no signal handler calls.
pub fn run_entry<R: Copy + 'static>(
    start: impl AsyncFnOnce(&'static Session) -> Result<R, Abort> + 'static,
) -> Result<R, Stopped> {
    run_task(Caller::NoSignalHandler, start)
}

fn run_task<R: Copy + 'static>(
    caller: Caller,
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
    drive(caller, &mut |session| task.take().map(|task| Box::pin(task(session)) as Task<()>))?;
    result.ok_or(Stopped::Failed)
}

/// As [`run_for`], with zero or NULL for a task that did not finish.
pub fn run<R: Copy + Default + 'static>(
    start: impl AsyncFnOnce(&'static Session) -> Result<R, Abort> + 'static,
) -> R {
    run_for(start).unwrap_or_default()
}
