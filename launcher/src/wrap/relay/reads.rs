//! What has become of the lines in the program's terminal.
//!
//! A line that comes ahead of its prompt may turn out to be a password. So it is shown and kept
//! only when the program has read it, and only if echo is known to have been on then.

use std::ops::Range;

use super::Relay;
use crate::wrap::inner::BATCH;
use crate::wrap::modes::Reading;
use crate::wrap::outbox::{Keeping, Line, Origin};

/// So many moments are given to a program that is going through its lines.
const MOST_PAUSES: usize = 20;

impl Relay {
    fn count_read(&self) -> usize {
        self.outbox.count_read(self.inner.has_unread_input().then(|| self.inner.unread_len()))
    }

    /// The lines that have been read since the last look, and how. Their prompts are in the output.
    pub(super) fn take_read_lines(&mut self) -> Option<(Vec<Line>, Reading)> {
        let mut count = self.count_read();
        if count == 0 {
            let was_touched = self.inner.witness.take_event();
            self.inner.refresh_modes();
            count = self.count_read();
            if count == 0 {
                self.echo_has_held = self.inner.modes.reading() == Reading::Lines;
                return None;
            }
            self.echo_has_held &= !was_touched;
        }
        for _ in 0..MOST_PAUSES {
            let before = (count, self.inner.output.len());
            if before.1 > BATCH || self.inner.is_awaited() {
                break;
            }
            self.inner.pause();
            count = self.count_read();
            if (count, self.inner.output.len()) == before {
                break;
            }
        }
        // The count and the output must be of the same moment, or prompts would not match lines.
        loop {
            count = self.count_read();
            self.was_awaited = self.inner.is_awaited();
            self.inner.read();
            // Echo may have been off for just as long as a read took.
            self.echo_has_held &= !self.inner.were_settings_touched();
            // The lines may also have been thrown away. This waits for a flush that is under way.
            self.inner.refresh_modes();
            self.inner.read();
            if self.inner.output.len() > BATCH || self.count_read() <= count {
                break;
            }
        }
        let reading = if self.echo_has_held { Reading::Lines } else { Reading::SecretLines };
        Some((self.outbox.take_read(count), reading))
    }

    pub(super) fn account_for(&mut self, lines: Vec<Line>, reading: Reading) {
        if reading != Reading::Lines {
            return self.end_entry();
        }
        self.show_at_prompts(&Vec::from_iter(lines.iter().filter(|it| it.origin != Origin::Typed)));
        lines.into_iter().for_each(|line| self.keep(line));
    }

    /// Shows each line that came ahead after its prompt, and leaves out the prompts for a block,
    /// which is on the screen in one piece. In doubt, lines and prompts come as on a terminal.
    fn show_at_prompts(&mut self, lines: &[&Line]) {
        let Some(last) = lines.last() else { return };
        let mut prompts = self.prompts_of(lines.len(), last.origin);
        let is_block = lines.iter().all(|line| line.origin == Origin::Block);
        let is_clear = prompts.len() == lines.len() || is_block && prompts.len() < lines.len();
        if !is_clear || is_block && lines.iter().any(|line| self.prompts.resemble(&line.text)) {
            prompts.clear();
        }
        let output = std::mem::take(&mut self.inner.output);
        let (mut shown, mut passed) = (Vec::new(), 0);
        for (index, line) in lines.iter().enumerate() {
            let prompt = prompts.get(index).cloned();
            let is_on_screen = prompt == Some(0..0);
            let is_answer = is_on_screen && !self.prompts.has(&self.screen.prompt());
            let prompt = prompt.unwrap_or(passed..passed);
            if line.origin == Origin::Ahead || is_answer {
                shown.extend_from_slice(&output[passed..prompt.end]);
                spell(&line.text, &mut shown);
            } else if is_on_screen && !self.screen.is_touched() {
                self.screen.erase_prompt();
            } else {
                shown.extend_from_slice(&output[passed..prompt.start]);
            }
            passed = prompt.end;
        }
        shown.extend_from_slice(&output[passed..]);
        self.inner.output = shown;
    }

    /// Where the output prompts for `count` lines. What is on the screen already is `0..0`.
    fn prompts_of(&self, count: usize, origin: Origin) -> Vec<Range<usize>> {
        let row = self.screen.prompt();
        let on_screen = (!row.is_empty()).then_some(0..0);
        let mut prompts =
            Vec::from_iter(on_screen.into_iter().chain(self.prompts.find_in(&self.inner.output)));
        // Not every program prompts for every line, so the last may be for one that is to come.
        let (output, found) = (&self.inner.output, prompts.len());
        prompts.pop_if(|last| {
            // A prompt that is wrongly taken for a block's would be missing from the screen.
            let text = if last.start == last.end { &row } else { &output[last.clone()] };
            let is_needed = origin == Origin::Block && !self.prompts.continues(text);
            let has_no_job = || self.inner.foreground() == Some(self.job.program);
            last.end == output.len()
                && (found > count || has_no_job() && (is_needed || self.was_awaited))
        });
        prompts
    }

    fn keep(&mut self, line: Line) {
        if line.keeping != Keeping::Done {
            self.entry.push(line.text);
        }
        if line.keeping == Keeping::EndsEntry {
            self.end_entry();
        }
    }

    pub(super) fn end_entry(&mut self) {
        self.screen.keep(&std::mem::take(&mut self.entry).join(&b'\n'));
    }

    /// For an interrupt. The rest of a block that has begun to run stays a part of its entry.
    pub(super) fn give_up_unread_lines(&mut self) {
        for line in self.outbox.take_all() {
            if line.origin == Origin::Block && !self.entry.is_empty() && self.echo_has_held {
                self.keep(line);
            }
        }
        self.drop_unread_lines();
    }

    pub(super) fn drop_unread_lines(&mut self) {
        self.outbox.take_all();
        (self.secret_len, self.has_backlog) = (0, false);
        self.end_entry();
    }
}

/// Adds a line as a terminal would echo it.
fn spell(text: &[u8], shown: &mut Vec<u8>) {
    for &byte in text {
        if byte.is_ascii_control() && byte != b'\t' {
            shown.extend([b'^', byte ^ 0x40]);
        } else {
            shown.push(byte);
        }
    }
    shown.extend_from_slice(b"\r\n");
}
