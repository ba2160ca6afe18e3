//! Keys in, and the rows of the key help or of the list of commands out.

use crate::keymap::Command;
use crate::testing::seeded;
use crate::tools::Headless;
use proptest::prelude::*;
use proptest::sample::select;

const F1: &str = "\x1bOP";
const VI: &str = "set editing-mode vi\n";

fn editor(inputrc: &str) -> Headless {
    let headless = Headless::new(&format!("set modern on\n{inputrc}")).with_history(&["make test"]);
    headless.editor().load_terminal(None);
    headless
}

/// With each run of blanks between two columns as a `|`.
fn rows(headless: &Headless) -> Vec<String> {
    let rows = headless.editor().decorations.below.clone().into_iter();
    let text = |row: crate::display::Row| {
        let text = String::from_utf8(row.into_iter().flat_map(|(_, text)| text).collect()).unwrap();
        let cells: Vec<_> =
            text.split("  ").map(str::trim).filter(|cell| !cell.is_empty()).collect();
        cells.join("|")
    };
    rows.map(text).collect()
}

/// Every page of the help that follows `keys`, which is closed again.
fn help_after(headless: &Headless, keys: &str) -> String {
    let line = headless.press(keys);
    let before = rows(headless);
    let mut pages = Vec::new();
    while headless.press(F1) == line && headless.editor().modern.help.keys.is_some() {
        pages.extend(rows(headless));
    }
    assert_eq!((headless.press(""), rows(headless)), (line, before));
    format!("\n{}\n", pages.join("\n"))
}

#[track_caller]
fn check(inputrc: &str, keys: &str, shown: &[&str], not_shown: &[&str]) {
    let help = help_after(&editor(inputrc), keys);
    for text in shown {
        assert!(help.contains(&format!("\n{text}")), "{text:?} is not in {help}");
    }
    for text in not_shown {
        assert!(!help.contains(text), "{text:?} is in {help}");
    }
}

#[test]
fn the_keys_of_the_mode_are_shown() {
    let emacs =
        ["C-r|Pick a history entry", "Home, C-a|Move to the start", "M--, M-0..M-9|Start or"];
    check("", "x", &emacs, &["Your keys", "Just now", "self-insert", "vi-put", "M-w"]);
    check("set fuzzy-search off", "", &["C-r|Search older", "C-d|End the input"], &["ranked"]);
    check(VI, "x", &["Esc|Enter command mode", "Shift-Left|Select"], &["M-f", "Your keys"]);
    check(VI, "x\x1b", &["d, D|Kill the text", "C-r|Bring back"], &["Shift-Left", "Your keys"]);
}

#[test]
fn the_users_keys_come_first() {
    let inputrc = r#""\C-t": kill-whole-line
        "\e[15~": "make\n"
        "\M-f": upcase-word
        "\eOH": beginning-of-line
        "\C-k":"#;
    let own = "Your keys, and the program's\nC-t|kill-whole-line: Kill the whole line\n";
    let shown =
        [own, "F5|Type \"make\\C-j\"", "M-f|upcase-word: Put", "C-Right, M-Right|Move right"];
    check(inputrc, "x", &shown, &["Swap the characters", "C-k", "beginning-of-line:"]);
}

#[test]
fn keys_that_the_terminal_takes_are_shown_as_such() {
    check("", "x", &["C-c|Interrupt the program", "C-z|Suspend"], &[]);
}

#[test]
fn a_suggestion_a_selection_and_a_block_change_the_help() {
    check(
        "",
        "ma",
        &["Just now\nEnd, Right, C-e, C-f|Take the suggestion", "M-f, C-Right|Take a word"],
        &[],
    );
    check("", "x\x1b[1;2D", &["M-w|Copy the selection"], &["suggestion"]);
    check("", "a\x1b\rb", &["Up, C-p|Move up a line", "Down, C-n|Recall the next"], &[]);
}

