//! Real code is typed line by line, and the real parser says where its statements end.
//!
//! A seeded sample of the files is checked. `CORPUS=all` checks every one, and with `--nocapture`
//! prints the figures of docs/languages.md.

#[path = "../support/mod.rs"]
mod support;

mod postgresql;
mod python;

use readline::tools::Headless;
use std::ffi::CStr;

const SEED: u64 = 1;

fn checks_all() -> bool {
    std::env::var("CORPUS").is_ok_and(|value| value == "all")
}

/// Blocks come back whole, since no program is there to change the prompt between two lines.
fn editor(program: &'static CStr, prompt: &str) -> Headless {
    let inputrc = "set modern on\nset highlighting off\nset block-delivery whole";
    Headless::new(inputrc).in_program(program, prompt)
}

/// Types a line and Enter, and gives what the program gets, if anything.
fn enter(editor: &Headless, line: &str) -> Option<String> {
    editor.press(format!("{line}\r"));
    editor.output();
    editor.accepted().pop().flatten()
}

#[derive(Default)]
struct Tally {
    statements: usize,
    of_several_lines: usize,
    /// The places of statements that were complete, and that Enter did not send.
    held_back: Vec<String>,
    sent_early: Vec<String>,
}

impl Tally {
    fn check(&self, name: &str, files: usize) {
        let Self { statements, of_several_lines, held_back, sent_early } = self;
        println!(
            "{name}: {files} files, {statements} statements, {of_several_lines} of several lines, \
             {} held back, {} sent early {sent_early:?}",
            held_back.len(),
            sent_early.len(),
        );
        assert!(*of_several_lines >= 100, "too little code was found");
        assert_eq!(held_back, &[""; 0], "complete statements were held back");
        assert!(sent_early.len() * 100 <= *of_several_lines, "over 1% were sent early");
    }
}
