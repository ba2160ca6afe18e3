//! `oxline --history` and `oxline --forget`.

use std::ffi::OsString;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::os::unix::ffi::OsStringExt;

use crossterm::tty::IsTty;
use lexopt::Arg::{Long, Short, Value};
use readline::tools::{FoundEntries, FoundEntry, Journals, Within};

use crate::terminal::{self, Tone};
use crate::{Failure, print, status};

/// In place of the time of an entry that only the history file has.
const NO_TIME: &str = "(history file)";
const TIME_COLUMNS: usize = "2000-01-01 00:00:00".len();

pub struct ListRequest {
    /// A program's name, unless it turns out to be the first word.
    first: Option<Vec<u8>>,
    words: Vec<Vec<u8>>,
    as_json: bool,
}

pub struct ForgetRequest {
    program: Vec<u8>,
    /// Empty for `--all`.
    words: Vec<Vec<u8>>,
    is_confirmed: bool,
}

impl ListRequest {
    /// What follows `--history`.
    pub fn parse(parser: &mut lexopt::Parser) -> Result<Self, lexopt::Error> {
        let mut request = Self { first: None, words: Vec::new(), as_json: false };
        loop {
            if parser
                .try_raw_args()
                .is_some_and(|mut rest| rest.next_if(|word| word == "--").is_some())
            {
                request.words.extend(parser.raw_args()?.map(OsString::into_vec));
            }
            match parser.next()? {
                Some(Long("json")) => request.as_json = true,
                Some(Value(word)) if request.first.is_none() => {
                    request.first = Some(word.into_vec())
                }
                Some(Value(word)) => request.words.push(word.into_vec()),
                Some(other) => return Err(other.unexpected()),
                None => return Ok(request),
            }
        }
    }
}

impl ForgetRequest {
    /// What follows `--forget`.
    pub fn parse(parser: &mut lexopt::Parser) -> Result<Self, lexopt::Error> {
        let (mut words, mut is_confirmed, mut wants_all) = (Vec::new(), false, false);
        while let Some(argument) = parser.next()? {
            match argument {
                Long("yes") | Short('y') => is_confirmed = true,
                Long("all") => wants_all = true,
                Value(word) if word.as_encoded_bytes().trim_ascii().is_empty() => {
                    return Err("--forget takes no empty word".into());
                }
                Value(word) => words.push(word.into_vec()),
                other => return Err(other.unexpected()),
            }
        }
        match (words.len(), wants_all) {
            (0, _) => Err("--forget needs a program".into()),
            (1, false) => Err("--forget needs words to look for, or --all".into()),
            (2.., true) => Err("--all takes no words".into()),
            _ => Ok(Self { program: words.remove(0), words, is_confirmed }),
        }
    }
}

fn failure(message: impl Into<String>) -> Failure {
    Failure { status: status::FAULT_FOUND, message: message.into() }
}

pub fn list(ListRequest { first, mut words, as_json }: ListRequest) -> Result<u8, Failure> {
    let journals = Journals::find().map_err(failure)?;
    let program = first.as_ref().and_then(|name| journals.program_called(name));
    words.extend(first.filter(|_| program.is_none()));
    let programs = program.clone().map_or_else(|| journals.programs(), |name| vec![name]);
    let found = journals.search(&programs, &words, Within::Journals);
    let widest = programs.iter().map(|name| printable(name).chars().count()).max();
    let name_columns = widest.filter(|_| program.is_none());
    let lines = found
        .entries
        .iter()
        .map(|entry| if as_json { entry.json() } else { rows(entry, name_columns) });
    print_all(lines)?;
    warn_of_unread(&found);
    let is_in_vain = !found.failures.is_empty() || found.entries.is_empty() && !words.is_empty();
    Ok(if is_in_vain { status::FAULT_FOUND } else { status::SUCCESS })
}

