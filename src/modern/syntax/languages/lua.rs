//! Lua.

use super::parts::*;

pub static LUA: Grammar = Grammar {
    keywords: words!(
        "and break do else elseif end false for function goto if in local nil not or repeat return \
         then true until while"
    ),
    builtins: words!(
        "_ENV _G _VERSION assert collectgarbage coroutine debug dofile error getmetatable io ipairs \
         load loadfile math next os package pairs pcall print rawequal rawget rawlen rawset require \
         select setmetatable string table tonumber tostring type utf8 warn xpcall"
    ),
    quotes: &[(b'\'', ONE_LINE), (b'"', ONE_LINE)],
    special,
    blocks: &[
        block("if", "then else elseif", "end"),
        block("function do", "", "end"),
        block("repeat", "", "until"),
    ],
    operators: (b"+-*/%^#&~|<=,.", "and or not in local until while for"),
    ..PLAIN
};

fn special(scanner: &mut Scanner) -> Option<Kind> {
    match scanner.rest() {
        [b'-', b'-', ..] => {
            scanner.advance(2);
            long_bracket(scanner, Kind::Comment)
                .or_else(|| Some(scanner.rest_of_line(Kind::Comment)))
        }
        [b'[', ..] => long_bracket(scanner, Kind::String),
        // An operand, though it ends as an operator does.
        [b'.', b'.', b'.', ..] => Some(scanner.take(3, Kind::Name)),
        _ => None,
    }
}

/// `[[...]]` or `[==[...]==]`, if one opens here.
fn long_bracket(scanner: &mut Scanner, kind: Kind) -> Option<Kind> {
    let inside = scanner.rest().strip_prefix(b"[")?;
    let level = inside.iter().take_while(|&&byte| byte == b'=').count();
    (inside.get(level) == Some(&b'['))
        .then(|| scanner.enclosed(level + 2, &[b"]", &inside[..level], b"]"].concat(), kind))
}
