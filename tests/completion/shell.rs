//! bash's commands, held against the installed bash.

use crate::support::{Library, require};
use crate::*;
use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;

const INPUTRC: &str = "\"\\C-xd\": dabbrev-expand\n$if Oxline\nset shell-keys on\n$endif";
const HISTORY: &str = "git commit -m 'first try'\necho gamma gala\nls gallon|grep gamma\n";
const HOSTS: &str = "# none\n127.0.0.1 alpha.example alpine # none\n$include more-hosts\n";
const PROGRAMS: [&str; 3] = ["bin/zzone", "bin/zztwo", "docs/run"];
const FILES: [&str; 12] = [
    "alpha.txt",
    "alpine.txt",
    "beta one",
    "beta two",
    "docs/guide",
    "it's",
    "cost$",
    "wow!",
    "sp ace/in side",
    "f/a.c",
    "f/a.h",
    "bin/zzdata",
];

fn furnished(program: Program) -> Program {
    let files = FILES.iter().chain(&PROGRAMS);
    let program = files.fold(program, |program, name| program.file(name, ""));
    for name in PROGRAMS {
        fs::set_permissions(program.home().join(name), Permissions::from_mode(0o755)).unwrap();
    }
    let search_path = format!("{}/bin:/usr/bin:/bin", program.home().display());
    let program = program.file(".history", HISTORY).file(".hosts", HOSTS);
    let program = program.file("more-hosts", "10.0.0.1 included\n").inputrc(INPUTRC);
    let program = program.env("HOSTFILE", ".hosts").env("ZED_ONE", "1").env("ZED_TWO", "2");
    program.env("PATH", search_path).size(70, 30)
}

/// Each case is a word and the keys to press after it, and must change the screen.
#[track_caller]
fn same_as_bash(cases: &[(&str, &[&str])]) {
    require!("bash");
    // bash has its own editor. Preloading GNU's library only satisfies the check of the harness.
    let bash = Program::new("bash").args(["--norc", "--noprofile"]).library(Library::gnu());
    let mut bash = start(&furnished(bash.preload().env("PS1", "> ").env("HISTFILE", ".history")));
    let mut ours = start(&furnished(Program::repl().args(["--history", ".history"])));
    for (word, keys) in cases {
        let typed = format!("\x15\x0cx {word}");
        bash.send_and_settle(&typed);
        ours.send_and_settle(&typed);
        let before = ours.rows();
        for key in *keys {
            bash.send_and_settle(key);
            ours.send_and_settle(key);
            assert_eq!(
                (ours.rows(), ours.cursor()),
                (bash.rows(), bash.cursor()),
                "{word} {key:?}"
            );
        }
        assert_ne!(ours.rows(), before, "{word} {keys:?}");
    }
}

#[test]
fn file_names_are_quoted_as_in_bash() {
    let words = ["be", "beta\\ o", "\"beta o", "'it", "it", "\"cos", "\"wo", "\"sp", "~/do", "alp"];
    let keys: &[&str] = &["\x1b/", "\x1b/"];
    same_as_bash(&words.map(|word| (word, keys)));
    same_as_bash(&[("docs/", &["\x18/"]), ("f/", &["\x1b{"]), ("be", &["\x1b{"])]);
}

#[test]
fn users_variables_hosts_and_commands_are_those_of_bash() {
    same_as_bash(&[
        ("roo", &["\x1b~"]),
        ("~roo", &["\x18~", "\x1b~"]),
        ("$ZED", &["\x1b$", "\x18$"]),
        ("${ZED_O", &["\x1b$"]),
        ("\"$ZED_T", &["\x1b$"]),
        ("me@al", &["\x1b@", "\x18@"]),
        ("inc", &["\x1b@"]),
        ("zz", &["\x18!"]),
        (";zzo", &["\x1b!"]),
        ("docs/", &["\x1b!"]),
    ]);
}

#[test]
fn history_words_come_in_the_order_of_bash() {
    same_as_bash(&[("ga", &["\x1b\t"; 2]), ("com", &["\x1b\t"]), ("ga", &["\x18d"; 5])]);
}

#[test]
fn patterns_expand_as_in_bash() {
    same_as_bash(&[
        ("al", &["\x1bg"]),
        ("*.txt", &["\x1bg", "\x1bg"]),
        ("*a*ne.", &["\x1bg"]),
        ("b*o", &["\x18*"]),
        ("\"be*", &["\x18*"]),
        ("*/?.[ch]", &["\x18g", "\x18*"]),
        ("al", &["\x1b1\x18g", "\x1b1\x18*"]),
        (".h*", &["\x18*"]),
    ]);
}

#[test]
fn the_host_completer_is_left_alone() {
    let mut terminal = start(&furnished(Program::repl().args(["--words", "dormant"])));
    expect(&mut terminal, "do\x1b/ do\t", &["> docs/ dormant"]);
}

#[test]
fn braces_leave_the_quote_that_would_disarm_them() {
    let mut terminal = start(&furnished(Program::repl()));
    expect(&mut terminal, "\"be\x1b{", &[r"> beta\ {one,two}"]);
}
