//! The tests of `$if`, and the nesting of its branches.

use std::cmp::Ordering;

use super::{Cause, split_word, trim_start};

/// The version that `$if version` compares with, as ten times the major plus the minor number.
const VERSION: u64 = 82;

/// The application name that is true in every program, and that GNU readline skips.
pub const OWN_NAME: &[u8] = b"Oxline";

/// What a test can ask about.
pub trait Facts {
    fn is_vi_mode(&self) -> bool;
    fn terminal_name(&self) -> Option<Vec<u8>>;
    fn application_name(&self) -> Option<Vec<u8>>;
    /// A variable's printed value, if there is such a variable.
    fn variable(&self, name: &[u8]) -> Option<Vec<u8>>;
}

/// Whether the test of an `$if` holds.
pub fn holds(test: &[u8], facts: &impl Facts) -> Result<bool, Cause> {
    let (word, rest) = split_word(test);
    let is_word = |name: &[u8]| name.eq_ignore_ascii_case(word);
    if let Some(wanted) = strip_keyword(word, b"term=") {
        return Ok(facts.terminal_name().is_some_and(|name| {
            let family = name.split(|&byte| byte == b'-').next().unwrap_or_default();
            wanted.eq_ignore_ascii_case(&name) || wanted.eq_ignore_ascii_case(family)
        }));
    }
    if let Some(wanted) = strip_keyword(word, b"mode=") {
        return Ok(wanted.eq_ignore_ascii_case(if facts.is_vi_mode() { b"vi" } else { b"emacs" }));
    }
    if is_word(OWN_NAME) || facts.application_name().is_some_and(|name| is_word(&name)) {
        return Ok(true);
    }
    if let Some(comparison) = strip_keyword(test, b"version") {
        return compare_version(trim_start(comparison))
            .ok_or_else(|| Cause::BadVersionTest(test.into()));
    }
    match facts.variable(word) {
        Some(value) => {
            compare_value(&value, rest).ok_or_else(|| Cause::BadVariableTest(test.into()))
        }
        None => Ok(false),
    }
}

/// What follows `keyword`, if `text` starts with it in any case.
pub fn strip_keyword<'a>(text: &'a [u8], keyword: &[u8]) -> Option<&'a [u8]> {
    let (start, rest) = text.split_at_checked(keyword.len())?;
    start.eq_ignore_ascii_case(keyword).then_some(rest)
}

fn compare_version(text: &[u8]) -> Option<bool> {
    let (accepts, operand): (fn(Ordering) -> bool, _) = match text {
        [b'=', b'=', rest @ ..] | [b'=', rest @ ..] => (Ordering::is_eq, rest),
        [b'!', b'=', rest @ ..] => (Ordering::is_ne, rest),
        [b'<', b'=', rest @ ..] => (Ordering::is_le, rest),
        [b'>', b'=', rest @ ..] => (Ordering::is_ge, rest),
        [b'<', rest @ ..] => (Ordering::is_lt, rest),
        [b'>', rest @ ..] => (Ordering::is_gt, rest),
        _ => return None,
    };
    let operand = trim_start(operand);
    operand.first().filter(|first| first.is_ascii_digit())?;
    let (major, rest) = take_number(operand);
    let (minor, rest) = rest.strip_prefix(b".").map_or((0, rest), take_number);
    let wanted = u64::from(major) * 10 + u64::from(minor);
    matches!(trim_start(rest), [] | [b'#', ..]).then(|| accepts(VERSION.cmp(&wanted)))
}

fn take_number(text: &[u8]) -> (u32, &[u8]) {
    let (digits, rest) =
        text.split_at(text.iter().take_while(|byte| byte.is_ascii_digit()).count());
    let add = |sum: u32, digit: &u8| sum.saturating_mul(10).saturating_add(u32::from(digit - b'0'));
    (digits.iter().fold(0, add), rest)
}

