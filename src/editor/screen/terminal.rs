//! The terminal's type, size, modes and bell.

use super::description::Description;
use super::{Editor, Screen};
use crate::display::Display;
use crate::display::capabilities::timed_parts;
use crate::editor::State;
use crate::editor::settings::BellStyle;
use crate::sys::malloc::MallocText;
use crate::sys::terminal::Size;
use std::ffi::{c_char, c_int};
use std::time::Duration;

const DEFAULT_SIZE: Size = Size { rows: 24, columns: 80 };
const BELL: &[u8] = b"\x07";
// crossterm has these two only with its event reader, which we leave out.
const BRACKETED_PASTE_ON: &[u8] = b"\x1b[?2004h";
const BRACKETED_PASTE_OFF: &[u8] = b"\x1b[?2004l\r";

#[derive(Default)]
pub struct Window {
    /// As the host, the environment or the kernel gave it.
    stated: Size,
    /// As the kernel gave it.
    real: Size,
    /// False for a pipe or a file.
    pub is_terminal: bool,
    /// Whether the last column stays empty, because writing there might wrap at once.
    spares_column: bool,
    /// Whether `horizontal-scroll-mode` has been allowed for, which is done once.
    is_settled: bool,
    /// Whether the terminal is known to wrap its text anew. Looked up when the width changes.
    pub surely_rewraps: bool,
}

impl Window {
    pub fn usable(&self) -> Size {
        let columns = self.stated.columns.saturating_sub(self.spares_column.into()).max(1);
        if self.stated.columns == 0 { DEFAULT_SIZE } else { Size { columns, ..self.stated } }
    }

    /// The rows that the cursor can reach. gdb states its pager's height, which may be anything.
    pub fn height(&self) -> usize {
        self.real.or(self.usable()).rows
    }

    /// Zero if the kernel does not know it.
    pub fn real_width(&self) -> usize {
        self.real.columns
    }

    /// False if the terminal is known to be wider.
    pub fn wraps_at(&self, width: usize) -> bool {
        self.real.columns <= width
    }
}

/// What a change of size leaves to be done.
pub enum Resized {
    MustRedraw,
    NothingToDraw,
}

/// Whether `LINES` and `COLUMNS` count.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sources {
    KernelOnly,
    All,
}

impl Editor {
    /// Loads the description of `name`, else of `rl_terminal_name` or `TERM`, and measures the
    /// window unless the host has stated its size.
    pub fn load_terminal(&mut self, name: Option<&[u8]>) {
        let is_first = self.screen.description.name.is_none();
        self.screen.description = match name {
            None => self.console.description(&self.chosen_terminal_name()),
            Some(name) => Description::load(name),
        };
        if !self.screen.description.is_known || self.terminal_name() == b"dumb" {
            self.settings.enable_bracketed_paste = false;
            self.settings.enable_active_region = false;
        }
        if self.screen.window.stated.columns == 0 {
            self.reset_screen_size();
            // GNU readline uses all of a dumb terminal's width if it is given a prompt first.
            let has_prompt =
                self.screen.vars.prompt.text().is_some_and(|prompt| !prompt.is_empty());
            self.screen.window.spares_column &=
                !(is_first && has_prompt && self.is_dumb_terminal());
        }
    }

    /// With modern editing on, a terminal that has no description borrows a relative's. This
    /// waits for a line to begin, because the init file or the host may turn modern editing on.
    pub(super) fn fall_back_to_family(&mut self) {
        let (Screen { description, window, .. }, settings) = (&mut self.screen, &mut self.settings);
        if description.is_known || !window.is_terminal || !settings.is_modern() {
            return;
        }
        let Some(relative) = description.of_relative().filter(|it| !it.capabilities.is_dumb())
        else {
            return;
        };
        window.spares_column = !relative.capabilities.wraps;
        *description = relative;
        settings.enable_bracketed_paste = settings.asked_bracketed_paste.unwrap_or(true);
        settings.enable_active_region = settings.asked_active_region.unwrap_or(true);
        self.bind_terminal_keys();
    }

