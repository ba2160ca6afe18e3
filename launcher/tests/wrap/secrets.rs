//! What is read with echo off is neither shown nor kept.

use crate::support::{Terminal, require};
use crate::{ANSWERER, Person, Start, UP, contains, dash, is_stored, python, script};

const ASK: &str = "stty -echo; printf 'Password: '; read secret; stty echo; echo; echo ${#secret}";

fn login() -> Terminal {
    script(&format!("printf 'Name: '; read name; {ASK}; {ANSWERER}")).at("Name:")
}

/// The password has been read, and the program is back at `prompt`.
#[track_caller]
fn assert_forgotten(terminal: &mut Terminal, prompt: &str, entry_before: &str) {
    terminal.wait_for_end(&["6", prompt]);
    terminal.wait_at(prompt);
    let start = terminal.output().len();
    terminal.send(UP);
    terminal.wait_for_line(&format!("{prompt} {entry_before}"));
    terminal.send("\x15\x19\x1by\x15ses\t.");
    terminal.wait_for_line(&format!("{prompt} ses."));
    assert!(!contains(&terminal.output()[start..], "sesame"));
    let journal = terminal.home().join(".local");
    assert!(is_stored(&journal, entry_before) && !is_stored(terminal.home(), "sesame"));
}

#[test]
fn typed_at_its_prompt() {
    let mut terminal = login();
    terminal.enter("bob");
    terminal.wait_at("Password:");
    terminal.send_and_settle("wrong\x15sesamx\x7f");
    terminal.send("e\r");
    assert_forgotten(&mut terminal, ">", "bob");
    assert!(!contains(terminal.output(), "sesam"));
}

#[test]
fn typed_ahead_or_pasted_before_echo_goes_off() {
    for is_marked in [false, true] {
        let mut terminal = login();
        if is_marked {
            terminal.paste("bob\nsesame\n")
        } else {
            terminal.send("bob\rsesame\r")
        }
        assert_forgotten(&mut terminal, ">", "bob");
        assert!(!contains(terminal.output(), "sesam"));
    }
}

#[test]
fn typed_by_hand_while_the_program_is_busy() {
    let wait = "mkfifo pipe; echo busy; read go <pipe";
    let text = format!("printf 'Name: '; read name; {wait}; {ASK}; {ANSWERER}");
    for (early, late) in [("sesame\r", ""), ("ses", "ame\r")] {
        let mut terminal = script(&text).at("Name:");
        terminal.enter("bob");
        terminal.wait_for("busy");
        terminal.type_until(&early[..3], "ses");
        terminal.send_and_settle(&early[3..]);
        std::fs::write(terminal.home().join("pipe"), "\n").unwrap();
        terminal.wait_for("Password:");
        terminal.send(late);
        assert_forgotten(&mut terminal, ">", "bob");
    }
}

#[test]
fn typed_with_echo_off_but_read_with_echo_on() {
    let read = "read first; stty echo; read secret; echo ${#secret}";
    let text = format!("printf 'Name: '; read name; stty -echo; echo ready; {read}; {ANSWERER}");
    let mut terminal = script(&text).at("Name:");
    terminal.enter("bob");
    terminal.wait_for("ready");
    terminal.send("first\rsesame\r");
    assert_forgotten(&mut terminal, ">", "bob");
    assert!(!contains(terminal.output(), "sesam"));
}

#[test]
fn a_long_secret_arrives_whole() {
    let mut terminal = script(ASK).at("Password:");
    terminal.send("x".repeat(9000) + "\r");
    terminal.wait_for_rows(&["Password:", "9000"]);
}

#[test]
fn pasted_in_a_block() {
    require!("dash");
    let mut terminal = dash();
    let command = "stty -echo; read secret; stty echo; echo ${#secret}";
    terminal.paste(&format!("{command}\nsesame"));
    terminal.send("\r");
    assert_forgotten(&mut terminal, "$", command);
}

#[test]
fn read_with_echo_off_for_only_a_moment() {
    require!("python3");
    let code = "
import termios
input('Name: ')
usual = termios.tcgetattr(0)
termios.tcsetattr(0, termios.TCSANOW, [*usual[:3], usual[3] & ~termios.ECHO, *usual[4:]])
secret = input()
termios.tcsetattr(0, termios.TCSANOW, usual)
print(len(secret)); input('> ')";
    let mut terminal = python(code).at("Name:");
    terminal.send("bob\rsesame\r");
    assert_forgotten(&mut terminal, ">", "bob");
    assert!(!contains(terminal.output(), "sesam"));
}

/// It throws away what was typed ahead, and so it does on a terminal.
#[test]
fn getpass_waits_for_the_keyboard() {
    require!("python3");
    let code = "import getpass; input('Name: '); print(len(getpass.getpass())); input('> ')";
    let mut terminal = python(code).at("Name:");
    terminal.paste("bob\ntoo early\n");
    terminal.wait_at("Password:");
    terminal.send("sesame\r");
    assert_forgotten(&mut terminal, ">", "bob");
    assert!(!contains(terminal.output(), "sesam") && !contains(terminal.output(), "early"));
}
