//! Follows just enough of the shell's grammar to find where a substituted command ends.

use super::source::{Source, YIELDED};
use crate::shell::ansi::single_quote;
use crate::shell::words::METACHARACTERS;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Open {
    Parenthesis,
    Brace,
    /// Between `case` and `esac`, where a `)` ends a pattern.
    Case,
    Comment,
    Single,
    /// `$'...'`.
    Escaped,
    Double,
    Backquote,
}

const BEFORE_COMMAND: [&[u8]; 9] =
    [b"if", b"then", b"elif", b"else", b"while", b"until", b"do", b"{", b"!"];

struct CommandScanner<'a> {
    keys: &'a [u8],
    at: usize,
    open: Vec<Open>,
    expects_command: bool,
}

impl<'a> CommandScanner<'a> {
    fn new(keys: &'a [u8], at: usize) -> Self {
        Self { keys, at, open: vec![Open::Parenthesis], expects_command: true }
    }

    /// Passes one key, or two that belong together.
    fn step(&mut self) {
        let rest = &self.keys[self.at..];
        let Some(&inner) = self.open.last() else { return self.at += 1 };
        let in_code = matches!(inner, Open::Parenthesis | Open::Case);
        if in_code && METACHARACTERS.contains(&rest[0]) {
            self.expects_command |= !b" \t<>".contains(&rest[0]);
        } else if in_code && (self.at == 0 || METACHARACTERS.contains(&self.keys[self.at - 1])) {
            self.begin_word(rest);
            if rest[0] == b'#' {
                return self.enter(Open::Comment, 1);
            }
        }
        match (inner, rest) {
            (Open::Comment, [b'\n', ..])
            | (Open::Single | Open::Escaped, [b'\'', ..])
            | (Open::Double, [b'"', ..])
            | (Open::Backquote, [b'`', ..])
            | (Open::Brace, [b'}', ..])
            | (Open::Parenthesis, [b')', ..]) => {
                self.open.pop();
                self.at += 1;
            }
            (Open::Comment | Open::Single, _) | (_, [b'\\', YIELDED, ..]) => self.at += 1,
            (_, [b'\\', _, ..]) => self.at += 2,
            (Open::Escaped | Open::Backquote, _) => self.at += 1,
            (_, [b'$', b'(', ..]) => self.enter(Open::Parenthesis, 2),
            (_, [b'$', b'{', ..]) => self.enter(Open::Brace, 2),
            (_, [b'`', ..]) => self.enter(Open::Backquote, 1),
            (Open::Double, _) => self.at += 1,
            (_, [b'$', b'\'', ..]) => self.enter(Open::Escaped, 2),
            (_, [b'\'', ..]) => self.enter(Open::Single, 1),
            (_, [b'"', ..]) => self.enter(Open::Double, 1),
            (_, [b'(', ..]) if in_code => self.enter(Open::Parenthesis, 1),
            _ => self.at += 1,
        }
    }

    fn enter(&mut self, open: Open, len: usize) {
        self.open.push(open);
        self.expects_command |= open == Open::Parenthesis;
        self.at += len;
    }

    fn begin_word(&mut self, rest: &[u8]) {
        let word = rest.split(|key| METACHARACTERS.contains(key)).next().unwrap_or_default();
        match word {
            b"case" if self.expects_command => self.open.push(Open::Case),
            b"esac" if self.expects_command && self.open.last() == Some(&Open::Case) => {
                self.open.pop();
            }
            _ => {}
        }
        self.expects_command &= BEFORE_COMMAND.contains(&word);
    }
}

/// Where the `)` is that ends the command which starts at `from`.
pub fn end(keys: &[u8], from: usize) -> Option<usize> {
    let mut scanner = CommandScanner::new(keys, from);
    while scanner.at < keys.len() {
        scanner.step();
        if scanner.open.is_empty() {
            return Some(scanner.at - 1);
        }
    }
    None
}

/// Where the `)` is that ends the arithmetic expression which starts at `from`.
pub fn expression_end(keys: &[u8], mut at: usize) -> Option<usize> {
    let mut open = 0_usize;
    loop {
        match keys.get(at..)? {
            [] => return None,
            [b')', ..] if open == 0 => return Some(at),
            [b')', ..] => open -= 1,
            [b'$', b'(', next, ..] if *next != b'(' => at = end(keys, at + 2)?,
            [b'(', ..] => open += 1,
            _ => {}
        }
        at += 1;
    }
}

/// The command as a script. What prompt escapes yielded goes in through variables, which the
/// shell never reads as code, whatever quotes surround them.
pub fn script(command: &Source) -> Vec<u8> {
    let (mut assignments, mut body) = (Vec::new(), Vec::new());
    if only_names_a_file(command.keys()) {
        body.extend(b"cat ");
    }
    let mut scanner = CommandScanner::new(command.keys(), 0);
    while scanner.at < command.keys().len() {
        let start = scanner.at;
        let yielded = command.keys()[start..].iter().take_while(|&&key| key == YIELDED).count();
        if yielded == 0 {
            scanner.step();
            body.extend(&command.bytes()[start..scanner.at]);
            continue;
        }
        scanner.at += yielded;
        let text = &command.bytes()[start..scanner.at];
        // Arithmetic takes no quotes in some shells.
        if text.iter().all(u8::is_ascii_digit) {
            body.extend(text);
            continue;
        }
        let name = format!("_oxline_text_{start}");
        let (before, after) = match scanner.open.last() {
            Some(Open::Double) => ("", ""),
            Some(Open::Single) => ("'\"", "\"'"),
            Some(Open::Escaped) => ("'\"", "\"$'"),
            _ => ("\"", "\""),
        };
        assignments.extend([name.as_bytes(), b"=", &single_quote(text), b"; "].concat());
        body.extend(format!("{before}${{{name}}}{after}").bytes());
    }
    [assignments, body].concat()
}

/// `$(<file)` yields the file, though as a script it would print nothing.
fn only_names_a_file(keys: &[u8]) -> bool {
    let Some(file) = keys.trim_ascii().strip_prefix(b"<") else { return false };
    let mut scanner = CommandScanner::new(file.trim_ascii(), 0);
    while let Some(key) = scanner.keys.get(scanner.at) {
        if scanner.open.len() == 1 && METACHARACTERS.contains(key) {
            return false;
        }
        scanner.step();
    }
    true
}
