//! The bindable commands as C functions. Each takes a count and the key that invoked it.

use super::runtime::run_for;
use crate::commands::{self, Invocation};
use crate::editor::State;
use crate::keymap::{Command, command_table};
use crate::session::{Input, Parking, Status, Task};
use crate::sys::hooks::CommandFn;
use std::ffi::c_int;

/// In the callback interface, a command that needs more keys returns, and gets them as they come.
fn invoke(command: Command, count: c_int, key: c_int) -> c_int {
    if command == Command::Abort {
        // Called from a hook or a bound function, `rl_abort` does not return.
        // SAFETY: the frames of a call to the host have no destructors, and neither has this one.
        unsafe { crate::sys::jump::abandon_call() };
    }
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

/// The C function of a command that has no exported name.
extern "C-unwind" fn unnamed<const INDEX: usize>(count: c_int, key: c_int) -> c_int {
    invoke(Command::ALL[INDEX], count, key)
}

macro_rules! export_commands {
    ($($origin:ident {
        $(#[doc = $help:literal] $variant:ident $name:literal $($function:ident)?,)*
    })*) => {
        $($($(
            #[unsafe(no_mangle)]
            pub extern "C-unwind" fn $function(count: c_int, key: c_int) -> c_int {
                invoke(Command::$variant, count, key)
            }
        )?)*)*

        /// The function that stands for a command in keymaps and in `rl_last_func`.
        pub const fn address_of(command: Command) -> CommandFn {
            match command {
                $($(Command::$variant => export_commands!($variant $($function)?),)*)*
            }
        }
    };
    ($variant:ident $function:ident) => { $function };
    ($variant:ident) => { unnamed::<{ Command::$variant as usize }> };
}
command_table!(export_commands);

/// Indexed by command. The loader fills it in, so it agrees with the addresses that hosts see.
pub static ADDRESSES: [CommandFn; Command::ALL.len()] = {
    let mut table = [rl_abort as CommandFn; Command::ALL.len()];
    let mut index = 0;
    while index < table.len() {
        table[index] = address_of(Command::ALL[index]);
        index += 1;
    }
    table
};
