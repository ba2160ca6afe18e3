//! Init files as a program meets them: where they are found, how they are saved, and reading again.

mod support;

use support::{Program, require};

const MACRO: &str = "set comment-begin é\nC-o: \"日本\"\n\"\\C-t\": beginning-of-line\n";

/// What the program makes of the keys that `MACRO` binds, and its standard error.
fn try_keys(program: &Program) -> (String, String) {
    let finished = program.run("x\x0f\x14y\x1b#");
    let line = finished.stdout.rsplit_once('[').and_then(|(_, rest)| rest.split_once(']'));
    (line.map_or("", |(line, _)| line).into(), finished.stderr)
}

fn applied() -> (String, String) {
    ("éyx日本".into(), String::new())
}

#[test]
fn the_variable_comes_before_the_home_folder() {
    let program = Program::repl().file(".inputrc", "x: \"home\"").file("other", MACRO);
    assert_eq!(try_keys(&program.clone().env("INPUTRC", "~/other")), applied());
    for program in [program.clone().env("INPUTRC", ""), program.clone().env_remove("INPUTRC")] {
        assert!(program.run("x\n").success().contains("[home]"));
    }
    assert!(program.env("INPUTRC", "missing").run("x\n").success().contains("[x]"));
}

#[test]
fn the_systems_file_serves_when_the_user_has_none() {
    require!("/etc/inputrc");
    let dump = |program: Program| program.run("\x1bxdump-functions\n\n").success();
    let without = Program::repl().env_remove("INPUTRC").env("HOME", "/nonexistent");
    assert_eq!(dump(without), dump(Program::repl().env("INPUTRC", "/etc/inputrc")));
}

#[test]
fn a_file_means_the_same_however_it_was_saved() {
    let windows = format!("\u{feff}{}", MACRO.replace('\n', "\r\n"));
    let saved: [Vec<u8>; 5] = [
        MACRO.trim_end().into(),
        windows.clone().into(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        MACRO.replace('\n', " \t\r").into(),
    ];
    for bytes in saved {
        assert_eq!(try_keys(&Program::repl().file(".inputrc", &bytes)), applied());
        assert_eq!(
            try_keys(&Program::repl().file("more", &bytes).inputrc("$include ~/more\r\n")),
            applied()
        );
    }
}

#[test]
fn a_file_that_includes_itself_gets_one_message_and_then_a_prompt() {
    let program = Program::repl().inputrc(&format!("$include ~/.inputrc\n{MACRO}"));
    let (line, messages) = try_keys(&program);
    assert_eq!(line, applied().0);
    assert!(
        messages.ends_with(".inputrc: line 1: ~/.inputrc: the file includes itself\n"),
        "{messages}"
    );
    assert_eq!(messages.lines().count(), 1);
}

#[test]
fn devices_pipes_and_huge_files_do_not_hold_the_program_up() {
    let program = Program::repl()
        .inputrc(&format!("$include /dev/zero\n$include ~/pipe\n$include ~\n{MACRO}"));
    support::run(std::process::Command::new("mkfifo").arg(program.home().join("pipe")));
    assert_eq!(try_keys(&program), applied());

    std::fs::File::create(program.home().join("huge")).unwrap().set_len(1 << 36).unwrap();
    let finished = program.env("INPUTRC", "huge").run("x\n");
    assert!(finished.stdout.contains("[x]"));
    assert_eq!(finished.stderr, "readline: huge: line 1: over the limit of 8388608 bytes\n");
}

#[test]
fn tests_see_the_terminal_and_the_program() {
    let inputrc = "$if term=xterm\na: \"T\"\n$endif\n$if PSQL\nb: \"P\"\n$endif\n$if Oxline\nc: \"O\"\n$endif\n";
    let program = Program::repl().inputrc(inputrc);
    assert!(program.clone().args(["--name", "psql"]).run("abc\n").success().contains("[TPO]"));
    assert!(program.clone().env("TERM", "vt100").run("abc\n").success().contains("[abO]"));
    let finished = program.library(support::Library::gnu()).run("abc\n");
    assert!(finished.stdout.contains("[Tbc]") && finished.stderr.is_empty());
}

#[test]
fn the_file_is_read_again_on_request() {
    let mut terminal = Program::repl().env("INPUTRC", ".inputrc").inputrc("C-o: \"old\"").spawn();
    terminal.wait_for_line(">");
    terminal.type_until("\x0f", "> old");
    std::fs::write(terminal.home().join(".inputrc"), "C-o: \"new\"\nset x on\nset keymap vi\n")
        .unwrap();
    terminal.send("\x18\x12\x0fi");
    terminal.wait_for_rows(&[
        "> old",
        "readline: .inputrc: line 2: x: unknown variable name",
        "> oldnewi",
    ]);
}

#[test]
fn a_listing_goes_below_the_line_which_is_drawn_again() {
    let mut terminal = Program::repl().inputrc("C-o: \"a\\tb\"\nC-t: dump-macros").spawn();
    terminal.wait_for_line(">");
    terminal.send("hi\x14\x1b1\x14");
    terminal.wait_for_rows(&[
        "> hi",
        "\\C-o outputs a\\C-ib",
        "> hi",
        "\"\\C-o\": \"a\\C-ib\"",
        "> hi",
    ]);
}

#[test]
fn the_terminals_own_keys_are_bound_unless_the_user_has_them() {
    let keys = "ab\x1b[1~\x1b[3~\x1b[4~c\n";
    assert!(Program::repl().env("TERM", "linux").run(keys).success().contains("[bc]"));
    let program = Program::repl().env("TERM", "linux").inputrc("\"\\e[3~\": \"!\"");
    assert!(program.run(keys).success().contains("[!abc]"));
}

#[test]
fn the_c_locale_turns_high_bytes_into_meta_keys() {
    let program = Program::repl().env("LC_ALL", "C");
    // The C-e ends the run of typed-ahead text, whose high bytes are text too.
    assert!(program.run(b"one two\x05\xe2x\n").success().contains("[one xtwo]"));
    let eight_bit = program.inputrc("set convert-meta off\nset input-meta on\nset output-meta on");
    assert!(eight_bit.run(b"one\xe2\n").success().contains("[one\\xe2]"));
}
