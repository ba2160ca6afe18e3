//! From the keyboard to the program.
//!
//! Whole lines go to its terminal as soon as they have come, so that it can count them or throw
//! them away as it could without us. Keys that need the editor and have come ahead of their prompt
//! wait a little for it, because they may be meant for a password or a full-screen program.

use std::time::{Duration, Instant};

use super::{Relay, Step};
use crate::wrap::keys::{BURST, ends_line};
use crate::wrap::modes::Reading;
use crate::wrap::outbox::{CAPACITY, End, Keeping, Line, Origin, Pace};

/// How long a program that makes no progress is given to come to its prompt.
const PATIENCE: Duration = Duration::from_millis(200);

impl Relay {
    pub(super) fn pass_input(&mut self) {
        self.pass_urgent_keys();
        while self.reading == Reading::Lines
            && !self.inner.is_stopped
            && self.take_keys() == Step::Taken
        {}
        // The editor may have read some.
        self.pass_urgent_keys();
        match self.reading {
            Reading::Raw => self.inner.send(&self.shared.keys.borrow_mut().take_all()),
            Reading::SecretLines => self.pass_secret(),
            Reading::Lines if self.inner.is_stopped => {
                let is_typed = !self.shared.keys.borrow().is_empty();
                let restart = self.inner.modes.restart_for_any_key().filter(|_| is_typed);
                self.inner.send(restart.as_slice());
            }
            Reading::Lines if self.outbox.has_unsent() => self.send_lines(),
            Reading::Lines => {}
        }
    }

    fn pass_urgent_keys(&mut self) {
        let urgent = self.shared.keys.borrow_mut().take_urgent();
        for key in urgent {
            if self.inner.modes.drops_input(key) {
                let draft = self.screen.abandon();
                self.draft = self.inner.modes.suspends(key).then_some(draft);
                self.give_up_unread_lines();
                self.inner.interrupt(key);
                self.pass_output();
            } else {
                self.inner.send(&[key]);
            }
        }
    }

    /// Whether the program waits for input. Afterwards the screen and `reading` are up to date,
    /// and the input may have been dropped.
    pub(super) fn program_waits(&mut self) -> bool {
        let is_awaited = !self.outbox.has_unsent() && self.inner.is_awaited();
        self.pass_output();
        is_awaited
    }

    fn send_lines(&mut self) {
        let may_go = match self.outbox.next_pace() {
            Some(Pace::WhenAskedFor) => self.statement_goes_on(),
            _ => !self.has_backlog || self.backlog_may_go(),
        };
        if !may_go {
            return;
        }
        if !self.outbox.has_sent() {
            self.inner.witness.take_event();
            self.inner.refresh_modes();
            self.echo_has_held = self.inner.modes.reading() == Reading::Lines;
        }
        if self.inner.modes.reading() == Reading::Lines {
            let unread = self.inner.unread_len();
            self.inner.send_unechoed(self.outbox.take_what_fits(unread));
            self.has_backlog = self.outbox.has_unsent();
        }
        self.pass_output();
    }

    /// Whether the program has read what it was sent, and is done with it or has had its time.
    fn has_caught_up(&mut self) -> bool {
        let is_overdue = !self.outbox.has_sent() && self.outbox.last_progress.elapsed() >= PATIENCE;
        let has_caught_up = is_overdue || self.inner.is_awaited();
        self.pass_output();
        has_caught_up
    }

    /// Someone who typed the lines one by one would have seen the error, and stopped.
    fn statement_goes_on(&mut self) -> bool {
        if !self.has_caught_up() {
            return false;
        }
        let prompt = self.screen.prompt();
        let has_failed =
            !prompt.is_empty() && prompt == self.prompts.usual && !self.prompts.continues(&prompt);
        if has_failed {
            self.give_up_unread_lines();
            self.screen.say("(The rest was not sent. Up brings the statement back.)");
        }
        !has_failed
    }

    /// A program that empties its terminal by reading does not get at the lines for which there was
    /// no room, as it would without us. Its prompt tells that it has meant to.
    fn backlog_may_go(&mut self) -> bool {
        if !self.prompts.may_drop_input() {
            return true;
        }
        if !self.has_caught_up() {
            return false;
        }
        if self.prompts.follows_dropped_input(&self.screen.prompt()) {
            self.shared.keys.borrow_mut().clear();
            self.give_up_unread_lines();
        }
        true
    }

    fn take_keys(&mut self) -> Step {
        let shared = self.shared.clone();
        if shared.keys.borrow().is_empty() || shared.keys.borrow().is_amid_paste() {
            return Step::Blocked;
        }
        if self.screen.is_touched() {
            return self.edit();
        }
        let is_ahead = shared.keys.borrow().is_ahead();
        if is_ahead && self.outbox.has_unsent() {
            return self.take_line_ahead();
        }
        let is_awaited = self.program_waits();
        if shared.keys.borrow().is_empty() || self.reading != Reading::Lines {
            return Step::Blocked;
        }
        if is_ahead && !is_awaited && self.take_line_ahead() == Step::Taken {
            return Step::Taken;
        }
        // Keys that follow a line closely may be more of the same paste.
        let patience = if is_ahead { PATIENCE } else { BURST };
        if !is_awaited && self.outbox.last_progress.elapsed() < patience {
            return Step::Blocked;
        }
        if is_awaited {
            self.begin_at_prompt()
        } else {
            self.begin_line()
        }
        self.edit()
    }

    fn take_line_ahead(&mut self) -> Step {
        let line = self.shared.keys.borrow_mut().take_plain_line();
        let Some(text) = line else { return Step::Blocked };
        let line = Line { text, origin: Origin::Ahead, keeping: Keeping::EndsEntry };
        self.outbox.push(line, End::Newline, Pace::AtOnce);
        Step::Taken
    }

    /// The program's terminal edits such a line, as it would without us.
    fn pass_secret(&mut self) {
        let keys = self.shared.keys.borrow_mut().take_all();
        if keys.is_empty() {
            return;
        }
        // Behind these keys, the lines that wait cannot be counted.
        self.outbox.forget_sent();
        let mut typed = Vec::new();
        for &key in &keys {
            if self.secret_len == CAPACITY && !ends_line(key) {
                typed.extend(self.inner.modes.end_of_file_key());
                self.secret_len = 0;
            }
            typed.push(key);
            // After an erasure too little may be left to hand over, so the count starts again.
            let is_text = !ends_line(key) && !self.inner.modes.is_special(key);
            self.secret_len = if is_text { self.secret_len + 1 } else { 0 };
        }
        self.inner.send(&typed);
        self.outbox.last_progress = Instant::now();
    }
}
