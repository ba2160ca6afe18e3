//! Python.

use super::scanner::{Quoting, Scanner, Words, is_word_byte};
use crate::modern::theme::Role;

pub(super) const KEYWORDS: Words = Words(
    "False None True and as assert async await break class continue def del elif else except \
     finally for from global if import in is lambda nonlocal not or pass raise return try while \
     with yield",
);

pub(super) const BUILTINS: Words = Words(
    "Ellipsis Exception NotImplemented abs aiter all anext any ascii bin bool breakpoint \
     bytearray bytes callable chr classmethod compile complex delattr dict dir divmod enumerate \
     eval exec exit filter float format frozenset getattr globals hasattr hash help hex id input \
     int isinstance issubclass iter len list locals map max memoryview min next object oct open \
     ord pow print property quit range repr reversed round set setattr slice sorted staticmethod \
     str sum super tuple type vars zip",
);

pub fn token(scanner: &mut Scanner) -> Option<Role> {
    let rest = scanner.rest();
    let prefix = rest.iter().take(2).take_while(|byte| b"rbfutRBFUT".contains(byte)).count();
    if let [quote @ (b'\'' | b'"'), after @ ..] = &rest[prefix..] {
        let triple = after.starts_with(&[*quote; 2]);
        scanner.advance(prefix);
        let quoting = Quoting { backslashes: true, newlines: triple };
        return scanner.string(if triple { 3 } else { 1 }, quoting);
    }
    match rest {
        [b'#', ..] => scanner.line_comment(),
        [b'@', ..] if scanner.starts_line() => scanner.marked_word(1, Role::Variable),
        [first, ..] if is_word_byte(*first) && !first.is_ascii_digit() => {
            scanner.name(&KEYWORDS, &BUILTINS)
        }
        _ => scanner.other(),
    }
}
