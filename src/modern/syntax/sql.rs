//! SQL, with the additions of PostgreSQL and SQLite and their shells' commands.

use super::scanner::{Quoting, Scanner, Words, is_word_byte};
use crate::modern::theme::Role;

pub(super) const KEYWORDS: Words = Words(
    "abort add after all alter analyze and any as asc attach autoincrement before begin between \
     by call cascade case cast check collate column comment commit concurrently conflict \
     constraint copy create cross cursor database declare default deferrable deferred delete desc \
     describe detach distinct do drop each else end escape except execute exists explain \
     extension false fetch filter following for foreign from full function glob grant group \
     having if ilike in index inner insert instead intersect into is isnull join key language \
     lateral left like limit lock match materialized merge natural not nothing notnull null nulls \
     of offset on only or order outer over partition pragma preceding prepare primary procedure \
     recursive references reindex release rename replace restrict returning returns revoke right \
     rollback row rows savepoint schema select sequence set show some table temp temporary then \
     to transaction trigger true truncate unbounded union unique update use using vacuum values \
     view virtual when where window with without",
);

pub(super) const BUILTINS: Words = Words(
    "abs array array_agg avg bigint bigserial blob bool boolean bytea char coalesce count \
     current_date current_time current_timestamp date datetime decimal dense_rank double extract \
     float generate_series greatest group_concat ifnull int integer interval json jsonb lag lead \
     least length lower max min now nullif numeric precision random rank real round row_number \
     serial smallint strftime string_agg substr substring sum text time timestamp timestamptz \
     trim typeof upper uuid varchar",
);

const STANDARD: Quoting = Quoting { backslashes: false, newlines: true };
const ESCAPED: Quoting = Quoting { backslashes: true, newlines: true };

pub fn token(scanner: &mut Scanner) -> Option<Role> {
    match scanner.rest() {
        [b'-', b'-', ..] => scanner.line_comment(),
        [b'/', b'*', ..] => scanner.enclosed(2, b"*/", Role::Comment),
        [b'\'' | b'"' | b'`', ..] => scanner.string(1, STANDARD),
        [prefix @ (b'e' | b'E' | b'x' | b'X' | b'b' | b'B'), b'\'', ..] => {
            scanner.advance(1);
            scanner.string(1, if prefix.eq_ignore_ascii_case(&b'e') { ESCAPED } else { STANDARD })
        }
        [b'$', ..] if !scanner.follows_word() => dollar(scanner),
        [b':', b':', ..] => {
            scanner.advance(2);
            None
        }
        [b':' | b'@' | b'?', next, ..] if is_word_byte(*next) && !scanner.follows_word() => {
            scanner.marked_word(1, Role::Variable)
        }
        // The commands of psql, and of sqlite3.
        [b'\\', ..] => scanner.marked_word(1, Role::Keyword),
        [b'.', b'a'..=b'z', ..] if scanner.starts_line() => scanner.marked_word(1, Role::Keyword),
        [first, ..] if is_word_byte(*first) && !first.is_ascii_digit() => name(scanner),
        _ => scanner.other(),
    }
}

fn name(scanner: &mut Scanner) -> Option<Role> {
    let is_qualified = scanner.passed().ends_with(b".");
    let word = scanner.word().to_ascii_lowercase();
    if is_qualified {
        None
    } else if KEYWORDS.has(&word) {
        Some(Role::Keyword)
    } else {
        BUILTINS.has(&word).then_some(Role::Builtin)
    }
}

/// `$tag$...$tag$`, or a parameter such as `$1`.
fn dollar(scanner: &mut Scanner) -> Option<Role> {
    let rest = scanner.rest();
    let tag_len = rest[1..].iter().take_while(|&&byte| is_word_byte(byte)).count();
    match rest.get(..tag_len + 2) {
        Some(quote @ [.., b'$']) => scanner.enclosed(quote.len(), quote, Role::String),
        _ => scanner.marked_word(1, Role::Variable),
    }
}
