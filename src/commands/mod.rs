//! The bindable commands. Each family says which are its own, and what they do.

mod argument;
mod change;
pub mod complete;
mod control;
pub mod dispatch;
pub mod history;
mod init_file;
mod insert;
mod kill;
mod macros;
pub mod modern;
mod movement;
mod named;
pub mod shell;
pub mod vi;

pub use argument::LARGEST_ARGUMENT;
pub use control::accept_line;

use crate::editor::Editor;
use crate::keymap::Command;
use crate::session::{Observers, Outcome, Session, Status, Task};
use crate::sys::hooks::CommandFn;

/// The two arguments of every command.
#[derive(Clone, Copy)]
pub struct Invocation {
    pub count: i32,
    pub key: i32,
}

impl Invocation {
    /// The same, in the other direction.
    #[must_use]
    pub fn reversed(self) -> Self {
        Self { count: self.count.saturating_neg(), ..self }
    }
}

#[derive(Clone, Copy)]
pub enum Action {
    /// Needs nothing but the editor.
    Edit(fn(&mut Editor, Invocation) -> Outcome),
    /// May wait for a key or call the host.
    Wait(for<'a> fn(&'a Session, Invocation) -> Task<'a>),
}

impl Action {
    pub async fn perform(self, session: &Session, invocation: Invocation) -> Outcome {
        match self {
            Self::Edit(edit) => edit(&mut session.editor(), invocation),
            Self::Wait(start) => start(session, invocation).await,
        }
    }
}

const FAMILIES: &[fn(Command) -> Option<Action>] = &[
    insert::action,
    movement::action,
    change::action,
    kill::action,
    control::action,
    argument::action,
    macros::action,
    history::action,
    vi::action,
    complete::action,
    init_file::action,
    shell::action,
    modern::action,
];

pub const OBSERVERS: Observers = Observers {
    terminal_switched: vi::cursor_shape,
    interrupted: |editor| {
        if editor.vars.is_vi_mode() {
            vi::interrupt(editor);
        }
        editor.completion.menu = None;
        modern::reset(editor);
    },
};

pub(crate) fn action_of(command: Command) -> Option<Action> {
    FAMILIES.iter().find_map(|family| family(command))
}

pub async fn run(session: &Session, command: Command, invocation: Invocation) -> Outcome {
    match action_of(command) {
        Some(action) => action.perform(session, invocation).await,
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
    Ok(Status::Failed)
}

/// Rings the bell, for a command that C still sees succeed.
fn complain(editor: &mut Editor) -> Outcome {
    editor.ding();
    Ok(Status::Done)
}
