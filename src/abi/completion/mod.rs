//! Completion.

use crate::complete::CompletionVars;

pub static VARS: CompletionVars = CompletionVars {};
