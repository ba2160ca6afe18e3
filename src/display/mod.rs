//! From the editor's state to the bytes that update the screen.
//!
//! A [`Scene`] is laid out in rows, a view picks those that fit the screen, and each is compared
//! with what the screen shows. The terminal is never asked where its cursor is.

pub mod capabilities;
pub mod control;
mod decorations;
mod echo;
mod frame;
mod glyph;
mod layout;
mod motion;
mod painter;
mod pens;
pub mod prompt;
mod resize;
mod row;
mod shift;
#[cfg(test)]
mod tests;
mod view;
mod walk;

pub use decorations::{Decorations, Row, Style};
pub use glyph::{Spelling, TAB_STOP};

use capabilities::Capabilities;
use layout::{Layout, Rules};
use motion::Head;
use pens::{Pens, StyleTable};
use prompt::Prompt;
use resize::Geometry;
use row::Pen;
use std::ops::Range;

/// The terminal, and how the settings want it used.
#[derive(Clone, Copy)]
pub struct Terminal<'a> {
    pub capabilities: &'a Capabilities,
    /// At least two columns.
    pub width: usize,
    /// The window's real width, which a host may state otherwise. Zero if it is not known.
    pub window_width: usize,
    /// At least one row.
    pub height: usize,
    /// Whether the terminal itself goes on to the next row after `width` columns.
    pub wraps: bool,
    /// Whether the terminal is known to wrap its text anew when the window's width changes.
    pub surely_rewraps: bool,
    /// Whether the terminal can save the cursor's place for us.
    pub saves_cursor: bool,
    /// Whether the line stays on one row and scrolls sideways.
    pub sideways: bool,
    /// Whether large frames are marked so that the terminal shows them at once.
    pub synchronized: bool,
    /// What starts and ends the active region.
    pub region_colours: (&'a [u8], &'a [u8]),
}

/// What there is to show.
#[derive(Clone)]
pub struct Scene<'a> {
    /// What goes before the line and is redrawn with it, with its `\001` and `\002`.
    pub prompt: &'a [u8],
    pub line: &'a [u8],
    pub point: usize,
    pub region: Range<usize>,
    pub decorations: &'a Decorations,
    pub spelling: Spelling,
}

/// A line that ends where a row does has an empty last row, for the cursor. This says whether
/// that row stays empty when the line is left, or takes the output that follows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum EmptyRow {
    Keep,
    Reuse,
}

/// How much of the line is on the screen.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Standing {
    /// Nothing of the line is on the screen, and the cursor starts a row.
    #[default]
    Blank,
    Editing,
    /// The cursor has left the line behind. It is drawn again only if it changes.
    Left,
}

/// The scene as last described, and the screen as last painted.
#[derive(Default)]
pub struct Display {
    standing: Standing,
    prompt: Prompt,
    /// Whether the terminal has yet to get the prompt's escapes.
    prompt_is_unsent: bool,
    layout: Layout,
    spelling: Spelling,
    /// The cursor and the end of the line, as offsets in the layout's text.
    cursor: usize,
    line_end: usize,
    styles: StyleTable,
    pens: Pens,
    /// The pens without the region, the marks and the suggestion.
    lasting_pens: Pens,
    below: Vec<Row>,
    /// The pen of the dots in the gutter, if there are any.
    gutter_dots: Option<Pen>,
    /// Whether there are marks, a suggestion, rows below or dots.
    is_decorated: bool,
    /// The first row of the layout that may differ from the screen.
    first_stale: Option<usize>,
    /// The rows on the screen: those of the line, then those below it.
    shown: Vec<row::ScreenRow>,
    /// Which rows of the layout are on the screen.
    view: Range<usize>,
    geometry: Geometry,
    /// The first column in view of a line that scrolls sideways.
    margin: usize,
    head: Head,
    /// Buffers for a row and for the pens, kept so that a frame allocates nothing.
    spare_row: row::ScreenRow,
    spare_pens: Pens,
}

