//! What goes before the line: the prompt, or a message in its place, the mode and the `*`.

use super::{Editor, Screen, ScreenVars};
use crate::display::prompt::{Prompt, split_last_line, unmarked_len, without_markers};
use crate::sys::prompts::ExportedPrompts;
use std::ffi::c_int;

/// Where a prompt that is to be shown comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PromptSource {
    /// `rl_prompt`, before which the editing mode is shown.
    Primary,
    Other,
}

/// What `rl_save_prompt` puts aside.
#[derive(Default)]
struct ShownPrompt {
    /// What `rl_expand_prompt` was last given, unless that was empty.
    prompt: Option<Vec<u8>>,
    /// Whether that is `rl_prompt`, before which the mode is shown.
    is_primary: bool,
    message: Option<Vec<u8>>,
}

pub struct PromptState {
    shown: ShownPrompt,
    saved: Option<ShownPrompt>,
    exported: ExportedPrompts,
    composed: Vec<u8>,
    /// Whether the last frame had a prompt of the host's, even if a message stood in for it.
    had_prompt: bool,
}

impl PromptState {
    pub fn new(vars: &ScreenVars) -> Self {
        Self {
            shown: ShownPrompt::default(),
            saved: None,
            exported: ExportedPrompts::new(vars.prompt, vars.display_prompt),
            composed: Vec::new(),
            had_prompt: false,
        }
    }

    /// The result of [`Editor::compose_prompt`].
    pub fn composed(&self) -> &[u8] {
        &self.composed
    }

    /// Whether the host has given a prompt that is not empty, and has not put it aside.
    pub fn has_prompt(&self) -> bool {
        self.shown.prompt.is_some()
    }

    fn earlier_lines(&self) -> &[u8] {
        match &self.shown {
            ShownPrompt { prompt: Some(prompt), message: None, .. } => split_last_line(prompt).0,
            _ => b"",
        }
    }
}

impl Editor {
    /// `rl_set_prompt`.
    pub fn set_prompt(&mut self, prompt: Option<&[u8]>) {
        let vars = self.screen.vars;
        vars.visible_prompt_length.set(self.expand_prompt(prompt, PromptSource::Primary));
        self.screen.prompts.exported.set_prompt(prompt);
    }

    /// `rl_expand_prompt`. As in GNU readline, the result counts bytes, and of a prompt of several
    /// lines it counts those before the last.
    pub fn expand_prompt(&mut self, prompt: Option<&[u8]>, source: PromptSource) -> c_int {
        let is_primary = source == PromptSource::Primary;
        let prompt = prompt.filter(|prompt| !prompt.is_empty());
        let len = match split_last_line(prompt.unwrap_or_default()) {
            (b"", b"") => 0,
            (b"", only) if is_primary => unmarked_len(self.mode_string()) + unmarked_len(only),
            (b"", only) => unmarked_len(only),
            (earlier, _) => unmarked_len(earlier),
        };
        self.screen.prompts.shown =
            ShownPrompt { prompt: prompt.map(<[u8]>::to_vec), is_primary, message: None };
        len as c_int
    }

    /// The last line of `rl_prompt`, with its markers.
    pub fn prompt_last_line(&self) -> Vec<u8> {
        split_last_line(&self.screen.vars.prompt.text().unwrap_or_default()).1.to_vec()
    }

    /// Shows `text` in place of the prompt from the next draw on. It is taken as a prompt is,
    /// escapes and all: pass the user's own text through [`Self::visible`] first.
    pub fn set_message(&mut self, text: &[u8]) {
        self.screen.prompts.exported.display_message(text);
        self.screen.prompts.shown.message = Some(text.to_vec());
    }

    /// Shows the prompt again from the next draw on.
    pub fn remove_message(&mut self) {
        self.screen.prompts.shown.message = None;
        self.screen.prompts.exported.display_prompt();
    }

