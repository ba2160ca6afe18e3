//! Keys that come from somewhere other than the terminal, and what is known of those that do.

use super::{Editor, State};
use crate::sys::malloc::MallocText;
use crate::sys::task::Abort;
use crate::sys::var::HostOnlyText;
use std::collections::VecDeque;
use std::time::{Duration, Instant};

/// How deep macros may call macros.
const DEEPEST_MACRO: usize = 16;
/// How many keys one key press may play, through all the macros that it starts.
pub const MOST_MACRO_KEYS: usize = 1 << 20;

/// Keys that are read before any other: a macro, or what a command read and did not want.
struct Replay {
    keys: Vec<u8>,
    next: usize,
    /// What `rl_executing_macro` points to.
    macro_text: Option<MallocText>,
}

pub struct InputState {
    replays: Vec<Replay>,
    keys_played: usize,
    /// From `rl_stuff_char`, or read ahead. `None` is end of file.
    pub queued: VecDeque<Option<u8>>,
    /// Bytes known to be waiting in the stream. Forgotten whenever the host runs.
    pub ready: usize,
    /// In the callback interface, whether this call may still read the stream.
    pub may_read: bool,
    /// Whether the last end of input was an error or a hang-up.
    pub failed: bool,
    /// The keyboard macro, finished or being defined.
    pub recorded: Vec<u8>,
    /// The keys of the running command, then a NUL: `rl_executing_keyseq`.
    sequence: Vec<u8>,

    /// The first bytes of a character being typed, and how often to insert it.
    pub partial: (Vec<u8>, i32),
    /// Whether a redraw was put off because a macro had more keys.
    pub draw_is_due: bool,
    pub event_interval: Duration,
    pub blink_time: Duration,
    pub time_limit: Option<Duration>,
    pub deadline: Option<Instant>,
    /// Whether a signal has ended this call of `readline()`, as it does in libedit.
    pub was_interrupted: bool,
}

impl Default for InputState {
    fn default() -> Self {
        Self {
            replays: Vec::new(),
            keys_played: 0,
            queued: VecDeque::new(),
            ready: 0,
            may_read: false,
            failed: false,
            recorded: Vec::new(),
            sequence: Vec::new(),

            partial: (Vec::new(), 1),
            draw_is_due: false,
            event_interval: Duration::from_millis(100),
            blink_time: Duration::from_millis(500),
            time_limit: None,
            deadline: None,
            was_interrupted: false,
        }
    }
}

impl InputState {
    pub fn sequence(&self) -> &[u8] {
        self.sequence.split_last().map_or(&[], |(_, keys)| keys)
    }

    /// Whether `keys` have just been put back, and so are the next.
    pub fn replays(&self, keys: &[u8]) -> bool {
        self.replays.last().is_some_and(|replay| replay.keys[replay.next..].starts_with(keys))
    }

    /// Whether there is no key here, nor a finished macro, and none is known to be in the stream.
    pub fn holds_no_keys(&self) -> bool {
        self.replays.is_empty() && self.queued.is_empty() && self.ready == 0
    }

    pub fn is_replaying(&self) -> bool {
        self.replays.iter().any(|replay| replay.next < replay.keys.len())
    }
}

impl Editor {
    /// Whether a key can be had without the stream.
    pub fn has_stored_key(&self) -> bool {
        self.vars.pending_input.is_on()
            || self.input.is_replaying()
            || !self.input.queued.is_empty()
    }

    /// The pending key, else the next of a macro.
    pub fn take_replayed_key(&mut self) -> Option<u8> {
        if self.vars.pending_input.is_on() {
            let key = self.vars.pending_input.get();
            self.clear_pending_key();
            if key != libc::EOF {
                return Some(key as u8);
            }
            self.input.queued.push_front(None);
        }
        // A finished macro is dropped only now, so that one whose last key calls itself still
        // reaches the limit on nesting.
        while let Some(replay) = self.input.replays.last_mut() {
            if let Some(&key) = replay.keys.get(replay.next) {
                replay.next += 1;
                return Some(key);
            }
            self.input.replays.pop();
            self.publish_macro();
        }
        None
    }

    pub fn set_pending_key(&mut self, key: i32) {
        self.vars.pending_input.set(key);
        self.vars.enter(State::InputPending);
    }

    pub fn clear_pending_key(&mut self) {
        self.vars.pending_input.set(0);
        self.vars.leave(State::InputPending);
    }

