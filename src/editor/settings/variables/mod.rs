//! The settings by name: how each is read from text, and printed.

mod own;
mod standard;

pub use own::OWN;
pub use standard::STANDARD;

use crate::editor::Editor;
use crate::inputrc::statement::text_value;
use crate::inputrc::{Cause, Expected, split_word};
use crate::sys::malloc::MallocText;

/// How many different values stay valid for the host at once.
const MOST_LENT: usize = 1024;

/// Fails with the values that it would take.
type TextSetter = fn(&mut Editor, &[u8]) -> Result<(), Expected>;

/// Fails with what is wrong in a value that has a syntax of its own.
type ValueCheck = fn(&[u8]) -> Result<(), String>;

/// What was given to a numeric variable.
#[derive(Clone, Copy)]
enum Number {
    Empty,
    Words,
    Value(i32),
}

impl Number {
    /// The number that `text` starts with, and whether it is the whole of the first word. One that
    /// is too large stays at the limit: wrapped, a `history-size` could empty the history.
    fn parse(text: &[u8]) -> (Self, bool) {
        let (sign, rest) = match split_word(text.trim_ascii_start()).0 {
            [b'-', rest @ ..] => (-1, rest),
            [b'+', rest @ ..] | rest => (1, rest),
        };
        let digits = &rest[..rest.iter().take_while(|byte| byte.is_ascii_digit()).count()];
        let add =
            |sum: i32, digit: &u8| sum.saturating_mul(10).saturating_add(i32::from(digit - b'0'));
        match (text, digits) {
            ([], _) => (Self::Empty, true),
            (_, []) => (Self::Words, false),
            _ => (Self::Value(sign * digits.iter().fold(0, add)), digits == rest),
        }
    }

    /// The value, where words count as 0.
    fn or(self, if_empty: i32) -> i32 {
        match self {
            Self::Empty => if_empty,
            Self::Words => 0,
            Self::Value(value) => value,
        }
    }
}

/// How to get a variable, and how to set it.
enum Access {
    Switch(fn(&Editor) -> bool, fn(&mut Editor, bool)),
    Number(fn(&Editor) -> i32, fn(&mut Editor, Number)),
    Text(fn(&Editor) -> Option<Vec<u8>>, TextSetter),
    /// Each assignment adds a value.
    List(fn(&Editor) -> Vec<Vec<u8>>, TextSetter),
}

/// The access to a switch that is a field of the settings, or a C variable.
macro_rules! switch {
    (shared.$field:ident) => {
        Access::Switch(
            |editor| editor.settings.shared.$field.is_on(),
            |editor, on| editor.settings.shared.$field.switch(on),
        )
    };
    ($field:ident) => {
        Access::Switch(|editor| editor.settings.$field, |editor, on| editor.settings.$field = on)
    };
}
use switch;

pub struct Variable {
    pub name: &'static str,
    pub help: &'static str,
    access: Access,
    checker: Option<ValueCheck>,
    /// For a switch of our own. Those of GNU readline do not say.
    starts_on: bool,
}

impl Variable {
    const fn new(name: &'static str, access: Access, help: &'static str) -> Self {
        Self { name, help, access, checker: None, starts_on: false }
    }

    const fn checked_by(self, checker: ValueCheck) -> Self {
        Self { checker: Some(checker), ..self }
    }

    const fn starting_as(self, starts_on: bool) -> Self {
        Self { starts_on, ..self }
    }

    /// For one of [`OWN`]: whether it is as in a new editor, where only switches have a value.
    fn has_default(&self, editor: &Editor) -> bool {
        match self.access {
            Access::Switch(get, _) => get(editor) == self.starts_on,
            _ => self.value(editor).is_none(),
        }
    }

    pub fn all() -> impl Iterator<Item = &'static Self> {
        STANDARD.iter().chain(OWN)
    }

    /// The variable of this name, in any case.
    pub fn named(name: &[u8]) -> Option<&'static Self> {
        Self::all().find(|variable| variable.name.as_bytes().eq_ignore_ascii_case(name))
    }

    /// The value in what follows the name on a `set` line.
    pub fn value_in<'a>(&self, rest: &'a [u8]) -> &'a [u8] {
        match self.access {
            Access::Switch(..) => split_word(rest).0,
            _ => text_value(rest),
        }
    }

    /// Sets the variable. It is set in spite of a fault that is quiet.
    pub fn assign(&self, editor: &mut Editor, value: &[u8]) -> Result<(), Cause> {
        if let Some(Err(reason)) = self.checker.map(|check| check(value)) {
            return Err(Cause::Malformed { variable: self.name, reason });
        }
        let odd = |expected| Cause::OddValue { variable: self.name, value: value.into(), expected };
        match self.access {
            Access::Switch(_, set) => {
                let on = matches!(value, b"" | b"1") || value.eq_ignore_ascii_case(b"on");
                set(editor, on);
                let is_plain = on || value == b"0" || value.eq_ignore_ascii_case(b"off");
                if is_plain { Ok(()) } else { Err(odd(Expected::OneOf(&["on", "off"]))) }
            }
            Access::Number(_, set) => {
                let (number, is_plain) = Number::parse(value);
                set(editor, number);
                if is_plain { Ok(()) } else { Err(odd(Expected::Described("a number"))) }
            }
            Access::Text(_, set) | Access::List(_, set) => set(editor, value).map_err(|expected| {
                Cause::BadValue { variable: self.name, value: value.into(), expected }
            }),
        }
    }

    /// Sets the variable to a host's NULL: as to an empty value, but a mode string gets its default.
    pub fn assign_nothing(&self, editor: &mut Editor) -> Result<(), Cause> {
        let settings = &mut editor.settings;
        match self.name {
            "emacs-mode-string" => settings.emacs_mode_string = None,
            "vi-cmd-mode-string" => settings.vi_cmd_mode_string = None,
            "vi-ins-mode-string" => settings.vi_ins_mode_string = None,
            _ => return self.assign(editor, b""),
        }
        Ok(())
    }

    /// The printed value, if it has one.
    pub fn value(&self, editor: &Editor) -> Option<Vec<u8>> {
        match self.access {
            Access::Switch(get, _) => Some(if get(editor) { "on" } else { "off" }.into()),
            Access::Number(get, _) => Some(get(editor).to_string().into()),
            Access::Text(get, _) => get(editor),
            Access::List(get, _) => get(editor).pop(),
        }
    }

    /// A value for each line that it has in a listing.
    pub fn listed_values(&self, editor: &Editor) -> Vec<Vec<u8>> {
        match self.access {
            Access::List(get, _) => get(editor),
            _ => self.value(editor).into_iter().collect(),
        }
    }
}

impl Editor {
    /// A variable's value for the host. Hosts keep it while they change the variable, to put it back
    /// afterwards, so it is freed only when many other values have been lent since.
    pub fn lend_value(&mut self, variable: &Variable) -> Option<&MallocText> {
        let value = variable.value(self)?;
        let lent = &mut self.settings.lent_values;
        let known = lent.iter().position(|text| text.bytes() == value);
        let text = known.map_or_else(|| MallocText::new(&value), |position| lent.remove(position));
        if lent.len() >= MOST_LENT {
            lent.remove(0);
        }
        lent.push(text);
        lent.last()
    }
}

#[cfg(test)]
mod tests;
