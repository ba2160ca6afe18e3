//! Python's logical lines, and the blocks that their indentation makes.

use crate::modern::syntax::languages::parts::*;

/// The words that go on with a compound statement.
pub const CLAUSES: &str = "elif else except finally";
const COMPOUND: &str = "async class def for if try while with";

/// Lines that brackets, strings or backslashes join. One with no code in it does not count.
pub struct LogicalLine<'a> {
    pub margin: &'a [u8],
    /// The indices of its first and last lexemes, comments aside.
    pub first: usize,
    pub last: usize,
    /// Whether it has a colon outside brackets.
    pub has_colon: bool,
}

impl LogicalLine<'_> {
    pub fn is_decorator(&self, code: &Code) -> bool {
        code.spelling(self.first).starts_with(b"@")
    }

    /// The index of the word that says which statement it is.
    pub fn keyword(&self, code: &Code) -> usize {
        self.first + usize::from(code.spelling(self.first) == b"async")
    }

    pub fn lacks_colon(&self, code: &Code) -> bool {
        !self.has_colon
            && code.kind(self.first) == Some(Kind::Keyword)
            && code.is(self.first, COMPOUND)
    }

    pub fn starts_compound(&self, code: &Code) -> bool {
        let is_match = code.is(self.first, "match") && self.last > self.first + 1;
        code.is(self.first, COMPOUND)
            || self.is_decorator(code)
            || is_match && code.is(self.last, ":")
    }
}

/// A depth of indentation that is in use at the end of the code.
pub struct Level<'a> {
    /// The last line at this depth.
    pub line: &'a LogicalLine<'a>,
    /// The index of the word that began its statement: `try`, if the line is an `except`.
    pub first_clause: usize,
}

pub struct Outline<'a> {
    pub lines: Vec<LogicalLine<'a>>,
    /// A last line that has not ended.
    pub open: Option<LogicalLine<'a>>,
    pub has_stray_bracket: bool,
}

impl<'a> Outline<'a> {
    pub fn of(code: &Code<'a>) -> Self {
        let mut outline = Self { lines: Vec::new(), open: None, has_stray_bracket: false };
        let (mut brackets, mut line_start) = (Vec::new(), 0);
        for (index, lexeme) in code.lexemes.iter().enumerate() {
            let byte = code.text[lexeme.start];
            match lexeme.kind {
                Kind::Newline if brackets.is_empty() => {
                    outline.lines.extend(outline.open.take());
                    line_start = lexeme.end;
                    continue;
                }
                Kind::Newline | Kind::Comment => continue,
                Kind::Opening => brackets.push(byte),
                Kind::Closing => {
                    let pair = (brackets.pop(), byte);
                    outline.has_stray_bracket |= !matches!(
                        pair,
                        (Some(b'('), b')') | (Some(b'['), b']') | (Some(b'{'), b'}')
                    );
                }
                _ => {}
            }
            let line = outline.open.get_or_insert_with(|| {
                let margin = margin(&code.text[line_start..]);
                LogicalLine { margin, first: index, last: index, has_colon: false }
            });
            line.last = index;
            line.has_colon |= byte == b':' && brackets.is_empty();
        }
        outline
    }

    /// The outermost is first.
    pub fn levels(&self, code: &Code) -> Vec<Level<'_>> {
        let mut levels: Vec<Level> = Vec::new();
        for line in &self.lines {
            let mut sibling = None;
            while let Some(left) = levels.pop_if(|it| it.line.margin.len() >= line.margin.len()) {
                sibling = Some(left.first_clause);
            }
            let is_clause =
                code.kind(line.first) == Some(Kind::Keyword) && code.is(line.first, CLAUSES);
            levels.push(Level {
                line,
                first_clause: sibling.filter(|_| is_clause).unwrap_or(line.first),
            });
        }
        levels
    }
}
