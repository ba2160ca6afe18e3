//! Suggestions, colours and the list of a fuzzy search.

use crate::*;

const HISTORY: &str = "git log --all\nmake test\ngit status --short --branch\nmake test\n";

fn repl() -> Program {
    modern(Program::repl().file("history", HISTORY).args(["--history", "history"]))
}

#[test]
fn a_suggestion_is_dim_and_enter_leaves_no_trace_of_it() {
    for mut terminal in both_interfaces(repl()) {
        terminal.send("ma");
        wait_for_suggestion(&mut terminal, "> ma", "ke test");
        terminal.send("\rgit l");
        wait_for_suggestion(&mut terminal, "> git l", "og --all");
        terminal.send("\x1bf");
        wait_for_suggestion(&mut terminal, "> git log", " --all");
        terminal.send(format!("{RIGHT}\r"));
        terminal.wait_for_rows(&["> ma", "[ma]", "> git log --all", "[git log --all]", ">"]);
        assert_eq!(cells(&terminal, 2, Cell::dim), "");
    }
}

#[test]
fn a_suggestion_wraps_at_the_bottom_of_a_narrow_window() {
    for mut terminal in both_interfaces(repl().size(12, 4)) {
        terminal.send("1\r2\rg");
        terminal.wait_for_rows(&["[2]", "> git status", " --short --b", "ranch"]);
        terminal.wait_for_cursor(1, 3);
        terminal.send("x");
        terminal.wait_for_rows(&["[2]", "> gx"]);
        terminal.send("\x7f\r");
        terminal.wait_for_rows(&["[2]", "> g", "[g]", ">"]);
    }
}

#[test]
fn control_characters_of_an_entry_are_shown_as_text() {
    let program = repl().file("history", "say \x1b[2J\x07done\n");
    for mut terminal in both_interfaces(program) {
        terminal.send("s");
        wait_for_suggestion(&mut terminal, "> s", "ay ^[[2J^Gdone");
        terminal.type_until("\x12", "> say ^[[2J^Gdone\n  1/1");
    }
}

#[test]
fn colours_stay_and_the_bracket_mark_goes() {
    for mut terminal in both_interfaces(repl()) {
        terminal.send("f('a)', 12)");
        terminal.wait_until("a marked pair", |this| cells(this, 0, Cell::underline) == "()");
        terminal.type_until("\rg(34)\r", "[g(34)]");
        assert_eq!([colored(&terminal, 0, GREEN), colored(&terminal, 0, CYAN)], ["'a)'", "12"]);
        assert_eq!(colored(&terminal, 2, CYAN), "34");
        assert_eq!(
            cells(&terminal, 0, Cell::underline) + &cells(&terminal, 2, Cell::underline),
            ""
        );
        assert_eq!(colored(&terminal, 1, Color::Default), "[f('a)', 12)]");
    }
}

#[test]
fn no_color_takes_colours_away_and_leaves_the_rest() {
    let program = repl().env("NO_COLOR", "1").inputrc("set highlight-colors number=bold red");
    for mut terminal in both_interfaces(program) {
        terminal.type_until("'a' 12\rma", "> make test");
        wait_for_suggestion(&mut terminal, "> ma", "ke test");
        terminal.type_until("\x12mk", "1/1");
        assert_eq!(cells(&terminal, 0, Cell::bold), "12");
        for row in 0..5 {
            assert_eq!(cells(&terminal, row, |cell| cell.fgcolor() != Color::Default), "");
        }
    }
}

#[test]
fn the_host_can_highlight_and_suggest() {
    for mut terminal in both_interfaces(own_host().arg("--hooks")) {
        terminal.send("hello");
        wait_for_suggestion(&mut terminal, "> hello", " big world");
        terminal.type_until("\x05 aBcD 1", "world aBcD 1");
        assert_eq!([colored(&terminal, 0, Color::Idx(1)), colored(&terminal, 0, CYAN)], ["BD", ""]);
    }
}

#[test]
fn the_search_shows_its_matches_and_is_erased() {
    for mut terminal in both_interfaces(repl()) {
        terminal.send("draft\x12gt");
        let status = "git status --short --branch";
        terminal.wait_for_rows(&[
            "> search: gt",
            &format!("> {status}"),
            "  git log --all",
            "  1/2",
        ]);
        terminal.wait_for_cursor(0, 12);
        assert_eq!(cells(&terminal, 2, Cell::underline), "gt");
        terminal.type_until(DOWN, "2/2");
        assert_eq!(cells(&terminal, 2, Cell::inverse), "> git log --all");
        terminal.send("\x07");
        terminal.wait_for_rows(&["> draft"]);
        terminal.type_until("\x12log", "1/1");
        terminal.send("\r");
        terminal.wait_for_rows(&["> git log --all"]);
        terminal.type_until("\x12", "1/3");
        terminal.send("\x1b");
        terminal.wait_for_rows(&["> git log --all"]);
    }
}

#[test]
fn the_search_fits_a_small_window_and_follows_a_resize() {
    for mut terminal in both_interfaces(repl().size(40, 4)) {
        terminal.send(format!("1\r2\r\x12t{DOWN}{DOWN}"));
        let status = "  git status --short --branch";
        terminal.wait_for_rows(&["> search: t", status, "> git log --all", "  3/3"]);
        terminal.wait_until_idle();
        terminal.resize(16, 8);
        terminal.wait_for("\n  git status ..\n> git log --all\n  3/3");
        terminal.send("\r");
        terminal.wait_for_rows(&["> git log --all"]);
    }
}

#[test]
fn a_long_search_is_interrupted_by_typing_and_still_finishes() {
    let filler: String = (0..200_000).map(|number| format!("xnxexexdxlxe {number}\n")).collect();
    for mut terminal in both_interfaces(repl().file("history", format!("needle\n{filler}"))) {
        terminal.send("\x12nee");
        terminal.wait_for_bytes("searching");
        terminal.type_until("dle", "> search: needle\n> needle\n  xnxexexdxlxe 199999");
        terminal.send("\r");
        terminal.wait_for_rows(&["> needle"]);
    }
}

#[test]
fn an_interrupt_ends_the_search_and_erases_its_list() {
    let mut terminal = own_host().spawn();
    terminal.type_until("one\rdraft\x12o", "1/1");
    terminal.wait_until_idle();
    terminal.send("\x03");
    terminal.wait_for_rows(&["> one", "[one]", "> draft^C"]);
    terminal.type_until("s\r", "[drafts]");
}

#[test]
fn a_dumb_terminal_gets_the_plain_keys_and_no_escapes() {
    for mut terminal in both_interfaces(repl().env("TERM", "dumb")) {
        terminal.type_until("ma\x06 'a' 1\r", "[ma 'a' 1]");
        terminal.type_until("\x12log", "(reverse-i-search)`log'");
        terminal.type_until("\r", "[git log --all]");
        assert!(!terminal.output().contains(&0x1b));
    }
}

#[test]
fn a_password_prompt_and_a_custom_redisplay_get_nothing_extra() {
    for (request, row) in [("password", "password:"), ("masked", "> (1) s")] {
        for mut terminal in both_interfaces(own_host()) {
            terminal.type_until(format!("(1) secret\r{request}\r"), &format!("[{request}]"));
            terminal.wait_until_idle();
            terminal.send_and_settle("(1) s\x06\x05");
            assert_eq!(terminal.rows()[4..], [row]);
            assert_eq!(colored(&terminal, 4, CYAN), "");
            terminal.type_until("\r", "[(1) s]");
        }
    }
}
