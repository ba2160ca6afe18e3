//! A wrapped program's history outlives it.

use crate::support::{Terminal, require};
use crate::{ANSWERER, Person, Start, UP, is_stored, oxline, script};

#[track_caller]
fn assert_recalls(terminal: &mut Terminal, rows: &[&str]) {
    for row in rows {
        terminal.send(UP);
        terminal.wait_for_line(row);
    }
}

#[test]
fn lines_survive_a_kill_whether_typed_or_typed_ahead() {
    let program = script(ANSWERER);
    let mut terminal = program.at(">");
    terminal.send("one\rtwo\rtwo\rtwo more\r");
    terminal.wait_for_end(&["[two more]", ">"]);
    terminal.signal(libc::SIGKILL);
    terminal.wait_for_exit();

    let mut terminal = program.at(">");
    terminal.send("three\r");
    terminal.wait_for_end(&["[three]", ">"]);
    terminal.hang_up();
    assert_recalls(&mut program.at(">"), &["> three", "> two more", "> two", "> one"]);
}

#[test]
fn a_line_typed_before_the_first_prompt_is_kept() {
    let program = script(&format!("until [ -e go ]; do sleep 0.01; done; {ANSWERER}"));
    let mut terminal = program.spawn();
    terminal.wait_until_raw();
    terminal.send_and_settle("early\r");
    std::fs::write(terminal.home().join("go"), "").unwrap();
    terminal.wait_for("[early]");
    terminal.hang_up();
    assert_recalls(&mut program.at(">"), &["> early"]);
}

#[test]
fn a_line_that_is_read_while_the_next_is_typed_is_the_newest() {
    let mut terminal = script(&format!("until [ -e go ]; do sleep 0.01; done; {ANSWERER}")).spawn();
    terminal.type_until("one", "one");
    terminal.send_and_settle("\r");
    terminal.type_until("two", "two");
    std::fs::write(terminal.home().join("go"), "").unwrap();
    terminal.wait_for_end(&["> [one]", "> two"]);
    assert_recalls(&mut terminal, &["> one"]);
}

#[test]
fn each_program_has_its_own_and_the_launcher_lists_it() {
    require!("dash", "ed");
    let dash = oxline(["dash"]);
    let mut terminal = dash.at("$");
    terminal.paste("echo one\necho two");
    terminal.send("\r");
    terminal.wait_for_end(&["two", "$"]);
    terminal.wait_at("$");
    terminal.send("\x04");
    assert!(terminal.wait_for_exit().success());

    let mut terminal = dash.at("$");
    terminal.send(format!("{UP}\r"));
    terminal.wait_for_end(&["one", "two", "$"]);
    let listing = |name| {
        let home = oxline(["--history", name]).env("HOME", dash.home());
        home.run("").stdout
    };
    assert!(listing("dash").contains("echo two") && !listing("ed").contains("echo"));
}

#[test]
fn plain_keeps_a_journal_only_if_asked() {
    for (inputrc, is_kept) in [("", false), ("set history-journal on", true)] {
        let mut terminal =
            oxline(["--plain", "--wrap", "sh", "-c", ANSWERER]).inputrc(inputrc).at(">");
        terminal.enter("remember");
        terminal.wait_for("[remember]");
        assert_eq!(is_stored(terminal.home(), "remember"), is_kept);
    }
}
