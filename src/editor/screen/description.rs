//! Our copy of the terminal's description.

use super::family::relatives;
use crate::display::capabilities::Capabilities;
use crate::sys::malloc::MallocText;
use crate::sys::terminal::{Size, TerminfoEntry};
use crate::text::packed::PackedTexts;
use std::ffi::CStr;

/// The strings that `rl_get_termcap` knows.
static PUBLIC: PackedTexts<34, { 34 * 3 }> = PackedTexts::new([
    b"@7", b"DC", b"E3", b"IC", b"ce", b"cl", b"cr", b"dc", b"ei", b"ic", b"im", b"kD", b"kH",
    b"kI", b"kN", b"kP", b"kd", b"ke", b"kh", b"kl", b"kr", b"ks", b"ku", b"le", b"mm", b"mo",
    b"nd", b"pc", b"se", b"so", b"up", b"vb", b"ve", b"vs",
]);
static PRIVATE: PackedTexts<8, { 8 * 3 }> =
    PackedTexts::new([b"DO", b"LE", b"RI", b"UP", b"cd", b"kB", b"rc", b"sc"]);

/// The terminal of an editor that has none: a small xterm.
#[rustfmt::skip]
const STAND_IN: [(&CStr, &str); 29] = [
    (c"@7", "\x1bOF"), (c"DC", "\x1b[%p1%dP"), (c"E3", "\x1b[3J"), (c"IC", "\x1b[%p1%d@"),
    (c"LE", "\x1b[%p1%dD"), (c"RI", "\x1b[%p1%dC"), (c"UP", "\x1b[%p1%dA"), (c"cd", "\x1b[J"),
    (c"ce", "\x1b[K"), (c"cl", "\x1b[H\x1b[2J"), (c"dc", "\x1b[P"), (c"kD", "\x1b[3~"),
    (c"kI", "\x1b[2~"), (c"kN", "\x1b[6~"), (c"kP", "\x1b[5~"), (c"kd", "\x1bOB"),
    (c"ke", "\x1b[?1l\x1b>"), (c"kh", "\x1bOH"), (c"kl", "\x1bOD"), (c"kr", "\x1bOC"),
    (c"ks", "\x1b[?1h\x1b="), (c"ku", "\x1bOA"), (c"mm", "\x1b[?1034h"), (c"mo", "\x1b[?1034l"),
    (c"nd", "\x1b[C"), (c"se", "\x1b[27m"), (c"so", "\x1b[7m"), (c"up", "\x1b[A"),
    (c"vb", "\x1b[?5h$<100/>\x1b[?5l"),
];

pub struct Description {
    /// `None` until a terminal has been chosen.
    pub name: Option<Vec<u8>>,
    /// Whether the database has this terminal.
    pub is_known: bool,
    /// Whether a relative has been looked for, in place of a terminal that is not known.
    has_tried_relatives: bool,
    pub capabilities: Capabilities,
    pub size: Size,
    strings: Vec<(&'static CStr, MallocText)>,
}

impl Default for Description {
    fn default() -> Self {
        Self {
            name: None,
            is_known: false,
            has_tried_relatives: false,
            capabilities: Capabilities::dumb(),
            size: Size::default(),
            strings: Vec::new(),
        }
    }
}

impl Description {
    pub fn load(name: &[u8]) -> Self {
        let Some(entry) = TerminfoEntry::load(name) else {
            return Self { name: Some(name.to_vec()), ..Self::default() };
        };
        let ids = PUBLIC.c_texts().chain(PRIVATE.c_texts());
        let mut strings = Vec::with_capacity(ids.size_hint().0);
        strings.extend(ids.filter_map(|id| Some((id, entry.string(id)?))));
        let size = Size { rows: entry.number(c"li"), columns: entry.number(c"co") };
        Self::new(name, strings, size, |id| entry.flag(id))
    }

    /// The description of the terminal's nearest installed relative, under the terminal's own
    /// name. The database is searched only once.
    pub fn of_relative(&mut self) -> Option<Self> {
        let name = self.name.as_ref()?;
        if std::mem::replace(&mut self.has_tried_relatives, true) {
            return None;
        }
        let found = relatives(name).map(Self::load).find(|relative| relative.is_known)?;
        Some(Self { name: Some(name.clone()), ..found })
    }

    pub fn stand_in() -> Self {
        let strings = STAND_IN.map(|(id, text)| (id, MallocText::new(text.as_bytes())));
        Self::new(b"xterm", strings.into(), Size::default(), |_| true)
    }

    fn new(
        name: &[u8],
        strings: Vec<(&'static CStr, MallocText)>,
        size: Size,
        flag: impl Fn(&CStr) -> bool,
    ) -> Self {
        let capabilities = Capabilities::describe(
            |id| find(&strings, id.as_bytes()).map(|text| text.bytes().to_vec()),
            flag,
        );
        Self {
            name: Some(name.to_vec()),
            is_known: true,
            has_tried_relatives: false,
            capabilities,
            size,
            strings,
        }
    }

    pub fn string(&self, id: &[u8]) -> Option<&MallocText> {
        find(&self.strings, id)
    }

    pub fn public_string(&self, id: &[u8]) -> Option<&MallocText> {
        self.string(id).filter(|_| PUBLIC.c_texts().any(|known| known.to_bytes() == id))
    }
}

fn find<'a>(strings: &'a [(&CStr, MallocText)], id: &[u8]) -> Option<&'a MallocText> {
    strings.iter().find(|(known, _)| known.to_bytes() == id).map(|(_, text)| text)
}
