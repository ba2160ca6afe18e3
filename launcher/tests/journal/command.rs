//! `oxline --history` and `oxline --forget`.

use crate::*;

/// Has the journals that the first release to keep any wrote.
fn with_fixture() -> Subject {
    let (subject, fixture) = (
        lua().with(|program| program.env("TZ", "UTC")),
        support::source("tests/fixtures/journal-1"),
    );
    files_below(&fixture).into_iter().fold(subject, |subject, path| {
        let name = Path::new(".local/state/oxline").join(path.strip_prefix(&fixture).unwrap());
        subject.with(|program| program.file(name.to_str().unwrap(), fs::read(&path).unwrap()))
    })
}

#[track_caller]
fn assert_fails(finished: Finished, status: i32, message: &str) {
    assert_eq!(finished.status.code(), Some(status), "{finished:?}");
    assert!(finished.stderr.contains(message), "{finished:?}");
}

#[test]
fn the_first_format_is_listed() {
    let expected = "\
2026-01-02 03:04:05  python  import math
2026-01-02 03:04:06  lua     print(\"héllo 日本\")
2026-01-02 03:04:07  python  def f():
                                 return 1
2026-01-02 03:04:08  lua     s = \"caf\\xe9\\x1b\"
2026-01-02 03:04:09  lua     if x then
                               y()
                             end
2026-01-02 03:04:10  python  f()
";
    let listed = with_fixture().oxline(&["--history"], "");
    assert_eq!((&listed.stdout[..], &listed.stderr[..]), (expected, ""));
}

#[test]
fn the_first_format_is_recovered() {
    require!("lua5.4");
    let mut window = with_fixture().start();
    assert_eq!(window.previous(), "if x then\n  y()\nend");
    assert!(window.previous().starts_with("s = \"caf"));
    assert_eq!(window.previous(), "print(\"héllo 日本\")");
}

#[test]
fn a_program_and_words_narrow_the_list() {
    let subject = with_fixture();
    let found = |arguments: &[&str]| subject.oxline(&[&["--history"], arguments].concat(), "");
    assert_eq!(
        found(&["python3.11", "math", "imp"]).success(),
        "2026-01-02 03:04:05  import math\n"
    );
    assert_eq!(found(&["/usr/bin/lua5.4"]).success().lines().count(), 5);
    assert_eq!(found(&["math"]).success(), "2026-01-02 03:04:05  python  import math\n");
    assert_eq!(found(&["psql"]).success(), "");
    assert_fails(found(&["MATH"]), 1, "");
    assert_fails(found(&["--", "lua"]), 1, "");
    assert_fails(found(&["--jsno"]), 2, "--jsno");
    let record: serde_json::Value =
        serde_json::from_str(&found(&["lua", "caf", "--json"]).success()).unwrap();
    let fields = ["program", "folder", "text_hex"].map(|name| record[name].as_str().unwrap());
    assert_eq!(fields, ["lua", "/home/me", "73203d2022636166e91b22"]);
}

#[test]
fn forget_shows_what_matches_and_asks() {
    require!("sqlite3");
    let sqlite = sqlite();
    let mut window = sqlite.start();
    ["select 'hunter';", "select 2;", "pragma key = 'hunter2';"]
        .iter()
        .for_each(|line| window.run(line));
    window.leave();
    let forget = |input| sqlite.oxline(&["--forget", "sqlite3", "hunter"], input);
    assert_fails(forget("n\n"), 1, "Forget 2 entries? [y/N]");
    assert_fails(forget(""), 1, "--yes");
    assert_eq!(sqlite.saved().len(), 3);
    let shown = forget("y\n").success();
    assert!(shown.starts_with("(history file)       pragma key = '********';\n"), "{shown}");
    assert!(shown.ends_with("  select 'hunter';\nForgot 2 entries.\n"), "{shown}");
    sqlite.assert_in_no_file("hunter");
    assert_eq!(sqlite.saved(), ["select 2;"]);
    assert_fails(forget("y\n"), 1, "no entry of sqlite matches");
}

#[test]
fn forget_refuses_what_is_unclear() {
    let subject = with_fixture();
    let forget =
        |arguments: &[&str]| subject.oxline(&[&["--forget", "--yes"], arguments].concat(), "");
    assert_fails(forget(&[]), 2, "needs a program");
    assert_fails(forget(&["lua"]), 2, "--all");
    assert_fails(forget(&["lua", ""]), 2, "empty");
    assert_fails(forget(&["lua", "x", "--all"]), 2, "no words");
    assert_fails(forget(&["..", "--all"]), 1, "has no journal");
    assert_fails(forget(&["lua-backup", "--all"]), 1, "has no journal");
    assert_eq!(subject.oxline(&["--history", "--json"], "").success().lines().count(), 6);
}

#[test]
fn all_wipes_one_programs_journal_and_a_running_one_begins_another() {
    require!("lua5.4");
    let lua = with_fixture();
    let mut window = lua.start();
    window.run("x = 4711");
    assert_fails(lua.oxline(&["--forget", "lua", "--all"], "\n"), 1, "with 4 entries?");
    lua.oxline(&["--forget", "lua", "--all", "--yes"], "").success();
    lua.assert_in_no_file("4711");
    window.run("y = 2");
    window.kill();
    assert_eq!(lua.start().history(), ["y = 2"]);
    assert_eq!(lua.oxline(&["--history", "python", "--json"], "").success().lines().count(), 3);
}
