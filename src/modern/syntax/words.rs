//! Sets of words, hashed at compile time: each key looks up every name in the block.

/// Made by [`words!`]. Neither part holds a pointer, so a long list costs the loader nothing more.
#[derive(Clone, Copy)]
pub struct Words {
    /// The words, with a space between them.
    pub text: &'static str,
    /// A hash table of where each word starts, plus one. Its length is a power of two.
    pub slots: &'static [u16],
}

/// The set of the words in these string literals.
macro_rules! words {
    ($first:expr $(, $more:expr)* $(,)?) => {{
        use $crate::modern::syntax::words::{Words, slot_count, slots};
        const TEXT: &str = concat!($first $(, " ", $more)*);
        Words { text: TEXT, slots: &const { slots::<{ slot_count(TEXT) }>(TEXT) } }
    }};
}
pub(super) use words;

/// Ignores case, so that one table serves both kinds of look-up.
const fn hash(word: &[u8]) -> usize {
    let (mut hash, mut at) = (0_u32, 0);
    while at < word.len() {
        hash = hash.wrapping_mul(31).wrapping_add((word[at] | 0x20) as u32);
        at += 1;
    }
    (hash.wrapping_mul(0x9e37_79b1) >> 16) as usize
}

pub const fn slot_count(text: &str) -> usize {
    (text.len() / 2 + 2).next_power_of_two()
}

pub const fn slots<const COUNT: usize>(text: &str) -> [u16; COUNT] {
    let (mut slots, mut rest) = ([0; COUNT], text.as_bytes());
    while !rest.is_empty() {
        let mut len = 0;
        while len < rest.len() && rest[len] != b' ' {
            len += 1;
        }
        let mut slot = hash(rest.split_at(len).0) % COUNT;
        while slots[slot] != 0 {
            slot = (slot + 1) % COUNT;
        }
        slots[slot] = (text.len() - rest.len() + 1) as u16;
        rest = rest.split_at(if len < rest.len() { len + 1 } else { len }).1;
    }
    slots
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LetterCase {
    Matters,
    Ignored,
}

impl LetterCase {
    pub fn same(self, one: &[u8], other: &[u8]) -> bool {
        match self {
            Self::Matters => one == other,
            Self::Ignored => one.eq_ignore_ascii_case(other),
        }
    }
}

impl Words {
    pub const NONE: Self = Self { text: "", slots: &[0] };

    pub fn has(self, word: &[u8], case: LetterCase) -> bool {
        let (text, mask) = (self.text.as_bytes(), self.slots.len() - 1);
        let mut slot = hash(word) & mask;
        while let Some(start) = usize::from(self.slots[slot]).checked_sub(1) {
            let end = start + word.len();
            if text.get(end).map_or(end == text.len(), |&next| next == b' ')
                && case.same(&text[start..end], word)
            {
                return true;
            }
            slot = (slot + 1) & mask;
        }
        false
    }

    pub fn each(self) -> impl Iterator<Item = &'static [u8]> {
        self.text.split_ascii_whitespace().map(str::as_bytes)
    }
}

/// Whether `word` is among a few, which have spaces between them.
pub fn is_among(word: &[u8], few: &str, case: LetterCase) -> bool {
    few.as_bytes()
        .split(|&byte| byte == b' ')
        .any(|known| !word.is_empty() && case.same(known, word))
}
