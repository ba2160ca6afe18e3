//! Every top-level statement of the standard library.

use crate::support::{Program, require, source};
use crate::*;
use std::collections::BTreeSet;
use std::fs::File;

const SAMPLED_FILES: &str = "24";

fn oracle(arguments: &[&str], input: &str) -> String {
    let script = source("tests/corpus/statements.py");
    let python = Program::new("python3").unaided().arg(script).args(arguments).file("input", input);
    // Not `Program::run`, whose patience the whole library would outlast.
    support::run(python.command().stdin(File::open(python.home().join("input")).unwrap()))
}

/// What the first Enter that sends gives the program, and how many of the lines are left then.
fn type_in(editor: &Headless, lines: &str) -> Option<(String, usize)> {
    editor.begin_line();
    let mut lines = lines.split('\n');
    let sent = lines.find_map(|line| enter(editor, line))?;
    Some((sent, lines.count()))
}

#[test]
fn python_is_held_to_its_last_line_and_indented_as_it_was_written() {
    require!("python3");
    let seed = SEED.to_string();
    let sample = ["list", &seed, SAMPLED_FILES];
    let listed = oracle(if checks_all() { &["list"] } else { &sample }, "");
    let fields: Vec<_> = listed.split('\0').collect();
    let editor = editor(c"python", ">>> ");
    let (mut tally, mut files, mut pairs) = (Tally::default(), BTreeSet::new(), String::new());
    let (mut indented, mut with_keys) = (0, 0);
    for &[place, text, lines, bare_lines, keys] in fields.as_chunks().0 {
        files.insert(place.split(':').next());
        tally.statements += 1;
        tally.of_several_lines += usize::from(lines.contains('\n'));
        match type_in(&editor, lines) {
            None => tally.held_back.push(place.to_owned()),
            Some((_, 1..)) => tally.sent_early.push(place.to_owned()),
            Some((sent, 0)) => pairs += &format!("{place} as written\0{text}\0{sent}\0"),
        }
        if bare_lines != lines {
            indented += 1;
            with_keys += usize::from(!keys.is_empty());
            let (sent, _) = type_in(&editor, bare_lines).unwrap_or_default();
            pairs += &format!("{place} without indentation {keys}\0{text}\0{sent}\0");
        }
    }
    let differing = oracle(&["compare"], &pairs);
    println!(
        "Python: {indented} statements are indented, {with_keys} need a key; {} trees differ",
        differing.lines().count()
    );
    tally.check("Python", files.len());
    assert_eq!(differing, "");
}
