//! The history library.

pub mod expansion;
pub mod files;
pub mod list;
pub mod position;
pub mod variables;

pub use variables::VARS;

use std::ffi::c_void;

pub type HIST_ENTRY = crate::sys::history::HistEntry;
pub type HISTORY_STATE = crate::sys::history::HistState;
pub type histdata_t = *mut c_void;
