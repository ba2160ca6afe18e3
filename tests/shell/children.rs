//! The editor and substituted commands, on a terminal.

use std::fs;

use crate::support::{Program, Terminal};
use crate::with_editor;

const EDIT: &str = "\x18\x05";
const SETTINGS: &str = "set shell-keys on\nset shell-substitution on";

fn both_interfaces() -> [Program; 2] {
    [Program::repl(), Program::repl().arg("--callback")].map(|program| program.inputrc(SETTINGS))
}

fn started(program: &Program) -> Terminal {
    let mut terminal = program.spawn();
    terminal.wait_for_line(">");
    terminal
}

#[test]
fn the_edited_text_arrives_whole_or_a_line_at_a_time() {
    let whole = ["> one", "> one", "two", "", "three", "[one^Jtwo^J^Jthree]", ">"];
    let lines = ["> one", "> one", "[one]", "> two", "[two]", ">", "[]", "> three", "[three]", ">"];
    for (delivery, rows) in [("auto", &whole[..]), ("lines", &lines)] {
        for program in both_interfaces() {
            let program = program.inputrc(&format!("{SETTINGS}\nset block-delivery {delivery}"));
            let script = r#"printf 'two\r\n\nthree\n' >> "$1""#;
            let mut terminal = started(&with_editor(program, script));
            terminal.send(format!("one{EDIT}"));
            terminal.wait_for_rows(rows);
        }
    }
}

#[test]
fn the_file_is_private_and_removed() {
    let script = r#"stat -c %a "$1" "${1%/*}" | xargs > "$1""#;
    let program = with_editor(Program::repl().inputrc(SETTINGS), script);
    let folder = program.home().join("a 'b' $c");
    fs::create_dir(&folder).unwrap();
    started(&program.clone().env("TMPDIR", &folder)).type_until(EDIT, "[600 700]");
    assert_eq!(fs::read_dir(folder).unwrap().count(), 0);
    started(&program.env("TMPDIR", "/missing")).type_until(EDIT, "[600 700]");
}

#[test]
fn visual_wins_over_editor_which_wins_over_the_fallback() {
    let program =
        Program::repl().inputrc(SETTINGS).file("editor", "#!/bin/sh\necho found > \"$1\"");
    let executable = std::os::unix::fs::PermissionsExt::from_mode(0o755);
    fs::set_permissions(program.home().join("editor"), executable).unwrap();
    let program = program.clone().env("PATH", program.home());
    started(&program).type_until(EDIT, "[found]");
    let program = program.env("EDITOR", "echo editor >").env("VISUAL", "");
    started(&program).type_until(EDIT, "[editor]");
    started(&program.env("VISUAL", "echo visual >")).type_until(EDIT, "[visual]");
    let bare = Program::repl().inputrc(SETTINGS).env("PATH", "/missing");
    started(&bare).type_until(EDIT, "no editor found");
}

#[test]
fn a_failed_editor_keeps_the_line_and_the_terminal() {
    let scripts = [
        (r#"echo other > "$1"; exit 3"#, "exit status 3"),
        ("stty raw -echo; kill -KILL $$", "exit status 137"),
        (r#"rm "$1""#, "left no file"),
        (r#"rm "$1"; mkfifo "$1""#, "left no file"),
    ];
    for (script, reason) in scripts {
        for program in both_interfaces() {
            let mut terminal = started(&with_editor(program, script));
            terminal.type_until(format!("abc\x02{EDIT}"), reason);
            terminal.wait_for_line("> abc");
            terminal.type_until("-\r", "[ab-c]");
            assert_eq!(terminal.rows().iter().filter(|row| row.starts_with('[')).count(), 1);
            terminal.type_until("\x04", "EOF");
            assert!(terminal.wait_for_exit().success() && terminal.is_restored());
        }
    }
}

#[test]
fn an_interrupt_reaches_only_the_editor() {
    let script = r#"trap 'echo caught > "$1"; exit 0' INT; echo ready; read line"#;
    for program in both_interfaces() {
        let mut terminal = started(&with_editor(program, script));
        terminal.type_until(EDIT, "ready");
        assert!(terminal.is_restored());
        terminal.send("\x03");
        terminal.wait_for("[caught]");
    }
}

#[test]
fn a_resize_during_the_editor_is_noticed() {
    let script = r#"echo ready; read line; exit 1"#;
    let mut terminal = started(&with_editor(Program::repl().inputrc(SETTINGS), script));
    terminal.type_until(EDIT, "ready");
    terminal.resize(10, 24);
    terminal.send("\r");
    terminal.wait_for_line(">");
    terminal.type_until("abcdefghijkl\x01-", "> -abcdefg\nhijkl");
}

#[test]
fn vi_mode_edits_the_line_or_a_numbered_entry() {
    let program = Program::repl().inputrc("set editing-mode vi\nset shell-keys on");
    let mut terminal = started(&with_editor(program, r#"sed -i 's/$/!/' "$1""#));
    terminal.type_until("first\x1bv", "[first!]");
    terminal.type_until("second\x1b1v", "[first!!]");
    terminal.type_until("third\x1b9v", "no history entry 9");
}

#[test]
fn an_interrupted_command_leaves_the_line() {
    for program in both_interfaces() {
        let mut terminal = started(&program);
        terminal.type_until("$(printf '%s%s' rea dy >/dev/tty; cat /dev/tty)\x1b\x05", "ready");
        terminal.send("\x1a\x03");
        terminal.wait_until("the command to end", |terminal| {
            let children = format!("/proc/{0}/task/{0}/children", terminal.pid());
            fs::read_to_string(children).unwrap().is_empty()
        });
        terminal.type_until("\r", "cat /dev/tty)]");
    }
}

#[test]
fn a_command_takes_no_keys_and_its_messages_are_shown() {
    let mut terminal = started(&Program::repl().inputrc(SETTINGS));
    terminal.send("$(cat; echo a; printf 'b\\e[2J' >&2; tail -f /dev/null &)\x1b\x05 c\r");
    terminal.wait_for("readline: b^[[2J\n> a c\n[a c]");
}

#[test]
fn an_editor_that_suspends_takes_the_host_with_it() {
    crate::support::require!("bash");
    let script = r#"kill -TSTP 0; echo resumed > "$1""#;
    let shell = Program::new("bash").args(["--norc", "-i"]).env("PS1", "$ ").inputrc(SETTINGS);
    // Preloading puts our library in the shell too, for the harness to find.
    let mut terminal = with_editor(shell, script).preload().spawn();
    terminal.wait_for_line("$");
    terminal.send(format!("{}\r", crate::support::host("repl").display()));
    terminal.wait_for_line(">");
    terminal.type_until(EDIT, "Stopped");
    terminal.wait_for_line("$");
    terminal.type_until("fg\r", "[resumed]");
}
