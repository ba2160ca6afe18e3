//! Draws on an emulated terminal.

mod indented;
mod properties;

use super::*;
use crate::text::Encoding;

const XTERM: [(&str, &str); 13] = [
    ("DC", "\x1b[%p1%dP"),
    ("DO", "\x1b[%p1%dB"),
    ("IC", "\x1b[%p1%d@"),
    ("LE", "\x1b[%p1%dD"),
    ("RI", "\x1b[%p1%dC"),
    ("UP", "\x1b[%p1%dA"),
    ("cd", "\x1b[J"),
    ("ce", "\x1b[K"),
    ("dc", "\x1b[P"),
    ("nd", "\x1b[C"),
    ("rc", "\x1b8"),
    ("sc", "\x1b7"),
    ("up", "\x1b[A"),
];

/// An xterm without the strings and flags that `lacking` names.
fn xterm_without(lacking: &str) -> Capabilities {
    let string = |id: &str| XTERM.iter().find(|(known, _)| *known == id && !lacking.contains(id));
    Capabilities::describe(
        |id| string(id).map(|(_, text)| text.as_bytes().to_vec()),
        |id| !lacking.contains(id.to_str().unwrap()),
    )
}

#[derive(Clone, Default)]
struct OwnedScene {
    prompt: &'static str,
    line: Vec<u8>,
    point: usize,
    region: Range<usize>,
    decorations: Decorations,
}

struct Rig {
    capabilities: Capabilities,
    sideways: bool,
    synchronized: bool,
    surely_rewraps: bool,
    emulator: vt100::Parser,
    display: Display,
    state: OwnedScene,
}

impl Rig {
    fn new(columns: u16, rows: u16) -> Self {
        Self {
            capabilities: xterm_without(""),
            sideways: false,
            synchronized: false,
            surely_rewraps: false,
            emulator: vt100::Parser::new(rows, columns, 10_000),
            display: Display::default(),
            state: OwnedScene { prompt: "> ", ..OwnedScene::default() },
        }
    }

    /// Returns what `work` sends.
    fn run(&mut self, work: impl FnOnce(&mut Display, &Terminal, &Scene, &mut Vec<u8>)) -> String {
        let (rows, columns) = self.emulator.screen().size();
        let wraps = self.capabilities.wraps;
        let terminal = Terminal {
            capabilities: &self.capabilities,
            width: usize::from(columns) - usize::from(!wraps),
            height: rows.into(),
            window_width: columns.into(),
            wraps,
            surely_rewraps: self.surely_rewraps,
            saves_cursor: self.capabilities.can_save_cursor(),
            sideways: self.sideways || self.capabilities.is_dumb(),
            synchronized: self.synchronized,
            region_colours: (b"\x1b[7m", b"\x1b[27m"),
        };
        let OwnedScene { prompt, line, point, region, decorations } = &self.state;
        let spelling = Spelling { encoding: Encoding::Utf8, eight_bit: true };
        let scene = Scene {
            prompt: prompt.as_bytes(),
            line,
            point: *point,
            region: region.clone(),
            decorations,
            spelling,
        };
        let mut out = Vec::new();
        work(&mut self.display, &terminal, &scene, &mut out);
        let sent = String::from_utf8(out).expect("only whole characters are sent");
        self.emulator.process(sent.replace('\n', "\r\n").as_bytes());
        sent
    }

    fn draw(&mut self) -> String {
        self.run(Display::draw)
    }

    /// Draws `line`, with the cursor at its `|` or else at its end.
    fn show(&mut self, line: &str) -> String {
        self.state.point = line.find('|').unwrap_or(line.len());
        self.state.line = line.replace('|', "").into_bytes();
        self.draw()
    }

    fn leave(&mut self) -> String {
        self.run(|display, terminal, _, out| display.leave(terminal, EmptyRow::Reuse, out))
    }

    fn rows(&self) -> Vec<String> {
        let screen = self.emulator.screen();
        let mut rows: Vec<_> =
            screen.rows(0, screen.size().1).map(|row| row.trim_end().to_owned()).collect();
        while rows.pop_if(|row| row.is_empty()).is_some() {}
        rows
    }

    fn cursor(&self) -> (u16, u16) {
        self.emulator.screen().cursor_position()
    }

    /// The scrollback and the screen, as a person would copy them.
    fn copied(&mut self) -> String {
        let screen = self.emulator.screen_mut();
        let all_of_it = usize::MAX;
        screen.set_scrollback(all_of_it);
        let mut text = String::new();
        for back in (1..=screen.scrollback()).rev() {
            screen.set_scrollback(back);
            text.extend(screen.rows(0, screen.size().1).next());
            text.extend((!screen.row_wrapped(0)).then_some('\n'));
        }
        screen.set_scrollback(0);
        text + &screen.contents()
    }
}

fn menu(rows: &[&str]) -> Vec<Row> {
    rows.iter().map(|text| vec![("1".into(), text.as_bytes().to_vec())]).collect()
}

