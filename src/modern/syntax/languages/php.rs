//! PHP, as `php -a` reads it.

use super::parts::*;

pub static PHP: Grammar = Grammar {
    keywords: words!(
        "abstract and array as break callable case catch class clone const continue declare \
         default do echo else elseif empty enum exit extends false final finally fn for foreach \
         function global goto if implements include include_once instanceof interface isset list \
         match namespace new null or print private protected public readonly require require_once \
         return static switch throw trait true try unset use var while xor yield"
    ),
    builtins: words!(
        "array_filter array_keys array_map array_merge array_values bool count explode \
         file_get_contents file_put_contents float implode in_array int json_decode json_encode \
         mixed parent preg_match preg_replace print_r printf range self sort sprintf str_replace \
         string strlen strpos substr trim var_dump var_export void"
    ),
    case: LetterCase::Ignored,
    comment_bytes: b"#",
    quotes: &[(b'\'', ESCAPED), (b'"', ESCAPED), (b'`', ESCAPED)],
    sigils: b"$",
    special,
    is_unfinished,
    indent_width: 4,
    ..PLAIN
};

fn special(scanner: &mut Scanner) -> Option<Kind> {
    Some(match scanner.rest() {
        [b'/', b'/', ..] => scanner.rest_of_line(Kind::Comment),
        [b'/', b'*', ..] => scanner.enclosed(2, b"*/", Kind::Comment),
        [b'#', b'[', ..] => scanner.take(1, Kind::Mark),
        [b'?', b'>', ..] => scanner.take(2, Kind::Command),
        [b'<', b'<', b'<', after @ ..] => {
            let tag =
                PHP.first_word(&after[after.iter().position(|byte| !b" '\"".contains(byte))?..]);
            let closing = |line: &[u8]| {
                let margin = margin(line).len();
                (PHP.first_word(&line[margin..]) == tag).then_some(margin + tag.len())
            };
            scanner.lines_until(closing, Kind::String)
        }
        _ => return None,
    })
}

/// The shell runs what it has once a line ends in `;` or `}`.
fn is_unfinished(code: &Code) -> bool {
    let leaves_php = code.lexemes.iter().any(|lexeme| lexeme.kind == Kind::Command);
    let ends_there = |last| code.is(last, "; }") || last == 0 && code.is(last, "quit exit");
    !leaves_php
        && ending::goes_on_unless(code, |index, _| {
            code.kind(index) == Some(Kind::Newline) && code.previous(index).is_none_or(ends_there)
        })
}
