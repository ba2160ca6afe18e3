//! Tests of `$if` that are valid, but can never hold or are read only in part.

use super::blocks::{EditingMode, Subject};
use super::finding::{Warning, quoted};
use super::leftovers::is_comment;
use super::names;
use crate::editor::Editor;
use crate::editor::settings::variables::Variable;
use crate::inputrc::condition::{self, OWN_NAME, strip_keyword};
use crate::inputrc::{Shown, split_word, trim_end, trim_start};

const NEVER: &str = "this test is never true";

/// A test of the form `NAME = VALUE`, with any blanks, quotes and operator.
struct VariableTest<'a> {
    name: &'a [u8],
    is_negated: bool,
    /// Without its quotes.
    value: &'a [u8],
    is_quoted: bool,
    rest: &'a [u8],
}

impl<'a> VariableTest<'a> {
    fn parse(test: &'a [u8]) -> Option<Self> {
        let (name, rest) = test.split_at(test.iter().position(|byte| b"=! \t".contains(byte))?);
        let rest = trim_start(rest);
        let operator = [&b"=="[..], b"!=", b"="].into_iter().find(|sign| rest.starts_with(sign))?;
        let (word, rest) = split_word(trim_start(&rest[operator.len()..]));
        let value = unquoted(word);
        Some(Self { name, is_negated: operator == b"!=", value, is_quoted: value != word, rest })
    }

    fn is_about(&self, name: &str) -> bool {
        let own = self.name.strip_prefix(b"$").unwrap_or(self.name);
        own.eq_ignore_ascii_case(name.as_bytes())
    }

    /// The mode in which a comparison of the mode is meant to hold.
    fn mode(&self) -> Option<EditingMode> {
        EditingMode::starting(self.value)
            .map(|mode| if self.is_negated { mode.other() } else { mode })
    }
}

fn unquoted(word: &[u8]) -> &[u8] {
    match word {
        [b'"', inner @ .., b'"'] | [b'\'', inner @ .., b'\''] | inner => inner,
    }
}

/// What the branch after `$if test` is for, or is meant to be for.
pub fn subject(editor: &Editor, test: &[u8]) -> Subject {
    let word = split_word(test).0;
    match VariableTest::parse(test) {
        Some(it) if it.is_about("mode") || it.is_about("editing-mode") => {
            it.mode().map_or(Subject::Other, Subject::Mode)
        }
        Some(it) if it.is_about("term") || Variable::named(it.name).is_some() => Subject::Other,
        _ if word.eq_ignore_ascii_case(OWN_NAME) => Subject::Oxline,
        _ if condition::holds(test, editor) == Ok(false) => Subject::AnotherHost,
        _ => Subject::Other,
    }
}

pub fn in_test(editor: &Editor, test: &[u8]) -> Option<Warning> {
    let (word, rest) = split_word(test);
    match VariableTest::parse(test) {
        _ if strip_keyword(test, b"version").is_some() => None,
        Some(it) if it.is_about("mode") => in_mode_test(word, &it),
        Some(it) if it.is_about("term") => in_terminal_test(word, &it),
        Some(it) => in_variable_test(editor, word, &it),
        None if Variable::named(word).is_some() => None,
        None => match word {
            [] | [b'#', ..] => Some(Warning::new(NEVER, "put a test after `$if'")),
            [b'!', ..] => {
                Some(Warning::new(NEVER, "drop the `!', and put these lines after `$else'"))
            }
            _ if unquoted(word) != word => Some(rewrite(Shown::short(unquoted(word)))),
            _ => match EditingMode::named(word) {
                Some(mode) => Some(Warning::rewrite(
                    format!("{} is taken for a program's name", quoted(word)),
                    format!("$if mode={}", mode.name()).as_bytes(),
                )),
                None => after_test(rest),
            },
        },
    }
}

fn rewrite(test: impl std::fmt::Display) -> Warning {
    Warning::rewrite(NEVER, format!("$if {test}").as_bytes())
}

