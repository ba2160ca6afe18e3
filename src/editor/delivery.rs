//! Handing accepted text of several lines to the host: whole, or a line for each call.

use super::Editor;
use super::settings::Feature;
use super::typed_statement::{Reply, TypedStatement};
use crate::modern::block;
use crate::programs::{Blocks, PromptKind, Quirk};
use crate::sys::linkage::is_built_for_libedit;
use crate::sys::sentinel::{Report, Sentinel};
use std::collections::VecDeque;

/// The prompts that the rest of a block may go to.
enum Reach {
    /// The program's own, and the one that the block was accepted at. Others wait for the keyboard.
    OwnPrompts(Vec<u8>),
    /// Answers never run as code: they are dropped at the program's own prompt.
    Questions,
    AnyPrompt,
}

/// What `take_waiting_line` has put in the editor.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Taken {
    ToAccept,
    /// An interrupt may have been missed, so the user is shown all that is left, and decides.
    ToConfirm,
}

struct Rest {
    lines: VecDeque<Vec<u8>>,
    reach: Reach,
    typed: Option<TypedStatement>,
}

#[derive(Default)]
pub struct Delivery {
    /// A stack of unfinished blocks. A line of one may lead to a prompt at which another is
    /// accepted, and that one is finished first.
    waiting: Vec<Rest>,
    /// The process in which the blocks were accepted. A child of `fork` must not run them too.
    process: u32,
    sentinel: Option<Sentinel>,
    /// Whether this prompt is to get a waiting line.
    is_due: bool,
    /// Whether the line has come from a text editor. Cleared for each line.
    pub is_from_text_editor: bool,
    /// Whether Enter has held the line open. Cleared for each line.
    pub was_held: bool,
}

impl Delivery {
    /// Drops the lines that have not been handed over.
    pub fn cancel(&mut self) {
        self.waiting.clear();
        self.sentinel = None;
        self.is_due = false;
    }

    pub fn has_waiting_lines(&self) -> bool {
        !self.waiting.is_empty()
    }

    /// Cancels if the user has interrupted the host, as the terminal drops lines typed ahead.
    fn look_for_interrupt(&mut self) -> Report {
        if self.waiting.is_empty() {
            return Report::Quiet;
        }
        let report = self.sentinel.as_ref().map_or(Report::Quiet, Sentinel::report);
        if report == Report::Interrupted || self.process != std::process::id() {
            self.cancel();
        }
        report
    }

    fn pop_line(&mut self) -> Option<Vec<u8>> {
        let rest = self.waiting.last_mut()?;
        let line = rest.lines.pop_front();
        if let (Some(typed), Some(line)) = (&mut rest.typed, &line) {
            typed.note_given(line);
        }
        self.waiting.pop_if(|rest| rest.lines.is_empty());
        if self.waiting.is_empty() {
            self.cancel();
        }
        line
    }
}

impl Editor {
    /// How a block that is accepted at this prompt reaches the host.
    pub fn block_delivery(&self) -> Blocks {
        if !self.shows_typed_text() {
            return Blocks::Whole;
        }
        if let Some(chosen) = self.settings.block_delivery {
            return chosen;
        }
        let is_from_editor = self.delivery.is_from_text_editor;
        let needs_lines = if self.host_knows_blocks() {
            self.host.asked_for != Some(Blocks::Whole)
                && (is_from_editor
                    || self.settings.wants(Feature::Multiline) && !self.is_dumb_terminal())
        } else {
            is_built_for_libedit()
                || self.program().blocks == Blocks::Lines
                    && self.prompt_kind().is_own()
                    && (is_from_editor || self.offers(Feature::Multiline))
        };
        if needs_lines || self.is_typed_for_lines() { Blocks::Lines } else { Blocks::Whole }
    }

    /// The line cut into what the host gets in each call, unless it gets all at once.
    pub fn lines_for_host(&self) -> Option<VecDeque<Vec<u8>>> {
        let text = self.line.bytes();
        // Not `memchr`: its first call asks the processor what it can do, which is slow in a VM.
        if !text.contains(&b'\n') || self.block_delivery() == Blocks::Whole {
            return None;
        }
        let has = |quirk| self.program().has(quirk) && self.prompt_kind().is_own();
        let mut lines = VecDeque::from(if has(Quirk::EmptyLineEndsStatement) {
            block::split_python(text, self.line.encoding)
        } else {
            block::split(text)
        });
        // A last line that was typed counts, even if it is empty.
        let lacks_last = text.ends_with(b"\n") && lines.back().is_some_and(|last| !last.is_empty());
        if lacks_last && self.is_typed_statement() {
            lines.push_back(Vec::new());
        }
        while lines.len() > 1 && self.would_repeat(&lines[0]) {
            lines.pop_front();
        }
        Some(lines)
    }

