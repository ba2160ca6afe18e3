//! Reading the first key of a command.
//!
//! Between two keys the processor forgets our code, so a key costs as much as the code that it
//! passes through. When only the stream can give the key, it goes round the layers of `keys.rs`.

use super::arrival::KeySource;
use super::{Abort, Byte, Parking, Session, rarely};
use crate::editor::State;
use crate::keymap::ESCAPE;
use crate::sys::input::Read;
use crate::sys::signals;
use crate::sys::stream::Stream;

impl Session {
    /// `None` at end of input.
    pub async fn read_command_key(&self) -> Result<Option<u8>, Abort> {
        let Some(stream) = self.only_source_of_keys() else {
            return rarely(self.read_from_any_source()).await;
        };
        let (descriptor, console) = (stream.descriptor(), self.console);
        self.editor().input.may_read = false;
        self.vars.enter(State::ReadingCommand);
        let byte = match self.outside(move |outside| console.read_key(outside, descriptor)).await {
            Ok((Read::Bytes(_), byte)) => Ok(Byte::Key(byte)),
            Ok((read, _)) => rarely(self.read_on_after(read, stream)).await,
            Err(abort) => Err(abort),
        };
        self.vars.leave(State::ReadingCommand);
        match self.note_key(self.key_for(byte?), KeySource::Stream) {
            Some(ESCAPE) => rarely(self.go_on_from_escape()).await,
            key => Ok(key),
        }
    }

    /// The stream, if a read of it is all that `read_in_state` would come to.
    fn only_source_of_keys(&self) -> Option<Stream> {
        let (editor, vars) = (self.editor(), self.vars);
        let input = &editor.input;
        let has_nothing_stored = input.holds_no_keys() && !vars.pending_input.is_on();
        let has_nothing_due =
            !input.draw_is_due && !input.was_interrupted && signals::pending().is_none();
        let may_block = (self.parking.get() < Parking::Always || input.may_read)
            && input.deadline.is_none()
            && vars.event_hook.get().is_none()
            && vars.signal_event_hook.get().is_none();
        (has_nothing_stored && has_nothing_due && may_block && self.reads_stream_directly())
            .then(|| editor.input_stream())
    }

    async fn read_from_any_source(&self) -> Result<Option<u8>, Abort> {
        self.read_in_state(State::ReadingCommand, Parking::Always).await
    }

    async fn read_on_after(&self, read: Read, stream: Stream) -> Result<Byte, Abort> {
        match self.end_of_input_after(read).await? {
            Some(end) => Ok(end),
            None => self.read_byte_from(stream).await,
        }
    }

    async fn go_on_from_escape(&self) -> Result<Option<u8>, Abort> {
        if self.translate_next_key().await? {
            return self.read_from_any_source().await;
        }
        Ok(Some(ESCAPE))
    }
}