#[test]
fn a_gutter_lines_later_lines_up_and_is_blank_once_the_line_is_left() {
    let mut rig = Rig::new(14, 6);
    (rig.state.prompt, rig.state.decorations.gutter) = ("日本=# ", Some("2".into()));
    rig.show("a\n0123456789\n|");
    assert_eq!(rig.rows(), ["日本=# a", "   ... 0123456", "789", "   ..."]);
    assert_eq!(rig.cursor(), (3, 7));
    rig.state.prompt = "> ";
    rig.show("a\n\tb");
    assert_eq!(rig.rows(), ["> a", ".       b"]);
    rig.state.prompt = "too wide> ";
    rig.show("a\nb");
    assert_eq!(rig.rows(), ["too wide> a", "b"]);
    rig.state.prompt = ">>> ";
    rig.draw();
    rig.leave();
    assert_eq!(rig.rows(), [">>> a", "    b"]);
}

#[test]
fn ordinary_edits_send_little() {
    let mut rig = Rig::new(40, 5);
    for (line, sent) in [
        ("", "> "),
        ("a", "a"),
        ("a long line", " long line"),
        ("a long lin", "\x08\x1b[K"),
        ("a long lin", ""),
        ("a| long lin", "\x1b[9D"),
        ("ab| long lin", "\x1b[1@b"),
        ("|b long lin", "\x08\x08\x1b[P"),
        ("B| long liN", "B\x1b[8CN\x1b[9D"),
        ("B\u{301}| long liN", "\u{301}"),
    ] {
        assert_eq!(rig.show(line), sent, "{line}");
    }
}

#[test]
fn an_edit_below_the_first_row_of_a_wrapped_line_shifts_its_rows() {
    let mut rig = Rig::new(80, 24);
    let text: String = (0..100).map(|number| format!("{number:03} ")).collect();
    let first_row = "-".repeat(80);
    rig.show(&format!("{first_row}|{text}"));
    for line in [format!("{first_row}x|{text}"), format!("{first_row}|{text}")] {
        assert!(rig.show(&line).len() < 30 * 6);
        assert_eq!(rig.copied().trim_end(), format!("> {}", line.replace('|', "").trim_end()));
    }
}

#[test]
fn a_wrapped_line_is_copied_as_one() {
    let mut rig = Rig::new(10, 5);
    for len in 1..=18 {
        rig.show(&"x".repeat(len));
    }
    assert_eq!(rig.cursor(), (2, 0));
    rig.leave();
    rig.emulator.process(b"next");
    assert_eq!(rig.copied(), format!("> {}\nnext", "x".repeat(18)));
}

#[test]
fn what_does_not_fit_a_row_moves_on_or_splits() {
    let mut rig = Rig::new(10, 5);
    rig.show("1234567|日1234567\x01\n\tx");
    assert_eq!(rig.rows(), ["> 1234567", "日1234567^", "A", "        x"]);
    assert_eq!(rig.cursor(), (1, 0));
}

#[test]
fn escapes_in_a_prompt_take_no_room_and_go_out_once() {
    let mut rig = Rig::new(10, 5);
    rig.state.prompt = "\x1b]0;title\x07\x1b[31mdb\x1b[0m> ";
    assert_eq!(rig.show(""), rig.state.prompt);
    assert!(!rig.show("|1234567").contains("title"));
    assert_eq!((rig.rows(), rig.cursor()), (vec!["db> 123456".into(), "7".into()], (0, 4)));
}

#[test]
fn a_colour_that_the_prompt_leaves_on_outlasts_a_span() {
    let mut rig = Rig::new(10, 5);
    rig.state.prompt = "> \x1b[33m";
    rig.state.decorations.spans = vec![(0..1, "32".into())];
    rig.show("ab");
    let colour = |column| rig.emulator.screen().cell(0, column).unwrap().fgcolor();
    assert_eq!([colour(2), colour(3)], [vt100::Color::Idx(2), vt100::Color::Idx(3)]);
}

#[test]
fn the_view_follows_the_cursor_and_the_line_is_left_whole() {
    let mut rig = Rig::new(10, 3);
    rig.emulator.process(b"before\r\n");
    let line: String = (0..20).map(|number| format!("{number:02}.")).collect();
    rig.show(&line);
    assert_eq!(rig.rows(), [".13.14.15.", "16.17.18.1", "9."]);
    rig.show(&format!("|{line}"));
    assert_eq!((rig.rows()[0].as_str(), rig.cursor()), ("> 00.01.02", (0, 2)));
    rig.leave();
    assert_eq!(rig.copied(), format!("before\n> {line}"));
}

#[test]
fn a_huge_line_costs_one_screen_of_output() {
    let mut rig = Rig::new(80, 24);
    let line = "héllo 日本 ".repeat(80_000);
    assert!(rig.show(&line).len() < 80 * 24 * 2);
    assert_eq!(rig.show(&format!("{line}x")), "x");
}

