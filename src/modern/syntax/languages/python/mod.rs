//! Python, as its interactive prompt reads it.

mod outline;

use super::parts::*;
use outline::{CLAUSES, Outline};

pub static PYTHON: Grammar = Grammar {
    keywords: words!(
        "False None True and as assert async await break class continue def del elif else except \
         finally for from global if import in is lambda nonlocal not or pass raise return try \
         while with yield"
    ),
    builtins: words!(
        "Ellipsis Exception NotImplemented abs aiter all anext any ascii bin bool breakpoint \
         bytearray bytes callable chr classmethod compile complex delattr dict dir divmod \
         enumerate eval exec exit filter float format frozenset getattr globals hasattr hash help \
         hex id input int isinstance issubclass iter len list locals map max memoryview min next \
         object oct open ord pow print property quit range repr reversed round set setattr slice \
         sorted staticmethod str sum super tuple type vars zip"
    ),
    comment_bytes: b"#",
    special,
    // No word opens or closes a block, but these go back.
    blocks: &[block("", "case elif else except finally", "")],
    is_unfinished,
    indent_width: 4,
    indentation,
    going_back,
    ..PLAIN
};

fn special(scanner: &mut Scanner) -> Option<Kind> {
    let rest = scanner.rest();
    let is_prefix = |byte: &&u8| matches!(**byte | 0x20, b'r' | b'b' | b'f' | b'u' | b't');
    match rest.split_at(rest.iter().take(2).take_while(is_prefix).count()) {
        (prefix, [quote @ (b'\'' | b'"'), after @ ..]) => {
            let is_triple = after.starts_with(&[*quote; 2]);
            let is_format = prefix.iter().any(|letter| matches!(letter | 0x20, b'f' | b't'));
            let hole: &[u8] = if is_format { b"{" } else { b"" };
            scanner.advance(prefix.len());
            let quoting = Quoting { backslashes: true, newlines: is_triple, hole };
            Some(scanner.string(if is_triple { 3 } else { 1 }, quoting))
        }
        ([], [b'@', ..]) if scanner.starts_line() => Some(scanner.marked_word(1, Kind::Variable)),
        ([], [b'\\', b'\n', ..]) => Some(scanner.take(2, Kind::Joint)),
        _ => None,
    }
}

/// A compound statement goes on up to an empty line, even if its body is on its first.
fn is_unfinished(code: &Code) -> bool {
    let outline = Outline::of(code);
    let mut lines = outline.lines.iter().chain(&outline.open);
    let Some(first) = lines.next() else { return false };
    let mut previous = first;
    let is_one_statement = lines.all(|line| {
        let is_decorated = std::mem::replace(&mut previous, line).is_decorator(code);
        !line.margin.is_empty() || is_decorated || code.is(line.first, CLAUSES)
    });
    let has_mistake = code.has_broken_string
        || outline.has_stray_bracket
        || !first.margin.is_empty()
        || outline.lines.iter().any(|line| line.lacks_colon(code));
    let is_compound = outline.lines.first().is_some_and(|first| first.starts_compound(code));
    let goes_on = match outline.open {
        Some(_) => is_compound || outline.lines.is_empty(),
        None => is_compound && !code.text.ends_with(b"\n\n"),
    };
    goes_on && is_one_statement && !has_mistake
}

fn indentation(code: &Code) -> Vec<u8> {
    let outline = Outline::of(code);
    let deeper = |margin: &[u8]| [margin, &indentation::level(code)].concat();
    if let Some(open) = &outline.open {
        let inside = indentation::by_nesting(code);
        return if inside.is_empty() { deeper(open.margin) } else { inside };
    }
    let levels = outline.levels(code);
    let Some((last, outer)) = levels.split_last() else { return Vec::new() };
    // A comment may show that the user has gone back.
    let shown = code.margin_at(code.text.len() - 1);
    let is_later = code.line_start(code.text.len() - 1) > code.lexemes[last.line.last].start
        && code.lexemes.len().checked_sub(2).and_then(|at| code.kind(at)) == Some(Kind::Comment)
        && code.starts_statement(code.lexemes.len() - 2, "");
    match outer.last() {
        _ if code.is(last.line.last, ":") => deeper(last.line.margin),
        _ if is_later && levels.iter().any(|level| level.line.margin == shown) => shown.to_vec(),
        Some(header) if code.is(last.line.first, "break continue pass raise return") => {
            header.line.margin.to_vec()
        }
        _ => last.line.margin.to_vec(),
    }
}

/// A clause goes back to the innermost statement that can take it.
fn going_back(code: &Code, line: &NextLine) -> Option<Vec<u8>> {
    let outline = Outline::of(code);
    if outline.open.is_some() {
        return indentation::to_opener(code, line);
    }
    let word = PYTHON.first_word(line.text);
    let follows = match (word, &line.text[word.len()..]) {
        (b"elif", _) => "if elif",
        (b"else", _) => "if elif for while except",
        (b"except", _) => "try except",
        (b"finally", _) => "try except else",
        // `case` is also a name like any other.
        (b"case", [b' ', next, ..]) if !b"=.,:+|&".contains(next) => "case",
        _ => return None,
    };
    let takes_it = |level: &&outline::Level| {
        level.line.margin.len() <= line.depth
            && level.line.has_colon
            && code.is(level.line.keyword(code), follows)
            && (word != b"finally" || code.is(level.first_clause, "try"))
    };
    outline.levels(code).iter().rfind(takes_it).map(|level| level.line.margin.to_vec())
}
