//! Shift with Enter and with the keys that move. The selection is shown in brackets.

use crate::tools::Headless;

const VI: &str = "set editing-mode vi\n";

/// Sequences by name, so that a case reads as it is typed.
#[rustfmt::skip]
const KEYS: [(&str, &str); 15] = [
    ("<left>", "\x1b[1;2D"), ("<right>", "\x1b[1;2C"), ("<up>", "\x1b[1;2A"), ("<down>", "\x1b[1;2B"),
    ("<word-left>", "\x1b[1;6D"), ("<word-right>", "\x1b[1;6C"), ("<home>", "\x1b[1;2H"),
    ("<end>", "\x1b[1;2F"), ("<top>", "\x1b[1;6H"), ("<bottom>", "\x1b[1;6F"), ("\n", "\x1b\r"),
    ("<paste>", "\x1b[200~"), ("</paste>", "\x1b[201~"), ("<enter>", "\x1b[13;2u"),
    ("<delete>", "\x1b[3~"),
];

fn editor(inputrc: &str) -> Headless {
    let inputrc = format!("set modern on\n\"\\e[3~\": delete-char\n{inputrc}");
    let headless = Headless::new(&inputrc).with_history(&["make test"]);
    headless.editor().load_terminal(None);
    headless
}

fn press(headless: &Headless, keys: &str) -> String {
    let keys = KEYS.iter().fold(keys.to_string(), |keys, (name, sent)| keys.replace(name, sent));
    let mut line = headless.press(keys);
    let editor = headless.editor();
    if let Some(span) = editor.selection() {
        assert!(editor.decorations.marks.iter().any(|(drawn, _)| *drawn == span));
        line.insert(span.end + 1, ']');
        line.insert(span.start, '[');
    }
    line
}

#[track_caller]
fn check(inputrc: &str, cases: &[[&str; 2]]) {
    for [keys, line] in cases {
        assert_eq!(press(&editor(inputrc), keys), *line, "{keys:?} with {inputrc:?}");
    }
}

#[test]
fn shift_enter_starts_a_line_in_both_encodings() {
    for mode in ["", VI] {
        check(mode, &[["a\x1b[13;2ub", "a\nb|"], ["a\x1b[27;2;13~b", "a\nb|"]]);
    }
    for off in ["set shift-enter off", "set multiline off"] {
        let headless = editor(off);
        assert_eq!(press(&headless, "a<enter>b"), "b|");
        assert_eq!(headless.accepted(), [Some("a".into())]);
    }
}

#[test]
fn shift_with_a_motion_selects() {
    let cases = [
        ["ab cd<left>", "ab c[|d]"],
        ["a日e\u{301}<left><left>", "a[|日e\u{301}]"],
        ["ab cd<left><left><right>", "ab c[|d]"],
        ["ab cd<left><right>", "ab cd|"],
        ["ab cd<word-left>", "ab [|cd]"],
        ["ab cd\x1b[H<word-right><right>", "[ab |]cd"],
        ["ab cd\x1b[D<home><end>", "ab c[d|]"],
        ["ab cd<up>", "[|ab cd]"],
        ["ab\ncd<home><home>", "ab\n[|cd]"],
        ["ab\ncd<top>", "[|ab\ncd]"],
        ["ab\ncd\x1b[A<bottom>", "ab[\ncd|]"],
        ["abcd\ne\nfgh<up><up>", "abc[|d\ne\nfgh]"],
        ["abcd\nfgh<up><up>", "[|abcd\nfgh]"],
        ["ab\ncde\x1b[A\x1b[D<down>", "a[b\nc|]de"],
        ["ab\x1b[d\x1b[7$", "[|ab]"],
        ["ma<right>", "ma|"],
    ];
    check("", &cases);
    check(VI, &cases);
    check("", &[["abcd<left>\x1b2<left>", "a[|bcd]"], ["abc<left>\x18\x18", "ab[c|]"]]);
}