    fn chosen_terminal_name(&self) -> Vec<u8> {
        let variable = self.screen.vars.terminal_name;
        let from_environment = || {
            let name = self.environment.get("TERM")?;
            variable.set_for_good(&name);
            Some(name)
        };
        variable.text().or_else(from_environment).unwrap_or_else(|| b"dumb".to_vec())
    }

    fn ensure_terminal(&mut self) {
        if self.screen.description.name.is_none() {
            self.load_terminal(None);
        }
    }

    /// `rl_reset_terminal`.
    pub fn reset_terminal(&mut self, name: Option<&[u8]>) {
        let name = name.map(<[u8]>::to_vec).or_else(|| self.environment.get("TERM"));
        self.screen.window.stated = Size::default();
        self.load_terminal(Some(name.as_deref().unwrap_or(b"dumb")));
        self.bind_terminal_keys();
    }

    /// The terminal's name, for `$if term=`.
    pub fn terminal_name(&self) -> Vec<u8> {
        self.screen.description.name.clone().unwrap_or_default()
    }

    /// A string of the terminal's description, by termcap name.
    pub fn capability(&self, name: &str) -> Option<Vec<u8>> {
        self.screen.description.string(name.as_bytes()).map(|text| text.bytes().to_vec())
    }

    /// `rl_get_termcap`. The string lasts until another description is loaded.
    pub fn exported_capability(&self, name: &[u8]) -> *mut c_char {
        self.screen.description.public_string(name).map_or(std::ptr::null_mut(), MallocText::as_ptr)
    }

    pub fn is_dumb_terminal(&self) -> bool {
        self.screen.description.capabilities.is_dumb()
    }

    pub fn screen_size(&self) -> Size {
        self.screen.window.usable()
    }

    /// `rl_get_screen_size`: zeros until the size has been looked at.
    pub fn known_screen_size(&self) -> Size {
        if self.screen.window.stated.columns == 0 { Size::default() } else { self.screen_size() }
    }

    /// `rl_set_screen_size`: zero leaves a dimension as it is.
    pub fn set_screen_size(&mut self, rows: usize, columns: usize) {
        self.ensure_terminal();
        self.note_real_size(self.real_size());
        let Screen { window, description, .. } = &mut self.screen;
        window.stated = Size { rows, columns }.or(window.stated);
        if columns > 0 {
            window.spares_column = !description.capabilities.wraps;
        }
    }

    /// `rl_reset_screen_size`.
    pub fn reset_screen_size(&mut self) {
        self.measure(Sources::All);
    }

    /// Takes the size from the kernel. If it has changed under a line that we draw, erases the line.
    pub fn note_resize(&mut self) -> Resized {
        let sizes = |window: &Window| (window.usable(), window.real);
        let before = sizes(&self.screen.window);
        self.measure(Sources::KernelOnly);
        let after = sizes(&self.screen.window);
        if before == after || !self.vars.echoing.is_on() {
            return Resized::NothingToDraw;
        }
        if self.custom_redisplay().is_some() {
            self.start_afresh();
            return Resized::MustRedraw;
        }
        if !self.is_line_shown() {
            return Resized::NothingToDraw;
        }
        self.with_display(Display::erase_resized);
        Resized::MustRedraw
    }

    fn note_real_size(&mut self, real: Option<Size>) {
        self.screen.window.is_terminal = real.is_some();
        let real = real.unwrap_or_default();
        let before = std::mem::replace(&mut self.screen.window.real, real);
        if ![0, real.columns].contains(&before.columns) {
            self.screen.window.surely_rewraps = self.is_in_tmux();
        }
    }

    /// tmux wraps its text anew when the window's width changes. Others cannot be told by name.
    fn is_in_tmux(&self) -> bool {
        let name = self.terminal_name();
        name.starts_with(b"tmux")
            || (name.starts_with(b"screen") && self.environment.get("TMUX").is_some())
    }

    fn real_size(&self) -> Option<Size> {
        self.console.size(self.input_stream().descriptor())
    }

