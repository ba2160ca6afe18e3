//! Lua, R and PHP.

use crate::support::require;
use crate::*;

pub fn lua() -> Subject {
    let note = "function note(text) io.open('log', 'a'):write(text, '\\n'):close() end";
    Subject::new(&["lua5.4"], ">").with(|program| program.env("LUA_INIT", note))
}

fn pasting(text: &str) -> impl Fn(&mut Person) -> String {
    move |person| {
        person.paste(text);
        person.log_after("note('.');")
    }
}

/// Pastes `text`, which waits halfway, and interrupts it.
fn interrupting(text: &str) -> impl Fn(&mut Person) -> String {
    move |person| {
        person.paste(text);
        person.interrupt_at("waiting");
        person.log_after("note('.');")
    }
}

fn answering(text: &str) -> impl Fn(&mut Person) -> String {
    move |person| {
        person.paste(text);
        person.answer("Town?", "Oslo");
        person.log_after("note('.');")
    }
}

fn cancel_a_line(person: &mut Person) -> String {
    person.type_in("note(1);");
    person.interrupt_at("note(1);");
    person.log_after("note('.');")
}

#[test]
fn lua_takes_a_paste_as_one_chunk() {
    require!("lua5.4");
    both_sides(lua, pasting("local x = 1\nnote(x)\nnote(x + 1)\n"), "1 2 .");
    both_sides(lua, pasting("function f()\n  x = = 1\n  note('body')\nend"), ".");
    both_sides(lua, pasting("note(1)\nerror('no')\nnote(2)"), "1 .");
    both_sides(lua, answering("io.write('Town? '):flush()\nnote(io.read())"), "Oslo .");
    both_sides(lua, interrupting("note(1) print('wait' .. 'ing') io.read()\nnote(2)"), "1 .");
}

pub fn r() -> Subject {
    let note = "note <- function(text) cat(text, '\\n', file = 'log', append = TRUE)\n";
    Subject::new(&["R", "--quiet"], ">").with(|program| program.file(".Rprofile", note))
}

#[test]
fn r_runs_all_of_a_paste_up_to_an_error() {
    require!("R");
    both_sides(r, pasting("note(1)\nnote(\n2)\nnote(3)"), "1 2 3 .");
    both_sides(r, pasting("note(1)\nstop('no')\nnote(2)"), "1 .");
    both_sides(r, answering("note(1)\nnote(readline('Town? '))"), "1 Oslo .");
}

#[test]
fn r_is_interrupted() {
    require!("R");
    let slow = "note(1)\ncat('wait', 'ing', '\\n', sep = ''); Sys.sleep(600)\nnote(2)";
    both_sides(r, interrupting(slow), "1 .");
    both_sides(r, cancel_a_line, ".");
}

#[test]
fn r_saves_its_history_when_told_to() {
    require!("R");
    for side in [Side::Without, Side::Under] {
        let subject = r();
        let mut person = subject.start(side);
        person.run("yes <- 1");
        person.terminal.send("q()\r");
        person.wait_at("Save workspace image? [y/n/c]:");
        person.terminal.send_and_settle("y");
        assert_eq!(person.terminal.cursor_row(), "Save workspace image? [y/n/c]: y");
        person.terminal.send("\r");
        assert!(person.terminal.wait_for_exit().success());
        let mut person = subject.start(Side::Without);
        person.recall("q()");
        person.recall("yes <- 1");
    }
}

pub fn php() -> Subject {
    let note =
        r#"<?php function note($text) { file_put_contents("log", "$text\n", FILE_APPEND); }"#;
    Subject::new(&["php", "-d", "auto_prepend_file=note.php", "-a"], "php >")
        .built_for_libedit()
        .with_scratch_account()
        .with(|program| program.file("note.php", note))
}

#[test]
fn php_takes_a_paste_as_typed_lines() {
    require!("php", "unshare");
    both_sides(php, pasting("function f($x) {\n  note($x);\n}\nf(1);\nf(2);\n"), "1 2 .");
    both_sides(php, pasting("note(1);\nmissing();\nnote(2);"), "1 2 .");
    both_sides(php, answering("note(1);\nnote(readline('Town? '));"), "1 Oslo .");
    let play = |person: &mut Person| {
        person.paste("$one = 'a b';\n$two = 2;");
        person.log_after("note('.');");
        person.wait_for_prompt();
    };
    history_is_kept(php, play, &["note('.');", "$two = 2;", "$one = 'a b';"]);
}

#[test]
fn php_ends_at_an_interrupt() {
    require!("php", "unshare");
    let play = |person: &mut Person| {
        person.paste("note('.'); echo 'wait', \"ing\\n\"; sleep(600);\nnote(2);");
        person.terminal.wait_for("waiting");
        person.terminal.send("\x03");
        let status = person.terminal.wait_for_exit();
        (status.success(), person.terminal.is_restored(), person.log())
    };
    both_sides(php, play, (false, true, ".".to_owned()));
}
