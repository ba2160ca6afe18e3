//! The crate's one public module: what the launcher tells about init files, commands and
//! variables, and an editor with no terminal for tests and fuzzing.

mod check;
pub mod fuzz;
mod headless;
mod journal;
mod tables;

pub use crate::display::prompt::sequence_len;
pub use crate::programs::{
    Language, Loading, Program, PromptKind, Prompts, Quirk, Usage, loading_of,
    named as program_named,
};
pub use check::Finding;
pub use headless::Headless;
pub use journal::{FoundEntries, FoundEntry, Journals, Within};

use crate::editor::Editor;
use crate::inputrc::file::InitFile;
use crate::modern::syntax::Analyzer;
use crate::text::Encoding;
use std::io;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

/// An editor that shares nothing with the process, and prints nothing.
fn spare_editor() -> Editor {
    Editor::new(headless::private_exports().0)
}

/// Whether a program of this language, given these lines, would run nothing and ask for more.
pub fn is_unfinished(language: Language, text: &[u8]) -> bool {
    Analyzer { language, encoding: Encoding::of_locale() }.is_unfinished(text)
}

/// The init file that a program would read now.
pub fn default_file() -> io::Result<PathBuf> {
    let mut editor = spare_editor();
    let (name, _) = editor.find_init_file(None)?;
    Ok(editor.expand_file_name(&name))
}

/// The faults and warnings in every branch of an init file, by default the one that a program
/// would read.
pub fn check(path: Option<&Path>) -> io::Result<Vec<Finding>> {
    let path = path.map_or_else(default_file, |path| Ok(path.into()))?;
    let contents = InitFile::read_stream(&path)?;
    Ok(check::findings(path.as_os_str().as_bytes(), &contents, check::TtyKeys::of_standard_input()))
}

/// The commands with their keys and the variables with their values, as the init file leaves them.
pub fn list() -> String {
    let mut editor = spare_editor();
    editor.apply_locale_defaults();
    editor.vars.application.set_static(c"oxline");
    editor.load_terminal(None);
    editor.bind_terminal_keys();
    editor.read_user_init_file();
    editor.bind_remaining_keys();
    tables::plain(&editor)
}
