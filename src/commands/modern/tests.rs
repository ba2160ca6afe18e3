//! Keys in, line and decorations out.

use crate::testing::seeded;
use crate::tools::Headless;
use proptest::prelude::*;

const UP: &str = "\x1b[A";
const DOWN: &str = "\x1b[B";
const RIGHT: &str = "\x1b[C";
const NEWLINE: &str = "\x1b\r";
const HISTORY: [&str; 5] = ["git log --all", "make test", "git status -s", "ls", "make test"];

fn editor(inputrc: &str) -> Headless {
    let headless = Headless::new(&format!("set modern on\n{inputrc}")).with_history(&HISTORY);
    headless.editor().load_terminal(None);
    headless
}

fn suggestion(headless: &Headless) -> String {
    let suggestion = headless.editor().decorations.suggestion.clone();
    String::from_utf8(suggestion.map(|(_, text)| text).unwrap_or_default()).unwrap()
}

fn list(headless: &Headless) -> Vec<String> {
    let rows = headless.editor().decorations.below.clone().into_iter();
    let text = |row: crate::display::Row| row.into_iter().flat_map(|(_, text)| text).collect();
    rows.map(|row| String::from_utf8(text(row)).unwrap()).collect()
}

fn accepted(headless: &Headless) -> Vec<String> {
    headless.accepted().into_iter().flatten().collect()
}

fn pasted(text: &str) -> String {
    format!("\x1b[200~{text}\x1b[201~")
}

#[test]
fn the_newest_entry_that_starts_with_the_line_is_suggested() {
    let headless = editor("");
    let steps = [("g", "it status -s"), ("it l", "og --all"), ("x", ""), ("\x7f\x7f", "status -s")];
    for (keys, expected) in steps {
        headless.press(keys);
        assert_eq!(suggestion(&headless), expected);
    }
    headless.editor().history.add(b"git add");
    headless.press(" \x7f");
    assert_eq!(suggestion(&headless), "add");
}

#[test]
fn keys_that_move_right_take_the_suggestion() {
    for key in [RIGHT, "\x1bOC", "\x06", "\x05", "\x1b[F", "\x1bOF"] {
        assert_eq!(editor("").press(format!("ma{key}")), "make test|", "{key:?}");
    }
    let headless = editor("");
    assert_eq!(headless.press("g\x1bf"), "git|");
    assert_eq!(headless.press("\x1bf"), "git status|");
    assert_eq!(headless.press("\x1f"), "git|");
    assert_eq!(headless.press("\x1b2\x1bf"), "git status -s|");
    assert_eq!(editor("set editing-mode vi").press(format!("ma{RIGHT}")), "make test|");
}

