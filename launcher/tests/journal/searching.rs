//! What the search and the suggestions see.

use crate::*;
use std::io::Write;
use std::time::{SystemTime, UNIX_EPOCH};

/// Adds records to the one segment that there is, each with its age in seconds.
fn add_records(subject: &Subject, records: impl IntoIterator<Item = (u64, String)>) {
    let now = SystemTime::now().duration_since(UNIX_EPOCH).unwrap().as_secs();
    let line = |(age, text)| {
        format!("{}\n", serde_json::json!({"version": 1, "time": now - age, "text": text}))
    };
    let mut file = fs::OpenOptions::new().append(true).open(&subject.segments()[0]).unwrap();
    file.write_all(records.into_iter().map(line).collect::<String>().as_bytes()).unwrap();
}

in_each_program!(another_window_is_seen_at_once_but_not_on_up);
fn another_window_is_seen_at_once_but_not_on_up(subject: Subject) {
    let (mut one, mut other) = (subject.start(), subject.start());
    let (own, theirs) = (subject.entry(11), subject.entry(22));
    one.run(&own);
    assert_eq!(one.press(&own[..2]), own);
    other.run(&theirs);
    one.press("\x15");
    assert_eq!(one.suggestion(&own[..2]), theirs);
    assert_eq!(one.search("", 2)[..2], [format!("> {theirs}  now"), format!("  {own}  now")]);
    one.cancel();
    assert_eq!(one.history(), [own]);
}

#[test]
fn entries_beyond_the_programs_limit_are_found() {
    require!("sqlite3");
    let sqlite = sqlite().with(|program| program.inputrc("set history-size 1"));
    let mut window = sqlite.start();
    window.run("select 'oldest';");
    window.run("select 2;");
    window.kill();
    // So many that the oldest is found only after the key has been shown.
    add_records(&sqlite, (0..20_000).map(|number| (0, format!("select {number} as filler;"))));
    let mut window = sqlite.start();
    window.terminal.type_until("select 'o", "select 'oldest';");
    window.press("\x15");
    assert_eq!(window.press("select 'o\x05\x01"), "select 'oldest';");
    window.press("\x0b");
    assert!(window.search("'oldest", 1)[0].starts_with("> select 'oldest';"));
}

#[test]
fn what_was_typed_without_oxline_is_found_in_its_order() {
    require!("sqlite3");
    let sqlite = sqlite().with(|program| program.file("history", "select 'before';\n"));
    let mut window = sqlite.start();
    window.run("select 'during';");
    window.leave();
    let sqlite = sqlite.clone().with(|program| {
        program.file("history", sqlite.saved().join("\n") + "\nselect 'later!';\n")
    });
    let rows = sqlite.start().search("", 3);
    assert_eq!(rows[..3], ["> select 'later!';", "  select 'during';  now", "  select 'before';"]);
}

#[test]
fn suggestions_prefer_this_folder() {
    require!("python3");
    let python = python();
    let mut window = python.start();
    ["import os", "x = 'at home'", "os.chdir('/')", "x = 'at the root'"]
        .iter()
        .for_each(|line| window.run(line));
    assert_eq!(window.suggestion("x ="), "x = 'at the root'");
    let mut other = python.start();
    assert_eq!(other.suggestion("x ="), "x = 'at home'");
    assert_eq!(other.suggestion("x = 'at t"), "x = 'at the root'");
}

#[test]
fn the_list_has_ages_and_a_preview_in_colour() {
    require!("sqlite3");
    let sqlite = sqlite().with(|program| program.size(50, 24));
    sqlite.start().run(".print");
    let long =
        |id| format!("select name, city, total from orders where note is null and id = {id};");
    add_records(&sqlite, [(3 * 86_400 + 9, long(17)), (7300, long(42))]);
    let mut window = sqlite.start();
    let expected = [
        "> select name, city, tota..and id = 42;  2h ago",
        "  select name, city, tota..and id = 17;  3d ago",
        "  1/2",
        "  │ select name, city, total from orders where no",
        "  │ te is null and id = 42;",
    ];
    assert_eq!(window.search("name", 2), expected);
    let row = window.terminal.cursor().0 + 4;
    let cell = |column| window.terminal.screen().cell(row, column).unwrap();
    assert_eq!((cell(4).fgcolor(), cell(11).underline()), (vt100::Color::Idx(5), true));
    window.terminal.send(DOWN);
    assert_eq!(window.wait_for_list("name", "  2/2")[4], "  │ te is null and id = 17;");
}

#[test]
fn the_oldest_of_a_long_list_is_suggested_unless_it_is_a_secret() {
    require!("sqlite3");
    let filler: String = (0..40_000).map(|number| format!("select {number};\n")).collect();
    let history =
        format!("alter table t rename to u;\nalter user me password 'hunter2';\n{filler}");
    let sqlite = sqlite().with(|program| program.file("history", history));
    let mut window = sqlite.start();
    assert_eq!(window.suggestion("al"), "alter table t rename to u;");
    assert_eq!(window.suggestion("select 123;"), "select 123;");
    assert_eq!(window.suggestion("select 4"), "select 4999;");
    assert_eq!(window.suggestion("select 4x"), "select 4x");
}
