//! GNU Octave.

use super::parts::*;

pub static OCTAVE: Grammar = Grammar {
    keywords: words!(
        "break case catch continue do else elseif end end_try_catch end_unwind_protect endfor \
         endfunction endif endparfor endswitch endwhile for function global if otherwise parfor \
         persistent return switch try until unwind_protect unwind_protect_cleanup while"
    ),
    builtins: words!(
        "Inf NaN abs all any cell cellfun clear cos disp eps error exp eye false figure find \
         fprintf help inv isempty length linspace load log max mean min mod nargin num2str numel \
         ones pi plot printf rand repmat reshape round save sin size sort sprintf sqrt strcmp \
         struct sum true zeros"
    ),
    comment_bytes: b"%#",
    quotes: &[(b'"', ONE_LINE), (b'\'', Quoting { backslashes: false, ..ONE_LINE })],
    special,
    blocks: &[
        block("if", "else elseif", "end endif"),
        block("for parfor while function", "", "end endfor endparfor endwhile endfunction"),
        block("switch", "case otherwise", "end endswitch"),
        block("try", "catch", "end end_try_catch"),
        block("unwind_protect", "unwind_protect_cleanup", "end end_unwind_protect"),
        block("do", "", "until"),
    ],
    // In `help if`, the keyword is an argument.
    nests: |code, index| {
        code.kind(index) != Some(Kind::Keyword)
            || code.spelling(index).starts_with(b"end")
            || code.is(index, "until")
            || code.starts_statement(index, "; , ) else try do otherwise")
    },
    ..PLAIN
};

fn special(scanner: &mut Scanner) -> Option<Kind> {
    let follows_operand = || {
        scanner.follows_word()
            || scanner.passed().last().is_some_and(|last| b")]}.'\"".contains(last))
    };
    let is_alone = |after: &[u8]| after[margin(after).len()..].starts_with(b"\n");
    Some(match scanner.rest() {
        // The transpose.
        [b'\'', ..] if follows_operand() && !ends_string(scanner) => scanner.take(1, Kind::Mark),
        [b'%' | b'#', b'{', after @ ..] if scanner.starts_line() && is_alone(after) => {
            let closing =
                |line: &[u8]| matches!(line.trim_ascii(), b"%}" | b"#}").then_some(line.len());
            scanner.lines_until(closing, Kind::Comment)
        }
        [b'.', b'.', b'.', ..] => scanner.enclosed(3, b"\n", Kind::Joint),
        _ => return None,
    })
}

/// In `'it''s'`, the third quote goes on with the string.
fn ends_string(scanner: &Scanner) -> bool {
    scanner.passed().ends_with(b"'")
        && scanner.code.lexemes.last().is_some_and(|last| last.kind == Kind::String)
}
