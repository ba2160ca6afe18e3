//! Whether a program is wrapped, and what the user has said about it.

use std::ffi::OsString;
use std::fs;
use std::io;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use crossterm::tty::IsTty;
use readline::tools::{Language, Loading, Usage};

use crate::{Failure, locate, status};

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Choice {
    /// By the table of programs.
    #[default]
    Automatic,
    Always,
    Never,
}

#[derive(Default)]
pub struct Options {
    pub choice: Choice,
    pub language: Option<String>,
    pub word_files: Vec<PathBuf>,
}

impl Options {
    pub fn set_language(&mut self, name: String) -> Result<(), String> {
        Language::check_name(name.as_bytes()).map_err(|fault| format!("--language: {fault}"))?;
        self.language = Some(name);
        Ok(())
    }

    pub fn wraps(&self, program: &Path, arguments: &[OsString]) -> bool {
        let is_described = self.language.is_some() || !self.word_files.is_empty();
        match self.choice {
            Choice::Never => false,
            _ if !io::stdin().is_tty() => false,
            Choice::Always => true,
            Choice::Automatic if is_described => true,
            // What reads its output, such as a pager, may want the terminal too.
            Choice::Automatic => {
                io::stdout().is_tty()
                    && known_without_editor(program).is_some()
                    && !runs_script(program, arguments)
            }
        }
    }

    pub(super) fn read_words(&self) -> Result<Vec<u8>, Failure> {
        let read = |file: &PathBuf| {
            fs::read(file).map_err(|error| Failure {
                status: status::USAGE,
                message: format!("cannot read the words in {}: {error}", file.display()),
            })
        };
        Ok(self.word_files.iter().map(read).collect::<Result<Vec<_>, _>>()?.join(&b'\n'))
    }
}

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

/// Whether it runs a script, whose prompts and language are not those that the table describes.
pub fn runs_script(program: &Path, arguments: &[OsString]) -> bool {
    let usage = known_without_editor(program).map_or(&Usage::PLAIN, |(_, usage)| usage);
    !usage.is_interactive(arguments.iter().map(|argument| argument.as_bytes()))
}

/// What the program is called in `$if`, and in the journal.
pub fn name_of(program: &Path) -> Vec<u8> {
    match known_without_editor(program) {
        Some((name, _)) => name.into_bytes(),
        None => program.file_name().unwrap_or_default().as_bytes().to_vec(),
    }
}
