//! Keys in, line out: pastes, unknown keys, terminals' dialects and Meta keys.

use crate::tools::Headless;

const VI: &str = "set editing-mode vi\n";
const MODERN: &str = "set modern on\n";
const PASTE: &str = "\x1b[200~dd\ry\x1b[201~";

fn editor(inputrc: &str) -> Headless {
    let headless = Headless::new(inputrc).with_history(&["one two", "three"]);
    headless.editor().load_terminal(None);
    headless
}

#[track_caller]
fn check(inputrc: &str, keys: &str, line: &str) {
    let headless = editor(inputrc);
    assert_eq!(headless.press(keys), line, "{keys:?} with {inputrc:?}");
    assert_eq!(headless.accepted(), [], "{keys:?} with {inputrc:?}");
}

#[test]
fn a_paste_is_text_after_any_emacs_key() {
    let bindings = r#""\C-xp": prefix-meta
        "\C-xa": arrow-key-prefix
        "\C-xs": skip-csi-sequence
        "\C-xu": universal-argument"#;
    let waiting =
        "\x16 \x18 \x1b \x1b3 \x1b- \x1d \x1b\x1d \x1b[ \x1bO \x1b[1; \x18p \x18a \x18s \x18u";
    for modern in ["", MODERN] {
        for keys in waiting.split(' ') {
            check(&format!("{modern}{bindings}"), &format!("ab{keys}{PASTE}z"), "abdd\nyz|");
        }
    }
}

#[test]
fn a_paste_is_text_after_any_vi_key() {
    for modern in ["", MODERN] {
        let inputrc = format!("{VI}{modern}");
        for keys in ["", "\x1b", "3", "d", "c", "y", "d2", "f", "dt", "r", "m", "`", "\x16"] {
            check(&inputrc, &format!("ab\x1b{keys}{PASTE}"), "add\ny|b");
        }
        check(&inputrc, &format!("abcdef\x1b0R{PASTE}z\x7f"), "dd\ny|ef");
        check(&inputrc, &format!("ab\x1bR{PASTE}z"), "add\nyz|");
    }
    for keys in ["v", "v3", "vi", "di"] {
        check(&format!("{VI}{MODERN}"), &format!("ab\x1b{keys}{PASTE}"), "add\ny|b");
    }
}

#[test]
fn a_paste_follows_the_bound_start_of_a_sequence() {
    check(&format!("{VI}\"jk\": vi-movement-mode"), &format!("j{PASTE}"), "jdd\ny|");
}

#[test]
fn a_paste_goes_into_a_search() {
    let paste = "\x1b[200~ne t\x1b[201~";
    for before in ["", "\x18"] {
        check("", &format!("\x12{before}{paste}\x05"), "one two|");
    }
    check("", &format!("\x1bp{paste}\r\x05"), "one two|");
    check(VI, &format!("\x1b/{paste}\r"), "|one two");
    for before in ["", "\x16", "\x1b"] {
        check(MODERN, &format!("\x12{before}{paste}\r"), "one two|");
    }
    check(&format!("{VI}{MODERN}"), &format!("\x12\x1b{PASTE}"), "dd\ny|");
}

