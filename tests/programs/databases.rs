use std::fs;

use crate::support::{Postgres, Program, require};
use crate::{UP, ask, both_ways, leave};

#[test]
fn sqlite_completes_and_keeps_its_history() {
    require!("sqlite3");
    // sqlite3 takes the home folder from the password database.
    let sqlite =
        || Program::new("sqlite3").args(["-init", "/dev/null"]).env("SQLITE_HISTORY", "history");
    for program in both_ways(sqlite) {
        let mut terminal = program.spawn();
        ask(&mut terminal, "sqlite>", "create table invoices(total);\r", "(total);");
        terminal.type_until("select count(*) from invo\t", "from invoices");
        terminal.type_until(";\r", "\n0");
        ask(&mut terminal, "sqlite>", &format!("{UP}\x01\x1bf 41+\r"), "\n41");
        leave(terminal, "sqlite>");

        let history = fs::read_to_string(program.home().join("history")).unwrap();
        assert_eq!(history.lines().last(), Some("select 41+ count(*) from invoices ;"));
        let mut terminal = program.spawn();
        terminal.wait_for_line("sqlite>");
        terminal.type_until("\x12crea", "`crea': create table invoices(total);");
    }
}

#[test]
fn sqlite_edits_input_from_a_file() {
    require!("sqlite3");
    for program in
        both_ways(|| Program::new("sqlite3").args(["-interactive", "-init", "/dev/null"]))
    {
        let input =
            "6*7;\x01select \n.shell grep -o '/.*libreadline.so.*' /proc/$PPID/maps | uniq\n";
        let output = program.env("SQLITE_HISTORY", "history").run(input).success();
        assert!(output.contains("\n42\n"), "{output}");
        let loaded: Vec<_> = output.lines().filter(|line| line.starts_with('/')).collect();
        assert_eq!(loaded, [crate::support::Library::ours().file.to_str().unwrap()]);
    }
}

#[test]
fn psql_completes_searches_and_survives_interrupts() {
    const PROMPT: &str = "postgres=#";
    let Some(server) = Postgres::start() else { return };
    for program in both_ways(|| server.psql().env("PSQL_HISTORY", "history").size(80, 50)) {
        let mut terminal = program.spawn();
        ask(&mut terminal, PROMPT, "create temp table orders(total int);\r", "int);");
        terminal.type_until("sel\t", "select");
        terminal.type_until("count(*) from ord\t", "from orders");
        terminal.type_until(";\r", "(1 row)");

        // psql jumps out of readline from its signal handler, and cleans nothing up.
        for text in ["dropped", "dropped too"] {
            terminal.wait_for_line(PROMPT);
            terminal.type_until(text, &format!("{PROMPT} {text}"));
            terminal.wait_until_idle();
            terminal.type_until("\x03", &format!("{text}^C"));
        }
        terminal.wait_for_line(PROMPT);
        terminal
            .type_until("\x12count", "(reverse-i-search)`count': select count(*) from orders ;");
        terminal.type_until("\x07select 6 *\r", "postgres-#");
        terminal.type_until("7;\r", " 42");
        leave(terminal, PROMPT);

        // psql edits the entries in place to save a statement of two lines as one.
        let history = fs::read_to_string(program.home().join("history")).unwrap();
        assert_eq!(history.lines().last(), Some("select 6 *\x017;"));
        let mut terminal = program.spawn();
        terminal.wait_for_line(PROMPT);
        terminal.send(UP);
        terminal.wait_for_rows(&["postgres=# select 6 *", "7;"]);
    }
}
