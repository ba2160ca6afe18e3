//! Every family of commands, and the prompt, in programs that know nothing of them.

use crate::support::{Library, Postgres, Program, Terminal, require};
use crate::with_editor;

const INPUTRC: &str = r#"
$if Oxline
set shell-keys on
set history-control ignoreboth
set alias greet=hello there
"\C-xm": magic-space
"\C-xa": alias-expand-line
"\C-xh": history-and-alias-expand-line
"\C-xk": shell-backward-kill-word
"\C-xd": dabbrev-expand
"\C-xt": dynamic-complete-history
$endif
"#;

struct Host {
    program: Program,
    prompt: &'static str,
    /// Input that prints 42.
    statement: &'static str,
    /// Several lines that print 144.
    block: &'static str,
}

fn hosts() -> [Host; 2] {
    let python = Program::new("python3").arg("-q").env("PYTHON_BASIC_REPL", "1");
    let sqlite =
        Program::new("sqlite3").args(["-init", "/dev/null"]).env("SQLITE_HISTORY", "history");
    [
        Host {
            program: python.preload().inputrc(INPUTRC),
            prompt: ">>>",
            statement: "21 + 21",
            block: "def square(x):\n    return x * x\n\nsquare(12)\n",
        },
        Host {
            program: sqlite.preload().inputrc(INPUTRC),
            prompt: "sqlite>",
            statement: "select 21 + 21;",
            block: "select\n  12 * 12\n;\n",
        },
    ]
}

impl Host {
    fn start(&self) -> Terminal {
        let mut terminal = self.program.spawn();
        terminal.wait_for_line(self.prompt);
        terminal.type_until(format!("{}\r", self.statement), "\n42");
        terminal.wait_for_line(self.prompt);
        terminal
    }

    /// Types `keys` on an empty line, expects `line`, and empties it again.
    #[track_caller]
    fn check(&self, terminal: &mut Terminal, keys: &str, line: &str) {
        terminal.send(keys);
        terminal.wait_for_line(&format!("{} {line}", self.prompt));
        terminal.send("\x05\x15");
        terminal.wait_for_line(self.prompt);
    }
}

#[test]
fn expansions_and_shell_words() {
    require!("python3", "sqlite3");
    for mut host in hosts() {
        host.program = host.program.env("WORDS", "a.b");
        let mut terminal = host.start();
        let statement = host.statement;
        for (keys, line) in [
            ("!!\x1b^", statement),
            ("!!\x18mx", &format!("{statement} x")),
            ("greet you\x18a", "hello there you"),
            ("greet !!\x18h", &format!("hello there {statement}")),
            ("greet ${WORDS#*.} $((6*7)) 'q' $(id)\x1b\x05", "hello there b 42 q $(id)"),
            ("a 'b c' d\x1b\x02\x1b\x02\x1b\x04", "a  d"),
            ("a 'b c' d\x01\x1b\x06\x1b\x14", "'b c' a d"),
            ("a 'b c'\x18kx", "a x"),
            ("${WORDS\x1b\x05.", "${WORDS."),
        ] {
            host.check(&mut terminal, keys, line);
        }
        terminal.wait_for("readline: ${WORDS: no closing }");
        assert!(terminal.output().contains(&0x07));
    }
}

#[test]
fn completions_and_globs() {
    require!("python3", "sqlite3");
    for mut host in hosts() {
        let program = host.program.file("note1.txt", "").file("note2.txt", "").file("readme", "");
        let program = program.file("hosts", "192.0.2.1 castle\n192.0.2.2 cellar\n");
        host.program = program.env("HOSTFILE", "hosts").env("PLANET", "").env("PLACE", "");
        let mut terminal = host.start();
        for (keys, line) in [
            ("x rea\x1b/.", "x readme ."),
            ("x ~roo\x1b~", "x ~root/"),
            ("x $PLAN\x1b$.", "x $PLANET ."),
            ("x me@cas\x1b@", "x me@castle"),
            ("sqlit\x1b!.", "sqlite3 ."),
            ("x no\x1b{", "x note{1.txt,2.txt}"),
            ("x n*.txt\x18*", "x note1.txt note2.txt"),
            ("x r*d\x1bg", "x readme"),
        ] {
            host.check(&mut terminal, keys, line);
        }
        for (keys, listed) in [
            ("no\x18/", "note1.txt  note2.txt"),
            ("$PLA\x18$", "$PLANET"),
            ("@c\x18@", "@cellar"),
            ("mkfif\x18!", "mkfifo"),
            ("~roo\x18~", "~root"),
            ("*e2*\x18g", "note2.txt"),
        ] {
            terminal.send(format!("\x05\x15\x0c{keys}"));
            terminal.wait_for(listed);
        }
        terminal.type_until("\x05\x15'unusual';\r", "'unusual';");
        terminal.wait_for_line(host.prompt);
        terminal.type_until("0 , zebra ;\r", "zebra");
        terminal.wait_for_line(host.prompt);
        // Python binds M-TAB itself, and keeps it.
        let key = if host.prompt == ">>>" { "\x18t" } else { "\x1b\t" };
        host.check(&mut terminal, &format!("x zeb{key}"), "x zebra");
        host.check(&mut terminal, "y zeb\x18d", "y zebra");
    }
}

