//! What a command may wait for: a key, a redraw, a signal, a call to the host.

mod arrival;
mod bulk;
mod command_key;
mod decorate;
pub mod history_expansion;
mod keys;
mod parking;
mod screen;
mod sequences;
mod signals;
mod source;
mod terminal;

pub use crate::sys::status::Status;
pub use crate::sys::task::{Abort, Outside};
pub use arrival::SEQUENCE_GAP;
pub use bulk::PASTE_BEGIN;
pub use parking::{Input, Parking};
pub use source::Byte;
pub use terminal::Signals;

use crate::editor::console::Console;
use crate::editor::tty::DefaultHooks;
use crate::editor::{Editor, Exports, Vars};
use crate::sys::hooks::StatusHook;
use crate::sys::task::Mailbox;
use std::cell::{Cell, RefCell, RefMut};
use std::pin::Pin;

/// How a command ended, unless it was abandoned.
pub type Outcome = Result<Status, Abort>;

pub type Task<'a, T = Status> = Pin<Box<dyn Future<Output = Result<T, Abort>> + 'a>>;

/// Keeps work that few keys need out of the code, and out of the future, that every key runs.
#[cold]
#[inline(never)]
pub fn rarely<'a, T>(work: impl Future<Output = Result<T, Abort>> + 'a) -> Task<'a, T> {
    Box::pin(work)
}

/// What the commands above this layer do when the terminal or the line is given up.
#[derive(Clone, Copy)]
pub struct Observers {
    pub terminal_taken: fn(&mut Editor),
    /// The terminal is about to be given back.
    pub terminal_leaving: fn(&mut Editor),
    /// The command in progress will not go on.
    pub interrupted: fn(&mut Editor),
}

pub struct Session {
    pub vars: &'static Vars,
    pub cell: RefCell<Editor>,
    pub mailbox: Mailbox,
    pub console: &'static dyn Console,
    default_hooks: DefaultHooks,
    observers: Observers,
    arrival: Cell<arrival::Arrival>,
    parking: Cell<Parking>,
    parked: Cell<Vec<parking::Parked>>,
}

impl Session {
    pub fn new(exports: Exports, observers: Observers) -> Self {
        Self {
            vars: exports.vars,
            cell: RefCell::new(Editor::new(exports)),
            mailbox: Mailbox::default(),
            console: exports.console,
            default_hooks: exports.default_hooks,
            observers,
            arrival: Cell::default(),
            parking: Cell::default(),
            parked: Cell::default(),
        }
    }

    /// A borrow, which must end before the next `await`.
    pub fn editor(&self) -> RefMut<'_, Editor> {
        self.cell.borrow_mut()
    }

    /// Runs host code, or anything that blocks. Any state may have changed when it returns.
    pub async fn outside<R>(&self, work: impl FnOnce(Outside) -> R + Copy) -> Result<R, Abort> {
        self.editor().flush();
        let result = self.mailbox.outside(work).await;
        self.editor().input.ready = 0;
        result
    }

    /// Calls a hook that takes nothing, if it is set.
    pub async fn call_hook(&self, hook: Option<StatusHook>) -> Result<(), Abort> {
        match hook {
            Some(hook) => self.outside(move |outside| _ = outside.call_status(hook)).await,
            None => Ok(()),
        }
    }
}
