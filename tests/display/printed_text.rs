//! Text that the program printed before the prompt, on its row, survives every edit.

use super::start;
use crate::support::{Program, Terminal, host};

const QUESTION: &str = "Amount due: ";

/// Asks on the screen's last row, so that anything drawn below scrolls it.
fn asking(prompt: &str, inputrc: &str) -> Terminal {
    let script = format!("seq 20; printf '{QUESTION}'; exec \"$@\"");
    let program = Program::new("sh").args(["-c", &script, "sh"]).arg(host("repl"));
    let options = ["--prompt", prompt, "--history", "past", "--words", "select set show"];
    let past = format!("long {}\none (1)\ntwo\n", "-".repeat(50));
    start(program.args(options).file("past", past).inputrc(inputrc).size(60, 10))
}

#[track_caller]
fn play(mut terminal: Terminal, steps: &[(&str, &str)]) {
    for (keys, shown) in steps {
        keys.chars().for_each(|key| terminal.send_and_settle(key.to_string()));
        terminal.wait_for_line(format!("{QUESTION}{shown}").trim_end());
    }
}

#[test]
fn plain_edits_keep_it() {
    for settings in ["", "set modern on\nset highlight-colors bracket=red"] {
        for prompt in ["", "\x01\x1b[1m\x02$\x01\x1b[m\x02"] {
            let sign = if prompt.is_empty() { "" } else { "$" };
            let steps = [
                ("(a)", "(a)"),
                ("\x7f\x7f\x7f", ""),
                ("some words\x01x", "xsome words"),
                ("\x05\x15", ""),
                ("\x10\x10", "one (1)"),
                ("\x0e\x0e", ""),
            ]
            .map(|(keys, line)| (keys, format!("{sign}{line}")));
            play(asking(prompt, settings), &steps.each_ref().map(|(keys, row)| (*keys, &row[..])));
        }
    }
}

#[test]
fn a_message_takes_the_place_of_the_prompt_alone() {
    let steps = [
        ("\x12tw", "(reverse-i-search)`tw': two"),
        ("\x05", "> two"),
        ("\x1b3", "(arg: 3) two"),
        ("x", "> twoxxx"),
    ];
    play(asking("> ", ""), &steps);
    let vi = "set editing-mode vi\nset show-mode-in-prompt on\nset vi-cmd-mode-string :";
    play(asking("> ", vi), &[("abc", "(ins)> abc"), ("\x1b0x", ":> bc"), ("Ad", "(ins)> bcd")]);
}

#[test]
fn rows_below_keep_it() {
    let mut terminal = asking("", "set modern on");
    terminal.type_until("s\t\t", "show");
    terminal.send_and_settle("\x07");
    terminal.send_and_settle("\x15");
    terminal.type_until("\x12", "one (1)");
    terminal.send_and_settle("\x07");
    terminal.send("first\x1b\rsecond");
    terminal.wait_for_line("second");
    terminal.send("\x10\x01x");
    terminal.wait_for_line("Amount due: xfirst");
    terminal.send("\r");
    terminal.wait_for("second]");
    terminal.wait_for("20\nAmount due: xfirst\n");
}

#[test]
fn an_answer_that_wraps_keeps_it() {
    let mut terminal = asking("", "");
    let answer = "0123456789".repeat(7);
    answer.chars().for_each(|key| terminal.send_and_settle(key.to_string()));
    terminal.wait_for(&format!("{QUESTION}{}\n{}", &answer[..48], &answer[48..]));
    terminal.send("\x15ok");
    terminal.wait_for_line("Amount due: ok");
    assert_eq!(terminal.rows().last().unwrap(), "Amount due: ok");
}

#[test]
fn a_suggestion_stops_short_of_the_margin_and_is_taken_whole() {
    let mut terminal = asking("", "set modern on");
    terminal.send("lo");
    terminal.wait_for_line(&format!("{QUESTION}long {}..", "-".repeat(23)));
    terminal.wait_for_cursor(9, 14);
    terminal.send("\x06\r");
    terminal.wait_for(&format!("[long {}]", "-".repeat(50)));
}

#[test]
fn colours_do_not_reach_back_across_the_wrap() {
    let mut terminal = asking("", "set modern on");
    let answer = format!("({}) 1", "x".repeat(52));
    answer.chars().for_each(|key| terminal.send_and_settle(key.to_string()));
    terminal.wait_for(&format!("{QUESTION}{}\n{}", &answer[..48], &answer[48..]));
    terminal.wait_for_cursor(9, 8);
}
