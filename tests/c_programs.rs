//! Makes tests of every `c-tests/*.c` and `*.cc`, named after the file:
//! `cargo test --test c_programs history_list` tests one program.
//!
//! | Test | What must hold |
//! |---|---|
//! | `on_both_libraries::NAME` | Built against GNU's headers and against ours, and each build run on both libraries, it exits with 0 and prints the same standard output |
//! | `on_oxline_only::NAME` | Built against our headers and run on our library, it exits with 0 |
//! | `under_valgrind::NAME` | On our library, it has no memory error and loses no block |
//!
//! Comments in the source, each on a line of its own, choose among these and adjust them:
//!
//! | Comment | Effect |
//! |---|---|
//! | `// oxline-only: why` | `on_oxline_only` takes the place of `on_both_libraries` |
//! | `// cflags: -no-pie -fno-pie` | Compiler flags; each such line is one more build |
//! | `// locale: de_DE.ISO-8859-1` | Lets `setlocale` find this locale; may be repeated |
//! | `// leaks: why` | valgrind does not count lost blocks |
//! | `// no-valgrind: why` | valgrind does not run it |
//! | `// no-emulation: why` | `make test-aarch64` reports it as ignored |

mod support;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::thread;

use libtest_mimic::{Arguments, Failed, Trial};
use support::{Compiler, Library, Program, require};
use tempfile::TempDir;

#[derive(Clone)]
struct CProgram {
    path: PathBuf,
    text: String,
}

impl CProgram {
    fn all() -> Vec<Self> {
        let mut paths: Vec<_> = fs::read_dir(support::source("c-tests"))
            .unwrap()
            .map(|entry| entry.unwrap().path())
            .filter(|path| path.extension().is_some_and(|ending| ending == "c" || ending == "cc"))
            .collect();
        assert!(!paths.is_empty(), "c-tests has no program");
        paths.sort();
        let read =
            |path| Self { text: String::from_utf8_lossy(&fs::read(&path).unwrap()).into(), path };
        paths.into_iter().map(read).collect()
    }

    fn test(&self, group: &str, check: fn(&Self)) -> Trial {
        let name = format!("{group}::{}", self.path.file_stem().unwrap().display());
        let program = self.clone();
        // As in the standard harness, the thread's name tells a panic or a skip which test it is.
        let thread = thread::Builder::new().name(name.clone());
        let obstacle = self.marks("no-emulation").next().filter(|_| support::is_emulated());
        let trial = Trial::test(name, move || {
            let outcome = thread.spawn(move || check(&program))?.join();
            outcome.map_err(|panic| {
                panic.downcast_ref::<String>().map_or_else(Failed::without_message, Failed::from)
            })
        });
        match obstacle {
            Some(reason) => trial.with_ignored_flag(true).with_kind(reason.trim()),
            None => trial,
        }
    }

    fn marks(&self, name: &str) -> impl Iterator<Item = &str> {
        self.text
            .lines()
            .filter_map(move |line| line.strip_prefix("// ")?.strip_prefix(name)?.strip_prefix(':'))
    }

    fn is_marked(&self, name: &str) -> bool {
        self.marks(name).next().is_some()
    }

    fn prepare(&self, program: Program) -> Program {
        self.marks("locale").fold(program, |program, name| {
            program.env("LOCPATH", support::locale_folder(name.trim()))
        })
    }

    fn output_on(&self, library: Library, executable: &Path, label: &str) -> String {
        let finished = self.prepare(Program::new(executable)).library(library).run("");
        assert!(
            finished.status.success(),
            "{label}: {}\n{}{}",
            finished.status,
            finished.stdout,
            finished.stderr
        );
        finished.stdout
    }

    /// Calls `check` with the executable for each set of flags.
    fn for_each_build(&self, compiler: Compiler, mut check: impl FnMut(&Path, &str)) {
        let folder = TempDir::new().unwrap();
        let executable = folder.path().join(self.path.file_stem().unwrap());
        let plain = (!self.is_marked("cflags")).then_some("");
        for flags in self.marks("cflags").chain(plain) {
            compiler.build(&self.path, &Vec::from_iter(flags.split_whitespace()), &executable);
            check(&executable, flags);
        }
    }
}

fn assert_same(expected: &str, actual: &str, label: &str) {
    for (number, (expected, actual)) in (1..).zip(expected.lines().zip(actual.lines())) {
        assert!(
            expected == actual,
            "{label}, line {number}:\n GNU: {expected:?}\nthis: {actual:?}"
        );
    }
    assert!(
        expected == actual,
        "{label}: the output ends differently:\n GNU: {expected:?}\nthis: {actual:?}"
    );
}

fn on_both_libraries(program: &CProgram) {
    require!("cc", "c++", "/usr/share/i18n/locales", "/usr/include/readline/readline.h");
    let mut expected = None;
    for (compiler, headers) in [(Compiler::Gnu, "GNU's"), (Compiler::Ours, "our")] {
        program.for_each_build(compiler, |executable, flags| {
            for (library, owner) in [(Library::gnu(), "GNU's"), (Library::ours(), "our")] {
                let label = format!("{headers} headers{flags}, {owner} library");
                let output = program.output_on(library, executable, &label);
                assert_same(expected.get_or_insert_with(|| output.clone()), &output, &label);
            }
        });
    }
}

fn on_oxline_only(program: &CProgram) {
    require!("cc", "c++", "/usr/share/i18n/locales");
    program.for_each_build(Compiler::Ours, |executable, flags| {
        program.output_on(Library::ours(), executable, &format!("our headers{flags}, our library"));
    });
}

fn under_valgrind(program: &CProgram) {
    require!("cc", "c++", "/usr/share/i18n/locales", "valgrind");
    let leaks = if program.is_marked("leaks") { "--leak-check=no" } else { "--leak-check=full" };
    program.for_each_build(Compiler::Ours, |executable, _| {
        program
            .prepare(Program::new("valgrind"))
            .args(["--quiet", "--error-exitcode=99", "--vgdb=no", "--fair-sched=yes", leaks])
            .args(["--show-leak-kinds=definite", "--errors-for-leak-kinds=definite"])
            .arg(executable)
            .run("")
            .success();
    });
}

fn main() -> ExitCode {
    let mut tests = Vec::new();
    for program in CProgram::all() {
        tests.push(if program.is_marked("oxline-only") {
            program.test("on_oxline_only", on_oxline_only)
        } else {
            program.test("on_both_libraries", on_both_libraries)
        });
        if !program.is_marked("no-valgrind") && !support::is_emulated() {
            tests.push(program.test("under_valgrind", under_valgrind));
        }
    }
    libtest_mimic::run(&Arguments::from_args(), tests).exit_code()
}