#[test]
fn nothing_else_takes_the_suggestion() {
    let headless = editor(r#""\C-t": "\C-e!""#);
    assert_eq!(headless.press("ma\x02"), "m|a");
    assert_eq!(suggestion(&headless), "");
    assert_eq!(headless.press("\x05"), "ma|");
    assert_eq!(headless.press("\x14\x7f\x1b-\x06\x06"), "ma|");
    headless.press("\r");
    assert_eq!(accepted(&headless), ["ma"]);
    headless.press("\x1bxma");
    assert_eq!(suggestion(&headless), "");
    assert_eq!(editor("set suggestions off").press("ma\x06"), "ma|");
    assert_eq!(editor("set editing-mode vi").press("ma\x1b$l"), "m|a");
}

#[test]
fn a_recalled_entry_gets_no_suggestion_until_it_is_edited() {
    let headless = editor("").with_history(&["ls -l"]);
    assert_eq!(headless.press(format!("{UP}{UP}{UP}\x05")), "ls|");
    headless.press(" ");
    assert_eq!(suggestion(&headless), "-l");
}

#[test]
fn no_suggestion_starts_inside_a_character() {
    let headless = editor("").with_history(&["cafe\u{301} noir"]);
    assert_eq!(headless.press("cafe\x06"), "cafe|");
    assert_eq!(headless.press("\u{301}\x06"), "cafe\u{301} noir|");
}

#[test]
fn the_search_lists_each_match_once() {
    let headless = editor("");
    headless.press("\x12");
    let all = ["> make test", "  ls", "  git status -s", "  git log --all", "  1/4"];
    assert_eq!(list(&headless), all);
    headless.press("al gt");
    assert_eq!(list(&headless), ["> git log --all", "  1/1"]);
    headless.press("\x17G");
    assert_eq!(list(&headless), ["  no match"]);
    headless.press("\x15");
    assert_eq!(list(&headless), all);
}

#[test]
fn enter_puts_the_choice_on_the_line() {
    for (moves, expected) in [
        ("", "git status -s|"),
        (DOWN, "git log --all|"),
        (UP, "git log --all|"),
        ("\x12", "git log --all|"),
        ("\x12\x12", "git status -s|"),
        ("\x0e\x10", "git status -s|"),
        ("\x1b[6~", "git log --all|"),
        ("\x1b[15;2~\x1b[Dx\x7f", "git status -s|"),
        ("qq", "draft|"),
    ] {
        let headless = editor("");
        assert_eq!(headless.press(format!("draft\x12git{moves}\r")), expected, "{moves:?}");
        assert!(accepted(&headless).is_empty() && list(&headless).is_empty());
    }
    assert_eq!(editor("").press("draft\x12git\r\x1f"), "draft|");
    assert_eq!(editor("").press(format!("\x12{}\t", pasted("mk"))), "make test|");
}

#[test]
fn a_cancelled_search_restores_the_line_and_its_undo() {
    for key in ["\x07", "\x1b", "\x15\x04"] {
        let headless = editor("");
        assert_eq!(headless.press(format!("one two\x17\x02\x12git{DOWN}{key}")), "one| ");
        assert!(list(&headless).is_empty());
        assert_eq!(headless.press("\x1f"), "one two|");
    }
}

#[test]
fn the_list_scrolls_with_the_choice() {
    let entries: Vec<_> = (0..30).map(|number| format!("entry {number}")).collect();
    let headless = editor("").with_history(&entries.iter().map(String::as_str).collect::<Vec<_>>());
    headless.press(format!("\x12entry{}", DOWN.repeat(11)));
    let rows = list(&headless);
    assert_eq!([&rows[0], &rows[9], &rows[10]], ["  entry 27", "> entry 18", "  12/30"]);
}

#[test]
fn keys_typed_ahead_wait_for_a_long_search() {
    let headless = editor("");
    for number in 0..20_000 {
        headless.editor().history.add(format!("gxixtx lxoxg, filler {number}").as_bytes());
    }
    assert_eq!(headless.press("\x12git log\r"), "git log --all|");
}

#[test]
fn a_search_from_a_recalled_entry_leaves_the_history_alone() {
    let headless = editor("");
    for edit in ["", "x"] {
        headless.press(format!("{UP}{UP}{edit}\x12gi"));
        headless.session.mailbox.block_on(headless.session.free_line_state()).unwrap();
        headless.begin_line();
    }
    headless.press(format!("{UP}\x12log\r\r"));
    assert_eq!(accepted(&headless), ["git log --all"]);
    assert!(headless.editor().history.lines().eq(HISTORY.map(str::as_bytes)));
}

#[test]
fn the_language_follows_the_setting_or_else_the_program() {
    let styled = |inputrc: &str, name: &'static std::ffi::CStr| {
        let headless = editor(inputrc);
        headless.editor().vars.application.set_static(name);
        headless.editor().set_prompt(Some(b"(gdb) "));
        headless.press("select 1 or None");
        let spans = headless.editor().decorations.spans.clone();
        spans.iter().map(|(range, style)| format!("{}:{style} ", range.start)).collect::<String>()
    };
    let colors = "set highlight-colors keyword=bold:number=4\n";
    assert_eq!(styled(colors, c"gdb"), "7:4 ");
    assert_eq!(styled(colors, c"psql"), "0:1 7:4 9:1 ");
    assert_eq!(styled(&format!("{colors}set highlight-language python"), c"psql"), "7:4 9:1 12:1 ");
    assert_eq!(styled("set highlight-language none", c"psql"), "");
    assert_eq!(styled("set highlighting off", c"psql"), "");
}

#[test]
fn the_bracket_mark_follows_the_cursor() {
    let headless = editor("");
    let marks = |keys: &str| {
        headless.press(keys);
        let marks = headless.editor().decorations.marks.clone();
        marks.into_iter().map(|(range, _)| range.start).collect::<Vec<_>>()
    };
    assert_eq!(marks("f(a[')']"), [3, 7]);
    assert_eq!(marks(")"), [1, 8]);
    assert_eq!(marks(" "), [0_usize; 0]);
}

