//! Any series of differences ends in the screen that one fresh draw makes.

use super::*;
use crate::testing::seeded;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

const PIECES: [&[u8]; 14] = [
    b"a",
    b"b",
    b" ",
    b"word ",
    b"aaaaaaaa",
    b"\t",
    b"\n",
    b"\x01",
    b"\xff",
    b"\xe6",
    "é".as_bytes(),
    "日".as_bytes(),
    "本本".as_bytes(),
    "\u{301}".as_bytes(),
];
/// The last is the rest of a character that one of `PIECES` starts.
const TYPED: [&[u8]; 7] =
    [b"a", b"a", b"a", "é".as_bytes(), "日".as_bytes(), "\u{301}".as_bytes(), b"\x97\xa5"];
const PROMPTS: [&str; 7] = [
    "> ",
    "",
    "\x01\x1b[1;32m\x02db\x01\x1b[0m\x02=# ",
    "\x1b[31ma long, \x1b[4m日本 prompt\x1b[m",
    "(search)`日': ",
    "\r\x1b[K$ ",
    "two\nrows> ",
];
/// What each kind of terminal lacks.
pub const TERMINALS: [&str; 6] =
    ["", "", "IC DC dc LE RI UP DO cd", "xn", "ce cd nd RI xn", "ce cd nd RI LE IC DC dc up UP xn"];

