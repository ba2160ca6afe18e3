//! Keys and what they do, laid out in pages.

use super::{GAP, HelpArea};
use crate::display::{Row, Style};
use crate::modern::theme::Role;

/// The sheet has as many columns as can each be this wide.
const COLUMN_WIDTH: usize = 78;
const WIDEST_KEYS: usize = 20;

pub struct KeyEntry {
    pub keys: Vec<String>,
    pub effect: String,
    /// The command's name in an init file, which is shown where there is room.
    pub name: &'static str,
}

pub struct KeySection {
    pub title: &'static str,
    pub entries: Vec<KeyEntry>,
}

pub struct KeySheet {
    sections: Vec<KeySection>,
    /// The key that turns the page.
    own_key: String,
    page: usize,
    /// How many there were when it was last laid out.
    pages: usize,
}

impl KeySheet {
    pub fn new(sections: Vec<KeySection>, own_key: String) -> Self {
        Self { sections, own_key, page: 0, pages: 1 }
    }

    pub fn is_on_last_page(&self) -> bool {
        self.page + 1 >= self.pages
    }

    pub fn turn_page(&mut self, count: isize) {
        self.page = self.page.saturating_add_signed(count).min(self.pages - 1);
    }

    /// The present page, and below it a row that says how to go on.
    pub fn rows(&mut self, area: &HelpArea) -> Vec<Row> {
        let across = (area.width / COLUMN_WIDTH).max(1);
        let width = (area.width / across).saturating_sub(if across > 1 { GAP } else { 1 });
        let height = area.rows.saturating_sub(1).max(1);
        let columns = in_columns(self.paragraphs(area, width), height);
        self.pages = columns.len().div_ceil(across).max(1);
        self.turn_page(0);

        let mut rows: Vec<Row> = Vec::new();
        for (index, column) in columns.into_iter().skip(self.page * across).take(across).enumerate()
        {
            rows.resize(rows.len().max(column.len()), Row::new());
            for (row, line) in rows.iter_mut().zip(column) {
                area.advance(row, index * (width + GAP), &Style::default());
                row.extend(line);
            }
        }
        rows.push(vec![(area.theme.style(Role::Hint), self.status().into())]);
        rows
    }

    fn status(&self) -> String {
        let Self { own_key, page, pages, .. } = self;
        match (pages, self.is_on_last_page()) {
            (1, _) => "Esc: close".into(),
            (_, true) => format!("{pages}/{pages}  Esc: close  PageUp: back"),
            (_, false) => format!("{}/{pages}  {own_key}: more  Esc: close", page + 1),
        }
    }

    /// The rows of each entry, the first of a section with its title.
    fn paragraphs(&self, area: &HelpArea, width: usize) -> Vec<Vec<Row>> {
        let entries = self.sections.iter().flat_map(|section| &section.entries);
        let widest = entries.map(|entry| area.width_of(&entry.keys.join(", "))).max().unwrap_or(0);
        let keys_room = widest.min(WIDEST_KEYS).min(width * 2 / 5);
        let mut paragraphs = Vec::new();
        for section in &self.sections {
            let mut title = Some(vec![(area.theme.style(Role::Keyword), section.title.into())]);
            for entry in &section.entries {
                let rows = entry.rows(area, keys_room, width);
                paragraphs.push(title.take().into_iter().chain(rows).collect());
            }
        }
        paragraphs
    }
}

/// A paragraph is parted only if it is taller than a column.
fn in_columns(paragraphs: Vec<Vec<Row>>, height: usize) -> Vec<Vec<Row>> {
    let mut columns: Vec<Vec<Row>> = Vec::new();
    for part in paragraphs.iter().flat_map(|rows| rows.chunks(height)) {
        match columns.last_mut() {
            Some(column) if column.len() + part.len() <= height => column.extend_from_slice(part),
            _ => columns.push(part.into()),
        }
    }
    columns
}

impl KeyEntry {
    fn rows(&self, area: &HelpArea, keys_room: usize, width: usize) -> Vec<Row> {
        let effect_room = width.saturating_sub(1 + keys_room + GAP);
        // A key's name is never cut. One that is too long for its column has a row to itself.
        let longest = self.keys.iter().map(|key| area.width_of(key)).max().unwrap_or(0);
        let keys = area.wrapped(self.keys.iter().map(String::as_str), ", ", keys_room.max(longest));
        let mut effect = area.wrapped(self.effect.split(' '), " ", effect_room);
        if longest > keys_room {
            effect.splice(..0, vec![String::new(); keys.len()]);
        }
        let row = |index: usize| {
            let [keys, text] = [&keys, &effect].map(|rows| rows.get(index).map_or("", |row| row));
            let mut row = vec![(area.theme.style(Role::Variable), format!(" {keys}").into())];
            area.advance(&mut row, 1 + keys_room + GAP, &Style::default());
            row.push((Style::default(), text.into()));
            let spare = effect_room.saturating_sub(area.width_of(text));
            if index + 1 == effect.len() && !self.name.is_empty() && spare >= GAP + self.name.len()
            {
                row.push((area.theme.style(Role::Hint), format!("{:>spare$}", self.name).into()));
            }
            row
        };
        (0..keys.len().max(effect.len())).map(row).collect()
    }
}
