//! The bindable commands as C functions. Each takes a count and the key that invoked it.

pub mod addresses;
pub mod control;
pub mod editing;
pub mod history;
pub mod kill_and_complete;
pub mod vi;

use super::runtime::run_for;
use crate::commands::{self, Invocation};
use crate::editor::State;
use crate::keymap::Command;
use crate::session::{Input, Parking, Status, Task};
use std::ffi::c_int;

/// In the callback interface, a command that needs more keys returns, and gets them as they come.
fn invoke(command: Command, count: c_int, key: c_int) -> c_int {
    run_for(async move |session| {
        // A host's count is held to what the user could type, or to what the line can use.
        let most = commands::LARGEST_ARGUMENT.max(session.editor().line.len() as c_int);
        let count = count.clamp(-most, most);
        let mut task: Task = Box::pin(commands::run(session, command, Invocation { count, key }));
        let parking =
            if session.vars.is(State::Callback) { Parking::ExceptAnswers } else { Parking::Never };
        let Some(outcome) = session.run_while_keys_last(&mut task, parking).await else {
            session.park(Box::pin(async { task.await.map(|_| Input::Continues) }));
            return Ok(Status::Done);
        };
        outcome.inspect_err(|_| session.editor().reset_after_abort())
    })
    .unwrap_or(Status::Failed)
    .into()
}

/// The `abort` command. Called from a hook or a bound function, it does not return.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_abort(count: c_int, key: c_int) -> c_int {
    // SAFETY: the frames of an errand have no destructors, and neither has this one.
    unsafe { crate::sys::jump::abandon_errand() };
    invoke(Command::Abort, count, key)
}
