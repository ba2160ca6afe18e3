//! SQL in its dialects, with the commands of their shells.

mod terminator;

pub use terminator::{ends_with_line_command, new_delimiter};

use super::parts::*;
use terminator::{Client, lacks_terminator};

macro_rules! keywords {
    ($($more:literal),*) => {
        words!(
            "abort add after all alter analyze and any as asc attach autoincrement before begin \
             between by call cascade case cast check collate column comment commit concurrently \
             conflict constraint copy create cross cursor database declare default deferrable \
             deferred delete desc describe detach distinct do drop each else end escape except \
             execute exists explain extension false fetch filter following for foreign from full \
             function glob grant group having if ilike in index inner insert instead intersect \
             into is isnull join key language lateral left like limit lock match materialized \
             merge natural not nothing notnull null nulls of offset on only or order outer over \
             partition pragma preceding prepare primary procedure recursive references reindex \
             release rename replace restrict returning returns revoke right rollback row rows \
             savepoint schema select sequence set show some table temp temporary then to \
             transaction trigger true truncate unbounded union unique update use using vacuum \
             values view virtual when where window with without"
            $(, $more)*
        )
    };
}

const BUILTINS: Words = words!(
    "abs array array_agg avg bigint bigserial blob bool boolean bytea char coalesce count \
     current_date current_time current_timestamp date datetime decimal dense_rank double extract \
     float generate_series greatest group_concat ifnull int integer interval json jsonb lag lead \
     least length lower max min now nullif numeric precision random rank real round row_number \
     serial smallint strftime string_agg substr substring sum text time timestamp timestamptz \
     trim typeof upper uuid varchar"
);

const STANDARD: Grammar = Grammar {
    keywords: keywords!(),
    builtins: BUILTINS,
    case: LetterCase::Ignored,
    quotes: &[(b'\'', RAW), (b'"', RAW), (b'`', RAW)],
    brackets: b"()",
    blocks: &[block("begin case loop repeat while", "", "end"), block("if", "else elseif", "end")],
    nests,
    ..PLAIN
};

/// For a program of which only the language is known.
pub static ANY_DIALECT: Grammar = Grammar {
    special: |scanner| match scanner.rest() {
        [b'/', b'*', ..] => sqlite(scanner),
        _ => postgresql(scanner).or_else(|| parameter_or_dot_command(scanner)),
    },
    is_unfinished: |code| lacks_terminator(code, Client::Unknown),
    ..STANDARD
};

pub static POSTGRESQL: Grammar = Grammar {
    keywords: keywords!(
        "atomic domain immutable listen notify owner policy refresh role stable type"
    ),
    quotes: &[(b'\'', RAW), (b'"', RAW)],
    special: postgresql,
    is_unfinished: |code| lacks_terminator(code, Client::Psql),
    ..STANDARD
};

pub static SQLITE: Grammar = Grammar {
    special: sqlite,
    is_unfinished: |code| lacks_terminator(code, Client::Sqlite),
    ..STANDARD
};

pub static MYSQL: Grammar = Grammar {
    keywords: keywords!(
        "auto_increment databases delimiter duplicate elseif engine ignore iterate leave loop \
         repeat tables unsigned until while"
    ),
    comment_bytes: b"#",
    quotes: &[(b'\'', ESCAPED), (b'"', ESCAPED), (b'`', RAW)],
    sigils: b"@",
    special: mysql,
    is_unfinished: |code| lacks_terminator(code, Client::MySql),
    ..STANDARD
};

fn postgresql(scanner: &mut Scanner) -> Option<Kind> {
    Some(match scanner.rest() {
        [b'-', b'-', ..] => scanner.rest_of_line(Kind::Comment),
        [b'/', b'*', ..] => scanner.nested(b"/*", b"*/", Kind::Comment),
        [b'e' | b'E', b'\'', ..] => prefixed_string(scanner, ESCAPED),
        [b'x' | b'X' | b'b' | b'B', b'\'', ..] => prefixed_string(scanner, RAW),
        [b'$', ..] if scanner.follows_word() => scanner.marked_word(1, Kind::Name),
        [b'$', ..] => dollar(scanner),
        [b':', b':', ..] => scanner.take(2, Kind::Mark),
        [b':', next, ..] if is_word_byte(*next) && !scanner.follows_word() => {
            scanner.marked_word(1, Kind::Variable)
        }
        [b'\\', ..] => scanner.marked_word(1, Kind::Command),
        _ => return None,
    })
}

fn sqlite(scanner: &mut Scanner) -> Option<Kind> {
    Some(match scanner.rest() {
        [b'-', b'-', ..] => scanner.rest_of_line(Kind::Comment),
        [b'#', ..] if scanner.passed().is_empty() => scanner.rest_of_line(Kind::Comment),
        [b'/', b'*', ..] => scanner.enclosed(2, b"*/", Kind::Comment),
        [b'[', ..] => scanner.enclosed(1, b"]", Kind::String),
        [b'x' | b'X', b'\'', ..] => prefixed_string(scanner, RAW),
        _ => return parameter_or_dot_command(scanner),
    })
}

fn parameter_or_dot_command(scanner: &mut Scanner) -> Option<Kind> {
    Some(match scanner.rest() {
        [b':' | b'@' | b'?' | b'$', next, ..] if is_word_byte(*next) && !scanner.follows_word() => {
            scanner.marked_word(1, Kind::Variable)
        }
        [b'.', b'a'..=b'z', ..] if scanner.starts_line() => scanner.marked_word(1, Kind::Command),
        _ => return None,
    })
}

fn mysql(scanner: &mut Scanner) -> Option<Kind> {
    Some(match scanner.rest() {
        [b'-', b'-'] | [b'-', b'-', b' ' | b'\t' | b'\n', ..] => {
            scanner.rest_of_line(Kind::Comment)
        }
        [b'-', b'-', ..] if scanner.code.lexemes.is_empty() => scanner.rest_of_line(Kind::Comment),
        // The server runs what is in such a comment.
        [b'/', b'*', b'!', ..] | [b'/', b'*', b'M', b'!', ..] => scanner.take(2, Kind::Mark),
        [b'/', b'*', ..] => scanner.enclosed(2, b"*/", Kind::Comment),
        [b'x' | b'X' | b'b' | b'B', b'\'', ..] => prefixed_string(scanner, RAW),
        [b'\\', ..] => scanner.marked_word(1, Kind::Command),
        _ => return None,
    })
}

fn prefixed_string(scanner: &mut Scanner, quoting: Quoting) -> Kind {
    scanner.advance(1);
    scanner.string(1, quoting)
}

/// `$tag$...$tag$`, or a parameter such as `$1`.
fn dollar(scanner: &mut Scanner) -> Kind {
    let rest = scanner.rest();
    match rest.get(..STANDARD.first_word(&rest[1..]).len() + 2) {
        Some(quote @ [.., b'$']) if !quote[1].is_ascii_digit() => {
            scanner.enclosed(quote.len(), quote, Kind::String)
        }
        _ => scanner.marked_word(1, Kind::Variable),
    }
}

/// Blocks only indent. Their words also start a transaction, follow `end`, and name functions.
fn nests(code: &Code, index: usize) -> bool {
    match code.previous_code(index) {
        _ if code.kind(index) != Some(Kind::Keyword) || code.is(index, "end") => true,
        Some(last) if code.is(last, "end") => false,
        Some(last) if code.is(index, "if while loop repeat") => {
            code.is(last, "; : begin do else loop repeat then")
        }
        Some(_) => true,
        None => false,
    }
}
