//! What the launcher tells about init files, commands and variables.

mod tables;

pub use crate::programs::{Loading, loading_of};

use crate::editor::Editor;
use crate::editor::bindings::listing::Style;
use crate::editor::settings::Settings;
use crate::editor::settings::variables::Variable;
use crate::inputrc::file::Source;
use crate::inputrc::statement::Statement;
use crate::inputrc::{self, Cause, Expected};
use crate::keymap::Command;
use crate::keymap::syntax::KEY_NAMES;
use crate::sys::var::Detach;
use std::cell::RefCell;
use std::fmt::{self, Display, Formatter};
use std::io;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

/// How alike a name and a valid one are, from 0 to 1, if the valid one is worth a mention.
const WORTH_A_MENTION: f64 = 0.5;
/// Likewise, if the name must be a typing mistake and not another program's own.
const SURELY_A_MISTAKE: f64 = 0.8;
/// No valid name is half as long as this.
const LONGEST_COMPARED: usize = 100;

/// Something wrong in an init file. It prints as file, line, cause and the nearest valid name.
#[derive(Debug)]
pub struct Fault {
    fault: inputrc::Fault,
    nearest: Option<String>,
}

impl Display for Fault {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.fault.fmt(out)?;
        self.nearest.iter().try_for_each(|name| write!(out, "; did you mean `{name}'?"))
    }
}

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

/// The faults in every branch of an init file, by default the one that a program would read.
pub fn check(path: Option<&Path>) -> io::Result<Vec<Fault>> {
    let path = path.map_or_else(default_file, |path| Ok(path.into()))?;
    Ok(check_source(path.as_os_str().as_bytes(), &Source::read_stream(&path)?))
}

fn check_source(name: &[u8], source: &Source) -> Vec<Fault> {
    let mut editor = spare_editor();
    editor.apply_locale_defaults();
    let faults = editor.check_init_file(name, source);
    let explain = |fault: inputrc::Fault| {
        let nearest = nearest_name(&editor, &fault.cause);
        let is_mistake =
            nearest.as_ref().is_some_and(|&(likeness, _)| likeness >= SURELY_A_MISTAKE);
        let may_be_known_there = fault.is_foreign && fault.cause.depends_on_host() && !is_mistake;
        (!may_be_known_there).then(|| Fault { fault, nearest: nearest.map(|(_, name)| name) })
    };
    faults.into_iter().filter_map(explain).collect()
}

/// The valid name that is most like the one at fault, and how alike they are.
fn nearest_name(editor: &Editor, cause: &Cause) -> Option<(f64, String)> {
    let (name, valid): (_, Vec<&str>) = match cause {
        Cause::UnknownCommand(name) => {
            let listed = Command::listed().filter_map(|(name, _)| name.to_str().ok());
            (name, listed.chain(Command::unlisted().map(|(name, _)| name)).collect())
        }
        Cause::UnknownVariable(name) => {
            (name, Variable::all().map(|variable| variable.name).collect())
        }
        Cause::UnknownDirective(name) => (name, vec!["if", "else", "endif", "include"]),
        Cause::UnknownKey(name) => (name, KEY_NAMES.map(|(name, _)| name).into()),
        Cause::BadValue { expected: Expected::KeymapName, value, .. } => (
            value,
            editor
                .bindings
                .built_in_keymaps()
                .iter()
                .filter_map(|(name, _)| name.to_str().ok())
                .collect(),
        ),
        Cause::BadValue { value, expected: Expected::OneOf(words), .. }
        | Cause::OddValue { value, expected: Expected::OneOf(words), .. } => {
            (value, words.to_vec())
        }
        _ => return None,
    };
    let name = String::from_utf8_lossy(name.get(..LONGEST_COMPARED).unwrap_or(name)).to_lowercase();
    let rated = valid
        .iter()
        .rev()
        .map(|valid| (strsim::normalized_damerau_levenshtein(&name, &valid.to_lowercase()), valid));
    let (likeness, nearest) = rated.max_by(|first, second| first.0.total_cmp(&second.0))?;
    (likeness >= WORTH_A_MENTION).then(|| (likeness, nearest.to_string()))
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
        for line in Source::from_bytes(text.into()).lines() {
            if !matches!(Statement::parse(line, true), Ok(Statement::Include(_))) {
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
