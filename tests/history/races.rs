//! Processes that race to save, and that are killed.

use crate::saver::{Saver, saved, saver};
use crate::support::{Library, Program};
use std::fs;

fn assert_no_litter(program: &Program) {
    let mut names: Vec<_> =
        fs::read_dir(program.home()).unwrap().map(|file| file.unwrap().file_name()).collect();
    names.sort();
    assert_eq!(names, [".inputrc", "history"]);
}

fn race(program: &Program, old: &[&str], save: impl Fn(usize) -> &'static str) {
    const ROUNDS: usize = 12;
    let mut savers: Vec<_> = (0..8).map(|_| Saver::start(program)).collect();
    for saver in &mut savers {
        saver.order(&["read"]);
        assert_eq!(saver.answer(), if old.is_empty() { libc::ENOENT } else { 0 });
    }
    let mut expected: Vec<_> = old.iter().map(|&line| line.to_owned()).collect();
    for round in 0..ROUNDS {
        for (number, saver) in savers.iter_mut().enumerate() {
            // Every other line is the same in all of them, and each copy must be kept.
            let line = if round % 2 == 0 { format!("line {number} {round}") } else { "ls".into() };
            saver.order(&[&format!("add {line}"), save(number + round)]);
            expected.push(line);
        }
    }
    for saver in &mut savers {
        (0..2 * ROUNDS).for_each(|_| assert_eq!(saver.answer(), 0));
    }
    let mut lines: Vec<_> = saved(program).lines().map(str::to_owned).collect();
    lines.sort();
    expected.sort();
    assert_eq!(lines, expected);
    assert_no_litter(program);
}

#[test]
fn eight_writers_keep_every_line_once() {
    race(&saver().file("history", "old\nls\n"), &["old", "ls"], |_| "write");
}

#[test]
fn eight_writers_can_start_with_no_file() {
    race(&saver(), &[], |_| "write");
}

#[test]
fn writers_and_appenders_can_mix() {
    race(&saver().file("history", "old\n"), &["old"], |turn| {
        if turn % 3 == 0 { "append 1" } else { "write" }
    });
}

#[test]
fn what_gnu_readline_saves_meanwhile_is_kept() {
    let program = saver().file("history", "old\n");
    let (mut ours, mut gnu) =
        (Saver::start(&program), Saver::start(&program.clone().library(Library::gnu())));
    ours.perform(&["read", "add one"]);
    gnu.perform(&["read", "add appended", "append 1"]);
    ours.perform(&["write"]);
    assert_eq!(saved(&program), "old\nappended\none\n");
    gnu.perform(&["add written", "write"]);
    ours.perform(&["add two", "write"]);
    assert_eq!(saved(&program), "old\nappended\none\nwritten\ntwo\n");
}

#[test]
fn a_kill_leaves_a_whole_file() {
    let old: String = (0..20_000).map(|number| format!("line {number}\n")).collect();
    let program = saver().file("history", &old);
    let mut saves = 0;
    for attempt in 0..12 {
        let mut saver = Saver::start(&program);
        saver.perform(&["read", "churn"]);
        saves += 1;
        // Reading while it saves also moves the kill to another moment each time.
        for _ in 0..attempt * 3 {
            assert!(saved(&program).starts_with(&old));
        }
        drop(saver);
        let text = saved(&program);
        let added = text.strip_prefix(&old).expect("the old lines are whole");
        assert!(added.len() >= saves * 5 && added == "more\n".repeat(added.len() / 5));
    }
    Saver::start(&program).perform(&["read", "write"]);
    assert_no_litter(&program);
}
