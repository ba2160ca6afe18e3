//! What a command may wait for: a key, a redraw, a signal, a call to the host.

mod decorate;
mod keys;
mod screen;

pub use crate::sys::task::{Abort, Outside};

use crate::editor::{Editor, Exports, Vars};
use crate::sys::task::Mailbox;
use std::cell::{RefCell, RefMut};
use std::pin::Pin;

/// What a command returns to C, unless it was abandoned.
pub type Outcome = Result<i32, Abort>;

pub type Task<'a> = Pin<Box<dyn Future<Output = Outcome> + 'a>>;

pub struct Session {
    pub vars: &'static Vars,
    pub cell: RefCell<Editor>,
    pub mailbox: Mailbox,
}

impl Session {
    pub fn new(exports: Exports) -> Self {
        Self {
            vars: exports.vars,
            cell: RefCell::new(Editor::new(exports)),
            mailbox: Mailbox::default(),
        }
    }

    /// A borrow, which must end before the next `await`.
    pub fn editor(&self) -> RefMut<'_, Editor> {
        self.cell.borrow_mut()
    }

    /// Runs host code, or anything that blocks. Any state may have changed when it returns.
    pub async fn outside<R>(&self, errand: impl FnOnce(Outside) -> R + Copy) -> Result<R, Abort> {
        self.editor().flush();
        self.mailbox.outside(errand).await
    }
}
