//! `oxline_print_above`, called from another thread.

use crate::*;
use libc::{SIGUSR1, SIGUSR2};

#[test]
fn the_prompt_the_line_and_the_cursor_come_back() {
    for mut terminal in both_interfaces(own_host().args(["--prompt", "top\n> "]).size(12, 6)) {
        terminal.send_and_settle("a line that wraps\x01");
        for _ in 0..2 {
            let expected = format!("message {}", terminal.rows().len() - 2);
            terminal.signal(SIGUSR1);
            wait_for_last_rows(&mut terminal, &[&expected, "top", "> a line tha", "t wraps"]);
        }
        terminal.send("!");
        terminal.wait_for_rows(&["message 1", "message 2", "top", "> !a line th", "at wraps"]);
    }
}

#[test]
fn a_suggestion_and_a_search_survive() {
    for mut terminal in both_interfaces(own_host()) {
        terminal.send_and_settle("hello\rh");
        terminal.signal(SIGUSR1);
        terminal.wait_for_rows(&["> hello", "[hello]", "message 1", "> hello"]);
        wait_for_suggestion(&mut terminal, "> h", "ello");
        terminal.type_until("\x12l", "search: l\n> hello");
        terminal.signal(SIGUSR1);
        wait_for_last_rows(&mut terminal, &["message 2", "> search: l", "> hello  now", "  1/1"]);
    }
}

#[test]
fn messages_and_typing_at_once_damage_nothing() {
    for mut terminal in both_interfaces(own_host().size(80, 120)) {
        let line = "the quick brown fox jumps over the lazy dog";
        terminal.signal(SIGUSR2);
        line.bytes().for_each(|key| terminal.send([key]));
        let rows: Vec<_> = (1..=100).map(|number| format!("message {number}")).collect();
        let last = format!("> {line}");
        terminal.wait_for_rows(&rows.iter().chain([&last]).map(String::as_str).collect::<Vec<_>>());
    }
}

#[test]
fn a_custom_redisplay_and_a_password_prompt_are_kept() {
    for (request, row) in [("masked", "> abc"), ("password", "password:")] {
        for mut terminal in both_interfaces(own_host()) {
            terminal.type_until(format!("{request}\r"), "]");
            terminal.wait_until_idle();
            terminal.send_and_settle("abc");
            terminal.signal(SIGUSR1);
            wait_for_last_rows(&mut terminal, &[&format!("[{request}]"), "message 1", row]);
        }
    }
}

#[test]
fn a_question_is_not_interrupted() {
    let inputrc = "set completion-menu off\nset completion-query-items 2";
    let mut terminal = own_host().inputrc(inputrc).file("a1", "").file("a2", "").spawn();
    terminal.type_until("a\t\t", "(y or n)");
    terminal.wait_until_idle();
    terminal.signal(SIGUSR1);
    terminal.wait_until("the call to return", |terminal| terminal.home().join("printed").exists());
    terminal.send("n");
    terminal.wait_for_rows(&["> a", "Display all 2 possibilities? (y or n)", "message 1", "> a"]);
}

#[test]
fn while_no_line_is_read_the_text_is_only_printed() {
    for mut terminal in both_interfaces(own_host()) {
        terminal.type_until("slow\r", "waiting");
        terminal.signal(SIGUSR1);
        terminal.wait_for_rows(&["> slow", "[slow]", "waiting", "message 1"]);
    }
}