#[test]
fn up_and_down_keep_the_column_and_then_reach_the_history() {
    for inputrc in ["", "\"\\e[A\": history-search-backward\n\"\\e[B\": history-search-forward"] {
        let headless = editor(inputrc);
        headless.press(format!("日本語{NEWLINE}a{NEWLINE}abcd"));
        assert_eq!(headless.press(UP), "日本語\na|\nabcd");
        assert_eq!(headless.press(UP), "日本|語\na\nabcd");
        assert_eq!(headless.press(format!("{DOWN}{DOWN}")), "日本語\na\nabcd|");
        assert_eq!(headless.press(UP.repeat(3)), "make test|");
        assert_eq!(headless.press(DOWN).replace('|', ""), "日本語\na\nabcd");
    }
}

#[test]
fn line_commands_act_on_the_current_line_first() {
    let headless = editor("");
    headless.press(format!("{}{UP}\x02", pasted("ab\ncd\nef")));
    assert_eq!(headless.press("\x0b"), "ab\nc|\nef");
    assert_eq!(headless.press("\x15"), "ab\n|\nef");
    assert_eq!(headless.press("\x15"), "ab|\nef");
    assert_eq!(headless.press("\x19\x01"), "ab\n|cd\nef");
    assert_eq!(headless.press("\x01\x05"), "ab|\ncd\nef");
    assert_eq!(headless.press(format!("{DOWN}{UP}\x05")), "ab|\ncd\nef");
    assert_eq!(headless.press("\x0b\x05\x05"), "abcd\nef|");
}

#[test]
fn a_block_is_handed_over_whole_unless_lines_are_asked_for() {
    for (setting, lines) in [("auto", &["a\n\tb\n\nc\n"][..]), ("lines", &["a", "\tb", "", "c"])] {
        let headless = editor(&format!("set block-delivery {setting}"));
        headless.press(format!("a{NEWLINE}{}\r", pasted("\tb\r\rc\r")));
        assert_eq!(accepted(&headless), lines);
    }
}

#[test]
fn without_multiline_a_pasted_block_is_one_line() {
    let headless = editor("set multiline off");
    assert_eq!(headless.press(format!("{}\x01", pasted("a\nb"))), "|a\nb");
    headless.press("\r");
    assert_eq!(accepted(&headless), ["a\nb"]);
}

#[test]
fn with_echo_off_nothing_is_added() {
    let headless = editor("");
    headless.turn_echo_off();
    assert_eq!(headless.press("ma\x06\x05 (1)"), "ma (1)|");
    assert!(headless.editor().decorations == crate::display::Decorations::default());
    headless.press("\x12log\r");
    assert_eq!(accepted(&headless), ["git log --all"]);
}

fn any_key() -> impl Strategy<Value = Vec<u8>> {
    let known = [UP, DOWN, RIGHT, NEWLINE, "\x12", "\x1bf", "\x1b-", "\x1b3", "g", "ma", "(", "日"];
    prop_oneof![
        3 => proptest::sample::select(known.to_vec()).prop_map(Vec::from),
        2 => (0..0x20_u8).prop_map(|key| vec![key]),
        1 => any::<u8>().prop_map(|key| vec![key]),
    ]
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn after_any_keys_the_decorations_fit_the_line(
        keys in proptest::collection::vec(any_key(), 0..60),
        mode in proptest::sample::select(vec!["emacs", "vi"]),
    ) {
        let headless = editor(&format!("set editing-mode {mode}\nset disable-completion on"));
        for key in keys {
            headless.press(key);
        }
        headless.session.mailbox.block_on(headless.session.redisplay()).unwrap();
        let editor = headless.editor();
        let mut end = 0;
        for (span, _) in &editor.decorations.spans {
            prop_assert!(end <= span.start && span.start < span.end);
            end = span.end;
        }
        prop_assert!(end <= editor.line.len());
        prop_assert!(editor.decorations.suggestion.is_none() || editor.line.at_end());
        let is_open = editor.modern.search.is_some() || editor.modern.help.is_open();
        prop_assert_eq!(editor.decorations.below.is_empty(), !is_open);
    }
}
