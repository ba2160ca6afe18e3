//! Indenting the lines of a block as they are typed.

use crate::editor::settings::Feature;
use crate::editor::{Editor, State};
use crate::keymap::Command;
use crate::modern::block::line_around;
use crate::modern::syntax::{Analyzer, margin};
use std::ops::Range;

/// The level where no language says otherwise.
const USUAL_LEVEL: &[u8] = b"    ";

/// The line that was opened last, as long as its indentation is ours to change.
struct OpenedLine {
    /// This finds it again after edits to the lines above.
    lines_below: usize,
    /// Its indentation, unless the way that it starts takes it back.
    given: Vec<u8>,
    /// What it has now. If the text differs, the user has changed it in some other way.
    shown: Vec<u8>,
    /// Whether Backspace or Tab has moved it.
    is_moved: bool,
}

#[derive(Default)]
pub struct Indenting {
    opened: Option<OpenedLine>,
    /// Whether a line of this block has had its indentation typed, and whether one has kept ours.
    has_typed: bool,
    has_kept: bool,
}

impl Editor {
    /// A macro was written, and is played, without indentation that comes by itself.
    pub fn is_typed_by_hand(&self) -> bool {
        !self.vars.is(State::MacroInput) && !self.vars.is(State::MacroDefinition)
    }

    fn indenter(&self) -> Option<Analyzer> {
        self.statement_analyzer(Feature::AutoIndent).filter(|_| self.is_typed_by_hand())
    }

    /// The blanks that start the line which holds `at`.
    fn margin_around(&self, at: usize) -> Range<usize> {
        let line = line_around(self.line.bytes(), at);
        line.start..line.start + margin(&self.line.bytes()[line]).len()
    }

    /// The margin of the line that was opened last, if it is as we left it.
    fn opened_margin(&self) -> Option<Range<usize>> {
        let (opened, text) = (self.modern.indenting.opened.as_ref()?, self.line.bytes());
        let margin =
            self.margin_around(memchr::memrchr_iter(b'\n', text).nth(opened.lines_below)? + 1);
        (text[margin.clone()] == opened.shown).then_some(margin)
    }

    /// That margin, if point is on its line.
    fn opened_margin_at_point(&self) -> Option<Range<usize>> {
        self.opened_margin().filter(|margin| *margin == self.margin_around(self.line.point))
    }

    /// Point keeps its place in the text after the margin.
    fn set_margin(&mut self, margin: Range<usize>, blanks: &[u8]) {
        let point = self.line.point;
        if self.line.bytes()[margin.clone()] != *blanks && self.line.replace(margin.clone(), blanks)
        {
            let after = point.saturating_sub(margin.end) + margin.start + blanks.len();
            self.line.point = if point < margin.start { point } else { after };
        }
    }

    /// One level of indentation in this text and language.
    pub fn indent_level(&self) -> Vec<u8> {
        self.indent_level_in(&self.line.bytes()[..self.margin_around(self.line.point).start])
    }

    /// One level as `text` has it, or else as the language does.
    pub fn indent_level_in(&self, text: &[u8]) -> Vec<u8> {
        let language = self.prompt_language().filter(|language| language.is_described());
        let level = |language| Analyzer { language, encoding: self.line.encoding }.level(text);
        language.map_or(USUAL_LEVEL.to_vec(), level)
    }

    /// Starts a new line at point, with the indentation that the language gives it.
    pub fn open_line(&mut self) {
        self.line.begin_group();
        self.settle_indentation();
        self.break_line();
        self.line.end_group();
    }

    fn break_line(&mut self) {
        let (text, point) = (self.line.bytes(), self.line.point);
        let own = self.margin_around(point);
        let given = self.indenter().and_then(|indenter| indenter.indentation_after(&text[..point]));
        let Some(given) = given else { return self.line.insert(b"\n") };
        // A line that only moves down keeps its indentation.
        if point <= own.end && own.end < line_around(text, point).end {
            self.line.replace(own.start..own.start, b"\n");
            self.line.point = own.end + 1;
            return;
        }
        let lines_below = memchr::memchr_iter(b'\n', &text[point..]).count();
        let blanks = point..point + margin(&text[point..]).len();
        self.line.replace_and_pass(blanks, &[b"\n", &given[..]].concat());
        let opened = OpenedLine { lines_below, shown: given.clone(), given, is_moved: false };
        self.modern.indenting.opened = Some(opened);
        self.realign();
    }

