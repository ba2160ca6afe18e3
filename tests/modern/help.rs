//! The key help and the list of commands come and go without a trace.

use crate::programs::{gdb, python, sqlite};
use crate::support::{Postgres, require};
use crate::*;

const F1: &str = "\x1bOP";

/// The keys that open each, and a text that it shows.
const PANELS: [(&str, &str); 2] = [(F1, "Esc: close"), ("\x1bxundo", "> undo")];

fn shows(terminal: &Terminal, text: &str) -> bool {
    terminal.rows().iter().any(|row| row.contains(text))
}

#[test]
fn the_help_goes_with_the_next_key() {
    for mut terminal in both_interfaces(own_host()) {
        for (key, line) in [("\x1b", "> ab"), ("c", "> abc")] {
            terminal.type_until(format!("\x15ab{F1}"), "Main keys");
            terminal.wait_for_cursor(0, 4);
            terminal.send(key);
            terminal.wait_for_rows(&[line]);
        }
        terminal.type_until(F1, "1/");
        terminal.type_until(F1, "2/");
        terminal.send("\r");
        terminal.wait_for_rows(&["> abc", "[abc]", ">"]);
        terminal.type_until(F1, "End the input");
        terminal.send("\x04");
        assert!(terminal.wait_for_exit().success());
        assert!(!shows(&terminal, "Main keys"));
    }
}

fn resize_each(program: Program, prompt: &str) {
    for (keys, text) in PANELS {
        let mut terminal = program.clone().size(80, 24).spawn();
        terminal.wait_for_line(prompt);
        terminal.type_until(format!("ab{keys}"), text);
        for (columns, rows) in [(30, 5), (170, 30)] {
            terminal.wait_until_idle();
            let drawn = terminal.output().len();
            terminal.resize(columns, rows);
            terminal.wait_until("a new layout", |terminal| {
                terminal.output().len() > drawn
                    && shows(terminal, text)
                    && terminal.rows()[0].starts_with(prompt)
            });
        }
        terminal.send("\x07");
        terminal.wait_for_rows(&[&format!("{prompt} ab")]);
    }
}

#[test]
fn both_follow_the_window() {
    resize_each(own_host(), ">");
}

#[test]
fn both_follow_the_window_in_the_callback_interface() {
    require!("python3");
    resize_each(python(), ">>>");
}

#[test]
fn a_small_window_gets_what_fits() {
    for mut terminal in both_interfaces(own_host().size(24, 2)) {
        terminal.send(format!("ab{F1}"));
        terminal.wait_for_rows(&["> ab", "Main keys"]);
        terminal.type_until(F1, "Enter");
        terminal.send("\x1bxbeginning-of-l");
        terminal.wait_for("> beginning-of-line");
        terminal.send("\rx");
        terminal.wait_for_rows(&["> xab"]);
    }
    for mut terminal in both_interfaces(own_host().size(24, 1)) {
        terminal.send(format!("ab{F1}\x1bxbeginning-of-line\rx"));
        terminal.wait_for_rows(&["> xab"]);
    }
}

#[test]
fn the_programs_own_keys_and_commands_are_shown() {
    require!("gdb");
    let mut terminal = gdb().size(100, 40).spawn();
    terminal.wait_for_line("(gdb)");
    terminal.type_until(F1, "tui-switch-mode: A command of the program's");
    terminal.type_until("\x1bxtui-sw", "> tui-switch-mode");
    assert!(shows(&terminal, "C-x a"));
}

/// After an interrupt, neither is left on the screen and the next line is the user's.
fn interrupt_each(program: Program, prompt: &str, command: &str) {
    for (keys, text) in PANELS {
        let mut terminal = program.clone().spawn();
        terminal.wait_for_line(prompt);
        terminal.type_until(keys, text);
        terminal.wait_until_idle();
        terminal.send("\x03");
        terminal.wait_until("no panel", |terminal| {
            !["keys", "Esc", "ndo the", "1/"].iter().any(|text| shows(terminal, text))
        });
        terminal.wait_until_idle();
        terminal.type_until(format!("{command}\r"), "42");
    }
}

#[test]
fn python_is_interrupted_in_both() {
    require!("python3");
    interrupt_each(python(), ">>>", "6*7");
}

#[test]
fn gdb_is_interrupted_in_both() {
    require!("gdb");
    interrupt_each(gdb(), "(gdb)", "print 6*7");
}

#[test]
fn sqlite_is_interrupted_in_both() {
    require!("sqlite3");
    interrupt_each(sqlite(), "sqlite>", "select 6*7;");
}

#[test]
fn psql_is_interrupted_in_both() {
    let Some(server) = Postgres::start() else { return };
    let psql = modern(server.psql().env("PSQL_HISTORY", "history"));
    interrupt_each(psql, "postgres=#", "select 6*7;");
}

/// Ends the line once there is a file `end`: from its event hook, or by removing its handler.
const IMPATIENT_HOST: &str = r#"
import ctypes, os, select, sys
rl = ctypes.CDLL("libreadline.so.8")
@ctypes.CFUNCTYPE(ctypes.c_int)
def hook():
    ctypes.c_int.in_dll(rl, "rl_done").value = os.path.exists("end")
    return 0
if sys.argv[1] == "hook":
    ctypes.c_void_p.in_dll(rl, "rl_event_hook").value = ctypes.cast(hook, ctypes.c_void_p).value
    rl.readline(b"> ")
else:
    rl.rl_callback_handler_install(b"> ", hook)
    while not os.path.exists("end"):
        if select.select([0], [], [], 0.01)[0]:
            rl.rl_callback_read_char()
    rl.rl_callback_handler_remove()
"#;

#[test]
fn both_go_when_the_host_ends_the_line() {
    require!("python3");
    for way in ["hook", "callback"] {
        for (keys, text) in PANELS {
            let mut terminal = python().args(["-c", IMPATIENT_HOST, way]).spawn();
            terminal.wait_for_line(">");
            terminal.type_until(keys, text);
            std::fs::write(terminal.home().join("end"), "").unwrap();
            assert!(terminal.wait_for_exit().success());
            assert_eq!(terminal.rows().len(), 1, "{way}: {:#?}", terminal.rows());
        }
    }
}
