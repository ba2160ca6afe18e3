//! Keys in, line out. `|` stands before the character that the cursor is on.

use crate::editor::State;
use crate::tools::Headless;
use proptest::prelude::*;
use proptest::sample::select;

const PLAIN: &str = "set editing-mode vi\n";
const MODERN: &str = "set editing-mode vi\nset vi-text-objects on\nset vi-visual-mode on\n\
                      set redo-keys on\n";

/// An editor in command mode, on the line `start`.
pub fn editing(inputrc: &str, start: &str) -> Headless {
    let editor = Headless::new(inputrc);
    editor.editor().load_terminal(None);
    editor.press(format!("{}\x1b0", start.replace('|', "").replace('\n', "\x16\n")));
    editor.editor().line.point = start.find('|').unwrap();
    editor
}

/// Each case is the line before, the keys, and the line after.
#[track_caller]
pub fn check(inputrc: &str, cases: &[[&str; 3]]) {
    for [start, keys, end] in cases {
        assert_eq!(editing(inputrc, start).press(keys), *end, "{start:?} with {keys:?}");
    }
}

#[test]
fn motions() {
    check(
        PLAIN,
        &[
            ["|ab c.d  ef", "w", "ab |c.d  ef"],
            ["|ab c.d  ef", "3w", "ab c.|d  ef"],
            ["|ab c.d  ef", "2W", "ab c.d  |ef"],
            ["|ab c.d  ef", "9w", "ab c.d  e|f"],
            ["ab c.d  |ef", "b", "ab c.|d  ef"],
            ["ab c.d  |ef", "B", "ab |c.d  ef"],
            ["|ab c.d  ef", "2e", "ab |c.d  ef"],
            ["|ab c.d  ef", "2E", "ab c.|d  ef"],
            ["  ab |c", "^", "  |ab c"],
            ["|日本語", "3|", "日本|語"],
            ["|a(b[c]d)e", "%", "a(b[c]d|)e"],
            ["a((b)|)", "%", "a|((b))"],
            ["a|bcd", "ma$`a", "a|bcd"],
            ["|abcabcabc", "fc;", "abcab|cabc"],
            ["|abcabcabc", "2tc,", "abc|abcabc"],
            ["abcabcab|c", "Fa;", "abc|abcabc"],
            ["|a日b日", "2f日", "a日b|日"],
        ],
    );
}

#[test]
fn operators() {
    check(
        PLAIN,
        &[
            ["|ab cd ef", "dw", "|cd ef"],
            ["ab cd |ef", "dw", "ab cd| "],
            ["|a b c d e", "2d2w", "|e"],
            ["|ab cd", "de", "| cd"],
            ["ab c|d", "dl", "ab |c"],
            ["ab c|d", "db", "ab |d"],
            ["a|b cd", "D", "|a"],
            ["a|b cd", "dd", "|"],
            ["|abcabc", "dtc", "|cabc"],
            ["|ab cd", "cwX", "X| cd"],
            ["ab|   cd", "cwX", "abX|  cd"],
            ["a|b cd", "SX", "X|"],
            ["a|bcd", "2sX", "aX|d"],
            ["ab |cd", "ybP", "ab ab| cd"],
            ["|ab", "yy2p", "aaba|bb"],
            ["a|bc", "dz", "a|bc"],
        ],
    );
}

#[test]
fn small_edits() {
    check(
        PLAIN,
        &[
            ["a|bcd", "2x", "a|d"],
            ["|e\u{301}x", "xp", "x|e\u{301}"],
            ["abc|d", "2X", "a|d"],
            ["|aé.b", "3~", "AÉ.|b"],
            ["|abcd", "3r日", "日日|日d"],
            ["|ab", "r\x1b", "|ab"],
            ["ab c.|d", "A\x17\x17", "ab c|"],
            ["|abc", "Rwxyz\x7f\x7f", "wx|c"],
            ["|日本", "Réx\x7f", "é|本"],
        ],
    );
}