fn compare_value(value: &[u8], text: &[u8]) -> Option<bool> {
    let (wants_equal, operand) = match text {
        [b'=', b'=', rest @ ..] | [b'=', rest @ ..] => (true, rest),
        [b'!', b'=', rest @ ..] => (false, rest),
        _ => return None,
    };
    let operand = split_word(trim_start(operand)).0;
    (!operand.is_empty()).then(|| operand.eq_ignore_ascii_case(value) == wants_equal)
}

/// Whether the lines after an `$if` take effect.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Branch {
    Taken,
    Skipped,
}

/// The `$if` blocks that are open.
#[derive(Debug, Default)]
pub struct Branches {
    depth: usize,
    /// The depth of the outermost branch that is not taken.
    skipping_from: Option<usize>,
}

impl Branches {
    /// Whether lines take effect here.
    pub fn is_active(&self) -> bool {
        self.skipping_from.is_none()
    }

    pub fn depth(&self) -> usize {
        self.depth
    }

    pub fn open(&mut self, branch: Branch) {
        self.depth += 1;
        if branch == Branch::Skipped {
            self.skipping_from.get_or_insert(self.depth);
        }
    }

    /// Passes an `$else`.
    pub fn switch(&mut self) -> Result<(), Cause> {
        self.skipping_from = match self.skipping_from {
            _ if self.depth == 0 => return Err(Cause::Unopened("$else")),
            None => Some(self.depth),
            Some(depth) => (depth < self.depth).then_some(depth),
        };
        Ok(())
    }

    /// Passes an `$endif`.
    pub fn close(&mut self) -> Result<(), Cause> {
        let outer = self.depth.checked_sub(1).ok_or(Cause::Unopened("$endif"))?;
        self.close_to(outer);
        Ok(())
    }

    /// Lets lines take effect again. The blocks stay open, so that a late `$endif` is no fault.
    pub fn stop_skipping(&mut self) {
        self.skipping_from = None;
    }

    /// Closes every block deeper than `depth`.
    pub fn close_to(&mut self, depth: usize) {
        self.depth = self.depth.min(depth);
        self.skipping_from.take_if(|from| *from > depth);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Psql;

    impl Facts for Psql {
        fn is_vi_mode(&self) -> bool {
            false
        }
        fn terminal_name(&self) -> Option<Vec<u8>> {
            Some(b"xterm-256color".into())
        }
        fn application_name(&self) -> Option<Vec<u8>> {
            Some(b"psql".into())
        }
        fn variable(&self, name: &[u8]) -> Option<Vec<u8>> {
            (name == b"bell-style").then(|| b"none".into())
        }
    }

    #[test]
    fn tests_hold_or_not() {
        let true_tests = "mode=emacs|MODE=Emacs x|term=xterm|term=XTERM-256color|PSQL|oxline|version=8.2\
            |version > 8|version >= 7. # why|version<9|bell-style == None|bell-style !=visible";
        for test in true_tests.split('|') {
            assert_eq!(holds(test.as_bytes(), &Psql), Ok(true), "{test}");
        }
        let false_tests = "|mode=vi|mode = emacs|term=xterm-256|Bash|version != 8.2|version <= 8.1\
            |version > 99999999999999999999|bell-style==none|bell-style = visible|unknown != x";
        for test in false_tests.split('|') {
            assert_eq!(holds(test.as_bytes(), &Psql), Ok(false), "{test}");
        }
        for test in
            "version|version => 7|version > x|version > 7.0.1|bell-style|bell-style ==".split('|')
        {
            assert!(holds(test.as_bytes(), &Psql).is_err(), "{test}");
        }
    }

    #[test]
    fn an_inner_else_does_not_wake_a_skipped_branch() {
        let mut branches = Branches::default();
        branches.open(Branch::Skipped);
        branches.open(Branch::Skipped);
        branches.switch().unwrap();
        assert!(!branches.is_active());
        branches.close().unwrap();
        assert!(!branches.is_active());
        branches.switch().unwrap();
        assert!(branches.is_active());
        branches.close().unwrap();
        assert_eq!(branches.close(), Err(Cause::Unopened("$endif")));
        assert_eq!(branches.switch(), Err(Cause::Unopened("$else")));
    }
}