#[test]
fn the_users_binding_for_pastes_is_kept() {
    check(r#""\e[200~": "<""#, "\x1b[200~a", "<a|");
}

#[test]
fn a_pasted_crlf_is_one_newline() {
    check("", "\x1b[200~a\r\nb\r\r\nc\n\rd\r\n\x1b[201~", "a\nb\n\nc\n\nd\n|");
}

const UNKNOWN: &str = "[6$ [5$ [23$ [3^ [2@ [[B [[E OQ O2P O1;5P [15;2~ [?1;2$y [57441;2u [1;2E";

#[test]
fn an_unknown_key_is_dropped_and_the_next_ones_are_not() {
    for keys in UNKNOWN.split(' ') {
        for mode in ["", VI] {
            let inputrc = format!("{mode}{MODERN}");
            check(&inputrc, &format!("a\x1b{keys}1b"), "a1b|");
            check(&inputrc, &format!("\x12\x1b{keys}w\r"), "one two|");
        }
        check(&format!("{VI}{MODERN}"), &format!("abc\x1b0\x1b{keys}x"), "|bc");
        check(&format!("{MODERN}set fuzzy-search off"), &format!("\x12w\x1b{keys}x"), "one tx|wo");
    }
}

#[test]
fn a_key_that_cuts_a_sequence_short_does_its_work() {
    for start in ["[", "[1", "[1;", "[99", "[[", "O", "O2"] {
        check(MODERN, &format!("ab\x1b{start}\x01x"), "x|ab");
        check(MODERN, &format!("ab\x1b{start}\x7f"), "a|");
        check(MODERN, &format!("ab\x1b{start}é"), "abé|");
        check(MODERN, &format!("ab\x1b{start}\x1b[D"), "a|b");
        check(MODERN, &format!("\x12w\x1b{start}\r"), "one two|");
    }
}

#[test]
fn skip_csi_sequence_stops_at_the_same_place() {
    for keys in ["[8$", "[[A", "[15;2~"] {
        check(r#""\e[": skip-csi-sequence"#, &format!("a\x1b{keys}1b"), "a1b|");
    }
}

#[test]
fn keys_in_other_dialects_do_what_they_mean() {
    let cases = [
        ("a\x1b[32;2ub", "a b|"),
        ("ab\x1b[1~x\x1b[4~y\x1b[7~z\x1b[8~", "zxaby|"),
        ("ab cd\x1bOd", "ab |cd"),
        ("ab cd\x1b\x1b[D\x1b[1;1D", "ab| cd"),
        ("\x1b[1;5A", "three|"),
        ("ab\x1b[27;5;97~", "|ab"),
        ("a\x1b[13;3ub", "a\nb|"),
        ("\x1b3\x1b[97;2u", "AAA|"),
        ("ab cd\x1b[119;5u\x1b[119;5u\x1b[121;5u", "ab cd|"),
        ("ab\x1b[120;5u\x1b[117;5u", "|"),
        ("a b\x01\x1d\x1b[32;2u", "a| b"),
        ("\x12ne\x1b[32;2ut\x1b[13u", "one two|"),
        ("\x1b[120;5u(a\x1b[120;5u)\x18eb", "aab|"),
        ("\x16\x1b[32;2u", "\x1b[32;2u|"),
    ];
    for (keys, line) in cases {
        check(MODERN, keys, line);
    }
    check(&format!("{VI}{MODERN}"), "ab\x1b[1~x\x1b[27ux", "|ab");
    check("", "a\x1b[32;2u", "a;2u|");
}

#[test]
fn a_dialect_that_is_bound_is_left_as_it_is() {
    check(&format!("{MODERN}\"\\e[32;2u\": \"x\""), "\x1b[32;2u", "x|");
    check(&format!("{MODERN}\"\\e\\e[D\": \"x\""), "\x1b\x1b[D", "x|");
    check(&format!("{MODERN}\"\\e[H\": \"x\""), "\x1b[1~", "x|");
}

#[test]
fn escape_and_enter_from_a_macro_accept_the_line_in_vi_mode() {
    let headless = editor(&format!("{VI}{MODERN}\"\\C-o\": \"x\\e\\r\""));
    assert_eq!(headless.press("a\x1b\rb\x0f"), "|");
    assert_eq!(headless.accepted(), [Some("a\nbx".into())]);
}

#[test]
fn the_user_can_take_m_enter_away() {
    for keys in [r#""\e\r""#, r#""\M-\C-m""#, "Meta-Return"] {
        check(&format!("{MODERN}{keys}:"), "a\x1b\rb", "ab|");
        check(&format!("{MODERN}{keys}: beginning-of-line"), "a\x1b\rb", "b|a");
    }
}

const META: &str = r#""\M-f": beginning-of-line
    "\M-<": "less"
    Meta-Rubout: kill-whole-line
    Meta-Control-h: "help"
    "\M-[A": "up"
    "\M-a\M-b": "both"
    "\C-x\M-e": "deep"
    "\M-Q": "capital"
    "\M-b": no-such-command
    "\M-u": self-insert
"#;

#[test]
fn meta_bindings_answer_to_alt() {
    let cases = [
        ("ab\x1bf", "|ab"),
        ("ab\x1bF", "|ab"),
        ("\x1b<", "less|"),
        ("a b\x1b\x7f", "|"),
        ("\x1b\x08", "help|"),
        ("\x1b[A", "up|"),
        ("\x1ba\x1bb", "both|"),
        ("\x18\x1be", "deep|"),
        ("\x1bQ", "capital|"),
        ("ab\x1bb\x1bu", "AB|"),
    ];
    for (keys, line) in cases {
        check(META, keys, line);
    }
    check(&format!("{META}\"\\ef\": \"later\""), "\x1bf", "later|");
    check(&format!("{META}set keymap emacs-meta\nf: \"later\""), "\x1bf", "later|");
    check(&format!("{MODERN}{META}"), "\x12a b\x1b\x7f", "|");
}

#[test]
fn meta_bindings_leave_characters_whole() {
    let text = "漢ü→あ∈😀";
    check(META, text, &format!("{text}|"));
    check(META, "\x1b2漢", "漢漢|");
    check(&format!("{VI}{META}"), text, &format!("{text}|"));
    check(&format!("{VI}set keymap vi-command\n{META}"), "ab\x1b漢ü", "a|b");
    check(&format!("{META}\"漢\": \"kan\""), "漢法", "kan法|");
    assert_eq!(editor(META).press(b"ab\xe6c"), "c|ab");
}

#[test]
fn a_key_that_may_start_a_sequence_is_shown_meanwhile() {
    let headless = editor(&format!("{VI}\"jk\": vi-movement-mode"));
    headless.editor().vars.enter(crate::editor::State::Callback);
    assert_eq!(headless.press("aj"), "aj|");
    assert_eq!(headless.press("j"), "ajj|");
    assert_eq!(headless.press("k"), "a|j");
}
