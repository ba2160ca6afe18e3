//! Emacs mode and the history commands: keys in, line out.

use super::Headless;
use crate::testing::seeded;
use proptest::prelude::*;

const HISTORY: &[&str] =
    &["ls -la /tmp", "git commit -m 'first try'", "git status", "git status", "echo done"];

/// Each case is keys, and the line that they leave.
fn check(inputrc: &str, cases: &[(&str, &str)]) {
    for (keys, expected) in cases {
        let editor = Headless::new(inputrc).with_history(HISTORY);
        assert_eq!(editor.press(keys), *expected, "after {keys:?}");
    }
}

/// As [`check`], with `command` on `C-t`.
fn check_command(command: &str, cases: &[(&str, &str)]) {
    check(&format!("\"\\C-t\": {command}\n"), cases);
}

#[test]
fn moves() {
    check(
        "",
        &[
            ("one two\x01", "|one two"),
            ("one two\x01\x05", "one two|"),
            ("aé日\x02\x02", "a|é日"),
            ("one two\x1bb", "one |two"),
            ("one two\x01\x1bf", "one| two"),
            ("ab\x1b[D\x1b[D\x1b[C", "a|b"),
            ("abcd\x1b3\x02", "a|bcd"),
            ("abcd\x1b-\x06", "abc|d"),
            ("a.b.c\x01\x1b2\x1d.", "a.b|.c"),
            ("a.b.c\x1b\x1d.", "a.b|.c"),
            ("ab\x00cd\x18\x18", "ab|cd"),
            ("one two\x1bB", "one |two"),
        ],
    );
    check_command("backward-byte", &[("ab\x14", "a|b")]);
    check_command("arrow-key-prefix", &[("ab\x14D", "a|b"), ("\x14A", "echo done|")]);
    check_command("skip-csi-sequence", &[("a\x1415;2~b", "ab|")]);
}

#[test]
fn changes_text() {
    check(
        "",
        &[
            ("abc\x7f", "ab|"),
            ("abc\x01\x04", "|bc"),
            ("abc\x14", "acb|"),
            ("abc\x02\x02\x14", "ba|c"),
            ("one two\x1bt", "two one|"),
            ("élan vital\x01\x1bu", "ÉLAN| vital"),
            ("ONE TWO\x1b-\x1bl", "ONE two|"),
            ("oNE two\x01\x1b2\x1bc", "One Two|"),
            ("a  \x1b\t b\x02\x1b\\", "a|b"),
            ("\x16\x01", "\x01|"),
            ("\x1b3é", "ééé|"),
            ("\x1b1\x1b2x", "xxxxxxxxxxxx|"),
        ],
    );
    check_command("overwrite-mode", &[("abcd\x01\x14XY", "XY|cd"), ("abcd\x02\x14\x7f", "ab| d")]);
    check_command("forward-backward-delete-char", &[("abc\x14\x01\x14", "|b")]);
    check_command(
        "universal-argument",
        &[("\x14x", "xxxx|"), ("\x143\x145", "555|"), ("abc\x14-\x04", "ab|")],
    );
    check_command("prefix-meta", &[("one two\x14b", "one |two")]);
}

#[test]
fn deletes_whole_graphemes() {
    check(
        "",
        &[
            ("a👨‍👩‍👧‍👦\x7f", "a|"),
            ("🇫🇷🇩🇪\x7f", "🇫🇷|"),
            ("cafe\u{301}\x7f", "caf|"),
            ("🇫🇷🇩🇪\x01\x04", "|🇩🇪"),
        ],
    );
}

#[test]
fn byte_oriented_edits_bytes() {
    let editor = Headless::new("set byte-oriented on\n");
    editor.press("é\x7f");
    assert_eq!(editor.editor().line.bytes(), b"\xc3");
}

#[test]
fn invalid_bytes_pass_through() {
    let editor = Headless::new("");
    editor.press(b"\xff\xe6\x97a\xc3\x01");
    assert_eq!(editor.editor().line.bytes(), b"\xff\xe6\x97a\xc3");
}

#[test]
fn convert_meta_makes_the_eighth_bit_a_prefix() {
    let headless = Headless::new("set convert-meta on\n");
    headless.press("one two");
    assert_eq!(headless.press(b"\xe2"), "one |two");
}