pub fn forget(
    ForgetRequest { program, words, is_confirmed }: ForgetRequest,
) -> Result<u8, Failure> {
    let journals = Journals::find().map_err(failure)?;
    if !journals.are_ours() {
        return Err(failure("the journals belong to another user; run this as that user"));
    }
    let known = journals.program_called(&program).filter(|name| journals.programs().contains(name));
    let program =
        known.ok_or_else(|| failure(format!("{} has no journal", printable(&program))))?;
    let within = if words.is_empty() { Within::Journals } else { Within::JournalsAndHistoryFiles };
    let found = journals.search(std::slice::from_ref(&program), &words, within);
    let (count, name) = (entries(found.entries.len()), printable(&program));
    let not_all = |error| failure(format!("cannot forget all of it: {error}"));
    if words.is_empty() {
        confirm(&format!("Wipe the journal of {name}, with {count}?"), is_confirmed)?;
        journals.wipe(&program).map_err(not_all)?;
        print(format!("Wiped the journal of {name}. Its own history file is as it was.\n"))?;
        return Ok(status::SUCCESS);
    }
    warn_of_unread(&found);
    if found.entries.is_empty() {
        return Err(failure(format!("no entry of {name} matches")));
    }
    print_all(found.entries.iter().map(|entry| rows(entry, None)))?;
    confirm(&format!("Forget {count}?"), is_confirmed)?;
    journals.forget(&found.entries).map_err(not_all)?;
    print(format!("Forgot {count}.\n"))?;
    Ok(if found.failures.is_empty() { status::SUCCESS } else { status::FAULT_FOUND })
}

fn entries(count: usize) -> String {
    if count == 1 { "1 entry".into() } else { format!("{count} entries") }
}

fn confirm(question: &str, is_confirmed: bool) -> Result<(), Failure> {
    if is_confirmed {
        return Ok(());
    }
    let _ = write!(io::stderr(), "{question} [y/N] ");
    let mut answer = String::new();
    let _ = io::stdin().read_line(&mut answer);
    if !io::stdin().is_tty() || answer.is_empty() {
        let _ = writeln!(io::stderr());
    }
    match &answer.trim().to_lowercase()[..] {
        "y" | "yes" => Ok(()),
        _ if answer.is_empty() => Err(failure("nothing was forgotten; --yes answers for you")),
        _ => Err(failure("nothing was forgotten")),
    }
}

/// With escapes for what a terminal would act on, and for bytes that are not UTF-8.
fn printable(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            match character {
                '\n' | '\t' => text.push(character),
                _ if character.is_control() => text += &format!("\\x{:02x}", u32::from(character)),
                _ => text.push(character),
            }
        }
        text += &chunk.invalid().escape_ascii().to_string();
    }
    text
}

/// The lines of a block stand one below another.
fn rows(entry: &FoundEntry, name_columns: Option<usize>) -> Vec<u8> {
    let mut head = format!("{:TIME_COLUMNS$}  ", entry.time().as_deref().unwrap_or(NO_TIME));
    if let Some(columns) = name_columns {
        head += &format!("{:columns$}  ", printable(entry.program()));
    }
    let next_row = format!("\n{:1$}", "", head.chars().count());
    format!("{head}{}\n", printable(entry.shown()).replace('\n', &next_row)).into_bytes()
}

fn print_all(mut lines: impl Iterator<Item = Vec<u8>>) -> Result<(), Failure> {
    let mut stdout = BufWriter::new(io::stdout().lock());
    match lines.try_for_each(|line| stdout.write_all(&line)).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::own(format!("cannot print: {error}")))
        }
        _ => Ok(()),
    }
}

fn warn_of_unread(found: &FoundEntries) {
    for (path, error) in &found.failures {
        terminal::say(Tone::Bad, &format!("cannot read {}: {error}", path.display()));
    }
    let kinds = [(found.damaged_records, "damaged"), (found.newer_records, "in a newer format")];
    let counts: Vec<_> = kinds
        .iter()
        .filter(|kind| kind.0 > 0)
        .map(|(count, kind)| format!("{count} {kind}"))
        .collect();
    if !counts.is_empty() {
        terminal::say(Tone::Doubtful, &format!("records were left out: {}", counts.join(", ")));
    }
}
