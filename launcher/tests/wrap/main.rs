//! Programs that have no line editor, under `oxline`.

#[path = "../../../tests/support/mod.rs"]
mod support;

mod choice;
mod delivery;
mod editing;
mod jobs;
mod journal;
mod programs;
mod screen;
mod secrets;
mod statements;

use std::fs;
use std::path::Path;

use support::{Program, Terminal};

const LAUNCHER: &str = env!("CARGO_BIN_EXE_oxline");

const UP: &str = "\x1b[A";

/// Answers each line that it reads at `> `.
const ANSWERER: &str = r#"while printf '> '; IFS= read -r line; do printf '[%s]\n' "$line"; done"#;

fn oxline<const N: usize>(arguments: [&str; N]) -> Program {
    Program::new(LAUNCHER).args(arguments).unaided().env("PS1", "$ ")
}

/// An unknown program.
fn script(text: &str) -> Program {
    oxline(["--wrap", "./script"]).file("script", format!("#!/bin/sh\n{text}\n")).executable()
}

fn python(code: &str) -> Program {
    oxline(["--wrap", "python3", "-c", code])
}

fn dash() -> Terminal {
    oxline(["dash"]).at("$")
}

trait Start {
    fn executable(self) -> Self;
    /// Starts it, and waits for its first prompt.
    fn at(&self, prompt: &str) -> Terminal;
}

impl Start for Program {
    fn executable(self) -> Self {
        use std::os::unix::fs::PermissionsExt;
        fs::set_permissions(self.home().join("script"), fs::Permissions::from_mode(0o755)).unwrap();
        self
    }

    #[track_caller]
    fn at(&self, prompt: &str) -> Terminal {
        let mut terminal = self.spawn();
        terminal.wait_at(prompt);
        terminal
    }
}

trait Person {
    /// Waits until the cursor's row is `prompt`, and every process sleeps.
    fn wait_at(&mut self, prompt: &str);
    /// Types a line, sees it, and presses Enter.
    fn enter(&mut self, line: &str);
    fn paste(&mut self, text: &str);
    /// Waits until the screen ends in these rows.
    fn wait_for_end(&mut self, rows: &[&str]);
    fn wait_for_file(&mut self, name: &str, content: &str);
}

impl Person for Terminal {
    #[track_caller]
    fn wait_at(&mut self, prompt: &str) {
        self.assert_library();
        self.wait_until(&format!("sleep at {prompt:?}"), |terminal| {
            terminal.is_raw() && terminal.cursor_row() == prompt && all_sleep(terminal.pid())
        });
    }

    #[track_caller]
    fn enter(&mut self, line: &str) {
        self.send(line);
        self.wait_until(line, |terminal| terminal.cursor_row().contains(line));
        self.send("\r");
    }

    #[track_caller]
    fn paste(&mut self, text: &str) {
        self.wait_until("marks around pastes", |terminal| terminal.screen().bracketed_paste());
        self.send(format!("\x1b[200~{}\x1b[201~", text.replace('\n', "\r")));
    }

    #[track_caller]
    fn wait_for_end(&mut self, rows: &[&str]) {
        let rows = Vec::from_iter(rows.iter().map(|&row| row.to_owned()));
        self.wait_until(&format!("the last rows {rows:#?}"), |it| it.rows().ends_with(&rows));
    }

    #[track_caller]
    fn wait_for_file(&mut self, name: &str, content: &str) {
        self.wait_until(&format!("{content:.200?} in {name}"), |terminal| {
            fs::read(terminal.home().join(name)).is_ok_and(|found| found == content.as_bytes())
        });
    }
}

fn children(process: u32) -> Vec<u32> {
    let list = fs::read_to_string(format!("/proc/{process}/task/{process}/children"));
    list.unwrap_or_default().split_whitespace().map(|id| id.parse().unwrap()).collect()
}

/// As `ps` shows it, or `X` for a process that has gone.
fn state(process: u32) -> char {
    let stat = fs::read_to_string(format!("/proc/{process}/stat")).unwrap_or_default();
    stat.rsplit_once(") ").and_then(|(_, rest)| rest.chars().next()).unwrap_or('X')
}

fn all_sleep(process: u32) -> bool {
    !matches!(state(process), 'R' | 'D') && children(process).into_iter().all(all_sleep)
}

/// The program below a wrapper and its monitor.
fn program_of(wrapper: u32) -> u32 {
    children(children(wrapper)[0])[0]
}

fn contains(bytes: &[u8], text: &str) -> bool {
    memchr::memmem::find(bytes, text.as_bytes()).is_some()
}

/// Whether any file below `folder` has the text.
fn is_stored(folder: &Path, text: &str) -> bool {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).any(|path| {
        if path.is_dir() {
            is_stored(&path, text)
        } else {
            path.is_file() && contains(&fs::read(path).unwrap(), text)
        }
    })
}