#[test]
fn a_search_and_the_menu_have_their_own_help_and_stay_open() {
    check("", "\x12ma", &["In the list\nTab, Enter, C-j|Put the chosen", "C-w|Kill"], &["Shift-L"]);
    check(VI, "\x12ma", &["In the list", "Home, C-a|Move to the start"], &["command mode"]);
    let plain = "set fuzzy-search off";
    check(plain, "\x12ma", &["In the search", "C-r|Find an older", "Enter|Hand the line"], &[]);
    check("", "\x1bpma", &["At this question\nEnter, C-j|Go ahead"], &["Main keys"]);
    check("", "\x1bxyank", &["In the list of commands\nEnter, C-j|Run the chosen"], &[]);
    check("", "Cargo.\t\t\x1b[B", &["In the menu\nEnter, C-j|Take the selected"], &[]);

    let headless = editor(plain);
    assert_eq!(headless.press(format!("\x12ma{F1}ke t\x05")), "make test|");
}

#[test]
fn the_next_key_closes_the_help_and_does_its_work() {
    for (keys, line) in
        [("x", "abx|"), ("é", "abé|"), ("\x1b[D", "a|b"), ("\x1bb", "|ab"), ("\x07", "ab|")]
    {
        for help in [F1, "\x1b[11~", "\x1b[[A"] {
            let headless = editor("");
            headless.press(format!("ab{help}"));
            assert!(!rows(&headless).is_empty());
            assert_eq!((headless.press(keys), rows(&headless)), (line.into(), vec![]));
        }
    }
    assert_eq!(editor("").press(format!("ma{F1}\x1b[C")), "make test|");
    assert_eq!(editor("").press(format!("a{F1}\x1b[200~b\x1b[201~")), "ab|");
    let headless = editor(VI);
    headless.press(format!("a{F1}\x1b"));
    assert_eq!(headless.press("b"), "ab|");
}

#[test]
fn pages_turn_both_ways() {
    let headless = editor("");
    headless.press(F1);
    let first = rows(&headless);
    headless.press("\x1b[6~");
    assert!(rows(&headless).last().unwrap().starts_with("2/"));
    headless.press("\x1b[5~\x1b[5~");
    assert_eq!(rows(&headless), first);
}

