//! After an interrupt, the menu has no rows on the screen and takes no keys.

use crate::support::host;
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
