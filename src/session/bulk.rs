//! Reading pasted text quickly, and still never past the end of the line.

use super::{Abort, Session};
use crate::sys::input::Read;
use crate::sys::signals;
use std::cell::Cell;

pub const PASTE_BEGIN: &[u8] = b"\x1b[200~";
const PASTE_END: &[u8] = b"\x1b[201~";

/// How much is read between two looks at the rest of the state.
const CHUNK: usize = 1 << 16;

/// How many bytes at the end of `text` could be the start of the paste's end marker.
fn marker_bytes_seen(text: &[u8]) -> usize {
    (1..=PASTE_END.len()).rev().find(|&len| text.ends_with(&PASTE_END[..len])).unwrap_or(0)
}

impl Session {
    /// How many bytes can be taken from the stream in bulk now.
    pub fn bytes_ready(&self) -> usize {
        if !self.reads_stream_directly()
            || self.editor().has_stored_key()
            || signals::pending().is_some()
        {
            return 0;
        }
        let mut editor = self.editor();
        if editor.input.ready == 0 {
            editor.input.ready = self.console.bytes_ready(editor.input_stream().descriptor());
        }
        editor.input.ready
    }

    fn turn_into_keys(&self, bytes: &mut [u8]) {
        let tty = &self.editor().tty;
        bytes.iter_mut().for_each(|byte| *byte = tty.key_for(*byte));
    }

    /// Reads waiting bytes while `is_text` holds. The first other one is left as the next key.
    pub async fn read_typed_text(&self, is_text: &[bool; 256]) -> Result<Vec<u8>, Abort> {
        let mut text = Vec::new();
        while let ready @ 1.. = self.bytes_ready() {
            let descriptor = self.editor().input_stream().descriptor();
            let start = text.len();
            text.resize(start + ready.min(CHUNK), 0);
            let room = Cell::from_mut(&mut text[start..]).as_slice_of_cells();
            let count = self.mailbox.outside(move |outside| {
                let mut count = 0;
                while count < room.len()
                    && signals::pending().is_none()
                    && self.console.read(outside, descriptor, &room[count..=count])
                        == Read::Bytes(1)
                {
                    count += 1;
                    if !is_text[usize::from(room[count - 1].get())] {
                        break;
                    }
                }
                count
            });
            let count = count.await?;
            text.truncate(start + count);
            self.turn_into_keys(&mut text[start..]);
            self.editor().input.ready = if count == 0 { 0 } else { ready - count };
            if let Some(other) = text.pop_if(|&mut key| !is_text[usize::from(key)]) {
                self.queue_own_key(other);
            }
            if count == 0 || text.len() >= CHUNK * 16 {
                break;
            }
        }
        self.editor().record(&text);
        Ok(text)
    }

    /// The text of a bracketed paste whose opening marker has been read, with `\n` for line ends.
    pub async fn read_paste(&self) -> Result<Vec<u8>, Abort> {
        let mut text = Vec::new();
        while !text.ends_with(PASTE_END) {
            // Past the limit the line will refuse the text, but the paste must still be read out.
            if text.len() > crate::line::LONGEST_LINE + CHUNK {
                text.drain(crate::line::LONGEST_LINE + 1..text.len() - PASTE_END.len());
            }
            if self.read_pasted_chunk(&mut text).await? == 0 {
                let Some(key) = self.read_pasted_byte().await? else { break };
                text.push(key);
            }
        }
        text.truncate(text.strip_suffix(PASTE_END).map_or(text.len(), <[u8]>::len));
        if memchr::memchr2(b'\r', 0, &text).is_some() {
            // A NUL would cut the line short for the host.
            let mut previous = 0;
            text.retain(|&byte| {
                let ends_crlf = std::mem::replace(&mut previous, byte) == b'\r' && byte == b'\n';
                byte != 0 && !ends_crlf
            });
            text.iter_mut().filter(|byte| **byte == b'\r').for_each(|byte| *byte = b'\n');
        }
        Ok(text)
    }

    /// Each read asks for no more than the rest of an end marker, so none goes past it.
    async fn read_pasted_chunk(&self, text: &mut Vec<u8>) -> Result<usize, Abort> {
        let ready = self.bytes_ready().min(CHUNK);
        if ready == 0 {
            return Ok(0);
        }
        let descriptor = self.editor().input_stream().descriptor();
        let (start, seen) = (text.len(), marker_bytes_seen(text));
        text.resize(start + ready + PASTE_END.len(), 0);
        let room = Cell::from_mut(&mut text[start..]).as_slice_of_cells();
        let count = self.mailbox.outside(move |outside| {
            let (mut count, mut seen) = (0, seen);
            while count < ready && seen < PASTE_END.len() && signals::pending().is_none() {
                let wanted = &room[count..count + PASTE_END.len() - seen];
                let Read::Bytes(got) = self.console.read(outside, descriptor, wanted) else {
                    break;
                };
                for byte in wanted[..got].iter().map(Cell::get) {
                    seen = if byte == PASTE_END[seen] {
                        seen + 1
                    } else {
                        usize::from(byte == PASTE_END[0])
                    };
                }
                count += got;
            }
            count
        });
        let count = count.await?;
        text.truncate(start + count);
        self.turn_into_keys(&mut text[start..]);
        let mut editor = self.editor();
        editor.input.ready = 0;
        editor.record(&text[start..]);
        Ok(count)
    }
}
