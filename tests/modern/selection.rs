//! Shift-Enter, and selecting with Shift.

use crate::programs::{python, sqlite};
use crate::support::require;
use crate::*;

const SHIFT_LEFT: &str = "\x1b[1;2D";
const SHIFT_UP: &str = "\x1b[1;2A";
const SHIFT_WORD_LEFT: &str = "\x1b[1;6D";
const SHIFT_ENTERS: [&str; 2] = ["\x1b[13;2u", "\x1b[27;2;13~"];

#[track_caller]
fn wait_for_selection(terminal: &mut Terminal, text: &str) {
    terminal.wait_until(&format!("{text:?} selected"), |terminal| {
        let rows = 0..terminal.screen().size().0;
        rows.map(|row| cells(terminal, row, Cell::inverse)).collect::<String>().replace(' ', "")
            == text
    });
}

#[test]
fn the_selection_is_shown_until_it_is_replaced_or_accepted() {
    for mut terminal in both_interfaces(own_host()) {
        terminal.send(format!("one two{SHIFT_WORD_LEFT}"));
        wait_for_selection(&mut terminal, "two");
        terminal.send(pasted("3"));
        terminal.wait_for_rows(&["> one 3"]);
        terminal.send(format!("4{SHIFT_LEFT}{SHIFT_LEFT}"));
        wait_for_selection(&mut terminal, "34");
        terminal.send("\r");
        terminal.wait_for_rows(&["> one 34", "[one 34]", ">"]);
        wait_for_selection(&mut terminal, "");
    }
}

#[test]
fn keys_that_come_in_parts_still_select() {
    for mut terminal in both_interfaces(own_host()) {
        terminal.type_until("abc", "abc");
        SHIFT_LEFT.bytes().for_each(|byte| terminal.send_and_settle([byte]));
        wait_for_selection(&mut terminal, "c");
    }
}

#[test]
fn an_interrupt_ends_the_selection() {
    let mut terminal = both_interfaces(own_host()).next().unwrap();
    terminal.send(format!("abc{SHIFT_LEFT}"));
    wait_for_selection(&mut terminal, "c");
    terminal.send("\x03");
    wait_for_selection(&mut terminal, "");
    terminal.wait_until_idle();
    terminal.type_until("x\r", "[abxc]");
}

/// Python turns the active region off together with bracketed paste.
#[test]
fn python_shows_a_selection_and_gets_what_replaced_it() {
    require!("python3");
    let mut terminal = python().spawn();
    terminal.wait_for_line(">>>");
    terminal.send(format!("6 * 1000{SHIFT_WORD_LEFT}"));
    wait_for_selection(&mut terminal, "1000");
    terminal.send("7\r");
    terminal.wait_for_rows(&[">>> 6 * 7", "42", ">>>"]);
}

#[test]
fn sqlite_gets_a_block_made_with_shift_and_keeps_its_interrupt() {
    require!("sqlite3");
    let mut terminal = sqlite().spawn();
    for enter in SHIFT_ENTERS {
        terminal.wait_for_line("sqlite>");
        terminal.send(format!("select 6;{enter}select 1;\x1b[1;2H{SHIFT_UP}"));
        wait_for_selection(&mut terminal, "select6;select1;");
        terminal.send(format!("select 6{enter}* 7;\r"));
        wait_for_last_rows(&mut terminal, &["42", "sqlite>"]);
    }
    // Neither kitty's keyboard protocol nor xterm's modifyOtherKeys has been asked for.
    assert!(!terminal.output().windows(3).any(|bytes| bytes == b"\x1b[>" || bytes == b"\x1b[="));
}
