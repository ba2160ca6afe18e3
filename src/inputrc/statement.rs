//! One line of an init file, taken apart.

use super::{Cause, is_blank, split_word, trim_end, trim_start};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Statement<'a> {
    /// A blank line or a comment.
    Nothing,
    /// `$if`, with its test.
    If(&'a [u8]),
    Else,
    EndIf,
    Include(&'a [u8]),
    /// `set`. How much of `rest` is the value depends on the variable.
    Set {
        name: &'a [u8],
        rest: &'a [u8],
    },
    Bind {
        keys: WrittenKeys<'a>,
        action: WrittenAction<'a>,
    },
}

/// The left side of a binding, not yet decoded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WrittenKeys<'a> {
    /// What stood between double quotes.
    Sequence(&'a [u8]),
    /// One key, in words.
    Name(&'a [u8]),
}

/// The right side of a binding, not yet decoded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WrittenAction<'a> {
    Command(&'a [u8]),
    Macro(&'a [u8]),
    /// `:=`, which GNU readline accepts and does nothing with.
    Equivalence,
}

impl<'a> Statement<'a> {
    pub fn parse(line: &'a [u8]) -> Result<Self, Cause> {
        match trim_start(line) {
            [] | [b'#' | b'$', ..] => Self::parse_skipped(line),
            line => Self::setting_or_binding(line),
        }
    }

    /// Parses a line in a branch that is not taken, where only directives count.
    pub fn parse_skipped(line: &'a [u8]) -> Result<Self, Cause> {
        match trim_start(line) {
            [b'$', directive @ ..] => Self::directive(trim_start(directive)),
            _ => Ok(Self::Nothing),
        }
    }

    fn directive(text: &'a [u8]) -> Result<Self, Cause> {
        let (name, argument) = split_word(text);
        match name.to_ascii_lowercase().as_slice() {
            b"if" => Ok(Self::If(argument)),
            b"else" => Ok(Self::Else),
            b"endif" => Ok(Self::EndIf),
            b"include" => Ok(Self::Include(argument)),
            _ => Err(Cause::UnknownDirective(name.into())),
        }
    }

    fn setting_or_binding(line: &'a [u8]) -> Result<Self, Cause> {
        let quoted = match line[0] {
            b'"' => Some(closing_quote(line).ok_or_else(|| Cause::UnclosedKeys(line.into()))?),
            _ => None,
        };
        let from = quoted.unwrap_or(0);
        let separator = line[from..].iter().position(|&byte| byte == b':' || is_blank(byte));
        let (left, right) = line.split_at(separator.map_or(line.len(), |at| from + at));
        if left.is_empty() {
            return Err(Cause::MissingKeys(line.into()));
        }
        let after = trim_start(right.get(1..).unwrap_or_default());
        if left.eq_ignore_ascii_case(b"set") {
            let (name, rest) = split_word(after);
            return Ok(Self::Set { name, rest });
        }
        let keys =
            quoted.map_or(WrittenKeys::Name(left), |end| WrittenKeys::Sequence(&line[1..end]));
        let action = match right {
            [] => return Err(Cause::MissingColon(line.into())),
            [b':', b'=', ..] => WrittenAction::Equivalence,
            _ => WrittenAction::parse(after)?,
        };
        Ok(Self::Bind { keys, action })
    }
}

impl<'a> WrittenAction<'a> {
    fn parse(text: &'a [u8]) -> Result<Self, Cause> {
        let Some(&quote @ (b'"' | b'\'')) = text.first() else {
            return Ok(Self::Command(split_word(text).0));
        };
        let closing = closing_quote(text).ok_or_else(|| Cause::UnclosedMacro(text.into()))?;
        // Text that touches the closing quote belongs to the macro, up to the next blank.
        let body = &text[1..closing + split_word(&text[closing..]).0.len()];
        Ok(Self::Macro(body.strip_suffix(&[quote]).unwrap_or(body)))
    }
}

/// Where the quote that opens `text` is closed.
pub fn closing_quote(text: &[u8]) -> Option<usize> {
    let mut at = 1;
    while *text.get(at)? != text[0] {
        at += if text[at] == b'\\' { 2 } else { 1 };
    }
    Some(at)
}

/// The value in the `rest` of a `set` line: what is between double quotes, or else all of it.
pub fn text_value(rest: &[u8]) -> &[u8] {
    match rest {
        [b'"', ..] => &rest[1..closing_quote(rest).unwrap_or(rest.len())],
        _ => trim_end(rest),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(line: &str) -> Result<Statement<'_>, Cause> {
        Statement::parse(line.as_bytes())
    }

    #[test]
    fn bindings_come_apart() {
        let cases: &[(&str, WrittenKeys, WrittenAction)] = &[
            ("C-a: yank # why", WrittenKeys::Name(b"C-a"), WrittenAction::Command(b"yank")),
            ("\tTAB complete", WrittenKeys::Name(b"TAB"), WrittenAction::Command(b"complete")),
            (r#"":\" ":undo"#, WrittenKeys::Sequence(br#":\" "#), WrittenAction::Command(b"undo")),
            (r#"a: "x \" y" z"#, WrittenKeys::Name(b"a"), WrittenAction::Macro(br#"x \" y"#)),
            (r#"a: 'x"y'"#, WrittenKeys::Name(b"a"), WrittenAction::Macro(br#"x"y"#)),
            (r#"a: "x"y"#, WrittenKeys::Name(b"a"), WrittenAction::Macro(br#"x"y"#)),
            ("a:", WrittenKeys::Name(b"a"), WrittenAction::Command(b"")),
            ("a:= b", WrittenKeys::Name(b"a"), WrittenAction::Equivalence),
        ];
        for &(line, keys, action) in cases {
            assert_eq!(parse(line), Ok(Statement::Bind { keys, action }), "{line}");
        }
    }

    #[test]
    fn malformed_lines_have_a_cause() {
        assert!(matches!(parse("word"), Err(Cause::MissingColon(_))));
        assert!(matches!(parse(": yank"), Err(Cause::MissingKeys(_))));
        assert!(matches!(parse(r#""a\": yank"#), Err(Cause::UnclosedKeys(_))));
        assert!(matches!(parse(r#"a: "x\""#), Err(Cause::UnclosedMacro(_))));
        assert!(matches!(parse("$elif x"), Err(Cause::UnknownDirective(_))));
    }

    #[test]
    fn a_branch_not_taken_is_not_parsed() {
        assert_eq!(Statement::parse_skipped(b"word"), Ok(Statement::Nothing));
        assert_eq!(Statement::parse_skipped(b" $ ENDIF"), Ok(Statement::EndIf));
    }

    #[test]
    fn values_lose_quotes_or_trailing_blanks() {
        assert_eq!(parse(" SET\ta  b c"), Ok(Statement::Set { name: b"a", rest: b"b c" }));
        assert_eq!(text_value(b"a b \t"), b"a b");
        assert_eq!(text_value(br#""a\" " # why"#), br#"a\" "#);
        assert_eq!(text_value(br#""open"#), b"open");
    }
}
