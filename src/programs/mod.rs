//! What is known of each program that Oxline may find itself in. To add one, see `table.rs`.

mod language;
mod prompts;
mod table;
#[cfg(test)]
mod tests;
mod usage;

pub use language::Language;
pub use prompts::{PromptKind, Prompts};
pub use usage::Usage;

use crate::sys::process::program_name;
use once_cell::sync::Lazy;
use table::{PROGRAMS, UNKNOWN};

pub struct Program {
    /// Values of `rl_readline_name` and names of commands, in any case and without a version.
    pub names: &'static [&'static str],
    pub language: Language,
    /// Of the file that the line is put in for a text editor.
    pub suffix: &'static str,
    pub prompts: Prompts,
    pub blocks: Blocks,
    pub quirks: &'static [Quirk],
    pub loading: Loading,
    pub keeping: Keeping,
}

/// How a program keeps its history from one run to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keeping {
    /// In the file that it reads, if it reads one.
    InFile,
    Never,
    /// It always looks for a file, by default in the current folder, but saves only if asked to.
    IfAsked {
        default_name: &'static str,
    },
    /// In the file that one of its variables names, which the user may unset at any time.
    WhileSet {
        variable: &'static str,
    },
}

/// How the launcher can tell whether a program loads readline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Loading {
    /// Its file and its libraries show it.
    AsLinked,
    /// It shows only when it runs. With these arguments it loads its editor, does nothing and ends.
    WhenRunWith(&'static [&'static str]),
    /// It could load anything, but has another line editor.
    NotByDefault,
    /// It has no line editor, so the launcher wraps it.
    NoEditor(&'static Usage),
}

/// How a program takes text of several lines at its own prompts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Blocks {
    /// In one string, as from GNU readline.
    Whole,
    /// A line for each call.
    Lines,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quirk {
    /// It sets `rl_readline_name`. A process of this name that does not is something else.
    SetsReadlineName,
    /// Its commands may all set one `rl_readline_name`.
    SharesReadlineName,
    /// An empty line ends a compound statement, and nothing else does.
    EmptyLineEndsStatement,
    /// It gives a statement up at the first line with a mistake, and takes the next line for a new
    /// one. So a statement that Enter held open goes to it by lines, and stops where it fails.
    ChecksEachLine,
    /// An empty line at the primary prompt repeats the last command.
    EmptyLineRepeats,
    /// Its history file has CRLF for the newlines inside an entry.
    CrLfInHistoryEntries,
    /// It adds each line to its history, unless that is empty or repeats the newest entry.
    AddsEachNewLine,
    /// It also adds what the user has written in a text editor that it started.
    AddsTextFromEditor,
    /// Its event loop waits on whatever stream `rl_instream` holds at the time.
    WaitsOnCurrentInputStream,
    /// It takes an interrupt between two calls by itself, and prints over what follows the cursor.
    PrintsAtInterrupt,
    /// Between two prompts it may read data from the terminal, which a block would hold back.
    ReadsDataWithoutReadline,
    /// The settings that it makes are the user's, by way of a command such as `bind`.
    PassesUserSettings,
}

impl Program {
    pub fn has(&self, quirk: Quirk) -> bool {
        self.quirks.contains(&quirk)
    }

    fn spelling_of(&self, stem: &[u8]) -> Option<&'static str> {
        self.names.iter().copied().find(|known| known.as_bytes().eq_ignore_ascii_case(stem))
    }

    /// How the table spells `name`, if that is one of this program's.
    pub fn own_name(&self, name: &[u8]) -> Option<&'static str> {
        self.spelling_of(stem_of(name))
    }
}

/// A version, as in `lua5.4`, is ignored.
fn stem_of(name: &[u8]) -> &[u8] {
    name.split(|byte| !byte.is_ascii_alphabetic()).next().unwrap_or_default()
}

/// `rl_readline_name`, if the host has set it. sqlite3 is one that does not.
pub fn chosen_name(readline_name: Option<&[u8]>) -> Option<&[u8]> {
    readline_name.filter(|name| !matches!(*name, b"" | b"other"))
}

/// The program of this process, by its `rl_readline_name` or else by its command's name.
pub fn identify(readline_name: Option<&[u8]>) -> &'static Program {
    static BY_COMMAND: Lazy<&Program> = Lazy::new(|| without_readline_name(&program_name()));
    chosen_name(readline_name).map_or_else(|| *BY_COMMAND, named)
}

/// What the program of this process is called in the table, or else its command's name.
pub fn name(readline_name: Option<&[u8]>) -> Vec<u8> {
    let command = program_name();
    let known = identify(readline_name).own_name(chosen_name(readline_name).unwrap_or(&command));
    known.map_or(command, Vec::from)
}

/// What `name` may give in a process of this command: its own name in the table, and then those of
/// programs that it may pass itself off as, as mariadb does as mysql.
pub fn names_for(command: &[u8]) -> Vec<&'static str> {
    let is_version = |byte: &u8| byte.is_ascii_digit() || *byte == b'.';
    let program = named(command);
    let own = program.own_name(command).filter(|own| command[own.len()..].iter().all(is_version));
    let others =
        program.names.iter().filter(|_| own.is_some() && program.has(Quirk::SharesReadlineName));
    own.into_iter().chain(others.copied()).collect()
}

/// The program of this name, or the careful default.
pub fn named(name: &[u8]) -> &'static Program {
    let stem = stem_of(name);
    PROGRAMS.iter().find(|program| program.spelling_of(stem).is_some()).unwrap_or(&UNKNOWN)
}

/// The launcher may run the command on this answer, so `psql-backup` must not pass for `psql`.
pub fn loading_of(command: &str) -> Loading {
    let name = command.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
    PROGRAMS.iter().find(|program| program.names.contains(&name)).unwrap_or(&UNKNOWN).loading
}

fn without_readline_name(command: &[u8]) -> &'static Program {
    let mut candidates = PROGRAMS.iter().filter(|program| !program.has(Quirk::SetsReadlineName));
    candidates.find(|program| program.own_name(command).is_some()).unwrap_or(&UNKNOWN)
}
