//! What the table of programs knows of a program that is wrapped.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use readline::tools::{Loading, Usage, program_named};
use rustix::process::Pid;

use crate::locate;

/// Its name in the table and how it is used, if it is known to have no editor. `sh` may be a link
/// to such a program.
pub fn known_without_editor(program: &Path) -> Option<(String, &'static Usage)> {
    let known = |path: &Path| {
        let Loading::NoEditor(usage) = locate::loading_of(path) else { return None };
        let name = path.file_name()?.to_str()?;
        Some((name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.').to_owned(), usage))
    };
    known(program).or_else(|| known(&program.canonicalize().ok()?))
}

/// Its name in the table, if it has no editor and will show its own prompts.
pub fn interactive_name(program: &Path, arguments: &[OsString]) -> Option<String> {
    let (name, usage) = known_without_editor(program)?;
    usage.is_interactive(arguments.iter().map(|argument| argument.as_bytes())).then_some(name)
}

pub struct Names {
    /// In `$if`, and in the journal.
    pub own: Vec<u8>,
    /// By which its prompts and its language are looked up.
    pub in_table: Vec<u8>,
}

impl Names {
    /// The table says nothing true of a script, or of a program that does not use its editor.
    pub fn of(program: &Path, arguments: &[OsString]) -> Self {
        if let Some(name) = interactive_name(program, arguments) {
            return Self { own: name.clone().into(), in_table: name.into() };
        }
        let own = program.file_name().unwrap_or_default().as_bytes().to_vec();
        let in_table = if program_named(&own).names.is_empty() { own.clone() } else { Vec::new() };
        Self { own, in_table }
    }

    pub fn of_process(process: Pid) -> Option<Self> {
        let name = fs::read(format!("/proc/{process}/comm")).ok()?;
        let name = Path::new(OsStr::from_bytes(name.trim_ascii_end()));
        let line = fs::read(format!("/proc/{process}/cmdline")).ok()?;
        let words = line.strip_suffix(b"\0")?.split(|&byte| byte == 0).map(OsStr::from_bytes);
        // The command line of `ocaml` starts with its interpreter.
        let arguments = words.skip_while(|&word| !Path::new(word).ends_with(name)).skip(1);
        Some(Self::of(name, &Vec::from_iter(arguments.map(OsString::from))))
    }
}
