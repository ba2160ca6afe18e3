//! What can be wrong with a line of an init file.

use std::fmt::{self, Display, Formatter, Write};

/// How many bytes of the offending text a message shows.
const MOST_SHOWN: usize = 200;

/// The values that a variable takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expected {
    OneOf(&'static [&'static str]),
    KeymapName,
    /// Values that cannot be listed, described as in "a number".
    Described(&'static str),
}

impl Display for Expected {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::OneOf([first @ .., last]) if !first.is_empty() => {
                write!(out, "{} or {last}", first.join(", "))
            }
            Self::OneOf(word) => out.write_str(&word.concat()),
            Self::KeymapName => out.write_str("the name of a keymap"),
            Self::Described(description) => out.write_str(description),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cause {
    MissingColon(Vec<u8>),
    MissingKeys(Vec<u8>),
    UnclosedKeys(Vec<u8>),
    UnclosedMacro(Vec<u8>),
    BlankBeforeColon,
    /// The bytes are taken as they are, which in a UTF-8 locale is seldom meant.
    NotUtf8(Vec<u8>),
    UnknownModifier(Vec<u8>),
    UnknownKey(Vec<u8>),
    UnknownCommand(Vec<u8>),
    UnknownVariable(Vec<u8>),
    /// A value that was refused.
    BadValue {
        variable: &'static str,
        value: Vec<u8>,
        expected: Expected,
    },
    /// A value that was taken as `off` or as a number, although it is neither.
    OddValue {
        variable: &'static str,
        value: Vec<u8>,
        expected: Expected,
    },
    /// A value that was refused by the parser of its own syntax.
    Malformed {
        variable: &'static str,
        reason: String,
    },
    UnknownDirective(Vec<u8>),
    BadVersionTest(Vec<u8>),
    BadVariableTest(Vec<u8>),
    /// This directive has no `$if`.
    Unopened(&'static str),
    UnclosedIf,
    /// The file, and the `errno`.
    Unreadable(Vec<u8>, i32),
    IncludesItself(Vec<u8>),
    /// More than this many of these things.
    OverLimit(usize, &'static str),
}

impl Cause {
    /// Whether only `oxline --check` reports it. GNU readline passes over these in silence, and
    /// people rely on that: one file names the commands of many programs, and optional includes.
    pub fn is_quiet(&self) -> bool {
        matches!(
            self,
            Self::BlankBeforeColon
                | Self::NotUtf8(_)
                | Self::UnknownKey(_)
                | Self::UnknownCommand(_)
                | Self::OddValue { .. }
                | Self::UnclosedIf
                | Self::Unreadable(..)
        )
    }

    /// Whether another program, or another version, may know the name that is unknown here.
    pub fn depends_on_host(&self) -> bool {
        matches!(
            self,
            Self::UnknownCommand(_)
                | Self::UnknownVariable(_)
                | Self::BadValue { expected: Expected::KeymapName, .. }
                | Self::Unreadable(..)
        )
    }

    /// Whether `rl_parse_and_bind` fails for it. It does not for a directive, or a variable's value.
    pub fn fails_line(&self) -> bool {
        matches!(
            self,
            Self::MissingColon(_)
                | Self::MissingKeys(_)
                | Self::UnclosedKeys(_)
                | Self::UnclosedMacro(_)
                | Self::UnknownModifier(_)
                | Self::UnknownVariable(_)
                | Self::OverLimit(..)
        )
    }
}

impl Display for Cause {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let (subject, complaint): (&[u8], _) = match self {
            Self::MissingColon(line) => (line, "expected `KEYS: COMMAND' or `set NAME VALUE'"),
            Self::MissingKeys(line) => (line, "no keys before the colon"),
            Self::UnclosedKeys(line) => (line, "the key sequence has no closing quote"),
            Self::UnclosedMacro(text) => (text, "the macro has no closing quote"),
            Self::NotUtf8(line) => {
                (line, "not UTF-8: save the file as UTF-8, or write the byte as \\xHH")
            }
            Self::UnknownModifier(name) => (name, "unknown key modifier"),
            Self::UnknownKey(name) => {
                (name, "unknown key name, of which only the first byte is bound")
            }
            Self::UnknownCommand(name) => (name, "unknown command"),
            Self::UnknownVariable(name) => (name, "unknown variable name"),
            Self::UnknownDirective(name) => (name, "unknown parser directive"),
            Self::BadVersionTest(test) => (test, "expected a test such as `version >= 7.0'"),
            Self::BadVariableTest(test) => (test, "expected `NAME == VALUE' or `NAME != VALUE'"),
            Self::IncludesItself(file) => (file, "the file includes itself"),
            Self::BlankBeforeColon => {
                return out.write_str("a blank before the colon unbinds the key");
            }
            Self::UnclosedIf => return out.write_str("$if without matching $endif"),
            Self::Unopened(directive) => return write!(out, "{directive} without matching $if"),
            Self::OverLimit(most, things) => {
                return write!(out, "over the limit of {most} {things}");
            }
            Self::BadValue { variable, value, expected }
            | Self::OddValue { variable, value, expected } => {
                return write!(
                    out,
                    "{variable}: expected {expected}, not `{}'",
                    Shown::short(value)
                );
            }
            Self::Malformed { variable, reason } => {
                return write!(out, "{variable}: {}", Shown::short(reason.as_bytes()));
            }
            Self::Unreadable(file, errno) => {
                return write!(
                    out,
                    "{}: {}",
                    Shown(file),
                    std::io::Error::from_raw_os_error(*errno)
                );
            }
        };
        write!(out, "{}: {complaint}", Shown::short(subject))
    }
}

/// A line of a file, counted from 1.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Place {
    pub file: Vec<u8>,
    pub line: usize,
}

impl Display for Place {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "{}: line {}", Shown(&self.file), self.line)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LineFault {
    /// `None` for a line that the host passed to `rl_parse_and_bind`.
    pub place: Option<Place>,
    pub cause: Cause,
}

impl Display for LineFault {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        if let Some(place) = &self.place {
            write!(out, "{place}: ")?;
        }
        self.cause.fmt(out)
    }
}

/// Text from a file, made safe for a terminal.
pub struct Shown<'a>(&'a [u8]);

impl<'a> Shown<'a> {
    pub fn short(text: &'a [u8]) -> Self {
        Self(&text[..text.len().min(MOST_SHOWN)])
    }
}

impl Display for Shown<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        for chunk in self.0.utf8_chunks() {
            for character in chunk.valid().chars() {
                match character {
                    '\t' => out.write_char(' ')?,
                    // A no-break space, pasted from a web page, would look like the blank that it is not.
                    _ if character.is_control() || character == '\u{a0}' => {
                        write!(out, "\\x{:02x}", u32::from(character))?;
                    }
                    _ => out.write_char(character)?,
                }
            }
            chunk.invalid().iter().try_for_each(|byte| write!(out, "\\x{byte:02x}"))?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_message_is_short_and_sends_no_control_character() {
        let cause = Cause::UnknownVariable(b"\x1b[2J\xff".into());
        let fault = LineFault { place: Some(Place { file: b"rc".into(), line: 3 }), cause };
        assert_eq!(fault.to_string(), r"rc: line 3: \x1b[2J\xff: unknown variable name");
        assert!(Cause::MissingColon(vec![b'x'; 10_000]).to_string().len() < 300);
    }
}
