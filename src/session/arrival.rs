//! When keys came. Only time tells a terminal's sequence from the same keys typed one by one.

use super::Session;
use crate::editor::State;
use crate::keymap::ESCAPE;
use std::time::{Duration, Instant};

/// Escape and a key this close are one press with Alt. No hand is as quick.
pub const ALT_GAP: Duration = Duration::from_millis(10);
/// The longest pause inside a terminal's sequence, which a slow link may deliver in parts.
pub const SEQUENCE_GAP: Duration = Duration::from_millis(100);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum KeySource {
    Queue,
    Stream,
}

/// What is known of the latest key that did not come from a macro.
#[derive(Clone, Copy, Default)]
pub(super) struct Arrival {
    time: Option<Instant>,
    /// When the key before it came, unless the two came together.
    earlier: Option<Instant>,
    /// How many of the keys that were waiting behind the last Escape are still to be read. They
    /// came with it, however long we or the host take to get to them.
    behind_escape: usize,
    /// Whether the host handed it to us, with `rl_stuff_char`.
    was_stuffed: bool,
    /// Whether the first key of the queue is one that we read from the stream ourselves.
    queue_starts_with_ours: bool,
}

impl Session {
    pub(super) fn note_arrival(&self, key: u8, source: KeySource) {
        let (last, now) = (self.arrival.get(), Instant::now());
        let earlier = last.time.filter(|_| last.behind_escape == 0);
        let behind_escape = match key {
            ESCAPE => self.keys_waiting(),
            _ => last.behind_escape.saturating_sub(1),
        };
        self.arrival.set(Arrival {
            time: Some(now),
            earlier,
            behind_escape,
            was_stuffed: source == KeySource::Queue && !last.queue_starts_with_ours,
            queue_starts_with_ours: false,
        });
    }

    /// Makes a key that was read from the stream too early the next one.
    pub(super) fn queue_own_key(&self, key: u8) {
        self.editor().input.queued.push_front(Some(key));
        self.arrival.set(Arrival { queue_starts_with_ours: true, ..self.arrival.get() });
    }

    #[cold]
    fn keys_waiting(&self) -> usize {
        let is_direct = self.reads_stream_directly();
        let editor = self.editor();
        let descriptor = editor.input_stream().descriptor();
        let in_stream = if is_direct { self.console.bytes_ready(descriptor) } else { 0 };
        editor.input.queued.len() + in_stream
    }

    /// Whether the key just read came more than `gap` after the one before it. A key that was
    /// read ahead and put back keeps its time, if it is the last such.
    pub fn came_after(&self, gap: Duration) -> bool {
        let Arrival { time, earlier, .. } = self.arrival.get();
        time.zip(earlier).is_some_and(|(time, earlier)| time - earlier > gap)
            && !self.vars.is(State::MacroInput)
            && !self.editor().input.is_replaying()
    }

    /// Whether the key just read and the Escape before it were one press with Alt.
    pub fn came_with_alt(&self) -> bool {
        !self.vars.is(State::MacroInput) && !self.came_after(ALT_GAP)
    }

    /// False if the host hands us the keys, so that waiting on the stream would miss the next one.
    pub fn sees_keys_come(&self) -> bool {
        self.reads_stream_directly() && !self.arrival.get().was_stuffed
    }
}
