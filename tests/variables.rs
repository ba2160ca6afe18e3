//! The effect of the init file's variables that no feature's own tests switch both ways.

mod support;

use support::Program;

fn sends(program: Program, keys: &str, bytes: &str) -> bool {
    let mut terminal = program.spawn();
    terminal.wait_until_raw();
    terminal.type_until(format!("{keys}done"), "done");
    terminal.wait_until_idle();
    terminal.output().windows(bytes.len()).any(|window| window == bytes.as_bytes())
}

#[test]
fn synchronized_output_brackets_a_large_frame() {
    let paste = format!("\x1b[200~{}\x1b[201~", "x".repeat(1200));
    for (inputrc, brackets) in [
        ("", false),
        ("set synchronized-output on", true),
        ("set modern on", true),
        ("set modern on\nset synchronized-output off", false),
    ] {
        let program = Program::repl().size(80, 24).inputrc(inputrc);
        assert_eq!(sends(program, &paste, "\x1b[?2026h"), brackets, "{inputrc}");
    }
}

#[test]
fn prefer_visible_bell_flashes_the_screen() {
    for (value, signal) in [("on", "\x1b[?5h"), ("off", "\x07")] {
        let inputrc = format!("set bell-style none\nset prefer-visible-bell {value}");
        assert!(sends(Program::repl().inputrc(&inputrc), "\x02", signal), "{value}");
    }
}

#[test]
fn fuzzy_search_finds_letters_that_are_apart() {
    for (inputrc, shown) in [
        ("set fuzzy-search on", "git status"),
        ("set modern on\nset fuzzy-search off", "(failed reverse-i-search)`gts'"),
    ] {
        let program = Program::repl().file("saved", "git status\nls\n").inputrc(inputrc);
        let mut terminal = program.args(["--history", "saved"]).spawn();
        terminal.wait_until_raw();
        terminal.send_and_settle("\x12gts");
        terminal.wait_for(shown);
        let is_incremental = terminal.rows().concat().contains("reverse-i-search");
        assert_eq!(is_incremental, inputrc.ends_with("off"));
    }
}

#[test]
fn history_size_drops_the_oldest_entries() {
    for (inputrc, oldest) in [("", "one"), ("set history-size 2", "two")] {
        let output = Program::repl().inputrc(inputrc).run("one\ntwo\nthree\n\x1b<!\n").success();
        assert!(output.contains(&format!("[{oldest}!]")), "{output}");
    }
}