#[test]
fn the_last_change_is_repeated() {
    check(
        PLAIN,
        &[
            ["|a b c d e f", "d2w.", "|e f"],
            ["|a b c d e f", "dw3.", "|e f"],
            ["|ab cd", "cwX\x1bw.", "X |X"],
            ["|ab", "Axy\x1b2.", "abxyxyx|y"],
            ["|abcd", "rxl.", "x|xcd"],
            ["|abcde", "Rxy\x1bl.", "xyx|ye"],
            ["|a,b,c", "df,.", "|c"],
        ],
    );
}

#[test]
fn a_change_is_one_step_of_undo() {
    check(
        PLAIN,
        &[
            ["|ab cd", "cwxy z\x1bu", "ab| cd"],
            ["|abcd", "Rxyz\x1bu", "|abcd"],
            ["|abcd", "3rxu", "a|bcd"],
            ["|ab", "xuuu", "a|b"],
        ],
    );
    check(MODERN, &[["|ab cd", "cwxy\x1bu\x120", "|xy cd"], ["|abc", "xxuu\x12\x12", "|c"]]);
}

#[test]
fn faults_of_gnu_readline_are_not_copied() {
    check(
        PLAIN,
        &[
            ["|abc", "d2z", "|abc"],
            ["|abc", "d2d", "|"],
            ["ab|c", "ma0r日`a", "|日bc"],
            ["ab|c", "Re\u{301}x\x1b.", "abe\u{301}e\u{301}|x"],
            ["|ab日本語", "Rxy\x1bl.", "xyx|y語"],
        ],
    );
}

#[test]
fn motions_are_looked_up_in_the_keymap() {
    let inputrc = "set editing-mode vi\nset keymap vi-command\n\"l\": forward-word\n\
                   \"e\": previous-history\n\"Q\": vi-yank-pop\n\"o\": vi-delete-to\n";
    check(
        inputrc,
        &[
            ["|ab cd", "dl", "| cd"],
            ["|ab cd", "de", "|ab cd"],
            ["|ab cd", "oo", "|"],
            ["|ab cd e", "dwdwpQ", "eab| "],
        ],
    );
}

#[test]
fn text_objects() {
    check(
        MODERN,
        &[
            ["a h|éllo b", "diw", "a | b"],
            ["a h|éllo b", "daw", "a |b"],
            ["a b|c", "daw", "|a"],
            ["a|  bc d", "daw", "a| d"],
            ["|a b c d", "d2aw", "|c d"],
            ["a b.|c d", "ciWX", "a X| d"],
            ["a b.|c d", "daW", "a |d"],
            ["|x = \"a\\\"b\" y", "di\"", "x = \"|\" y"],
            ["'a' '|b' c", "da'", "'a' |c"],
            ["f(a, (|b), c)", "di(", "f(a, (|), c)"],
            ["f(a, (|b), c)", "d2ab", "|f"],
            ["f[a[b]|]", "di]", "f[|]"],
            ["|f{}", "ciBX", "f{X|}"],
            ["a <|b> c", "yi<P", "a <|bb> c"],
            ["a|bc", "di(", "a|bc"],
            ["(|a) (b)", "ci(xy\x1bW.", "(xy) (xy|)"],
        ],
    );
    check(PLAIN, &[["|ab cd", "diw", "ab |cd"]]);
}

