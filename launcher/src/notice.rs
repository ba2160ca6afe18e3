//! Tells, before a program starts, that Oxline will do nothing for it.

use std::ffi::OsString;
use std::path::Path;

use readline::tools::Loading;

use crate::binary::Binary;
use crate::loader::Loader;
use crate::obstacle::Obstacle;
use crate::trace::{Extent, Refusal, Trace};
use crate::{locate, terminal, wrap};

/// The rest of a sentence that starts with the program's name. In doubt, there is none.
pub fn why_no_effect(program: &Path, arguments: &[OsString], loader: &Loader) -> Option<String> {
    let listing = || Trace::listing(program, loader, Extent::UntilServed);
    if let Some(obstacle) = Obstacle::of(program) {
        let is_served =
            obstacle.spares_user(program) && listing().is_some_and(|trace| trace.is_served);
        return (!is_served).then(|| obstacle.to_string());
    }
    // The rest costs a process, and matters only to someone who is about to type.
    // A program without an editor that is not wrapped runs a script, or the user has said so.
    if !terminal::is_interactive() || wrap::known_without_editor(program).is_some() {
        return None;
    }
    let trace = Binary::open(program).and_then(|_| listing());
    match trace {
        Some(Trace { is_served: true, .. }) => None,
        Some(Trace { refusal: Some(refusal), .. }) => Some(explain(&refusal, program)),
        _ if locate::loading_of(program) == Loading::NotByDefault => {
            Some("does not use readline by default, so Oxline has no effect on it".to_owned())
        }
        _ => without_readline(program, arguments, &trace?),
    }
}

fn explain(refusal: &Refusal, program: &Path) -> String {
    let subject = match refusal.file.file_name() {
        Some(name) if !is_same_file(&refusal.file, program) => {
            format!("loads {}, which ", name.display())
        }
        _ => String::new(),
    };
    format!("{subject}{refusal}, so Oxline has no effect on it")
}

/// For a program that starts with no line editor, and may yet open one or start another program.
fn without_readline(program: &Path, arguments: &[OsString], trace: &Trace) -> Option<String> {
    let files = || [program].into_iter().chain(trace.libraries()).filter(|file| !is_glibc(file));
    let imports = |test: fn(&str) -> bool| {
        files().filter_map(Binary::open).any(|mut binary| binary.imports(test))
    };
    if imports(|name| matches!(name, "dlopen" | "dlmopen")) {
        None
    } else if !imports(starts_programs) {
        Some("does not use readline, so Oxline has no effect on it".to_owned())
    } else {
        // As in `oxline env sqlite3`, arguments may name the program that is meant.
        let text =
            "does not use readline, so Oxline has no effect on it, only on programs that it starts";
        arguments.is_empty().then(|| text.to_owned())
    }
}

fn is_same_file(one: &Path, other: &Path) -> bool {
    one.canonicalize().ok() == other.canonicalize().ok()
}

fn is_glibc(file: &Path) -> bool {
    file.file_name().is_some_and(|name| name == "libc.so.6")
}

fn starts_programs(function: &str) -> bool {
    ["exec", "fexec", "posix_spawn"].iter().any(|prefix| function.starts_with(prefix))
        || matches!(function, "system" | "popen" | "fork" | "vfork" | "syscall")
}
