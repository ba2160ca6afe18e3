//! Unmodified programs with all of modern editing on.

use crate::support::{Postgres, require};
use crate::*;

pub fn python() -> Program {
    modern(Program::new("python3").arg("-q").env("PYTHON_BASIC_REPL", "1"))
}

pub fn sqlite() -> Program {
    modern(Program::new("sqlite3").args(["-init", "/dev/null"]).env("SQLITE_HISTORY", "history"))
}

pub fn gdb() -> Program {
    modern(Program::new("gdb").args(["-q", "-nx"]))
}

/// Types keys at an empty prompt, and waits for `text` and then for the next empty prompt.
#[track_caller]
fn ask(terminal: &mut Terminal, prompt: &str, keys: &str, text: &str) {
    terminal.wait_for_line(prompt);
    terminal.type_until(keys, text);
    terminal.wait_for_line(prompt);
}

/// Runs `command`, which has `6*7` and `'x'` in it, then gets it back as a suggestion and by a
/// search, at the bottom of a window that shrinks.
fn tour(program: Program, prompt: &str, command: &str, keyword: &str) {
    let mut terminal = program.size(50, 8).spawn();
    ask(&mut terminal, prompt, &format!("{}{command}\r", "\r".repeat(8)), "42");
    let (start, rest) = command.split_at(2);
    terminal.send(start);
    wait_for_suggestion(&mut terminal, &format!("{prompt} {start}"), rest);
    terminal.send(RIGHT);
    let line = format!("{prompt} {command}");
    wait_for_suggestion(&mut terminal, &line, "");
    let found = [GREEN, CYAN, MAGENTA].map(|color| colored(&terminal, 7, color));
    assert_eq!(found, ["'x'", "67", keyword]);

    terminal.send("\x15\x1267");
    let query = format!("{prompt} search: 67");
    wait_for_last_rows(&mut terminal, &[&query, &format!("> {command}  now"), "  1/1"]);
    terminal.wait_until_idle();
    terminal.resize(22, 8);
    terminal.wait_until("a narrower list", |terminal| terminal.rows().concat().contains(".."));
    terminal.send("\r");
    wait_for_last_rows(&mut terminal, &[line[..22].trim_end(), &line[22..]]);

    // An interrupt leaves neither the list nor the search behind.
    terminal.type_until("\x15\x12", "1/1");
    terminal.wait_until_idle();
    terminal.send("\x03");
    terminal.wait_until("the list to go", |terminal| !terminal.rows().join("\n").contains("1/1"));
    terminal.wait_until_idle();
    terminal.send("\x04");
    terminal.wait_for_exit();
    assert!(terminal.is_restored());
}

#[test]
fn python_suggests_colours_and_searches() {
    require!("python3");
    tour(python(), ">>>", "not 'x' or print(6*7, None)", "notorNone");
}

#[test]
fn sqlite_suggests_colours_and_searches() {
    require!("sqlite3");
    tour(sqlite(), "sqlite>", "select 6*7 as answer, 'x';", "selectas");
}

#[test]
fn psql_suggests_colours_and_searches() {
    let Some(server) = Postgres::start() else { return };
    let psql = modern(server.psql().env("PSQL_HISTORY", "history").arg("--pset=pager=off"));
    tour(psql, "postgres=#", "select 6*7 as answer, 'x';", "selectas");
}

#[test]
fn gdb_suggests_colours_and_searches() {
    require!("gdb");
    tour(gdb().args(["-ex", "set height 0"]), "(gdb)", "print 'x' ? 6*7 : sizeof(int)", "");
}

#[test]
fn gdb_is_interrupted_without_a_trace() {
    require!("gdb");
    let mut terminal = gdb().spawn();
    ask(&mut terminal, "(gdb)", "print 1234567\r", "$1");
    let block = format!("a{NEWLINE}second line{NEWLINE}third line{UP}{UP}\x05");
    for (keys, shown, left) in [
        ("p", "$1 = 1234567\n(gdb) print", "(gdb) pQuit"),
        ("\x12", "1/1", "(gdb) search: Quit"),
        (&block, "third line", "(gdb) aQuit"),
    ] {
        terminal.type_until(keys, shown);
        terminal.wait_until_idle();
        terminal.send("\x03");
        wait_for_last_rows(&mut terminal, &[left, "(gdb)"]);
    }
}

