//! Entries outlast a kill, once and in order, and reach the program's own file.

use crate::support::Library;
use crate::*;
use std::hash::{DefaultHasher, Hash, Hasher};

/// The same in every run.
fn random(seed: impl Hash, below: usize) -> usize {
    let mut hasher = DefaultHasher::new();
    seed.hash(&mut hasher);
    hasher.finish() as usize % below
}

/// Types a burst of entries, and ends the program while it is at work on them. Gives them, and how
/// many it is known to have run.
fn cut_short(subject: &Subject, mut window: Window, round: usize) -> (Vec<String>, usize) {
    const BURST: usize = 8;
    let numbers = (0..BURST).map(|step| 70_000 + 100 * round + 2 * step);
    let typed: Vec<_> = numbers.clone().map(|number| subject.entry(number)).collect();
    window.terminal.send(typed.join("\r") + "\r");
    let awaited = numbers.clone().nth(random(round, BURST)).unwrap() + 1;
    window.terminal.wait_for_bytes(awaited.to_string());
    window.terminal.signal(if round.is_multiple_of(2) { libc::SIGKILL } else { libc::SIGHUP });
    window.terminal.wait_for_exit();
    let output = String::from_utf8_lossy(window.terminal.output()).into_owned();
    (typed, numbers.take_while(|number| output.contains(&(number + 1).to_string())).count())
}

/// `found` must have, of each burst, a start that has at least the entries that ran.
#[track_caller]
fn assert_has_each_once(found: &[String], bursts: &[(Vec<String>, usize)]) {
    let mut total = 0;
    for (typed, ran) in bursts {
        let its_own: Vec<_> = found.iter().filter(|entry| typed.contains(entry)).cloned().collect();
        assert!(
            its_own.len() >= *ran && typed.starts_with(&its_own),
            "{ran} of {typed:?}: {found:?}"
        );
        total += its_own.len();
    }
    assert_eq!(total, found.len(), "{found:?}");
}

/// The entries must be the same on Up and, after a clean exit, in the file and on Up again.
fn assert_recovered(subject: &Subject, bursts: &[(Vec<String>, usize)]) -> Vec<String> {
    let mut window = subject.start();
    let recovered = window.history();
    assert_has_each_once(&recovered, bursts);
    assert!(!window.terminal.rows().concat().contains("70001"), "an entry has run");
    window.leave();
    if subject.history_file.is_some() {
        assert_eq!(subject.saved(), recovered);
    }
    assert_eq!(subject.start().history(), recovered);
    recovered
}

in_each_program!(kills_and_hangups_at_random_moments_lose_nothing);
fn kills_and_hangups_at_random_moments_lose_nothing(subject: Subject) {
    let bursts: Vec<_> = (0..4).map(|round| cut_short(&subject, subject.start(), round)).collect();
    assert!(assert_recovered(&subject, &bursts).is_sorted());
}

in_each_program!(eight_at_once_lose_nothing);
fn eight_at_once_lose_nothing(subject: Subject) {
    // gdb saves at a hang-up, and of several that do so at once, all but one fail.
    let stride = if subject.history_file == Some(".gdb_history") { 2 } else { 1 };
    let windows: Vec<_> = (0..8).map(|_| subject.start()).collect();
    let bursts: Vec<_> = std::thread::scope(|scope| {
        let spawn = |(round, window)| {
            let subject = &subject;
            scope.spawn(move || cut_short(subject, window, stride * round))
        };
        let threads: Vec<_> = windows.into_iter().enumerate().map(spawn).collect();
        threads.into_iter().map(|thread| thread.join().unwrap()).collect()
    });
    assert_recovered(&subject, &bursts);
}

in_each_program!(recovered_entries_are_saved_between_the_old_and_the_new);
fn recovered_entries_are_saved_between_the_old_and_the_new(subject: Subject) {
    let entries: Vec<_> = (0..4).map(|number| subject.entry(number)).collect();
    let endings = [
        Window::leave,
        Window::kill,
        |window: Window| _ = window.terminal.hang_up(),
        Window::leave,
    ];
    for (entry, end) in entries.iter().zip(endings) {
        let mut window = subject.start();
        window.run(entry);
        end(window);
    }
    assert_eq!(subject.start().history(), entries);
    if subject.history_file.is_some() {
        assert_eq!(subject.saved(), entries);
        let without = subject.setting.clone().library(Library::gnu()).running(&subject.command[0]);
        assert_eq!(
            Window::open(&without.args(&subject.command[1..]), subject.prompt).history(),
            entries
        );
    }
}

in_each_program!(two_windows_save_a_lost_entry_once);
fn two_windows_save_a_lost_entry_once(subject: Subject) {
    let entries: Vec<_> = (0..4).map(|number| subject.entry(number)).collect();
    for (entry, end) in entries.iter().zip([Window::leave, Window::kill]) {
        let mut window = subject.start();
        window.run(entry);
        end(window);
    }
    let (mut first, mut second) = (subject.start(), subject.start());
    first.run(&entries[2]);
    second.run(&entries[3]);
    assert_eq!(first.history(), entries[..3]);
    first.leave();
    second.leave();
    assert_eq!(subject.start().history(), entries);
}

#[test]
fn an_entry_is_recorded_before_it_runs() {
    require!("python3");
    let (python, fatal) = (python(), "import os; os.kill(os.getpid(), 9)");
    let mut window = python.start();
    window.terminal.send(format!("{fatal}\r"));
    window.terminal.wait_for_exit();
    assert_eq!(python.start().history(), [fatal]);
}

