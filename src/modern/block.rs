//! Text of several lines: finding one's way in it, and cutting it up for the host.

use super::syntax;
use super::theme::Role;
use crate::display::Spelling;
use crate::programs::Language;
use crate::text::Encoding;
use memchr::{memchr, memrchr};
use std::ops::Range;

/// The line that holds `at`, without its newline.
pub fn line_around(text: &[u8], at: usize) -> Range<usize> {
    let start = memrchr(b'\n', &text[..at]).map_or(0, |newline| newline + 1);
    start..memchr(b'\n', &text[at..]).map_or(text.len(), |newline| at + newline)
}

/// Each character boundary of `line`, its end included, with the column that it is drawn in.
pub fn columns(line: &[u8], spelling: Spelling) -> impl Iterator<Item = (usize, usize)> {
    std::iter::successors(Some((0, 0)), move |&(at, column)| {
        let end = spelling.encoding.next_boundary(line, at);
        (at < end).then(|| (end, column + spelling.width(&line[at..end], column)))
    })
}

/// A last newline adds no empty line.
pub fn split(text: &[u8]) -> Vec<Vec<u8>> {
    without_last_newline(text).split(|&byte| byte == b'\n').map(<[u8]>::to_vec).collect()
}

fn without_last_newline(text: &[u8]) -> &[u8] {
    text.strip_suffix(b"\n").unwrap_or(text)
}

/// As [`split`], for Python's prompt. There, unlike in a file, an empty line ends a compound
/// statement and nothing else does. So empty lines inside one are left out, and one is put
/// between it and the next statement, or after it if the text ends with a newline.
pub fn split_python(text: &[u8], encoding: Encoding) -> Vec<Vec<u8>> {
    let mut lines = Vec::new();
    let mut empty_lines = 0;
    let (mut in_compound, mut decorating) = (false, false);
    for (line, continues) in python_lines(without_last_newline(text), encoding) {
        if line.is_empty() && !continues {
            empty_lines += 1;
            continue;
        }
        let code = line.trim_ascii_start();
        if continues || code.is_empty() || code.starts_with(b"#") {
            if !in_compound {
                lines.extend(vec![Vec::new(); std::mem::take(&mut empty_lines)]);
            }
            lines.push(line.to_vec());
            continue;
        }
        let word = line.split(|&byte| !byte.is_ascii_alphanumeric() && byte != b'_').next();
        let is_one_of = |words: &str| words.split(' ').any(|known| word == Some(known.as_bytes()));
        if code.len() < line.len() || is_one_of("elif else except finally") || decorating {
            in_compound = true;
        } else {
            lines.extend(vec![Vec::new(); empty_lines.max(in_compound.into())]);
            in_compound = is_one_of("async class def for if try while with") || code[0] == b'@';
        }
        decorating = code[0] == b'@';
        empty_lines = 0;
        lines.push(line.to_vec());
    }
    let closes = in_compound && text.ends_with(b"\n");
    lines.extend(vec![Vec::new(); empty_lines.max(closes.into())]);
    lines
}

/// Each line, and whether it goes on with a string, a bracket or a backslash of the one before.
fn python_lines(text: &[u8], encoding: Encoding) -> impl Iterator<Item = (&[u8], bool)> {
    let mut tokens = syntax::tokens(Language::Python, text, encoding).into_iter().peekable();
    let (mut start, mut depth, mut comment_end) = (0, 0_usize, 0);
    text.split(|&byte| byte == b'\n').map(move |line| {
        while let Some((range, role)) = tokens.next_if(|(range, _)| range.end < start) {
            match (role, text[range.start]) {
                (Role::Bracket, b'(' | b'[' | b'{') => depth += 1,
                (Role::Bracket, _) => depth = depth.saturating_sub(1),
                (Role::Comment, _) => comment_end = range.end,
                _ => {}
            }
        }
        let in_string = tokens.peek().is_some_and(|(range, _)| range.start < start);
        let escaped = text[..start].ends_with(b"\\\n") && comment_end + 1 != start;
        start += line.len() + 1;
        (line, depth > 0 || in_string || escaped)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn for_python(text: &str) -> String {
        String::from_utf8(split_python(text.as_bytes(), Encoding::Utf8).join(&b'\n')).unwrap()
    }

    #[test]
    fn empty_lines_do_not_end_a_python_function_early() {
        assert_eq!(for_python("def f():\n  a\n\n\n  b\n"), "def f():\n  a\n  b\n");
        assert_eq!(for_python("if a:\n  b\n\n# c\nelse:\n  d"), "if a:\n  b\n# c\nelse:\n  d");
    }

    #[test]
    fn a_compound_statement_is_ended_before_the_next() {
        assert_eq!(for_python("def f():\n  a\nf()"), "def f():\n  a\n\nf()");
        assert_eq!(for_python("for x in y: x\n@d\ndef f(): 1"), "for x in y: x\n\n@d\ndef f(): 1");
        assert_eq!(for_python("if a: b # \\\nc"), "if a: b # \\\n\nc");
    }

    #[test]
    fn a_last_newline_adds_no_empty_line() {
        assert_eq!(for_python("a\nb\n"), "a\nb");
        assert_eq!(split(b"a\n\nb\n"), [&b"a"[..], b"", b"b"]);
    }

    #[test]
    fn other_python_is_left_as_it_is() {
        for text in [
            "a\n\n\nb",
            "def f():\n  a\n\nf()",
            "def f():\n  '''a\n\nb\n'''\n  c",
            "def f(\na,\n\nb):\n  c + \\\nd",
            "x = [\n  1,\n]\nif_x",
            "x = '''\n\n'''",
        ] {
            assert_eq!(for_python(text), text);
        }
    }

    #[test]
    fn columns_count_cells() {
        let spelling = Spelling { encoding: Encoding::Utf8, eight_bit: true };
        let found: Vec<_> = columns("a日\t\x01e\u{301}".as_bytes(), spelling).collect();
        assert_eq!(found, [(0, 0), (1, 1), (4, 3), (5, 8), (6, 10), (9, 11)]);
    }
}
