//! Asks the loader module what it does with a program. The rule is the module's alone.

use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::fmt;
use std::path::{Path, PathBuf};
use std::process::{self, Command, Stdio};

use crate::loader::Loader;

/// How much a caller wants to know.
#[derive(Clone, Copy, PartialEq)]
pub enum Extent {
    Everything,
    /// Quicker, because the loading ends as soon as Oxline is chosen.
    UntilServed,
}

/// What one file takes from a line editor's library.
pub struct Use {
    pub file: PathBuf,
    pub library: String,
    pub present: BTreeSet<String>,
    pub missing: BTreeSet<String>,
}

/// Why the module leaves a request to the loader.
pub struct Refusal {
    pub file: PathBuf,
    /// One of the words in `launcher/loader/rule.c`.
    reason: String,
    library: String,
}

/// The rest of a sentence that starts with the file's name.
impl fmt::Display for Refusal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let library = &self.library;
        match self.reason.as_str() {
            "el" => write!(out, "uses libedit's own interface"),
            "unused" => write!(out, "loads {library}, but takes none of readline's names from it"),
            "own-readline" => write!(out, "has a readline function that is not from {library}"),
            "rival" => write!(out, "is loaded before {library}"),
            "other-interface" => write!(out, "needs {library}, another version of the interface"),
            "other-loader" => write!(out, "brings a dynamic loader of its own, {library}"),
            "versions" => write!(out, "needs versioned symbols from {library}"),
            "missing" => write!(out, "needs symbols from {library} that Oxline lacks"),
            "no-bridge" => write!(out, "finds {library} in a way that Oxline cannot follow"),
            "no-library" => write!(out, "cannot load {library}"),
            other => write!(out, "stays on {library} ({other})"),
        }
    }
}

#[derive(Default)]
pub struct Trace {
    pub is_served: bool,
    /// A library that came later made the module stand aside for good.
    is_withdrawn: bool,
    /// The last one. Another request of the same program may be served all the same.
    pub refusal: Option<Refusal>,
    pub uses: Vec<Use>,
    /// The program's, or for a listing the loader's.
    pub output: String,
}

impl Trace {
    /// Loads a program or a module with its libraries, as `ldd` does. None of their code runs.
    pub fn listing(file: &Path, loader: &Loader, extent: Extent) -> Option<Self> {
        let mut command = Command::new(&loader.system);
        command.arg(file.canonicalize().ok()?).env("LD_TRACE_LOADED_OBJECTS", "1");
        if extent == Extent::UntilServed {
            command.env("OXLINE_LOADER_STOP", "1");
        }
        Self::of(command, loader)
    }

    /// Runs a program to its end.
    pub fn run(program: &Path, arguments: &[&str], loader: &Loader) -> Option<Self> {
        let mut command = Command::new(program);
        command.args(arguments);
        Self::of(command, loader)
    }

    /// The files in a listing.
    pub fn libraries(&self) -> impl Iterator<Item = &Path> {
        self.output.lines().filter_map(|line| {
            let path = line.split_once(" => ").map_or(line.trim_start(), |(_, path)| path);
            Some(Path::new(path.rsplit_once(" (")?.0))
        })
    }

    fn of(mut command: Command, loader: &Loader) -> Option<Self> {
        command.envs(loader.variables(OsStr::new("")));
        // A preloaded editor would answer the request before the module sees it.
        command.env_remove("LD_PRELOAD");
        command.env("OXLINE_LOADER_REPORT", process::id().to_string());
        let output = command.stdin(Stdio::null()).output().ok()?;
        let stdout = String::from_utf8_lossy(&output.stdout).into_owned();
        let mut trace = Self { output: stdout, ..Self::default() };
        for line in String::from_utf8_lossy(&output.stderr).lines() {
            let fields: Vec<_> = line.splitn(4, '\t').collect();
            if let ["oxline-loader", finding, detail, path] = fields[..] {
                trace.note(finding, detail.to_owned(), path.into());
            }
        }
        trace.uses.retain(|usage| !usage.present.is_empty() || !usage.missing.is_empty());
        Some(trace)
    }

    fn note(&mut self, finding: &str, detail: String, file: PathBuf) {
        let known = self.uses.iter_mut().find(|usage| usage.file == file);
        match (finding, known) {
            ("needs", None) => {
                let (present, missing) = Default::default();
                self.uses.push(Use { file, library: detail, present, missing });
            }
            ("takes", Some(usage)) => usage.present.extend([detail]),
            ("lacks", Some(usage)) => usage.missing.extend([detail]),
            ("needs" | "takes" | "lacks", _) => {}
            ("served", _) => self.is_served = !self.is_withdrawn,
            ("withdrawn", _) => (self.is_served, self.is_withdrawn) = (false, true),
            (reason, _) => {
                self.refusal = Some(Refusal { file, reason: reason.to_owned(), library: detail });
            }
        }
    }
}
