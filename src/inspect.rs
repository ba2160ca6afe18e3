//! What the launcher tells about init files, commands and variables.

mod check;
mod tables;

pub use crate::programs::{Loading, loading_of};
pub use check::Finding;

use crate::editor::Editor;
use crate::editor::bindings::listing::Style;
use crate::editor::settings::Settings;
use crate::inputrc::file::InitFile;
use crate::inputrc::statement::Statement;
use crate::sys::var::Detach;
use std::cell::RefCell;
use std::io;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

/// An editor that shares nothing with the process, and prints nothing.
fn spare_editor() -> Editor {
    let mut editor = Editor::new(crate::abi::exports().detach());
    editor.holds_output = true;
    editor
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

/// The text of `docs/reference.md`.
pub fn reference() -> String {
    let mut editor = spare_editor();
    editor.settings.set_eight_bit(true);
    editor.bind_remaining_keys();
    tables::markdown(&mut editor)
}

/// For fuzzing: applies any bytes as an init file, lists the result, and returns what was printed.
/// `$include` lines are left out, so no file is read.
pub fn exercise_parser(text: &[u8]) -> Vec<u8> {
    // One editor serves every call, because an editor's memory is never freed.
    thread_local!(static EDITOR: RefCell<Editor> = RefCell::new(spare_editor()));
    EDITOR.with_borrow_mut(|editor| {
        editor.bindings.reset(crate::abi::exports().bindings);
        editor.settings = Settings::new(editor.settings.shared);
        for line in InitFile::from_bytes(text.into()).lines() {
            if !matches!(Statement::parse(line), Ok(Statement::Include(_))) {
                editor.apply_init_line(line);
            }
        }
        editor.bind_remaining_keys();
        editor.print_functions(Style::InitFile);
        editor.print_variables(Style::InitFile);
        for listed in editor.bindings.macros() {
            editor.print_macro(&listed, Style::InitFile);
        }
        std::mem::take(&mut editor.output)
    })
}

#[cfg(test)]
mod tests;
