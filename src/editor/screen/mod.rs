//! The prompt, messages and the terminal, as the commands see them. Output is queued in
//! `Editor::output`.

use super::Editor;
use crate::sys::hooks::PlainHook;

crate::variables! {
    /// The exported variables of the display.
    pub struct ScreenVars {}
}

pub struct Screen {
    pub vars: &'static ScreenVars,
    prompt: Vec<u8>,
}

impl Screen {
    pub fn new(vars: &'static ScreenVars) -> Self {
        Self { vars, prompt: Vec::new() }
    }
}

impl Editor {
    /// Loads the description of `name`, else of `rl_terminal_name` or `TERM`, and measures the window.
    pub fn load_terminal(&mut self, _name: Option<&[u8]>) {}

    /// The terminal's name, for `$if term=`.
    pub fn terminal_name(&self) -> Vec<u8> {
        Vec::new()
    }

    /// A string of the terminal's description, by termcap name.
    pub fn capability(&self, _name: &str) -> Option<Vec<u8>> {
        None
    }

    pub fn is_dumb_terminal(&self) -> bool {
        false
    }

    /// Rows and columns.
    pub fn screen_size(&self) -> (usize, usize) {
        (24, 80)
    }

    /// The host's redisplay function, unless it is ours.
    pub fn custom_redisplay(&self) -> Option<PlainHook> {
        None
    }

    /// `rl_set_prompt`.
    pub fn set_prompt(&mut self, prompt: Option<&[u8]>) {
        self.screen.prompt = prompt.unwrap_or_default().to_vec();
    }

    /// The last line of `rl_prompt`, with its markers.
    pub fn prompt_last_line(&self) -> Vec<u8> {
        self.screen.prompt.clone()
    }

    /// Shows `text` in place of the prompt from the next draw on.
    pub fn set_message(&mut self, _text: &[u8]) {}

    /// Shows the prompt again from the next draw on.
    pub fn remove_message(&mut self) {}

    /// `rl_redisplay`.
    pub fn draw(&mut self) {
        self.output.extend([b"\r", &self.screen.prompt[..], self.line.bytes(), b"\x1b[K"].concat());
    }

    /// `rl_on_new_line`: nothing of the line is on the screen, and the cursor starts a row.
    pub fn on_new_line(&mut self) {}

    /// `rl_reset_line_state`.
    pub fn reset_line_display(&mut self) {}

    /// Leaves the whole line on the screen, without decorations, and starts a row below it.
    pub fn leave_line(&mut self) {
        self.output.push(b'\n');
    }

    /// Moves to the line's last row, before a signal is passed on.
    pub fn move_to_last_row(&mut self) {}

    /// `_rl_erase_entire_line`.
    pub fn erase_row(&mut self) {}

    /// `rl_clear_visible_line`.
    pub fn erase_line(&mut self) {}

    /// Clears the screen, and with `scrollback` what has scrolled off it.
    pub fn clear_screen(&mut self, _scrollback: bool) {}

    /// Turns bracketed paste, the keypad and the meta key on or off, as the settings ask.
    pub fn switch_terminal_modes(&mut self, _on: bool) {}

    /// `rl_ding`. False if there is no terminal to ring.
    pub fn ding(&mut self) -> bool {
        self.output.push(7);
        true
    }
}