#[test]
fn text_replaces_the_selection_in_one_step_of_undo() {
    let cases = [
        ["x", "ab x|"],
        ["漢", "ab 漢|"],
        ["\x1b3x", "ab xxx|"],
        ["<paste>1\r2</paste>", "ab 1\n2|"],
        ["<enter>", "ab \n|"],
        ["\x16\t", "ab \t|"],
        ["\x7f", "ab |"],
        ["\x04", "ab |"],
        ["<delete>", "ab |"],
    ];
    for [keys, line] in cases {
        let headless = editor("");
        assert_eq!(press(&headless, &format!("ab cd<word-left>{keys}")), line, "{keys:?}");
        assert_eq!(press(&headless, "\x1f"), "ab cd|", "{keys:?}");
    }
    check(VI, &[["ab cd<word-left>xy", "ab xy|"], ["ab cd<word-left>\x1bx", "ab|cd"]]);
    check("\"\\C-t\": overwrite-mode", &[["abcd\x14\x01<right><right>x", "x|cd"]]);
    check("\"\\C-t\": \"xy\"", &[["ab<left>\x14", "axy|"]]);
}

#[test]
fn nothing_is_lost_when_nothing_takes_its_place() {
    check("", &[["ab<left><paste></paste>", "ab|"], ["ab<left>\x19", "a|b"]]);
}

#[test]
fn kill_and_copy_commands_take_the_selection() {
    for kill in ["\x17", "\x0b", "\x15", "\x1bd", "\x1b\x7f", "\x1bxkill-region\r"] {
        check("", &[[&format!("a bcd e\x02\x02\x02<left>{kill}\x01\x19"), "c|a bd e"]]);
    }
    check(
        "",
        &[
            ["ab cd<word-left>\x1bw\x01\x19", "cd|ab cd"],
            ["ab cd\x17<word-left>\x19", "cd|"],
            ["ab cd\x17<left>\x17\x19", "ab |"],
            ["ab cd\x17<left>\x7f\x19", "abcd|"],
            ["ab\x17cd\x1bw\x19", "cdab|"],
        ],
    );
    check(VI, &[["a bcd<left>\x17\x1b[H\x19", "d|a bc"]]);
}

#[test]
fn other_keys_end_the_selection() {
    check(
        "",
        &[
            ["abcd\x02<left><left>\x1b[Cx", "abcx|d"],
            ["abcd\x01<right><right>\x1b[Dx", "x|abcd"],
            ["abcd<left>\x01x", "x|abcd"],
            ["abcd<left>\x07x", "abcx|d"],
            ["ma\x01<end>\x1b[C", "ma|"],
            ["abcd<left>\x0c", "abc[|d]"],
            ["abcd<left>\x1bOP\x07", "abc[|d]"],
            ["abcd<left>\x1bxab\x07", "abc[|d]"],
        ],
    );
    let headless = editor("");
    assert_eq!(press(&headless, "abcd<home>\rx"), "x|");
    assert_eq!(headless.accepted(), [Some("abcd".into())]);
}

#[test]
fn typing_does_not_replace_a_paste_or_a_region() {
    check("", &[["ab<left><paste>c</paste>d", "acd|"], ["ab\x18\x18c", "c|ab"]]);
}

#[test]
fn a_key_that_is_bound_stays_so() {
    check(r#""\e[1;2D": backward-word"#, &[["ab cd<left>", "ab |cd"], ["ab<home>", "[|ab]"]]);
    check(r#""\e[13;2u": "x""#, &[["a<enter>", "ax|"]]);
    check("set keymap emacs-meta\n\"[1;2H\":", &[["ab<home>x", "abx|"]]);
    check(r#""\ew": "w""#, &[["ab<left>\x1bw", "aw|"]]);
    check(r#""\e[": skip-csi-sequence"#, &[["ab<left>", "a[|b]"], ["a\x1b[1;2Pb", "ab|"]]);
}

#[test]
fn without_the_setting_shift_changes_nothing() {
    check("set shift-selection off", &[["ab<left>x", "ax|b"]]);
    check("set modern off", &[["ab<left>", "abD|"], ["a<enter>", "a;2u|"]]);
    check("set modern off\nset shift-selection on", &[["ab<left>x", "ax|"]]);
}

#[test]
fn in_a_query_shift_changes_nothing() {
    check("", &[["\x12mk<left>a<enter>", "make test|"]]);
}
