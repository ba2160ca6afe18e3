use super::*;

fn faults(text: &str) -> Vec<String> {
    check_source(b"rc", &Source::from_bytes(text.into())).iter().map(Fault::to_string).collect()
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
        assert_eq!(faults(&format!("# first\n{line}")), [format!("rc: line 2: {expected}")]);
    }
}

#[test]
fn every_branch_is_checked() {
    assert_eq!(
        faults("$if mode=vi\na: zzz\n$else\nb: zzz\n$endif\n$if Oxline\nc: zzz\n$endif").len(),
        3
    );
}

#[test]
fn another_programs_branch_may_use_its_own_names() {
    assert!(
        faults("$if gdb\nC-a: tui-switch-mode\n$endif\n$if version >= 9\nset new-thing on\n$endif")
            .is_empty()
    );
    assert_eq!(
        faults("$if gdb\nC-a: kil-line\n\"a: yank\n$else\nC-a: tui-switch-mode\n$endif").len(),
        3
    );
}

#[test]
fn a_sound_file_has_no_faults() {
    let text = "set meta-flag on\nset visible-stats 0\nC-a:\nC-b: # nothing\nM-Rubout: magic-space\n\"\\e[Z\": 'x'";
    assert!(faults(text).is_empty());
}

#[test]
fn the_reference_matches_the_code() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/reference.md");
    if std::env::var_os("UPDATE").is_some() {
        std::fs::write(&path, reference()).unwrap();
    }
    let committed = std::fs::read_to_string(path).unwrap();
    assert!(
        committed == reference(),
        "docs/reference.md is stale: UPDATE=1 cargo test --lib reference"
    );
}
