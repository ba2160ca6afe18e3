use super::*;
use proptest::prelude::*;

fn found(text: impl Into<Vec<u8>>) -> Vec<Finding> {
    findings(b"rc", &InitFile::from_bytes(text.into()), TtyKeys::usual())
}

fn report(text: &str) -> Vec<String> {
    found(text).iter().map(Finding::to_string).collect()
}

/// Asserts that each text gets just one warning, whose message has the given part.
#[track_caller]
fn assert_warnings(cases: &[(&str, &str)]) {
    let is_wrong = |(text, part): &&(&str, &str)| !matches!(&found(*text)[..], [one] if !one.is_fault() && one.to_string().contains(part));
    let wrong: Vec<_> = cases.iter().filter(is_wrong).map(|case| (case, report(case.0))).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[track_caller]
fn assert_silent(texts: &[&str]) {
    let reports = texts.iter().map(|text| (text, report(text)));
    let wrong: Vec<_> = reports.filter(|(_, report)| !report.is_empty()).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn a_fault_has_its_place_its_cause_and_the_nearest_name() {
    let cases = [
        ("set bel-style none", "bel-style: unknown variable name; did you mean `bell-style'?"),
        ("C-a: kil-line", "kil-line: unknown command; did you mean `kill-line'?"),
        ("C-a: zzz", "zzz: unknown command"),
        ("$includ x", "includ: unknown parser directive; did you mean `include'?"),
        (
            "set keymap vi-insrt",
            "keymap: expected the name of a keymap, not `vi-insrt'; did you mean `vi-insert'?",
        ),
        (
            "set editing-mode emcas",
            "editing-mode: expected emacs or vi, not `emcas'; did you mean `emacs'?",
        ),
        ("set visible-stats yes", "visible-stats: expected on or off, not `yes'"),
        ("set history-size many", "history-size: expected a number, not `many'"),
        (
            "Retrun: yank",
            "Retrun: unknown key name, of which only the first byte is bound; did you mean `Return'?",
        ),
        ("\"a\" : yank", "a blank before the colon unbinds the key"),
        ("$if mode=vi", "$if without matching $endif"),
        ("$else", "$else without matching $if"),
        ("$include /no/such", "/no/such: No such file or directory (os error 2)"),
    ];
    for (line, expected) in cases {
        assert_eq!(report(&format!("# first\n{line}")), [format!("rc: line 2: {expected}")]);
    }
}

#[test]
fn every_branch_is_checked() {
    assert_eq!(
        report("$if mode=vi\na: zzz\n$else\nb: zzz\n$endif\n$if Oxline\nc: zzz\n$endif").len(),
        3
    );
}

#[test]
fn another_programs_branch_may_use_its_own_names() {
    assert!(
        report("$if gdb\nC-a: gdbs-own\n$endif\n$if version >= 9\nset new-thing on\n$endif")
            .is_empty()
    );
    assert_eq!(report("$if gdb\nC-a: kil-line\n\"a: yank\n$else\nC-a: gdbs-own\n$endif").len(), 3);
}

#[test]
fn a_sound_file_has_no_faults() {
    let text = "set meta-flag on\nset visible-stats 0\nC-a:\nC-b: # nothing\nM-Rubout: magic-space\n\"\\e[Z\": 'x'";
    assert!(report(text).is_empty());
}

#[test]
fn a_well_known_programs_commands_are_known_everywhere() {
    assert_silent(&[
        r#""\C-^": rlwrap-call-editor"#,
        "C-o: RLWRAP-accept-line-and-forget",
        r#""\C-xa": tui-switch-mode"#,
        r#""\C-xs": spell-correct-word"#,
        r#""\e\t": complete-remote"#,
    ]);
    assert!(report("C-o: rlwrap-cal-editor")[0].ends_with("did you mean `rlwrap-call-editor'?"));
}

#[test]
fn keys_in_another_notation_get_their_spelling() {
    assert_eq!(
        report(r#""^[[A": yank"#),
        [
            r#"rc: line 1: warning: `^[' stands for plain characters here, not for a key; write `"\e[A"'"#
        ]
    );
    assert_warnings(&[
        (r#""^[^[OC": yank"#, r#"write `"\e\eOC"'"#),
        (r#""^X^E": yank"#, r#"write `"\C-x\C-e"'"#),
        (r#""^r": yank"#, r#"write `"\C-r"'"#),
        (r#""\e^?": yank"#, r#"write `"\e\C-?"'"#),
        (r#""\E[B": yank"#, r#"write `"\e[B"'"#),
        (r#""\u001b[B": yank"#, r#"write `"\e[B"'"#),
        (r#""\c-a": yank"#, r#"write `"\C-a"'"#),
        (r#""\Ca": yank"#, r#"write `"\C-a"'"#),
        (r#""C-x C-r": yank"#, r#"write `"\C-x\C-r"'"#),
        (r#""\C-x \C-r": yank"#, r#"write `"\C-x\C-r"'"#),
        (r#""Control-Meta-h": yank"#, r#"write `"\e\C-h"'"#),
        (r#""TAB": yank"#, r#"write `"\C-i"'"#),
        (r#""\M-Rubout": yank"#, r#"write `"\e\C-?"'"#),
        (r#""\C-Left": yank"#, r#"write `"\e[1;5D"'"#),
        (r#""[1;5C": yank"#, r#"write `"\e[1;5C"'"#),
        ("C-xC-r: yank", r#"write `"\C-x\C-r"'"#),
        ("C-Alt-x: yank", r#"write `"\e\C-x"'"#),
        ("M--: yank", r#"write `"\e-"'"#),
        ("Control-Shift-a: yank", "`Shift-' is ignored"),
        (r#"C-o: "()^[[D""#, r#"write `"()\e[D"'"#),
        (r#"C-o: "ls^M""#, r#"write `"ls\C-m"'"#),
        (r"set vi-ins-mode-string \1^[[6 q\2", r"write `\1\e[6 q\2'"),
        (r#"C-o: "kill-line""#, "remove the quotes"),
    ]);
    assert_silent(&[
        r#""\e[A": yank"#,
        "\"\x1b[A\": yank",
        r#""\033[A": yank"#,
        r#""^": yank"#,
        r#""\e^": yank"#,
        r#""\C-^A": yank"#,
        r#""\\E": yank"#,
        r#""\C-x ": yank"#,
        r#""\C-xab": yank"#,
        r#""\M-\C-h": yank"#,
        r#""\M-[A": yank"#,
        r#""\M-OD": yank"#,
        r#""end": "END""#,
        r#""[": "[]\C-b""#,
        r"\C-t: yank",
        "Meta-Control-h: yank",
        r#"C-o: "grep '^[[:space:]]' | grep '^[A-Z]' HEAD^A""#,
        r#"C-o: "undo""#,
    ]);
}

#[test]
fn a_key_name_at_fault_gets_the_sequence_that_was_meant() {
    for (name, meant) in [
        (r"\e[A", r"\e[A"),
        (r"'\C-t'", r"\C-t"),
        ("^T", r"\C-t"),
        ("Up", r"\e[A"),
        ("Alt-x", r"\ex"),
        ("Shift-Tab", r"\e[Z"),
        ("C-xr", r"\C-xr"),
    ] {
        let findings = found(format!("{name}: yank"));
        let ending = format!("did you mean `\"{meant}\"'?");
        assert!(
            matches!(&findings[..], [it] if it.is_fault() && it.to_string().ends_with(&ending)),
            "{findings:?}"
        );
    }
}

#[test]
fn a_test_that_cannot_hold_gets_one_that_can() {
    let cases = [
        ("mode = vi", "never true; write `$if mode=vi'"),
        ("mode==emacs", "write `$if mode=emacs'"),
        ("mode= vi", "write `$if mode=vi'"),
        ("mode != vi", "write `$if mode=emacs'"),
        ("mode=\"vi\"", "write `$if mode=vi'"),
        ("mode=vi-insert", "write `$if mode=vi'"),
        ("mode=command", "`$if mode=emacs' or `$if mode=vi'"),
        ("vi", "write `$if mode=vi'"),
        ("term = xterm", "write `$if term=xterm'"),
        ("$TERM=xterm-*", "write `$if term=xterm'"),
        ("term!=linux", "after `$else'"),
        ("editing-mode=vi", "write `$if editing-mode == vi'"),
        ("editng-mode == vi", "write `$if editing-mode == vi'"),
        ("bell-style != \"none\"", "always true; write `$if bell-style != none'"),
        ("visible-stats == 1", "write `$if visible-stats == on'"),
        ("keymap == vi-command", "write `$if keymap == vi'"),
        ("\"Bash\"", "write `$if Bash'"),
        ("application=Bash", "write `$if Bash'"),
        ("!Bash", "after `$else'"),
        ("", "put a test"),
        ("Bash || gdb", "`|| gdb' after the test is ignored"),
        ("mode=vi && term=xterm", "`&& term=xterm' after the test is ignored"),
        ("Bash\n$else if gdb", "`if gdb' after `$else' is ignored"),
    ];
    for (test, part) in cases {
        assert_warnings(&[(&format!("$if {test}\n$endif"), part)]);
    }
    let sound = "mode=vi|MODE=Emacs # why|term=xterm-256color|Bash|version >= 7.0|version=8.2\
        |editing-mode == vi|bell-style !=none|history-size == 1|later-variable == on|Bash\n$else Bash";
    for test in sound.split('|') {
        assert_silent(&[&format!("$if {test}\n$endif Bash")]);
    }
}

#[test]
fn text_after_a_closing_quote_is_pointed_out() {
    assert_warnings(&[
        (r#"C-o: "ls" -l"#, "`-l' after the closing quote is ignored"),
        (r#"C-o: "ls"\n"#, r"`\n' after the closing quote becomes part of the macro"),
        (r##"C-o: "ls"# list"##, "put a blank before the comment"),
        (r#"C-o: "echo "hi" there""#, r#"write a quote inside a macro as `\"'"#),
        (r#""\C-x"r: yank"#, "`r' after the closing quote is ignored"),
        (r#"set comment-begin "--" x"#, "`x' after the closing quote is ignored"),
        ("set vi-cmd-mode-string : # colon", "`# colon' becomes part of the value"),
        ("C-o: beginning-of-line kill-line", "`kill-line' is ignored"),
        ("C-o:= yank", "binds nothing"),
    ]);
    assert_silent(&[
        r#"C-o: "ls" # "list""#,
        "C-o: 'a\"b' \t",
        r##"set comment-begin "# " # why"##,
        "set comment-begin #",
        "set visible-stats on # why",
        "C-o: yank complete nonsense follows",
        "C-o: # kill-line",
    ]);
    assert!(report("set bell-style none # quiet")[0].ends_with("did you mean `none'?"));
}

#[test]
fn lines_before_the_switch_to_vi_mode_get_one_warning() {
    assert_eq!(
        report("#\nC-o: yank\nC-l: clear-screen\nset editing-mode vi"),
        [
            "rc: line 2: warning: this binding and 1 more are for emacs mode, and have no effect in vi mode; \
          `set editing-mode vi' must come first: move it up from line 4"
        ]
    );
    assert_warnings(&[
        ("$if Bash\nC-o: yank\n$endif\nset editing-mode vi", "line 2: warning: this binding is"),
        ("$if Bash\nC-o: yank\nset editing-mode vi\n$endif", "from line 3"),
        ("$if mode=emacs\nC-t: yank\n$endif\nC-o: yank\nset editing-mode vi", "line 4: warning"),
        (
            "$if mode=vi\nC-o: yank\n$endif\nset editing-mode vi",
            "line 1: warning: this test is made before",
        ),
    ]);
    assert_silent(&[
        "set editing-mode vi\nC-o: yank",
        "$if mode=emacs\nC-o: yank\n$endif\nset editing-mode vi",
        "set keymap emacs\nC-o: yank\nset editing-mode vi",
        "set keymap vi-insert\nC-o: yank\nset editing-mode vi",
        "C-o: yank\n$if Bash\nset editing-mode vi\n$endif",
        "$if Bash\nC-o: yank\n$else\nset editing-mode vi\n$endif",
        "C-o: yank\nset editing-mode vi\nC-o: yank",
        "C-o: yank\nset editing-mode vi\nC-e: emacs-editing-mode",
        "C-o: yank\nset editing-mode vi\nC-t: yank\nset editing-mode emacs",
        "TAB: complete\nset editing-mode vi",
    ]);
}

#[test]
fn a_binding_that_loses_to_the_tty_is_pointed_out() {
    assert_warnings(&[
        (
            r#""\C-w": backward-kill-word"#,
            "werase key, which overrides this binding; add `set bind-tty-special-chars off'",
        ),
        ("Control-u: kill-whole-line", "kill key"),
        ("C-v:", "lnext key"),
        ("Rubout: delete-char", "erase key"),
        ("set editing-mode vi\nC-w: unix-word-rubout", "werase key"),
        ("$if mode=vi\nset keymap vi\n$else\nC-w: yank\n$endif", "line 4"),
        ("set bind-tty-special-chars off\nC-z: undo", "`stty susp undef'"),
        (r#""\C-x\C-c": "exit\n""#, "`stty intr undef'"),
        ("C-s: menu-complete", "`stty -ixon'"),
    ]);
    assert_silent(&[
        "C-w: backward-kill-word\nset bind-tty-special-chars Off",
        "C-w: unix-word-rubout\nDEL: backward-delete-char",
        r#"C-w: "\e\C-?""#,
        "C-w: yank\n\"\\C-wa\": undo",
        "set keymap vi-command\nC-w: yank",
        r#""\C-x\C-w": yank"#,
        "C-s:",
        "C-q: quoted-insert",
    ]);
}

#[test]
fn what_only_some_programs_know_needs_its_branch() {
    assert_warnings(&[
        (
            "set modern on",
            "GNU readline complains of `modern' at each start; put it between `$if Oxline'",
        ),
        ("$if psql\nset shell-keys on\n$endif", "`shell-keys'"),
        ("$if Oxline\n$else\nset modern on\n$endif", "line 3"),
        ("set search-ignore-case on", "before 8.3"),
        ("C-r: fuzzy-search-history", "unbinds the key"),
        ("Space: magic-space", "`$if Bash'"),
    ]);
    assert_silent(&[
        "$if oxline\n$if mode=vi\nset modern on\n$endif\nC-r: fuzzy-search-history\n$endif",
        "$if version >= 8.3\nset search-ignore-case on\n$endif",
        "$if Bash\nSpace: magic-space\n$endif",
        "set keymap vi-command\nv: edit-and-execute-command",
        r#""\C-xr": redo"#,
    ]);
}

#[test]
fn findings_come_in_the_order_of_their_lines() {
    let lines: Vec<_> = report("C-w: yank\n$if Bash\nset modern on\nset bel-style none")
        .iter()
        .map(|finding| finding[..10].to_owned())
        .collect();
    assert_eq!(lines, ["rc: line 1", "rc: line 2", "rc: line 3", "rc: line 4"]);
}

proptest! {
    #![proptest_config(crate::testing::seeded(64))]

    #[test]
    fn any_lines_give_a_report_that_is_safe_to_print(
        text in r#"((\$if |\$else |set (emacs-mode-string|keymap|editing-mode) |"|C-o: "|)(mode|term|vi|\\C-|M-|\^\[|Tab|\x1b|[-=!"'\\^#:\[A1é ]){0,7}(": yank|: yank|"|)\n){100}"#
    ) {
        for finding in report(&text) {
            prop_assert!(!finding.contains(char::is_control), "{finding:?}");
        }
    }
}
