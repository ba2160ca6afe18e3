//! The `oxline` command.

#[path = "../../../tests/support/mod.rs"]
mod support;

mod bystanders;
mod doctor;
mod inspect;
mod launch;
mod libedit;
mod notice;
mod reach;

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::PathBuf;
use std::process::Command;

use support::{Library, Program, run};

const LAUNCHER: &str = env!("CARGO_BIN_EXE_oxline");

fn oxline<const N: usize>(arguments: [&str; N]) -> Program {
    Program::new(LAUNCHER).args(arguments).unaided()
}

/// Compiles C source into the program's home folder.
fn compile(program: &Program, name: &str, source: &str, flags: &[&str]) -> PathBuf {
    fs::write(program.home().join("source.c"), source).unwrap();
    run(Command::new("cc").current_dir(program.home()).args(["source.c", "-o", name]).args(flags));
    program.home().join(name)
}

const SHARED: [&str; 2] = ["-shared", "-fPIC"];
const HERE: &str = "-Wl,-rpath,$ORIGIN";

/// Compiles a library whose soname is its name.
fn compile_library(program: &Program, name: &str, source: &str, flags: &[&str]) {
    let soname = format!("-Wl,-soname,{name}");
    compile(program, name, source, &[&SHARED, &[soname.as_str(), HERE][..], flags].concat());
}

fn with_script(program: Program, name: &str, text: &str) -> Program {
    let program = program.file(name, text);
    fs::set_permissions(program.home().join(name), fs::Permissions::from_mode(0o755)).unwrap();
    program
}

/// C source for `void print_owner(void *)`, which prints the file that has a function.
const PRINT_OWNER: &str = r#"
    #define _GNU_SOURCE
    #include <dlfcn.h>
    #include <stdio.h>
    static void print_owner(void *function) { Dl_info owner; dladdr(function, &owner); puts(owner.dli_fname); }
"#;

/// An empty home folder, in which `env` runs the arguments that are added.
fn scratch() -> Program {
    Program::new("env").unaided()
}

/// As `scratch`. The leak check needs `ptrace`, which qemu-user lacks.
fn sanitizer_scratch() -> Program {
    let options = if support::is_emulated() { "detect_leaks=0" } else { "" };
    scratch().env("ASAN_OPTIONS", options).env("LSAN_OPTIONS", options)
}

/// The status and the output of a command under the launcher, which must be those without it.
#[track_caller]
fn assert_unchanged(home: &Program, command: &[&str]) -> (Option<i32>, String) {
    let [without, with] = [&[][..], &[LAUNCHER, "env"]].map(|launcher| {
        let finished = home.clone().args(launcher).args(command).run("");
        (finished.status.code(), finished.stdout, finished.stderr)
    });
    assert_eq!(with, without, "{command:?}");
    (with.0, with.1)
}

/// What a command prints under the launcher, with our library's path as `OURS`.
#[track_caller]
fn launched(home: &Program, command: &[&str]) -> String {
    let finished = home.clone().arg(LAUNCHER).args(command).run("");
    assert_eq!(finished.stderr, "");
    finished.success().replace(Library::ours().file.to_str().unwrap(), "OURS")
}

/// The doctor's report on a program, which must end with this status.
#[track_caller]
fn diagnosis(home: &Program, name: &str, status: i32) -> String {
    let finished = home.clone().args([LAUNCHER, "--doctor", name]).run("");
    assert_eq!(finished.status.code(), Some(status), "{finished:?}");
    finished.stdout
}

/// `./program` runs as without the launcher, and the doctor gives the reason. Gives its output.
#[track_caller]
fn assert_left_alone(home: &Program, reason: &str) -> String {
    let (status, output) = assert_unchanged(home, &["./program"]);
    assert_eq!(status, Some(0));
    let report = diagnosis(home, "./program", 1);
    assert!(report.starts_with("Oxline cannot serve") && report.contains(reason), "{report}");
    output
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

/// It holds a copy of the engine for `--check`, which must not mix with a loaded one.
#[test]
fn neither_exports_nor_imports_the_interface() {
    support::require!("readelf");
    let dynamic =
        run(Command::new("readelf").args(["--wide", "--dynamic", "--dyn-syms", LAUNCHER]));
    for name in ["readline", " rl_", "history", " sh_", "xmalloc"] {
        assert!(!dynamic.contains(name), "{name} is in {dynamic}");
    }
}
