//! The program gets what it would get from the terminal, and when it would.

use crate::support::require;
use crate::{ANSWERER, Person, Start, UP, dash, oxline, python, script};

/// Prints what each `read` returns.
const READER: &str = "
import os
while True: os.write(1, b'> '); print(os.read(0, 9999))";

#[test]
fn a_long_line_arrives_whole() {
    for len in [3_700, 4_094, 4_095, 4_096, 8_190, 9_000, 100_000] {
        let mut terminal = script("printf '> '; head -n 2 >out").at(">");
        let line: String = ('a'..='z').cycle().take(len).collect();
        terminal.paste(&line);
        terminal.send("\rend\r");
        terminal.wait_for_file("out", &format!("{line}\nend\n"));
    }
}

#[test]
fn a_large_paste_into_a_program_that_answers_does_not_deadlock() {
    let text: String = (0..20_000).map(|number| format!("line number {number}\n")).collect();
    for is_marked in [false, true] {
        let mut terminal = oxline(["--wrap", "tee", "out"]).at("");
        if is_marked {
            terminal.paste(&text)
        } else {
            terminal.send(text.replace('\n', "\r"))
        }
        terminal.send("\x04");
        assert!(terminal.wait_for_exit().success());
        terminal.wait_for_file("out", &text);
    }
}

#[test]
fn the_terminals_own_keys_arrive_as_text_if_they_are_quoted() {
    require!("python3");
    let mut terminal = python(READER).at(">");
    terminal.send("a\x16\x15b\x16\x7f\x16\x03\x16\x04\x16\té\r");
    terminal.wait_for_end(&[r"b'a\x15b\x7f\x03\x04\t\xc3\xa9\n'", ">"]);
    assert_eq!(terminal.rows().len(), 3);
}

#[test]
fn the_end_of_file_key_deletes_or_hands_over_or_ends() {
    require!("python3");
    let mut terminal = python(READER).at(">");
    // Held down, it stops at the end of the line.
    terminal.send("abcde\x02\x02\x04\x04\x04\x04f");
    terminal.wait_for_rows(&["> abcf"]);
    terminal.send("\x04");
    terminal.wait_for_rows(&["> abcfb'abcf'", ">"]);
    terminal.wait_at(">");
    terminal.send("\x04");
    terminal.wait_for_rows(&["> abcfb'abcf'", "> b''", ">"]);
}

#[test]
fn a_program_can_tell_that_more_lines_wait() {
    require!("python3");
    let code = "
import os, select
os.write(1, b'> ')
lines = [os.read(0, 99)]
while select.select([0], [], [], 0)[0]: lines.append(os.read(0, 99))
print(lines)";
    let mut terminal = python(code).at(">");
    terminal.paste("a\nb\nc\n");
    terminal.wait_for(r"[b'a\n', b'b\n', b'c\n']");
}

#[test]
fn a_program_can_throw_waiting_lines_away() {
    require!("python3");
    let code = "
import termios
input('> '); termios.tcflush(0, termios.TCIFLUSH); print([input('Sure? ')])";
    let mut terminal = python(code).at(">");
    terminal.paste("delete\nyes\n");
    terminal.wait_at("Sure?");
    terminal.enter("no");
    terminal.wait_for_end(&["Sure? no", "['no']"]);
}

#[test]
fn a_line_of_a_block_goes_to_whatever_reads_next() {
    require!("dash");
    let mut terminal = dash();
    terminal.paste("head -n 1 >out\ntouch wrong\necho done");
    terminal.wait_for("echo done");
    assert!(!terminal.home().join("out").exists(), "a block waits for Enter");
    terminal.send("\r");
    terminal.wait_for_end(&["done", "$"]);
    terminal.wait_for_file("out", "touch wrong\n");
    assert!(!terminal.home().join("wrong").exists());
}

#[test]
fn a_last_newline_adds_no_empty_line() {
    let program = oxline(["--language", "generic", "sh", "-c", ANSWERER]);
    let mut terminal = program.at(">");
    terminal.paste("a\n\nb\n");
    terminal.send("\r");
    terminal.wait_for_end(&["[a]", "[]", "[b]", ">"]);
}

#[test]
fn an_interrupt_drops_the_rest_of_a_block() {
    require!("dash");
    let mut terminal = dash();
    terminal.paste("echo started; sleep 600\ntouch wrong");
    terminal.send("\r");
    terminal.wait_for("\nstarted");
    terminal.wait_at("");
    terminal.send("\x03");
    terminal.wait_for_end(&["^C", "$"]);
    terminal.send(UP);
    terminal.wait_until("the block", |it| it.cursor_row().ends_with("touch wrong"));
    terminal.send("\x03echo end\r");
    terminal.wait_for_end(&["end", "$"]);
    assert!(!terminal.home().join("wrong").exists());
}

#[test]
fn in_raw_mode_every_byte_passes_both_ways() {
    require!("python3");
    let code = "
import os, tty
tty.setraw(0); os.write(1, b'ready')
read = b''
while len(read) < 262: read += os.read(0, 999)
os.write(1, b'<' + read + b'>')";
    let mut terminal = python(code).at("ready");
    assert!(!terminal.screen().bracketed_paste());
    let bytes = Vec::from_iter((0..=255).chain(*b"\x1b[200~"));
    terminal.send(&bytes);
    terminal.wait_for_bytes([b"ready<", &bytes[..], b">"].concat());
}

#[test]
fn a_program_that_never_sleeps_on_its_input_gets_its_lines() {
    require!("python3");
    let code = "
import os, time
os.set_blocking(0, False); os.write(1, b'> ')
while True:
    try: os.write(1, b'[%s]\\n> ' % os.read(0, 99).strip())
    except BlockingIOError: time.sleep(0.01)";
    let mut terminal = python(code).at(">");
    terminal.enter("one");
    terminal.wait_for_rows(&["> one", "[one]", ">"]);
    terminal.send(UP);
    terminal.wait_for_rows(&["> one", "[one]", "> one"]);
}
