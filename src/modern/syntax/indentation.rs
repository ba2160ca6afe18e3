//! Indentation by brackets and blocks. The code ends with the newline before the line in question.

use super::code::{Code, Kind, margin};
use super::grammar::{Grammar, NextLine};
use super::nesting::Nesting;
use super::words::is_among;

/// Items line up under the first only left of this column.
const FURTHEST_ALIGNED: usize = 40;
/// A first indented line with more than this is aligned with something, and shows no level.
const WIDEST_LEVEL: usize = 8;

/// One level: what the first indented line has, if the one before ends by opening something.
pub fn level(code: &Code) -> Vec<u8> {
    let opens = |newline: usize| {
        let last = code.previous(newline);
        last.is_some_and(|last| !code.is(last, ",") && code.kind(last) != Some(Kind::Newline))
    };
    let newlines = code.lexemes.iter().enumerate().filter(|(_, it)| it.kind == Kind::Newline);
    let mut margins = newlines.filter_map(|(index, newline)| {
        let margin = margin(&code.text[newline.end..]);
        let has_code = code.kind(index + 1).is_some_and(|next| next != Kind::Newline);
        (has_code && !margin.is_empty()).then_some((index, margin))
    });
    match margins.next() {
        Some((_, [b'\t', ..])) => b"\t".to_vec(),
        Some((newline, margin)) if margin.len() <= WIDEST_LEVEL && opens(newline) => {
            margin.to_vec()
        }
        _ => b" ".repeat(code.language.indent_width),
    }
}

/// As the line before in the same bracket or block. The first goes under the bracket's first item,
/// or else a level in. A line that goes on with a statement is a level further.
pub fn by_nesting(code: &Code) -> Vec<u8> {
    // Blanks after a joint could split a word.
    if code.lexemes.last().is_some_and(|last| last.kind == Kind::Joint) {
        return Vec::new();
    }
    let nesting = Nesting::at_end(code);
    let in_list = nesting.open.last().is_some_and(|opener| code.is(opener.index, "( ["));
    let hangs = nesting.hangs && !in_list && !nesting.follows_comma;
    [of_item(code, &nesting), if hangs { level(code) } else { Vec::new() }].concat()
}

fn of_item(code: &Code, nesting: &Nesting) -> Vec<u8> {
    let Some(opener) = nesting.open.last() else { return Vec::new() };
    let has_item = code.is(opener.index, "( [") && !code.ends_line(opener.index);
    let aligned = || has_item.then(|| under(code, opener.index + 1)).flatten();
    let inner = opener.inner.map(<[u8]>::to_vec);
    inner.or_else(aligned).unwrap_or_else(|| [opener.outer, &level(code)].concat())
}

/// The indentation that reaches the start of a lexeme, unless that is far to the right.
pub fn under(code: &Code, index: usize) -> Option<Vec<u8>> {
    let start = code.lexemes[index].start;
    let before = &code.text[code.line_start(start)..start];
    let (margin, text) = before.split_at(margin(before).len());
    let width = unicode_width::UnicodeWidthStr::width(&*String::from_utf8_lossy(text));
    (width <= FURTHEST_ALIGNED).then(|| [margin, &b" ".repeat(width)].concat())
}

/// A line that closes or divides the innermost bracket or block lines up with its statement.
/// So does a brace that opens the statement's body.
pub fn to_opener(code: &Code, line: &NextLine) -> Option<Vec<u8>> {
    let nesting = Nesting::at_end(code);
    if line.text.starts_with(b"{") {
        return nesting.hangs.then(|| of_item(code, &nesting));
    }
    let opener = nesting.open.last()?;
    nesting.lines_up_with_opener(head(code.language, line.text)).then(|| opener.outer.to_vec())
}

/// Whether a line starts in a way that can make it go back. It takes no scan to tell.
pub fn may_go_back(language: &Grammar, line: &[u8]) -> bool {
    let head = head(language, line);
    let mut lists = language.blocks.iter().flat_map(|block| [block.middle, block.closing]);
    matches!(head, b")" | b"]" | b"}" | b"{")
        || lists.any(|list| is_among(head, list, language.case))
}

/// The first word, or else the first byte.
fn head<'a>(language: &Grammar, line: &'a [u8]) -> &'a [u8] {
    &line[..language.first_word(line).len().max(1).min(line.len())]
}
