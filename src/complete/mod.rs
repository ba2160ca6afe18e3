//! Completion's data and algorithms: the word, its matches, and how they are shown.

pub mod colors;
pub mod files;
pub mod listing;
pub mod menu;
pub mod names;
pub mod open_menu;
pub mod prefix;
pub mod shell_quoting;
mod vars;
pub mod word;

pub use vars::CompletionVars;

use crate::sys::completion::matches::Matches;
use colors::FileColors;
use open_menu::OpenMenu;
use std::collections::{BTreeMap, BTreeSet};
use word::Word;

pub struct Completion {
    pub vars: &'static CompletionVars,
    /// Whether the last completion changed the line. If not, repeating it lists the matches.
    pub changed_line: bool,
    /// Whether the last completion found nothing.
    pub failed: bool,
    /// Set by an interrupt, to end a listing.
    pub interrupted: bool,
    pub cycle: Option<Cycle>,
    /// Whether the last `menu-complete` had nothing to step through, so that the next starts afresh.
    pub cycle_is_over: bool,
    pub menu: Option<Box<OpenMenu>>,
    /// Whether the rows below the line are the menu's.
    pub menu_is_drawn: bool,
    /// What the host has said about the candidates of this completion.
    pub descriptions: BTreeMap<Vec<u8>, Vec<u8>>,
    /// What the host has added for `complete-command` and `complete-variable`.
    pub command_names: BTreeSet<Vec<u8>>,
    pub variable_names: BTreeSet<Vec<u8>>,
    /// The names that the exported generators have not returned yet. The next is at the end.
    pub queued_files: Vec<Vec<u8>>,
    pub queued_users: Vec<Vec<u8>>,
    /// `LS_COLORS`, once it has been read.
    pub file_colors: Option<FileColors>,
}

/// The matches that `menu-complete` steps through.
pub struct Cycle {
    pub word: Word,
    pub matches: Matches,
    /// Counts candidates from 1; 0 is the word, before the first and after the last.
    pub position: usize,
}

impl Completion {
    pub fn new(vars: &'static CompletionVars) -> Self {
        Self {
            vars,
            changed_line: false,
            failed: false,
            interrupted: false,
            cycle: None,
            cycle_is_over: false,
            menu: None,
            menu_is_drawn: false,
            descriptions: BTreeMap::new(),
            command_names: BTreeSet::new(),
            variable_names: BTreeSet::new(),
            queued_files: Vec::new(),
            queued_users: Vec::new(),
            file_colors: None,
        }
    }

    /// Called by every `rl_initialize`.
    pub fn initialize(&mut self) {
        self.menu = None;
        // The pointer itself, not a copy: bash frees this string unless it is the basic one.
        if self.vars.breaks.get().is_null() {
            self.vars.breaks.share_text_of(self.vars.basic_breaks);
        }
    }

    /// Called when an interrupt abandons a completion.
    pub fn interrupt(&mut self) {
        self.interrupted = true;
        self.menu = None;
        self.forget_quoting();
    }

    pub fn forget_quoting(&self) {
        self.vars.found_quote.set(0);
        self.vars.quote_character.set(0);
    }
}
