//! The completion menu: which candidates it shows, which is selected, and its rows.

use super::listing::{GAP, Grid, Order};
use super::prefix::Comparison;
use crate::display::{Row, Style};

const HOW_TO_SELECT: &str = "Down selects a match";

/// Text that is safe to print, and the cells that it takes.
pub type Visible = (Vec<u8>, usize);

pub struct MenuItem {
    pub text: Vec<u8>,
    pub label: Visible,
    pub description: Visible,
    pub style: Style,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Next,
    Previous,
    Up,
    Down,
    Left,
    Right,
    PageUp,
    PageDown,
}

/// The room and the styles that the menu is drawn with.
pub struct MenuLook {
    pub rows: usize,
    pub cells: usize,
    pub order: Order,
    pub selection: Style,
    pub hint: Style,
}

pub struct Menu {
    items: Vec<MenuItem>,
    /// The word when the menu opened, without its quoting.
    stem: Vec<u8>,
    /// The items that fit what has been typed since.
    shown: Vec<usize>,
    /// The widest label and description among those.
    widths: (usize, usize),
    /// An index into `shown`.
    selected: Option<usize>,
    /// The grid as last drawn, its first row in view, and how many rows are in view.
    grid: Grid,
    top: usize,
    height: usize,
    /// Whether the last row says how to select, while nothing is selected.
    pub shows_help: bool,
}

impl Menu {
    pub fn new(items: Vec<MenuItem>, stem: Vec<u8>) -> Self {
        let (count, grid) = (items.len(), Grid::new(items.len(), 1, 0, Order::Down));
        let mut menu = Self {
            items,
            stem,
            shown: Vec::new(),
            widths: (0, 0),
            selected: None,
            grid,
            top: 0,
            height: 1,
            shows_help: false,
        };
        menu.show((0..count).collect());
        menu
    }

    fn show(&mut self, shown: Vec<usize>) {
        let widest = |width: fn(&MenuItem) -> usize| {
            shown.iter().map(|&index| width(&self.items[index])).max().unwrap_or(0)
        };
        self.widths = (widest(|item| item.label.1), widest(|item| item.description.1));
        (self.shown, self.selected, self.top) = (shown, None, 0);
    }

    /// The items that fit the word with `added` typed after it.
    pub fn fitting(&self, added: &[u8], comparison: Comparison) -> impl Iterator<Item = usize> {
        let typed = [&self.stem, added].concat();
        let loose = Comparison { ignores_case: true, ..comparison };
        (0..self.items.len()).filter(move |&index| match &self.items[index].text {
            _ if added.is_empty() => true,
            text if comparison.starts_with(text, &self.stem) => {
                comparison.starts_with(text, &typed)
            }
            // The host has changed the case, as psql does, or matches more than prefixes.
            text => (0..text.len()).any(|at| loose.starts_with(&text[at..], &typed)),
        })
    }

    /// Shows only the items that fit, with none selected. False, and no change, if none does.
    pub fn narrow(&mut self, added: &[u8], comparison: Comparison) -> bool {
        let shown: Vec<_> = self.fitting(added, comparison).collect();
        let any = !shown.is_empty();
        if any {
            self.show(shown);
        }
        any
    }

    pub fn selection(&self) -> Option<&[u8]> {
        Some(&self.items[self.shown[self.selected?]].text)
    }

    /// Moves the selection, round the edges. The first move selects the first or the last.
    pub fn step(&mut self, movement: Move) {
        let (count, grid) = (self.shown.len(), self.grid);
        let forward = matches!(movement, Move::Next | Move::Down | Move::Right | Move::PageDown);
        let Some(index) = self.selected else {
            self.selected = Some(if forward { 0 } else { count - 1 });
            return;
        };
        let (row, column) = grid.position(index);
        let turn = |at: usize, places: usize| (at + if forward { 1 } else { places - 1 }) % places;
        // Walks the cells row by row, or column by column, passing over the empty ones.
        let walk = |start, cell: &dyn Fn(usize) -> Option<usize>| {
            let places = grid.rows * grid.columns;
            std::iter::successors(Some(start), |&at| Some(turn(at, places)))
                .skip(1)
                .take(places)
                .find_map(cell)
        };
        self.selected = match movement {
            Move::Next | Move::Previous => Some(turn(index, count)),
            Move::Up | Move::Down => {
                walk(column * grid.rows + row, &|at| grid.index(at % grid.rows, at / grid.rows))
            }
            Move::Left | Move::Right => walk(row * grid.columns + column, &|at| {
                grid.index(at / grid.columns, at % grid.columns)
            }),
            Move::PageUp => grid.index(row.saturating_sub(self.height), column),
            Move::PageDown => {
                (row..=row + self.height).rev().find_map(|row| grid.index(row, column))
            }
        };
    }

    /// Lays the menu out afresh, scrolled so that the selection is in view.
    pub fn rows(&mut self, look: &MenuLook) -> Vec<Row> {
        let (labels, descriptions) = self.widths;
        let pitch = labels + GAP + if descriptions > 0 { descriptions + GAP } else { 0 };
        self.grid = Grid::new(self.shown.len(), pitch, look.cells, look.order);
        let total = self.grid.rows;
        let helps = self.shows_help && self.selected.is_none();
        let has_status = (helps || total > look.rows) && look.rows > 1;
        self.height = total.min(look.rows - usize::from(has_status));
        if let Some((row, _)) = self.selected.map(|index| self.grid.position(index)) {
            self.top = self.top.max((row + 1).saturating_sub(self.height)).min(row);
        }
        self.top = self.top.min(total - self.height);
        let bottom = self.top + self.height;
        let mut rows: Vec<Row> = (self.top..bottom).map(|row| self.row(row, look)).collect();
        if has_status {
            let place = format!("rows {}-{bottom} of {total}", self.top + 1);
            let status = match (helps, self.height < total) {
                (true, true) => format!("{HOW_TO_SELECT}; {place}"),
                (true, false) => HOW_TO_SELECT.into(),
                (false, _) => place,
            };
            rows.push(vec![(look.hint.clone(), status.into_bytes())]);
        }
        rows
    }

    fn row(&self, row: usize, look: &MenuLook) -> Row {
        let (labels, descriptions) = self.widths;
        let (mut pieces, mut padding) = (Row::new(), 0);
        for index in (0..).map_while(|column| self.grid.index(row, column)) {
            let item = &self.items[self.shown[index]];
            let mut put = |style: &Style, (text, cells): &Visible, room: usize| {
                if !text.is_empty() {
                    pieces.push((Style::default(), vec![b' '; std::mem::take(&mut padding)]));
                    pieces.push((style.clone(), text.clone()));
                }
                padding += room + GAP - cells;
            };
            put(
                if self.selected == Some(index) { &look.selection } else { &item.style },
                &item.label,
                labels,
            );
            if descriptions > 0 {
                put(&look.hint, &item.description, descriptions);
            }
        }
        pieces
    }
}
