//! A file stays in the format that its other readers expect.

use super::Conventions;
use super::tests::Saved;
use crate::history::History;
use crate::history::tests::{history_of, lines_of};
use crate::testing::seeded;
use proptest::prelude::*;

const GNU: Conventions = Conventions { is_libedit: false, has_crlf_in_entries: false };
const LIBEDIT: Conventions = Conventions { is_libedit: true, ..GNU };
const PYTHON: Conventions = Conventions { has_crlf_in_entries: true, ..GNU };

fn read_as(conventions: Conventions, saved: &Saved) -> History {
    let mut history = history_of(&[]);
    history.conventions = conventions;
    saved.read_into(history)
}

/// The file after one entry is added to `old`, which must be the same by writing and by appending.
fn after_adding(conventions: Conventions, old: &str, entry: &str) -> String {
    let (written, appended) = (Saved::new(old), Saved::new(old));
    written.save(&mut read_as(conventions, &written), &[entry]);
    let mut history = read_as(conventions, &appended);
    history.add(entry.as_bytes());
    history.append_file(&appended.path, 1).unwrap();
    assert_eq!(written.text(), appended.text());
    written.text()
}

#[test]
fn libedits_file_stays_so_for_any_program() {
    let old = "_HiStOrY_V2_\ntwo\\040\\M-C\\M-)\\012lines\n";
    for conventions in [GNU, PYTHON] {
        assert_eq!(lines_of(&read_as(conventions, &Saved::new(old))), ["two é\nlines"]);
        assert_eq!(after_adding(conventions, old, "a \\t"), format!("{old}a \\134t\n"));
    }
}

#[test]
fn pythons_entries_of_several_lines_stay_whole() {
    let old = "def f():\r\n\r\n    pass\nf()\n";
    assert_eq!(lines_of(&read_as(PYTHON, &Saved::new(old))), ["def f():\n\n    pass", "f()"]);
    assert_eq!(after_adding(PYTHON, old, "if x:\n  y"), format!("{old}if x:\r\n  y\n"));
    assert_eq!(after_adding(PYTHON, "", "if x:\n  y"), "if x:\r\n  y\n");
    let on_libedit = Conventions { is_libedit: true, ..PYTHON };
    assert_eq!(after_adding(on_libedit, old, "a b"), format!("{old}a b\n"));
}

#[test]
fn dos_line_ends_do_not_join_pythons_entries() {
    assert_eq!(after_adding(PYTHON, "a\r\nb\r\n", "c"), "a\nb\nc\n");
}

#[test]
fn truncation_counts_an_entry_of_several_lines_once() {
    for (conventions, old, expected) in [
        (PYTHON, "a\nif x:\r\n  y\nb\n", "if x:\r\n  y\nb\n"),
        (LIBEDIT, "_HiStOrY_V2_\na\nx\\012y\nb\n", "_HiStOrY_V2_\nx\\012y\nb\n"),
        (GNU, "_HiStOrY_V2_\na\nx\\012\\040y\nb\n", "_HiStOrY_V2_\nx\\012\\040y\nb\n"),
    ] {
        let saved = Saved::new(old);
        read_as(conventions, &saved).truncate_file(&saved.path, 2).unwrap();
        assert_eq!(saved.text(), expected);
    }
}

#[test]
fn others_entries_of_several_lines_are_merged_whole() {
    for conventions in [LIBEDIT, PYTHON] {
        let saved = Saved::new(after_adding(conventions, "x\n", "if x:\n  y"));
        let [mut first, mut second] = [(); 2].map(|()| read_as(conventions, &saved));
        saved.save(&mut first, &["if x:\n  z", "x"]);
        saved.save(&mut second, &["if x:\n  y"]);
        saved.save(&mut first, &["end"]);
        let expected = ["x", "if x:\n  y", "if x:\n  z", "x", "if x:\n  y", "end"];
        assert_eq!(lines_of(&read_as(conventions, &saved)), expected);
    }
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn entries_of_several_lines_come_back_whole(
        entries in prop::collection::vec(r"[a-c\\#]([ab \\\n\t#01é]{0,9}[ab\\])?", 0..9),
        conventions in prop::sample::select(&[LIBEDIT, PYTHON][..]),
    ) {
        // A file that starts with a timestamp was written by GNU readline's rules.
        let entries = [vec!["first".to_owned()], entries].concat();
        let saved = Saved::new("first\n");
        let added = Vec::from_iter(entries[1..].iter().map(String::as_str));
        saved.save(&mut read_as(conventions, &saved), &added);
        prop_assert_eq!(lines_of(&read_as(conventions, &saved)), entries);
    }
}
