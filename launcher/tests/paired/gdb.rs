//! gdb cannot take a marked paste of several lines, so without Oxline the lines are typed ahead.

use std::process::Command;

use crate::support::{require, run};
use crate::*;

const SETTINGS: &str = "set height 0\nset history save on\nset debuginfod enabled off
define note\nshell echo $arg0 >> log\nend\n";

pub fn gdb() -> Subject {
    Subject::new(&["gdb", "-q", "-nx", "-ix", "settings"], "(gdb)")
        .with(|program| program.file("settings", SETTINGS))
}

fn give(person: &mut Person, lines: &str) {
    match person.side {
        Side::Without => person.terminal.send(lines.trim_end().replace('\n', "\r") + "\r"),
        Side::Under => person.paste(lines),
    }
}

fn giving(lines: &str) -> impl Fn(&mut Person) -> String {
    move |person| {
        give(person, lines);
        person.log_after("note .")
    }
}

#[test]
fn lines_run_once_each_and_go_on_after_an_error() {
    require!("gdb");
    let lines = "note 1\nnonsense\ndefine twice\nif 1\nnote $arg0\nend\nnote $arg0\nend\ntwice 2\n";
    both_sides(gdb, giving(lines), "1 2 2 .");
}

#[test]
fn an_interrupt_drops_the_rest() {
    require!("gdb");
    let play = |person: &mut Person| {
        give(person, "note 1\nshell echo wait''ing; exec sleep 600\nnote 2");
        person.interrupt_at("waiting");
        person.type_in("note 3");
        person.interrupt_at("note 3");
        person.log_after("note .")
    };
    both_sides(gdb, play, "1 .");
}

#[test]
fn a_question_waits_for_the_keyboard() {
    require!("gdb");
    let mut person = gdb().start(Side::Under);
    person.paste("define note\nnote 1\nend");
    person.answer("(y or n)", "n");
    assert_eq!(person.log_after("note ."), "1 .");
}

#[test]
fn a_sanitized_program_runs_and_later_lines_follow() {
    require!("gdb", "cc");
    let debugged = || {
        let subject = gdb().with(|program| program.file("main.c", "int main(void) { return 7; }"));
        let mut compile = Command::new("cc");
        run(compile.args(["-fsanitize=address", "main.c"]).current_dir(subject.setting.home()));
        subject.with(|program| program.env("ASAN_OPTIONS", "detect_leaks=0"))
    };
    both_sides(debugged, giving("file a.out\nrun\neval \"note %d\", $_exitcode"), "7 .");
}

#[test]
fn the_next_start_has_the_history() {
    require!("gdb");
    let play = |person: &mut Person| {
        giving("print 1\nprint 2")(person);
        person.wait_for_prompt();
    };
    history_is_kept(gdb, play, &["note .", "print 2", "print 1"]);
}