#[test]
fn kills_and_yanks() {
    check(
        "",
        &[
            ("one two\x1bb\x0b\x01\x19", "two|one "),
            ("a/b c/d\x17", "a/b |"),
            ("one two\x17\x17\x19", "one two|"),
            ("one two\x01\x1bd\x1bd\x19", "one two|"),
            ("a-b\x1b\x7f", "a-|"),
            ("one\x15two\x15\x19\x1by", "one|"),
            ("one\x15two\x15\x19\x1by\x1by", "two|"),
            ("abcd\x1b2\x7f\x01\x19", "cd|ab"),
            ("ab\x02\x18\x7f", "|b"),
            ("a\x1by", "a|"),
        ],
    );
    check_command("kill-whole-line", &[("abc\x02\x14x\x19", "xabc|")]);
    check_command("kill-region", &[("a\x00bc\x14\x01\x19", "bc|a")]);
    check_command("copy-region-as-kill", &[("a\x00bc\x14\x19", "abcbc|")]);
    check_command("copy-backward-word", &[("a bc\x14\x19", "a bcbc|")]);
    check_command("copy-forward-word", &[("ab c\x01\x14\x19", "ab|ab c")]);
    check_command("unix-filename-rubout", &[("cd a/b/\x14", "cd a/|")]);
}

#[test]
fn undoes_and_redoes() {
    check(
        "",
        &[
            ("one two\x17\x1f", "one two|"),
            ("one two\x17x\x1br", "|"),
            ("one two\x1bt\x1f", "one two|"),
            ("abcdefghijklmnopqrstuvw\x1f", "abcdefghijklmnopqrst|"),
        ],
    );
    check_command(
        "redo",
        &[
            ("one two\x17\x1f\x1f\x14", "one two|"),
            ("ab\x15\x1f\x1f\x14\x14", "|"),
            ("a\x1fb\x14", "b|"),
        ],
    );
}

