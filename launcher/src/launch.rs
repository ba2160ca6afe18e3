//! Becomes the user's program, or wraps it, with the loader module in place.

use std::env;
use std::ffi::OsString;
use std::io::ErrorKind;
use std::path::Path;

use crate::loader::Loader;
use crate::terminal::{self, Tone};
use crate::{Failure, locate, notice, status, sys, wrap};

/// Returns the status of a program that was wrapped.
pub fn launch(command: &[OsString], plain: bool, wrapping: &wrap::Options) -> Result<u8, Failure> {
    let name = &command[0];
    let program = locate::program(name)?;
    let loader = Loader::find()?;
    let wraps = wrapping.wraps(&program, &command[1..]);
    if !wraps && let Some(reason) = notice::why_no_effect(&program, &command[1..], &loader) {
        terminal::say(Tone::Doubtful, &format!("{} {reason}; running it anyway", name.display()));
    }
    // Even where the program is out of reach, its children are not.
    let others = env::var_os("LD_AUDIT").unwrap_or_default();
    for (variable, value) in loader.variables(&others) {
        sys::set_environment(variable, Some(&value));
    }
    if plain {
        sys::set_environment("OXLINE_MODERN", None);
    } else {
        switch_on_unless_set("OXLINE_MODERN");
    }
    // From 3.13, Python's prompt otherwise uses an editor of its own.
    switch_on_unless_set("PYTHON_BASIC_REPL");

    let start = || become_program(&program, command);
    if wraps { wrap::run(&program, &command[1..], wrapping, start) } else { Err(start()) }
}

fn become_program(program: &Path, command: &[OsString]) -> Failure {
    let error = sys::exec(program, command);
    let (status, reason) = match error.kind() {
        ErrorKind::NotFound => (status::NOT_FOUND, "its interpreter is missing".to_owned()),
        _ => (status::CANNOT_RUN, error.to_string()),
    };
    Failure { status, message: format!("cannot run {}: {reason}", command[0].display()) }
}

fn switch_on_unless_set(name: &str) {
    if env::var_os(name).is_none_or(|value| value.is_empty()) {
        sys::set_environment(name, Some("1".as_ref()));
    }
}
