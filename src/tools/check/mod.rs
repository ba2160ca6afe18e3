//! `oxline --check`: the faults in an init file, and warnings about lines that are valid but do not
//! do what they seem to.

mod blocks;
mod conditions;
mod finding;
mod leftovers;
mod names;
mod order;
mod spelling;
mod tty_keys;

pub use finding::Finding;
pub use tty_keys::TtyKeys;

use crate::editor::Editor;
use crate::editor::bindings::Observer;
use crate::editor::settings::variables::Variable;
use crate::inputrc::file::InitFile;
use crate::inputrc::statement::{Statement, WrittenAction, WrittenKeys};
use crate::inputrc::{Cause, LineFault, Place, condition, trim_start};
use crate::keymap::syntax::{NamedKey, translate};
use crate::keymap::{Binding, Command, Keymap, tree};
use crate::sys::locale;
use blocks::OpenBlocks;
use finding::{RankedPlace, Warning};
use order::ModeOrder;
use tty_keys::TtyClashes;

/// The most faults and tests that are examined, and the most warnings kept of each group. Looking
/// for the nearest name is slow, and a file that is no init file has a fault on every line.
const MOST_FINDINGS: usize = 10_000;

/// What is wrong in every branch of a file and of the files that it includes, in the order of lines.
pub fn findings(name: &[u8], contents: &InitFile, tty_keys: TtyKeys) -> Vec<Finding> {
    let mut editor = super::spare_editor();
    editor.apply_locale_defaults();
    let mut checker = Checker {
        position: RankedPlace::default(),
        blocks: OpenBlocks::default(),
        mode_order: ModeOrder::default(),
        tty_clashes: TtyClashes::new(tty_keys),
        respelled_keys: None,
        faults_seen: 0,
        tests_seen: 0,
        faults: Vec::new(),
        warnings: Vec::new(),
    };
    editor.observe_init_file(name, contents, &mut checker);
    checker.finish()
}

/// A binding, with its keys decoded.
struct KeyBinding<'a> {
    keys: Vec<u8>,
    action: WrittenAction<'a>,
    /// The built-in command that `action` names.
    command: Option<Command>,
}

impl KeyBinding<'_> {
    /// Whether the keys run this command in `keymap` already.
    fn is_already_in(&self, keymap: Keymap, editor: &Editor) -> bool {
        let slot = tree::find(keymap, &self.keys, editor.settings.meta());
        match (slot.map(|slot| slot.keymap.get(slot.index)), self.command) {
            (Some(Binding::Function(function)), Some(command)) => {
                editor.bindings.is(function, command)
            }
            _ => false,
        }
    }
}

struct Checker {
    position: RankedPlace,
    blocks: OpenBlocks,
    mode_order: ModeOrder,
    tty_clashes: TtyClashes,
    /// How the keys of this line were probably meant, if their name is at fault.
    respelled_keys: Option<String>,
    faults_seen: usize,
    tests_seen: usize,
    faults: Vec<Finding>,
    warnings: Vec<Finding>,
}

impl Observer for Checker {
    fn line(
        &mut self,
        editor: &mut Editor,
        place: &Place,
        line: &[u8],
        statement: Option<Statement>,
    ) {
        self.position.move_to(place);
        self.respelled_keys = None;
        let line = trim_start(line);
        if str::from_utf8(line).is_err() && !line.starts_with(b"#") && locale::is_utf8() {
            self.add_fault(editor, Cause::NotUtf8(line.into()));
        }
        if let Some(Err(cause)) = statement.map(|statement| self.statement(editor, line, statement))
        {
            self.add_fault(editor, cause);
        }
    }

    fn fault(&mut self, editor: &Editor, fault: LineFault) {
        self.add_fault(editor, fault.cause);
    }
}

impl Checker {
    fn statement(
        &mut self,
        editor: &mut Editor,
        line: &[u8],
        statement: Statement,
    ) -> Result<(), Cause> {
        match statement {
            Statement::If(test) => return self.open_block(editor, test),
            Statement::Else => {
                self.blocks.switch()?;
                self.warn(conditions::after_else(line));
            }
            Statement::EndIf => self.blocks.close()?,
            Statement::Set { name, rest } => {
                if let Some(variable) = Variable::named(name) {
                    self.setting(editor, variable, rest);
                }
            }
            Statement::Bind { keys, action } => self.binding(editor, line, keys, action),
            Statement::Include(_) | Statement::Nothing => {}
        }
        Ok(())
    }