#[test]
fn plays_macros() {
    check(
        "",
        &[
            ("\x18(ab\x02\x18)\x18e", "aa|bb"),
            ("\x18(x\x18)\x1b3\x18e", "xxxx|"),
            ("\x18(\x1b2x\x18)\x18e", "xxxx|"),
        ],
    );
    check_command(r#""(\C-e)\C-b""#, &[("a\x01\x14", "(a|)")]);
    let editor = Headless::new("\"\\C-t\": print-last-kbd-macro\n");
    editor.press("\x18(a\x01\x1bf\x18)\x14");
    assert!(editor.output().contains("\na\\C-a\\ef\n"));
}

#[test]
fn refuses_runaway_macros_and_arguments() {
    let editor = Headless::new("\"\\C-t\": \"\\C-t\\C-t\"\n");
    assert_eq!(editor.press("a\x14b"), "ab|");
    assert_eq!(editor.output().matches("nesting level exceeded").count(), 1);
    assert_eq!(editor.press("\x15\x18(\x01\x05\x18)\x1b999999\x18ex"), "x|");
    assert!(editor.output().contains("a macro may play at most"));
    assert_eq!(editor.press("\x15\x1b9999999x"), "x|");
}

#[test]
fn a_shorter_sequence_wins_when_the_longer_fails() {
    check("\"a\": \"1\"\n\"abc\": \"2\"\n", &[("abc", "2|"), ("abx", "1bx|"), ("a", "1|")]);
}

#[test]
fn pasted_text_runs_no_binding() {
    let editor = Headless::new("");
    assert_eq!(editor.press("\x1b[200~a\rb\x01\t\x1b[Dc\x1b[201~"), "a\nb\x01\t\x1b[Dc|");
    assert_eq!(editor.accepted(), []);
}

#[test]
fn accepts_comments_and_ends() {
    let editor = Headless::new("set comment-begin --\n");
    editor.press("a\x1b#--b\x1b1\x1b#c\x01\x04\r\x04");
    assert_eq!(
        editor.accepted(),
        [Some("--a".into()), Some("b".into()), Some(String::new()), None]
    );
}

#[test]
fn runs_a_command_by_name() {
    check(
        "",
        &[
            ("one two\x1b2\x1bxbackward-word\r", "|one two"),
            ("ab\x1bxbeginning-of-l\t\r", "|ab"),
            ("ab\x1bxnonsense\r", "ab|"),
        ],
    );
}

#[test]
fn recalls_entries_with_their_edits() {
    check(
        "",
        &[
            ("\x10\x10", "git status|"),
            ("draft\x10\x0e", "draft|"),
            ("\x1b<", "ls -la /tmp|"),
            ("draft\x1b<\x1b>", "draft|"),
            ("\x10!\x10\x0e", "echo done!|"),
            ("\x10!\x10\x0e\x1br", "echo done|"),
            ("\x10!\r\x10", "echo done|"),
            ("\x10!\x10\r\x10", "echo done!|"),
            ("\x1b<\x0f", "git commit -m 'first try'|"),
        ],
    );
    check("set revert-all-at-newline on\n", &[("\x10!\x10\r\x10", "echo done|")]);
    check("set history-preserve-point on\n", &[("abc\x02\x10", "ec|ho done")]);
    check_command("fetch-history", &[("\x1b3\x14", "git status|"), ("\x14", "ls -la /tmp|")]);
}

#[test]
fn yanks_words_of_earlier_lines() {
    check(
        "",
        &[
            ("\x1b.", "done|"),
            ("\x1b.\x1b.\x1b.\x1b.", "'first try'|"),
            ("\x1b0\x1b.\x1b.", "git|"),
            ("\x1b\x19", "done|"),
        ],
    );
}

#[test]
fn searches_incrementally() {
    check(
        "",
        &[
            ("\x12stat\n", "git |status"),
            ("\x12git\x12\n", "|git commit -m 'first try'"),
            ("draft\x12git\x07", "draft|"),
            ("\x12comm\x05!", "git commit -m 'first try'!|"),
            ("\x12la\n\x1b>\x12\x12\n", "ls -|la /tmp"),
            ("\x12la\n\x13ec\n", "|echo done"),
            ("\x12stat\x1b[C", "git s|tatus"),
            ("\x12STAT\n", "|"),
            ("\x12\x1b[200~-la\x1b[201~\n", "ls |-la /tmp"),
        ],
    );
    check("set search-ignore-case on\n", &[("\x12STAT\n", "git |status")]);
    check("set isearch-terminators ;\n", &[("\x12stat;", "git |status")]);
}

#[test]
fn searches_for_a_typed_string_or_a_prefix() {
    check(
        "",
        &[
            ("\x1bpcomm\r", "git |commit -m 'first try'"),
            ("x\x1bpcomm\x07", "x|"),
            ("\x1bp^l\r", "|ls -la /tmp"),
        ],
    );
    check_command(
        "history-search-backward",
        &[("git\x14", "git| status"), ("git\x14\x14", "git| commit -m 'first try'")],
    );
    check_command("history-substring-search-backward", &[("-la\x14", "ls |-la /tmp")]);
}

#[test]
fn an_interrupted_search_harms_no_entry() {
    for keys in ["\x10\x1bpgit", "\x10\x1bxbac", "\x10!\x10\x0e\x12git", "\x10!\x10\x0e\x1bpgit"] {
        let editor = Headless::new("").with_history(HISTORY);
        editor.press(keys);
        assert_eq!(editor.session.mailbox.block_on(editor.session.free_line_state()), Ok(()));
        editor.begin_line();
        let history = &editor.editor().history;
        assert!(history.lines().eq(HISTORY.iter().map(|line| line.as_bytes())), "after {keys:?}");
    }
}

#[test]
fn an_abandoned_search_gives_the_line_back() {
    for keys in ["typed\x02\x12git", "typed\x02\x1bpgit"] {
        let editor = Headless::new("").with_history(HISTORY);
        editor.press(keys);
        editor.session.abandon_command();
        assert_eq!(editor.press(""), "type|d");
    }
}

#[test]
fn a_selection_on_an_empty_last_line_changes_that_line_alone() {
    let editor = Headless::new("set editing-mode vi\nset modern on\n");
    editor.editor().load_terminal(None);
    assert_eq!(editor.press("a\x1b\r\x1bvCb"), "a\nb|");
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn no_keys_panic_or_put_point_outside_the_line(
        keys in prop::collection::vec(prop_oneof![any::<u8>(), 0..0x20_u8, Just(0x1b), b'a'..=b'z'], 0..200),
        inputrc in prop::sample::select(&["", "set editing-mode vi\n", "set modern on\n", "set modern on\nset editing-mode vi\n"][..]),
    ) {
        let editor = Headless::new(inputrc).with_history(HISTORY);
        editor.press(&keys);
        let line = &editor.editor().line;
        prop_assert!(line.point <= line.len() && line.mark <= line.len());
    }

    #[test]
    fn undoing_everything_restores_the_line(
        keys in prop::collection::vec(prop::sample::select(&[
            "a", "é ", "word ", "\x01", "\x02", "\x06", "\x1bb", "\x7f", "\x0b", "\x15", "\x17", "\x19", "\x1by", "\x14", "\x1bt",
            "\x1bu", "\x1bc", "\x1bd", "\x1b\\", "\x1b3", "\x1b-", "\x1f", "\x1b.", "\x1b[200~pasted\x1b[201~",
        ][..]), 0..40),
    ) {
        let editor = Headless::new("").with_history(HISTORY);
        editor.press(["\x10", &keys.concat(), "\x07\x1br"].concat());
        let line = &editor.editor().line;
        prop_assert_eq!(line.bytes(), b"echo done");
    }
}
