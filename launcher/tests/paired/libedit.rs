//! A program that the table does not know, built for libedit, which is the judge.

use std::fs;
use std::process::Command;

use crate::support::{require, run, source};
use crate::*;

const HEADER: &str = "/usr/include/editline/readline.h";

fn host(options: &[&str]) -> Subject {
    let subject = Subject::new(&[&["./host"], options].concat(), ">").built_for_libedit();
    let mut compile = Command::new("cc");
    compile.arg(source("c-tests/hosts/libedit_host.c")).args(["-o", "host", "-ledit"]);
    run(compile.current_dir(subject.setting.home()));
    subject
}

#[test]
fn an_interrupt_ends_the_call_unless_reads_restart() {
    require!(HEADER);
    for (options, log) in [
        (&[][..], "EINTR [c] ."),
        (&["--restart"], "EINTR [c] ."),
        (&["--own-signals"], "EINTR [c] ."),
        (&["--own-signals", "--restart"], "[abc] ."),
    ] {
        let play = |person: &mut Person| {
            person.type_in("ab");
            person.terminal.signal(libc::SIGINT);
            person.terminal.wait_until_idle();
            person.terminal.wait_until_raw();
            person.terminal.send("c\r");
            person.log_after(".")
        };
        both_sides(|| host(options), play, log);
    }
}

#[test]
fn an_interrupt_in_a_search_returns_nothing() {
    require!(HEADER);
    for search in ["\x12a", "\x1b", "\x1b3"] {
        let mut person = host(&[]).start(Side::Under);
        person.type_in("ab");
        person.terminal.send_and_settle(search);
        person.terminal.send("\x03");
        assert_eq!(person.log_after("."), "EINTR .", "{search:?}");
    }
}

#[test]
fn several_lines_arrive_one_by_one() {
    require!(HEADER);
    let play = |person: &mut Person| {
        person.paste("a\n\nb");
        person.log_after(".")
    };
    both_sides(|| host(&[]), play, "[a] [] [b] .");
    let mut person = host(&[]).start(Side::Under);
    person.terminal.send("a\x1b\rb\r");
    assert_eq!(person.log_after("."), "[a] [b] .");
}

#[test]
fn lines_from_a_file_are_neither_edited_nor_shown() {
    require!(HEADER);
    for side in [Side::Without, Side::Under] {
        let subject = host(&[]);
        assert_eq!(subject.program(side).run("a\tb\x01\x7f\n\nlast").success(), "");
        let log = fs::read_to_string(subject.setting.home().join("log")).unwrap();
        assert_eq!(log, "[a\tb\x01\x7f]\n[]\n[last]\nEOF\n", "{side:?}");
    }
}

#[test]
fn the_rest_of_a_paste_has_newlines_for_a_program_that_reads_it_by_itself() {
    require!(HEADER);
    let play = |person: &mut Person| {
        person.paste("data\n1 2");
        person.log_after(".")
    };
    both_sides(|| host(&[]), play, "[data] 1 2 .");
}

#[test]
fn enter_and_c_j_keep_their_bindings() {
    require!(HEADER);
    let mut subject = host(&[]);
    subject.setting = subject.setting.inputrc("C-j: \"J\"");
    let mut person = subject.start(Side::Under);
    person.terminal.send("a\nb\r\x1b[200~c\r\nd\x1b[201~\r");
    assert_eq!(person.log_after("."), "[aJb] [c] [d] .");
}
