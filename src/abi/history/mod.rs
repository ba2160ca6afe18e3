//! The history library.

use crate::history::HistoryVars;

pub static VARS: HistoryVars = HistoryVars {};
