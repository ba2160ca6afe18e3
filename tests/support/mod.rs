//! Runs programs on the library under test, with or without a terminal.
//!
//! ```ignore
//! let mut terminal = Program::repl().inputrc("set editing-mode vi").size(40, 10).spawn();
//! terminal.wait_for(">");
//! terminal.send("hello\r");
//! terminal.wait_for_rows(&["> hello", "[hello]", ">"]);
//! ```

// Each test binary compiles this module, and uses a part of it.
#![allow(dead_code, unused_imports, unused_macros)]

mod compile;
mod emulation;
mod library;
mod mariadb;
mod needs;
mod postgres;
mod program;
mod pty;
mod terminal;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

pub use compile::{Compiler, host, locale_folder};
pub use emulation::is_emulated;
pub use library::Library;
pub use mariadb::MariaDb;
pub(crate) use needs::require;
pub use needs::{available, skip};
pub use postgres::Postgres;
pub use program::{Finished, Program};
pub use terminal::Terminal;

/// How long any awaited condition may take. Only a failing test waits it out.
const PATIENCE: Duration = Duration::from_secs(60);

/// `PATIENCE`, or the seconds in the environment variable of that name.
fn patience() -> Duration {
    let seconds = std::env::var("PATIENCE").ok().and_then(|text| text.parse().ok());
    seconds.map_or(PATIENCE, Duration::from_secs)
}

/// A path in the checkout.
pub fn source(path: impl AsRef<Path>) -> PathBuf {
    let mut folders = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors();
    folders.find(|folder| folder.join("c-tests").exists()).unwrap().join(path)
}

/// Runs a tool that must succeed, and gives its standard output.
#[track_caller]
pub fn run(command: &mut Command) -> String {
    let output = match command.output() {
        Ok(output) => output,
        Err(error) => panic!("cannot start {command:?}: {error}"),
    };
    let stdout = String::from_utf8_lossy(&output.stdout).into_owned();
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{command:?}: {}\n{stdout}{stderr}", output.status);
    stdout
}
