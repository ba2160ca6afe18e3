//! Where each SQL shell takes a statement to end, and which of its commands need no terminator.

use crate::modern::syntax::languages::parts::*;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Client {
    Psql,
    Sqlite,
    MySql,
    Unknown,
}

/// What mariadb takes as a command at the start of a statement.
const MYSQL_COMMANDS: &str = "? charset clear connect delimiter edit ego exit go help nopager notee \
    nowarning pager print prompt query_attributes quit rehash resetconnection sandbox source status \
    system tee use warnings";

pub fn lacks_terminator(code: &Code, client: Client) -> bool {
    let words: Vec<_> = (0..code.lexemes.len()).filter(|&index| code.is_code(index)).collect();
    let Some(&first) = words.first() else { return code.ends_inside_text() };
    let is_command = match client {
        Client::Psql => code.is(first, "exit help quit"),
        Client::Sqlite => code.is(first, ". exit help quit"),
        Client::MySql | Client::Unknown => code.is(first, MYSQL_COMMANDS),
    };
    let is_terminated = match client {
        Client::Psql => ends_in_psql(code, &words),
        Client::Sqlite | Client::Unknown => ends_in_sqlite(code, &words),
        Client::MySql => has_delimiter(code, &words),
    };
    // sqlite3 has commands only where a statement could start.
    let is_any_command = |&index: &usize| {
        code.kind(index) == Some(Kind::Command) && (index == first || client != Client::Sqlite)
    };
    !(is_command
        || is_terminated
        || words.iter().any(is_any_command)
        || ends_with_line_command(code)
        || may_end_by_other_escapes(code) && client != Client::Sqlite)
}

/// `go` and `/` end a statement in sqlite3, and psql answers the others with a hint.
pub fn ends_with_line_command(code: &Code) -> bool {
    let last_line = code.text[code.line_start(code.text.len() - 1)..].trim_ascii();
    !code.ends_inside_text() && code.is_among(last_line, "/ exit go help quit")
}

/// A setting of the server's decides whether a backslash escapes a quote.
fn may_end_by_other_escapes(code: &Code) -> bool {
    code.ends_inside_text()
        && !code.spelling(code.lexemes.len() - 1).starts_with(b"$")
        && memchr::memmem::find(code.text, b"\\'").is_some()
        && code.text.trim_ascii_end().ends_with(code.delimiter)
}

/// A semicolon counts outside brackets, and outside the body of a routine. A variable at either end
/// may hold one, or a command.
fn ends_in_psql(code: &Code, words: &[usize]) -> bool {
    let is_variable = |end: Option<&usize>| {
        end.is_some_and(|&at| code.kind(at) == Some(Kind::Variable) && code.spelling(at)[0] == b':')
    };
    let is_routine = creates(code, words, "or replace", "function procedure");
    let (mut brackets, mut blocks) = (0_usize, 0_usize);
    let ends = |&index: &usize| {
        match code.spelling(index) {
            b"(" => brackets += 1,
            b")" => brackets = brackets.saturating_sub(1),
            _ if brackets > 0 => {}
            b";" => return blocks == 0,
            _ if !is_routine => {}
            _ if code.is(index, if blocks > 0 { "begin case" } else { "begin" }) => blocks += 1,
            _ if code.is(index, "end") => blocks = blocks.saturating_sub(1),
            _ => {}
        }
        false
    };
    is_variable(words.first()) || is_variable(words.last()) || words.iter().any(ends)
}

/// Any semicolon counts, but a trigger ends only with `; end;`.
fn ends_in_sqlite(code: &Code, words: &[usize]) -> bool {
    let explanation = words.iter().take_while(|&&at| code.is(at, "explain query plan")).count();
    let is_semicolon = |index: usize| code.spelling(index) == b";";
    // A trigger of PostgreSQL's has no body.
    let has_body = || words.iter().any(|&index| code.is(index, "begin"));
    if creates(code, &words[explanation..], "temp temporary", "trigger") && has_body() {
        let closes =
            |it: &[usize]| is_semicolon(it[0]) && code.is(it[1], "end") && is_semicolon(it[2]);
        return words.windows(3).any(closes);
    }
    words.iter().copied().any(is_semicolon)
}

/// Whether the statement is `create`, any of the `qualifiers`, and one of the `kinds`.
fn creates(code: &Code, words: &[usize], qualifiers: &str, kinds: &str) -> bool {
    let [first, rest @ ..] = words else { return false };
    let kind = rest.iter().find(|&&index| !code.is(index, qualifiers));
    code.is(*first, "create") && kind.is_some_and(|&kind| code.is(kind, kinds))
}

/// The usual other delimiters count at the very end: an option or a file may have chosen one.
fn has_delimiter(code: &Code, words: &[usize]) -> bool {
    let unquoted = words.iter().map(|&at| code.lexemes[at]).filter(|it| it.kind != Kind::String);
    let mut places = unquoted.flat_map(|lexeme| lexeme.range());
    let ends_in_another = matches!(code.text.trim_ascii_end(), [.., b'/', b'/'] | [.., b'$', b'$']);
    places.any(|at| code.text[at..].starts_with(code.delimiter))
        || ends_in_another && !code.ends_inside_text()
}

/// The argument of the last `delimiter` or `\d` that starts a line of `text`.
pub fn new_delimiter(text: &[u8]) -> Option<Vec<u8>> {
    text.rsplit(|&byte| byte == b'\n').find_map(|line| {
        let mut words = line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
        words.next().filter(|word| word.eq_ignore_ascii_case(b"delimiter") || *word == b"\\d")?;
        match words.next()? {
            [quote @ (b'\'' | b'"' | b'`'), inside @ .., last] if last == quote => Some(inside),
            word => Some(word),
        }
        .filter(|delimiter| !delimiter.is_empty() && !delimiter.contains(&b'\\'))
        .map(<[u8]>::to_vec)
    })
}
