//! vi mode on a terminal.

mod support;

use support::{Program, Terminal};

const INTERFACES: [&[&str]; 2] = [&[], &["--callback"]];
const BAR: &str = "\x1b[6 q";
const BLOCK: &str = "\x1b[2 q";
const UNDERLINE: &str = "\x1b[4 q";
const USUAL: &str = "\x1b[0 q";

fn start(arguments: &[&str], settings: &str) -> Terminal {
    let inputrc = format!("set editing-mode vi\n{settings}");
    let mut terminal = Program::repl().args(arguments).inputrc(&inputrc).size(40, 10).spawn();
    terminal.wait_for(">");
    terminal
}

fn shapes(terminal: &Terminal) -> Vec<&'static str> {
    let known =
        |bytes: &[u8]| [BAR, BLOCK, UNDERLINE, USUAL].into_iter().find(|it| it.as_bytes() == bytes);
    terminal.output().windows(BAR.len()).filter_map(known).collect()
}

fn wait_for_shapes(terminal: &mut Terminal, expected: &[&str]) {
    terminal.wait_until(&format!("{expected:?}"), |terminal| shapes(terminal) == expected);
}

#[test]
fn the_prompt_shows_the_mode_and_an_operators_count() {
    for interface in INTERFACES {
        let mut terminal = start(interface, "set show-mode-in-prompt on");
        terminal.send("a b c");
        terminal.wait_for_rows(&["(ins)> a b c"]);
        terminal.send("\x1b0");
        terminal.wait_for_rows(&["(cmd)> a b c"]);
        terminal.send("c2");
        terminal.wait_for("(arg: 2) a b c");
        terminal.send("wx");
        terminal.wait_for_rows(&["(ins)> x c"]);
        assert!(shapes(&terminal).is_empty());
    }
}

#[test]
fn the_selection_is_highlighted() {
    let highlighted = |terminal: &Terminal| -> String {
        let cells = (0..40).filter_map(|column| terminal.screen().cell(0, column));
        cells.filter(|cell| cell.inverse()).map(|cell| cell.contents()).collect()
    };
    for interface in INTERFACES {
        let mut terminal = start(interface, "set vi-visual-mode on");
        terminal.send("one two three\x1b0wve");
        terminal.wait_until("a selection", |terminal| highlighted(terminal) == "two");
        terminal.send("0");
        terminal.wait_until("a selection", |terminal| highlighted(terminal) == "one t");
        terminal.send("d");
        terminal.wait_for_rows(&["> wo three"]);
        assert_eq!(highlighted(&terminal), "");
    }
}

#[test]
fn the_cursor_shows_the_mode_until_the_line_is_returned() {
    for interface in INTERFACES {
        let mut terminal = start(interface, "set cursor-shape on");
        wait_for_shapes(&mut terminal, &[BAR]);
        terminal.send("ab\x1bRc\r");
        wait_for_shapes(&mut terminal, &[BAR, BLOCK, UNDERLINE, USUAL, BAR]);
    }
}

#[test]
fn a_signal_restores_the_cursor() {
    let mut terminal = start(&[], "set cursor-shape on");
    terminal.send("ab\x1b0");
    wait_for_shapes(&mut terminal, &[BAR, BLOCK]);
    terminal.signal(libc::SIGTERM);
    terminal.wait_for_exit();
    assert_eq!(shapes(&terminal), [BAR, BLOCK, USUAL]);
}

#[test]
fn escape_alone_ends_visual_mode() {
    for interface in INTERFACES {
        let mut terminal = start(interface, "set vi-visual-mode on\nset keyseq-timeout 20");
        let is_selected = |terminal: &Terminal| terminal.screen().cell(0, 2).unwrap().inverse();
        terminal.send("abc\x1b0vl");
        terminal.wait_until("a selection", is_selected);
        terminal.send("\x1b");
        terminal.wait_until("no selection", |terminal| !is_selected(terminal));
        terminal.send("x");
        terminal.wait_for_rows(&["> ac"]);
    }
}

#[test]
fn the_editor_moves_to_vv() {
    let inputrc = "set editing-mode vi\nset vi-visual-mode on\nset shell-keys on";
    let mut terminal = Program::repl().inputrc(inputrc).env("VISUAL", "sed -i s/b/X/").spawn();
    terminal.wait_for(">");
    terminal.send("abc\x1bvv");
    terminal.wait_for("[aXc]");
}
