//! Reading keys: the pending one, then macros, then the queue, then the stream.

use super::{Abort, Byte, Parking, Session};
use crate::editor::State;
use crate::sys::input::Wait;
use std::time::{Duration, Instant};

impl Session {
    /// The next byte of a command that is under way, or `None` at end of input.
    pub async fn read_key(&self) -> Result<Option<u8>, Abort> {
        self.read_in_state(State::MoreInput, Parking::ExceptAnswers).await
    }

    /// Like `read_key`, for a question whose asker cannot be parked: a host that called
    /// `rl_complete` expects it to have finished.
    pub async fn read_answer(&self) -> Result<Option<u8>, Abort> {
        self.read_in_state(State::MoreInput, Parking::Always).await
    }

    /// Reads with `state` set. Parks if the task allows as much as `needed`.
    pub async fn read_in_state(&self, state: State, needed: Parking) -> Result<Option<u8>, Abort> {
        if !self.editor().has_stored_key() {
            self.draw_if_due().await?;
        }
        while self.parking.get() >= needed && !self.can_read_now() {
            self.mailbox.next_key().await;
        }
        self.vars.enter(state);
        let key = self.next_key().await;
        self.vars.leave(state);
        key
    }

    pub async fn draw_if_due(&self) -> Result<(), Abort> {
        let is_due = std::mem::take(&mut self.editor().input.draw_is_due);
        if is_due { Box::pin(self.redisplay()).await } else { Ok(()) }
    }

    fn can_read_now(&self) -> bool {
        let editor = self.editor();
        editor.input.may_read || editor.has_stored_key()
    }

    /// `rl_read_key`: blocks in either interface.
    pub async fn next_key(&self) -> Result<Option<u8>, Abort> {
        self.editor().input.may_read = false;
        loop {
            if let Some(key) = self.editor().take_replayed_key() {
                return Ok(Some(key));
            }
            let queued = self.editor().input.queued.pop_front();
            let byte = match queued {
                None if self.editor().input.was_interrupted => Byte::Failed,
                Some(key) => key.map_or(Byte::End, Byte::Key),
                None if self.vars.event_hook.get().is_some()
                    && !self.wait_with_event_hook().await? =>
                {
                    // The hook has ended the line; the caller must not wait on.
                    if self.vars.done.is_on() {
                        return Ok(Some(b'\n'));
                    }
                    continue;
                }
                None => self.read_byte().await?,
            };
            let mut editor = self.editor();
            editor.input.failed = byte == Byte::Failed;
            let Byte::Key(key) = byte else { return Ok(None) };
            editor.record(&[key]);
            return Ok(Some(key));
        }
    }

    /// Waits for one interval, and calls the event hook if nothing came. True if input waits.
    async fn wait_with_event_hook(&self) -> Result<bool, Abort> {
        if self.vars.done.is_on() {
            return Ok(false);
        }
        let interval = self.editor().input.event_interval;
        if self.key_waits(interval).await? {
            return Ok(!self.editor().has_stored_key());
        }
        self.check_deadline().await?;
        self.call_hook(self.vars.event_hook.get()).await?;
        Ok(false)
    }

    /// All the bytes of the next character, or `None` at end of input.
    pub async fn read_character(&self) -> Result<Option<Vec<u8>>, Abort> {
        match self.read_key().await? {
            Some(first) => self.finish_character(first).await.map(Some),
            None => Ok(None),
        }
    }

    /// The character that starts with `first`. A byte that cannot belong to it is left unread.
    pub async fn finish_character(&self, first: u8) -> Result<Vec<u8>, Abort> {
        let encoding = self.editor().line.encoding;
        let mut bytes = vec![first];
        while encoding.is_incomplete(&bytes) {
            let Some(next) = self.read_key().await? else { break };
            bytes.push(next);
            if !encoding.is_incomplete(&bytes) && encoding.decode(&bytes).character.is_none() {
                bytes.pop();
                self.unread(&[next]);
                break;
            }
        }
        Ok(bytes)
    }

    /// Whether a key is there to read, or comes within `wait`.
    pub async fn key_waits(&self, wait: Duration) -> Result<bool, Abort> {
        let (stored, descriptor) = {
            let editor = self.editor();
            (editor.has_stored_key() || editor.input.ready > 0, editor.input_stream().descriptor())
        };
        if stored {
            return Ok(true);
        }
        if let Some(hook) = self.vars.input_available_hook.get() {
            // The manual tells the hook to take its own time limit from this setting.
            let interval = std::mem::replace(&mut self.editor().input.event_interval, wait);
            let answer = self.outside(move |outside| outside.call_status(hook) > 0).await;
            self.editor().input.event_interval = interval;
            return answer;
        }
        let end = Instant::now() + wait;
        let end = self.editor().input.deadline.map_or(end, |deadline| deadline.min(end));
        loop {
            let left = end.saturating_duration_since(Instant::now());
            match self
                .outside(move |outside| {
                    self.console.wait_for_input(outside, descriptor, Some(left))
                })
                .await?
            {
                Wait::Interrupted => self.check_signals().await?,
                result => return Ok(result == Wait::Ready),
            }
        }
    }

    /// Makes `keys` the next that are read.
    pub fn unread(&self, keys: &[u8]) {
        self.editor().unread(keys);
    }
}
