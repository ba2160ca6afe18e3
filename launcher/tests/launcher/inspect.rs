use crate::oxline;

#[test]
fn check_gives_file_line_cause_and_the_nearest_name() {
    let inputrc = "set bell-style none\nset editing-mod vi\n\"\\C-t\": transpose-wrods\n";
    let finished = oxline(["--check", "keys"]).file("keys", inputrc).run("");
    assert_eq!(finished.status.code(), Some(1));
    let faults: Vec<_> = finished.stdout.lines().collect();
    assert_eq!(faults.len(), 2, "{finished:?}");
    for (fault, line, wrong, right) in [
        (faults[0], 2, "editing-mod", "editing-mode"),
        (faults[1], 3, "transpose-wrods", "transpose-words"),
    ] {
        assert!(
            fault.starts_with(&format!("keys: line {line}: ")) && fault.contains(wrong),
            "{fault}"
        );
        assert!(fault.ends_with(&format!("did you mean `{right}'?")), "{fault}");
    }
}

#[test]
fn check_takes_the_inputrc_in_use_by_default() {
    let program =
        oxline(["--check"]).inputrc("$if Oxline\nset modern on\n$endif").env_remove("INPUTRC");
    let expected = format!("{}/.inputrc: no faults\n", program.home().display());
    assert_eq!(program.run("").success(), expected);
    assert_eq!(
        program.file("other", "nonsense\n").env("INPUTRC", "other").run("").status.code(),
        Some(1)
    );
}

#[test]
fn check_explains_a_file_that_it_cannot_read() {
    for (path, cause) in [("absent", "No such file"), ("/", "directory")] {
        let finished = oxline(["--check", path]).run("");
        assert_eq!(finished.status.code(), Some(1));
        assert!(
            finished.stderr.contains(&format!("cannot read {path}: "))
                && finished.stderr.contains(cause),
            "{finished:?}"
        );
    }
}

#[test]
fn list_shows_the_users_keys_and_values() {
    let list = oxline(["--list"])
        .inputrc("set completion-query-items 4321\n\"\\C-xq\": kill-whole-line")
        .run("")
        .success();
    let row = |name: &str| {
        list.lines()
            .find(|row| row.split_whitespace().next() == Some(name))
            .unwrap_or_else(|| panic!("no {name} in {list}"))
    };
    assert!(row("beginning-of-line").contains("C-a"), "{list}");
    assert!(row("kill-whole-line").contains("C-x q"), "{list}");
    assert!(row("completion-query-items").contains("4321"), "{list}");
}

#[test]
fn check_notices_a_legacy_code_page() {
    let checker = oxline(["--check", "old"]);
    let finished = checker.file("old", b"# caf\xe9\nC-o: \"caf\xe9\"\n").run("");
    let report = finished.stdout + &finished.stderr;
    assert!(report.starts_with("old: line 2: C-o: \"caf\\xe9\": not UTF-8"), "{report}");
    assert_eq!(finished.status.code(), Some(1));
}