#[test]
fn r_drops_the_query_and_the_line_when_a_search_is_interrupted() {
    require!("R");
    let r = Program::new("R").args(["-q", "--vanilla"]).preload();
    let mut terminal = modern(r).spawn();
    ask(&mut terminal, ">", "50+5\r", "[1] 55");
    terminal.type_until("1+\x125", "1/1");
    terminal.wait_until_idle();
    terminal.send("\x03");
    ask(&mut terminal, ">", "6*7\r", "[1] 42");
    ask(&mut terminal, ">", "\x1250\r+1\r", "[1] 56");
}

#[test]
fn python_runs_a_pasted_function() {
    require!("python3");
    let mut terminal = python().spawn();
    let script = "def f(x):\n\ty = x * 2\n\n\treturn y\nprint(f(20))";
    terminal.wait_for_line(">>>");
    terminal.wait_until("bracketed paste", |terminal| terminal.screen().bracketed_paste());
    terminal.type_until(pasted(script), "print(f(20))");
    terminal.send(format!("{UP}\x05 + 2\r"));
    let body = ["...     y = x * 2", "...     return y + 2"];
    terminal.wait_for_rows(&[
        ">>> def f(x):",
        body[0],
        body[1],
        "...",
        ">>> print(f(20))",
        "42",
        ">>>",
    ]);
}

#[test]
fn python_has_no_bracketed_paste_if_the_user_or_plain_editing_says_so() {
    require!("python3");
    for inputrc in ["set enable-bracketed-paste off", "set multiline off"] {
        let mut terminal = python().inputrc(inputrc).spawn();
        ask(&mut terminal, ">>>", "6*7\r", "42");
        assert!(!terminal.screen().bracketed_paste());
    }
}

#[test]
fn python_drops_the_rest_of_a_block_when_interrupted() {
    require!("python3");
    let mut terminal = python().spawn();
    terminal.wait_for_line(">>>");
    let script = "import time\nprint('wait' + 'ing'); time.sleep(600)\nnever = 1";
    terminal.type_until(pasted(script) + "\r", "waiting");
    terminal.wait_until_idle();
    terminal.send("\x03");
    terminal.wait_for("KeyboardInterrupt");
    ask(&mut terminal, ">>>", "'never' in dir()\r", "False");
}

#[test]
fn python_asks_the_user_and_not_the_block_for_a_password() {
    require!("python3");
    let mut terminal = python().spawn();
    terminal.wait_for_line(">>>");
    let script = "import getpass\nword = getpass.getpass()\nword.upper()";
    terminal.type_until(pasted(script) + "\r", "Password:");
    terminal.send("secret\r");
    terminal.wait_for("'SECRET'");
}

#[test]
fn psql_gives_a_statement_back_as_a_block() {
    const PROMPT: &str = "postgres=#";
    let Some(server) = Postgres::start() else { return };
    let mut terminal = modern(server.psql().env("PSQL_HISTORY", "history")).spawn();
    ask(&mut terminal, PROMPT, "select 42\ras answer;\r", "  42");
    ask(&mut terminal, PROMPT, &format!("{UP}{UP}\x05 + 1\r"), "  43");
}

#[test]
fn gdb_runs_a_pasted_definition() {
    require!("gdb");
    let mut terminal = gdb().spawn();
    let script = "\nnonsense\ndefine answer\nprint 6*7\nend\n\nanswer\n";
    ask(&mut terminal, "(gdb)", &(pasted(script) + "\r"), ">end\n(gdb) answer\n$1 = 42");
    // An empty line would have run it again.
    ask(&mut terminal, "(gdb)", "print 7\r", "$2 = 7");
    assert_eq!(terminal.rows()[0], "(gdb) nonsense");
}
