//! The `oxline` command: starts an unmodified program on the library, and inspects programs and
//! init files.

#![no_main]

mod binary;
mod doctor;
mod history;
mod launch;
mod loader;
mod locate;
mod notice;
mod obstacle;
mod script;
mod sys;
mod terminal;
mod trace;
mod wrap;

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::PathBuf;

use lexopt::Arg::{Long, Short, Value};
use lexopt::ValueExt;
use readline::tools;

use crate::terminal::Tone;

const HELP: &str = "\
Runs a program with Oxline in place of GNU readline, or as the line editor that it lacks.

Usage:
  oxline [OPTION]... PROGRAM [ARGUMENT]...
  oxline --check [FILE]
  oxline --list
  oxline --doctor PROGRAM
  oxline --history [--json] [PROGRAM] [WORD]...
  oxline --forget [--yes] PROGRAM {WORD... | --all}

Options:
  --plain           Leave modern editing off, so that keys act as in GNU readline
  --wrap            Edit the lines of a program that has no line editor
  --no-wrap         Do not, even for one that is known to have none
  --language NAME   Wrap the program, and take its input for this language
  --words FILE      Wrap the program, and have Tab complete the words of this file too
  --check [FILE]    Report faults and warnings in an inputrc, by default the one in use
  --list            List the commands with their keys, and the variables with their values
  --doctor PROGRAM  Say whether a program would get Oxline, and if not, why
  --history         List the entries in the journals that have all of the words, with their times
  --forget          Remove such entries from a program's journal and history file, after asking;
                    with --all, wipe its journal
  -h, --help        Print this help
  -V, --version     Print the version

Environment:
  OXLINE_LIBRARY    The library to load, instead of the one installed with this command
  NO_COLOR          Print no colours
";

/// Exit statuses. The last three are those of `env`.
mod status {
    pub const SUCCESS: u8 = 0;
    pub const FAULT_FOUND: u8 = 1;
    pub const USAGE: u8 = 2;
    pub const OWN_FAILURE: u8 = 125;
    pub const CANNOT_RUN: u8 = 126;
    pub const NOT_FOUND: u8 = 127;
}

/// Why the launcher gives up.
struct Failure {
    status: u8,
    message: String,
}

impl Failure {
    /// A part of Oxline is missing or unusable.
    fn own(message: String) -> Self {
        Self { status: status::OWN_FAILURE, message }
    }
}

enum Request {
    Launch { command: Vec<OsString>, plain: bool, wrapping: wrap::Options },
    Check(Option<PathBuf>),
    List,
    Doctor(OsString),
    History(history::ListRequest),
    Forget(history::ForgetRequest),
    Help,
    Version,
}

fn parse_arguments() -> Result<Request, lexopt::Error> {
    let mut parser = lexopt::Parser::from_env();
    let mut plain = false;
    let mut wrapping = wrap::Options::default();
    let request = loop {
        match parser.next()?.ok_or("no program given")? {
            Long("plain") => plain = true,
            Long("wrap") => wrapping.choice = wrap::Choice::Always,
            Long("no-wrap") => wrapping.choice = wrap::Choice::Never,
            Long("language") => wrapping.set_language(parser.value()?.string()?)?,
            Long("words") => wrapping.word_files.push(parser.value()?.into()),
            Long("check") => break Request::Check(parser.value().ok().map(PathBuf::from)),
            Long("list") => break Request::List,
            Long("doctor") => break Request::Doctor(parser.value()?),
            Long("history") => break Request::History(history::ListRequest::parse(&mut parser)?),
            Long("forget") => break Request::Forget(history::ForgetRequest::parse(&mut parser)?),
            Short('h') | Long("help") => return Ok(Request::Help),
            Short('V') | Long("version") => return Ok(Request::Version),
            Value(program) => {
                let command = [program].into_iter().chain(parser.raw_args()?).collect();
                return Ok(Request::Launch { command, plain, wrapping });
            }
            other => return Err(other.unexpected()),
        }
    };
    parser.next()?.map_or(Ok(request), |extra| Err(extra.unexpected()))
}

fn print(text: impl AsRef<[u8]>) -> Result<(), Failure> {
    let mut stdout = io::stdout();
    let written = stdout.write_all(text.as_ref()).and_then(|()| stdout.flush());
    written.map_err(|error| Failure {
        status: status::OWN_FAILURE,
        message: format!("cannot print: {error}"),
    })
}

fn serve() -> Result<u8, Failure> {
    let request = parse_arguments().map_err(|error| Failure {
        status: status::USAGE,
        message: format!("{error}; try 'oxline --help'"),
    })?;
    match request {
        Request::Launch { command, plain, wrapping } => {
            return launch::launch(&command, plain, &wrapping);
        }
        Request::Check(file) => return check(file),
        Request::Doctor(program) => {
            let diagnosis = doctor::examine(&program)?;
            print(diagnosis.report())?;
            return Ok(diagnosis.status());
        }
        Request::List => {
            sys::adopt_locale();
            print(tools::list())?;
        }
        Request::History(request) => return history::list(request),
        Request::Forget(request) => return history::forget(request),
        Request::Help => print(HELP)?,
        Request::Version => {
            print(concat!("oxline ", env!("CARGO_PKG_VERSION"), " (readline 8.2 interface)\n"))?
        }
    }
    Ok(status::SUCCESS)
}

fn check(file: Option<PathBuf>) -> Result<u8, Failure> {
    sys::adopt_locale();
    let unreadable = |message| Failure { status: status::FAULT_FOUND, message };
    let file = file.map_or_else(tools::default_file, Ok);
    let file = file.map_err(|error| unreadable(format!("cannot find an inputrc: {error}")))?;
    let findings = tools::check(Some(&file))
        .map_err(|error| unreadable(format!("cannot read {}: {error}", file.display())))?;
    if findings.is_empty() {
        print(format!("{}: no faults\n", file.display()))?;
        return Ok(status::SUCCESS);
    }
    print(findings.iter().map(|finding| format!("{finding}\n")).collect::<String>())?;
    let has_fault = findings.iter().any(tools::Finding::is_fault);
    Ok(if has_fault { status::FAULT_FOUND } else { status::SUCCESS })
}

fn run() -> u8 {
    serve().unwrap_or_else(|failure| {
        terminal::say(Tone::Bad, &failure.message);
        failure.status
    })
}
