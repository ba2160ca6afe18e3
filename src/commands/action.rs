//! What a command is given, how it is run, and how it says no.

use crate::editor::{Editor, State};
use crate::session::{Outcome, PASTE_BEGIN, Session, Status, Task};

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

    /// The invoking key, by which many of vi's commands choose what to do.
    pub fn letter(self) -> u8 {
        u8::try_from(self.key).unwrap_or_default()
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

/// Rings the bell, and fails.
pub fn refuse(editor: &mut Editor) -> Outcome {
    editor.ding();
    Ok(Status::Failed)
}

/// Rings the bell, but reports success, as some of GNU readline's commands do when they cannot act.
pub fn complain(editor: &mut Editor) -> Outcome {
    editor.ding();
    Ok(Status::Done)
}

impl Editor {
    /// In the callback interface, when a command fails after it has waited for a key, GNU readline
    /// takes that for an end of file and prints a blank row after the line. We print the row too. A
    /// command that only gave way to a paste has not failed.
    pub(super) fn note_late_failure(&self, status: Status) {
        if status.is_failure() && self.vars.is(State::Callback) && !self.input.replays(PASTE_BEGIN)
        {
            self.vars.eof_found.set(status.into());
        }
    }
}
