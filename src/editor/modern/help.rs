//! The key help and the list of commands, while they are below the line.

use crate::editor::{Editor, State};
use crate::modern::help::{CommandList, HelpArea, KeySheet};

/// The key help takes two thirds of the screen, or this many rows if that is more.
const USUAL_KEY_ROWS: usize = 12;
const COMMAND_ROWS: usize = 11;

#[derive(Default)]
pub struct HelpPanels {
    /// Covers whatever else is below the line.
    pub keys: Option<Box<KeySheet>>,
    /// While this is open, the line holds the query.
    pub commands: Option<Box<CommandList>>,
}

impl HelpPanels {
    pub fn is_open(&self) -> bool {
        self.keys.is_some() || self.commands.is_some()
    }
}

impl Editor {
    pub(super) fn lay_out_help(&mut self) {
        // R ends a question by clearing the bit and emptying the line.
        if !self.vars.is(State::NonIncrementalSearch) {
            self.close_command_list();
        }
        if !self.modern.help.is_open() {
            return;
        }
        let (theme, room, size) = (self.theme(), self.room_below(), self.screen_size());
        let spelling = self.spelling();
        let area =
            |rows| HelpArea { theme: &theme, spelling, width: size.columns, rows: room.min(rows) };
        if let Some(sheet) = &mut self.modern.help.keys {
            self.decorations.below = sheet.rows(&area(USUAL_KEY_ROWS.max(size.rows * 2 / 3)));
        } else if let Some(list) = &mut self.modern.help.commands {
            list.set_query(self.line.bytes());
            self.decorations.below = list.rows(&area(COMMAND_ROWS));
        }
    }

    /// What the key help covered is laid out again at the next draw.
    pub fn close_key_help(&mut self) {
        if self.modern.help.keys.take().is_some() {
            self.decorations.below.clear();
            self.modern.has_decorated = true;
        }
    }

    /// Takes the list away, and puts the line back as it was.
    pub fn end_command_list(&mut self) {
        if self.modern.help.commands.is_some() {
            self.close_command_list();
            self.vars.leave(State::NonIncrementalSearch);
            self.take_line_back();
        }
    }

    pub(super) fn close_command_list(&mut self) {
        if self.modern.help.commands.take().is_some() {
            self.decorations.below.clear();
            self.modern.has_decorated = true;
        }
    }
}