#[test]
fn visual_mode() {
    check(
        MODERN,
        &[
            ["a|bcd", "vld", "a|d"],
            ["ab|cd", "vhhx", "|d"],
            ["ab|cde", "vlohd", "a|e"],
            ["a|bcd", "v\x1b[Cd", "a|d"],
            ["a|bcd", "vl\x1bx", "ab|d"],
            ["|ab cd", "vecX", "X| cd"],
            ["|ab cd", "v2ly$p", "ab cdab| "],
            ["|ab cd", "yewvep", "ab a|b"],
            ["|ab cd", "v$U", "|AB CD"],
            ["|AB cd", "v$~", "|ab CD"],
            ["|AB", "vu", "|aB"],
            ["|a日c", "vlrx", "|xxc"],
            ["a(b(|c))", "vi(a(a(d", "|a"],
            ["a |bc d", "viwiwd", "a |d"],
            ["|abcde", "vld.", "|e"],
            ["|abcd", "vlcX\x1bl.", "X|X"],
            ["|abcd", "v$Uu0", "|abcd"],
            ["|", "vd", "|"],
        ],
    );
    check(PLAIN, &[["|abc", "vlx", "a|c"]]);
}

#[test]
fn in_a_block_the_line_is_the_one_with_the_cursor() {
    check(
        &format!("{MODERN}set multiline on\n"),
        &[
            ["a\n b|c\nd", "^", "a\n |bc\nd"],
            ["a\n|bc\nd", "$", "a\nb|c\nd"],
            ["a|b\ncd", "w", "ab\n|cd"],
            ["a\n|bc\nd", "AX", "a\nbcX|\nd"],
            ["a\nb|c\nd", "IX", "a\nX|bc\nd"],
            ["a\n|bc", "i\x1bx", "a\n|c"],
            ["a\nb|c\nd", "D", "a\n|b\nd"],
            ["a\nb|c\nd", "d0", "a\n|c\nd"],
            ["a |b\nc", "dw", "a| \nc"],
            ["a\nb|c\nd", "SX", "a\nX|\nd"],
            ["a\nb|c\nd", "dd", "a\n|d"],
            ["a\nb|c\nd", "2dd", "|a"],
            ["a\nb|c\nd", "ddp", "a\nd\n|bc"],
            ["a\n|b", "ddP", "|b\na"],
            ["|a\nb", "yy2p", "a\n|a\na\nb"],
            ["a|b\ncd\ne", "vjd", "|a\ne"],
        ],
    );
    check(PLAIN, &[["a\nb|c\nd", "dd", "|"]]);
}

#[test]
fn a_failed_put_leaves_the_cursor_past_the_end() {
    for (by_callback, end) in [(false, "ab|c"), (true, "a|b")] {
        let editor = editing(PLAIN, "ab|c");
        if by_callback {
            editor.session.vars.enter(State::Callback);
        }
        assert_eq!(editor.press("p"), "abc|");
        assert_eq!(editor.press("3x"), end);
    }
}

#[test]
fn enter_accepts_the_line_from_visual_mode() {
    let editor = editing(MODERN, "|abc");
    editor.press("vl");
    assert!(editor.editor().line.region_active);
    editor.press("\r");
    assert_eq!(editor.accepted(), [Some("abc".into())]);
    assert!(!editor.editor().line.region_active);
}

proptest! {
    #![proptest_config(crate::testing::seeded(256))]

    #[test]
    fn no_keys_cut_a_character_and_undo_takes_all_back(
        modern in any::<bool>(),
        keys in prop::collection::vec(
            select(Vec::from_iter("\x1b\x1b\x7f\x17 23hlwbeWBE0^$|%;,fFtTm`dcyDCYiaIAsSxXr~RpP.vo(\"é日OJVGg<>jk_u".chars())),
            0..40,
        ),
    ) {
        let start = "|é(\"日本 a\" [b])\n🙂 c.d";
        let inputrc = if modern { format!("{MODERN}set modern on\n") } else { PLAIN.into() };
        let editor = editing(&inputrc, start);
        for key in keys {
            let line = editor.press(key.to_string());
            prop_assert!(!line.contains(char::REPLACEMENT_CHARACTER), "{line}");
        }
        let line = &mut editor.editor().line;
        line.undo_all();
        prop_assert_eq!(line.bytes(), &start.as_bytes()[1..]);
    }
}
