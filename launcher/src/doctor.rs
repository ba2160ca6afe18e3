//! `oxline --doctor`: whether the library can serve a program, and which symbols it would lack.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::Read;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::binary::{Binary, Symbols, is_line_editor};
use crate::obstacle::Obstacle;
use crate::{Failure, locate};

/// How readline's names begin, for those that the installed library does not know either.
const PREFIXES: [&str; 6] = ["rl_", "_rl_", "_hs_", "history_", "tilde_", "oxline_"];

/// The kernel reads no more of a script's first line than this.
const SHEBANG_LIMIT: u64 = 256;

/// Interpreters that load readline as a module, with the arguments that print the module's path.
const MODULE_QUERIES: [(&str, &[&str]); 3] = [
    ("python", &["-I", "-c", "import importlib.util as u; print(u.find_spec('readline').origin)"]),
    ("perl", &["-le", r#"print for grep -f, map "$_/auto/Term/ReadLine/Gnu/Gnu.so", @INC"#]),
    ("ruby", &["-e", "puts $:.map { File.join(_1, 'readline.so') }.select { File.file?(_1) }"]),
];

pub struct Diagnosis {
    pub can_serve: bool,
    pub report: String,
}

pub fn examine(name: &OsStr) -> Result<Diagnosis, Failure> {
    let named = locate::program(name)?;
    let ours = symbols_of(&locate::library()?);
    let mut findings = Vec::new();
    let program = behind_wrapper(&named).unwrap_or_else(|| named.clone());
    if program != named {
        findings.push(format!("{} starts {}", named.display(), program.display()));
    }
    let can_serve = judge(&program, &ours, &mut findings);
    let verdict = match can_serve {
        Some(true) => "Oxline can serve",
        Some(false) => "Oxline cannot serve",
        None => "Oxline sees no use of readline in",
    };
    let details: String = findings.iter().map(|finding| format!("  {finding}\n")).collect();
    Ok(Diagnosis {
        can_serve: can_serve == Some(true),
        report: format!("{verdict} {}.\n{details}", name.display()),
    })
}

/// `None` if the files do not tell.
fn judge(program: &Path, ours: &Symbols, findings: &mut Vec<String>) -> Option<bool> {
    if let Some(obstacle) = Obstacle::of(program) {
        findings.push(format!("{} {obstacle}", program.display()));
        return Some(false);
    }
    let roots = [Some(program.to_owned()), readline_module(program)];
    let uses: Vec<_> = roots.iter().flatten().flat_map(|root| uses_below(root)).collect();
    if uses.is_empty() {
        findings.push(match interpreter_of(program) {
            Some(interpreter) => {
                format!("It is a script for {interpreter}: ask about the program that it starts.")
            }
            None if Binary::open(program).is_none() => {
                "It is not a program that can be read.".to_owned()
            }
            None => {
                "If it loads readline through a module, ask about that module's file.".to_owned()
            }
        });
        return None;
    }
    let mut complete = true;
    for Use { file, library, symbols } in uses {
        let lacking: Vec<_> =
            symbols.iter().filter(|name| !ours.defines(name)).map(String::as_str).collect();
        let outcome = if lacking.is_empty() {
            "none is missing".to_owned()
        } else {
            format!("missing: {}", lacking.join(" "))
        };
        let count =
            format!("{} symbol{}", symbols.len(), if symbols.len() == 1 { "" } else { "s" });
        findings.push(format!("{} takes {count} from {library}; {outcome}", file.display()));
        complete &= lacking.is_empty();
    }
    Some(complete)
}

/// What one file takes from a line editor's library.
struct Use {
    file: PathBuf,
    library: String,
    symbols: BTreeSet<String>,
}

/// The uses by a file and by all the libraries that load with it.
fn uses_below(root: &Path) -> Vec<Use> {
    let libraries = libraries_of(root);
    let files = libraries.values().map(PathBuf::as_path).filter(|path| !is_line_editor(path));
    [root]
        .into_iter()
        .chain(files)
        .filter_map(|file| use_by(file, file == root, &libraries))
        .collect()
}

fn use_by(file: &Path, is_root: bool, libraries: &BTreeMap<String, PathBuf>) -> Option<Use> {
    let mut binary = Binary::open(file)?;
    let mut editors = binary.needed();
    editors.retain(|name| is_line_editor(Path::new(name)));
    if editors.is_empty() {
        return None;
    }
    // libedit stays loaded beside us, and goes on serving its own interface.
    let replaced = editors.iter().filter(|name| !name.starts_with("libedit"));
    let offered: Vec<_> =
        replaced.filter_map(|name| libraries.get(name)).map(|path| symbols_of(path)).collect();
    let is_offered = |name: &String| offered.iter().any(|library| library.defines(name));
    let is_readlines = |name: &String| {
        name == "readline"
            || name.ends_with("_history")
            || PREFIXES.iter().any(|prefix| name.starts_with(prefix))
    };
    let Symbols { imports, variables, .. } = binary.symbols();
    let imported = imports.into_iter().filter(|name| is_offered(name) || is_readlines(name));
    let copied = variables.into_iter().filter(|name| is_root && is_offered(name));
    let symbols: BTreeSet<_> = imported.chain(copied).collect();
    (!symbols.is_empty()).then(|| Use {
        file: file.to_owned(),
        library: editors.join(" and "),
        symbols,
    })
}

fn symbols_of(file: &Path) -> Symbols {
    Binary::open(file).map(|mut binary| binary.symbols()).unwrap_or_default()
}

/// What a tool prints, or nothing if it cannot run.
fn output_of(command: &mut Command) -> String {
    let output = command.env_remove("LD_PRELOAD").stdin(Stdio::null()).output();
    output.map(|output| String::from_utf8_lossy(&output.stdout).into_owned()).unwrap_or_default()
}

/// The file of each library that the loader would load, by the name that asks for it.
fn libraries_of(file: &Path) -> BTreeMap<String, PathBuf> {
    let parse = |line: &str| {
        let (name, rest) = line.trim().split_once(" => ")?;
        Some((name.to_owned(), rest.rsplit_once(" (")?.0.into()))
    };
    output_of(Command::new("ldd").arg("--").arg(file)).lines().filter_map(parse).collect()
}

fn readline_module(program: &Path) -> Option<PathBuf> {
    let name =
        program.file_name()?.to_str()?.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
    let (_, arguments) = MODULE_QUERIES.iter().find(|(interpreter, _)| *interpreter == name)?;
    output_of(Command::new(program).args(*arguments)).lines().next().map(PathBuf::from)
}

/// Debian's `psql` is a script that starts the newest version's.
fn behind_wrapper(program: &Path) -> Option<PathBuf> {
    if program.canonicalize().ok()?.file_name()? != "pg_wrapper" {
        return None;
    }
    let tool = Path::new("bin").join(program.file_name()?);
    let versions = fs::read_dir("/usr/lib/postgresql").ok()?.flatten();
    let major = |name: &OsStr| name.to_str()?.split('.').next()?.parse::<u32>().ok();
    let newest = versions
        .filter(|version| version.path().join(&tool).exists())
        .max_by_key(|version| major(&version.file_name()));
    Some(newest?.path().join(tool))
}

fn interpreter_of(script: &Path) -> Option<String> {
    let mut start = Vec::new();
    let file = script.is_file().then(|| File::open(script))?.ok()?;
    file.take(SHEBANG_LIMIT).read_to_end(&mut start).ok()?;
    let line = start.strip_prefix(b"#!")?.split(|&byte| byte == b'\n').next()?;
    Some(OsStr::from_bytes(line.trim_ascii()).display().to_string())
}
