//! Commands that wait for a key between two calls of the callback interface.

use super::{Abort, Session, Task};
use crate::editor::State;
use std::ffi::c_ulong;
use std::task::Poll;

/// Which waits for a key return to the host's event loop instead of blocking.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Parking {
    #[default]
    Never,
    /// The host called the command itself, and needs its questions answered before it returns.
    ExceptAnswers,
    Always,
}

/// Whether more keys can come, after a command has run.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Input {
    #[default]
    Continues,
    Ended,
}

pub(super) struct Parked {
    task: Task<'static, Input>,
    /// R abandons a command by clearing these bits of the state.
    modes: c_ulong,
}

const MODES: c_ulong = State::IncrementalSearch as c_ulong
    | State::NonIncrementalSearch as c_ulong
    | State::ViMotion as c_ulong
    | State::NumericArgument as c_ulong
    | State::MultiKey as c_ulong
    | State::CharSearch as c_ulong;

impl Session {
    /// Runs `task` to its end, or until it needs a key that has not come (`None`).
    pub async fn run_while_keys_last<T>(
        &self,
        task: &mut Task<'static, T>,
        parking: Parking,
    ) -> Option<Result<T, Abort>> {
        std::future::poll_fn(|context| {
            self.parking.set(parking);
            let poll = task.as_mut().poll(context);
            self.parking.set(Parking::Never);
            match poll {
                Poll::Pending if self.mailbox.take_key_request() => Poll::Ready(None),
                poll => poll.map(Some),
            }
        })
        .await
    }

    /// Keeps a task that waits for a key, until the host's next call.
    pub fn park(&self, task: Task<'static, Input>) {
        let mut parked = self.parked.take();
        parked.push(Parked { task, modes: self.vars.state.get() & MODES });
        self.parked.set(parked);
        // Between calls, the host is not inside any command.
        self.vars.dispatching.set(0);
        for state in [State::Dispatching, State::MoreInput, State::ReadingCommand] {
            self.vars.leave(state);
        }
    }

    /// The command that the next key belongs to, if the host has left it alive.
    pub fn take_parked(&self) -> Option<Task<'static, Input>> {
        let mut parked = self.parked.take();
        let Parked { task, modes } = parked.pop()?;
        self.parked.set(parked);
        if self.vars.state.get() & modes == modes {
            return Some(task);
        }
        drop(task);
        self.editor().end_search();
        self.editor().adopt_host_line();
        self.abandon_command();
        None
    }

    /// Forgets whatever was waiting for more keys.
    pub fn abandon_command(&self) {
        self.parking.set(Parking::Never);
        drop(self.parked.take());
        self.vars.state.set(self.vars.state.get() & !MODES);
        for state in [State::Search, State::MetaNext, State::MoreInput, State::Completing] {
            self.vars.leave(state);
        }
        let mut editor = self.editor();
        editor.input.partial.0.clear();
        editor.remove_message();
        (self.observers.interrupted)(&mut editor);
        editor.take_line_back();
    }

    pub fn has_parked(&self) -> bool {
        let parked = self.parked.take();
        let any = !parked.is_empty();
        self.parked.set(parked);
        any
    }
}
