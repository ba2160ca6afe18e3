//! Reading the escape sequences that terminals send for keys and pastes.

use super::arrival::{ALT_GAP, SEQUENCE_GAP};
use super::{Abort, PASTE_BEGIN, Session};
use crate::editor::Editor;
use crate::editor::settings::Feature;
use crate::keymap::escapes::{self, Fit};
use crate::keymap::{ESCAPE, dialects};
use std::time::Duration;

impl Session {
    /// Adds the rest of the sequence that `keys` start. A key that comes late, or cannot belong to
    /// it, is left unread. False at end of input.
    pub async fn finish_sequence(&self, keys: &mut Vec<u8>) -> Result<bool, Abort> {
        let (_, mut fit) = escapes::measure(keys);
        while fit == Fit::Continues && !self.are_escape_and_vi_open(keys).await? {
            let Some(next) = self.read_ahead().await? else { return Ok(false) };
            let is_late = keys.len() > 1 && self.came_after(SEQUENCE_GAP);
            fit = if is_late { Fit::Foreign } else { escapes::fit(keys, next) };
            if fit == Fit::Foreign { self.unread(&[next]) } else { keys.push(next) }
        }
        Ok(true)
    }

    /// Whether `keys`, just read, are vi's Escape and `O`. Those also start the sequences of F1 and
    /// of arrow keys, whose next byte comes at once and is one of a few.
    pub async fn are_escape_and_vi_open(&self, keys: &[u8]) -> Result<bool, Abort> {
        let opens_line = |editor: &Editor| {
            editor.vars.is_vi_mode()
                && editor.extension_for(editor.bindings.vars.vi_command, b'O').is_some()
        };
        if keys != b"\x1bO" || !opens_line(&self.editor()) {
            return Ok(false);
        }
        let gap = if self.came_with_alt() { SEQUENCE_GAP } else { ALT_GAP };
        if self.sees_keys_come() && !self.key_waits(gap).await? {
            return Ok(true);
        }
        let Some(next) = self.read_ahead().await? else { return Ok(true) };
        self.unread(&[next]);
        let editor = self.editor();
        let is_from_terminal = b"ABCDEFHMPQRS0123456789".contains(&next)
            || matches!(next, b'a'..=b'd') && editor.terminal_name().starts_with(b"rxvt")
            || editor.binds_sequence(&[keys, &[next]].concat());
        Ok(!is_from_terminal)
    }

    /// For a list or a menu, where Escape alone is a key: all the bytes of the key that starts with
    /// the Escape just read.
    pub async fn finish_escape(&self) -> Result<Vec<u8>, Abort> {
        let mut keys = vec![ESCAPE];
        if !self.key_waits(SEQUENCE_GAP).await? {
            return Ok(keys);
        }
        match self.read_ahead().await? {
            Some(next) if !self.leave_if_paste(next).await? => {
                keys.extend(self.finish_character(next).await?);
            }
            _ => {}
        }
        // In vi mode, Escape and then `O` or `[` may be all that is coming.
        if escapes::is_from_terminal(&keys)
            && (!self.vars.is_vi_mode() || self.key_waits(SEQUENCE_GAP).await?)
        {
            self.finish_sequence(&mut keys).await?;
        }
        Ok(keys)
    }

    /// After the first `seen` bytes of the marker that opens a paste: reads the rest of it if that
    /// is what comes, and otherwise nothing.
    pub async fn finish_paste_marker(&self, seen: usize) -> Result<bool, Abort> {
        let mut read = Vec::new();
        for (index, &expected) in PASTE_BEGIN.iter().enumerate().skip(seen) {
            // Escape, and Alt-[, may be whole keys. Anything longer is sure to go on.
            let comes = match index {
                1 => self.key_waits(ALT_GAP).await?,
                2 => self.key_waits(SEQUENCE_GAP).await?,
                _ => true,
            };
            let key = if comes { self.read_ahead().await? } else { None };
            read.extend(key);
            if key != Some(expected) {
                self.unread(&read);
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether `key`, which was just read, opens a paste. If so it is left unread, to be inserted
    /// once the command that wanted a key has given up.
    pub async fn leave_if_paste(&self, key: u8) -> Result<bool, Abort> {
        let is_paste = key == ESCAPE && self.finish_paste_marker(1).await?;
        if is_paste {
            self.unread(PASTE_BEGIN);
        }
        Ok(is_paste)
    }

    /// After an Escape: if it starts a key in some terminal's dialect, puts the key's usual form in
    /// its place and returns true. Otherwise reads nothing.
    pub(super) async fn translate_next_key(&self) -> Result<bool, Abort> {
        if !self.editor().offers(Feature::SwallowUnknownKeys)
            || !self.key_waits(Duration::ZERO).await?
        {
            return Ok(false);
        }
        let mut keys = vec![ESCAPE];
        self.finish_sequence(&mut keys).await?;
        // A second Escape is rxvt's Alt, but in vi mode the first one is a command.
        if keys.len() == 1 && !self.vars.is_vi_mode() && self.editor().input.replays(&[ESCAPE]) {
            self.read_ahead().await?;
            if self.key_waits(Duration::ZERO).await? {
                self.finish_sequence(&mut keys).await?;
            }
            keys.insert(0, ESCAPE);
        }
        let is_translated = self.translate(&keys).await?;
        if !is_translated {
            self.unread(&keys[1..]);
        }
        Ok(is_translated)
    }

    /// If the sequence `keys` is not bound and has a more usual form, makes that the next keys.
    pub async fn translate(&self, keys: &[u8]) -> Result<bool, Abort> {
        let Some(usual) = dialects::usual_form(keys) else { return Ok(false) };
        let (usual, signal) = {
            let editor = &mut *self.editor();
            let Some(usual) = editor.line.encoding.encode_utf8(&usual) else { return Ok(false) };
            if editor.binds_sequence(keys) {
                return Ok(false);
            }
            let signal = editor.signal_sent_by(&usual);
            editor.record_instead(keys, if signal.is_some() { b"" } else { &usual });
            (usual, signal)
        };
        match signal {
            // The terminal driver did not know the key in this form.
            Some((terminal, signal)) => {
                self.outside(move |outside| {
                    self.console.signal_foreground(outside, terminal, signal)
                })
                .await?;
                self.check_signals().await?;
            }
            None => self.unread(&usual),
        }
        Ok(true)
    }
}