impl Display {
    /// Makes the screen show `scene`.
    pub fn draw(&mut self, terminal: &Terminal, scene: &Scene, out: &mut Vec<u8>) {
        if !self.echo_typed(terminal, scene, out) {
            self.draw_changes(terminal, scene, out);
        }
    }

    #[inline(never)]
    fn draw_changes(&mut self, terminal: &Terminal, scene: &Scene, out: &mut Vec<u8>) {
        self.describe(terminal, scene, out);
        if self.standing == Standing::Editing {
            self.paint(terminal, out);
        }
    }

    /// Assumes that the host has printed `scene`. If that filled a row, moves on to the next.
    pub fn assume_shown(&mut self, terminal: &Terminal, scene: &Scene, out: &mut Vec<u8>) {
        self.draw(terminal, scene, &mut Vec::new());
        self.head.forget_saved_cursor();
        if terminal.wraps && self.head.row > 0 && self.head.column == 0 {
            out.extend_from_slice(b" \r");
        }
    }

    /// Takes `scene` as what to paint next. Writes only if the terminal's width has changed.
    fn describe(&mut self, terminal: &Terminal, scene: &Scene, out: &mut Vec<u8>) {
        self.adopt_geometry(terminal, out);
        let new_prompt = scene.prompt != self.prompt.source();
        if new_prompt {
            self.replace_prompt(Prompt::parse(scene.prompt));
        }
        let Scene { line, decorations, spelling, .. } = *scene;
        let suggestion = decorations
            .suggestion
            .as_ref()
            .filter(|_| self.standing != Standing::Left)
            .map_or(&[][..], |(_, text)| text);
        // A gutter that took more than half of each row would do more harm than good.
        let gutter =
            decorations.gutter.as_ref().map(|_| spelling.prompt_width(self.prompt.visible()));
        let gutter = gutter.filter(|&width| !terminal.sideways && width <= terminal.width / 2);
        let width = (!terminal.sideways).then_some(terminal.width);
        let rules = Rules { spelling, width, gutter: gutter.unwrap_or(0) };
        let change = self.layout.update([self.prompt.visible(), line, suggestion], rules);
        if self.standing == Standing::Left && change.is_none() && !new_prompt {
            return;
        }
        if std::mem::replace(&mut self.standing, Standing::Editing) != Standing::Editing {
            self.styles = StyleTable::default();
        }
        self.spelling = spelling;
        let line_start = self.prompt.visible().len();
        (self.cursor, self.line_end) =
            (line_start + scene.point.min(line.len()), line_start + line.len());
        self.below.clone_from(&decorations.below);
        self.is_decorated =
            !(suggestion.is_empty() && self.below.is_empty() && decorations.marks.is_empty());
        self.mark_stale(change);
        let has_dots =
            gutter.is_some() && [line, suggestion].iter().any(|text| text.contains(&b'\n'));
        let dots =
            decorations.gutter.as_ref().filter(|_| has_dots).map(|style| self.styles.pen(style));
        self.use_gutter_dots(dots);
        self.is_decorated |= has_dots;
        let pens = self.pens_for(scene, self.line_end, suggestion.len());
        self.use_pens(pens);
    }

    fn replace_prompt(&mut self, prompt: Prompt) {
        if prompt.has_same_escapes(&self.prompt) {
            self.prompt = prompt;
            return;
        }
        let erases = prompt.erases();
        for row in &mut self.shown {
            row.mark_stale(|pen| erases || matches!(pen, Pen::Prompt(_)));
        }
        (self.prompt, self.prompt_is_unsent, self.first_stale) = (prompt, true, Some(0));
    }

