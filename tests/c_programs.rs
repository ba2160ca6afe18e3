//! Runs every `c-tests/*.c` and `*.cc`; `ONLY=word` picks those with the word in their name.
//!
//! A program is built against GNU's headers and against ours, and each build runs on both
//! libraries. Every run must exit with 0 and print the same standard output. Comments in the
//! source, each on a line of its own, change that:
//!
//! | Comment | Effect |
//! |---|---|
//! | `// oxline-only: why` | Only our headers and our library |
//! | `// cflags: -no-pie -fno-pie` | Compiler flags; each such line is one more build |
//! | `// locale: de_DE.ISO-8859-1` | Lets `setlocale` find this locale; may be repeated |
//! | `// leaks: why` | valgrind does not count lost blocks |
//! | `// no-valgrind: why` | valgrind does not run it |

mod support;

use std::fs;
use std::panic::catch_unwind;
use std::path::{Path, PathBuf};

use support::{Compiler, Library, Program, require};
use tempfile::TempDir;

struct Source {
    path: PathBuf,
    text: String,
}

impl Source {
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

/// Checks every program, even after one has failed.
fn for_each_source(check: fn(&Source)) {
    let only = std::env::var("ONLY").unwrap_or_default();
    let mut paths: Vec<_> = fs::read_dir(support::source("c-tests"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| {
            path.extension().is_some_and(|extension| extension == "c" || extension == "cc")
        })
        .filter(|path| path.file_name().unwrap().to_string_lossy().contains(&only))
        .collect();
    assert!(!paths.is_empty(), "no program in c-tests has {only:?} in its name");
    paths.sort();
    paths.retain(|path| {
        eprintln!("--- {}", path.display());
        let source = Source {
            path: path.clone(),
            text: String::from_utf8_lossy(&fs::read(path).unwrap()).into(),
        };
        catch_unwind(|| check(&source)).is_err()
    });
    assert!(paths.is_empty(), "failed: {paths:#?}");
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

#[test]
fn behave_as_on_gnu_readline() {
    require!("cc", "c++", "/usr/share/i18n/locales", "/usr/include/readline/readline.h");
    for_each_source(|source| {
        if source.is_marked("oxline-only") {
            return source.for_each_build(Compiler::Ours, |executable, flags| {
                source.output_on(
                    Library::ours(),
                    executable,
                    &format!("our headers{flags}, our library"),
                );
            });
        }
        let mut expected = None;
        for (compiler, headers) in [(Compiler::Gnu, "GNU's"), (Compiler::Ours, "our")] {
            source.for_each_build(compiler, |executable, flags| {
                for (library, owner) in [(Library::gnu(), "GNU's"), (Library::ours(), "our")] {
                    let label = format!("{headers} headers{flags}, {owner} library");
                    let output = source.output_on(library, executable, &label);
                    assert_same(expected.get_or_insert_with(|| output.clone()), &output, &label);
                }
            });
        }
    });
}

#[test]
fn are_clean_under_valgrind() {
    require!("cc", "c++", "/usr/share/i18n/locales", "valgrind");
    for_each_source(|source| {
        if source.is_marked("no-valgrind") {
            return;
        }
        let leaks = if source.is_marked("leaks") { "--leak-check=no" } else { "--leak-check=full" };
        source.for_each_build(Compiler::Ours, |executable, _| {
            source
                .prepare(Program::new("valgrind"))
                .args(["--quiet", "--error-exitcode=99", "--vgdb=no", "--fair-sched=yes", leaks])
                .args(["--show-leak-kinds=definite", "--errors-for-leak-kinds=definite"])
                .arg(executable)
                .run("")
                .success();
        });
    });
}
