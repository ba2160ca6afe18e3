//! The prompt, messages and the terminal, as the commands see them. Output is queued in
//! `Editor::output`.

mod description;
mod family;
mod prompt;
mod room;
mod terminal;
#[cfg(test)]
mod tests;

use super::settings::{Feature, Settings};
use super::tty::Tty;
use super::{Editor, State};
use crate::display::prompt::without_markers;
use crate::display::{Decorations, Display, EmptyRow, Scene, Spelling, Terminal};
use crate::sys::hooks::PlainHook;
pub use description::Description;
use prompt::PromptState;
use std::ffi::{c_char, c_int};
use terminal::Window;

pub use prompt::PromptSource;
pub use terminal::Resized;

crate::sys::var::variables! {
    /// The exported variables of the display.
    pub struct ScreenVars {
        prompt: *mut c_char,
        display_prompt: *mut c_char,
        visible_prompt_length: c_int,
        already_prompted: c_int,
        display_fixed: c_int,
        redisplay: Option<PlainHook>,
        // Not exported: the address that `redisplay` starts with.
        own_redisplay: PlainHook,
        terminal_name: *const c_char,
        prefer_environment_size: c_int,
        change_environment: c_int,
    }
}

pub struct Screen {
    pub vars: &'static ScreenVars,
    description: Description,
    window: Window,
    prompts: PromptState,
    display: Display,
    /// The address of the stream that the line was begun or last drawn on.
    stream: usize,
    /// Whether the next draw starts with the prompt's earlier lines.
    owes_whole_prompt: bool,
    /// The prompt's earlier lines, as long as they are on the screen right above the line.
    earlier_prompt_lines: Vec<u8>,
    /// The bytes that undo the terminal modes that we have set.
    mode_resets: Vec<u8>,
    bracketed_paste: bool,
}

impl Screen {
    pub fn new(vars: &'static ScreenVars) -> Self {
        Self {
            vars,
            description: Description::default(),
            window: Window::default(),
            prompts: PromptState::new(vars),
            display: Display::default(),
            stream: 0,
            owes_whole_prompt: false,
            earlier_prompt_lines: Vec::new(),
            mode_resets: Vec::new(),
            bracketed_paste: false,
        }
    }
}

