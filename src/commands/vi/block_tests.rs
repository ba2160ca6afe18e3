//! `vi-blocks`: what `tests/vi_against_vim.rs` cannot ask vim about.

use super::tests::{check, editing};
use crate::tools::Headless;

const BLOCKS: &str = "set editing-mode vi\nset modern on\n";

fn python(keys: &[&str]) -> String {
    let editor = Headless::new(BLOCKS).in_program(c"python", ">>> ");
    keys.iter().map(|keys| editor.press(keys)).last().unwrap()
}

#[test]
fn a_single_line_keeps_gnu_readlines_keys() {
    for keys in
        ["G", "2G", "k", "kj", "djx", "dkx", "dGx", "cjx", "ggx", "gx", "Jx", "yyp", "ddp", "yl.p"]
    {
        let [plain, modern] = ["set editing-mode vi", BLOCKS].map(|inputrc| {
            let editor = Headless::new(inputrc).with_history(&["old", "older"]);
            editor.editor().load_terminal(None);
            editor.press(format!("  abc\x1bh{keys}"))
        });
        assert_eq!(modern, plain, "{keys}");
    }
}

#[test]
fn keys_that_gnu_readline_leaves_unbound_work_on_a_single_line() {
    check(
        BLOCKS,
        &[
            ["a|b", "oc", "ab\nc|"],
            ["a|b", "Oc", "c|\nab"],
            ["a|b", "\x1b[13;2uc", "ab\nc|"],
            ["|", "oc", "\nc|"],
            ["a|b", "Vyp", "ab\n|ab"],
            ["a|b", "VU", "|AB"],
            ["a|b", "ccx\x1byyo\x1bccy\x1bk.", "|y\ny"],
            ["a|b", ">>.<<", "    |ab"],
            ["|ab cd", "\"aywx$\"ap", "b cdab| "],
        ],
    );
}

#[test]
fn without_the_setting_there_are_none_of_these_keys() {
    for off in ["set vi-blocks off", "set multiline off"] {
        let cases =
            ["o", "O", "J", "V", "gg", ">>", "dj", "\""].map(|keys| ["a|b\nc", keys, "a|b\nc"]);
        check(&format!("{BLOCKS}{off}"), &cases);
    }
}

#[test]
fn a_key_that_is_bound_stays_so() {
    let bound = |bindings: &str| format!("{BLOCKS}set keymap vi-command\n{bindings}");
    check(&bound("o: end-of-line\nJ:"), &[["|ab\nc", "oJ", "a|b\nc"]]);
    check(&bound("\"gg\": vi-delete"), &[["ab\n|cd", "gg", "ab\n|d"]]);
    check(&bound("g: vi-delete"), &[["ab\n|cde", "gg", "ab\n|e"]]);
    check(&bound("\"gx\": vi-delete"), &[["ab\n|cd", "gxgg", "|ab\nd"]]);
    check(
        &bound("j: history-search-forward"),
        &[["|a\nb\nc", "dj", "|c"], ["|a\nb\nc", "Vjd", "|c"]],
    );
    check(&bound("j: vi-delete"), &[["|a\nb", "dj", "|a\nb"]]);
    check(&bound("K: vi-join-lines"), &[["|a\nb\nc", "K.", "a b| c"]]);
    let editor = editing(&bound("G: vi-fetch-history"), "|a\nb");
    editor.editor().history.add(b"old");
    editor.begin_line();
    assert_eq!(editor.press("a\x1b\rb\x1bG"), "|old");
}

#[test]
fn special_keys_are_whole_after_an_operator() {
    check(
        BLOCKS,
        &[
            ["|a\nb\nc", "d\x1b[B", "|c"],
            ["a\nb\n|c", "d\x1bOA", "|a"],
            ["|ab", "d\x1bOP", "|ab"],
            ["|ab", "r\x1bOAf\x1bOD", "|ab"],
            ["|ab", "Rx\x1bOQ\x1bODy", "y|b"],
            ["|ab\nc", "d\x1bx", "|b\nc"],
        ],
    );
}

#[test]
fn escape_and_o_are_told_from_a_terminals_sequence() {
    let editor = editing(BLOCKS, "|b");
    editor.press("A\x1bO");
    assert_eq!(editor.press("AND"), "AND|\nb");
    check(
        BLOCKS,
        &[["|b", "A\x1bOdef", "def|\nb"], ["|b", "\x1bOx", "x|\nb"], ["|b", "A\x1bODa", "a|b"]],
    );
}

#[test]
fn lines_are_opened_and_shifted_as_the_language_has_it() {
    assert_eq!(python(&["if a:\x1b", "ob"]), "if a:\n    b|");
    assert_eq!(python(&["if a:\x1b", "ob\x1b", "oelse:\x1b", "oc"]), "if a:\n    b\nelse:\n    c|");
    assert_eq!(python(&["if a:\x1b", "ob\x1b", "Oc\x1b", "j."]), "if a:\n    c\n    |c\n    b");
    assert_eq!(python(&["if a:\x1b", "2ob\x1b"]), "if a:\n    b\n    |b");
    assert_eq!(python(&["if a:\x1b", "o  b\x1b", "."]), "if a:\n  b\n  |b");
    assert_eq!(python(&["if a:\x1b", "o\x1b"]), "if a:\n|");
    assert_eq!(python(&["if a:\x1b", "ob\x1b", "ccc"]), "if a:\n    c|");
    assert_eq!(python(&["if a:\x1b", "ob\x1b", "cc  c"]), "if a:\n  c|");
    assert_eq!(python(&["if a:\x1b", "o  b\x1b", ">>"]), "if a:\n    |b");
    assert_eq!(python(&["if a:\x1b", "o\x16\tb\x1b", ">>"]).replace(' ', ""), "ifa:\n\t\t|b");
    assert_eq!(
        python(&["x\x1b", "oif a:\x1b\r", "b\x1b", "gg."]),
        "x\nif a:\n    |b\nif a:\n    b"
    );
}

#[test]
fn undo_takes_one_command_back_and_shows_where() {
    check(
        BLOCKS,
        &[
            ["a\n |b\nc\nd", "djGu", "a\n |b\nc\nd"],
            ["a\n|b", "ddu", "a\n|b"],
            ["a\n|b\nc", ">jggu", "a\n|b\nc"],
            ["a\nb|cd", "xggu", "a\nb|cd"],
            ["|a\nb", "3oc\x1bu\x12", "a\n|c\nc\nc\nb"],
        ],
    );
}

#[test]
fn lines_stay_in_their_register() {
    check(
        BLOCKS,
        &[
            ["|a\nb", "yyjrx~p", "a\nX\n|a"],
            ["a\n|\nb", "ddp", "a\nb\n|"],
            ["|a\na", "yyxjp", "\na|a"],
            ["|a\nb", "yyjvp", "a\n\n|a\n"],
            ["|a\nb", "\"zp\"!", "|a\nb"],
            ["|ab\nc", "9x", "|\nc"],
            ["a\n|\nb", "xXry", "a\n|\nb"],
        ],
    );
}

#[test]
fn a_huge_count_is_refused() {
    let long = format!("|{}\nb", "a".repeat(100));
    for keys in ["yy999999p", "Vy999999P"] {
        assert_eq!(editing(BLOCKS, &long).press(keys).len(), long.len());
    }
    let many = format!("|{}", "a\n".repeat(100));
    assert_eq!(editing(BLOCKS, &many).press("VG999999>"), many);
}
