//! The C interface. The comments on the exports become those of the headers.

#![allow(non_upper_case_globals, non_camel_case_types, non_snake_case)]

pub mod binding;
pub mod commands;
pub mod completion;
pub mod display;
mod executor;
pub mod extension;
pub mod history;
pub mod host_helpers;
pub mod input;
mod lock;
pub mod reading;
pub mod recall;
pub mod runtime;
pub mod saved_state;
pub mod terminal;
#[cfg(test)]
mod tests;
pub mod text;
mod thread_end;
pub mod tilde;
pub mod types;
pub mod variables;
pub mod vi;

use crate::editor::Exports;
use crate::editor::console::SystemConsole;

pub fn exports() -> Exports {
    Exports {
        vars: &variables::VARS,
        settings: &binding::SETTING_VARS,
        bindings: &binding::VARS,
        screen: &display::VARS,
        completion: &completion::VARS,
        history: &history::VARS,
        default_hooks: terminal::DEFAULT_HOOKS,
        environment: host_helpers::ENVIRONMENT,
        console: &SystemConsole,
    }
}
