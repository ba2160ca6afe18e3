//! Giving effect to the lines of an init file and of the files that it includes.

use super::Refusal;
use super::bind::MOST_PREFIXES;
use crate::editor::Editor;
use crate::editor::settings::variables::Variable;
use crate::inputrc::condition::{self, Facts};
use crate::inputrc::file::{Identity, MAX_BYTES, Source};
use crate::inputrc::statement::{Action, Keys, Statement};
use crate::inputrc::{Cause, Fault, trim_end, trim_start};
use crate::keymap::Command;
use crate::keymap::syntax::{NamedKey, translate};
use crate::keymap::tree::LONGEST_SEQUENCE;
use crate::sys::keymap::Target;
use crate::sys::locale;
use crate::sys::malloc::MallocText;
use std::io::ErrorKind;

const DEEPEST_INCLUDE: usize = 64;
/// Depth alone is no limit on the work: each of 64 files may include the next one twice.
const MOST_INCLUDES: usize = 4096;
const MOST_FAULTS: usize = 10_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Apply,
    /// Takes every branch, and keeps the quiet faults too.
    Check,
}

struct OpenFile {
    name: Vec<u8>,
    identity: Identity,
    line: usize,
}

/// An open `$if`, when checking.
struct CheckedBlock {
    place: Option<(Vec<u8>, usize)>,
    /// Whether the branch is for another host, and whether one around it is.
    is_foreign: bool,
    is_inside_foreign: bool,
}

pub struct Reader<'a> {
    editor: &'a mut Editor,
    mode: Mode,
    files: Vec<OpenFile>,
    faults: Vec<Fault>,
    bytes_left: usize,
    /// Zero too once a limit is reached, so that it is reported once.
    includes_left: usize,
    blocks: Vec<CheckedBlock>,
}

impl<'a> Reader<'a> {
    pub fn new(editor: &'a mut Editor, mode: Mode) -> Self {
        let (files, faults, blocks) = Default::default();
        Self {
            editor,
            mode,
            files,
            faults,
            bytes_left: MAX_BYTES,
            includes_left: MOST_INCLUDES + 1,
            blocks,
        }
    }

    /// Reads a whole file. The `$if` blocks that it leaves open end with it.
    pub fn read(mut self, name: &[u8], source: &Source) -> Vec<Fault> {
        let depth = self.editor.bindings.branches.depth();
        self.file(name, source);
        self.editor.bindings.branches.close_to(depth);
        let unclosed = self.blocks.into_iter().take(MOST_FAULTS);
        self.faults.extend(unclosed.map(|CheckedBlock { place, .. }| Fault {
            place,
            cause: Cause::UnclosedIf,
            is_foreign: false,
        }));
        self.faults
    }

    pub fn read_line(mut self, line: &[u8]) -> Vec<Fault> {
        self.line(line);
        self.faults
    }

    fn file(&mut self, name: &[u8], source: &Source) {
        self.bytes_left = self.bytes_left.saturating_sub(source.size());
        let level = self.files.len();
        self.files.push(OpenFile { name: name.into(), identity: source.identity, line: 0 });
        for line in source.lines() {
            self.files[level].line += 1;
            self.line(line);
        }
        self.files.pop();
    }

    fn line(&mut self, line: &[u8]) {
        let active = self.editor.bindings.branches.is_active();
        if self.mode == Mode::Check && is_in_another_encoding(line) {
            self.fault(Cause::NotUtf8(line.into()));
        }
        if let Err(cause) =
            Statement::parse(line, active).and_then(|statement| self.apply(statement, active))
        {
            self.fault(cause);
        }
    }

    fn place(&self) -> Option<(Vec<u8>, usize)> {
        self.files.last().map(|file| (file.name.clone(), file.line))
    }

    fn is_foreign(&self) -> bool {
        self.blocks.last().is_some_and(|block| block.is_foreign || block.is_inside_foreign)
    }

    fn fault(&mut self, cause: Cause) {
        if (self.mode == Mode::Check || !cause.is_quiet()) && self.faults.len() < MOST_FAULTS {
            let is_foreign = self.is_foreign();
            self.faults.push(Fault { place: self.place(), cause, is_foreign });
        }
    }

    fn apply(&mut self, statement: Statement, active: bool) -> Result<(), Cause> {
        match statement {
            Statement::If(test) => self.open_block(test, active),
            Statement::Else => match self.blocks.last_mut() {
                Some(block) => {
                    block.is_foreign = false;
                    Ok(())
                }
                None => self.editor.bindings.branches.switch(),
            },
            Statement::EndIf => match self.blocks.pop() {
                Some(_) => Ok(()),
                None => self.editor.bindings.branches.close(),
            },
            Statement::Include(name) if active => self.include(name),
            Statement::Set { name, rest } => {
                let variable =
                    Variable::named(name).ok_or_else(|| Cause::UnknownVariable(name.into()))?;
                variable.assign(self.editor, variable.value_in(rest))
            }
            Statement::Bind { keys, action } => self.bind(keys, action),
            Statement::Include(_) | Statement::Nothing => Ok(()),
        }
    }

