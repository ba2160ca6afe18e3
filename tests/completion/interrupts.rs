//! After an interrupt, the menu has no rows on the screen and takes no keys.

use crate::support::{host, require};
use crate::*;

const DOWN: &str = "\x1b[B";

/// Opens the menu after `typed` and interrupts. Down and Enter must then return `left`.
fn interrupt(interface: &str, how: &str, typed: &str, left: &str) {
    let program = Program::new(host("interrupted_host")).args([interface, how]);
    let mut terminal = start(&program.inputrc("set completion-menu on").size(24, 12));
    terminal.type_until(format!("{typed}\x1b?"), "stop");
    terminal.wait_until_idle();
    terminal.send("\x03");
    terminal.wait_until(&format!("no menu ({interface}, {how})"), |terminal| {
        !terminal.rows().iter().any(|row| row.contains("set") || row.contains("stop"))
    });
    terminal.wait_until_idle();
    terminal.type_until(format!("{DOWN}\r"), &format!("[{left}]"));
}

#[test]
fn a_handler_that_returns_keeps_the_line_without_the_menu() {
    interrupt("blocking", "returns", "s", "s");
}

#[test]
fn a_handler_that_jumps_starts_afresh() {
    for interface in ["blocking", "callback"] {
        interrupt(interface, "jumps", "s", "");
    }
}

#[test]
fn a_host_that_draws_a_new_prompt_has_no_menu_under_it() {
    for interface in ["blocking", "callback"] {
        for typed in ["s", ""] {
            interrupt(interface, "redraws", typed, "");
        }
    }
}

#[test]
fn a_host_that_cleans_up_by_itself_closes_the_menu() {
    for interface in ["blocking", "callback"] {
        interrupt(interface, "cleans", "s", "s");
    }
}

/// Opens the menu after `typed` in a real program, sees `listed` in it, and interrupts.
fn interrupted_program(program: Program, prompt: &str, typed: &str, listed: &str) -> Terminal {
    let mut terminal = start(&program.inputrc("set completion-menu on"));
    terminal.wait_for_line(prompt);
    terminal.type_until(format!("{typed}\x1b?"), listed);
    terminal.wait_until_idle();
    assert_eq!(terminal.cursor_row(), format!("{prompt} {typed}"));
    terminal.send("\x03");
    terminal.wait_until("no menu", |terminal| !terminal.rows().concat().contains(listed));
    terminal
}

#[test]
fn sqlite_goes_on_with_the_line() {
    require!("sqlite3");
    let sqlite = Program::new("sqlite3")
        .args(["-init", "/dev/null", "-cmd", "create table t(answer, another)"])
        .env("SQLITE_HISTORY", "history");
    let mut terminal = interrupted_program(sqlite, "sqlite>", "select 6*7 an", "another");
    terminal.wait_until_idle();
    terminal.send_and_settle(DOWN);
    assert!(terminal.cursor_row().starts_with("sqlite> select 6*7 an^C"));
}

#[test]
fn lua_ends_with_a_clean_screen() {
    require!("lua5.4");
    let lua = Program::new("lua5.4").file("alpha", "").file("alpine", "");
    interrupted_program(lua, ">", "alp", "alpine").wait_for_exit();
}

#[test]
fn r_starts_a_new_line() {
    require!("R");
    let r = Program::new("R").args(["-q", "--vanilla"]).preload();
    let mut terminal = interrupted_program(r, ">", "is.nu", "is.numeric");
    terminal.wait_for_line(">");
    terminal.type_until(format!("{DOWN}6*7\r"), "[1] 42");
}
