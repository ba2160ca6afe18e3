use std::fs;

use crate::support::{Library, Program, require, skip};
use crate::{UP, ask, both_ways, leave};

const PROMPT: &str = ">>>";

fn python() -> Program {
    Program::new("python3").arg("-q").env("PYTHON_BASIC_REPL", "1")
}

#[test]
fn python_edits_completes_and_searches() {
    require!("python3");
    for program in both_ways(python) {
        let mut terminal = program.spawn();
        ask(&mut terminal, PROMPT, "mport os\x01i\r", ">>> import os");
        terminal.type_until("os.getcw\t", "os.getcwd");
        terminal.type_until("\t\t", "os.getcwdb(");
        terminal.type_until("\x15'日本' * 2\r", "'日本日本'");
        terminal.type_until("half typed", "half typed");
        terminal.wait_until_idle();
        terminal.type_until("\x03", "KeyboardInterrupt");
        terminal.wait_for_line(PROMPT);
        terminal.type_until("\x12日", "(reverse-i-search)`日': '日本' * 2");
        terminal.type_until("\x05\x7f3\r", "'日本日本日本'");
        leave(terminal, PROMPT);

        let history = fs::read_to_string(program.home().join(".python_history")).unwrap();
        assert_eq!(history.lines().last(), Some("'日本' * 3"));
        let mut terminal = program.spawn();
        ask(&mut terminal, PROMPT, &format!("{UP}\r"), "'日本日本日本'");
    }
}

#[test]
fn python_wraps_at_the_new_width_after_a_resize() {
    require!("python3");
    for program in both_ways(python) {
        let mut terminal = program.spawn();
        terminal.wait_for_line(PROMPT);
        terminal.send_and_settle("'abc");
        terminal.resize(20, 24);
        terminal.wait_until_idle();
        terminal.send("defghijklmnopqrstuvwxyz'\x01x = ");
        terminal.wait_for_rows(&[">>> x = 'abcdefghijk", "lmnopqrstuvwxyz'"]);
        terminal.wait_for_cursor(0, 8);
    }
}

const CTYPES_SCRIPT: &str = r#"
import ctypes, sys
library = ctypes.CDLL(sys.argv[1])
library.readline.restype = ctypes.c_char_p

@ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_int, ctypes.c_int)
def describe(count, key):
    library.rl_insert_text(b"<%d %d>" % (count, key))
    return 0

library.add_history(b"from history")
assert library.rl_parse_and_bind(ctypes.create_string_buffer(b'"\\C-xm": " and a macro "')) == 0
assert library.rl_bind_key(15, describe) == 0
while (line := library.readline(b"ctypes> ")) is not None:
    print(line)
"#;

#[test]
fn ctypes_calls_the_library_and_is_called_back() {
    require!("python3");
    let program = Program::new("python3").args(["-c", CTYPES_SCRIPT]).arg(Library::ours().file);
    let mut terminal = program.unaided().spawn();
    ask(
        &mut terminal,
        "ctypes>",
        &format!("{UP}\x18m\x1b3\x0f\r"),
        "b'from history and a macro <3 15>'",
    );
    leave(terminal, "ctypes>");
}

/// Runs CPython's tests of its readline module; prints the numbers run and skipped, and the libraries.
const CPYTHON_SCRIPT: &str = r#"
import sys, unittest
from test import test_readline
result = unittest.TextTestRunner(verbosity=2).run(unittest.defaultTestLoader.loadTestsFromModule(test_readline))
print(result.testsRun, len(result.skipped))
print(*{row.split(maxsplit=5)[-1].strip() for row in open("/proc/self/maps") if "/libreadline.so" in row})
sys.exit(not result.wasSuccessful())
"#;

#[test]
fn cpython_passes_its_own_readline_tests() {
    require!("python3");
    if !Program::new("python3")
        .args(["-c", "import test.test_readline"])
        .library(Library::gnu())
        .run("")
        .status
        .success()
    {
        return skip("CPython's test suite is not installed");
    }
    let suite = || Program::new("python3").args(["-c", CPYTHON_SCRIPT]);
    let on_gnu = suite().library(Library::gnu()).run("").success();
    let expected = on_gnu
        .replace(Library::gnu().file.to_str().unwrap(), Library::ours().file.to_str().unwrap());
    for program in both_ways(suite) {
        assert_eq!(program.run("").success(), expected);
    }
}
