//! Keys whose meaning depends on when they come, on a real terminal and in both interfaces.

mod support;

use std::os::unix::process::ExitStatusExt;
use std::time::Duration;
use support::{Program, Terminal};

const MODERN_VI: &str = "set modern on\nset editing-mode vi\n";

fn in_both_interfaces(inputrc: &str, play: impl Fn(&mut Terminal)) {
    for program in [Program::repl(), Program::repl().arg("--callback")] {
        let mut terminal = program.arg("--words").arg("alpha also").inputrc(inputrc).spawn();
        terminal.wait_for_line(">");
        play(&mut terminal);
    }
}

/// The pause is part of the input. It starts once the keys have been read.
fn type_and_pause(terminal: &mut Terminal, keys: &str, milliseconds: u64) {
    terminal.send_and_settle(keys);
    std::thread::sleep(Duration::from_millis(milliseconds));
}

#[test]
fn in_vi_mode_escape_and_enter_are_m_enter_only_if_they_come_together() {
    in_both_interfaces(&format!("{MODERN_VI}set keyseq-timeout 60000"), |terminal| {
        terminal.type_until("a\x1b\rb\r", "[a^Jb]");
        type_and_pause(terminal, "c\x1b", 30);
        terminal.type_until("\r", "[c]");
        // The menu reads the key after Escape ahead.
        terminal.type_until("al\t\t", "also");
        type_and_pause(terminal, "\x1b", 30);
        terminal.type_until("\r", "[al]");
    });
}

#[test]
fn in_vi_mode_escape_and_a_later_key_are_no_meta_key() {
    let inputrc = "set editing-mode vi\nset keyseq-timeout 60000\n\"\\M-x\": \"alt\"";
    in_both_interfaces(inputrc, |terminal| {
        type_and_pause(terminal, "\x1bxs\x1b", 30);
        terminal.type_until("x\r", "[alt]");
    });
}

#[test]
fn a_sequence_that_breaks_off_does_not_take_a_later_key() {
    in_both_interfaces("set modern on", |terminal| {
        for start in ["\x1b[", "\x1b[1;", "\x1b[99", "\x1bO"] {
            type_and_pause(terminal, start, 150);
            terminal.send("x");
        }
        terminal.type_until("\r", "[xxxx]");
        terminal.type_until("other\r", "[other]\n>");
        type_and_pause(terminal, "\x12\x1b[99", 150);
        terminal.type_until("x\r!\r", "[xxxx!]");
    });
}

#[test]
fn a_paste_whose_marker_comes_in_parts_is_text() {
    in_both_interfaces("set editing-mode vi", |terminal| {
        for part in ["ab\x1bl", "\x1b", "[", "2", "00", "~dd\r", "\ny\x1b[20", "1~"] {
            terminal.send_and_settle(part);
        }
        terminal.type_until("\r", "[add^Jyb]");
    });
}

#[test]
fn a_paste_does_not_answer_a_question() {
    let program = Program::repl().arg("--words").arg("ab ac");
    let mut terminal = program.inputrc("set completion-query-items 1").spawn();
    terminal.wait_for_line(">");
    terminal.type_until("a\t\t", "(y or n)");
    terminal.type_until("\x1b[200~y\rz\x1b[201~\r", "[ay^Jz]");
}

#[test]
fn the_start_of_a_longer_sequence_acts_when_the_time_is_up() {
    let inputrc =
        "set keyseq-timeout 50\n\"jk\": \"both\"\n\"\\C-o\": \"short\"\n\"\\C-oo\": \"long\"";
    in_both_interfaces(inputrc, |terminal| {
        terminal.type_until("j", "> j");
        std::thread::sleep(Duration::from_millis(80));
        terminal.type_until("k jk \x0f", "> jk both short");
        terminal.type_until("o \x0fo\r", "[jk both shorto long]");
    });
}

#[test]
fn control_c_interrupts_in_its_csi_u_form_too() {
    in_both_interfaces("set modern on", |terminal| {
        terminal.type_until("a", "> a");
        terminal.send("\x1b[99;5u");
        assert_eq!(terminal.wait_for_exit().signal(), Some(libc::SIGINT));
        assert!(terminal.is_restored());
    });
}
