//! Terminal screens as one SVG picture, two to a row.

use crate::{COLUMNS, ROWS};
use vt100::{Cell, Color, Screen};

const CELL_WIDTH: usize = 8;
const CELL_HEIGHT: usize = 18;
/// From the top of a cell.
const BASELINE: usize = 13;
const MARGIN: usize = 10;
const TITLE_HEIGHT: usize = 26;
const PANEL_WIDTH: usize = COLUMNS as usize * CELL_WIDTH + 2 * MARGIN;
const PANEL_HEIGHT: usize = ROWS as usize * CELL_HEIGHT + 2 * MARGIN + TITLE_HEIGHT;

const FONT: &str = "ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace";
const BACKGROUND: &str = "#1e222a";
const FOREGROUND: &str = "#d7dae0";
const TITLE: &str = "#8b93a3";
const COLORS: [&str; 8] =
    ["#282c34", "#e06c75", "#98c379", "#e5c07b", "#61afef", "#c678dd", "#56b6c2", "#d7dae0"];

pub fn picture(panels: &[(&str, Screen)]) -> String {
    let (step_x, step_y) = (PANEL_WIDTH + MARGIN, PANEL_HEIGHT + MARGIN);
    let (width, height) = (2 * step_x - MARGIN, panels.len().div_ceil(2) * step_y - MARGIN);
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"{FONT}\" font-size=\"13.3\">\n"
    );
    for (index, (title, screen)) in panels.iter().enumerate() {
        let (x, y) = (index % 2 * step_x, index / 2 * step_y);
        svg += &format!(
            "<g transform=\"translate({x} {y})\">\n\
             <rect width=\"{PANEL_WIDTH}\" height=\"{PANEL_HEIGHT}\" rx=\"6\" fill=\"{BACKGROUND}\"/>\n\
             <text x=\"{MARGIN}\" y=\"{}\" fill=\"{TITLE}\" font-family=\"sans-serif\">{title}</text>\n\
             <g transform=\"translate({MARGIN} {})\">\n{}</g>\n</g>\n",
            MARGIN + BASELINE,
            MARGIN + TITLE_HEIGHT,
            cells(screen)
        );
    }
    svg + "</svg>\n"
}

fn cells(screen: &Screen) -> String {
    let mut svg = String::new();
    for row in 0..ROWS {
        let cells: Vec<_> = (0..COLUMNS).filter_map(|column| screen.cell(row, column)).collect();
        let (mut x, y) = (0, usize::from(row) * CELL_HEIGHT);
        for run in cells.chunk_by(|left, right| look(left) == look(right)) {
            if run[0].inverse() {
                svg += &block(x, y, run.len() * CELL_WIDTH, color(run[0]));
            }
            svg += &text(run, x, y);
            x += run.len() * CELL_WIDTH;
        }
    }
    let (row, column) = screen.cursor_position();
    svg + &block(usize::from(column) * CELL_WIDTH, usize::from(row) * CELL_HEIGHT, 2, FOREGROUND)
}

fn block(x: usize, y: usize, width: usize, fill: &str) -> String {
    format!(
        "<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{CELL_HEIGHT}\" fill=\"{fill}\"/>\n"
    )
}

/// Each word has a place and a width of its own, so that the grid holds in any font.
fn text(run: &[&Cell], mut x: usize, y: usize) -> String {
    let is_blank = |cell: &Cell| cell.contents().trim().is_empty();
    let mut svg = String::new();
    for word in run.chunk_by(|left, right| is_blank(left) == is_blank(right)) {
        let width = word.len() * CELL_WIDTH;
        if !is_blank(word[0]) {
            let word: String = word.iter().map(|cell| cell.contents()).collect();
            svg += &format!(
                "<text x=\"{x}\" y=\"{}\" textLength=\"{width}\" {}>{}</text>\n",
                y + BASELINE,
                look(run[0]),
                word.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
            );
        }
        x += width;
    }
    svg
}

fn color(cell: &Cell) -> &'static str {
    match cell.fgcolor() {
        Color::Idx(index) => COLORS[usize::from(index) % COLORS.len()],
        _ => FOREGROUND,
    }
}

fn look(cell: &Cell) -> String {
    let fill = if cell.inverse() { BACKGROUND } else { color(cell) };
    let attributes = [
        (cell.bold(), " font-weight=\"bold\""),
        (cell.dim(), " opacity=\"0.5\""),
        (cell.italic(), " font-style=\"italic\""),
        (cell.underline(), " text-decoration=\"underline\""),
    ];
    let set: String =
        attributes.iter().filter(|(is_set, _)| *is_set).map(|(_, text)| *text).collect();
    format!("fill=\"{fill}\"{set}")
}