    fn open_block(&mut self, editor: &Editor, test: &[u8]) -> Result<(), Cause> {
        let subject = conditions::subject(editor, test);
        self.tests_seen += 1;
        if self.tests_seen <= MOST_FINDINGS {
            self.warn(conditions::in_test(editor, test));
        }
        self.mode_order.note_test(subject, &self.position, &self.blocks);
        self.blocks.open(subject, &self.position);
        condition::holds(test, editor).map(drop)
    }

    fn setting(&mut self, editor: &Editor, variable: &Variable, rest: &[u8]) {
        let value = variable.value_in(rest);
        self.warn(names::unguarded_variable(variable, &self.blocks));
        self.warn(leftovers::after_value(variable, rest));
        self.warn(spelling::in_value(variable, value));
        match variable.name {
            "editing-mode" => {
                if let Some(mode) = blocks::EditingMode::starting(value) {
                    self.mode_order.note_mode(mode, &self.position, &self.blocks);
                    self.blocks.choose(mode.into());
                }
            }
            "keymap" => self.blocks.choose(blocks::ChosenKeymap::named(editor, value)),
            "bind-tty-special-chars" => self.tty_clashes.note_setting(value),
            _ => {}
        }
    }

    fn binding(
        &mut self,
        editor: &mut Editor,
        line: &[u8],
        written: WrittenKeys,
        action: WrittenAction,
    ) {
        let meta = editor.settings.meta();
        let keys = match written {
            WrittenKeys::Sequence(text) => {
                self.warn(spelling::in_sequence(text));
                translate(text, meta)
            }
            WrittenKeys::Name(name) => {
                match NamedKey::parse(name).filter(|key| key.unknown_word.is_none()) {
                    Some(key) => {
                        self.warn(spelling::in_key_name(name));
                        meta.keys(key.byte, key.given)
                    }
                    None => return self.respelled_keys = spelling::respell_key_name(name),
                }
            }
        };
        let command = match action {
            WrittenAction::Command(name) => names::command(editor, name),
            _ => None,
        };
        let binding = KeyBinding { keys, action, command };
        self.warn(leftovers::in_binding(editor, line, action));
        if let WrittenAction::Macro(text) = action {
            self.warn(spelling::in_macro(text).or_else(|| names::quoted_command(editor, text)));
        }
        self.warn(names::unguarded_command(editor, &binding, &self.blocks));
        self.mode_order.note_binding(editor, &binding, &self.position, &self.blocks);
        self.tty_clashes.note_binding(editor, &binding, self.blocks.destination(), &self.position);
    }

    fn warn(&mut self, warning: Option<Warning>) {
        if let Some(warning) = warning.filter(|_| self.warnings.len() < MOST_FINDINGS) {
            self.warnings.push(Finding::warning(self.position.clone(), warning));
        }
    }

    fn add_fault(&mut self, editor: &Editor, cause: Cause) {
        self.faults_seen += 1;
        if self.faults_seen > MOST_FINDINGS
            || matches!(&cause, Cause::UnknownCommand(name) if names::host_of(name).is_some())
        {
            return;
        }
        let nearest = names::nearest(editor, &cause);
        let is_typo = nearest.as_ref().is_some_and(names::Nearest::is_surely_meant);
        if self.blocks.is_for_another_host() && cause.depends_on_host() && !is_typo {
            return;
        }
        let is_about_keys = matches!(cause, Cause::UnknownKey(_) | Cause::UnknownModifier(_));
        let respelled = self.respelled_keys.take_if(|_| is_about_keys);
        let meant = respelled.or(nearest.map(|nearest| nearest.name.into()));
        self.faults.push(Finding::fault(self.position.clone(), cause, meant));
    }

    fn finish(self) -> Vec<Finding> {
        let unclosed = self.blocks.into_unclosed().take(MOST_FINDINGS);
        let mut findings = self.faults;
        findings.extend(unclosed.map(|position| Finding::fault(position, Cause::UnclosedIf, None)));
        findings.extend(self.warnings);
        findings.extend(self.mode_order.into_findings());
        findings.extend(self.tty_clashes.into_findings());
        findings.sort_by_key(Finding::rank);
        findings
    }
}

#[cfg(test)]
mod tests;
