//! Secrets stay out of sight.

use crate::*;

const SECRET: &str = "alter user postgres password 'hunter2';";
const MASKED: &str = "> alter user postgres password '********';";

#[test]
fn a_secret_is_not_recorded_or_suggested_and_is_masked() {
    let Some(server) = Postgres::start() else { return };
    let psql = psql(&server);
    let mut window = psql.start();
    window.run(SECRET);
    psql.assert_in_no_file("hunter2");
    for _ in 0..2 {
        assert_eq!(window.suggestion("al"), "al");
        assert!(window.search("alter", 1)[0].starts_with(MASKED));
        window.cancel();
        window.search("hunter2", 0);
        window.cancel();
        assert_eq!(window.history(), [SECRET]);
        window.leave();
        window = psql.start();
    }
    assert_eq!(psql.saved(), [SECRET]);
}

in_each_program!(drop_keeps_a_secret_out_of_the_file_and_loses_nothing_else);
fn drop_keeps_a_secret_out_of_the_file_and_loses_nothing_else(subject: Subject) {
    let subject = subject.with(|program| {
        program.inputrc("set history-secrets drop\nset history-secret-pattern 47[0-9]1")
    });
    for numbers in [[1, 2, 3], [4, 4711, 5]] {
        let mut window = subject.start();
        numbers.iter().for_each(|&number| window.run(&subject.entry(number)));
        window.leave();
    }
    subject.assert_in_no_file("4711");
    assert_eq!(subject.start().history(), [1, 2, 3, 4, 5].map(|number| subject.entry(number)));
}

#[test]
fn keep_treats_it_as_any_entry() {
    require!("python3");
    let python = python().with(|program| program.inputrc("set history-secrets keep"));
    let mut window = python.start();
    window.run("token = 'abc'");
    assert_eq!(window.suggestion("to"), "token = 'abc'");
    assert_eq!(python.recorded(), ["token = 'abc'"]);
}

#[test]
fn a_secret_on_a_later_line_takes_its_block_out_of_the_journal() {
    require!("sqlite3");
    let sqlite =
        sqlite().with(|program| program.inputrc("set hold-unfinished off\nset auto-indent off"));
    let mut window = sqlite.start();
    window.run("pragma key =\r'hunter2';");
    window.run("select 2;");
    assert_eq!(sqlite.recorded(), ["select 2;"]);
    window.leave();
    let mut window = sqlite.start();
    assert_eq!(window.suggestion("'h"), "'h");
    assert_eq!(window.search("'", 1)[0], "> '********';");
}

#[test]
fn a_line_read_with_echo_off_is_never_recorded() {
    require!("python3");
    let python = python();
    let mut window = python.start();
    let line =
        "import os; os.system('stty -echo'); x = input('Word' + ': '); os.system('stty echo')";
    window.terminal.send(format!("{line}\r"));
    window.terminal.wait_for_line("Word:");
    window.terminal.send("sesame\r");
    window.terminal.wait_until("the prompt", |terminal| terminal.cursor_row().ends_with(">>>"));
    assert_eq!(python.recorded(), [line]);
}

#[test]
fn completion_offers_no_word_of_a_secret() {
    require!("lua5.4");
    let mut window = lua().start();
    window.run("hunted = 1");
    window.run("token = hunter2 or 'x'; secret = 'hunter2'");
    assert_eq!(window.press("print(hunt\t").trim_end(), "print(hunted");
}
