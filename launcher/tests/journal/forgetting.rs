//! What is forgotten is gone from the list, the journal and the file, and stays so.

use crate::*;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

const SHIFT_DELETE: &str = "\x1b[3;2~";

fn forget(window: &mut Window, query: &str, keys: &str) {
    window.search(query, 1);
    window.terminal.send(keys);
    window.wait_for_list(query, "  no match  forgotten");
    window.cancel();
}

in_each_program!(no_open_window_brings_it_back);
fn no_open_window_brings_it_back(subject: Subject) {
    let entries =
        |numbers: &[usize]| numbers.iter().map(|&number| subject.entry(number)).collect::<Vec<_>>();
    let mut window = subject.start();
    entries(&[1, 4711, 2]).iter().for_each(|entry| window.run(entry));
    window.leave();
    let (mut window, mut other, idle) = (subject.start(), subject.start(), subject.start());
    entries(&[3, 4711]).iter().for_each(|entry| other.run(entry));
    entries(&[4711, 4]).iter().for_each(|entry| window.run(entry));
    forget(&mut window, "4711", SHIFT_DELETE);
    subject.assert_in_no_file("4711");
    assert_eq!(window.history(), entries(&[1, 2, 4]));
    assert_eq!(other.history(), entries(&[1, 2, 3]));
    [other, window, idle].into_iter().for_each(Window::leave);
    subject.assert_in_no_file("4711");
    assert_eq!(subject.start().history(), entries(&[1, 2, 3, 4]));
}

in_each_program!(forgetting_while_others_write_loses_nothing_else);
fn forgetting_while_others_write_loses_nothing_else(subject: Subject) {
    let doomed: Vec<_> = (0..6).map(|number| format!("47110{number}")).collect();
    let mut window = subject.start();
    doomed.iter().for_each(|number| window.run(&subject.entry(number.parse().unwrap())));
    window.leave();
    let (mut window, writers) = (subject.start(), [(); 3].map(|()| subject.start()));
    let is_done = AtomicBool::new(false);
    let write = |(writer, mut window): (usize, Window)| {
        let numbers = (0..25).map(|step| 1000 * (writer + 1) + step);
        let entries = numbers
            .take_while(|number| number % 1000 < 3 || !is_done.load(Relaxed))
            .map(|number| subject.entry(number));
        (entries.inspect(|entry| window.run(entry)).collect::<Vec<_>>(), window)
    };
    let written: Vec<_> = std::thread::scope(|scope| {
        let threads: Vec<_> = writers
            .into_iter()
            .enumerate()
            .map(|writer| scope.spawn(move || write(writer)))
            .collect();
        for pair in doomed.chunks(2) {
            forget(&mut window, &pair[0], "\x18d");
            subject.oxline(&["--forget", &subject.command[0], &pair[1], "--yes"], "").success();
        }
        is_done.store(true, Relaxed);
        threads.into_iter().map(|thread| thread.join().unwrap()).collect()
    });
    let (entries, writers): (Vec<_>, Vec<_>) = written.into_iter().unzip();
    writers.into_iter().chain([window]).for_each(Window::leave);
    subject.assert_in_no_file("47110");
    let mut recorded = subject.recorded();
    recorded.sort();
    assert_eq!(recorded, entries.concat());
    if subject.history_file.is_some() {
        assert_eq!(subject.saved(), entries.concat());
    }
}

#[test]
fn a_window_without_modern_editing_does_not_bring_it_back() {
    require!("python3");
    let python = python().with(|program| program.file(".python_history", "1\n'4711'\n"));
    let mut plain = python.clone();
    plain.command.insert(0, "--plain".into());
    let mut other = plain.start();
    other.run("2");
    forget(&mut python.start(), "4711", "\x18d");
    other.leave();
    assert_eq!(python.saved(), ["1", "2"]);
}

#[test]
fn a_block_goes_whole_and_its_lines_stay_in_other_entries() {
    require!("python3");
    let python = python();
    let mut window = python.start();
    window.run_block("def f():\n    x = 4711\n    return 1\n");
    window.run_block("def g():\n    return 1\n");
    window.leave();
    let mut window = python.start();
    forget(&mut window, "4711", SHIFT_DELETE);
    window.leave();
    python.assert_in_no_file("4711");
    assert_eq!(python.saved(), ["def g():", "    return 1"]);
}

#[test]
fn psql_appends_the_right_entries_after_a_copy_of_its_list() {
    let Some(server) = Postgres::start() else { return };
    let psql = psql(&server).with(|program| program.file("history", "select 1;\n"));
    let mut window = psql.start();
    window.run("select 4711;");
    forget(&mut window, "4711", SHIFT_DELETE);
    window.run("\\s copy");
    window.leave();
    assert_eq!(psql.saved(), ["select 1;", "\\s copy"]);
}

#[test]
fn it_can_be_typed_again() {
    require!("python3");
    let python = python();
    let mut window = python.start();
    window.run("4711");
    forget(&mut window, "4711", SHIFT_DELETE);
    window.run("4711");
    window.leave();
    python.start().leave();
    assert_eq!((python.saved(), python.recorded()), (vec!["4711".into()], vec!["4711".into()]));
}

#[test]
fn the_file_keeps_its_format() {
    require!("python3");
    for (before, after) in [
        ("#1700000001\na\n#1700000002\n4711\n#1700000003\nb\n", "#1700000001\na\n#1700000003\nb\n"),
        ("_HiStOrY_V2_\na\\040b\\012c\nx\\0404711\n", "_HiStOrY_V2_\na\\040b\\012c\n"),
        ("if a:\r\n  b\nif c:\r\n  4711\nd\n", "if a:\r\n  b\nd\n"),
    ] {
        let python = python().with(|program| program.file(".python_history", before));
        forget(&mut python.start(), "4711", SHIFT_DELETE);
        assert_eq!(
            fs::read_to_string(python.setting.home().join(".python_history")).unwrap(),
            after
        );
    }
}
