//! The brackets and blocks that are open at each place in some code.

use super::code::{Code, Kind, margin};
use super::grammar::KeywordBlock;

pub struct Opener<'a> {
    /// Of its lexeme.
    pub index: usize,
    /// `None` for a bracket.
    pub block: Option<&'static KeywordBlock>,
    /// The indentation of the statement or item that it is in.
    pub outer: &'a [u8],
    /// That of the last line that began directly inside it.
    pub inner: Option<&'a [u8]>,
    line: usize,
}

pub struct Nesting<'a> {
    code: &'a Code<'a>,
    /// The innermost is last.
    pub open: Vec<Opener<'a>>,
    /// Whether a bracket has been closed that was not open.
    pub is_broken: bool,
    /// What was closed last.
    pub closed: Option<Opener<'a>>,
    /// Whether this line goes on with a statement or an item of the one before.
    pub hangs: bool,
    /// A comma may leave a statement unfinished, but what follows it is an item of its own.
    pub follows_comma: bool,
    /// The `outer` of an opener at this place.
    outer: &'a [u8],
    line: usize,
}

impl<'a> Nesting<'a> {
    pub fn new(code: &'a Code<'a>) -> Self {
        let outer = margin(code.text);
        Self {
            code,
            open: Vec::new(),
            is_broken: false,
            closed: None,
            hangs: false,
            follows_comma: false,
            outer,
            line: 0,
        }
    }

    pub fn at_end(code: &'a Code<'a>) -> Self {
        let mut nesting = Self::new(code);
        (0..code.lexemes.len()).for_each(|index| nesting.pass(index));
        nesting
    }

    /// Takes in the next lexeme.
    pub fn pass(&mut self, index: usize) {
        let (code, lexeme) = (self.code, self.code.lexemes[index]);
        let language = code.language;
        let counts = || {
            language.brackets.contains(&code.text[lexeme.start]) && (language.nests)(code, index)
        };
        match lexeme.kind {
            Kind::Newline => self.begin_line(index + 1, margin(&code.text[lexeme.end..])),
            Kind::Opening if counts() => self.push(index, None),
            Kind::Closing if counts() && self.is_closed_by(code.spelling(index)) => self.pop(),
            Kind::Closing if counts() => self.is_broken = true,
            Kind::Keyword if !language.blocks.is_empty() => self.pass_keyword(index),
            _ => {}
        }
    }

    fn begin_line(&mut self, first: usize, margin: &'a [u8]) {
        (self.outer, self.line) = (margin, self.line + 1);
        let (code, newline) = (self.code, first - 1);
        // A line with no code on it changes nothing.
        if let Some(last) = code.previous(newline).filter(|&last| code.is_code(last)) {
            self.hangs = (code.language.goes_on_after)(code, newline, self);
            self.follows_comma = code.is(last, ",");
        }
        let is_item = (!self.hangs || self.follows_comma)
            && code.kind(first).is_some_and(|kind| kind != Kind::Newline)
            && !self.lines_up_with_opener(code.spelling(first));
        if let Some(innermost) = self.open.last_mut().filter(|_| is_item) {
            innermost.inner = Some(margin);
        }
    }

    fn pass_keyword(&mut self, index: usize) {
        let code = self.code;
        let (word, nests) = (code.spelling(index), || (code.language.nests)(code, index));
        // Ruby's `do` opens nothing in `while x do`.
        let is_part_of_opener = |innermost: &Opener| {
            innermost.line == self.line
                && innermost.block.is_some_and(|it| code.is(index, it.middle))
        };
        if self.is_closed_by(word) {
            if nests() {
                self.pop();
            }
        } else if let Some(block) =
            code.language.blocks.iter().find(|it| code.is(index, it.opening))
            && !self.open.last().is_some_and(is_part_of_opener)
            && nests()
        {
            self.push(index, Some(block));
        }
    }

    fn push(&mut self, index: usize, block: Option<&'static KeywordBlock>) {
        self.open.push(Opener { index, block, outer: self.outer, inner: None, line: self.line });
    }

    fn pop(&mut self) {
        self.closed = self.open.pop();
        self.outer = self.closed.as_ref().map_or(self.outer, |closed| closed.outer);
    }

    fn is_closed_by(&self, spelling: &[u8]) -> bool {
        self.open.last().is_some_and(|innermost| match innermost.block {
            Some(block) => self.code.is_among(spelling, block.closing),
            None => matches!(
                (self.code.spelling(innermost.index), spelling),
                (b"(", b")") | (b"[", b"]") | (b"{", b"}")
            ),
        })
    }

    /// Whether a line that starts with this word or bracket closes or divides the innermost opener.
    pub fn lines_up_with_opener(&self, spelling: &[u8]) -> bool {
        let block = self.open.last().and_then(|innermost| innermost.block);
        self.is_closed_by(spelling)
            || block.is_some_and(|it| self.code.is_among(spelling, it.middle))
    }
}
