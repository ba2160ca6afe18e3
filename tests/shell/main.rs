//! bash's editing commands and prompt escapes.

#[path = "../support/mod.rs"]
mod support;

mod against_bash;
mod children;
mod programs;

use support::Program;

/// Gives the program an editor that runs `script`, with the file in `$1`.
fn with_editor(program: Program, script: &str) -> Program {
    program.file("edit.sh", script).env("EDITOR", "sh edit.sh")
}
