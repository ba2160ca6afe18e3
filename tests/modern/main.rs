//! Modern editing as it looks on a terminal, in our own hosts and in unmodified programs.

#[path = "../support/mod.rs"]
mod support;

mod blocks;
mod decorations;
mod help;
mod print_above;
mod programs;
mod selection;
mod vi_blocks;

use support::{Program, Terminal, host};
use vt100::{Cell, Color};

const UP: &str = "\x1b[A";
const DOWN: &str = "\x1b[B";
const RIGHT: &str = "\x1b[C";
const NEWLINE: &str = "\x1b\r";

const GREEN: Color = Color::Idx(2);
const MAGENTA: Color = Color::Idx(5);
const CYAN: Color = Color::Idx(6);

fn modern(program: Program) -> Program {
    program.env("OXLINE_MODERN", "1")
}

/// The program with each of the two interfaces, at its first prompt.
fn both_interfaces(program: Program) -> impl Iterator<Item = Terminal> {
    // The second must not recover the history of the first.
    let second = program.clone().env("XDG_STATE_HOME", program.home().join("second"));
    [program, second.arg("--callback")].into_iter().map(|program| {
        let mut terminal = program.spawn();
        terminal
            .wait_until("a prompt", |terminal| terminal.is_raw() && !terminal.rows().is_empty());
        terminal
    })
}

/// `c-tests/hosts/modern_host.c`.
fn own_host() -> Program {
    modern(Program::new(host("modern_host")))
}

fn pasted(text: &str) -> String {
    format!("\x1b[200~{}\x1b[201~", text.replace('\n', "\r"))
}

/// The text of the cells in `row` that pass `test`.
fn cells(terminal: &Terminal, row: u16, test: impl Fn(&Cell) -> bool) -> String {
    let screen = terminal.screen();
    let all = (0..screen.size().1).filter_map(|column| screen.cell(row, column));
    all.filter(|cell| test(cell)).map(Cell::contents).collect()
}

fn colored(terminal: &Terminal, row: u16, color: Color) -> String {
    cells(terminal, row, |cell| cell.fgcolor() == color)
}

/// Waits until the cursor's row shows `typed`, the cursor, and `rest` dimmed.
#[track_caller]
fn wait_for_suggestion(terminal: &mut Terminal, typed: &str, rest: &str) {
    terminal.wait_until(&format!("{rest:?} suggested after {typed:?}"), |terminal| {
        let (row, column) = terminal.cursor();
        terminal.cursor_row() == format!("{typed}{rest}")
            && usize::from(column) == typed.len()
            && cells(terminal, row, Cell::dim) == rest
    });
}

/// Waits until the screen's last rows are these.
#[track_caller]
fn wait_for_last_rows(terminal: &mut Terminal, rows: &[&str]) {
    terminal.wait_until(&format!("the last rows {rows:#?}"), |terminal| {
        let shown = terminal.rows();
        shown[shown.len().saturating_sub(rows.len())..] == *rows
    });
}
