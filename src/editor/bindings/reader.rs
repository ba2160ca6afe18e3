//! Giving effect to the lines of an init file and of the files that it includes.

use super::bind::MOST_PREFIXES;
use super::{Author, BindRefusal};
use crate::editor::Editor;
use crate::editor::settings::variables::Variable;
use crate::inputrc::condition::{self, Branch, Facts};
use crate::inputrc::file::{Identity, InitFile, MAX_BYTES};
use crate::inputrc::statement::{Statement, WrittenAction, WrittenKeys};
use crate::inputrc::{Cause, LineFault, Place, trim_end};
use crate::keymap::Command;
use crate::keymap::syntax::{NamedKey, Spelled, translate};
use crate::keymap::tree::LONGEST_SEQUENCE;
use crate::sys::keymap::Target;
use crate::sys::malloc::MallocText;
use std::io::ErrorKind;

const DEEPEST_INCLUDE: usize = 64;
/// Depth alone is no limit on the work: each of 64 files may include the next one twice.
const MOST_INCLUDES: usize = 4096;
const MOST_FAULTS: usize = 10_000;

/// Follows the reading of a file for `oxline --check`. Every branch is then taken, so it is the
/// observer that keeps track of `$if`, `$else` and `$endif`.
pub trait Observer {
    /// Sees each line, and its statement if it parses, before the line takes effect.
    fn line(
        &mut self,
        editor: &mut Editor,
        place: &Place,
        line: &[u8],
        statement: Option<Statement>,
    );

    /// Sees each fault, the quiet ones too.
    fn fault(&mut self, editor: &Editor, fault: LineFault);
}

struct OpenFile {
    place: Place,
    identity: Identity,
}

pub struct InitFileReader<'a> {
    editor: &'a mut Editor,
    observer: Option<&'a mut dyn Observer>,
    files: Vec<OpenFile>,
    faults: Vec<LineFault>,
    bytes_left: usize,
    /// Set to zero when any limit on includes is met, so that only the first is reported.
    includes_left: usize,
}

impl<'a> InitFileReader<'a> {
    pub fn new(editor: &'a mut Editor) -> Self {
        Self {
            editor,
            observer: None,
            files: Vec::new(),
            faults: Vec::new(),
            bytes_left: MAX_BYTES,
            includes_left: MOST_INCLUDES + 1,
        }
    }

    pub fn observed_by(self, observer: &'a mut dyn Observer) -> Self {
        Self { observer: Some(observer), ..self }
    }

    /// Reads a whole file. The `$if` blocks that it leaves open end with it.
    pub fn read(mut self, name: &[u8], contents: &InitFile) -> Vec<LineFault> {
        let depth = self.editor.bindings.branches.depth();
        self.file(name, contents);
        self.editor.bindings.branches.close_to(depth);
        self.faults
    }

    pub fn read_line(mut self, line: &[u8]) -> Vec<LineFault> {
        self.line(line);
        self.faults
    }

    fn file(&mut self, name: &[u8], contents: &InitFile) {
        self.bytes_left = self.bytes_left.saturating_sub(contents.size());
        let level = self.files.len();
        let place = Place { file: name.into(), line: 0 };
        self.files.push(OpenFile { place, identity: contents.identity });
        for line in contents.lines() {
            self.files[level].place.line += 1;
            self.line(line);
        }
        self.files.pop();
    }

    fn line(&mut self, line: &[u8]) {
        let statement =
            if self.is_active() { Statement::parse(line) } else { Statement::parse_skipped(line) };
        if let (Some(observer), Some(file)) = (&mut self.observer, self.files.last()) {
            observer.line(self.editor, &file.place, line, statement.as_ref().ok().copied());
        }
        if let Err(cause) = statement.and_then(|statement| self.apply(statement)) {
            self.fault(cause);
        }
    }

    fn is_active(&self) -> bool {
        self.editor.bindings.branches.is_active()
    }

