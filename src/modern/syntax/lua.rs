//! Lua.

use super::scanner::{Quoting, Scanner, Words, is_word_byte};
use crate::modern::theme::Role;

pub(super) const KEYWORDS: Words = Words(
    "and break do else elseif end false for function goto if in local nil not or repeat return \
     then true until while",
);

pub(super) const BUILTINS: Words = Words(
    "_ENV _G _VERSION assert collectgarbage coroutine debug dofile error getmetatable io ipairs \
     load loadfile math next os package pairs pcall print rawequal rawget rawlen rawset require \
     select setmetatable string table tonumber tostring type utf8 warn xpcall",
);

const QUOTING: Quoting = Quoting { backslashes: true, newlines: false };

pub fn token(scanner: &mut Scanner) -> Option<Role> {
    match scanner.rest() {
        [b'-', b'-', ..] => {
            scanner.advance(2);
            long_bracket(scanner, Role::Comment).or_else(|| scanner.line_comment())
        }
        [b'[', ..] => long_bracket(scanner, Role::String).or_else(|| scanner.other()),
        [b'\'' | b'"', ..] => scanner.string(1, QUOTING),
        [first, ..] if is_word_byte(*first) && !first.is_ascii_digit() => {
            scanner.name(&KEYWORDS, &BUILTINS)
        }
        _ => scanner.other(),
    }
}

/// `[[...]]` or `[==[...]==]`, if one opens here.
fn long_bracket(scanner: &mut Scanner, role: Role) -> Option<Role> {
    let inside = scanner.rest().strip_prefix(b"[")?;
    let level = inside.iter().take_while(|&&byte| byte == b'=').count();
    if inside.get(level) != Some(&b'[') {
        return None;
    }
    scanner.enclosed(level + 2, &[b"]", &inside[..level], b"]"].concat(), role)
}