fn terminal<'a>(
    description: &'a Description,
    window: &Window,
    settings: &'a Settings,
    tty: &Tty,
) -> Terminal<'a> {
    let capabilities = &description.capabilities;
    let (width, height) = (window.usable().columns.max(2), window.height());
    let dumb = capabilities.is_dumb();
    Terminal {
        capabilities,
        width,
        window_width: window.real_width(),
        height,
        wraps: capabilities.wraps && window.wraps_at(width),
        surely_rewraps: window.surely_rewraps,
        saves_cursor: capabilities.can_save_cursor() && window.is_terminal,
        sideways: dumb || height == 1 || settings.shared.horizontal_scroll_mode.is_on(),
        synchronized: !dumb && !tty.is_absent && settings.wants(Feature::SynchronizedOutput),
        region_colours: (
            settings.active_region_start_color.as_ref().unwrap_or(&capabilities.standout.on),
            settings.active_region_end_color.as_ref().unwrap_or(&capabilities.standout.off),
        ),
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Clearing {
    Screen,
    /// Also what has scrolled off the screen.
    WithScrollback,
}

/// A method of the display that takes the editor's state.
type Showing = fn(&mut Display, &Terminal, &Scene, &mut Vec<u8>);

impl Editor {
    fn with_display<R>(
        &mut self,
        work: impl FnOnce(&mut Display, &Terminal, &mut Vec<u8>) -> R,
    ) -> R {
        let Screen { description, window, display, .. } = &mut self.screen;
        work(display, &terminal(description, window, &self.settings, &self.tty), &mut self.output)
    }

    fn show(&mut self, showing: Showing) {
        if std::mem::take(&mut self.screen.owes_whole_prompt) {
            self.print_earlier_prompt_lines();
        }
        self.note_stream();
        self.compose_prompt();
        let (line, spelling) = (&self.line, self.spelling());
        let shows_region = line.region_active && self.settings.enable_active_region;
        let Screen { description, window, display, prompts, .. } = &mut self.screen;
        let scene = Scene {
            prompt: prompts.composed(),
            line: line.bytes(),
            point: line.point,
            region: if shows_region { line.span(line.point, line.mark) } else { 0..0 },
            decorations: &self.decorations,
            spelling,
        };
        showing(
            display,
            &terminal(description, window, &self.settings, &self.tty),
            &scene,
            &mut self.output,
        );
    }

    fn note_stream(&mut self) {
        self.screen.stream = self.output_stream().as_ptr().addr();
    }

    pub fn spelling(&self) -> Spelling {
        Spelling { encoding: self.line.encoding, eight_bit: self.settings.output_meta }
    }

    /// `text` as the line would show it, with nothing in it that commands a terminal, and its width.
    pub fn visible(&self, text: &[u8]) -> (Vec<u8>, usize) {
        self.spelling().visible(text)
    }

    /// The host's redisplay function, unless it is ours.
    pub fn custom_redisplay(&self) -> Option<PlainHook> {
        let vars = self.screen.vars;
        vars.redisplay.get().filter(|&hook| !std::ptr::fn_addr_eq(hook, vars.own_redisplay.get()))
    }

    /// Whether a redraw may call one of the host's hooks.
    pub fn drawing_involves_host(&self) -> bool {
        self.custom_redisplay().is_some()
            || self.modern.highlighter.is_some()
            || self.modern.suggester.is_some()
    }

    /// `rl_redisplay`. The host sees `State::Redisplaying` until [`Self::flush`] has sent the frame.
    pub fn draw(&mut self) {
        if self.vars.echoing.is_on() {
            self.vars.enter(State::Redisplaying);
            self.show(Display::draw);
        }
    }

    /// How many rows of `decorations.below` can be shown under the line.
    pub fn room_below(&mut self) -> usize {
        self.with_display(|display, terminal, _| display.room_below(terminal))
    }

    /// Whether the line is on the screen, with the cursor in it.
    pub fn is_line_shown(&self) -> bool {
        self.screen.display.is_editing()
    }

    /// `rl_on_new_line`: nothing of the line is on the screen, and the cursor starts a row.
    pub fn on_new_line(&mut self) {
        self.screen.display.forget();
        self.screen.earlier_prompt_lines.clear();
    }

    /// As [`Self::on_new_line`], and the next draw prints all lines of the prompt.
    pub fn start_afresh(&mut self) {
        self.note_stream();
        self.on_new_line();
        self.screen.owes_whole_prompt = true;
    }

    /// `rl_on_new_line_with_prompt`: the host has printed the prompt.
    pub fn on_new_line_with_prompt(&mut self) {
        self.on_new_line();
        self.screen.owes_whole_prompt = false;
        self.show(|display, terminal, scene, out| {
            let decorations = &Decorations::default();
            let prompt_only = Scene { line: b"", decorations, ..scene.clone() };
            display.assume_shown(terminal, &prompt_only, out);
        });
    }

    /// `rl_reset_line_state`.
    pub fn reset_line_display(&mut self) {
        self.fall_back_to_family();
        self.settle_width();
        self.remove_message();
        self.start_afresh();
    }

    /// Leaves the whole line on the screen, without decorations, and starts a row below it.
    /// That is the line as last drawn, which for nmcli is a masked password. Nothing is written
    /// while echo is off.
    pub fn leave_line(&mut self) {
        // gdb changes streams as it leaves its TUI, and then accepts the line that was shown there.
        if self.screen.stream != self.output_stream().as_ptr().addr() {
            self.on_new_line();
        } else if self.vars.echoing.is_on() {
            self.leave(EmptyRow::Reuse);
        }
    }

    /// As [`Self::leave_line`], before a listing: always starts a new row.
    pub fn move_below_line(&mut self) {
        self.leave(EmptyRow::Keep);
    }

    fn leave(&mut self, empty_row: EmptyRow) {
        self.with_display(|display, terminal, out| display.leave(terminal, empty_row, out));
    }

    /// Takes the suggestion and the rows below off the screen, until the next draw.
    pub fn hide_decorations(&mut self) {
        self.with_display(Display::hide_decorations);
    }

    /// Moves to the line's last row, before a signal is passed on.
    pub fn move_to_last_row(&mut self) {
        self.hide_decorations();
        self.with_display(Display::move_to_last_row);
    }

    /// `_rl_erase_entire_line`.
    pub fn erase_row(&mut self) {
        self.hide_decorations();
        self.with_display(Display::erase_row);
    }

    /// `rl_clear_visible_line`.
    pub fn erase_line(&mut self) {
        self.with_display(Display::erase);
    }

    /// Prints `text`, which ends a row, above the prompt. What was shown comes back as it was, not
    /// from the line: that may be a password which the host's redisplay function masks.
    pub fn print_above(&mut self, text: &[u8]) {
        if !self.is_line_shown() || !self.vars.is(State::TerminalPrepared) {
            return self.output.extend_from_slice(text);
        }
        let rows = self.earlier_prompt_rows();
        let earlier = without_markers(&self.screen.earlier_prompt_lines);
        let text: Vec<u8> = text.iter().copied().chain(earlier).collect();
        self.with_display(|display, terminal, out| {
            display.insert_above(terminal, rows, &text, out)
        });
    }

    pub fn clear_screen(&mut self, clearing: Clearing) {
        let capabilities = &self.screen.description.capabilities;
        if capabilities.clear_screen.is_empty() {
            self.move_below_line();
        } else {
            self.output.extend_from_slice(&capabilities.clear_screen);
            if clearing == Clearing::WithScrollback {
                self.output.extend_from_slice(&capabilities.clear_scrollback);
            }
        }
        self.start_afresh();
    }
}
