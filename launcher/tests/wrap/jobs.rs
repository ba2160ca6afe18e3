//! Signals, job control, and how either side ends.

use std::os::unix::process::ExitStatusExt;
use std::process::Command;

use crate::support::{Program, Terminal, require, run};
use crate::{
    ANSWERER, LAUNCHER, Person, Start, children, dash, oxline, program_of, python, script, state,
};

fn kill(signal: &str, process: u32) {
    run(Command::new("sh").args(["-c", &format!("kill -{signal} {process}")]));
}

/// A shell with job control and no line editor, which has started `oxline` with these arguments.
fn started_from_shell(arguments: &str, prompt: &str) -> Terminal {
    let start = format!("set -m; unset ENV; PS1='$ ' {LAUNCHER} {arguments}");
    let shell = Program::new("dash").unaided().env("PS1", "outer> ").env("ENV", "start");
    shell.file("start", start).file("answerer", ANSWERER).at(prompt)
}

#[test]
fn the_exit_status_is_the_programs() {
    let mut terminal = script("printf '> '; read status; exit $status").at(">");
    terminal.send("4\r");
    assert_eq!(terminal.wait_for_exit().code(), Some(4));
    assert!(terminal.is_restored());
}

#[test]
fn keys_send_their_signals_and_the_death_is_ours() {
    for (key, signal) in [("\x03", libc::SIGINT), ("\x1c", libc::SIGQUIT)] {
        let mut terminal = oxline(["--wrap", "cat"]).at("");
        terminal.type_until("half", "half");
        terminal.send(key);
        assert_eq!(terminal.wait_for_exit().signal(), Some(signal));
        assert!(terminal.is_restored());
    }
}

#[test]
fn an_interrupt_cancels_the_line() {
    require!("dash");
    let mut terminal = dash();
    terminal.type_until("touch wrong", "wrong");
    terminal.send("\x02\x02\x03");
    terminal.wait_for_rows(&["$ touch wrong^C", "$"]);
    terminal.enter("echo right");
    terminal.wait_for_rows(&["$ touch wrong^C", "$ echo right", "right", "$"]);
}

#[test]
fn an_interrupt_gets_through_a_flood_of_output() {
    let mut terminal = oxline(["--wrap", "yes"]).spawn();
    terminal.wait_for("y\ny");
    terminal.send("\x03");
    assert_eq!(terminal.wait_for_exit().signal(), Some(libc::SIGINT));
}

#[test]
fn a_signal_for_the_wrapper_is_the_programs() {
    let mut terminal = script("trap 'echo caught; exit 7' TERM; printf '> '; read line").at(">");
    terminal.signal(libc::SIGTERM);
    assert_eq!(terminal.wait_for_exit().code(), Some(7));
    assert!(terminal.is_restored());
    assert_eq!(terminal.rows(), ["> caught"]);
}

#[test]
fn the_terminal_is_restored_when_the_program_is_killed_in_raw_mode() {
    let mut terminal = script("stty raw -echo; printf ready; exec cat").at("ready");
    kill("KILL", program_of(terminal.pid()));
    assert_eq!(terminal.wait_for_exit().signal(), Some(libc::SIGKILL));
    assert!(terminal.is_restored());
}

#[test]
fn the_terminal_is_restored_and_the_program_ends_when_the_wrapper_is_killed() {
    require!("dash");
    let mut terminal = started_from_shell("dash", "$");
    terminal.type_until("half", "half");
    let wrapper = children(terminal.pid())[0];
    let program = program_of(wrapper);
    kill("KILL", wrapper);
    terminal.wait_until("the user's settings", Terminal::is_restored);
    terminal.wait_until("the program's end", |_| matches!(state(program), 'X' | 'Z'));
}

#[test]
fn a_hang_up_reaches_the_program() {
    require!("python3");
    let code = "
import os, signal
signal.signal(signal.SIGHUP, lambda *_: os._exit(9)); os.write(1, b'> '); signal.pause()";
    assert_eq!(python(code).at(">").hang_up().code(), Some(9));
    assert_eq!(oxline(["--wrap", "sleep", "600"]).at("").hang_up().signal(), Some(libc::SIGHUP));
}

#[test]
fn a_resize_reaches_the_program_and_the_line() {
    require!("dash");
    let mut terminal = dash();
    terminal.type_until("stty size", "size");
    terminal.resize(20, 10);
    terminal.send(" # a comment that wraps\r");
    terminal.wait_for_rows(&["$ stty size # a comm", "ent that wraps", "10 20", "$"]);

    let mut terminal = script("trap 'stty size' WINCH; echo ready; sleep 600 & wait").at("");
    terminal.wait_for("ready");
    terminal.resize(50, 12);
    terminal.wait_for("12 50");
}

#[test]
fn a_wrapped_shell_controls_its_jobs() {
    require!("dash");
    let mut terminal = dash();
    terminal.enter("tr a-z A-Z");
    terminal.wait_at("");
    terminal.send("\x1a");
    terminal.wait_for("Stopped");
    terminal.wait_at("$");
    terminal.enter("fg");
    terminal.wait_at("");
    terminal.send("b\x01a\r");
    terminal.wait_for_end(&["ab", "AB"]);
}

#[test]
fn suspending_stops_both_and_fg_brings_the_line_back() {
    require!("dash");
    let mut terminal = started_from_shell("--wrap sh answerer", ">");
    terminal.type_until("half", "half");
    terminal.send("\x1a");
    terminal.wait_for("outer>");
    assert!(terminal.is_restored());
    let wrapper = children(terminal.pid())[0];
    assert_eq!([state(wrapper), state(program_of(wrapper))], ['T'; 2]);

    // In the background it stops again, because it wants input.
    terminal.send("bg; wait %1; fg\r");
    terminal.wait_at("> half");
    terminal.send(" and half\r");
    terminal.wait_for_end(&["> half and half", "[half and half]", ">"]);
}

#[test]
fn no_output_is_lost_at_the_end() {
    let mut terminal = oxline(["--wrap", "seq", "100000"]).spawn();
    assert!(terminal.wait_for_exit().success());
    let lines: String = (1..=100_000).map(|number| format!("{number}\r\n")).collect();
    terminal.wait_for_bytes("100000\r\n");
    let output = String::from_utf8_lossy(terminal.output()).replace("\x1b[?2004h", "");
    assert!(output.contains(&lines));
}

#[test]
fn what_the_program_leaves_unread_goes_to_the_shell() {
    require!("dash");
    let mut terminal = started_from_shell("dash", "$");
    terminal.send("exit\recho $((6 * 7))\r");
    // Some kernels let only root put keys back.
    let setting = std::fs::read("/proc/sys/dev/tty/legacy_tiocsti");
    let may_be_lost = setting.is_ok_and(|allowed| allowed == b"0\n");
    terminal.wait_for(if may_be_lost { "outer>" } else { "outer> 42" });
}