#[test]
fn typing_along_a_suggestion_follows_a_wide_character_to_the_next_row() {
    let mut rig = Rig::new(7, 4);
    let mut type_along = |line: &str, rest: &str| {
        rig.state.decorations.suggestion = Some(("2".into(), rest.into()));
        (rig.show(line), rig.cursor())
    };
    type_along("é", "aé日本");
    assert_eq!(type_along("éa", "é日本"), ("a".into(), (0, 4)));
    assert_eq!(type_along("éaé", "日本"), ("é".into(), (0, 5)));
    assert_eq!(type_along("éaé日", "本").1, (1, 0));
    type_along("é", "日a日");
    assert_eq!(type_along("é日", "a日"), ("日".into(), (0, 5)));
    assert_eq!(type_along("é日a", "日").1, (1, 0));
}

#[test]
fn decorations_are_clipped_and_leave_no_trace() {
    let mut rig = Rig::new(10, 4);
    rig.emulator.process(b"1\r\n2\r\n3\r\n");
    rig.state.decorations.suggestion = Some(("2".into(), b"host".to_vec()));
    rig.state.decorations.below = menu(&["a very long row", "\x1b[2J", "123456789日", "hidden"]);
    rig.show("g");
    assert_eq!(rig.rows(), ["> ghost", "a very lon", "^[[2J", "123456789"]);
    assert_eq!(rig.cursor(), (0, 3));
    rig.leave();
    assert_eq!((rig.rows(), rig.cursor()), (vec!["> g".into()], (1, 0)));
}

#[test]
fn spans_stay_on_a_line_that_is_left_and_marks_do_not() {
    let mut rig = Rig::new(10, 4);
    rig.state.decorations.spans = vec![(0..2, "1".into())];
    rig.state.decorations.marks = vec![(1..2, "4".into())];
    let look =
        |rig: &Rig| rig.emulator.screen().cell(0, 3).map(|cell| (cell.bold(), cell.underline()));
    rig.show("ab");
    assert_eq!(look(&rig), Some((false, true)));
    rig.leave();
    assert_eq!(look(&rig), Some((true, false)));
}

#[test]
fn a_line_that_is_left_is_drawn_again_only_if_it_changes() {
    let mut rig = Rig::new(10, 4);
    rig.show("done");
    rig.leave();
    assert_eq!(rig.draw(), "");
    assert_eq!(rig.show("new"), "> new");
}

#[test]
fn only_large_frames_are_synchronized() {
    let mut rig = Rig { synchronized: true, ..Rig::new(80, 24) };
    assert_eq!(rig.show("a"), "> a");
    let sent = rig.show(&"b".repeat(1000));
    assert!(sent.starts_with("\x1b[?2026h") && sent.ends_with("\x1b[?2026l"));
}

#[test]
fn a_dumb_terminal_scrolls_sideways_without_escapes() {
    let mut rig = Rig { capabilities: Capabilities::dumb(), ..Rig::new(21, 4) };
    for (line, row, column) in [
        ("abcdefghijklmnop", "> abcdefghijklmnop", 18),
        ("abcdefghijklmnopq", "<ghijklmnopq", 12),
        ("a|bcdefghijklmnopqrs", "> abcdefghijklmnopq>", 3),
        ("a\nb", "> a^Jb", 6),
    ] {
        assert!(!rig.show(line).contains(['\x1b', '\n']));
        assert_eq!((rig.rows(), rig.cursor()), (vec![row.into()], (0, column)));
    }
}

#[test]
fn after_a_resize_the_cursor_goes_up_no_further_than_the_line_surely_reaches() {
    // The cursor is on the line's fourth row. Wrapped anew, that is its seventh or its second.
    for (columns, surely_rewraps, up) in [
        (10, true, "\x1b[6A"),
        (10, false, "\x1b[3A"),
        (40, true, "\x1b[A"),
        (40, false, "\x1b[A"),
        (20, false, "\x1b[3A"),
    ] {
        let mut rig = Rig { surely_rewraps, ..Rig::new(20, 9) };
        rig.show(&"x".repeat(63));
        rig.emulator.screen_mut().set_size(8, columns);
        let sent = rig.run(|display, terminal, _, out| display.erase_resized(terminal, out));
        assert!(sent.starts_with(&format!("\r{up}\x1b[C\x1b[J")), "{columns}: {sent:?}");
    }
}

#[test]
fn a_width_that_the_host_states_after_a_resize_erases_no_output_either() {
    let mut rig = Rig::new(20, 9);
    rig.show(&"x".repeat(30));
    // What a terminal that wraps anew shows at 40 columns.
    rig.emulator = vt100::Parser::new(9, 40, 0);
    rig.emulator.process(format!("output\r\n> {}", "x".repeat(30)).as_bytes());
    rig.draw();
    assert_eq!(rig.rows(), ["output".to_owned(), format!("> {}", "x".repeat(30))]);
}
