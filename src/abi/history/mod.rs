//! The history library.

pub mod expansion;
pub mod files;
pub mod list;
pub mod position;
pub mod variables;

pub use variables::VARS;

use crate::editor::Editor;
use crate::history::History;
use crate::sys::linkage::is_built_for_libedit;
use std::ffi::c_void;

pub type HIST_ENTRY = crate::sys::history::HistEntry;
pub type HISTORY_STATE = crate::sys::history::HistState;
pub type histdata_t = *mut c_void;

/// Borrows the history, which is told what library the host was built for.
#[inline]
fn with_history<R: Default>(work: impl FnOnce(&mut History) -> R) -> R {
    with_journal(|editor| work(&mut editor.history))
}

/// The same, for a change that the journal must know of.
#[inline]
fn with_journal<R: Default>(work: impl FnOnce(&mut Editor) -> R) -> R {
    let is_libedit = is_built_for_libedit();
    super::runtime::with_editor_but_line(|editor| {
        editor.history.conventions.is_libedit = is_libedit;
        work(editor)
    })
}
