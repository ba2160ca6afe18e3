//! Ruby.

use super::parts::*;

const INTERPOLATED: Quoting = Quoting { hole: b"#{", ..ESCAPED };

pub static RUBY: Grammar = Grammar {
    keywords: words!(
        "BEGIN END __FILE__ __method__ alias and begin break case class def do else elsif end \
         ensure false for if in module next nil not or redo rescue retry return self super then \
         true undef unless until when while yield"
    ),
    builtins: words!(
        "Array Comparable Enumerable File Float Hash Integer Math Range String Struct Symbol Time \
         attr_accessor attr_reader attr_writer exit extend format gets include lambda loop p pp \
         print private proc protected public puts raise require require_relative"
    ),
    comment_bytes: b"#",
    quotes: &[(b'\'', ESCAPED), (b'"', INTERPOLATED), (b'`', INTERPOLATED)],
    sigils: b"@$",
    special,
    blocks: &[
        block("if unless case", "then else elsif when in", "end"),
        block("while until for", "do", "end"),
        block("begin class def do module", "else ensure rescue", "end"),
    ],
    nests,
    operators: (b"+*&=,.", "and or not"),
    // One bar ends the parameters of a block.
    goes_on_after: |code, newline, _| {
        let before = &code.text[..code.previous_code(newline).map_or(0, |it| code.lexemes[it].end)];
        before.ends_with(b"||") || ending::follows_operator(code, newline)
    },
    ..PLAIN
};

fn special(scanner: &mut Scanner) -> Option<Kind> {
    let rest = scanner.rest();
    let names_method =
        || scanner.previous().is_some_and(|it| scanner.code.is(it, "def alias undef"));
    let is_name_start = |byte: &u8| is_word_byte(*byte) && !byte.is_ascii_digit();
    Some(match rest {
        [b'\\', b'\n', ..] => scanner.take(2, Kind::Joint),
        [b'\n', ..] => return here_document(scanner),
        [first, ..] if is_name_start(first) => {
            let kind =
                if names_method() { scanner.marked_word(0, Kind::Name) } else { scanner.name() };
            match scanner.rest() {
                [b':', b':', ..] | [b'?' | b'!', b'=', ..] => kind,
                // A key, as in `if: true`, or a name such as `empty?`.
                [b':' | b'?' | b'!', ..] => scanner.take(1, Kind::Name),
                _ => kind,
            }
        }
        [first, ..] if OPERATOR_BYTES.contains(first) && names_method() => {
            scanner.take_while(|byte| OPERATOR_BYTES.contains(&byte));
            Kind::Name
        }
        [b'=', b'b', b'e', b'g', b'i', b'n', ..] if scanner.starts_line() => scanner
            .lines_until(|line| line.starts_with(b"=end").then_some(line.len()), Kind::Comment),
        [b':', b':', ..] => scanner.take(2, Kind::Mark),
        [b':', next, ..] if is_name_start(next) => {
            scanner.marked_word(1, Kind::Variable);
            scanner.take(matches!(scanner.rest(), [b'?' | b'!' | b'=', ..]).into(), Kind::Variable)
        }
        [b':', next, ..] if OPERATOR_BYTES.contains(next) => {
            scanner.advance(1);
            scanner.take_while(|byte| OPERATOR_BYTES.contains(&byte));
            Kind::Variable
        }
        [b'$', next, ..] if next.is_ascii_punctuation() => scanner.take(2, Kind::Variable),
        [b'?' | b'/' | b'%' | b'<', ..] if expects_operand(scanner) => return literal(scanner),
        _ => return None,
    })
}

/// What the name of a method can be made of, other than letters.
const OPERATOR_BYTES: &[u8] = b"+-*/%&|^<>=!~`";