fn in_mode_test(word: &[u8], comparison: &VariableTest) -> Option<Warning> {
    match comparison.mode() {
        _ if strip_keyword(word, b"mode=").and_then(EditingMode::named).is_some() => {
            after_test(comparison.rest)
        }
        Some(mode) => Some(rewrite(format_args!("mode={}", mode.name()))),
        None => Some(Warning::new(NEVER, "write `$if mode=emacs' or `$if mode=vi'")),
    }
}

fn in_terminal_test(word: &[u8], comparison: &VariableTest) -> Option<Warning> {
    // The part of the name before its first dash matches, which is what a pattern is wanted for.
    let name = comparison.value.strip_suffix(b"*").unwrap_or(comparison.value);
    let name = name.strip_suffix(b"-").unwrap_or(name);
    let test = format!("term={}", Shown::short(name));
    if name.is_empty() {
        Some(Warning::new(NEVER, "name a terminal, as in `$if term=xterm'"))
    } else if comparison.is_negated {
        Some(Warning::new(NEVER, format!("write `$if {test}', and put these lines after `$else'")))
    } else if strip_keyword(word, b"term=") == Some(name) {
        after_test(comparison.rest)
    } else {
        Some(rewrite(test))
    }
}

fn in_variable_test(editor: &Editor, word: &[u8], comparison: &VariableTest) -> Option<Warning> {
    let VariableTest { name, value, .. } = *comparison;
    let operator = if comparison.is_negated { "!=" } else { "==" };
    let test = |name: &str, value| format!("$if {name} {operator} {}", Shown::short(value));
    let Some(variable) = Variable::named(name) else {
        // Any other name may be that of a later version's variable.
        return match names::misspelt_variable(name) {
            Some(meant) => Some(Warning::rewrite(NEVER, test(meant, value).as_bytes())),
            None if ["application", "program", "name"].iter().any(|it| comparison.is_about(it)) => {
                Some(rewrite(Shown::short(value)))
            }
            None => None,
        };
    };
    let printed = printed_form(editor, variable, value);
    if word == name && !comparison.is_quoted && printed.eq_ignore_ascii_case(value) {
        return after_test(comparison.rest);
    }
    let effect =
        if word == name && comparison.is_negated { "this test is always true" } else { NEVER };
    Some(Warning::rewrite(effect, test(variable.name, printed).as_bytes()))
}

/// A test compares with the value as it is printed, although `set` takes other spellings of it.
fn printed_form<'a>(editor: &Editor, variable: &Variable, value: &'a [u8]) -> &'a [u8] {
    let is_switch = matches!(variable.value(editor).as_deref(), Some(b"on" | b"off"));
    match (variable.name, &value.to_ascii_lowercase()[..]) {
        ("editing-mode", _) => {
            EditingMode::starting(value).map_or(value, |mode| mode.name().as_bytes())
        }
        ("keymap", b"vi-command" | b"vi-move") => b"vi",
        ("keymap", b"emacs-standard") => b"emacs",
        ("bell-style", b"off") => b"none",
        ("bell-style", b"on") => b"audible",
        (_, b"1" | b"yes" | b"true") if is_switch => b"on",
        (_, b"0" | b"no" | b"false") if is_switch => b"off",
        _ => value,
    }
}

fn after_test(rest: &[u8]) -> Option<Warning> {
    (!is_comment(rest)).then(|| {
        let effect = format!("{} after the test is ignored", quoted(trim_end(rest)));
        Warning::new(effect, "give each test an `$if' of its own")
    })
}

/// `$else if` is a plain `$else`. Other words there are people's labels.
pub fn after_else(line: &[u8]) -> Option<Warning> {
    let rest = split_word(trim_start(line.get(1..)?)).1;
    let word = split_word(rest).0.to_ascii_lowercase();
    (matches!(&word[..], b"if" | b"$if") || word.contains(&b'=') && !is_comment(rest)).then(|| {
        let effect = format!("{} after `$else' is ignored", quoted(trim_end(rest)));
        Warning::new(effect, "put an `$if' on the next line, with an `$endif' of its own")
    })
}
