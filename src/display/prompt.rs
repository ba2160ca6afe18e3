//! Prompts: what of them takes room on the screen, and what only instructs the terminal.

use std::ops::Range;

const START_IGNORE: u8 = 1;
const END_IGNORE: u8 = 2;
const ESCAPE: u8 = 0x1b;
const BACKSPACE: u8 = 8;

/// Splits a prompt after its last newline. Only the second part is ever redrawn.
pub fn split_last_line(prompt: &[u8]) -> (&[u8], &[u8]) {
    prompt.split_at(prompt.iter().rposition(|&byte| byte == b'\n').map_or(0, |at| at + 1))
}

/// The prompt's bytes as the terminal gets them.
pub fn without_markers(prompt: &[u8]) -> impl Iterator<Item = u8> {
    prompt.iter().copied().filter(|byte| ![START_IGNORE, END_IGNORE].contains(byte))
}

/// How many bytes lie outside `\001` ... `\002`.
pub fn unmarked_len(prompt: &[u8]) -> usize {
    let mut ignoring = false;
    let counts = |&&byte: &&u8| {
        let was_ignoring = ignoring;
        ignoring = byte == START_IGNORE || (ignoring && byte != END_IGNORE);
        !ignoring && !was_ignoring
    };
    prompt.iter().filter(counts).count()
}

/// Bytes that take no room.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Escape {
    /// The offset in the visible text that they come before.
    at: usize,
    bytes: Range<usize>,
}

/// A prompt's last line, or a message, taken apart.
#[derive(Clone, Debug, Default)]
pub struct Prompt {
    source: Vec<u8>,
    visible: Vec<u8>,
    hidden: Vec<u8>,
    escapes: Vec<Escape>,
}

impl Prompt {
    pub fn parse(source: &[u8]) -> Self {
        let mut prompt = Self { source: source.to_vec(), ..Self::default() };
        let (mut rest, mut ignoring) = (source, false);
        while let Some(&byte) = rest.first() {
            let (piece, after) =
                rest.split_at(if byte == ESCAPE { marked_sequence_len(rest) } else { 1 });
            match byte {
                START_IGNORE | END_IGNORE => ignoring = byte == START_IGNORE,
                _ if ignoring => prompt.hide(piece),
                b'\r' => prompt.overprint(0, byte),
                BACKSPACE => prompt.overprint(
                    prompt.visible.iter().rposition(|byte| byte & 0xc0 != 0x80).unwrap_or(0),
                    byte,
                ),
                b'\t' | b'\n' | b' '..=b'~' | 0x80.. => prompt.visible.push(byte),
                _ => prompt.hide(piece),
            }
            rest = after;
        }
        prompt
    }

    fn hide(&mut self, bytes: &[u8]) {
        let start = self.hidden.len();
        self.hidden.extend_from_slice(bytes);
        self.escapes.push(Escape { at: self.visible.len(), bytes: start..self.hidden.len() });
    }

    /// The cursor goes back over the visible text from `from` on, which then takes no room.
    fn overprint(&mut self, from: usize, control: u8) {
        let covered = self.visible.split_off(from);
        self.escapes.iter_mut().for_each(|escape| escape.at = escape.at.min(from));
        self.hide(&[&covered[..], &[control]].concat());
    }

    pub fn source(&self) -> &[u8] {
        &self.source
    }

    pub fn visible(&self) -> &[u8] {
        &self.visible
    }

    pub fn has_same_escapes(&self, other: &Self) -> bool {
        (&self.escapes, &self.hidden) == (&other.escapes, &other.hidden)
    }

    pub fn escape_count(&self) -> usize {
        self.escapes.len()
    }

    pub fn escape(&self, index: usize) -> &[u8] {
        &self.hidden[self.escapes[index].bytes.clone()]
    }

    /// Each stretch of visible text that has escapes still to come, with the number before it.
    pub fn stretches(&self) -> impl Iterator<Item = (Range<usize>, usize)> {
        let start =
            |index: usize| index.checked_sub(1).map_or(0, |previous| self.escapes[previous].at);
        self.escapes.iter().enumerate().map(move |(index, escape)| (start(index)..escape.at, index))
    }

    /// Whether sending the escapes may wipe out what follows the prompt.
    pub fn erases(&self) -> bool {
        (0..self.escape_count())
            .any(|index| matches!(self.escape(index), [ESCAPE, b'[', .., b'J' | b'K']))
    }

    /// The colour changes that are still in force after the prompt, and so colour the line.
    pub fn lasting_colours(&self) -> impl Iterator<Item = &[u8]> {
        let all = (0..self.escape_count()).map(|index| self.escape(index));
        let reset =
            all.clone().rposition(|escape| matches!(escape, b"\x1b[m" | b"\x1b[0m" | b"\x1b[00m"));
        all.skip(reset.map_or(0, |at| at + 1)).filter(|escape| is_repeatable(escape))
    }
}

/// Whether an escape only changes the look of what follows, so that it can be sent again anywhere.
pub fn is_repeatable(escape: &[u8]) -> bool {
    matches!(escape, [ESCAPE, b'[', .., b'm'] | [ESCAPE, b'(' | b')', _] | [0x0e | 0x0f])
}

/// As [`sequence_len`] in a prompt, where a sequence that is cut short ends at a marker.
fn marked_sequence_len(text: &[u8]) -> usize {
    let end = text.iter().position(|byte| matches!(*byte, START_IGNORE | END_IGNORE));
    sequence_len(&text[..end.unwrap_or(text.len())])
}

/// The length of the escape sequence for a terminal that `text` starts with.
pub fn sequence_len(text: &[u8]) -> usize {
    let through = |from: usize, is_last: &dyn Fn(usize) -> bool| {
        (from..text.len()).find(|&at| is_last(at)).map_or(text.len(), |at| at + 1)
    };
    match text.get(1) {
        Some(b'[') => through(2, &|at| !(0x20..0x40).contains(&text[at])),
        // Strings; `k` is screen's window title.
        Some(b']' | b'P' | b'X' | b'^' | b'_' | b'k') => {
            through(2, &|at| text[at] == 7 || text[at - 1..=at] == *b"\x1b\\")
        }
        _ => through(1, &|at| !(0x20..0x30).contains(&text[at])),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escapes_take_no_room_marked_or_not() {
        for source in [
            "\x01\x1b[1;32m\x02db\x01\x1b[0m\x02> ",
            "\x1b[1;32mdb\x1b(B\x1b[m> ",
            "\x1b]0;title\x07db\x1b]8;;file:///x\x1b\\> ",
            "\x01anything\x02db\x07> ",
            "gone\rdbé\x08> ",
            "db\x02> \x01\x1b[",
        ] {
            assert_eq!(Prompt::parse(source.as_bytes()).visible(), b"db> ", "{source:?}");
        }
    }

    #[test]
    fn only_colours_after_the_last_reset_last() {
        let prompt = Prompt::parse(b"\x1b[1ma\x1b[0m\x1b[K> \x1b[33m");
        assert_eq!(prompt.lasting_colours().collect::<Vec<_>>(), [b"\x1b[33m"]);
        assert!(prompt.erases());
    }
}
