//! Reading keys: the pending one, then macros, then the queue, then the stream.

use super::arrival::KeySource;
use super::{Abort, Byte, Parking, Session};
use crate::editor::State;
use crate::keymap::ESCAPE;
use crate::sys::input::Wait;
use std::time::{Duration, Instant};

/// What a key is wanted for.
#[derive(Clone, Copy)]
struct Purpose {
    /// Set in `rl_readline_state` during the read.
    state: State,
    /// The wait returns to the host's event loop if the task allows this much.
    parking: Parking,
    /// The key before it, inside a key sequence.
    prefix: Option<u8>,
}

const MORE: Purpose =
    Purpose { state: State::MoreInput, parking: Parking::ExceptAnswers, prefix: None };
const ANSWER: Purpose = Purpose { parking: Parking::Always, ..MORE };

impl Session {
    /// The next byte of a command that is under way, or `None` at end of input.
    pub async fn read_key(&self) -> Result<Option<u8>, Abort> {
        self.read_translated(MORE).await
    }

    /// Like `read_key`, for a question whose asker cannot be parked: a host that called
    /// `rl_complete` expects it to have finished.
    pub async fn read_answer(&self) -> Result<Option<u8>, Abort> {
        self.read_translated(ANSWER).await
    }

    /// Reads with `state` set. Parks if the task allows as much as `parking`.
    pub(super) async fn read_in_state(
        &self,
        state: State,
        parking: Parking,
    ) -> Result<Option<u8>, Abort> {
        self.read_translated(Purpose { state, parking, prefix: None }).await
    }

    /// The next byte of a key sequence.
    pub async fn read_after_prefix(&self, prefix: u8) -> Result<Option<u8>, Abort> {
        self.read_translated(Purpose { prefix: Some(prefix), ..MORE }).await
    }

    /// The next byte as it came, which may be put back. So is the end of input.
    pub(super) async fn read_ahead(&self) -> Result<Option<u8>, Abort> {
        let key = self.read_as_sent(MORE).await?;
        let input = &mut self.editor().input;
        if key.is_none() && !input.failed {
            input.queued.push_front(None);
        }
        Ok(key)
    }

    pub(super) async fn read_pasted_byte(&self) -> Result<Option<u8>, Abort> {
        self.read_as_sent(ANSWER).await
    }

    async fn read_translated(&self, purpose: Purpose) -> Result<Option<u8>, Abort> {
        loop {
            let key = self.read_as_sent(purpose).await?;
            if key != Some(ESCAPE) || !Box::pin(self.translate_next_key()).await? {
                return Ok(key);
            }
        }
    }

    async fn read_as_sent(&self, purpose: Purpose) -> Result<Option<u8>, Abort> {
        let vars = self.vars;
        if !self.editor().has_stored_key() {
            self.draw_if_due().await?;
        }
        if purpose.prefix.is_some() && vars.is(State::Callback) {
            vars.enter(State::MultiKey);
        }
        while self.parking.get() >= purpose.parking && !self.can_read_now() {
            // The sequence that started the command is over by the host's next call.
            if purpose.prefix.is_none() {
                vars.leave(State::MultiKey);
            }
            self.mailbox.next_key().await;
        }
        vars.enter(purpose.state);
        if purpose.prefix == Some(ESCAPE) {
            vars.enter(State::MetaNext);
        }
        let key = self.next_key().await;
        vars.leave(purpose.state);
        if purpose.prefix.is_some() {
            vars.leave(State::MultiKey);
            vars.leave(State::MetaNext);
        }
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
                None => self.key_for(self.read_byte().await?),
            };
            let source = if queued.is_some() { KeySource::Queue } else { KeySource::Stream };
            return Ok(self.note_key(byte, source));
        }
    }

    pub(super) fn key_for(&self, byte: Byte) -> Byte {
        match byte {
            Byte::Key(byte) => Byte::Key(self.editor().tty.key_for(byte)),
            other => other,
        }
    }

    /// What follows each read that is not of a macro.
    #[inline]
    pub(super) fn note_key(&self, byte: Byte, source: KeySource) -> Option<u8> {
        self.editor().input.failed = byte == Byte::Failed;
        let Byte::Key(key) = byte else { return None };
        self.editor().record(&[key]);
        self.note_arrival(key, source);
        Some(key)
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

    /// All the bytes of the next character. `None` at end of input, or if a paste comes instead.
    pub async fn read_character(&self) -> Result<Option<Vec<u8>>, Abort> {
        let first = self.read_key().await?;
        self.character_from(first).await
    }

    /// As `read_character`, for the first character of whatever the terminal sends.
    pub(super) async fn read_character_as_sent(&self) -> Result<Option<Vec<u8>>, Abort> {
        let first = self.read_as_sent(MORE).await?;
        self.character_from(first).await
    }

    async fn character_from(&self, first: Option<u8>) -> Result<Option<Vec<u8>>, Abort> {
        match first {
            Some(first) if !self.leave_if_paste(first).await? => {
                self.finish_character(first).await.map(Some)
            }
            _ => Ok(None),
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
        if !keys.is_empty() {
            self.editor().unread(keys);
        }
    }
}
