//! Text objects: the word, the quoted string or the brackets around the cursor.

use super::motions::unpaired;
use super::waiting::read_name;
use super::words::{Class, ViWords, WordSize, is_blank, skip_blanks, skip_blanks_backward};
use crate::editor::vi::{ObjectKind, TextObject};
use crate::line::{Direction, Line};
use crate::session::{Abort, Session};
use std::ops::Range;

/// Reads the key that follows `i` or `a`.
pub(super) async fn read(session: &Session, prefix: u8) -> Result<Option<TextObject>, Abort> {
    let bracketed = |open, close| ObjectKind::Bracketed { open, close };
    let kind = match read_name(session).await? {
        Some(b'w') => ObjectKind::Word,
        Some(b'W') => ObjectKind::BigWord,
        Some(quote @ (b'"' | b'\'' | b'`')) => ObjectKind::Quoted(quote),
        Some(b'(' | b')' | b'b') => bracketed(b'(', b')'),
        Some(b'[' | b']') => bracketed(b'[', b']'),
        Some(b'{' | b'}' | b'B') => bracketed(b'{', b'}'),
        Some(b'<' | b'>') => bracketed(b'<', b'>'),
        _ => return Ok(None),
    };
    Ok(Some(TextObject { kind, around: prefix == b'a' }))
}

/// The object at `at`. A count takes more words, or brackets further out.
pub(super) fn span(line: &Line, at: usize, object: TextObject, count: i32) -> Option<Range<usize>> {
    let (count, around) = (count.unsigned_abs().max(1), object.around);
    let inside = |pair: Range<usize>| line.after(pair.start)..pair.end;
    let whole = |pair: Range<usize>| pair.start..line.after(pair.end);
    match object.kind {
        ObjectKind::Word => word(line, at, WordSize::Small, around, count),
        ObjectKind::BigWord => word(line, at, WordSize::Big, around, count),
        ObjectKind::Quoted(quote) => quotes(line, at, quote).map(|pair| match (around, count) {
            (true, _) => with_blanks(line, whole(pair)),
            (false, 1) => inside(pair),
            (false, _) => whole(pair),
        }),
        ObjectKind::Bracketed { open, close } => brackets(line, at, [open, close], count)
            .map(|pair| if around { whole(pair) } else { inside(pair) }),
    }
}

/// Unlike the motions, objects know the letters of every script, and end at a newline.
fn class(line: &Line, at: usize, size: WordSize) -> Option<Class> {
    match line.byte(at)? {
        b'\n' => None,
        _ if line.is_word_at(at) => Some(Class::Word),
        _ => Some(ViWords { line, size, newline_is_blank: true }.class(at)),
    }
}

fn word(line: &Line, at: usize, size: WordSize, around: bool, count: u32) -> Option<Range<usize>> {
    let end_of_run = |start| {
        let run = class(line, start, size)?;
        Some(line.skip_forward(start, |at| class(line, at, size) == Some(run)))
    };
    let first = class(line, at, size)?;
    let start = line.skip_backward(at, |at| class(line, at, size) == Some(first));
    let mut end = start;
    for _ in 0..count {
        end = end_of_run(if around { skip_blanks(line, end) } else { end })?;
    }
    Some(if around && first != Class::Blank { with_blanks(line, start..end) } else { start..end })
}

/// Adds the blanks after `span`, or if there are none, those before it that are not an indent.
fn with_blanks(line: &Line, span: Range<usize>) -> Range<usize> {
    if is_blank(line, span.end) {
        return span.start..skip_blanks(line, span.end);
    }
    let start = skip_blanks_backward(line, span.start);
    let is_indent = start == 0 || line.byte(start - 1) == Some(b'\n');
    if is_indent { span } else { start..span.end }
}

/// The two quotes around `at`, or else the next two. Quotes pair off from the start of the line,
/// and one after a backslash does not count.
fn quotes(line: &Line, at: usize, quote: u8) -> Option<Range<usize>> {
    let is_text = |at| line.byte(at) != Some(b'\n');
    let (start, end) = (line.skip_backward(at, is_text), line.skip_forward(at, is_text));
    let mut escaped = false;
    let mut found = line.encoding.boundaries(&line.bytes()[..end], start).filter(|&at| {
        let counts = !escaped && line.byte(at) == Some(quote);
        escaped = !escaped && line.byte(at) == Some(b'\\');
        counts
    });
    std::iter::from_fn(|| Some(found.next()?..found.next()?)).find(|pair| at <= pair.end)
}

/// The `count`th pair of brackets around `at`, or if there is none around it, the next pair.
fn brackets(line: &Line, at: usize, [open, close]: [u8; 2], count: u32) -> Option<Range<usize>> {
    let enclosing = |at| unpaired(line, at, Direction::Backward, [close, open]);
    let ahead = || line.skip_forward(at, |at| line.byte(at) != Some(open));
    let mut start = match line.byte(at) == Some(open) {
        true => at,
        false => enclosing(at).unwrap_or_else(ahead),
    };
    for _ in 1..count {
        start = enclosing(start)?;
    }
    Some(start..unpaired(line, start, Direction::Forward, [open, close])?)
}
