//! Real programs.

use crate::support::{Library, require};
use crate::{Person, Start, UP, dash, oxline, program_of};

#[test]
fn sbcl_is_edited_and_interrupted() {
    require!("sbcl");
    let mut terminal = oxline(["sbcl", "--noinform"]).at("*");
    terminal.send("+ 1 2)\x01(\r");
    terminal.wait_for_rows(&["* (+ 1 2)", "3", "*"]);
    terminal.wait_at("*");
    terminal.send(format!("{UP}\x020\r"));
    terminal.wait_for_end(&["* (+ 1 20)", "21", "*"]);
    terminal.enter("(read-line)");
    terminal.wait_at("");
    terminal.enter("it's (so");
    terminal.wait_for_end(&["it's (so", "\"it's (so\"", "NIL", "*"]);
    terminal.enter("(sleep 600)");
    terminal.wait_at("");
    terminal.send("\x03");
    terminal.wait_at("0]");
    terminal.send("(exit :code 5)\r");
    assert_eq!(terminal.wait_for_exit().code(), Some(5));
    assert!(terminal.is_restored());
}

/// On a terminal, its debugger throws away what waits.
#[test]
fn sbcl_runs_nothing_of_a_paste_after_an_error() {
    require!("sbcl");
    for (option, lines) in [("--plain", 2), ("--plain", 900), ("--wrap", 2), ("--wrap", 900)] {
        let mut terminal = oxline([option, "sbcl", "--noinform"]).at("*");
        terminal.paste(&format!("(defvar n 1)\n(error \"stop\")\n{}", "(incf n)\n".repeat(lines)));
        // Without modern editing, a paste does not wait for Enter.
        if option == "--wrap" {
            terminal.send("\r");
        }
        terminal.wait_at("0]");
        terminal.send("(list :n n)\r");
        terminal.wait_for_end(&["(:N 1)", "0]"]);
    }
}

#[test]
fn sbcl_runs_all_of_a_long_paste() {
    require!("sbcl");
    let mut terminal = oxline(["sbcl", "--noinform"]).at("*");
    terminal.paste(&format!("(defvar n 0)\n{}(list :n n)", "(incf n)\n".repeat(900)));
    terminal.send("\r");
    terminal.wait_for("(:N 900)");
}

#[test]
fn ed_writes_what_was_typed_and_pasted() {
    require!("ed");
    let mut terminal = oxline(["ed"]).at("");
    terminal.enter("a");
    terminal.send("t's (one\x01i\r");
    terminal.wait_for_rows(&["a", "it's (one"]);
    terminal.paste("\ttwo\n\n.\nw out\n");
    terminal.wait_for_file("out", "it's (one\n\ttwo\n\n");
    terminal.wait_for_rows(&["a", "it's (one", "        two", "", ".", "w out", "16"]);
    terminal.send("\x04");
    assert!(terminal.wait_for_exit().success());
}

#[test]
fn a_block_is_shown_once_and_is_one_entry() {
    for (name, prompt, block, answer) in [
        ("dash", "$", "for n in 1; do\necho $((n + 41))\ndone", "42"),
        ("luajit", ">", "do\nprint(1 + 41)\nend", "42"),
        ("ocaml", "#", "1 +\n41\n;;", "- : int = 42"),
        ("sbcl", "*", "(+ 1\n41\n)", "42"),
        ("tclsh", "%", "expr {1 +\n41\n}", "42"),
    ] {
        require!(name);
        let mut terminal = oxline([name]).size(120, 40).at(prompt);
        let start = usize::from(terminal.cursor().0);
        terminal.paste(block);
        terminal.send("\r");
        terminal.wait_for_end(&[answer, prompt]);
        terminal.wait_at(prompt);
        terminal.send(format!("{UP}\r"));
        terminal.wait_until("the same again", |terminal| {
            let rows = &terminal.rows()[start..];
            rows.len() == 9 && rows[..4] == rows[4..8]
        });
    }
}

#[test]
fn a_full_screen_editor_runs_from_dash() {
    require!("dash", "vi");
    let mut terminal = dash();
    terminal.enter("vi -n notes");
    terminal.wait_for("~\n~");
    terminal.send("ione\x1b\x1a");
    terminal.wait_for("Stopped");
    terminal.wait_at("$");
    terminal.enter("fg");
    terminal.wait_for("one\n~");
    terminal.send("otwo\x1bZZ");
    terminal.wait_for_file("notes", "one\ntwo\n");
    terminal.wait_at("$");
    assert_eq!(terminal.rows().iter().filter(|row| row.ends_with("fg")).count(), 1);
    terminal.send(format!("{UP}{UP}"));
    terminal.wait_for_line("$ vi -n notes");
}

#[test]
fn a_pager_runs_from_ed() {
    require!("ed", "less");
    let mut terminal = oxline(["ed", "-p", "*"]).at("*");
    terminal.enter("!seq 100 | less");
    terminal.wait_for_end(&["23", ":"]);
    terminal.send(" ");
    terminal.wait_for_end(&["46", ":"]);
    terminal.send("q");
    terminal.wait_for_rows(&["*!seq 100 | less", "!", "*"]);
}

#[test]
fn a_child_that_loads_readline_gets_oxline_and_the_keys() {
    require!("dash", "bc");
    let mut terminal = dash();
    terminal.enter("bc -q");
    terminal.wait_until("bc", |it| Library::ours().is_loaded_by(program_of(it.pid())));
    terminal.wait_at("");
    terminal.send("*7\x016\r");
    terminal.wait_for_end(&["6*7", "42"]);
    terminal.wait_at("");
    terminal.send("\x04");
    terminal.wait_at("$");
    terminal.send(UP);
    terminal.wait_for_line("$ bc -q");
}

#[test]
fn an_unfinished_statement_is_held_and_indented() {
    require!("sbcl", "tclsh");
    for (program, prompt, lines, last_row) in [
        (oxline(["sbcl", "--noinform"]), "*", ["(+ (length '(a))", "41)"], "     41)"),
        (oxline(["tclsh"]), "%", ["if 1 {", "expr 42 }"], "      expr 42 }"),
        (
            oxline(["--language", "lisp", "sh", "-c", "printf '> '; read a; read b; echo 42; cat"]),
            ">",
            ["(a b", "c)"],
            "     c)",
        ),
    ] {
        let mut terminal = program.at(prompt);
        terminal.send(format!("{}\r", lines[0]));
        terminal.wait_for_line(".");
        terminal.send(format!("{}\r", lines[1]));
        terminal.wait_for(&format!("{prompt} {}\n{last_row}\n42", lines[0]));
    }
}
