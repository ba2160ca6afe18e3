//! Whether a statement is unfinished, for languages in which a line's end can end one.
//!
//! The code ends with the newline that Enter would add.

use super::code::{Code, Kind};
use super::nesting::Nesting;

/// Whether something is open at the end of every line, or an operator comes last.
pub fn goes_on(code: &Code) -> bool {
    goes_on_unless(code, |index, nesting| code.kind(index) == Some(Kind::Newline) && !nesting.hangs)
}

/// Whether no lexeme that has nothing open around it `ends` a statement. Code with a mistake in it
/// does not go on: the program is to say what is wrong.
pub fn goes_on_unless(code: &Code, ends: impl Fn(usize, &Nesting) -> bool) -> bool {
    let mut nesting = Nesting::new(code);
    !code.has_broken_string
        && (0..code.lexemes.len()).all(|index| {
            nesting.pass(index);
            !(nesting.is_broken || nesting.open.is_empty() && ends(index, &nesting))
        })
}

pub fn follows_operator(code: &Code, index: usize) -> bool {
    let (marks, keywords) = code.language.operators;
    code.previous_code(index).is_some_and(|last| match code.lexemes[last].kind {
        Kind::Mark => code.spelling(last).last().is_some_and(|byte| marks.contains(byte)),
        Kind::Keyword => code.is(last, keywords),
        _ => false,
    })
}