#[test]
fn f1_is_left_to_whoever_has_bound_it() {
    for (inputrc, line) in
        [(r#""\eOP": "x""#, "x|"), (r#""\eOP":"#, "|"), ("set key-help off", "|")]
    {
        let headless = editor(inputrc);
        assert_eq!((headless.press(F1), rows(&headless)), (line.into(), vec![]));
    }
    let headless = editor("set key-help off\n\"\\C-t\": show-keys");
    headless.press("\x14");
    assert!(rows(&headless).last().unwrap().contains("C-t: more"));
}

#[test]
fn commands_are_listed_as_their_name_is_typed() {
    let headless = editor(r#""\C-t": kill-whole-line"#);
    headless.press("\x1bx");
    assert!(rows(&headless)[0].starts_with("abort|C-g"), "{:?}", rows(&headless));
    headless.press("kill-wh");
    assert_eq!(rows(&headless)[0], "> kill-whole-line|C-t|Kill the whole line");
    let firsts = [("kwl", "kill-whole-line"), ("UNDO", "undo"), ("word up", "upcase-word")];
    let by_help = [("scrollback", "clear-display"), ("c-x c-r", "re-read-init-file")];
    for (query, name) in firsts.into_iter().chain(by_help) {
        headless.press(format!("\x15{query}"));
        assert!(rows(&headless)[0].starts_with(&format!("> {name}|")), "{:?}", rows(&headless));
    }
    headless.press("\x15zzz");
    assert_eq!(rows(&headless), ["no match"]);
}

#[test]
fn enter_runs_the_chosen_command() {
    let cases = [
        ("upcase\r", "AB| cd"),
        ("upc\t\r", "AB| cd"),
        ("kill-w\x1b[B\r", "|"),
        ("kill-w\x0e\x10\r", "| cd"),
        ("\r", "|ab cd"),
        ("zzz\r", "|ab cd"),
        ("upcase\x07", "|ab cd"),
        ("u\x7f\x7f", "|ab cd"),
    ];
    for (keys, line) in cases {
        let headless = editor("");
        assert_eq!(headless.press(format!("ab cd\x01\x1bx{keys}")), line, "{keys:?}");
        assert_eq!((rows(&headless), headless.accepted()), (vec![], vec![]));
    }
    assert_eq!(editor("").press("ab cd\x01\x1b2\x1bxupcase\r"), "AB CD|");
    assert_eq!(editor("").press("\x1bxtransp\t"), "transpose-|");
}

#[test]
fn a_whole_name_runs_that_command() {
    let headless = editor("set shell-keys on");
    headless.press("\x1bx");
    let names = Command::listed().filter(|(name, _)| !name.to_bytes().ends_with(b"Word"));
    for (name, _) in names.step_by(crate::testing::thinning()) {
        headless.press([b"\x15", name.to_bytes()].concat());
        let editor = headless.editor();
        let choice = editor.modern.help.commands.as_ref().unwrap().choice().unwrap();
        assert!(choice.eq_ignore_ascii_case(name.to_bytes()), "{name:?}");
    }
}

#[test]
fn the_list_offers_no_more_than_may_be_run() {
    let headless = editor("");
    headless.press("\x1bxedit-and-exec");
    assert!(!rows(&headless).concat().contains("edit-and-execute-command"));
    assert_eq!(editor(r#""\C-t": "\exupcase\r""#).press("ab\x01\x14"), "|ab");
    assert_eq!(editor(r#""\C-t": "\exupcase-word\r""#).press("ab\x01\x14"), "AB|");
    assert_eq!(editor("").press("a b\x01\x18(\x1bxupc\t\r\x18)\x18e"), "A B|");
    let headless = editor("set command-list off");
    headless.press("\x1bxup");
    assert_eq!(rows(&headless), [""; 0]);
}

#[test]
fn the_language_and_visual_mode_change_the_help() {
    let python = editor("").in_program(c"python", ">>> ");
    let help = help_after(&python, "if a:\r");
    for row in
        ["Enter|Hand over a finished", "Tab|Indent by", "Backspace, C-h|Take away", "C-j|Hand the"]
    {
        assert!(help.contains(&format!("\n{row}")), "{row:?} is not in {help}");
    }
    let shown = [
        "In visual mode",
        "o, O, Shift-Enter|Go to the other end",
        "J|Join its lines",
        "w, W|Move to",
    ];
    check(VI, "ab\x1bv", &shown, &["new line above", "Recall the next"]);
    check(
        VI,
        "a\x1b\rb\x1b",
        &["gg|In a block", "o, Shift-Enter|Insert on a new line"],
        &["Your keys"],
    );
    check(VI, "a\x1bR", &["Backspace, C-h|Take back", "Left|Move left"], &["Your keys"]);
    check(VI, "a\x1b", &[">|Indent"], &["\ngg"]);
}

/// Keys that open, work and close each thing that has help, a selection among them.
const BUSY_KEYS: &str = "\x1bOP \x1bOP \x1bx \x12 \x1bp \x07 \x1bl \t \x7f \x17 \x19 \x1f \x16 \x1b2 \x1b\r \
    \x1b[1;2D \x1b[1;2C \x1b[1;2A \x1b[1;6F \x1b[A \x1b[6~ \x1b[200~\té\x1b[201~ 日 e\u{301} : \
    v V o O J R d c y j k p . u > < \" G g 3";

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn no_keys_cut_a_character_or_leave_help_behind(
        keys in prop::collection::vec(select(Vec::from_iter(BUSY_KEYS.split(' '))), 0..40),
        mode in select(vec!["", VI]),
        size in (2..100_usize, 1..30_usize),
    ) {
        let headless = editor(&format!("{mode}set disable-completion on")).in_program(c"python", ">>> ");
        headless.editor().set_screen_size(size.1, size.0);
        for key in keys {
            let line = headless.press(key);
            prop_assert!(!line.contains(char::REPLACEMENT_CHARACTER), "{line}");
        }
        headless.press("\x07\x07\x07\x07");
        prop_assert_eq!(rows(&headless), [""; 0]);
    }
}
