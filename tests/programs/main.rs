//! Unmodified packaged programs, typed into on a terminal. Each runs with the library found
//! through `LD_LIBRARY_PATH`, and again through `LD_PRELOAD`.

#[path = "../support/mod.rs"]
mod support;

mod calculators;
mod databases;
mod debuggers;
mod loading;
mod python;
mod tools;

use support::{Program, Terminal};

const UP: &str = "\x1b[A";
const LEFT: &str = "\x1b[D";

/// The program as it is loaded in each way.
fn both_ways(program: impl Fn() -> Program) -> [Program; 2] {
    [program(), program().preload()]
}

/// Ends the input at an empty prompt. The program must end well, and restore the terminal.
#[track_caller]
fn leave(mut terminal: Terminal, prompt: &str) {
    terminal.wait_for_line(prompt);
    terminal.send("\x04");
    let status = terminal.wait_for_exit();
    assert!(status.success(), "{status}: {:#?}", terminal.rows());
    assert!(terminal.is_restored());
}

/// Types keys at an empty prompt, and waits for `text` and then for the next empty prompt.
#[track_caller]
fn ask(terminal: &mut Terminal, prompt: &str, keys: &str, text: &str) {
    terminal.wait_for_line(prompt);
    terminal.type_until(keys, text);
    terminal.wait_for_line(prompt);
}
