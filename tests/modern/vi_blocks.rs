//! vi's keys for blocks, on a terminal and in real programs.

use crate::programs::{python, sqlite};
use crate::support::require;
use crate::*;

const VI: &str = "set editing-mode vi";

/// Types each group of keys once the one before has been acted on, as a person does.
fn press(terminal: &mut Terminal, groups: &[&str]) {
    groups.iter().for_each(|keys| terminal.send_and_settle(keys));
}

#[test]
fn escape_and_o_open_a_line_without_waiting_for_another_key() {
    for mut terminal in both_interfaces(own_host().inputrc(VI)) {
        terminal.type_until("b", "> b");
        terminal.send("\x1bO");
        terminal.wait_until("a new first line", |terminal| {
            terminal.rows().len() == 2 && terminal.cursor() == (0, 2)
        });
        terminal.send("AND\r");
        terminal.wait_for_rows(&["> AND", "[AND]", "> b", "[b]", ">"]);
    }
}

#[test]
fn selected_lines_are_shown_whole() {
    for mut terminal in both_interfaces(own_host().inputrc(VI)) {
        terminal.send(format!("one{NEWLINE}two{NEWLINE}three\x1bggVj"));
        terminal.wait_until("two lines selected", |terminal| {
            [0, 1, 2].map(|row| cells(terminal, row, Cell::inverse)) == ["one", "two", ""]
        });
        terminal.send("dp\r");
        terminal.wait_for_rows(&["> three", "[three]", "> one", "[one]", "> two", "[two]", ">"]);
    }
}

#[test]
fn python_runs_a_function_that_was_put_together_with_them() {
    require!("python3");
    let mut terminal = python().inputrc(VI).spawn();
    terminal.wait_for_line(">>>");
    terminal.type_until("def f(x):\x1box *= 2\x1byypOif x > 0:\x1bj>>Goreturn x\x1b<<", "return x");
    press(&mut terminal, &["o\x1b", "\n"]);
    terminal.wait_for_line(">>>");
    terminal.send("f(10.5), f(-1)\r");
    terminal.wait_for("(42.0, -2)");
}

#[test]
fn sqlite_gets_the_lines_that_are_left() {
    require!("sqlite3");
    let mut terminal = sqlite().inputrc(VI).spawn();
    terminal.wait_for_line("sqlite>");
    terminal.send("select 6\x1bo+ 1\x1b.o* 7;\x1b2GdjggJ\r");
    wait_for_last_rows(&mut terminal, &["sqlite> select 6 * 7;", "42", "sqlite>"]);
}
