use crate::support::{MariaDb, Postgres, require};
use crate::*;

const SETUP: &str = "create temporary table t(a int); insert into t values (1), (2);";
const WORKING: &str = "insert into t\nvalues (3);\ndelete from t\nwhere a = 1;\n";
const FAILING: &str = "create temporary table bak as select * from missing;\ndelete from t;";

/// Fills the table, plays `script`, and gives the sum of the rows that are left.
pub fn sum_after(script: impl Fn(&mut Person)) -> impl Fn(&mut Person) -> String {
    move |person| {
        person.run(SETUP);
        script(person);
        person.wait_for_prompt();
        person.run("select 770000 + coalesce(sum(a), 0) as total from t;");
        person.terminal.wait_for("total\n");
        let rows = person.terminal.rows();
        let sum = rows.iter().rev().find_map(|row| row.trim().strip_prefix("77000"));
        sum.unwrap_or_else(|| panic!("{rows:#?}")).to_owned()
    }
}

fn cancel_a_delete(person: &mut Person) {
    person.type_in("delete from t");
    person.interrupt_at("delete from t");
    person.run(";");
}

fn paste_and_recall_a_query(person: &mut Person) {
    person.paste("select 1,\n2,\n3 + 39;");
    person.terminal.wait_for("42");
    person.wait_for_prompt();
    person.recall("select 1,\n2,\n3 + 39;");
    person.terminal.send("\x1b[B".repeat(3));
    person.wait_for_prompt();
}

pub fn sqlite() -> Subject {
    Subject::new(&["sqlite3", "-init", ".inputrc", "-column", "-header"], "sqlite>")
        .with(|program| program.env("SQLITE_HISTORY", "history"))
}

#[test]
fn sqlite_runs_a_paste_up_to_its_first_error() {
    require!("sqlite3");
    both_sides(sqlite, sum_after(|person| person.paste(WORKING)), "5");
    both_sides(sqlite, sum_after(|person| person.paste(FAILING)), "3");
}

#[test]
fn sqlite_stops_a_paste_at_an_interrupt() {
    require!("sqlite3");
    let endless = "select 'wait' || 'ing';\nwith recursive n(i) as (select 1 union all \
                   select i + 1 from n) select max(i) from n;\ndelete from t;";
    let play = |person: &mut Person| {
        person.paste(endless);
        person.terminal.wait_for("waiting");
        // One that comes between two statements is forgotten.
        let stat = format!("/proc/{}/schedstat", person.terminal.pid());
        let nanoseconds = || -> u64 {
            std::fs::read_to_string(&stat).unwrap().split(' ').next().unwrap().parse().unwrap()
        };
        let start = nanoseconds();
        person.terminal.wait_until("the query to run", |_| nanoseconds() > start + 20_000_000);
        person.terminal.send("\x03");
        person.terminal.wait_for("interrupted");
    };
    both_sides(sqlite, sum_after(play), "3");
}

#[test]
fn sqlite_keeps_a_pasted_query_as_one_entry() {
    require!("sqlite3");
    let play = |person: &mut Person| {
        paste_and_recall_a_query(person);
        person.run("select 7;");
    };
    history_is_kept(sqlite, play, &["select 7;"]);
}

pub fn psql(server: &Postgres) -> Subject {
    let options = ["--no-psqlrc", "--quiet", "--username=postgres", "--set=ON_ERROR_STOP=on"];
    Subject::new(&[&["psql"][..], &options].concat(), "postgres=#").with(|program| {
        program.env("PGHOST", server.socket_folder()).env("PSQL_HISTORY", "history")
    })
}

#[test]
fn psql_does_the_same_with_pastes_questions_and_interrupts() {
    let Some(server) = Postgres::start() else { return };
    let psql = || psql(&server);
    both_sides(psql, sum_after(|person| person.paste(WORKING)), "5");
    both_sides(psql, sum_after(|person| person.paste(FAILING)), "3");
    both_sides(psql, sum_after(cancel_a_delete), "3");
    let slow = |person: &mut Person| {
        person.paste("do $$ begin raise notice 'wait%', 'ing'; perform pg_sleep(600); end $$;\ndelete from t;");
        person.interrupt_at("waiting");
    };
    both_sides(psql, sum_after(slow), "3");
    let asking = |person: &mut Person| {
        person.paste("delete from t where a = 3;\n\\prompt 'Which? ' n");
        person.answer("Which?", "2");
        person.wait_for_prompt();
        person.run("delete from t where a = :n;");
    };
    both_sides(psql, sum_after(asking), "1");
    history_is_kept(psql, paste_and_recall_a_query, &["select 1,\n2,\n3 + 39;"]);
}

pub fn mariadb(server: &MariaDb) -> Subject {
    let socket = format!("--socket={}", server.socket().display());
    let command = ["mariadb", "--no-defaults", &socket, "--prompt=db> ", "--silent", "scratch"];
    Subject::new(&command, "db>")
        .built_for_libedit()
        .with(|program| program.env("MYSQL_HISTFILE", "history"))
}

#[test]
fn mariadb_does_the_same_with_pastes_and_interrupts() {
    let Some(server) = MariaDb::start() else { return };
    let mariadb = || mariadb(&server);
    both_sides(mariadb, sum_after(|person| person.paste(WORKING)), "5");
    // Its lines are typed lines, so it goes on after an error.
    both_sides(mariadb, sum_after(|person| person.paste(FAILING)), "0");
    both_sides(mariadb, sum_after(cancel_a_delete), "3");
    let slow = |person: &mut Person| {
        person.paste("select sleep(600);\ndelete from t;");
        person.terminal.wait_until("the query to run", |_| server.is_running("select sleep(600)"));
        person.interrupt_at("sleep");
    };
    both_sides(mariadb, sum_after(slow), "3");
}

#[test]
fn mariadb_keeps_its_history_whichever_side_began_it() {
    let Some(server) = MariaDb::start() else { return };
    for sides in [[Side::Without, Side::Under], [Side::Under, Side::Without]] {
        let subject = mariadb(&server);
        for (side, line) in sides.into_iter().zip(["select 'a \\\\ b';", "select 2;"]) {
            let mut person = subject.start(side);
            person.run(line);
            person.leave();
        }
        for side in [Side::Under, Side::Without] {
            let mut person = subject.start(side);
            person.recall("select 2;");
            person.recall("select 'a \\\\ b';");
        }
    }
}
