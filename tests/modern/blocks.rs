//! Text of several lines, from the keyboard to the host.

use crate::*;

#[test]
fn a_block_is_edited_whole_and_handed_over_by_lines() {
    for mut terminal in both_interfaces(own_host().size(20, 7)) {
        terminal.send(format!("{}one{NEWLINE}two{NEWLINE}three{UP}!", "\r".repeat(4)));
        wait_for_last_rows(&mut terminal, &["[]", "> one", "two!", "three"]);
        terminal.wait_for_cursor(5, 4);
        terminal.send("\r");
        terminal.wait_for_rows(&["> one", "[one]", "> two!", "[two!]", "> three", "[three]", ">"]);
    }
}

#[test]
fn keys_typed_ahead_come_after_the_block() {
    for mut terminal in both_interfaces(own_host()) {
        terminal.send(format!("{}\rc\r", pasted("a\nb")));
        terminal.wait_for_rows(&["> a", "[a]", "> b", "[b]", "> c", "[c]", ">"]);
    }
}

#[test]
fn an_interrupt_drops_the_lines_not_yet_handed_over() {
    for mut terminal in both_interfaces(own_host()) {
        terminal.send(format!("{}\r", pasted("first\nslow\nnever")));
        terminal.wait_for("waiting");
        terminal.send("\x03");
        terminal.wait_for("interrupted");
        terminal.type_until("after\r", "[after]");
        assert!(!terminal.rows().join("\n").contains("never"), "{:#?}", terminal.rows());
    }
}

#[test]
fn a_password_prompt_never_receives_a_line() {
    for mut terminal in both_interfaces(own_host()) {
        terminal.send(format!("{}\r", pasted("password\nnext")));
        terminal.wait_for_line("password:");
        terminal.send("secret\r");
        terminal.wait_for("[secret]\n> next\n[next]");
    }
}

#[test]
fn the_host_decides_where_a_block_ends_and_takes_it_whole() {
    for mut terminal in both_interfaces(own_host().arg("--hooks")) {
        terminal.send("select\r1");
        terminal.wait_for_rows(&["> select", "1"]);
        terminal.send(";\r");
        terminal.wait_for_rows(&["> select", "1;", "[select|1;]", ">"]);
    }
}

#[test]
fn a_block_taller_than_the_screen_arrives_whole() {
    let text: Vec<_> = (0..300).map(|number| format!("line {number}")).collect();
    for mut terminal in both_interfaces(own_host().size(20, 5)) {
        terminal.type_until(pasted(&text.join("\n")), "line 299");
        terminal.type_until("\r", "[line 299]");
        let output = String::from_utf8_lossy(terminal.output()).into_owned();
        let handed = output.lines().filter_map(|row| row.rsplit_once('[')?.1.strip_suffix(']'));
        assert_eq!(handed.collect::<Vec<_>>(), text);
    }
}
