//! The commands that a query matches, with their keys and help.

use super::{GAP, HelpArea};
use crate::display::{Row, Style};
use crate::modern::fuzzy::Pattern;
use crate::modern::theme::{Role, combine};
use crate::text::Encoding;
use std::cmp::Reverse;

const WIDEST_NAME: usize = 28;
const WIDEST_KEYS: usize = 16;
/// With less room, only the chosen command's help is shown, below the list.
const NARROWEST_HELP: usize = 12;
const CHOSEN: &str = "> ";
const NOT_CHOSEN: &str = "  ";

pub struct ListedCommand {
    pub name: Vec<u8>,
    pub keys: Vec<String>,
    pub help: String,
    /// One of vi's while in emacs mode, which is listed after the others.
    pub is_foreign: bool,
}

/// How a query matches a command, best first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Closeness {
    Exact,
    Prefix,
    WordsInName,
    WordsInHelp,
    LettersInName,
}

pub struct CommandList {
    all: Vec<ListedCommand>,
    pattern: Pattern,
    query: Vec<u8>,
    /// Places in `all`, best first.
    matches: Vec<usize>,
    /// A place in `matches`. With no query there is none until the user moves.
    chosen: Option<usize>,
    /// The place of the first match in view, and how many are.
    top: usize,
    rows: usize,
}

impl CommandList {
    pub fn new(all: Vec<ListedCommand>, encoding: Encoding) -> Self {
        let (pattern, query, matches) = (Pattern::new(encoding), Vec::new(), Vec::new());
        let mut list = Self { all, pattern, query, matches, chosen: None, top: 0, rows: 1 };
        list.rank();
        list
    }

    pub fn set_query(&mut self, query: &[u8]) {
        let query = query.trim_ascii().to_ascii_lowercase();
        if query != self.query {
            self.query = query;
            self.rank();
        }
    }

    fn rank(&mut self) {
        self.pattern.set_query(&self.query);
        let query = String::from_utf8_lossy(&self.query);
        let has_words = |text: &str| query.split_whitespace().all(|word| text.contains(word));
        let mut ranked = Vec::new();
        for (index, command) in self.all.iter().enumerate() {
            let name = String::from_utf8_lossy(&command.name).to_ascii_lowercase();
            let score = self.pattern.score(&command.name);
            let closeness = match score {
                _ if name == query => Closeness::Exact,
                _ if name.starts_with(&*query) => Closeness::Prefix,
                _ if has_words(&name) => Closeness::WordsInName,
                _ if has_words(&command.described().to_ascii_lowercase()) => Closeness::WordsInHelp,
                Some(_) => Closeness::LettersInName,
                None => continue,
            };
            let is_foreign = command.is_foreign && closeness > Closeness::Exact;
            let len = if query.is_empty() { 0 } else { name.len() };
            ranked.push((closeness, is_foreign, Reverse(score), len, index));
        }
        ranked.sort_unstable();
        self.matches = ranked.into_iter().map(|(.., index)| index).collect();
        self.chosen = (!query.is_empty() && !self.matches.is_empty()).then_some(0);
        self.top = 0;
    }

    /// The name of the command that Enter would run.
    pub fn choice(&self) -> Option<&[u8]> {
        Some(&self.all[self.matches[self.chosen?]].name)
    }

    /// As much as the names that start with the query have in common, if that is more than the
    /// query and the user has not moved. Otherwise the choice.
    pub fn completion(&self) -> Option<&[u8]> {
        let names = self.all.iter().map(|command| &command.name[..]);
        let common = names.filter(|name| name.starts_with(&self.query)).reduce(|common, name| {
            &common[..common.iter().zip(name).take_while(|(one, other)| one == other).count()]
        });
        let is_progress =
            |common: &&[u8]| common.len() > self.query.len() && self.chosen == Some(0);
        common.filter(is_progress).or(self.choice())
    }

    /// Moves down the list, or up for a negative count, and round its ends.
    pub fn step(&mut self, count: isize) {
        let from = self.chosen.map_or(if count > 0 { -1 } else { 0 }, |place| place as isize);
        self.chosen =
            (from + count).checked_rem_euclid(self.matches.len() as isize).map(|to| to as usize);
    }

    pub fn turn_page(&mut self, count: isize) {
        let place = self.chosen.unwrap_or(0).saturating_add_signed(count * self.rows as isize);
        self.chosen = self.matches.len().checked_sub(1).map(|last| place.min(last));
    }

    /// The matches around the choice, and below them a count.
    pub fn rows(&mut self, area: &HelpArea) -> Vec<Row> {
        let place = self.chosen.unwrap_or(0);
        self.rows = area.rows.saturating_sub(1).max(1);
        self.top = self.top.clamp((place + 1).saturating_sub(self.rows), place);
        let matches = || self.matches.iter().map(|&index| &self.all[index]);
        let names = matches().map(|command| command.name.len()).max().unwrap_or(0);
        let keys = matches().map(|command| area.width_of(&command.first_keys(area))).max();
        let keys_column = CHOSEN.len() + names.min(WIDEST_NAME) + GAP;
        let help_column = keys_column + keys.filter(|&room| room > 0).map_or(0, |room| room + GAP);
        let mut status = match (self.chosen, self.matches.len()) {
            (_, 0) => "  no match".into(),
            (None, count) => format!("  {count} commands"),
            (Some(place), count) => format!("  {}/{count}", place + 1),
        };

        let mut rows = Vec::new();
        for (place, command) in matches().enumerate().skip(self.top).take(self.rows) {
            let is_chosen = Some(place) == self.chosen;
            let base = if is_chosen { area.theme.style(Role::Selection) } else { Style::default() };
            let style = |role| if is_chosen { base.clone() } else { area.theme.style(role) };
            let mut row = vec![(base.clone(), if is_chosen { CHOSEN } else { NOT_CHOSEN }.into())];
            let (matched, mut at) = (combine(&base, &area.theme.style(Role::Match)), 0);
            for found in self.pattern.matches(&command.name) {
                row.push((base.clone(), command.name[at..found.start].into()));
                row.push((matched.clone(), command.name[found.clone()].into()));
                at = found.end;
            }
            row.push((base.clone(), command.name[at..].into()));
            let keys = command.first_keys(area);
            if !keys.is_empty() {
                area.advance(&mut row, keys_column, &base);
                row.push((style(Role::Variable), keys.into()));
            }
            let used = area.advance(&mut row, help_column, &base);
            let room = area.width.checked_sub(used + 1).filter(|&room| room >= NARROWEST_HELP);
            let help = area.clipped(&command.help, room.unwrap_or(0));
            if is_chosen && help != command.help {
                status = format!("{status}  {}", command.help);
            }
            row.push((style(Role::Hint), help.into()));
            rows.push(row);
        }
        let status = area.clipped(&status, area.width.saturating_sub(1));
        rows.push(vec![(area.theme.style(Role::Hint), status.into())]);
        rows
    }
}

impl ListedCommand {
    /// All that a query may find it by.
    fn described(&self) -> String {
        format!("{} {} {}", String::from_utf8_lossy(&self.name), self.keys.join(" "), self.help)
    }

    /// As many of its keys as fit their column.
    fn first_keys(&self, area: &HelpArea) -> String {
        let rows = area.wrapped(self.keys.iter().map(String::as_str), ", ", WIDEST_KEYS);
        rows.into_iter().next().unwrap_or_default()
    }
}
