//! Showing output, with or without a line being edited.

use std::mem::take;

use crossterm::cursor::MoveToColumn;
use crossterm::terminal::{Clear, ClearType};

use super::Screen;
use crate::wrap::modes::Output;
use crate::wrap::row::{Row, split_rows};

impl Screen {
    /// Shows output of the program's.
    pub fn show(&mut self, output: &[u8]) {
        if output.is_empty() {
            return;
        }
        self.note_paste_mode(output);
        if self.is_touched() {
            return self.show_during_typing(output);
        }
        self.withdraw();
        self.outer().set_output(Output::Untouched);
        self.outer().write(output);
        self.row.follow(output);
    }

    fn show_during_typing(&mut self, output: &[u8]) {
        let editor = self.editor();
        let Some(editing) = &mut self.editing else { return };
        let (mut rows, mut rest) = split_rows(output);
        let fresh = Row::default();
        let last_row = if rows.is_empty() { &self.row } else { &fresh };
        if !last_row.has_room_for(rest) {
            (rows, rest) = (output, &[]);
        }
        let above =
            if rows.is_empty() { Vec::new() } else { [take(&mut self.row).bytes(), rows].concat() };
        self.row.follow(rest);
        editing.has_scrolled |= !above.is_empty();

        let newer = self.row.prompt().unwrap_or_default();
        let anchored = editing.anchor.as_ref().and_then(Row::prompt).unwrap_or_default();
        let prompt = if newer.is_empty() || newer == anchored {
            anchored
        } else if editing.has_scrolled || self.row.bytes().contains(&b'\r') {
            newer
        } else {
            [anchored, newer].concat()
        };
        if editing.anchor.as_ref() == Some(&self.row) {
            // The program has printed its prompt again.
            (self.row, editing.has_scrolled) = (Row::default(), false);
        }
        if prompt != editing.prompt {
            editor.set_prompt(&prompt);
            editor.redisplay();
            editing.prompt = prompt;
        }
        if !above.is_empty() {
            editor.print_above(&above);
        }
    }

    /// Takes the unfinished row off the screen.
    pub fn erase_prompt(&mut self) {
        self.withdraw();
        let erase = format!("{}{}", MoveToColumn(0), Clear(ClearType::UntilNewLine));
        self.outer().write(erase.as_bytes());
        self.row = Row::default();
    }

    /// Shows a row of our own above the prompt.
    pub fn say(&mut self, text: &str) {
        let (row, prompt) = ([text.as_bytes(), b"\r\n"].concat(), self.prompt());
        if self.is_touched() {
            return self.editor().print_above(&row);
        }
        self.erase_prompt();
        self.show(&[row, prompt].concat());
    }
}
