//! What bash cannot judge: faults, limits and our own settings. `tests/shell` has the rest.

use crate::shell::DEEPEST_NESTING;
use crate::testing::seeded;
use crate::tools::Headless;
use proptest::prelude::*;

const BINDINGS: &str = r#"
"\C-xe": shell-expand-line
"\C-xh": history-expand-line
"\C-xm": magic-space
"\C-xb": shell-backward-word
"#;

/// The line after `shell-expand-line`, and what was sent to the terminal meanwhile.
fn expand_with(settings: &str, line: &str) -> (String, String) {
    let editor = Headless::new(&format!("{BINDINGS}{settings}"));
    editor.press("");
    editor.editor().line.insert(line.as_bytes());
    let mut line = editor.press("\x18e");
    line.pop();
    (line, editor.output())
}

#[track_caller]
fn assert_refused(settings: &str, line: &str, reason: &str) {
    let (after, output) = expand_with(settings, line);
    assert_eq!(after, line);
    assert!(output.contains(reason) && output.contains('\x07'), "{line}: {output:?}");
}

#[test]
fn a_malformed_line_is_kept_and_explained() {
    for (line, reason) in [
        ("it's", "'s: no closing '"),
        ("a \"b", "\"b: no closing \""),
        ("$'a", "no closing '"),
        ("${a", "${a: no closing }"),
        ("${a:-${b}", "no closing }"),
        ("$(a", "no closing )"),
        ("$((1+", "no closing )"),
        ("$[1", "no closing ]"),
        ("`a", "no closing `"),
        ("${}", "${}: bad substitution"),
        ("x ${a b} y", "${a b}: bad substitution"),
        ("${a:}", "bad substitution"),
        ("${#a:-x}", "bad substitution"),
        ("${a@Z}", "bad substitution"),
        ("${no_such:?}", "no_such: parameter null or not set"),
        ("${no_such?say $((1+1))}", "no_such: say 2"),
        ("${1:=x}", "cannot assign"),
        ("${!no_such}", "invalid indirect expansion"),
        ("${a:=b c}${!a}", "b c: invalid variable name"),
        ("${a:=abc}${a:2:-2}", "substring expression < 0"),
        ("$((1/0))", "1/0: division by 0"),
        ("$((2**-1))", "exponent less than 0"),
        ("$((08))", "value too great for base"),
        ("$((65#1))", "invalid arithmetic base"),
        ("$((1 2))", "syntax error in expression"),
        ("$((1+))", "operand expected"),
        ("$((1?2))", "`:' expected"),
        ("$((3=4))", "assignment to non-variable"),
        ("!missing $((1))", "!missing: event not found"),
        ("${no_such?$'\\e[2J'}", "no_such: ^[[2J"),
    ] {
        assert_refused("", line, reason);
    }
}

#[test]
fn nesting_and_growth_have_limits() {
    let nested = |open: &str, close: &str, depth| open.repeat(depth) + "1" + &close.repeat(depth);
    assert_eq!(expand_with("", &nested("${no_such:-", "}", DEEPEST_NESTING)).0, "1");
    assert_refused("", &nested("${a:-\"", "\"}", 10_000), "nests more than");
    assert_refused("", &nested("$((", "))", 1_000), "nests more than");
    for (open, close) in [("(", ")"), ("~", ""), ("a=", ""), ("1**", ""), ("0?1:", "")] {
        assert_refused("", &format!("$(({}))", nested(open, close, 10_000)), "nests more than");
    }
    assert_refused("", "${a:=a}$((a))", "nests more than");
    assert_refused("", "${a:='${a@P}'}${a@P}", "nests more than");
    let chain = |link: fn(usize) -> String| (1..40).map(link).collect::<String>();
    let doubling = chain(|at| format!("${{v{at}:=${{v{0}:-xx}}$v{0}}}", at - 1));
    assert_refused("", &doubling, "larger than 16 MiB");
    let sums = chain(|at| format!("${{v{at}:=v{0}+v{0}}}", at - 1));
    assert_refused("", &format!("{sums}$((v39))"), "too many variables");
    assert_refused("set shell-substitution on", "$(yes)", "larger than 16 MiB");
}

#[test]
fn many_stars_do_not_backtrack() {
    let line = format!("${{a:={}}} ${{a//{}b}}", "a".repeat(2_000), "*a".repeat(100));
    assert_eq!(expand_with("", &line).0, format!("{0} {0}", "a".repeat(2_000)));
}

#[test]
fn commands_stay_as_typed_unless_they_are_allowed() {
    let kept = r#"$(echo  "$a" 'b') `echo \$c` $((1 + $(echo 2))) ${a#$(echo b)} ${a:`echo 1`}"#;
    let line = format!("${{a:=bc}} {kept} ${{no_such:-$(echo  'd')}}");
    assert_eq!(expand_with("", &line).0, format!("bc {kept} $(echo  'd')"));
    assert_eq!(expand_with("set shell-substitution on", &line).0, "bc bc b  3 c c d");
}

#[test]
fn a_malformed_line_runs_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let line = format!("$(touch {}/ran) ${{", folder.path().display());
    assert_refused("set shell-substitution on", &line, "no closing }");
    assert!(!folder.path().join("ran").exists());
}

#[test]
fn assignments_end_with_the_expansion() {
    let editor = Headless::new(BINDINGS);
    assert_eq!(editor.press("${no_such:=a}$no_such\x18e"), "aa|");
    assert_eq!(editor.press("$no_such\x18e"), "aa|");
}

#[test]
fn history_expands_from_the_newest_entry_and_keeps_the_place() {
    let editor = Headless::new(BINDINGS).with_history(&["a 1", "b 2", "a 3"]);
    assert_eq!(editor.press("\x10\x10 !a\x18h"), "b 2 a 3|");
    assert_eq!(editor.press("\x10"), "a 1|");
}

#[test]
fn one_undo_takes_back_every_stage() {
    let editor = Headless::new(&format!("{BINDINGS}set alias a=b")).with_history(&["c"]);
    assert_eq!(editor.press("a !! 'd'\x18e"), "b c d|");
    assert_eq!(editor.press("\x1f"), "a !! 'd'|");
}

#[test]
fn magic_space_stays_put_before_a_later_event() {
    let editor = Headless::new(BINDINGS).with_history(&["one two"]);
    assert_eq!(editor.press("ab !!\x01\x06\x18m"), "a |b one two");
}

#[test]
fn a_newline_ends_a_shell_word() {
    assert_eq!(Headless::new(BINDINGS).press("a\x16\nb\x18b"), "a\n|b");
}

proptest! {
    #![proptest_config(seeded(2_000))]

    #[test]
    fn any_line_expands_or_is_kept(
        line in r#"(\$\{a|\$\{|\$\(\(|\)\)|\$\(|\$'|\$\[|\$\{a:=é1\}|[-a1é$'"`\\{}()\[\]:=?+#%/^,~@*&<>P ]){0,14}"#
    ) {
        let (after, output) = expand_with("", &line);
        prop_assert!(!output.contains("readline: ") || after == line);
    }
}