    fn open_block(&mut self, test: &[u8], active: bool) -> Result<(), Cause> {
        let holds = if active { condition::holds(test, self.editor) } else { Ok(false) };
        match self.mode {
            Mode::Apply => self.editor.bindings.branches.open(holds == Ok(true)),
            Mode::Check => {
                let is_foreign = holds == Ok(false) && condition::is_about_host(test, self.editor);
                self.blocks.push(CheckedBlock {
                    place: self.place(),
                    is_foreign,
                    is_inside_foreign: self.is_foreign(),
                });
            }
        }
        holds.map(drop)
    }

    fn include(&mut self, name: &[u8]) -> Result<(), Cause> {
        let Some(includes_left) = self.includes_left.checked_sub(1) else { return Ok(()) };
        self.includes_left = includes_left;
        let over_limit = if includes_left == 0 {
            Cause::OverLimit(MOST_INCLUDES, "included files")
        } else if self.files.len() > DEEPEST_INCLUDE {
            Cause::OverLimit(DEEPEST_INCLUDE, "nested includes")
        } else {
            let read = |name| Source::read(&self.editor.expand_file_name(name), self.bytes_left);
            // Blanks after the name are seldom meant, and cannot be seen.
            let trimmed = trim_end(name);
            match read(name)
                .or_else(|error| if trimmed == name { Err(error) } else { read(trimmed) })
            {
                Ok(source) if self.files.iter().any(|file| file.identity == source.identity) => {
                    return Err(Cause::IncludesItself(name.into()));
                }
                Ok(source) => {
                    self.file(trimmed, &source);
                    return Ok(());
                }
                Err(error) if error.kind() == ErrorKind::FileTooLarge => {
                    Cause::OverLimit(MAX_BYTES, "bytes")
                }
                Err(error) => {
                    return Err(Cause::Unreadable(
                        name.into(),
                        error.raw_os_error().unwrap_or(libc::EINVAL),
                    ));
                }
            }
        };
        self.includes_left = 0;
        Err(over_limit)
    }

    fn bind(&mut self, keys: Keys, action: Action) -> Result<(), Cause> {
        let meta = self.editor.settings.meta();
        let sequence = match keys {
            Keys::Sequence(text) => translate(text, meta),
            Keys::Name(name) => {
                let key =
                    NamedKey::parse(name).ok_or_else(|| Cause::UnknownModifier(name.into()))?;
                if let Some(word) = key.unknown_word {
                    self.fault(Cause::UnknownKey(word.into()));
                }
                meta.keys(key.byte, key.given)
            }
        };
        let target = match action {
            Action::Equivalence => return Ok(()),
            Action::Macro(text) => Target::Macro(MallocText::new(&translate(text, meta))),
            Action::Command(name) => self.command(name, keys),
        };
        match self.editor.bindings.bind(self.editor.bindings.current, &sequence, target) {
            Err(Refusal::TooLong) => Err(Cause::OverLimit(LONGEST_SEQUENCE, "keys in a sequence")),
            Err(Refusal::TooManyPrefixes) => Err(Cause::OverLimit(MOST_PREFIXES, "key prefixes")),
            _ => Ok(()),
        }
    }

    /// A name that is no command's unbinds the key.
    fn command(&mut self, name: &[u8], keys: Keys) -> Target {
        let bindings = &mut self.editor.bindings;
        match (bindings.named(name), name) {
            (Some(function), _)
                if bindings.is(function, Command::PrefixMeta) && matches!(keys, Keys::Name(_)) =>
            {
                return Target::Prefix(bindings.vars.emacs_meta);
            }
            (Some(function), _) => return Target::Function(Some(function)),
            (None, [] | [b'#', ..]) => {}
            (None, [b':', ..]) => self.fault(Cause::BlankBeforeColon),
            (None, _) => self.fault(Cause::UnknownCommand(name.into())),
        }
        Target::Function(None)
    }
}

fn is_in_another_encoding(line: &[u8]) -> bool {
    str::from_utf8(line).is_err() && !trim_start(line).starts_with(b"#") && locale::is_utf8()
}

impl Facts for Editor {
    fn is_vi_mode(&self) -> bool {
        self.vars.is_vi_mode()
    }

    fn terminal_name(&self) -> Option<Vec<u8>> {
        Some(Editor::terminal_name(self)).filter(|name| !name.is_empty())
    }

    fn application_name(&self) -> Option<Vec<u8>> {
        self.vars.application.text()
    }

    fn variable(&self, name: &[u8]) -> Option<Vec<u8>> {
        Some(Variable::named(name)?.value(self).unwrap_or_default())
    }
}
