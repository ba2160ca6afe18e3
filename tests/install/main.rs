//! Installs by each route into a scratch place, removes the checkout, and types into programs.
//! `INSTALL_TEST_PROFILE` names the cargo profile to build, by default `dev`.

#[path = "../support/mod.rs"]
mod support;

mod debian;
mod make;
mod pip;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{Mutex, MutexGuard, PoisonError};

use support::{Library, Program, run, source};

fn profile() -> String {
    std::env::var("INSTALL_TEST_PROFILE").unwrap_or_else(|_| "dev".into())
}

/// A copy of the sources, gone when this is dropped. Its path is always the same, and its build
/// folder is kept, so that cargo compiles only what has changed.
struct Checkout {
    folder: PathBuf,
    target: PathBuf,
    _turn: MutexGuard<'static, ()>,
}

impl Checkout {
    fn new() -> Self {
        static TURN: Mutex<()> = Mutex::new(());
        let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
        let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("install");
        let folder = scratch.join("checkout");
        let _ = fs::remove_dir_all(&folder);
        fs::create_dir_all(&folder).unwrap();
        let copy = r#"tar --create --exclude=.git --exclude=target --exclude-caches-all . | tar --extract -C "$0""#;
        run(Command::new("sh").args(["-c", copy]).arg(&folder).current_dir(source("")));
        Self { folder, target: scratch.join("target"), _turn }
    }

    fn command(&self, program: impl AsRef<Path>) -> Command {
        let mut command = Command::new(program.as_ref());
        command
            .current_dir(&self.folder)
            .env("CARGO_TARGET_DIR", &self.target)
            .env_remove("MAKEFLAGS");
        // cargo points this at its own build folder, which the build tools must not load from.
        command.env_remove("LD_LIBRARY_PATH");
        command.env("PROFILE", profile()).env("OXLINE_PROFILE", profile());
        command
    }
}

impl Drop for Checkout {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.folder);
    }
}

/// Every file and link below a folder, relative to it, in order.
fn files_below(folder: &Path) -> Vec<String> {
    let list = run(Command::new("find").arg(folder).args(["!", "-type", "d", "-printf", "%P\\n"]));
    let mut files: Vec<_> = list.lines().map(String::from).collect();
    files.sort();
    files
}

/// The one file in a folder with this extension.
fn package_in(folder: &Path, extension: &str) -> PathBuf {
    let mut paths: Vec<_> =
        fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|found| found == extension));
    assert_eq!(paths.len(), 1, "{paths:?}");
    paths.remove(0)
}

/// The installed launcher runs sqlite3 on the installed library and loader module, with modern editing on.
fn assert_launcher_works(launcher: &Path, library: &Path) {
    let program = Program::new(launcher)
        .args(["sqlite3", "-init", "/dev/null"])
        .env("SQLITE_HISTORY", "history");
    let mut terminal = program.unaided().library(Library::at(library)).spawn();
    terminal.wait_for_line("sqlite>");
    terminal.type_until("6*7;\x01select \r", "\n42");
    terminal.wait_for_line("sqlite>");
    terminal.send("sel");
    terminal.wait_for_line("sqlite> select 6*7;");

    // Without an installed loader module, the launcher would fall back on a copy in the cache.
    let maps = fs::read_to_string(format!("/proc/{}/maps", terminal.pid())).unwrap();
    let folder = library.canonicalize().unwrap().with_file_name("oxline-loader");
    assert!(maps.contains(folder.to_str().unwrap()), "{folder:?} is not in {maps}");
}
