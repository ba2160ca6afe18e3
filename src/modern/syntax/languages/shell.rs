//! The Bourne shell and its descendants.

use super::parts::*;

/// The reserved words that a command follows.
const LEADING: &str = "! coproc do elif else if then time until while";

pub static SHELL: Grammar = Grammar {
    keywords: words!(
        "! case coproc do done elif else esac fi for function if select then time until while"
    ),
    quotes: &[(b'\'', RAW), (b'"', ESCAPED)],
    sigils: b"$",
    special,
    // A pattern of `case` ends in a bracket that nothing opened.
    brackets: b"{}",
    blocks: &[
        block("if", "then elif else", "fi"),
        block("for select until while", "do", "done"),
        block("case", "", "esac"),
    ],
    nests: |code, index| !code.is(index, "{ }") || code.starts_statement(index, "; ) & |"),
    operators: (b"|", ""),
    is_unfinished,
    ..PLAIN
};

/// The scanner follows neither a here-document nor a command inside double quotes, and the shell
/// runs the whole of a line or nothing.
fn is_unfinished(code: &Code) -> bool {
    let has = |text: &[u8]| memchr::memmem::find(code.text, text).is_some();
    let is_doubtful =
        has(b"<<") || code.ends_inside_text() && (has(b"$(") || has(b"`") || has(b"${"));
    !is_doubtful && ending::goes_on(code)
}

fn is_separator(byte: u8) -> bool {
    b" \t\n;&|()<>`".contains(&byte)
}

fn is_plain(byte: u8) -> bool {
    !is_separator(byte) && !b"'\"\\$[]{}".contains(&byte)
}

fn special(scanner: &mut Scanner) -> Option<Kind> {
    if scanner.follows_blank() {
        scanner.next_word = match scanner.next_word {
            NextWord::Value => NextWord::Command,
            NextWord::BeforeSubject => NextWord::Subject,
            NextWord::Subject => NextWord::AfterSubject,
            place => place,
        };
    }
    let previous = scanner.passed().last().copied();
    let starts_word = previous.is_none_or(is_separator);
    match scanner.rest() {
        [b'\\', b'\n', ..] => Some(scanner.take(2, Kind::Joint)),
        [b'#', ..] if starts_word => Some(scanner.rest_of_line(Kind::Comment)),
        [b'&', ..] if matches!(previous, Some(b'<' | b'>')) => None,
        [b'\n' | b';' | b'&' | b'|' | b'(' | b'`', ..] | [b'{', b' ' | b'\n', ..] => {
            scanner.next_word = NextWord::Command;
            None
        }
        [first, ..] if is_plain(*first) => Some(plain_text(scanner, starts_word)),
        _ => {
            if scanner.next_word == NextWord::Command {
                scanner.next_word = NextWord::Argument;
            }
            escape_or_parameter(scanner)
        }
    }
}

fn plain_text(scanner: &mut Scanner, starts_word: bool) -> Kind {
    let rest = scanner.rest();
    let name_len = SHELL.first_word(rest).len();
    if scanner.next_word == NextWord::Command && name_len > 0 && rest.get(name_len) == Some(&b'=') {
        scanner.next_word = NextWord::Value;
        return scanner.marked_word(0, Kind::Variable);
    }
    let word = scanner.take_while(is_plain);
    let is_whole = starts_word && scanner.rest().first().copied().is_none_or(is_separator);
    let is_reserved = is_whole && SHELL.keywords.has(word, SHELL.case);
    let kind;
    (kind, scanner.next_word) = match scanner.next_word {
        NextWord::Command if is_reserved && is_among(word, LEADING, SHELL.case) => {
            (Kind::Keyword, NextWord::Command)
        }
        NextWord::Command if is_reserved => (Kind::Keyword, NextWord::BeforeSubject),
        NextWord::Command => (Kind::Builtin, NextWord::Argument),
        NextWord::AfterSubject if word == b"in" => (Kind::Keyword, NextWord::Argument),
        NextWord::AfterSubject => (Kind::Name, NextWord::Argument),
        place if is_whole && word.iter().all(u8::is_ascii_digit) => (Kind::Number, place),
        place => (Kind::Name, place),
    };
    kind
}

fn escape_or_parameter(scanner: &mut Scanner) -> Option<Kind> {
    Some(match scanner.rest() {
        [b'\\', ..] => scanner.take(2, Kind::Name),
        [b'$', b'\'', ..] => {
            scanner.advance(1);
            scanner.string(1, ESCAPED)
        }
        [b'$', b'{', ..] => scanner.enclosed(2, b"}", Kind::Variable),
        [b'$', next, ..] if next.is_ascii_digit() || b"?#$!*@-".contains(next) => {
            scanner.take(2, Kind::Variable)
        }
        _ => return None,
    })
}