    fn would_repeat(&self, line: &[u8]) -> bool {
        line.trim_ascii().is_empty()
            && self.program().has(Quirk::EmptyLineRepeats)
            && matches!(self.prompt_kind(), PromptKind::Primary | PromptKind::Customized)
    }

    /// As a block goes to the host: cuts the line to the block's first, and keeps the others for
    /// later prompts.
    pub fn hold_back_later_lines(&mut self) {
        let Some(mut lines) = self.lines_for_host() else { return };
        let first = lines.pop_front().unwrap_or_default();
        let typed = self.typed_statement(&first);
        self.line.replace_and_pass(0..self.line.len(), &first);
        if lines.is_empty() {
            return;
        }
        let reach = match self.prompt_kind() {
            kind if kind.is_own() => Reach::OwnPrompts(self.host.prompt_row()),
            PromptKind::Unknown => Reach::AnyPrompt,
            _ if self.host_knows_blocks() => Reach::AnyPrompt,
            _ => Reach::Questions,
        };
        let delivery = &mut self.delivery;
        delivery.look_for_interrupt();
        delivery.waiting.push(Rest { lines, reach, typed });
        delivery.process = std::process::id();
        if self.tty.taken.is_some() && delivery.sentinel.is_none() {
            delivery.sentinel = self.console.watch_for_interrupt();
        }
    }

    /// At a new prompt: decides whether it gets a waiting line.
    pub fn offer_waiting_line(&mut self) {
        self.delivery.is_due = false;
        self.delivery.look_for_interrupt();
        while let Some(rest) = self.delivery.waiting.last() {
            let kind = self.prompt_kind();
            let is_reached = match &rest.reach {
                Reach::OwnPrompts(first) => {
                    match rest.typed.as_ref().and_then(|typed| self.reply_to(typed, first)) {
                        Some(Reply::WantsMore) => true,
                        Some(Reply::Asks) => false,
                        Some(Reply::GaveUp) => {
                            self.drop_failed_statement();
                            continue;
                        }
                        None => {
                            matches!(kind, PromptKind::Primary | PromptKind::Continuation)
                                || *first == self.host.prompt_row()
                        }
                    }
                }
                Reach::Questions | Reach::AnyPrompt => true,
            };
            let is_stray_answer = matches!(rest.reach, Reach::Questions) && kind.is_own();
            if is_stray_answer || is_reached && self.would_repeat(&rest.lines[0]) {
                self.delivery.pop_line();
                continue;
            }
            // A password, or a single key, is for the user to give.
            self.delivery.is_due =
                is_reached && self.shows_typed_text() && self.vars.accept_after.get() <= 0;
            return;
        }
    }

    fn drop_failed_statement(&mut self) {
        let Some(Rest { lines, typed, .. }) = self.delivery.waiting.pop() else { return };
        if self.delivery.waiting.is_empty() {
            self.delivery.cancel();
        }
        if let Some(typed) = typed.filter(|_| lines.iter().any(|line| !line.is_empty())) {
            self.keep_failed_statement(&typed);
        }
    }

    /// Whether a waiting line is next. It is not if a hook has put text on the line, other than
    /// indentation: that text waits for the keyboard.
    pub fn waiting_line_is_next(&self) -> bool {
        self.delivery.is_due && self.line.bytes().trim_ascii().is_empty()
    }

    /// Puts the waiting line in the editor, if one is next.
    pub fn take_waiting_line(&mut self) -> Option<Taken> {
        let is_next = self.waiting_line_is_next();
        self.delivery.is_due = false;
        let report = is_next.then(|| self.delivery.look_for_interrupt())?;
        let (lines, taken): (Vec<_>, _) = match report {
            Report::Quiet => (vec![self.delivery.pop_line()?], Taken::ToAccept),
            Report::Unknown => {
                (std::iter::from_fn(|| self.delivery.pop_line()).collect(), Taken::ToConfirm)
            }
            Report::Interrupted => return None,
        };
        let end = self.line.len();
        self.line.replace_and_pass(end..end, &lines.join(&b'\n'));
        Some(taken)
    }
}