/// A literal that starts as an operator does.
fn literal(scanner: &mut Scanner) -> Option<Kind> {
    let rest = scanner.rest();
    match rest {
        [b'?', b'\\', ..] => Some(scanner.take(3, Kind::String)),
        [b'?', next, ..] if next.is_ascii_punctuation() => Some(scanner.take(2, Kind::String)),
        [b'/', ..] => Some(scanner.string(1, INTERPOLATED)),
        [b'<', b'<', ..] => Some(scanner.take(here_marker(rest)?.0, Kind::String)),
        [b'%', b'q' | b'Q' | b'w' | b'W' | b'i' | b'I' | b'r' | b's' | b'x', mark, ..]
        | [b'%', mark, ..]
            if mark.is_ascii_punctuation() && *mark != b'=' =>
        {
            let closing = b"([{<".iter().position(|it| it == mark).map_or(*mark, |at| b")]}>"[at]);
            scanner.advance(if rest[1] == *mark { 2 } else { 3 });
            let mut depth = 1;
            while let ([byte, ..], 1..) = (scanner.rest(), depth) {
                depth += if *byte == closing { -1 } else { i32::from(byte == mark) };
                scanner.advance(if *byte == b'\\' { 2 } else { 1 });
            }
            Some(Kind::String)
        }
        _ => None,
    }
}

/// Whether an operand comes here. After a name, it does in `split /,/` and not in `a / b`.
fn expects_operand(scanner: &Scanner) -> bool {
    let code = &scanner.code;
    let is_argument = || scanner.follows_blank() && !matches!(scanner.rest(), [_, b' ' | b'=', ..]);
    scanner.previous().is_none_or(|last| match code.lexemes[last].kind {
        Kind::Newline | Kind::Opening => true,
        Kind::Mark => !code.is(last, "."),
        Kind::Keyword => !code.is(last, "class end false nil self true"),
        Kind::Name | Kind::Builtin => code.spelling(last).ends_with(b":") || is_argument(),
        _ => false,
    })
}

/// The length of a marker such as `<<~'END'`, and its tag.
fn here_marker(text: &[u8]) -> Option<(usize, &[u8])> {
    let after = text.strip_prefix(b"<<")?;
    let start = 2 + usize::from(matches!(after, [b'~' | b'-', ..]));
    match &text[start..] {
        [quote @ (b'\'' | b'"' | b'`'), tag @ ..] => {
            let len =
                tag.iter().take_while(|&&byte| byte != b'\n').position(|byte| byte == quote)?;
            Some((start + len + 2, &tag[..len]))
        }
        tag @ [b'A'..=b'Z' | b'a'..=b'z' | b'_', ..] => {
            let tag = RUBY.first_word(tag);
            Some((start + tag.len(), tag))
        }
        _ => None,
    }
}

/// At the end of a line that has markers: the lines up to the last one's tag.
fn here_document(scanner: &mut Scanner) -> Option<Kind> {
    let code = &scanner.code;
    let strings = scanner.line_so_far().rev().filter(|&at| code.kind(at) == Some(Kind::String));
    let mut unread =
        strings.map(|at| code.spelling(at)).take_while(|text| !text.starts_with(b"\n"));
    let (_, tag) = unread.find_map(here_marker)?;
    Some(scanner.lines_until(|line| (line.trim_ascii() == tag).then_some(line.len()), Kind::String))
}

fn nests(code: &Code, index: usize) -> bool {
    if code.is(index, "if unless while until") {
        // After an operand it is a modifier, as in `return if done`.
        return code.previous(index).is_none_or(|last| match code.lexemes[last].kind {
            Kind::Newline | Kind::Opening | Kind::Mark => true,
            _ => {
                code.is(last, "and begin do else not or then")
                    || code.spelling(last).ends_with(b":")
            }
        });
    }
    !(code.is(index, "def") && is_endless(code, index))
}

/// In lexemes. A bracket that is never closed must not be searched for again and again.
const LONGEST_SIGNATURE: usize = 128;

/// Whether the `def` at `index` is written as `def twice(x) = 2 * x`.
fn is_endless(code: &Code, index: usize) -> bool {
    let name = if code.is(index + 2, ".") { index + 3 } else { index + 1 };
    let mut depth = 0;
    let closing = (name + 1..code.lexemes.len()).take(LONGEST_SIGNATURE).find(|&at| {
        depth += i32::from(code.is(at, "(")) - i32::from(code.is(at, ")"));
        depth == 0
    });
    let equals = closing.filter(|&at| code.is(at, ")")).map_or(name + 1, |at| at + 1);
    // In `def size=(value)`, the sign is part of the name.
    code.is(equals, "=") && code.lexemes[equals - 1].end < code.lexemes[equals].start
}
