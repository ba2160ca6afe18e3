//! The `oxline` command.

#[path = "../../../tests/support/mod.rs"]
mod support;

mod doctor;
mod inspect;
mod launch;

use std::path::PathBuf;
use std::process::Command;

use support::{Program, run};

const LAUNCHER: &str = env!("CARGO_BIN_EXE_oxline");

fn oxline<const N: usize>(arguments: [&str; N]) -> Program {
    Program::new(LAUNCHER).args(arguments).unaided()
}

/// Compiles C source into the program's home folder.
fn compile(program: &Program, name: &str, source: &str, flags: &[&str]) -> PathBuf {
    std::fs::write(program.home().join("source.c"), source).unwrap();
    run(Command::new("cc").current_dir(program.home()).args(["source.c", "-o", name]).args(flags));
    program.home().join(name)
}

#[test]
fn prints_help_and_version() {
    assert!(oxline(["--help"]).run("").success().contains("oxline --doctor PROGRAM"));
    let version = oxline(["--version"]).run("").success();
    assert!(version.starts_with(concat!("oxline ", env!("CARGO_PKG_VERSION"))), "{version}");
}

#[test]
fn refuses_a_wrong_command_line() {
    for (program, cause) in [
        (oxline([]), "no program given"),
        (oxline(["--plain"]), "no program given"),
        (oxline(["--plane", "true"]), "'--plane'"),
        (oxline(["--doctor"]), "'--doctor'"),
        (oxline(["--list", "extra"]), "extra"),
        (oxline(["--check", "one", "two"]), "two"),
    ] {
        let finished = program.run("");
        assert_eq!((finished.status.code(), finished.stdout.as_str()), (Some(2), ""));
        assert!(
            finished.stderr.contains(cause) && finished.stderr.contains("--help"),
            "{finished:?}"
        );
    }
}

/// It holds a copy of the engine for `--check`, which must not mix with a preloaded one.
#[test]
fn neither_exports_nor_imports_the_interface() {
    support::require!("readelf");
    let dynamic =
        run(Command::new("readelf").args(["--wide", "--dynamic", "--dyn-syms", LAUNCHER]));
    for name in ["readline", " rl_", "history", " sh_", "xmalloc"] {
        assert!(!dynamic.contains(name), "{name} is in {dynamic}");
    }
}
