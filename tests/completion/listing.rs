use crate::support::Library;
use crate::*;

/// Types `keys` at both libraries, whose screens must agree after each.
#[track_caller]
fn same_as_gnu(program: &Program, keys: &[&str], last_seen: &str) {
    let (mut gnu, mut ours) = (start(&program.clone().library(Library::gnu())), start(program));
    for key in keys {
        gnu.send_and_settle(key);
        ours.send_and_settle(key);
        assert_eq!((ours.rows(), ours.cursor()), (gnu.rows(), gnu.cursor()), "after {key:?}");
    }
    ours.wait_for(last_seen);
}

#[test]
fn the_question_and_the_pager_are_those_of_gnu_readline() {
    let program = Program::repl().args(["--words", &numbered(100)]).size(30, 6);
    let keys = ["w", "\x1b?", "n", "\x1b?", "x", "y", "\r", " ", "q", "\r"];
    for program in both_interfaces(program) {
        same_as_gnu(&program, &keys, "]");
    }
}

#[test]
fn the_listing_starts_below_a_line_that_wraps() {
    let program = Program::repl().args(["--words", "日本語 日本 naïve", "--prompt", "one\ntwo> "]);
    for line in ["a line of 15: 日", "a line that goes on to the next row 日"] {
        let keys = [line, "\x1b?", " tail", "\x01", "\x1b?"];
        same_as_gnu(&program.clone().size(21, 20), &keys, "naïve");
    }
}

#[test]
fn giving_up_at_the_question_brings_the_line_back() {
    let mut terminal = start(&Program::repl().args(["--words", &numbered(100)]));
    expect(
        &mut terminal,
        "w\x1b?\x07!",
        &["> w", "Display all 100 possibilities? (y or n)", "> w!"],
    );
}

#[test]
fn escape_sequences_in_file_names_are_shown_as_text() {
    let mut terminal = start(&Program::repl().file("a\x1b[2J", "").file("a\u{9b}2J", ""));
    expect(&mut terminal, "a\x1b?", &["> a", r"a^[[2J       a\302\2332J", "> a"]);
}