    pub fn unread(&mut self, keys: &[u8]) {
        self.input.replays.push(Replay { keys: keys.to_vec(), next: 0, macro_text: None });
    }

    pub fn play_macro(&mut self, keys: &[u8], times: usize) -> Result<(), Abort> {
        let input = &mut self.input;
        let depth = input.replays.iter().filter(|replay| replay.macro_text.is_some()).count();
        let played = if depth == 0 { 0 } else { input.keys_played };
        input.keys_played = played.saturating_add(keys.len().saturating_mul(times));
        if depth > DEEPEST_MACRO {
            return self.refuse_aloud("maximum macro execution nesting level exceeded");
        }
        if input.keys_played > MOST_MACRO_KEYS {
            return self.refuse_aloud(&format!("a macro may play at most {MOST_MACRO_KEYS} keys"));
        }
        let macro_text = Some(MallocText::new(keys));
        input.replays.push(Replay { keys: keys.repeat(times), next: 0, macro_text });
        self.publish_macro();
        Ok(())
    }

    /// Abandons the command, with the reason on a row of its own.
    pub fn refuse_aloud(&mut self, reason: &str) -> Result<(), Abort> {
        if self.vars.echoing.is_on() {
            self.move_below_line();
        }
        self.report(reason.as_bytes());
        self.start_afresh();
        Err(Abort)
    }

    pub fn stop_macros(&mut self) {
        self.input.replays.clear();
        self.publish_macro();
        self.vars.leave(State::MacroDefinition);
    }

    /// Forgets the macros that have no key left. rlwrap's line handler asks whether one plays.
    pub fn drop_finished_macros(&mut self) {
        if !self.input.is_replaying() {
            self.input.replays.clear();
            self.publish_macro();
        }
    }

    fn publish_macro(&mut self) {
        let playing = self.input.replays.iter().rev().find_map(|replay| replay.macro_text.as_ref());
        self.vars
            .executing_macro
            .set(HostOnlyText(playing.map_or(std::ptr::null_mut(), MallocText::as_ptr)));
        match playing {
            Some(_) => self.vars.enter(State::MacroInput),
            None => self.vars.leave(State::MacroInput),
        }
    }

    /// Adds typed keys to the keyboard macro, if one is being defined.
    pub fn record(&mut self, keys: &[u8]) {
        if self.vars.is(State::MacroDefinition) {
            self.input.recorded.extend_from_slice(keys);
        }
    }

    /// Has the keyboard macro remember the keys just typed as `meant`.
    pub fn record_instead(&mut self, typed: &[u8], meant: &[u8]) {
        if self.vars.is(State::MacroDefinition) && self.input.recorded.ends_with(typed) {
            self.input.recorded.truncate(self.input.recorded.len() - typed.len());
            self.record(meant);
        }
    }

    /// Cuts the running command's keys to `len`, then adds `keys`.
    pub fn set_sequence(&mut self, len: usize, keys: &[u8]) {
        let len = len.min(self.input.sequence().len());
        let sequence = &mut self.input.sequence;
        sequence.truncate(len);
        keys.iter().for_each(|&key| sequence.push(key));
        sequence.push(0);
        self.vars.executing_keys.set(HostOnlyText(sequence.as_mut_ptr().cast()));
        self.vars.executing_keys_len.set((len + keys.len()) as i32);
    }

    pub fn extend_sequence(&mut self, keys: &[u8]) {
        self.set_sequence(self.input.sequence().len(), keys);
    }

    /// Inserts the bytes of a character that was never finished, as they are.
    pub fn settle_partial_character(&mut self) {
        if !self.input.partial.0.is_empty() {
            let bytes = std::mem::take(&mut self.input.partial.0);
            self.line.insert(&bytes);
        }
    }

    /// What `C-g` does once the command in progress has been abandoned.
    pub fn reset_after_abort(&mut self) {
        if !self.vars.is(State::Timeout) {
            self.ding();
        }
        self.remove_message();
        self.reset_argument();
        self.clear_pending_key();
        self.line.region_active = false;
        self.stop_macros();
        self.vars.last_function.set(None);
        self.vars.dispatching.set(0);
        for state in [
            State::Dispatching,
            State::MoreInput,
            State::MultiKey,
            State::MetaNext,
            State::NumericArgument,
        ] {
            self.vars.leave(state);
        }
    }
}
