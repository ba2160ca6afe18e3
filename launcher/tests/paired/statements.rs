//! Statements of several lines, typed a line at a time. Without Oxline each line goes to the
//! program at once; under it Enter holds them, and the effect must be the same.

use crate::databases::{mariadb, psql, sqlite, sum_after};
use crate::gdb::gdb;
use crate::interpreters::{lua, php, r};
use crate::python::repl;
use crate::support::{MariaDb, Postgres, require};
use crate::*;

const UP: &str = "\x1b[A";
const DOWN: &str = "\x1b[B";

/// Types each line once the one before has been dealt with.
fn type_lines(person: &mut Person, text: &str) {
    for line in text.split('\n') {
        person.terminal.wait_until_raw();
        person.terminal.send_and_settle(format!("{line}\r"));
    }
}

/// Types statements, each at the primary prompt, and gives the log.
fn logging<'a>(statements: &'a [&str], last: &'a str) -> impl Fn(&mut Person) -> String + 'a {
    move |person| {
        typing(statements)(person);
        person.log_after(last)
    }
}

fn typing<'a>(statements: &'a [&str]) -> impl Fn(&mut Person) + 'a {
    move |person| {
        for statement in statements {
            type_lines(person, statement);
            person.wait_for_prompt();
        }
    }
}

/// Types `start`, which is held. Then adds `more` to the line before its last, and types `end`.
fn mend_an_earlier_line(person: &mut Person, start: &str, more: &str, end: &str) {
    type_lines(person, start);
    person.terminal.send_and_settle(format!("{UP}\x05{more}{DOWN}\x05"));
    type_lines(person, end);
}

#[test]
fn python_runs_typed_statements_as_before() {
    require!("python3");
    let statements = [
        "def f(x):\n  for y in x:\n    if y:\n     break\n  else:\n      note('none')\n",
        "f([0,\n0])",
        "if 1:\n\tnote('a')\n\tif 0:\n\t\tnote('b')\n\tnote('c')\n",
        "note(len('''\n\n x\n'''))",
        "for x in 1, 2: note(x)\n",
    ];
    both_sides(repl, logging(&statements, "note('.')"), "none a c 5 1 2 .");
}

#[test]
fn python_indents_and_lets_an_earlier_line_be_mended() {
    require!("python3");
    let mut person = repl().start(Side::Under);
    mend_an_earlier_line(&mut person, "def f(x):\nif x:\nreturn 1", " + 1", "else:\nreturn 3");
    let rows = [">>> def f(x):", "...     if x:", "...         return 1 + 1", "...     else:"];
    person.terminal.wait_for(&rows.join("\n"));
    person.terminal.send("\r");
    assert_eq!(logging(&["note(f(1))", "note(f(0))"], "note('.')")(&mut person), "2 3 .");
}

#[test]
fn python_takes_lines_typed_ahead_or_sent_by_hand_at_its_own_prompts() {
    require!("python3");
    let play = |person: &mut Person| {
        person.terminal.send("if 1:\r\tnote(1)\r\rx = (\r2)\rnote(x)\r");
        person.terminal.wait_for("note(x)");
        person.wait_for_prompt();
        person.terminal.send("if 1:\n");
        person.wait_at("...");
        logging(&["  note(\n3)\n"], "note('.')")(person)
    };
    both_sides(repl, play, "1 2 3 .");
}

#[test]
fn python_gets_a_held_statement_at_a_changed_continuation_prompt() {
    require!("python3");
    let statements = ["import sys; sys.ps2 = 'more: '", "if 1:\n  note(1)\n  note(2)\n"];
    both_sides(repl, logging(&statements, "note('.')"), "1 2 .");
}

#[test]
fn a_question_is_not_held() {
    require!("python3");
    let play = |person: &mut Person| {
        type_lines(person, "for x in [1]:\n  note(input('Mood? '))\n");
        person.answer("Mood?", ":-(");
        person.log_after("note('.')")
    };
    both_sides(repl, play, ":-( .");
}

#[test]
fn python_runs_a_pasted_session() {
    require!("python3");
    let mut person = repl().start(Side::Under);
    person
        .paste("  >>> for x in 1, 2:\n  ...     note(x)\n  ...\n  note('output')\n  >>> note(3)\n");
    assert_eq!(person.log_after("note('.')"), "1 2 3 .");
}

#[test]
fn the_rest_of_a_statement_that_fails_is_not_run() {
    require!("lua5.4", "gdb", "python3", "R");
    for (subject, statement, last) in [
        (lua(), "function f()\nx = = 1\nnote('body')\nend", "note('.')"),
        (r(), "f <- function() {\nx = = 1\nnote('body')\n}", "note('.')"),
        (gdb(), "commands 99\nnote body\nend", "note ."),
        (repl(), "def 1():\n'''\nnote('body')\n'''\n", "note('.')"),
    ] {
        let mut person = subject.start(Side::Under);
        assert_eq!(logging(&[statement], last)(&mut person), ".");
        person.wait_for_prompt();
        person.terminal.wait_for("C-y brings");
        person.terminal.send("\x19");
        person.terminal.wait_for(&format!(
            "{} {}\n",
            subject.prompt,
            statement.lines().next().unwrap()
        ));
    }
}

#[test]
fn a_held_function_comes_back_whole_and_can_be_changed() {
    require!("python3");
    let mut person = repl().start(Side::Under);
    typing(&["def f():\nx = 1\nreturn x\n"])(&mut person);
    person.terminal.send_and_settle(UP);
    person.terminal.send_and_settle(format!("{UP}\x052{DOWN}\x05"));
    typing(&["\n"])(&mut person);
    assert_eq!(logging(&["note(f())"], "note('.')")(&mut person), "12 .");
}