    fn measure(&mut self, sources: Sources) {
        self.ensure_terminal();
        let (vars, real) = (self.screen.vars, self.real_size());
        let from_environment = || match sources {
            Sources::All => {
                let number =
                    |name| self.environment.get(name).map_or(0, |text| leading_number(&text));
                Size { rows: number("LINES"), columns: number("COLUMNS") }
            }
            Sources::KernelOnly => Size::default(),
        };
        let from_kernel = real.unwrap_or_default();
        let mut size = match vars.prefer_environment_size.is_on() {
            true => from_environment().or(from_kernel),
            false => from_kernel.or(from_environment()),
        };
        size = size.or(self.screen.description.size);
        size.columns = if size.columns > 1 { size.columns } else { 0 };
        size = size.or(DEFAULT_SIZE);
        if vars.change_environment.is_on() {
            self.environment.publish_size(size.rows as c_int, size.columns as c_int);
        }
        self.note_real_size(real);
        let Screen { window, description, .. } = &mut self.screen;
        window.stated = size;
        window.spares_column = !description.capabilities.wraps;
    }

    /// An init file that asks for `horizontal-scroll-mode` costs the last column.
    pub(super) fn settle_width(&mut self) {
        let window = &mut self.screen.window;
        if window.stated.columns > 0 && !std::mem::replace(&mut window.is_settled, true) {
            let wraps = self.screen.description.capabilities.wraps;
            window.spares_column |= wraps && self.settings.shared.horizontal_scroll_mode.is_on();
        }
    }

    /// Turns on bracketed paste, the keypad and the meta key, as far as the settings ask.
    pub fn set_terminal_modes(&mut self) {
        self.screen.bracketed_paste = self.wants_bracketed_paste();
        let (screen, settings) = (&mut self.screen, &self.settings);
        let capabilities = &screen.description.capabilities;
        screen.mode_resets.clear();
        // Only an explicit setting counts for the meta key: in a UTF-8 xterm it breaks Alt.
        for (wanted, mode) in [
            (settings.enable_keypad, &capabilities.keypad),
            (settings.asks_for_meta_key, &capabilities.meta_key),
        ] {
            if wanted {
                self.output.extend_from_slice(&mode.on);
                screen.mode_resets.extend_from_slice(&mode.off);
            }
        }
        if screen.bracketed_paste {
            self.output.extend_from_slice(BRACKETED_PASTE_ON);
        }
    }

    /// Turns off what was turned on, whatever the settings have become.
    pub fn reset_terminal_modes(&mut self) {
        self.hide_decorations();
        self.screen.display.note_release();
        if std::mem::take(&mut self.screen.bracketed_paste) {
            self.output.extend_from_slice(BRACKETED_PASTE_OFF);
            self.screen.display.note_carriage_return();
            // The carriage return would have the host's next output overwrite the prompt.
            let at_end_of_file = self.vars.eof_found.is_on() && !self.vars.is(State::Timeout);
            if at_end_of_file || !self.vars.echoing.is_on() {
                self.output.push(b'\n');
            }
        }
        self.output.append(&mut self.screen.mode_resets);
    }

    /// `rl_ding`. Silent while echo is off.
    pub fn ding(&mut self) {
        if !self.vars.echoing.is_on() {
            return;
        }
        let flash = &self.screen.description.capabilities.flash;
        match self.settings.bell_style {
            BellStyle::None => {}
            BellStyle::Visible if !flash.is_empty() => self.flash(&flash.clone()),
            _ => self.send_to_errors(BELL),
        }
    }

    fn flash(&mut self, control: &[u8]) {
        for (part, milliseconds) in timed_parts(control) {
            self.output.extend_from_slice(part);
            if milliseconds > 0 {
                self.flush();
                self.console.pause(Duration::from_millis(milliseconds));
            }
        }
    }
}

/// As C's `atoi`, with zero for a negative number.
fn leading_number(text: &[u8]) -> usize {
    let text = text.trim_ascii_start();
    let digits =
        text.strip_prefix(b"+").unwrap_or(text).iter().take_while(|byte| byte.is_ascii_digit());
    digits.fold(0, |sum: c_int, digit| sum.saturating_mul(10).saturating_add((digit - b'0').into()))
        as usize
}
