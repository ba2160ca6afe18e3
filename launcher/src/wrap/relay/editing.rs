//! From the keyboard through the editor, to the lines that it accepts.

use std::env;

use readline::tools::{PromptKind, program_named};

use super::{PROMPT_LOOKS, Relay, Step};
use crate::sys::library::Ending;
use crate::wrap::keys::Paste;
use crate::wrap::modes::Reading;
use crate::wrap::names::Names;
use crate::wrap::outbox::{End, Keeping, Line, Origin, Pace};
use crate::wrap::prompts::KnownPrompts;

impl Relay {
    pub(super) fn begin_line(&mut self) {
        if !self.screen.is_editing() {
            self.follow_job();
            self.follow_folder();
            self.has_pasted_lines = false;
        }
        self.screen.begin(&self.inner.modes);
    }

    pub(super) fn begin_at_prompt(&mut self) {
        self.begin_line();
        self.screen.anchor();
        self.prompts.usual = self.screen.prompt();
        self.prompt_looks = PROMPT_LOOKS.len();
    }

    /// What a shell has started has its own prompts, and its own language.
    fn follow_job(&mut self) {
        let job = self.inner.foreground().filter(|&leader| leader != self.job.program);
        let name =
            job.and_then(Names::of_process).map_or_else(|| self.name.clone(), |job| job.in_table);
        if name != self.reader {
            self.prompts = KnownPrompts::of(program_named(&name));
            self.screen.set_program(&name);
            self.reader = name;
        }
    }

    /// Goes to the program's folder, where file names are completed.
    fn follow_folder(&self) {
        let processes = [self.inner.reader(), self.inner.foreground(), Some(self.job.program)];
        let enter = |process| env::set_current_dir(format!("/proc/{process}/cwd")).ok();
        processes.into_iter().flatten().find_map(enter);
    }

    /// Gives the editor keys until the line ends.
    pub(super) fn edit(&mut self) -> Step {
        let shared = self.shared.clone();
        self.draft = None;
        let ending = loop {
            if shared.keys.borrow().next_is_pasted() {
                let kind = self.prompts.kind_of(&self.screen.prompt());
                let is_code = matches!(kind, PromptKind::Primary | PromptKind::Continuation);
                let pastes =
                    if is_code { self.screen.pastes_of_code() } else { self.screen.other_pastes() };
                let paste = shared.keys.borrow_mut().take_paste(pastes);
                match paste {
                    Paste::Line(text) => break Ending::Line(self.screen.accept_with(&text)),
                    Paste::Marked => {}
                    Paste::MarkedBlock => self.has_pasted_lines = true,
                }
            }
            let Some(key) = shared.keys.borrow().peek() else { return Step::Blocked };
            if key == b'\t' {
                self.follow_folder();
            }
            let is_end_of_file = Some(key) == self.inner.modes.end_of_file_key();
            let ending = if is_end_of_file {
                self.screen.run_end_of_file_key()
            } else {
                self.screen.run_key()
            };
            if let Some(ending) = ending {
                break ending;
            }
        };
        match ending {
            Ending::Line(block) => self.push_block(&block, End::Newline),
            Ending::Unterminated(block) => self.push_block(&block, End::EndOfFileKey),
            Ending::EndOfFile => self.outbox.push_end_of_file(),
        }
        Step::Taken
    }

    fn push_block(&mut self, block: &[u8], end: End) {
        // The newline that ends a paste adds no empty line. One that was typed ends Python's `def`.
        let trimmed = block.strip_suffix(b"\n").filter(|_| self.has_pasted_lines);
        let (block, end) = trimmed.map_or((block, end), |rest| (rest, End::Newline));
        let is_awaited = self.outbox.is_idle() && self.inner.is_awaited();
        self.inner.refresh_modes();
        let is_claimed = is_awaited && self.inner.modes.reading() == Reading::Lines;
        // In a paste, a later line may be a password.
        let is_kept = is_claimed && !(self.has_pasted_lines && block.contains(&b'\n'));
        if is_kept {
            self.screen.keep(block);
        }
        let lines = Vec::from_iter(block.split(|&byte| byte == b'\n'));
        // A paste runs to its end, as it does on a terminal.
        let is_paced = lines.len() > 1 && !self.has_pasted_lines;
        let paces = if is_paced { self.prompts.paces_of(&lines) } else { Vec::new() };
        for (index, text) in lines.iter().enumerate() {
            let (is_first, is_last) = (index == 0, index + 1 == lines.len());
            let keeping = match () {
                () if is_kept => Keeping::Done,
                () if is_first && is_claimed => {
                    self.entry.push(text.to_vec());
                    Keeping::Done
                }
                () if is_last => Keeping::EndsEntry,
                () => Keeping::InEntry,
            };
            let origin = if is_first { Origin::Typed } else { Origin::Block };
            let line = Line { text: text.to_vec(), origin, keeping };
            let pace = paces.get(index).copied().unwrap_or(Pace::AtOnce);
            self.outbox.push(line, if is_last { end } else { End::Newline }, pace);
        }
    }
}