    /// The line of point has only its indentation left. That counts as ours, or goes if we give none.
    pub fn reopen_line(&mut self) {
        let margin = self.margin_around(self.line.point);
        if self.indenter().is_none() {
            return self.set_margin(margin, b"");
        }
        let lines_below = memchr::memchr_iter(b'\n', &self.line.bytes()[margin.end..]).count();
        let given = self.line.bytes()[margin].to_vec();
        let opened = OpenedLine { lines_below, shown: given.clone(), given, is_moved: false };
        self.modern.indenting.opened = Some(opened);
    }

    /// The line that was opened last is done with. If nothing was typed on it, it is left empty.
    pub fn settle_indentation(&mut self) {
        // Typing has seen to this, but completion has not.
        if !self.last_command_was(Command::SelfInsert) {
            self.realign();
        }
        if let Some(margin) = self.opened_margin() {
            if matches!(self.line.byte(margin.end), None | Some(b'\n')) {
                self.set_margin(margin, b"");
            } else {
                self.modern.indenting.has_kept |= !margin.is_empty();
            }
        }
        self.forget_opened_line();
    }

    pub(super) fn forget_opened_line(&mut self) {
        self.modern.indenting.opened = None;
    }

    pub fn has_opened_line(&self) -> bool {
        self.modern.indenting.opened.is_some()
    }

    /// Takes the line back for `else`, `end` or a closing bracket, and out again for `elsewhere`.
    pub fn realign(&mut self) {
        if let Some(margin) = self.opened_margin_at_point() {
            let text = self.line.bytes();
            let line = text[margin.end..line_around(text, margin.end).end].to_vec();
            self.align_for(&line);
        }
    }

    /// The same, for a `line` that it has or is about to get.
    pub(super) fn align_for(&mut self, line: &[u8]) {
        let Some((margin, indenter)) = self.opened_margin_at_point().zip(self.indenter()) else {
            return;
        };
        let Indenting { opened: Some(opened), has_typed, has_kept } = &self.modern.indenting else {
            return;
        };
        let (text, depth) = (self.line.bytes(), opened.given.len());
        let indenter = Some(indenter).filter(|indenter| indenter.may_go_back(line));
        let back = indenter.and_then(|it| it.going_back(&text[..margin.start - 1], line, depth));
        let wanted = match back.filter(|back| back.len() <= depth) {
            // Someone who has typed each line's indentation means that this line has none.
            Some(_) if *has_typed && !has_kept && !opened.is_moved => Vec::new(),
            Some(back) => back,
            None => opened.given.clone(),
        };
        self.set_margin(margin, &wanted);
        if let Some(opened) = &mut self.modern.indenting.opened {
            opened.shown = wanted;
        }
    }

    /// Before a space or a Tab in the margin: the first one replaces our indentation.
    pub fn yield_indentation(&mut self) {
        let is_untouched = self.modern.indenting.opened.as_ref().is_some_and(|it| !it.is_moved);
        let Some(margin) = self.opened_margin_at_point() else { return };
        if is_untouched && self.line.point <= margin.end {
            self.set_margin(margin, b"");
            self.forget_opened_line();
            self.modern.indenting.has_typed = true;
        }
    }

    /// Whether point is in the margin of a later line of code, where keys move by levels.
    pub fn is_in_margin(&self) -> bool {
        let margin = self.margin_around(self.line.point);
        let above = || &self.line.bytes()[..margin.start - 1];
        margin.start > 0
            && self.line.point <= margin.end
            && self.indenter().is_some_and(|indenter| !indenter.ends_inside_text(above()))
    }

    /// Moves the line of point to the next level.
    pub fn indent(&mut self) {
        let level = self.indent_level();
        self.move_margin(|blanks| [blanks, &level[blanks.len() % level.len()..]].concat());
    }

    /// Moves the line of point to the level before.
    pub fn dedent(&mut self) {
        let width = self.indent_level().len();
        self.move_margin(|blanks| match blanks {
            [rest @ .., b'\t'] => rest.to_vec(),
            _ => blanks[..blanks.len().saturating_sub(1) / width * width].to_vec(),
        });
    }

    fn move_margin(&mut self, change: impl FnOnce(&[u8]) -> Vec<u8>) {
        let margin = self.margin_around(self.line.point);
        let blanks = change(&self.line.bytes()[margin.clone()]);
        let is_ours = self.opened_margin_at_point().is_some();
        self.set_margin(margin, &blanks);
        if let Some(opened) = self.modern.indenting.opened.as_mut().filter(|_| is_ours) {
            (opened.given, opened.shown, opened.is_moved) = (blanks.clone(), blanks, true);
        }
    }
}
