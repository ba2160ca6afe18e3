//! The key loop on a real terminal: signals, job control, timeouts and hang-ups.

mod support;

use std::os::unix::process::ExitStatusExt;
use support::{Program, Terminal};

fn at_prompt(program: Program) -> Terminal {
    let mut terminal = program.spawn();
    terminal.wait_for_line(">");
    terminal
}

fn both_interfaces() -> [Program; 2] {
    [Program::repl(), Program::repl().arg("--callback")]
}

#[test]
fn edits_and_restores_the_terminal_at_end_of_input() {
    for program in both_interfaces() {
        let mut terminal = at_prompt(program);
        terminal.send("world\x01hello \r");
        terminal.wait_for_rows(&["> hello world", "[hello world]", ">"]);
        terminal.wait_for_line(">");
        terminal.send("\x04");
        assert!(terminal.wait_for_exit().success());
        assert!(terminal.is_restored());
    }
}

#[test]
fn a_fatal_signal_leaves_the_terminal_restored() {
    for signal in [libc::SIGINT, libc::SIGTERM, libc::SIGHUP, libc::SIGALRM] {
        let mut terminal = at_prompt(Program::repl());
        terminal.type_until("half a line", "> half a line");
        terminal.signal(signal);
        assert_eq!(terminal.wait_for_exit().signal(), Some(signal));
        assert!(terminal.is_restored(), "signal {signal}");
    }
}

#[test]
fn suspends_and_resumes_under_a_shell() {
    let repl = support::host("repl");
    let mut terminal = Program::new("sh")
        .arg("-mc")
        .arg(format!(
            "{}; echo; echo stopped; stty -a | grep -o -- '.icanon'; fg >/dev/null",
            repl.display()
        ))
        .spawn();
    terminal.wait_for_line(">");
    terminal.type_until("before", "> before");
    terminal.send("\x1a");
    terminal.wait_for("stopped\n icanon");
    terminal.wait_until_raw();
    terminal.type_until(" after\r", "[before after]");
}

#[test]
fn a_closed_terminal_is_end_of_input_and_runs_nothing() {
    let repl = support::host("repl");
    let script = format!("trap '' HUP; exec {} >lines", repl.display());
    let program = Program::new("sh").arg("-c").arg(script);
    let mut terminal = program.spawn();
    terminal.wait_until_raw();
    terminal.send_and_settle("half a command");
    assert!(terminal.hang_up().success());
    let lines = std::fs::read_to_string(program.home().join("lines")).unwrap();
    assert!(lines.ends_with("EOF\n") && !lines.contains("[half"), "{lines:?}");
}

#[test]
fn quoted_insert_takes_the_interrupt_key() {
    let mut terminal = at_prompt(Program::repl());
    terminal.send_and_settle("\x16");
    terminal.type_until("\x03\r", "[^C]");
}

#[test]
fn an_ambiguous_sequence_waits_for_keyseq_timeout() {
    let bindings = "\"a\": \"short\"\n\"ab\": \"long\"\n";
    let mut quick =
        at_prompt(Program::repl().inputrc(&format!("{bindings}set keyseq-timeout 1\n")));
    quick.type_until("a", "> short");
    let mut patient =
        at_prompt(Program::repl().inputrc(&format!("{bindings}set keyseq-timeout 0\n")));
    patient.send_and_settle("a");
    assert_eq!(patient.rows(), [">"]);
    patient.type_until("b", "> long");
}

#[test]
fn blinks_at_the_matching_bracket() {
    let mut terminal = at_prompt(Program::repl().inputrc("set blink-matching-paren on\n"));
    terminal.type_until("f(a, ')'", "f(a, ')'");
    let before = terminal.output().len();
    terminal.send(")");
    terminal.wait_for_cursor(0, 11);
    // The cursor is there for a moment only, so replay what was sent up to the pause.
    let visited = |terminal: &Terminal| {
        let mut screen = vt100::Parser::new(24, 80, 0);
        screen.process(&terminal.output()[..before]);
        terminal.output()[before..].iter().any(|&byte| {
            screen.process(&[byte]);
            screen.screen().cursor_position() == (0, 3)
        })
    };
    terminal.wait_until("the cursor visits the bracket", visited);
}

#[test]
fn large_pastes_arrive_whole() {
    let text = "héllo 日本 world ".repeat(2000);
    for program in both_interfaces() {
        for keys in [format!("\x1b[200~{text}\x1b[201~\r"), format!("{}\r", &text[..20 * 200])] {
            let mut terminal = program.spawn();
            terminal.wait_for_line(">");
            terminal.send(&keys);
            let line = keys
                .trim_start_matches("\x1b[200~")
                .trim_end_matches('\r')
                .trim_end_matches("\x1b[201~");
            terminal.wait_for_bytes(format!("[{line}]"));
        }
    }
}

#[test]
fn unknown_control_sequences_are_swallowed_when_asked() {
    for (inputrc, shown) in [("", "[a;9~b]"), ("set swallow-unknown-keys on\n", "[ab]")] {
        at_prompt(Program::repl().inputrc(inputrc)).type_until("a\x1b[9;9~b\r", shown);
    }
}

#[test]
fn edits_in_the_c_and_eight_bit_locales() {
    let mut latin = at_prompt(Program::repl().locale("de_DE.ISO-8859-1"));
    latin.send(b"\xe4b\xf6\x7f\x01\x1bu\r");
    latin.wait_for_bytes(b"[\xc4B]");
    let mut plain = at_prompt(Program::repl().env("LC_ALL", "C"));
    plain.type_until("one two", "> one two");
    plain.type_until(b"\xe2>\r", "[one >two]");
}

#[test]
fn reads_a_pipe_with_any_terminal_name() {
    for program in
        [Program::repl(), Program::repl().env("TERM", "dumb"), Program::repl().env_remove("TERM")]
    {
        assert_eq!(program.run("one\ntwo").success(), "> one\n[one]\n> two\n[two]\n> EOF\n");
    }
}
