//! Oxline changes how text is edited, never what the program does with it. Each test plays one
//! script at a real program twice, without Oxline and under `oxline`, and compares the effects.

#[path = "../../../tests/support/mod.rs"]
mod support;

mod databases;
mod gdb;
mod interpreters;
mod libedit;
mod person;
mod python;
mod statements;

use std::fmt::Debug;

use person::Person;
use support::{Library, Program};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Side {
    Without,
    Under,
}

/// A program as its user starts it.
#[derive(Clone)]
struct Subject {
    command: Vec<String>,
    /// What it loads without Oxline.
    own_library: Library,
    /// Its first prompt, without the last blank.
    prompt: &'static str,
    /// A command that runs the rest of its arguments.
    wrapper: &'static [&'static str],
    /// Holds the home folder and the environment.
    setting: Program,
}

impl Subject {
    fn new(command: &[&str], prompt: &'static str) -> Self {
        Self {
            command: command.iter().map(|&word| word.to_owned()).collect(),
            own_library: Library::gnu(),
            prompt,
            wrapper: &[],
            setting: Program::new("").unaided().size(100, 60),
        }
    }

    fn built_for_libedit(self) -> Self {
        Self { own_library: Library::libedit(), ..self }
    }

    /// For a program that ignores `HOME`: in a mount namespace of its own, the account's home is
    /// the scratch one too.
    fn with_scratch_account(self) -> Self {
        const SCRIPT: &str = r#"echo "root:x:0:0::$HOME:/bin/sh" > .passwd &&
            mount --bind .passwd /etc/passwd && exec "$@""#;
        Self {
            wrapper: &["unshare", "--map-root-user", "--mount", "sh", "-c", SCRIPT, "sh"],
            ..self
        }
    }

    fn with(self, change: impl FnOnce(Program) -> Program) -> Self {
        Self { setting: change(self.setting), ..self }
    }

    fn program(&self, side: Side) -> Program {
        let (launcher, library) = match side {
            Side::Without => (None, self.own_library.clone()),
            Side::Under => (Some(env!("CARGO_BIN_EXE_oxline")), Library::ours()),
        };
        let command = self.command.iter().map(String::as_str);
        let mut words = self.wrapper.iter().copied().chain(launcher).chain(command);
        self.setting.clone().library(library).running(words.next().unwrap()).args(words)
    }

    /// Starts the program, and waits for its prompt. Every start has the same home folder.
    #[track_caller]
    fn start(&self, side: Side) -> Person {
        Person::at(self.program(side).spawn(), self.prompt, side)
    }
}

/// Plays `script` on each side, in a new home folder. Both must have the `expected` effect.
#[track_caller]
fn both_sides<T: PartialEq<E> + Debug, E: Debug>(
    subject: impl Fn() -> Subject,
    script: impl Fn(&mut Person) -> T,
    expected: E,
) {
    for side in [Side::Without, Side::Under] {
        assert_eq!(script(&mut subject().start(side)), expected, "{side:?} Oxline");
    }
}

/// Plays `first` on each side. At its next start, without Oxline, the program must show `expected`
/// for presses of Up.
#[track_caller]
fn history_is_kept(subject: impl Fn() -> Subject, first: impl Fn(&mut Person), expected: &[&str]) {
    for side in [Side::Without, Side::Under] {
        let subject = subject();
        let mut person = subject.start(side);
        first(&mut person);
        person.leave();
        let mut person = subject.start(Side::Without);
        expected.iter().for_each(|entry| person.recall(entry));
    }
}