    /// `rl_save_prompt`: no prompt is shown until another is set or this one restored.
    pub fn save_prompt(&mut self) {
        let prompts = &mut self.screen.prompts;
        let shown = std::mem::take(&mut prompts.shown);
        if shown.prompt.is_some() || prompts.saved.is_none() {
            prompts.saved = Some(shown);
        }
    }

    /// `rl_restore_prompt`.
    pub fn restore_prompt(&mut self) {
        if let Some(saved) = self.screen.prompts.saved.take() {
            self.screen.prompts.shown = saved;
        }
    }

    fn mode_string(&self) -> &[u8] {
        let settings = &self.settings;
        match (self.vars.is_vi_mode(), self.in_vi_command_mode()) {
            _ if !settings.show_mode_in_prompt => b"",
            (false, _) => settings.emacs_mode_string.as_deref().unwrap_or(b"@"),
            (true, false) => settings.vi_ins_mode_string.as_deref().unwrap_or(b"(ins)"),
            (true, true) => settings.vi_cmd_mode_string.as_deref().unwrap_or(b"(cmd)"),
        }
    }

    fn shows_modified_mark(&self) -> bool {
        self.settings.shared.mark_modified_lines.is_on()
            && !self.line.changes.as_ptr().is_null()
            && self.history.position() < self.history.len()
    }

    /// Puts together all that is redrawn before the line.
    pub(super) fn compose_prompt(&mut self) {
        let mut composed = std::mem::take(&mut self.screen.prompts.composed);
        composed.clear();
        if self.shows_modified_mark() {
            composed.push(b'*');
        }
        let vars = self.screen.vars;
        match &self.screen.prompts.shown {
            ShownPrompt { message: Some(message), .. } => composed.extend_from_slice(message),
            ShownPrompt { prompt: Some(prompt), is_primary, .. } => {
                composed.extend_from_slice(if *is_primary { self.mode_string() } else { b"" });
                composed.extend_from_slice(split_last_line(prompt).1);
            }
            // With no prompt expanded, a string that the host has put in `rl_display_prompt` counts.
            _ if self.screen.prompts.exported.displays_host_text() => {
                composed.extend_from_slice(
                    split_last_line(&vars.display_prompt.text().unwrap_or_default()).1,
                );
            }
            _ => {}
        }
        // bluez and lftp take their prompt away in order to print, and count on a carriage return.
        let Screen { prompts, display, .. } = &mut self.screen;
        let had_prompt = std::mem::replace(&mut prompts.had_prompt, prompts.shown.prompt.is_some());
        if had_prompt && composed.is_empty() && display.is_editing() {
            display.start_at_margin();
        }
        prompts.composed = composed;
    }

    pub(super) fn print_earlier_prompt_lines(&mut self) {
        let screen = &mut self.screen;
        screen.earlier_prompt_lines = screen.prompts.earlier_lines().to_vec();
        self.output.extend(without_markers(&screen.earlier_prompt_lines));
        if !screen.earlier_prompt_lines.is_empty() {
            screen.display.start_at_margin();
        }
    }

    /// How many rows of the screen the prompt's earlier lines take.
    pub(super) fn earlier_prompt_rows(&self) -> usize {
        let (width, spelling) = (self.screen_size().columns, self.spelling());
        let rows = |line: &[u8]| {
            let line = line.strip_suffix(b"\n").unwrap_or(line);
            let line = line.strip_suffix(b"\r").unwrap_or(line);
            spelling.prompt_width(Prompt::parse(line).visible()).div_ceil(width).max(1)
        };
        self.screen.earlier_prompt_lines.split_inclusive(|&byte| byte == b'\n').map(rows).sum()
    }

    /// Prints `rl_prompt` as it is, for a line that is not echoed.
    pub fn print_prompt(&mut self) {
        self.output.extend(without_markers(&self.screen.vars.prompt.text().unwrap_or_default()));
    }
}
