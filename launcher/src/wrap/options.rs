//! Whether a program is wrapped, and what the user has said about it.

use std::ffi::OsString;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use crossterm::tty::IsTty;
use readline::tools::Language;

use super::names::interactive_name;
use crate::{Failure, status};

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
                io::stdout().is_tty() && interactive_name(program, arguments).is_some()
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
