//! All of the editor's state.

pub mod bindings;
mod completion;
pub mod console;
mod delivery;
mod host;
pub mod input;
pub mod journal;
pub mod modern;
mod output;
pub mod recall;
pub mod screen;
pub mod settings;
pub mod tty;
mod typed_statement;
mod vars;
pub mod vi;
mod wakeup;

pub use delivery::Taken;
pub use vars::{State, Vars};

use crate::complete::{Completion, CompletionVars};
use crate::display::Decorations;
use crate::history::{History, HistoryVars};
use crate::keymap::Command;
use crate::line::Line;
use crate::line::kill_ring::{Join, KillRing};
use crate::shell::ShellState;
use crate::sys::environment::Environment;
use crate::sys::stream::Stream;
use crate::sys::var::Detach;
use crate::text::Encoding;
use bindings::{BindingVars, Bindings};
use console::Console;
use screen::{Screen, ScreenVars};
use settings::{Feature, SettingVars, Settings};
use std::collections::VecDeque;

/// Everything that the editor shares with its host.
#[derive(Clone, Copy)]
pub struct Exports {
    pub vars: &'static Vars,
    pub settings: &'static SettingVars,
    pub bindings: &'static BindingVars,
    pub screen: &'static ScreenVars,
    pub completion: &'static CompletionVars,
    pub history: &'static HistoryVars,
    pub default_hooks: tty::DefaultHooks,
    pub environment: Environment,
    pub console: &'static dyn Console,
}

impl Detach for Exports {
    fn detach(&self) -> Self {
        Self {
            vars: Detach::detach(&self.vars),
            settings: Detach::detach(&self.settings),
            bindings: Detach::detach(&self.bindings),
            screen: Detach::detach(&self.screen),
            completion: Detach::detach(&self.completion),
            history: Detach::detach(&self.history),
            ..*self
        }
    }
}

pub struct Editor {
    pub vars: &'static Vars,
    pub environment: Environment,
    pub console: &'static dyn Console,
    pub settings: Settings,
    pub bindings: Bindings,
    pub line: Line,
    pub history: History,
    pub journal: journal::JournalState,
    pub completion: Completion,
    pub screen: Screen,
    pub decorations: Decorations,
    pub vi: vi::ViState,
    pub shell: ShellState,
    pub modern: modern::ModernState,
    pub host: host::HostState,
    pub delivery: delivery::Delivery,
    pub wakeup: wakeup::Wakeup,
    pub input: input::InputState,
    pub tty: tty::Tty,
    pub recall: recall::Recall,
    /// The encoding of the locale, and its name when it was last looked at.
    pub locale: (Encoding, Vec<u8>),
    pub kill_ring: KillRing,
    /// Unless this is 0, a kill joins the previous one.
    pub kills_in_a_row: u32,
    /// Whether the running command has killed.
    pub has_killed: bool,
    /// Keeps the region active past the end of the running command.
    pub keep_region: bool,
    /// Bytes for the terminal, sent before the next wait or call to the host.
    pub output: Vec<u8>,
    /// Output that needs a call of stdio, oldest first.
    postponed: VecDeque<(output::Destination, Vec<u8>)>,
    pub is_set_up: bool,
    /// Whether a line has been begun and not ended.
    pub is_editing: bool,
    /// In the callback interface, whether the terminal has been taken for the line.
    pub holds_terminal: bool,
}

impl Editor {
    pub fn new(exports: Exports) -> Self {
        Self {
            vars: exports.vars,
            environment: exports.environment,
            console: exports.console,
            settings: Settings::new(exports.settings),
            bindings: Bindings::new(exports.bindings),
            line: Line::default(),
            history: History::new(exports.history),
            journal: journal::JournalState::default(),
            completion: Completion::new(exports.completion),
            screen: Screen::new(exports.screen),
            decorations: Decorations::default(),
            vi: vi::ViState::default(),
            shell: ShellState::default(),
            modern: modern::ModernState::default(),
            host: host::HostState::default(),
            delivery: delivery::Delivery::default(),
            wakeup: wakeup::Wakeup::default(),
            input: input::InputState::default(),
            tty: tty::Tty::default(),
            recall: recall::Recall::default(),
            locale: Default::default(),
            kill_ring: KillRing::default(),
            kills_in_a_row: 0,
            has_killed: false,
            keep_region: false,
            output: Vec::new(),
            postponed: VecDeque::new(),
            is_set_up: false,
            is_editing: false,
            holds_terminal: false,
        }
    }

    pub fn input_stream(&self) -> Stream {
        self.vars.input.input_stream()
    }

    pub fn output_stream(&self) -> Stream {
        self.vars.output.output_stream()
    }

    /// Whether `feature` is asked for, and there is a screen of ours to show it on.
    pub fn offers(&self, feature: Feature) -> bool {
        self.settings.wants(feature) && self.has_screen()
    }

    /// Whether someone types at a terminal, on which we draw the line and can draw more.
    pub fn has_screen(&self) -> bool {
        self.shows_typed_text() && !self.tty.is_absent && !self.is_dumb_terminal()
    }

    /// False with echo off, and behind a redisplay function of the host's, which may mask the line.
    pub fn shows_typed_text(&self) -> bool {
        self.vars.echoing.is_on() && self.custom_redisplay().is_none()
    }

    pub fn last_command_was(&self, command: Command) -> bool {
        self.vars.last_function.get().is_some_and(|last| self.bindings.is(last, command))
    }

    pub fn in_vi_command_mode(&self) -> bool {
        self.vars.is_vi_mode() && self.bindings.current == self.bindings.vars.vi_command
    }

    /// Shows the text between point and mark as selected, until the next command ends.
    pub fn activate_region(&mut self) {
        self.line.region_active = true;
        self.keep_region = true;
    }

    /// Takes back the last change. False if there was none.
    pub fn undo(&mut self) -> bool {
        self.vars.during(State::Undoing, || self.line.undo())
    }

    pub fn reset_argument(&mut self) {
        self.vars.argument.set(1);
        self.vars.argument_sign.set(1);
        self.vars.explicit_argument.set(0);
    }

    /// Saves the text between two positions in the kill ring. In emacs mode, kills in a row join.
    pub fn copy_to_kill_ring(&mut self, from: usize, to: usize) {
        let join = match (self.kills_in_a_row > 0 && !self.vars.is_vi_mode(), from < to) {
            (false, _) => Join::NewEntry,
            (true, true) => Join::Append,
            (true, false) => Join::Prepend,
        };
        let text = &self.line.bytes()[self.line.span(from, to)];
        if !text.is_empty() {
            self.kill_ring.add(text, join);
        }
        self.kills_in_a_row = self.kills_in_a_row.saturating_add(1);
        self.has_killed = true;
    }

    /// `rl_kill_text`: point is only kept in bounds.
    pub fn kill(&mut self, from: usize, to: usize) {
        self.copy_to_kill_ring(from, to);
        self.line.delete(self.line.span(from, to));
    }
}
