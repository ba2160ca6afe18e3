//! The programs of `examples/` do what `docs/c-guide.md` says, and the guide quotes them exactly.

mod support;

use std::collections::BTreeSet;
use std::fs;

use support::{Compiler, Library, Program, Terminal, require, source};

/// Builds `examples/NAME.c` for each library, with a home folder for each, and checks both builds.
fn on_both_libraries(name: &str, check: impl Fn(Program)) {
    require!("cc", "/usr/include/readline/readline.h");
    for (compiler, library) in [(Compiler::Ours, Library::ours()), (Compiler::Gnu, Library::gnu())]
    {
        println!("on {}", library.file.display());
        let folder = tempfile::tempdir().unwrap();
        let executable = folder.path().join(name);
        compiler.build(&source(format!("examples/{name}.c")), &["-Wextra"], &executable);
        check(Program::new(executable).library(library));
    }
}

fn at_prompt(program: &Program) -> Terminal {
    let mut terminal = program.spawn();
    terminal.wait_for_line(">");
    terminal
}

/// Ends the input, and gives the exit status. The terminal must be as it was found.
fn quit(mut terminal: Terminal) -> Option<i32> {
    terminal.wait_for_line(">");
    terminal.send("\x04");
    let status = terminal.wait_for_exit();
    assert!(terminal.is_restored());
    status.code()
}

#[test]
fn lines_are_edited_and_returned() {
    on_both_libraries("lines", |program| {
        let mut terminal = at_prompt(&program);
        terminal.send("fé\x01ca\r");
        terminal.wait_for_rows(&["> café", "5 bytes", ">"]);
        assert_eq!(quit(terminal), Some(0));
    });
}

#[test]
fn history_is_saved_recalled_and_listed() {
    on_both_libraries("history", |program| {
        let mut terminal = at_prompt(&program);
        terminal.send("first\r");
        terminal.wait_for_rows(&["> first", ">"]);
        terminal.send("\r");
        terminal.wait_for_rows(&["> first", ">", ">"]);
        assert_eq!(quit(terminal), Some(0));
        assert_eq!(fs::read_to_string(program.home().join(".example_history")).unwrap(), "first\n");

        let mut terminal = at_prompt(&program);
        terminal.type_until("\x1b[A", "> first");
        terminal.send("\x0ehistory\r");
        terminal.wait_for_rows(&["> history", "1 first", "2 history", ">"]);
    });
}

#[test]
fn history_that_cannot_be_saved_is_reported() {
    on_both_libraries("history", |program| {
        let mut terminal = at_prompt(&program.clone().env("HOME", program.home().join("absent")));
        terminal.send("\x04");
        terminal.wait_for("cannot save");
        assert_eq!(terminal.wait_for_exit().code(), Some(1));
    });
}

#[test]
fn keys_run_the_programs_command_and_macro() {
    on_both_libraries("keys", |program| {
        let mut terminal = at_prompt(&program);
        for (keys, line) in [
            ("\x18st", "> select * from t"),
            ("\x0f", "> (select * from t)"),
            ("\x1b2\x18b", "> (((select * from t)))"),
            ("\x1f", "> (select * from t)"),
        ] {
            terminal.send(keys);
            terminal.wait_for_line(line);
        }
        terminal.type_until("\x1b#", "read -- (select * from t)");
        assert_eq!(quit(terminal), Some(0));
    });
}

#[test]
fn keys_of_the_user_win_over_the_programs() {
    on_both_libraries("keys", |program| {
        let inputrc = "$if example\nC-t: bracket-line\nC-o: \"mine\"\n$endif";
        at_prompt(&program.inputrc(inputrc)).type_until("\x0f\x14", "> (mine)");
    });
}

#[test]
fn completion_depends_on_the_place_in_the_line() {
    on_both_libraries("complete", |program| {
        let mut terminal = at_prompt(&program.file("notes.txt", ""));
        terminal.type_until(" o\tn\t\r", "read  open notes.txt");
        terminal.type_until("h\tn\t!\r", "read help n!");
        terminal.type_until("s\t\t", "save    search");
    });
}

/// `C-c` drops a half-typed line, and a search too.
fn check_interrupts(program: Program) {
    let mut terminal = at_prompt(&program);
    for (keys, shown) in [("dropped", "> dropped"), ("\x12x", "search)`x'")] {
        terminal.type_until(keys, shown);
        terminal.wait_until_idle();
        terminal.send("\x03");
        terminal.wait_for_line(">");
    }
    terminal.type_until("kept\r", "> kept\nread kept\n>");
    assert_eq!(quit(terminal), Some(0));
}

#[test]
fn an_interrupt_gives_a_new_prompt() {
    on_both_libraries("interrupt", check_interrupts);
}

#[test]
fn an_interrupt_gives_a_new_prompt_in_the_event_loop() {
    on_both_libraries("callback", check_interrupts);
}

#[test]
fn the_event_loop_follows_the_window_and_gives_the_terminal_back() {
    on_both_libraries("callback", |program| {
        let mut terminal = at_prompt(&program);
        terminal.resize(10, 24);
        terminal.send("0123456789\x01");
        terminal.wait_for_rows(&["> 01234567", "89"]);
        terminal.wait_for_cursor(0, 2);

        terminal.signal(libc::SIGTSTP);
        terminal.wait_until("a stop", |it| it.process_state() == 'T' && it.is_restored());
        terminal.signal(libc::SIGCONT);
        terminal.type_until("\x0bok\r", "read ok");

        terminal.signal(libc::SIGTERM);
        assert!(terminal.wait_for_exit().success());
        assert!(terminal.is_restored());
    });
}

/// Each block of C is a run of whole lines from the example that was last linked to above it.
#[test]
fn the_guide_quotes_every_example_exactly() {
    let guide = fs::read_to_string(source("docs/c-guide.md")).unwrap();
    let (mut quoted, mut file) = (BTreeSet::new(), "");
    let mut rest = guide.as_str();
    while let Some((prose, after)) = rest.split_once("```c\n") {
        if let Some((_, link)) = prose.rsplit_once("](../examples/") {
            file = link.split_once(')').unwrap().0;
        }
        let code;
        (code, rest) = after.split_once("```\n").unwrap();
        let text = fs::read_to_string(source("examples").join(file)).unwrap();
        let indented = |indent: &str| -> String {
            code.lines().map(|line| format!("\n{}", format!("{indent}{line}").trim_end())).collect()
        };
        let is_quotation =
            ["", "  "].iter().any(|indent| text.contains(&(indented(indent) + "\n")));
        assert!(is_quotation, "examples/{file} does not have:\n{code}");
        quoted.insert(file.to_owned());
    }
    let names = fs::read_dir(source("examples")).unwrap();
    let names = names.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    assert_eq!(quoted, names.filter(|name| name.ends_with(".c")).collect());
}
