//! Skips a test whose programs are not installed. Under CI a skip is a failure,
//! unless the program is only missing for the emulated machine.

use std::io::Write;
use std::path::Path;

use super::emulation;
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
    if need.is_relative() && emulation::lacks_program(need) {
        announce(&format!("the arm64 sysroot has no {}", need.display()));
        return false;
    }
    let found = std::env::split_paths(SYSTEM_PATH).any(|folder| folder.join(need).exists());
    if !found {
        skip(&format!("{} is not installed", need.display()));
    }
    found
}

/// Names the current test as skipped.
pub fn skip(reason: &str) {
    let in_ci = std::env::var_os("CI").is_some_and(|value| !value.is_empty());
    assert!(!in_ci, "{} cannot run: {reason}", current_test());
    announce(&format!("{reason} (`make test` installs it)"));
}

fn current_test() -> String {
    std::thread::current().name().unwrap_or("a test").to_owned()
}

fn announce(reason: &str) {
    // Unlike `eprintln!`, this is not captured for a test that passes.
    let line = format!("SKIPPED {}: {reason}\n", current_test());
    std::io::stderr().write_all(line.as_bytes()).unwrap();
}
