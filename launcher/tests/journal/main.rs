//! The history journal, in real programs under the launcher.

#[path = "../../../tests/support/mod.rs"]
mod support;

mod blocks;
mod command;
mod failures;
mod forgetting;
mod recovery;
mod searching;
mod secrets;
mod window;

use std::fs;
use std::path::{Path, PathBuf};

use support::{Finished, Postgres, Program, require};
use window::Window;

const UP: &str = "\x1b[A";
const DOWN: &str = "\x1b[B";

/// A program as its user starts it. Every start has the same home folder.
#[derive(Clone)]
struct Subject {
    command: Vec<String>,
    /// Its first prompt, without the last blank.
    prompt: &'static str,
    /// A statement that prints one more than the number in place of `#`.
    statement: &'static str,
    history_file: Option<&'static str>,
    setting: Program,
}

impl Subject {
    fn new(command: &[&str], prompt: &'static str, statement: &'static str) -> Self {
        let command = command.iter().map(|&word| word.to_owned()).collect();
        let setting = Program::new("").unaided().size(100, 100);
        Self { command, prompt, statement, history_file: None, setting }
    }

    fn saving_to(self, file: &'static str) -> Self {
        Self { history_file: Some(file), ..self }
    }

    fn with(self, change: impl FnOnce(Program) -> Program) -> Self {
        Self { setting: change(self.setting), ..self }
    }

    fn and(mut self, arguments: &[&str]) -> Self {
        self.command.extend(arguments.iter().map(|&word| word.to_owned()));
        self
    }

    fn launcher(&self) -> Program {
        self.setting.clone().running(env!("CARGO_BIN_EXE_oxline"))
    }

    #[track_caller]
    fn start(&self) -> Window {
        Window::open(&self.launcher().args(&self.command), self.prompt)
    }

    /// Runs `oxline` itself.
    fn oxline(&self, arguments: &[&str], input: &str) -> Finished {
        self.launcher().args(arguments).run(input)
    }

    fn entry(&self, number: usize) -> String {
        self.statement.replace('#', &number.to_string())
    }

    fn state(&self) -> PathBuf {
        self.setting.home().join(".local/state/oxline")
    }

    /// The lines of its history file.
    fn saved(&self) -> Vec<String> {
        let path = self.setting.home().join(self.history_file.unwrap());
        fs::read_to_string(path).unwrap_or_default().lines().map(str::to_owned).collect()
    }

    fn segments(&self) -> Vec<PathBuf> {
        let mut files = files_below(&self.state());
        files.retain(|path| path.extension().is_some_and(|suffix| suffix == "jsonl"));
        files
    }

    /// The texts in its journals, as any reader of JSON lines finds them.
    fn recorded(&self) -> Vec<String> {
        let all: String =
            self.segments().iter().map(|path| fs::read_to_string(path).unwrap()).collect();
        let text = |line| {
            serde_json::from_str::<serde_json::Value>(line).unwrap()["text"]
                .as_str()
                .unwrap()
                .to_owned()
        };
        // A writer that finds another's record half written starts a new line, as after a crash.
        all.trim_end().lines().filter(|line| !line.is_empty()).map(text).collect()
    }

    #[track_caller]
    fn assert_in_no_file(&self, text: &str) {
        for path in files_below(self.setting.home()) {
            let contents = fs::read(&path).unwrap_or_default();
            assert!(
                memchr::memmem::find(&contents, text.as_bytes()).is_none(),
                "{path:?} has {text}"
            );
        }
    }
}

fn files_below(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path());
    let mut files: Vec<_> = paths
        .flat_map(|path| if path.is_dir() { files_below(&path) } else { vec![path] })
        .collect();
    files.sort();
    files
}

fn python() -> Subject {
    Subject::new(&["python3", "-q"], ">>>", "print(# + 1)").saving_to(".python_history")
}

fn sqlite() -> Subject {
    Subject::new(&["sqlite3", "-init", "/dev/null"], "sqlite>", "select # + 1;")
        .saving_to("history")
        .with(|program| program.env("SQLITE_HISTORY", "history"))
}

fn lua() -> Subject {
    Subject::new(&["lua5.4"], ">", "print(# + 1)")
}

fn gdb() -> Subject {
    Subject::new(&["gdb", "-q", "-nx"], "(gdb)", "print # + 1")
}

fn saving_gdb() -> Subject {
    gdb().and(&["-iex", "set history save on"]).saving_to(".gdb_history")
}

fn psql(server: &Postgres) -> Subject {
    Subject::new(&["psql", "-XqAt", "--username=postgres"], "postgres=#", "select # + 1;")
        .saving_to("history")
        .with(|program| {
            program.env("PGHOST", server.socket_folder()).env("PSQL_HISTORY", "history")
        })
}

/// Makes a test for each program of a function that takes it.
macro_rules! in_each_program {
    ($test:ident) => {
        mod $test {
            use crate::*;

            in_each_program!($test, python, "python3");
            in_each_program!($test, sqlite, "sqlite3");
            in_each_program!($test, lua, "lua5.4");
            in_each_program!($test, gdb, "gdb");
            in_each_program!($test, saving_gdb, "gdb");

            #[test]
            fn psql() {
                let Some(server) = Postgres::start() else { return };
                super::$test(crate::psql(&server));
            }
        }
    };
    ($test:ident, $subject:ident, $need:literal) => {
        #[test]
        fn $subject() {
            require!($need);
            super::$test(crate::$subject());
        }
    };
}
use in_each_program;
