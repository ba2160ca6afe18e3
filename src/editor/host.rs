//! Which program the editor is in, what its prompt asks for, and what it has asked of us.

use super::Editor;
use super::settings::Feature;
use crate::display::prompt::{Prompt, split_last_line};
use crate::programs::{self, Blocks, Program, PromptKind, Quirk};
use crate::shell::pattern;
use crate::sys::linkage::is_built_for_libedit;
use once_cell::unsync::OnceCell;

#[derive(Default)]
pub struct HostState {
    /// The host's prompt for this line, before `prompt-format`.
    prompt: Vec<u8>,
    prompt_kind: OnceCell<PromptKind>,
    prompting: OnceCell<&'static Program>,
    /// From `oxline_take_blocks_whole`.
    pub asked_for: Option<Blocks>,
    turned_multiline_on: bool,
    /// The host, and not the user, has set `highlight-language`.
    pub named_language: bool,
    /// The host, and not the user, has made `enable-bracketed-paste` off.
    pub turned_paste_off: bool,
}

impl HostState {
    /// The last row of the prompt, as it is seen.
    pub fn prompt_row(&self) -> Vec<u8> {
        Prompt::parse(split_last_line(&self.prompt).1).visible().to_vec()
    }
}

impl Editor {
    pub fn program(&self) -> &'static Program {
        programs::identify(self.vars.application.text().as_deref())
    }

    /// As [`Self::program`], but looked up once for each line.
    pub fn prompting_program(&self) -> &'static Program {
        self.host.prompting.get_or_init(|| self.program())
    }

    /// Notes the prompt of a new line. A host that saved `rl_prompt` hands our formatted one back.
    pub fn note_prompt(&mut self, prompt: &[u8]) {
        let formatted = self.shell.last_prompt.as_ref().filter(|last| last.formatted == prompt);
        formatted.map_or(prompt, |last| &last.original).clone_into(&mut self.host.prompt);
        self.host.prompt_kind.take();
        self.host.prompting.take();
        self.follow_conversation();
    }

    pub fn prompt_kind(&self) -> PromptKind {
        *self.host.prompt_kind.get_or_init(|| {
            let row = self.host.prompt_row();
            let fits = |own: &Vec<u8>| pattern::matches(own.trim_ascii_end(), row.trim_ascii_end());
            match self.prompting_program().prompts.kind_of(&row) {
                PromptKind::Continuation => PromptKind::Continuation,
                _ if self.settings.code_prompts.iter().any(fits) => PromptKind::Primary,
                kind => kind,
            }
        })
    }

    /// Whether the host was written for Oxline, and expects a line for each call unless it says
    /// otherwise.
    pub fn host_knows_blocks(&self) -> bool {
        self.host.turned_multiline_on
            || self.host.asked_for.is_some()
            || self.modern.block_test.is_some()
    }

    /// Whether the line is an answer, for which nothing is suggested or highlighted.
    pub fn is_at_question(&self) -> bool {
        self.prompt_kind() == PromptKind::Question
            && !self.host_knows_blocks()
            && self.modern.highlighter.is_none()
            && self.modern.suggester.is_none()
    }

    /// Runs `assign`, by which the host sets the variable `name`, and notes what that tells.
    pub fn set_for_host<R>(&mut self, name: &[u8], assign: impl FnOnce(&mut Self) -> R) -> R {
        let user_wants_paste = self.settings.enable_bracketed_paste || self.host.turned_paste_off;
        let result = assign(self);
        self.note_request(name);
        if name.eq_ignore_ascii_case(b"enable-bracketed-paste") {
            self.host.turned_paste_off = user_wants_paste && !self.settings.enable_bracketed_paste;
        }
        result
    }

    /// `rl_parse_and_bind`. False if the line is malformed or names no variable.
    pub fn apply_host_line(&mut self, line: &[u8]) -> bool {
        let line = if is_built_for_libedit() { from_editrc(line) } else { line };
        let applied = self.apply_init_line(line);
        let mut words = words(line);
        if words.next().is_some_and(|word| word.eq_ignore_ascii_case(b"set")) {
            self.note_request(words.next().unwrap_or_default());
        }
        applied
    }

    /// The host has set the variable `name`.
    fn note_request(&mut self, name: &[u8]) {
        let is = |known: &str| known.as_bytes().eq_ignore_ascii_case(name);
        let is_own_wish = || !self.program().has(Quirk::PassesUserSettings);
        if is("modern") || is("multiline") {
            self.host.turned_multiline_on =
                self.settings.wants(Feature::Multiline) && is_own_wish();
        } else if is("highlight-language") {
            self.host.named_language = is_own_wish();
        }
    }

    /// Whether the terminal is to mark pastes. Python turns the marks off and libedit never has
    /// them, so that a paste arrives as typed lines. We honour that, except at the program's own
    /// prompts, where we can hand the lines over one by one ourselves.
    pub fn wants_bracketed_paste(&self) -> bool {
        let is_on = self.settings.enable_bracketed_paste;
        if is_on && (!is_built_for_libedit() || self.settings.block_delivery.is_some()) {
            return true;
        }
        (is_on || self.host.turned_paste_off)
            && self.offers(Feature::Multiline)
            && matches!(self.prompt_kind(), PromptKind::Primary | PromptKind::Continuation)
            && !self.program().has(Quirk::ReadsDataWithoutReadline)
            && self.block_delivery() == Blocks::Lines
    }
}

fn words(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty())
}

/// What a line in libedit's syntax comes to in ours. Read as it is, `bind` would unbind `b`.
fn from_editrc(line: &[u8]) -> &[u8] {
    match words(line).take(2).collect::<Vec<_>>()[..] {
        [b"bind", b"-v"] => b"set editing-mode vi",
        [b"bind", b"-e"] => b"set editing-mode emacs",
        [b"bind" | b"echotc" | b"edit" | b"history" | b"settc" | b"setty" | b"telltc", ..] => b"",
        _ => line,
    }
}
