//! Completion on a terminal: the listing, bash's commands and the menu.

#[path = "../support/mod.rs"]
mod support;

mod habits;
mod interrupts;
mod listing;
mod menu;
mod shell;

use support::{Program, Terminal};

/// The program at its first prompt.
fn start(program: &Program) -> Terminal {
    let mut terminal = program.spawn();
    terminal.wait_until("a prompt", |terminal| terminal.is_raw() && !terminal.rows().is_empty());
    terminal
}

fn both_interfaces(program: Program) -> [Program; 2] {
    [program.clone(), program.arg("--callback")]
}

/// `w00`, `w01` and so on, for `--words`.
fn numbered(count: usize) -> String {
    (0..count).map(|number| format!("w{number:02} ")).collect()
}

/// Types keys, and waits until the screen is `rows`.
#[track_caller]
fn expect(terminal: &mut Terminal, keys: &str, rows: &[&str]) {
    terminal.send_and_settle(keys);
    terminal.wait_for_rows(rows);
}
