use crate::support::{Program, require};
use crate::{LAUNCHER, oxline};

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

#[test]
fn check_fails_for_a_fault_but_not_for_a_warning() {
    let warning = "keys: line 1: warning: this test is never true; write `$if mode=vi'\n";
    let check = |inputrc: &str| oxline(["--check", "keys"]).file("keys", inputrc).run("");
    assert_eq!(check("$if mode = vi\n$endif\n").success(), warning);
    let finished = check("$if mode = vi\nC-o: zzz\n$endif\n");
    assert_eq!(finished.stdout, format!("{warning}keys: line 2: zzz: unknown command\n"));
    assert_eq!(finished.status.code(), Some(1));
}

#[test]
fn check_follows_includes_in_both_directions() {
    let report = oxline(["--check", "keys"])
        .file("keys", "$include early\nset editing-mode vi\n$if Oxline\n$include own\n$endif\n")
        .file("early", "C-o: yank\n")
        .file("own", "set modern on\n")
        .run("")
        .success();
    assert!(report.starts_with("early: line 1: warning: "), "{report}");
    assert!(report.ends_with("move it up from line 2 of keys\n"), "{report}");
    assert_eq!(report.lines().count(), 1);
}

#[test]
fn check_finds_nothing_in_the_systems_file() {
    require!("/etc/inputrc");
    let program =
        oxline(["--check", "keys"]).file("keys", "$include /etc/inputrc\nset editing-mode vi\n");
    assert_eq!(program.run("").success(), "keys: no faults\n");
}

#[test]
fn check_goes_by_the_keys_of_the_users_tty() {
    let report_after = |stty: &str| {
        let mut terminal = Program::new("sh")
            .args(["-c", &format!("stty {stty} && \"$0\" --check keys"), LAUNCHER])
            .file("keys", "C-w: yank\nC-s: yank\nC-h: yank\n")
            .size(200, 24)
            .spawn();
        assert!(terminal.wait_for_exit().success());
        terminal.rows()
    };
    let rows = report_after("sane ixon");
    assert!(
        rows.len() == 2 && rows[0].contains("werase key") && rows[1].contains("stop key"),
        "{rows:?}"
    );
    let rows = report_after("werase undef -ixon erase ^H");
    assert!(
        rows.len() == 1 && rows[0].contains("line 3: warning: `\\C-h' is the tty's erase key"),
        "{rows:?}"
    );
}
