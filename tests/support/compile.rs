//! Builds C and C++ programs, and locales.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{Mutex, PoisonError};

use super::{Library, run, source};

/// Whose headers a program is compiled against, and whose library it is linked with.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Compiler {
    Ours,
    Gnu,
}

impl Compiler {
    #[track_caller]
    pub fn build(self, file: &Path, flags: &[&str], output: &Path) {
        let is_cpp = file.extension().is_some_and(|extension| extension == "cc");
        let mut command = Command::new(if is_cpp { "c++" } else { "cc" });
        command.args(["-g", "-Wall", "-Werror", "-pthread", "-D_GNU_SOURCE"]);
        // Without these, GNU's header gives `rl_message` no prototype.
        command.args(["-DHAVE_STDARG_H", "-I"]).arg(source("c-tests"));
        if self == Self::Ours {
            command.arg("-I").arg(source("include")).arg("-L").arg(Library::ours().folder);
        }
        run(command.arg(file).arg("-o").arg(output).args(flags).arg("-lreadline"));
    }
}

/// The program `c-tests/hosts/NAME.c`, built against our headers once for each test binary.
pub fn host(name: &str) -> PathBuf {
    static BUILT: Mutex<BTreeMap<String, PathBuf>> = Mutex::new(BTreeMap::new());
    let mut built = BUILT.lock().unwrap_or_else(PoisonError::into_inner);
    let build = || {
        let folder = Library::ours().folder;
        // Another test binary may be running the previous build.
        let fresh = folder.join(format!("{name}.{}", std::process::id()));
        Compiler::Ours.build(&source(format!("c-tests/hosts/{name}.c")), &[], &fresh);
        std::fs::rename(fresh, folder.join(name)).unwrap();
        folder.join(name)
    };
    built.entry(name.to_owned()).or_insert_with(build).clone()
}

/// A folder for `LOCPATH` that holds the locale `LANGUAGE.CHARSET`.
pub fn locale_folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("locales");
    if !folder.join(name).exists() {
        std::fs::create_dir_all(&folder).unwrap();
        let fresh = tempfile::tempdir_in(&folder).unwrap();
        let (language, charset) = name.split_once('.').unwrap();
        run(Command::new("localedef")
            .args(["--no-warnings=ascii", "-i", language, "-f", charset])
            .arg(fresh.path()));
        // This fails only if another test has just built the same.
        let _ = std::fs::rename(fresh.path(), folder.join(name));
    }
    folder
}
