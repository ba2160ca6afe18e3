//! Which programs are wrapped.

use crate::support::{Program, require};
use crate::{LAUNCHER, Person, Start, oxline};

/// The shell's id is the launcher's own only if the launcher has become the shell.
const ID: &str = "echo id $$.";

#[track_caller]
fn assert_not_wrapped(program: Program) {
    let mut terminal = program.spawn();
    terminal.wait_for_exit();
    assert_eq!(terminal.rows(), [format!("id {}.", terminal.pid())]);
}

#[test]
fn a_script_or_a_command_is_not_wrapped() {
    require!("dash");
    assert_not_wrapped(oxline(["dash", "-c", ID]));
    assert_not_wrapped(oxline(["dash", "-e", "script"]).file("script", ID));
}

#[test]
fn no_wrap_prevents_it() {
    require!("dash");
    let start = format!("{ID}; exit");
    assert_not_wrapped(oxline(["--no-wrap", "dash"]).file("start", start).env("ENV", "start"));
    assert_not_wrapped(oxline(["--language", "shell", "--no-wrap", "dash", "-c", ID]));
}

#[test]
fn without_a_terminal_the_launcher_becomes_the_program() {
    require!("dash");
    let finished = oxline(["--wrap", "dash"]).run("cat /proc/$PPID/comm; printf 'a\\nb'; exit 3\n");
    assert_eq!((finished.status.code(), finished.stderr.as_str()), (Some(3), ""));
    let own_name = std::fs::read_to_string("/proc/self/comm").unwrap();
    assert_eq!(finished.stdout, own_name + "a\nb");
}

#[test]
fn a_link_to_a_known_program_is_wrapped_under_that_ones_name() {
    require!("dash");
    let program = oxline(["./sh"]).inputrc("$if dash\n\"\\C-t\": \"echo known\"\n$endif");
    std::os::unix::fs::symlink("/bin/dash", program.home().join("sh")).unwrap();
    let mut terminal = program.at("$");
    terminal.send("\x14");
    terminal.wait_for_rows(&["$ echo known"]);
}

#[test]
fn redirected_output_stays_where_it_was_sent() {
    let command = format!("{LAUNCHER} --wrap cat >out");
    let mut terminal = Program::new("sh").args(["-c", &command]).unaided().at("");
    terminal.send("orld\x01w\r");
    terminal.wait_for_file("out", "world\n");
    terminal.send("\x04");
    assert!(terminal.wait_for_exit().success() && terminal.is_restored());
    assert_eq!(terminal.rows(), ["world"]);
}

#[test]
fn the_doctor_says_what_would_be_wrapped() {
    for name in ["dash", "ed", "luajit", "ocaml", "sbcl", "tclsh"] {
        require!(name);
        let report = oxline(["--doctor", name]).run("").success();
        assert!(report.starts_with(&format!("Oxline would wrap {name}.\n")), "{report}");
    }
    let report = oxline(["--doctor", "cat"]).run("");
    assert!(report.stdout.contains("oxline --wrap cat") && !report.status.success(), "{report:?}");
}

#[test]
fn faults_are_reported_and_leave_the_terminal_as_it_was() {
    for (program, status, cause) in [
        (oxline(["--language", "cobol", "cat"]), 2, "`cobol' is not one of"),
        (oxline(["--words", "missing", "cat"]), 2, "cannot read the words in missing"),
        (oxline(["--wrap", "no-such-program"]), 127, "program not found"),
        (oxline(["--wrap", "./text"]).file("text", ""), 126, "cannot run ./text"),
    ] {
        let mut terminal = program.size(200, 24).spawn();
        assert_eq!(terminal.wait_for_exit().code(), Some(status));
        terminal.wait_for(cause);
        assert!(terminal.is_restored());
    }
}