    fn fault(&mut self, cause: Cause) {
        let fault = LineFault { place: self.files.last().map(|file| file.place.clone()), cause };
        if let Some(observer) = &mut self.observer {
            observer.fault(self.editor, fault);
        } else if !fault.cause.is_quiet() && self.faults.len() < MOST_FAULTS {
            self.faults.push(fault);
        }
    }

    fn apply(&mut self, statement: Statement) -> Result<(), Cause> {
        match statement {
            Statement::If(_) | Statement::Else | Statement::EndIf if self.observer.is_some() => {
                Ok(())
            }
            Statement::If(test) => self.open_block(test),
            Statement::Else => self.editor.bindings.branches.switch(),
            Statement::EndIf => self.editor.bindings.branches.close(),
            Statement::Include(name) if self.is_active() => self.include(name),
            Statement::Set { name, rest } => {
                let variable =
                    Variable::named(name).ok_or_else(|| Cause::UnknownVariable(name.into()))?;
                variable.assign(self.editor, variable.value_in(rest))
            }
            Statement::Bind { keys, action } => self.bind(keys, action),
            Statement::Include(_) | Statement::Nothing => Ok(()),
        }
    }

    fn open_block(&mut self, test: &[u8]) -> Result<(), Cause> {
        // A test inside a skipped branch is not looked at, so it cannot be at fault.
        let holds = self.is_active().then(|| condition::holds(test, self.editor)).transpose();
        let branch = if matches!(holds, Ok(Some(true))) { Branch::Taken } else { Branch::Skipped };
        self.editor.bindings.branches.open(branch);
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
            let read = |name| InitFile::read(&self.editor.expand_file_name(name), self.bytes_left);
            // Blanks after the name are seldom meant, and cannot be seen.
            let trimmed = trim_end(name);
            match read(name)
                .or_else(|error| if trimmed == name { Err(error) } else { read(trimmed) })
            {
                Ok(contents)
                    if self.files.iter().any(|file| file.identity == contents.identity) =>
                {
                    return Err(Cause::IncludesItself(name.into()));
                }
                Ok(contents) => {
                    self.file(trimmed, &contents);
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

    fn bind(&mut self, keys: WrittenKeys, action: WrittenAction) -> Result<(), Cause> {
        let meta = self.editor.settings.meta();
        let sequence = match keys {
            WrittenKeys::Sequence(text) => Spelled::sequence(text, meta),
            WrittenKeys::Name(name) => {
                let key =
                    NamedKey::parse(name).ok_or_else(|| Cause::UnknownModifier(name.into()))?;
                if let Some(word) = key.unknown_word {
                    self.fault(Cause::UnknownKey(word.into()));
                }
                Spelled::new(meta, |meta| meta.keys(key.byte, key.given))
            }
        };
        let target = match action {
            WrittenAction::Equivalence => return Ok(()),
            WrittenAction::Macro(text) => Target::Macro(MallocText::new(&translate(text, meta))),
            WrittenAction::Command(name) => self.command(name, keys),
        };
        // An unknown name may be a command of another program. It unbinds the key, but unlike the
        // user's own unbinding it leaves M-Enter working.
        let is_unknown = matches!((action, &target), (WrittenAction::Command([first, ..]), Target::Function(None)) if *first != b'#');
        let author = if is_unknown { Author::Program } else { Author::User };
        let bindings = &mut self.editor.bindings;
        match bindings.bind_spelled(bindings.current, sequence, target, author) {
            Err(BindRefusal::TooLong) => {
                Err(Cause::OverLimit(LONGEST_SEQUENCE, "keys in a sequence"))
            }
            Err(BindRefusal::TooManyPrefixes) => {
                Err(Cause::OverLimit(MOST_PREFIXES, "key prefixes"))
            }
            _ => Ok(()),
        }
    }

    /// A name that is no command's unbinds the key.
    fn command(&mut self, name: &[u8], keys: WrittenKeys) -> Target {
        let bindings = &mut self.editor.bindings;
        match (bindings.named(name), name) {
            (Some(function), _)
                if bindings.is(function, Command::PrefixMeta)
                    && matches!(keys, WrittenKeys::Name(_)) =>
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
