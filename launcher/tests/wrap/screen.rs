//! The prompt, the line and the program's output share the screen.

use std::fs;
use std::process::Command;

use crate::support::{Terminal, require, run};
use crate::{ANSWERER, Person, Start, oxline, python, script};

/// Prints whatever is written to the file `pipe`, while it waits at its prompt.
fn talker() -> Terminal {
    let program = script(&format!("cat <>pipe & {ANSWERER}"));
    run(Command::new("mkfifo").arg(program.home().join("pipe")));
    program.at(">")
}

fn talk(terminal: &Terminal, text: &str) {
    fs::write(terminal.home().join("pipe"), text).unwrap();
}

#[test]
fn the_prompt_keeps_its_colours_and_survives_edits() {
    let text = r"printf 'first\n\033]0;title\a\033[31mred\033[m> '; read line; echo $line";
    let mut terminal = script(text).size(20, 10).at("red>");
    terminal.send("a line that is longer than the row");
    terminal.wait_for_rows(&["first", "red> a line that is", "longer than the row"]);
    terminal.send("\x15\x7f\x0cab\x01c");
    terminal.wait_for_rows(&["red> cab"]);
    let colour = |column| terminal.screen().cell(0, column).unwrap().fgcolor();
    assert_eq!([colour(0), colour(3)], [vt100::Color::Idx(1), vt100::Color::Default]);
    terminal.send("\r");
    terminal.wait_for_rows(&["red> cab", "cab"]);
}

#[test]
fn output_during_typing_appears_above_the_line() {
    let mut terminal = talker();
    terminal.type_until("abcd\x02\x02", "abcd");
    terminal.wait_for_cursor(0, 4);
    talk(&terminal, "news\nmore\n");
    terminal.wait_for_rows(&["news", "more", "> abcd"]);
    terminal.wait_for_cursor(2, 4);
    talk(&terminal, "half");
    terminal.wait_for("half");
    talk(&terminal, " a row\n");
    terminal.wait_for_rows(&["news", "more", "half a row", "> abcd"]);
    terminal.send("X\r");
    terminal.wait_for_end(&["half a row", "> abXcd", "[abXcd]", ">"]);
}

#[test]
fn output_during_a_search_leaves_it_open() {
    let mut terminal = talker();
    terminal.enter("entry");
    terminal.wait_at(">");
    terminal.type_until("\x12en", "1/1");
    talk(&terminal, "news\n");
    terminal.wait_for("[entry]\nnews\n> search: en");
    terminal.send_and_settle("\r");
    terminal.wait_for_rows(&["> entry", "[entry]", "news", "> entry"]);
}

#[test]
fn a_prompt_that_comes_late_goes_before_the_line() {
    let program = script(&format!("read go <pipe; {ANSWERER}"));
    run(Command::new("mkfifo").arg(program.home().join("pipe")));
    let mut terminal = program.at("");
    terminal.type_until("early", "early");
    talk(&terminal, "\n");
    terminal.wait_for_rows(&["> early"]);
    terminal.send("\r");
    terminal.wait_for_rows(&["> early", "[early]", ">"]);
}

#[test]
fn lines_typed_ahead_are_shown_after_their_prompts() {
    let mut terminal = script(ANSWERER).at(">");
    terminal.send("a\rb\rc\rd");
    terminal.wait_for_rows(&["> a", "[a]", "> b", "[b]", "> c", "[c]", "> d"]);
    terminal.send("\r\x10\x10X\r");
    terminal.wait_for_end(&["> d", "[d]", "> cX", "[cX]", ">"]);
}

#[test]
fn output_that_looks_like_a_prompt_is_not_left_out() {
    require!("dash");
    let mut terminal = oxline(["dash"]).at("$");
    terminal.paste("echo '> a'\necho '$ b'");
    terminal.send("\r");
    terminal.wait_for_end(&["> a", "$ $ b", "$"]);
}

#[test]
fn a_line_is_shown_once_amid_constant_output() {
    require!("python3");
    let code = "
import os, select
while not select.select([0], [], [], 0)[0]: os.write(1, b'noise\\n')
os.write(1, b'%d bytes\\n' % len(os.read(0, 9999)))";
    let mut terminal = python(code).spawn();
    terminal.wait_for("noise");
    terminal.paste(&("#".repeat(3000) + "\n"));
    terminal.wait_for_bytes("3001 bytes");
    assert!(terminal.output().iter().filter(|&&byte| byte == b'#').count() <= 3000);
}

#[test]
fn an_answer_that_repeats_the_line_is_not_taken_for_its_echo() {
    require!("python3");
    let code = "
import os
os.write(1, b'> ')
while True: os.write(1, b'=' + os.read(0, 99) + b'> ')";
    let (mut terminal, mut rows) = (python(code).size(20, 130).at(">"), Vec::new());
    for line in ["5", ""].repeat(30) {
        terminal.send(format!("{line}\r"));
        rows.extend([format!("> {line}").trim_end().to_owned(), format!("={line}")]);
        terminal.wait_for_rows(&Vec::from_iter(rows.iter().map(String::as_str).chain([">"])));
        terminal.wait_at(">");
    }
}
