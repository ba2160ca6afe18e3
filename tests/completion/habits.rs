//! With the menu on, keys typed from habit give the lines that GNU readline gives.

use crate::support::Library;
use crate::*;

const SETTINGS: [&str; 7] = [
    "",
    "set show-all-if-ambiguous on",
    "set show-all-if-unmodified on",
    "set completion-ignore-case on",
    "set mark-directories off",
    "set skip-completed-text on",
    "set editing-mode vi",
];

/// The lines that `program` returns for `lines`, each followed by Enter.
fn returned(program: &Program, lines: &[&str]) -> Vec<String> {
    let mut terminal = start(&program.clone().size(60, 200));
    for keys in lines {
        terminal.send_and_settle(format!("{keys}\r"));
    }
    let results: Vec<_> = terminal.rows().into_iter().filter(|row| row.starts_with('[')).collect();
    assert_eq!(results.len(), lines.len());
    results
}

fn same_lines_as_gnu(program: &Program, lines: &[&str]) {
    for setting in SETTINGS {
        let inputrc = format!("{setting}\n$if Oxline\nset completion-menu on\n$endif\n");
        for program in both_interfaces(program.clone().inputrc(&inputrc)) {
            let expected = returned(&program.clone().library(Library::gnu()), lines);
            assert_eq!(returned(&program, lines), expected, "with {setting:?}");
        }
    }
}

#[test]
fn words_are_completed_as_without_the_menu() {
    let program = Program::repl().args(["--words", "select selectall set show shutdown"]);
    let lines = [
        "s\t\th\to\tx",
        "s\t\te\t\tl\t\t\t\ta\tx",
        "s\t\t\t\t",
        "s\t\th\x7fe\tt\t z",
        "s\t\t\x7f\x7fq\t",
        "\t\t\t x",
        "s\t\t\x1b[Dx",
        "s\t\t\x1b[Ax",
        "se\t\t\x17\x19\x19",
        "s\t\tho\t\x1f",
        "sw\x1b[D\t\tho\tx",
    ];
    same_lines_as_gnu(&program, &lines);
}

#[test]
fn file_names_are_completed_as_without_the_menu() {
    let names = ["alpha", "alpine", "Album", "art/one", "art/other", "日本", "日曜"];
    let program = names.iter().fold(Program::repl(), |program, name| program.file(name, ""));
    let lines = ["a\t\tl\t\t\th\tx", "a\t\tr\t\t\t\tn\tx", "x 'a\t\tlph\tx", "日\t\t\t本\tx"];
    same_lines_as_gnu(&program, &lines);
}

#[test]
fn a_sole_match_is_finished_with_its_space() {
    let program = Program::repl().args(["--words", "select set show"]).inputrc("set modern on");
    assert_eq!(returned(&program, &["s\t\th\tx"]), ["[show x]"]);
}