#[test]
fn a_block_from_the_editor_runs() {
    require!("python3", "sqlite3");
    for mut host in hosts() {
        host.program = with_editor(host.program, r#"cp block "$1""#).file("block", host.block);
        let mut terminal = host.start();
        terminal.type_until("\x18\x05", "\n144");
        terminal.wait_for_line(host.prompt);
    }
}

#[test]
fn history_control_drops_repeats_and_hidden_lines() {
    require!("python3", "sqlite3");
    for host in hosts() {
        let mut terminal = host.start();
        terminal.type_until(format!("\x0c{0}\r {0}\r", host.statement), "42");
        terminal.wait_until_idle();
        host.check(&mut terminal, "!!\x1b^", host.statement);
        terminal.type_until("!-2\x1b^", "!-2: event not found");
    }
}

#[test]
fn nothing_starts_while_shell_keys_is_off() {
    require!("python3", "sqlite3");
    for mut host in hosts() {
        let settings = "set shell-substitution on\n\"\\C-xx\": execute-named-command";
        host.program = with_editor(host.program, "touch started").inputrc(settings);
        let mut terminal = host.start();
        let keys = "$(touch started)\x18\x05\x1b\x05\x18xedit-and-execute-command\r\x18xshell-expand-line\r.";
        host.check(&mut terminal, keys, "$(touch started).");
        assert!(!terminal.home().join("started").exists());
    }
}

#[test]
fn the_prompt_is_formatted() {
    require!("python3", "sqlite3");
    for host in hosts() {
        let format = r"set prompt-format \[\e[1m\]\W\[\e[0m\] \# $((6*7))\n\! \p";
        let mut terminal = host.program.inputrc(format).spawn();
        terminal.wait_for_line(&format!("1 {}", host.prompt));
        terminal.send("\r");
        terminal.wait_for(&format!("~ 1 42\n1 {0}\n~ 1 42\n1 {0}", host.prompt));
        terminal.type_until(format!("{}\r", host.statement), &format!("~ 2 42\n2 {}", host.prompt));
    }
}

#[test]
fn a_handler_that_stays_installed_gets_fresh_prompts() {
    let program = Program::repl().arg("--callback").inputrc(r"set prompt-format \#\p");
    let mut terminal = program.spawn();
    terminal.wait_for_line("1>");
    terminal.send("a\rb\r");
    terminal.wait_for_rows(&["1> a", "[a]", "2> b", "[b]", "3>"]);
}

#[test]
fn gnu_readline_skips_our_settings() {
    let program = Program::repl().library(Library::gnu()).inputrc(INPUTRC);
    let finished = program.run("greet\x18a\r");
    assert_eq!(finished.stderr.replace(char::from(7), ""), "");
    assert!(finished.success().contains("[greet]"));
}

#[test]
fn gdb_takes_a_prompt_and_a_block() {
    require!("gdb");
    let gdb = Program::new("gdb").args(["-q", "-nx"]);
    let gdb = gdb.inputrc("set shell-keys on\nset prompt-format \\W \\p");
    let mut terminal = with_editor(gdb, r#"printf 'p 6*7\np 12*12\n' > "$1""#).spawn();
    terminal.wait_for_line("~ (gdb)");
    terminal.send("\x18\x05");
    terminal.wait_for_rows(&[
        "~ (gdb)",
        "~ (gdb) p 6*7",
        "$1 = 42",
        "~ (gdb) p 12*12",
        "$2 = 144",
        "~ (gdb)",
    ]);
}

#[test]
fn psql_edits_a_query_in_vi() {
    require!("vi");
    let Some(server) = Postgres::start() else { return };
    let mut terminal = server.psql().inputrc("set shell-keys on").env("EDITOR", "vi").spawn();
    terminal.type_until("select\x18\x05", "line.sql");
    terminal.send("o6 * 7;\x1b:wq\r");
    terminal.wait_for(" 42\n(1 row)");
}