#[test]
fn lua_runs_typed_statements_as_before() {
    require!("lua5.4");
    let statements = [
        "function f(x)\nif x then\nnote(#[[\n a\n]])\nend\nend",
        "f(\n1)",
        "x = 1 +\n2",
        "note(x)",
    ];
    both_sides(lua, logging(&statements, "note('.')"), "3 3 .");
    // Only a call on one line has its value printed.
    let shows_value = |person: &mut Person| {
        typing(&["math.max(6 * 7,\n1)"])(person);
        person.terminal.rows().contains(&"42".to_owned())
    };
    both_sides(lua, shows_value, false);
}

#[test]
fn lua_completes_an_identifier_and_still_a_file() {
    require!("lua5.4");
    let mut person = lua().with(|it| it.file("granary.lua", "note(2)")).start(Side::Under);
    let statements = ["grocery_total = 1", "note(groc\t)", "dofile('gr\t)"];
    assert_eq!(logging(&statements, "note('.')")(&mut person), "1 2 .");
}

#[test]
fn r_and_php_run_typed_statements_as_before() {
    require!("R", "php", "unshare");
    let statements =
        ["f <- function(x)\n{\nnote(nchar('\n a'))\n}", "f(1 +\n2)", "if (TRUE)\nnote(2)"];
    both_sides(r, logging(&statements, "note('.')"), "3 2 .");
    let statements =
        ["function f($x)\n{\nnote(strlen(<<<END\n a\nEND));\n}", "f(1)\n;", "note(1\n+ 2);"];
    both_sides(php, logging(&statements, "note('.');"), "2 3 .");
}

#[test]
fn r_gets_all_of_a_long_statement() {
    require!("R");
    let statement = format!("note(sum(\n{}1))", format!("{}\n", "1, ".repeat(30)).repeat(50));
    both_sides(r, logging(&[&statement], "note('.')"), "1501 .");
}

#[test]
fn guile_runs_typed_statements_as_before() {
    require!("guile");
    let start = r#"(use-modules (ice-9 readline)) (activate-readline)
        (define (note text) (system (format #f "echo ~a >> log" text)))"#;
    let guile =
        || Subject::new(&["guile"], "scheme@(guile-user)>").with(|it| it.file(".guile", start));
    let statements =
        ["(define (f) ; )\n(note (length '(a\n#\\())))", "(f)", "(note (string-length \"\n a\"))"];
    both_sides(guile, logging(&statements, "(note \".\")"), "2 3 .");
}

#[test]
fn gdb_runs_typed_statements_as_before() {
    require!("gdb");
    let statements = ["define f\nif $arg0\nnote a\nelse\nnote b\nend\nend", "f 1", "f \\\n0"];
    both_sides(gdb, logging(&statements, "note ."), "a b .");
}

#[test]
fn sqlite_runs_typed_statements_as_before() {
    require!("sqlite3");
    let statements = [
        "create trigger x after delete on t\nbegin\ninsert into t values (length('\n a'));\nend;",
        ".print it's",
        "delete from t\n\nwhere a = 1\ngo",
        "-- only a comment",
        "delete from t\nwhere a = 2 /* ;\n*/;",
    ];
    both_sides(sqlite, sum_after(typing(&statements)), "6");
    let mended =
        |person: &mut Person| mend_an_earlier_line(person, "delete from t", " where a = 1", ";");
    assert_eq!(sum_after(mended)(&mut sqlite().start(Side::Under)), "2");
}

#[test]
fn psql_runs_typed_statements_as_before() {
    let Some(server) = Postgres::start() else { return };
    let psql = || psql(&server);
    let statements = [
        "do $x$ begin\ninsert into t values (length('\n a'));\nend $x$\n;",
        "delete from t\n\\r",
        "\\set q 'delete from t where a = 1;'",
        ":q",
        "select 2 as n\n\\gset",
        "delete from t where a = :n; insert into t\nvalues (4);",
        "\\set PROMPT2 '> '",
        "select 1; insert into t values (length('\na'));",
    ];
    both_sides(psql, sum_after(typing(&statements)), "9");
    let mended =
        |person: &mut Person| mend_an_earlier_line(person, "delete from t", " where a = 1", ";");
    assert_eq!(sum_after(mended)(&mut psql().start(Side::Under)), "2");
}

#[test]
fn psql_completes_an_identifier_that_it_does_not_know() {
    let Some(server) = Postgres::start() else { return };
    let statements = [
        "select 1 as grand_total;",
        "insert into t select grand\tfrom (values (4)) v(grand_total);",
    ];
    assert_eq!(sum_after(typing(&statements))(&mut psql(&server).start(Side::Under)), "7");
}

#[test]
fn mariadb_runs_typed_statements_as_before() {
    let Some(server) = MariaDb::start() else { return };
    let mariadb = || mariadb(&server);
    let statements = [
        "use scratch",
        "insert into t values (length('it\\'s;\n'))\n\\G",
        "delete from t\n\\c",
        "delimiter |",
        "begin not atomic\ndelete from t where a = 1;\ndelete from t where a = 2;\nend|",
        "delimiter ;",
    ];
    both_sides(mariadb, sum_after(typing(&statements)), "6");
    let mended =
        |person: &mut Person| mend_an_earlier_line(person, "delete from t", " where a = 1", ";");
    assert_eq!(sum_after(mended)(&mut mariadb().start(Side::Under)), "2");
}