fn with_startup(script: &str) -> Subject {
    let script =
        format!("import atexit, os, readline\npath = os.path.expanduser('~/own')\n{script}");
    python().saving_to("own").with(|program| {
        program.file("own", "old\n").file("startup.py", script).env("PYTHONSTARTUP", "startup.py")
    })
}

fn assert_saves_once(python: &Subject) {
    for (entry, end) in [("1", Window::kill as fn(_)), ("2", Window::leave), ("3", Window::leave)] {
        let mut window = python.start();
        window.run(entry);
        end(window);
    }
    assert_eq!(python.saved(), ["old", "1", "2", "3"]);
}

#[test]
fn a_script_that_appends_by_the_lists_growth_saves_each_once() {
    require!("python3");
    assert_saves_once(&with_startup(
        "readline.read_history_file(path)
start = readline.get_current_history_length()
atexit.register(lambda: readline.append_history_file(readline.get_current_history_length() - start, path))",
    ));
}

#[test]
fn a_script_that_writes_its_file_by_itself_saves_each_once() {
    require!("python3");
    assert_saves_once(&with_startup(
        "readline.read_history_file(path)
entries = lambda: map(readline.get_history_item, range(1, readline.get_current_history_length() + 1))
atexit.register(lambda: open(path, 'w').write(''.join(entry + '\\n' for entry in entries())))",
    ));
}

#[test]
fn psql_saves_a_recovered_statement_of_several_lines_as_one() {
    let Some(server) = Postgres::start() else { return };
    let psql = psql(&server);
    let mut window = psql.start();
    window.run_block("select 1,\n2;");
    window.run("\\s copy");
    window.kill();
    psql.start().leave();
    assert_eq!(psql.saved(), ["select 1,\x012;", "\\s copy"]);
}

#[test]
fn each_history_file_has_its_own_journal() {
    require!("sqlite3");
    let one = sqlite();
    let other = one.clone().with(|program| program.env("SQLITE_HISTORY", "other"));
    let mut window = one.start();
    window.run("select 1;");
    window.kill();
    let mut window = other.start();
    assert_eq!(window.history(), [""; 0]);
    window.search("", 0);
    assert_eq!(one.start().history(), ["select 1;"]);
}

#[test]
fn only_what_the_program_keeps_of_the_users_lines_is_recorded() {
    require!("python3");
    let python = python();
    let mut window = python.start();
    let lines = [
        "import readline as r",
        "r.add_history('made' + ' up')",
        "r.remove_history_item(r.get_current_history_length() - 1)",
        "r.set_auto_history(False)",
        "'not added'",
    ];
    lines.iter().for_each(|line| window.run(line));
    assert_eq!(python.recorded(), [lines[0], lines[1], lines[3]]);
}

#[test]
fn psqls_own_filter_holds() {
    let Some(server) = Postgres::start() else { return };
    let psql = psql(&server).and(&["-v", "HISTCONTROL=ignoreboth"]);
    let mut window = psql.start();
    ["select 1;", " select 2;", "select 1;"].iter().for_each(|line| window.run(line));
    assert_eq!(psql.recorded(), ["select 1;"]);
}

#[test]
fn a_user_who_turned_history_off_gets_no_journal() {
    require!("python3", "sqlite3", "gdb", "lua5.4");
    let linked = python();
    std::os::unix::fs::symlink("/dev/null", linked.setting.home().join(".python_history")).unwrap();
    let mut plain = lua();
    plain.command.insert(0, "--plain".into());
    for subject in [
        linked,
        plain,
        sqlite().with(|program| program.env("SQLITE_HISTORY", "/dev/null")),
        python().with(|program| program.inputrc("set history-size 0")),
        python().with(|program| program.inputrc("set history-journal off")),
        gdb().with(|program| program.env("GDBHISTSIZE", "0")),
        gdb().with(|program| program.env("GDBHISTFILE", "")),
    ] {
        subject.start().run(&subject.entry(1));
        assert!(!subject.state().exists(), "{:?}", subject.command);
    }
}

/// The size shows only as the program saves.
fn assert_size_of_0_is_remembered(without_history: &Subject, with_history: &Subject) {
    for end in [Window::leave, Window::kill] {
        let mut window = without_history.start();
        window.run(&without_history.entry(4711));
        end(window);
        without_history.assert_in_no_file("4711");
    }
    with_history.start().leave();
    with_history.start().run(&with_history.entry(1));
    assert_eq!(with_history.recorded(), [with_history.entry(1)]);
}

#[test]
fn pythons_size_of_0_turns_the_journal_off() {
    require!("python3");
    let python = python()
        .with(|program| program.file("none.py", "import readline; readline.set_history_length(0)"));
    assert_size_of_0_is_remembered(
        &python.clone().with(|program| program.env("PYTHONSTARTUP", "none.py")),
        &python,
    );
}

#[test]
fn psqls_size_of_0_turns_the_journal_off() {
    let Some(server) = Postgres::start() else { return };
    let psql = psql(&server);
    assert_size_of_0_is_remembered(&psql.clone().and(&["-v", "HISTSIZE=0"]), &psql);
}

#[test]
fn a_program_with_no_history_file_has_a_journal_only_if_that_is_set() {
    let repl = Subject::new(&[support::host("repl").to_str().unwrap()], ">", "#");
    repl.start().run("one");
    assert!(!repl.state().exists());
    let repl = repl.with(|program| program.inputrc("set history-journal on"));
    repl.start().run("two");
    assert_eq!(repl.start().history(), ["two"]);
    assert!(repl.oxline(&["--history", "repl"], "").success().ends_with("  two\n"));
}