#[derive(Clone, Debug)]
pub enum Gesture {
    Replace(Index, usize, Vec<u8>),
    Append(Vec<u8>),
    /// The suggestion's next character, or else this; and whether the last span grows over it.
    Type(&'static [u8], bool),
    Move(Index),
    Prompt(&'static str),
    Select(Index),
    Highlight(Index, usize, &'static str),
    Suggest(Vec<u8>),
    Below(Vec<Vec<u8>>),
    Gutter(Option<&'static str>),
    Hide,
    Resize(u16),
}

fn text(most: usize) -> impl Strategy<Value = Vec<u8>> {
    vec(select(&PIECES), 0..most).prop_map(|pieces| pieces.concat())
}

pub fn step() -> impl Strategy<Value = Gesture> {
    let index = any::<Index>;
    prop_oneof![
        6 => (index(), 0..12_usize, text(4)).prop_map(|(at, len, text)| Gesture::Replace(at, len, text)),
        4 => select(&PIECES).prop_map(|piece| Gesture::Append(piece.to_vec())),
        3 => text(8).prop_map(Gesture::Append),
        12 => (select(&TYPED), any::<bool>()).prop_map(|(text, grows)| Gesture::Type(text, grows)),
        3 => index().prop_map(Gesture::Move),
        1 => select(&PROMPTS).prop_map(Gesture::Prompt),
        1 => index().prop_map(Gesture::Select),
        1 => (index(), 0..9_usize, select(&["1", "32;44", ""])).prop_map(|(at, len, style)| Gesture::Highlight(at, len, style)),
        2 => text(6).prop_map(Gesture::Suggest),
        1 => vec(text(8), 0..6).prop_map(Gesture::Below),
        2 => select(&[None, Some(""), Some("1")]).prop_map(Gesture::Gutter),
        1 => Just(Gesture::Hide),
        1 => (4..30_u16).prop_map(Gesture::Resize),
    ]
}

pub fn take(rig: &mut Rig, step: Gesture) {
    let state = &mut rig.state;
    let len = state.line.len();
    match step {
        Gesture::Replace(at, count, text) => {
            let at = at.index(len + 1);
            state.point = at + text.len();
            state.line.splice(at..len.min(at + count), text);
        }
        Gesture::Append(text) => {
            state.line.extend(text);
            state.point = state.line.len();
        }
        Gesture::Type(text, is_styled) => {
            let Decorations { suggestion, spans, marks, .. } = &mut state.decorations;
            let rest = suggestion.as_mut().map(|(_, rest)| rest).filter(|rest| !rest.is_empty());
            match rest {
                Some(rest) => state.line.extend(rest.drain(..Encoding::Utf8.decode(rest).len)),
                None => state.line.extend(text),
            }
            (state.point, state.region) = (state.line.len(), 0..0);
            marks.clear();
            if let Some((span, _)) = spans.last_mut().filter(|_| is_styled) {
                *span = span.start.min(len)..state.point;
            }
        }
        Gesture::Move(at) => (state.point, state.region) = (at.index(len + 1), 0..0),
        Gesture::Prompt(prompt) => state.prompt = prompt,
        Gesture::Select(at) => state.region = at.index(len + 1)..state.point,
        Gesture::Highlight(at, count, style) => {
            let at = at.index(len + 1);
            state.decorations.marks = std::mem::replace(
                &mut state.decorations.spans,
                vec![(at..at + count, style.into())],
            );
        }
        Gesture::Suggest(text) => state.decorations.suggestion = Some(("3".into(), text)),
        Gesture::Below(rows) => {
            state.decorations.below =
                rows.into_iter().map(|text| vec![("4".into(), text)]).collect()
        }
        Gesture::Gutter(style) => state.decorations.gutter = style.map(Into::into),
        Gesture::Hide => {
            drop(rig.run(|display, terminal, _, out| display.hide_decorations(terminal, out)))
        }
        Gesture::Resize(columns) => {
            // The emulator cannot cut a wide character in two, so the cells go first.
            rig.emulator.process(b"\x1b7");
            let (rows, old_columns) = rig.emulator.screen().size();
            let used = rig.rows().len();
            rig.emulator.process(b"\x1b[2J\x1b[H");
            rig.emulator.process("o\r\n".repeat(used).trim_end().as_bytes());
            rig.emulator.process(b"\x1b8");
            rig.emulator.screen_mut().set_size(rows, columns);
            rig.run(|display, terminal, _, out| display.erase_resized(terminal, out));
            // A wider window may keep stale rows above the line, which are scrolled away here.
            let stale = rig.cursor().0;
            if columns > old_columns && stale > 0 {
                rig.emulator.process(format!("\x1b[{stale}S\x1b[H").as_bytes());
            }
        }
    }
    rig.draw();
}

/// Every cell with its look, a space being the same as nothing, and whether each row wraps.
fn picture(rig: &Rig) -> Vec<String> {
    let screen = rig.emulator.screen();
    let (rows, columns) = screen.size();
    let describe = |cell: &vt100::Cell| {
        let look = (
            cell.fgcolor(),
            cell.bgcolor(),
            cell.bold(),
            cell.italic(),
            cell.underline(),
            cell.inverse(),
        );
        let text = if cell.has_contents() { cell.contents() } else { " " };
        if look == Default::default() || cell.is_wide_continuation() {
            text.to_owned()
        } else {
            format!("{text}{look:?}")
        }
    };
    let row = |row| {
        (0..columns).filter_map(|column| screen.cell(row, column)).map(describe).collect::<String>()
    };
    (0..rows).map(|index| format!("{}|{}", row(index), screen.row_wrapped(index))).collect()
}

/// The same state and view, drawn once on an empty screen.
pub fn fresh(rig: &Rig) -> Rig {
    let (rows, columns) = rig.emulator.screen().size();
    let capabilities = rig.capabilities.clone();
    let mut fresh = Rig {
        capabilities,
        sideways: rig.sideways,
        state: rig.state.clone(),
        ..Rig::new(columns, rows)
    };
    fresh.display.view = rig.display.view.start..rig.display.view.start;
    fresh.display.margin = rig.display.margin;
    fresh.draw();
    fresh
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn differences_add_up_to_a_fresh_draw(
        lacking in select(&TERMINALS),
        sideways in prop::bool::weighted(0.15),
        (columns, rows) in (4..44_u16, 2..9_u16),
        steps in vec(step(), 1..30),
    ) {
        let mut rig = Rig { capabilities: xterm_without(lacking), sideways, ..Rig::new(columns, rows) };
        for step in steps {
            take(&mut rig, step);
            let fresh = fresh(&rig);
            prop_assert_eq!(picture(&rig), picture(&fresh));
            prop_assert_eq!(rig.cursor(), fresh.cursor());
        }
    }

    #[test]
    fn a_line_that_is_left_reads_as_if_it_had_been_printed(
        (columns, rows) in (4..44_u16, 2..9_u16),
        steps in vec(step(), 1..30),
    ) {
        let mut rig = Rig::new(columns, rows);
        for step in steps.into_iter().filter(|step| !matches!(step, Gesture::Resize(_))) {
            take(&mut rig, step);
        }
        // Tabs and newlines depend on the column, and the emulator joins marks across rows.
        let line = String::from_utf8_lossy(&rig.state.line).replace(['\t', '\n', '\u{301}', '\u{fffd}'], "");
        rig.state.prompt = "> ";
        rig.show(&line);
        rig.leave();
        rig.emulator.process(b"next");
        let expected = format!("> {}\nnext", line.replace('\x01', "^A"));
        prop_assert_eq!(rig.copied().trim_end().replace(' ', ""), expected.replace(' ', ""));
    }
}
