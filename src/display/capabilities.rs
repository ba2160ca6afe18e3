//! What a terminal can do, as the byte strings that make it do so. An empty string means "cannot".

use crate::text::find_byte;
use std::ffi::CStr;

/// A control string that takes a count, such as "move right by N".
#[derive(Clone, Debug, Default)]
pub struct Counted {
    /// The form for a count of one, which can be repeated.
    once: Vec<u8>,
    /// What goes before and after the decimal count.
    around: Option<(Vec<u8>, Vec<u8>)>,
}

impl Counted {
    fn new(once: Vec<u8>, template: &[u8]) -> Self {
        const COUNT: &[u8] = b"%p1%d";
        let around = template
            .windows(COUNT.len())
            .position(|part| part == COUNT)
            .map(|at| (template[..at].to_vec(), template[at + COUNT.len()..].to_vec()))
            .filter(|(before, after)| !before.contains(&b'%') && !after.contains(&b'%'));
        Self { once, around }
    }

    pub fn exists(&self) -> bool {
        self.cost(1).is_some()
    }

    fn repeated_cost(&self, count: usize) -> Option<usize> {
        (!self.once.is_empty()).then_some(self.once.len() * count)
    }

    /// How many bytes [`Self::write`] sends.
    pub fn cost(&self, count: usize) -> Option<usize> {
        let Some(magnitude) = count.checked_ilog10() else { return Some(0) };
        let counted = self
            .around
            .as_ref()
            .map(|(before, after)| before.len() + magnitude as usize + 1 + after.len());
        counted.into_iter().chain(self.repeated_cost(count)).min()
    }

    pub fn write(&self, count: usize, out: &mut Vec<u8>) {
        match &self.around {
            Some((before, after)) if count > 0 && self.cost(count) != self.repeated_cost(count) => {
                out.extend_from_slice(before);
                out.extend_from_slice(count.to_string().as_bytes());
                out.extend_from_slice(after);
            }
            _ => (0..count).for_each(|_| out.extend_from_slice(&self.once)),
        }
    }
}

/// A mode with one string to enter it and one to leave it.
#[derive(Clone, Debug, Default)]
pub struct Switch {
    pub on: Vec<u8>,
    pub off: Vec<u8>,
}

#[derive(Clone, Debug, Default)]
pub struct Capabilities {
    pub left: Counted,
    pub right: Counted,
    pub up: Counted,
    /// Keeps the column, and stops at the last row.
    pub down: Counted,
    pub insert_blanks: Counted,
    pub delete_cells: Counted,
    pub carriage_return: Vec<u8>,
    pub save_cursor: Vec<u8>,
    pub restore_cursor: Vec<u8>,
    pub clear_to_row_end: Vec<u8>,
    pub clear_to_screen_end: Vec<u8>,
    pub clear_screen: Vec<u8>,
    pub clear_scrollback: Vec<u8>,
    /// The visible bell, with its delays still in it.
    pub flash: Vec<u8>,
    pub standout: Switch,
    pub keypad: Switch,
    pub meta_key: Switch,
    /// A full row wraps, but only when one more character comes.
    pub wraps: bool,
}

impl Capabilities {
    /// Reads a description, given its strings and flags by their termcap names.
    pub fn describe(
        string: impl Fn(&str) -> Option<Vec<u8>>,
        flag: impl Fn(&CStr) -> bool,
    ) -> Self {
        let text = |name| string(name).map(without_delays).unwrap_or_default();
        let text_or =
            |name, fallback: &[u8]| string(name).map_or_else(|| fallback.to_vec(), without_delays);
        let switch = |on, off| Switch { on: text(on), off: text(off) };
        Self {
            left: Counted::new(text_or("le", b"\x08"), &text("LE")),
            right: Counted::new(text("nd"), &text("RI")),
            up: Counted::new(text("up"), &text("UP")),
            // `do` is a newline on most terminals.
            down: Counted::new(Vec::new(), &text("DO")),
            // `ic` means different things on different terminals.
            insert_blanks: Counted::new(Vec::new(), &text("IC")),
            delete_cells: Counted::new(text("dc"), &text("DC")),
            carriage_return: text_or("cr", b"\r"),
            save_cursor: text("sc"),
            restore_cursor: text("rc"),
            clear_to_row_end: text("ce"),
            clear_to_screen_end: text("cd"),
            clear_screen: text("cl"),
            clear_scrollback: text("E3"),
            flash: string("vb").unwrap_or_default(),
            standout: switch("so", "se"),
            keypad: switch("ks", "ke"),
            meta_key: if flag(c"km") { switch("mm", "mo") } else { Switch::default() },
            wraps: flag(c"am") && flag(c"xn"),
        }
    }

    /// A terminal that only prints, backspaces and returns.
    pub fn dumb() -> Self {
        Self::describe(|_| None, |_| false)
    }

    /// Whether the cursor can be brought back to a saved place, even after the screen has scrolled.
    pub fn can_save_cursor(&self) -> bool {
        !self.save_cursor.is_empty() && !self.restore_cursor.is_empty() && self.down.exists()
    }

    /// Whether the cursor is confined to its row.
    pub fn is_dumb(&self) -> bool {
        !self.up.exists()
    }
}

/// The stretches of a control string, each with the milliseconds to wait after it (`$<100/>`).
pub fn timed_parts(mut rest: &[u8]) -> impl Iterator<Item = (&[u8], u64)> {
    std::iter::from_fn(move || {
        if rest.is_empty() {
            return None;
        }
        let start = rest.windows(2).position(|pair| pair == b"$<");
        let delay = start.and_then(|start| Some((start, start + find_byte(&rest[start..], b'>')?)));
        let Some((start, end)) = delay else { return Some((std::mem::take(&mut rest), 0)) };
        let digits = rest[start + 2..end].iter().take_while(|byte| byte.is_ascii_digit()).take(4);
        let part =
            (&rest[..start], digits.fold(0, |sum, digit| sum * 10 + u64::from(digit - b'0')));
        rest = &rest[end + 1..];
        Some(part)
    })
}

fn without_delays(string: Vec<u8>) -> Vec<u8> {
    if !string.contains(&b'$') {
        return string;
    }
    timed_parts(&string).flat_map(|(part, _)| part).copied().collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_count_takes_the_shorter_form() {
        let left = Counted::new(b"\x08".to_vec(), b"\x1b[%p1%dD");
        for (count, expected) in [(0, ""), (3, "\x08\x08\x08"), (5, "\x1b[5D"), (120, "\x1b[120D")]
        {
            let mut out = Vec::new();
            left.write(count, &mut out);
            assert_eq!(
                (out.as_slice(), left.cost(count)),
                (expected.as_bytes(), Some(expected.len()))
            );
        }
    }

    #[test]
    fn a_template_that_computes_is_left_unused() {
        assert!(!Counted::new(Vec::new(), b"\x1bY%p1%{32}%+%c").exists());
    }

    #[test]
    fn delays_are_split_out() {
        let parts: Vec<_> = timed_parts(b"on$<100/>off$<").collect();
        assert_eq!(parts, [(&b"on"[..], 100), (&b"off$<"[..], 0)]);
        assert_eq!(without_delays(b"\x1b[K$<3>".to_vec()), b"\x1b[K");
    }
}
