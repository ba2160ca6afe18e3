//! The two lists that explain the editor: the keys that work now, and the commands by name.

mod command_list;
mod key_sheet;

pub use command_list::{CommandList, ListedCommand};
pub use key_sheet::{KeyEntry, KeySection, KeySheet};

use super::block::columns;
use super::theme::Theme;
use crate::display::{Row, Spelling, Style};

/// Ends a text that is not shown whole.
const CUT: &str = "..";
/// The least space between two columns.
const GAP: usize = 2;

/// The space below the line.
pub struct HelpArea<'a> {
    pub theme: &'a Theme,
    pub spelling: Spelling,
    pub width: usize,
    pub rows: usize,
}

impl HelpArea<'_> {
    fn width_of(&self, text: &str) -> usize {
        self.spelling.width(text.as_bytes(), 0)
    }

    /// `text`, or the start of it and `CUT`, in at most `room` columns.
    fn clipped(&self, text: &str, room: usize) -> String {
        if self.width_of(text) <= room {
            return text.into();
        }
        let fitting = columns(text.as_bytes(), self.spelling)
            .take_while(|&(_, column)| column + CUT.len() <= room)
            .filter_map(|(len, _)| text.get(..len));
        fitting.last().map(|start| format!("{start}{CUT}")).unwrap_or_default()
    }

    /// Adds blanks up to `column`, and a gap at least after any text. Returns the row's new width.
    fn advance(&self, row: &mut Row, column: usize, style: &Style) -> usize {
        let used: usize = row.iter().map(|(_, text)| self.spelling.width(text, 0)).sum();
        let end = if used == 0 { column } else { column.max(used + GAP) };
        row.push((style.clone(), vec![b' '; end - used]));
        end
    }

    /// `words` on as many rows of `room` columns as they need.
    fn wrapped<'w>(
        &self,
        words: impl Iterator<Item = &'w str>,
        separator: &str,
        room: usize,
    ) -> Vec<String> {
        let mut rows: Vec<String> = Vec::new();
        for word in words {
            let added = separator.len() + self.width_of(word);
            match rows.last_mut() {
                Some(row) if self.width_of(row) + added <= room => row.extend([separator, word]),
                _ => rows.push(self.clipped(word, room)),
            }
        }
        rows
    }
}
