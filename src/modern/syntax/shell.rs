//! The Bourne shell and its descendants.

use super::scanner::{Quoting, Scanner, Words, is_word_byte};
use crate::modern::theme::Role;

/// The reserved words that a command follows.
pub(super) const LEADING: Words = Words("! coproc do elif else if then time until while");

pub(super) const OTHER_RESERVED: Words = Words("case done esac fi for function select");

const LITERAL: Quoting = Quoting { backslashes: false, newlines: true };
const ESCAPED: Quoting = Quoting { backslashes: true, newlines: true };

/// What the next word is.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum NextWord {
    #[default]
    Command,
    /// The value of an assignment, which a command may follow.
    Value,
    BeforeSubject,
    /// The word after `for`, `select` or `case`.
    Subject,
    /// Where `in` is reserved.
    AfterSubject,
    Argument,
}

#[derive(Default)]
pub struct Lexer {
    place: NextWord,
}

fn is_separator(byte: u8) -> bool {
    b" \t\n;&|()<>`".contains(&byte)
}

fn is_plain(byte: u8) -> bool {
    !is_separator(byte) && !b"'\"\\$[]{}".contains(&byte)
}

impl Lexer {
    pub fn token(&mut self, scanner: &mut Scanner) -> Option<Role> {
        let previous = scanner.passed().last().copied();
        let starts_word = previous.is_none_or(is_separator);
        match scanner.rest() {
            [b' ' | b'\t', ..] | [b'\\', b'\n', ..] => self.pass_blanks(scanner),
            [b'#', ..] if starts_word => scanner.line_comment(),
            [b'&', ..] if matches!(previous, Some(b'<' | b'>')) => scanner.other(),
            [b'\n' | b';' | b'&' | b'|' | b'(' | b'`', ..] | [b'{', b' ' | b'\n', ..] => {
                self.place = NextWord::Command;
                scanner.other()
            }
            [first, ..] if is_plain(*first) => self.plain_text(scanner, starts_word),
            _ => {
                if self.place == NextWord::Command {
                    self.place = NextWord::Argument;
                }
                special(scanner)
            }
        }
    }

    fn pass_blanks(&mut self, scanner: &mut Scanner) -> Option<Role> {
        while let [first @ (b' ' | b'\t'), ..] | [first @ b'\\', b'\n', ..] = scanner.rest() {
            scanner.advance(if *first == b'\\' { 2 } else { 1 });
        }
        self.place = match self.place {
            NextWord::Value => NextWord::Command,
            NextWord::BeforeSubject => NextWord::Subject,
            NextWord::Subject => NextWord::AfterSubject,
            place => place,
        };
        None
    }

    fn plain_text(&mut self, scanner: &mut Scanner, starts_word: bool) -> Option<Role> {
        let rest = scanner.rest();
        let name_len = rest.iter().take_while(|&&byte| is_word_byte(byte)).count();
        if self.place == NextWord::Command && name_len > 0 && rest.get(name_len) == Some(&b'=') {
            self.place = NextWord::Value;
            return scanner.marked_word(0, Role::Variable);
        }
        let word = scanner.take_while(is_plain);
        let is_whole = starts_word && scanner.rest().first().copied().is_none_or(is_separator);
        let (role, next) = match self.place {
            NextWord::Command if is_whole && LEADING.has(word) => {
                (Some(Role::Keyword), NextWord::Command)
            }
            NextWord::Command if is_whole && OTHER_RESERVED.has(word) => {
                (Some(Role::Keyword), NextWord::BeforeSubject)
            }
            NextWord::Command => (Some(Role::Builtin), NextWord::Argument),
            NextWord::AfterSubject => {
                ((word == b"in").then_some(Role::Keyword), NextWord::Argument)
            }
            place => {
                let is_number = is_whole && word.iter().all(u8::is_ascii_digit);
                (is_number.then_some(Role::Number), place)
            }
        };
        self.place = next;
        role
    }
}

/// A quotation, an escape, a parameter or a bracket.
fn special(scanner: &mut Scanner) -> Option<Role> {
    match scanner.rest() {
        [b'\\', ..] => {
            scanner.advance(2);
            None
        }
        [b'\'', ..] => scanner.string(1, LITERAL),
        [b'"', ..] => scanner.string(1, ESCAPED),
        [b'$', b'\'', ..] => {
            scanner.advance(1);
            scanner.string(1, ESCAPED)
        }
        [b'$', b'{', ..] => scanner.enclosed(2, b"}", Role::Variable),
        [b'$', next, ..] if next.is_ascii_digit() || b"?#$!*@-".contains(next) => {
            scanner.advance(2);
            Some(Role::Variable)
        }
        [b'$', next, ..] if is_word_byte(*next) => scanner.marked_word(1, Role::Variable),
        _ => scanner.other(),
    }
}