    /// For a line that reaches to `end`. Also sets `lasting_pens`.
    fn pens_for(&mut self, scene: &Scene, end: usize, suggestion_len: usize) -> Pens {
        let start = self.prompt.visible().len();
        let in_text = |range: &Range<usize>| {
            start.saturating_add(range.start)..start.saturating_add(range.end).min(end)
        };
        self.lasting_pens.clear();
        for (range, escapes_before) in self.prompt.stretches() {
            self.lasting_pens.lay(range, Pen::Prompt(escapes_before as u32));
        }
        for (range, style) in &scene.decorations.spans {
            self.lasting_pens.lay(in_text(range), self.styles.pen(style));
        }
        let mut pens = std::mem::take(&mut self.spare_pens);
        pens.copy(&self.lasting_pens);
        for (range, style) in &scene.decorations.marks {
            pens.lay(in_text(range), self.styles.pen(style));
        }
        pens.lay(in_text(&scene.region), Pen::Region);
        if let Some((style, _)) = &scene.decorations.suggestion {
            pens.lay(end..end + suggestion_len, self.styles.pen(style));
        }
        pens
    }

    fn use_pens(&mut self, pens: Pens) {
        self.mark_stale(pens.first_difference(&self.pens));
        self.spare_pens = std::mem::replace(&mut self.pens, pens);
    }

    fn use_gutter_dots(&mut self, dots: Option<Pen>) {
        if std::mem::replace(&mut self.gutter_dots, dots) != dots {
            self.first_stale = Some(0);
        }
    }

    fn mark_stale(&mut self, from_offset: Option<usize>) {
        let row = from_offset.map(|offset| self.layout.first_row_affected(offset));
        self.first_stale = self.first_stale.into_iter().chain(row).min();
    }

    /// Drops what is there only while the line is edited.
    fn undecorate(&mut self) {
        let change = self.layout.truncate(self.line_end);
        self.mark_stale(change);
        self.use_pens(self.lasting_pens.clone());
        self.use_gutter_dots(None);
        self.below.clear();
        self.is_decorated = false;
    }

    /// Takes the suggestion, the marks and the rows below off the screen, if there are any.
    pub fn hide_decorations(&mut self, terminal: &Terminal, out: &mut Vec<u8>) {
        if self.standing == Standing::Editing && self.is_decorated {
            self.undecorate();
            self.paint(terminal, out);
        }
    }

    /// Leaves the whole line on the screen, and starts a row below it.
    pub fn leave(&mut self, terminal: &Terminal, empty_row: EmptyRow, out: &mut Vec<u8>) {
        if self.standing == Standing::Editing {
            self.undecorate();
            self.paint_whole(terminal, empty_row, out);
            self.forget();
            self.standing = Standing::Left;
        }
        out.push(b'\n');
    }

    /// The cursor starts a row, and nothing of the line is on the screen.
    pub fn forget(&mut self) {
        self.standing = Standing::Blank;
        self.margin = 0;
        // One row's buffers are kept, so that a short line allocates nothing.
        self.shown.truncate(1);
        self.shown.iter_mut().for_each(row::ScreenRow::clear);
        self.view = 0..0;
        self.head = Head::default();
        self.prompt_is_unsent = true;
        self.first_stale = Some(0);
    }

    /// Nothing before the prompt, on its row, is to be kept.
    pub fn start_at_margin(&mut self) {
        self.head.start_at_margin();
    }

    /// Whether a line is on the screen, with the cursor in it.
    pub fn is_editing(&self) -> bool {
        self.standing == Standing::Editing
    }

    /// The terminal is handed back, and others may write on it.
    pub fn note_release(&mut self) {
        self.head.has_foreign_text = true;
        if !self.is_editing() {
            return;
        }
        self.head.forget_saved_cursor();
        // What they write moves the cursor, and only a carriage return finds the line again. A
        // line with no prompt, though, most likely follows a question that the program printed.
        if !self.prompt.visible().is_empty() {
            self.head.start_at_margin();
        }
    }

    /// A carriage return has been sent.
    pub fn note_carriage_return(&mut self) {
        if self.is_editing() {
            self.head.column = 0;
            self.head.start_at_margin();
        }
    }
}
