//! R.

use super::parts::*;

pub static R: Grammar = Grammar {
    keywords: words!(
        "FALSE Inf NA NA_character_ NA_integer_ NA_real_ NULL NaN TRUE break else for function if \
         in next repeat while"
    ),
    builtins: words!(
        "abs all any apply as.character as.integer as.numeric c cat cbind class data.frame dim \
         factor head ifelse invisible is.na is.null lapply length library list lm matrix max mean \
         median merge min names ncol nrow order paste paste0 plot print q rbind read.csv rep \
         require return round sapply sd seq seq_along seq_len sort source sprintf sqrt stop str \
         sum summary switch table tail tryCatch unique unlist vapply warning which"
    ),
    name_bytes: b".",
    comment_bytes: b"#",
    quotes: &[(b'\'', ESCAPED), (b'"', ESCAPED), (b'`', ESCAPED)],
    special,
    operators: (b"+-*/^<>=!&|~%$@:", "else repeat"),
    goes_on_after: |code, at, nesting| {
        ending::follows_operator(code, at) || lacks_body(code, at, nesting)
    },
    is_unfinished,
    ..PLAIN
};

/// A raw string, such as `r"--(text)--"`.
fn special(scanner: &mut Scanner) -> Option<Kind> {
    let [b'r' | b'R', quote @ (b'\'' | b'"'), inside @ ..] = scanner.rest() else { return None };
    let dashes = inside.iter().take_while(|&&byte| byte == b'-').count();
    let bracket = b")]}"[b"([{".iter().position(|bracket| inside.get(dashes) == Some(bracket))?];
    let closing = [&[bracket], &inside[..dashes], &[*quote]].concat();
    Some(scanner.enclosed(dashes + 3, &closing, Kind::String))
}

fn is_unfinished(code: &Code) -> bool {
    ending::goes_on_unless(code, |index, nesting| match code.lexemes[index].kind {
        Kind::Newline => !nesting.hangs,
        _ => code.spelling(index) == b";",
    })
}

/// Whether the code before `index` ends as `if (x)` or `function(x)` does.
fn lacks_body(code: &Code, index: usize, nesting: &Nesting) -> bool {
    let head = nesting.closed.as_ref().and_then(|bracket| code.previous_code(bracket.index));
    code.previous_code(index).is_some_and(|last| code.is(last, ")"))
        && head.is_some_and(|head| code.is(head, "if for while function \\"))
}
