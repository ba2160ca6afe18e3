//! The bindable commands. Each family says which are its own, and what they do.

pub mod complete;
mod init_file;
pub mod modern;
pub mod shell;
pub mod vi;

use crate::editor::Editor;
use crate::keymap::Command;
use crate::session::{Outcome, Session, Task};
use crate::sys::hooks::CommandFn;

/// The two arguments of every command.
#[derive(Clone, Copy)]
pub struct Invocation {
    pub count: i32,
    pub key: i32,
}

#[derive(Clone, Copy)]
pub enum Action {
    /// Needs nothing but the editor.
    Edit(fn(&mut Editor, Invocation) -> Outcome),
    /// May wait for a key or call the host.
    Wait(for<'a> fn(&'a Session, Invocation) -> Task<'a>),
}

const FAMILIES: &[fn(Command) -> Option<Action>] =
    &[vi::action, complete::action, init_file::action, shell::action, modern::action];

fn action_of(command: Command) -> Option<Action> {
    FAMILIES.iter().find_map(|family| family(command))
}

pub async fn run(session: &Session, command: Command, invocation: Invocation) -> Outcome {
    match action_of(command) {
        Some(Action::Edit(edit)) => edit(&mut session.editor(), invocation),
        Some(Action::Wait(start)) => start(session, invocation).await,
        None => refuse(&mut session.editor()),
    }
}

/// Runs the function of a keymap slot, which may be the host's.
pub async fn call(session: &Session, function: CommandFn, invocation: Invocation) -> Outcome {
    let command = session.editor().bindings.command_at(function);
    let Invocation { count, key } = invocation;
    match command {
        Some(command) => run(session, command, invocation).await,
        None => session.outside(move |outside| outside.call_command(function, count, key)).await,
    }
}

/// Rings the bell, and fails.
pub fn refuse(editor: &mut Editor) -> Outcome {
    editor.ding();
    Ok(1)
}

pub mod dispatch;
