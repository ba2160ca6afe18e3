//! Skips a test whose programs are not installed. Under CI a skip is a failure.

use std::io::Write;
use std::path::Path;

use super::program::SYSTEM_PATH;

/// Returns from the test unless each program, or absolute path, exists.
macro_rules! require {
    ($($need:expr),+) => {
        if !($($crate::support::available($need))&&+) {
            return;
        }
    };
}
pub(crate) use require;

/// Whether a program or an absolute path exists. If not, the test counts as skipped.
pub fn available(need: impl AsRef<Path>) -> bool {
    let need = need.as_ref();
    let found = std::env::split_paths(SYSTEM_PATH).any(|folder| folder.join(need).exists());
    if !found {
        skip(&format!("{} is not installed", need.display()));
    }
    found
}

/// Names the current test as skipped.
pub fn skip(reason: &str) {
    let thread = std::thread::current();
    let test = thread.name().unwrap_or("a test");
    let in_ci = std::env::var_os("CI").is_some_and(|value| !value.is_empty());
    assert!(!in_ci, "{test} cannot run: {reason}");
    // Unlike `eprintln!`, this is not captured for a test that passes.
    let line = format!("SKIPPED {test}: {reason} (`make test` installs it)\n");
    std::io::stderr().write_all(line.as_bytes()).unwrap();
}
