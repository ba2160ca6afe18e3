//! Enter holds a statement that is unfinished.

use crate::support::{Terminal, require};
use crate::{ANSWERER, Person, Start, UP, dash, oxline};

/// Types each line once the one before has been dealt with.
#[track_caller]
fn type_lines(terminal: &mut Terminal, text: &str) {
    for line in text.split('\n') {
        terminal.send(line);
        terminal.wait_until(line, |terminal| terminal.cursor_row().contains(line));
        terminal.send_and_settle("\r");
    }
}

#[test]
fn an_earlier_line_can_still_be_mended() {
    for (name, prompt, start, end) in [
        ("dash", "$", "for n in 1; do\necho 4", "done"),
        ("luajit", ">", "do\nx = 4", "print(x) end"),
        ("sbcl", "*", "(+ 0\n4", ")"),
        ("tclsh", "%", "expr {\n4", "}"),
    ] {
        require!(name);
        let mut terminal = oxline([name]).at(prompt);
        type_lines(&mut terminal, start);
        terminal.send_and_settle(format!("{UP}\x052\x1b[B\x05"));
        type_lines(&mut terminal, end);
        terminal.wait_for_end(&["42", prompt]);
    }
}

#[test]
fn a_named_language_holds_the_statements_of_an_unknown_program() {
    let mut terminal = oxline(["--language", "lisp", "sh", "-c", ANSWERER]).at(">");
    type_lines(&mut terminal, "(list 'a");
    terminal.send(format!("{UP}\x05b\x1b[B\x05"));
    type_lines(&mut terminal, "c)");
    terminal.wait_for_end(&["[(list 'ab]", "[      c)]", ">"]);
}

#[test]
fn the_empty_line_that_ends_a_statement_is_sent() {
    let mut terminal = oxline(["--language", "python", "sh", "-c", ANSWERER]).at(">");
    type_lines(&mut terminal, "if x:\ny\n");
    terminal.wait_for_end(&["[if x:]", "[    y]", "[]", ">"]);
}

#[test]
fn a_job_of_the_shell_has_its_own_language() {
    require!("dash", "sbcl");
    let mut terminal = dash();
    terminal.enter("sbcl --noinform");
    terminal.wait_at("*");
    type_lines(&mut terminal, "'(a b)");
    terminal.wait_for_end(&["(A B)", "*"]);
    terminal.send("\x04");
    terminal.wait_at("* $");
    type_lines(&mut terminal, "printf 'name> '; head -n 1");
    terminal.wait_at("name>");
    type_lines(&mut terminal, "O'Brien");
    terminal.wait_for_end(&["name> O'Brien", "O'Brien", "$"]);
}

#[test]
fn the_rest_of_a_typed_statement_that_fails_is_not_run() {
    for (name, prompt, statement, last) in [
        ("dash", "$", "if true; then\necho ;;\necho >wrong\nfi", "echo $((6 * 7))"),
        ("luajit", ">", "function f()\nx = = 1\nio.open('wrong', 'w')\nend", "print(6 * 7)"),
        ("sbcl", "*", "(list\nno-package:x\n(open \"wrong\" :direction :output)\n)", "(* 6 7)"),
    ] {
        require!(name);
        let mut terminal = oxline([name]).size(100, 50).at(prompt);
        type_lines(&mut terminal, statement);
        if name == "sbcl" {
            terminal.wait_at("0]");
        } else {
            terminal
                .wait_for_end(&["(The rest was not sent. Up brings the statement back.)", prompt]);
        }
        type_lines(&mut terminal, last);
        terminal.wait_for("\n42\n");
        assert!(!terminal.home().join("wrong").exists(), "{name}");
    }
}

#[test]
fn a_paste_that_fails_runs_on_as_it_does_on_a_terminal() {
    require!("dash");
    let mut terminal = dash();
    terminal.paste("if true; then\necho ;;\necho ran >out\nfi");
    terminal.send("\r");
    terminal.wait_for_file("out", "ran\n");
}
