use super::LineRange;
use crate::history::History;
use crate::history::tests::{history_of, lines_of};
use crate::testing::seeded;
use proptest::prelude::*;
use std::fs;
use std::path::PathBuf;
use tempfile::TempDir;

pub struct Saved {
    _folder: TempDir,
    pub path: PathBuf,
}

impl Saved {
    pub fn new(text: impl AsRef<[u8]>) -> Self {
        let folder = TempDir::new().unwrap();
        let saved = Self { path: folder.path().join("history"), _folder: folder };
        saved.set(text);
        saved
    }

    pub fn set(&self, text: impl AsRef<[u8]>) {
        fs::write(&self.path, text).unwrap();
    }

    pub fn text(&self) -> String {
        fs::read_to_string(&self.path).unwrap()
    }

    pub fn read_into(&self, mut history: History) -> History {
        history.read_file(&self.path, LineRange::ALL).unwrap();
        history
    }

    fn read(&self) -> History {
        self.read_into(history_of(&[]))
    }

    /// Adds lines, saves, and returns the file's lines joined by spaces.
    pub fn save(&self, history: &mut History, lines: &[&str]) -> String {
        lines.iter().for_each(|line| history.add(line.as_bytes()));
        history.write_file(&self.path).unwrap();
        self.text().trim_end().replace('\n', " ")
    }
}

pub fn with_timestamps() -> History {
    let history = history_of(&[]);
    history.variables.comment_character.set(b'#' as _);
    history.variables.write_timestamps.turn_on();
    history
}

#[test]
fn damaged_and_foreign_files_give_their_lines() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    for text in [
        "one\ntwo é".into(),
        "\u{feff}one\r\ntwo é\r\n".into(),
        "one\rtwo é\r".into(),
        "\0\0one\n\0\0\0\0two é\n\0\0".into(),
        "one\0\0\0two é\n".into(),
        utf16("\u{feff}one\r\ntwo é", u16::to_le_bytes),
        utf16("\u{feff}one\ntwo é\n", u16::to_be_bytes),
        utf16("one\ntwo é\n", u16::to_le_bytes),
    ] {
        let saved = Saved::new(&text);
        let mut history = saved.read();
        assert_eq!(lines_of(&history), ["one", "two é"], "{}", text.escape_ascii());
        history.add(br"\101");
        history.append_file(&saved.path, 1).unwrap();
        assert_eq!(lines_of(&saved.read()), ["one", "two é", r"\101"], "{}", text.escape_ascii());
        assert_eq!(saved.save(&mut history, &[]), r"one two é \101");
    }
}

#[test]
fn libedit_escapes_can_be_newlines() {
    let history = Saved::new("_HiStOrY_V2_\nselect\\0401\\012\\^Ia\\\\b\\134\n").read();
    assert_eq!(lines_of(&history), ["select 1\n\ta\\b\\"]);
}

#[test]
fn truncation_keeps_entries_whole_and_stamped() {
    for (count, expected) in
        [(0, ""), (1, "#3\nc\n"), (2, "#2\nb\nB\n#3\nc\n"), (9, "#1\na\n#2\nb\nB\n#3\nc\n")]
    {
        let saved = Saved::new("#1\na\n#2\nb\nB\n#3\nc\n");
        with_timestamps().truncate_file(&saved.path, count).unwrap();
        assert_eq!(saved.text(), expected);
    }
}

#[test]
fn a_write_after_our_own_truncation_doubles_no_line() {
    for old in ["a\nb\na\nb\n", "b\nb\nb\na\nb\n"] {
        let saved = Saved::new(old);
        let mut history = saved.read();
        history.add(b"ours");
        history.truncate_file(&saved.path, 2).unwrap();
        history.append_file(&saved.path, 1).unwrap();
        saved.set(saved.text() + "theirs\n");
        saved.save(&mut history, &["last"]);
        assert_eq!(saved.text(), format!("{old}ours\ntheirs\nlast\n"));
        history.truncate_file(&saved.path, 4).unwrap();
        history.stifle(4);
        assert_eq!(saved.save(&mut history, &[]), "b ours theirs last");
    }
}

#[test]
fn others_entries_survive_every_later_save() {
    let saved = Saved::new("a\nb\n");
    let (mut first, mut second) = (saved.read(), saved.read());
    assert_eq!(saved.save(&mut first, &["x", "a"]), "a b x a");
    assert_eq!(saved.save(&mut second, &["a"]), "a b x a a");
    assert_eq!(saved.save(&mut first, &["y"]), "a b x a a y");
    assert_eq!(saved.save(&mut second, &[]), "a b x a a y");
    assert_eq!(lines_of(&second), ["a", "b", "a"]);
}

#[test]
fn what_a_blind_writer_dropped_comes_back() {
    let saved = Saved::new("a\n");
    let mut history = saved.read();
    saved.save(&mut history, &["ours"]);
    saved.set("a\ntheirs\n");
    assert_eq!(saved.save(&mut history, &["new"]), "a ours theirs new");
}

#[test]
fn what_we_removed_or_replaced_stays_so() {
    let saved = Saved::new("a\nsecret\nb\nc\n");
    let mut history = saved.read();
    history.take(1..2).unwrap();
    history.replace(2, b"C", std::ptr::null_mut()).unwrap();
    saved.set("a\nsecret\nb\nc\nx\n");
    assert_eq!(saved.save(&mut history, &[]), "a b C x");
    saved.set("a\nsecret\nb\nC\nx\ny\n");
    assert_eq!(saved.save(&mut history, &[]), "a b C x y");
}

#[test]
fn a_merged_file_stays_within_the_limit() {
    let saved = Saved::new("a\nb\nc\n");
    let mut history = saved.read();
    history.stifle(3);
    saved.set("c\na\nx\n");
    assert_eq!(saved.save(&mut history, &["n"]), "a x n");
    assert_eq!(saved.save(&mut history, &["m"]), "x n m");
}

#[test]
fn a_file_is_replaced_after_clearing_with_merging_off_or_if_never_read() {
    let saved = Saved::new("a\n");
    let (mut cleared, mut plain) = (saved.read(), saved.read());
    cleared.clear();
    plain.merge = false;
    for (history, expected) in
        [(&mut cleared, "n"), (&mut plain, "a n"), (&mut history_of(&[]), "n")]
    {
        saved.set("a\ntheirs\n");
        assert_eq!(saved.save(history, &["n"]), expected);
    }
    saved.set("n\nlater\n");
    assert_eq!(saved.save(&mut cleared, &[]), "n later");
}

#[test]
fn appended_and_multi_line_entries_are_not_taken_for_others() {
    let saved = Saved::new("a\n");
    let mut history = saved.read();
    saved.set("a\nx\n");
    history.add(b"if\nfi");
    history.append_file(&saved.path, 1).unwrap();
    assert_eq!(saved.save(&mut history, &["do\ndone"]), "a x if fi do done");
    assert_eq!(saved.save(&mut history, &[]), "a x if fi do done");
}

#[test]
fn others_entries_keep_their_timestamps_and_lines() {
    let saved = Saved::new("#1\nif\nfi\n");
    let mut history = saved.read_into(with_timestamps());
    saved.set("#1\nif\nfi\n#2\nif\nx\nfi\n");
    history.add(b"n");
    history.stamp_newest(b"#3");
    assert_eq!(saved.save(&mut history, &[]), "#1 if fi #2 if x fi #3 n");
}

#[test]
fn lines_outside_a_range_that_was_read_are_not_new() {
    let saved = Saved::new("a\nb\nc\n");
    let mut history = history_of(&[]);
    history.read_file(&saved.path, LineRange { from: 1, to: 2 }).unwrap();
    saved.set("a\nb\nc\nx\ny\n");
    history.read_file(&saved.path, LineRange { from: 4, to: LineRange::END }).unwrap();
    assert_eq!(saved.save(&mut history, &[]), "b x y");
}

#[test]
fn counting_ignored_lines_appends_nothing_twice() {
    let saved = Saved::new("a\nb\n");
    let mut history = saved.read();
    history.control.ignore_duplicates = true;
    [b"b", b"c", b"c"].iter().for_each(|line| history.add(*line));
    history.append_file(&saved.path, 3).unwrap();
    assert_eq!(saved.text(), "a\nb\nc\n");
}

#[test]
fn a_large_file_merges_too() {
    let old = "a line that is long enough\n".repeat(50_000);
    let saved = Saved::new(&old);
    let mut history = saved.read();
    saved.save(&mut history, &["one"]);
    saved.set(format!("{old}one\ntheirs\n"));
    saved.save(&mut history, &["two"]);
    saved.save(&mut history, &["three"]);
    assert!(saved.text() == format!("{old}one\ntheirs\ntwo\nthree\n"));
}

#[test]
fn entries_edited_in_place_are_saved_and_known_at_the_next_merge() {
    let saved = Saved::new("a\nb\n\nc\nd\n");
    let mut history = saved.read();
    history.array();
    history.set_line(1, b"B");
    assert_eq!(saved.save(&mut history, &["e"]), "a B c d e");
    saved.set("a\nB\nc\nd\ne\nx\n");
    history.set_line(1, b"b");
    history.set_line(4, b"E");
    assert_eq!(saved.save(&mut history, &["f"]), "a b c d E x f");
    saved.set("a\nb\nc\nd\nE\nx\nf\ny\n");
    history.take(0..1);
    assert_eq!(saved.save(&mut history, &[]), "b c d E x f y");
}

#[test]
fn removals_from_anywhere_in_a_long_list_stay_removed() {
    let line = |number: usize| format!("{number}\n");
    for removed in [[0, 1, 2], [0, 256, 257], [3, 258, 600], [700, 701, 999]] {
        let text: String = (0..1000).map(line).collect();
        let saved = Saved::new(&text);
        let mut history = saved.read();
        for (gone, number) in removed.into_iter().enumerate() {
            history.take(number - gone..number - gone + 1).unwrap();
        }
        saved.set(text + "theirs\n");
        saved.save(&mut history, &["ours"]);
        let kept: String = (0..1000).filter(|number| !removed.contains(number)).map(line).collect();
        assert_eq!(saved.text(), kept + "theirs\nours\n", "{removed:?}");
    }
}

/// Any bytes that can be a line in a file, and are not a timestamp.
fn line() -> impl Strategy<Value = Vec<u8>> {
    let byte = any::<u8>().prop_filter("ends a line", |byte| !b"\0\n".contains(byte));
    prop::collection::vec(byte, 0..90).prop_map(|middle| [b"<", &middle[..], b">"].concat())
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn history_survives_a_write_and_a_read(entries in prop::collection::vec(prop::collection::vec(line(), 1..4), 0..20), stamped: bool) {
        let fresh = || if stamped { with_timestamps() } else { history_of(&[]) };
        let lines = if stamped { entries.iter().map(|lines| lines.join(&b"\n\n"[..])).collect() } else { entries.concat() };
        let (saved, mut written) = (Saved::new(""), fresh());
        for (time, line) in lines.iter().enumerate() {
            written.add(line);
            written.stamp_newest(format!("#{time}").as_bytes());
        }
        written.write_file(&saved.path).unwrap();
        let mut read = saved.read_into(fresh());
        prop_assert_eq!(read.lines().collect::<Vec<_>>(), lines.iter().collect::<Vec<_>>());
        for time in (0..lines.len()).filter(|_| stamped) {
            prop_assert_eq!(read.entry(time).unwrap().timestamp().to_vec(), format!("#{time}").into_bytes());
        }
    }

    /// Three sessions add lines from a small vocabulary, and save in any order.
    #[test]
    fn interleaved_sessions_lose_and_repeat_nothing(steps in prop::collection::vec((0..3_usize, prop::option::of("[abc]")), 1..40)) {
        let saved = Saved::new("a\nb\n");
        let mut sessions = [(); 3].map(|()| (saved.read(), Vec::new()));
        let mut expected = vec!["a".to_owned(), "b".to_owned()];
        for (number, line) in steps {
            let (history, unsaved) = &mut sessions[number];
            if let Some(line) = line {
                history.add(line.as_bytes());
                unsaved.push(line);
            } else {
                expected.append(unsaved);
                prop_assert_eq!(saved.save(history, &[]), expected.join(" "));
            }
        }
    }

    #[test]
    fn any_bytes_read_as_lines_that_c_can_hold(bytes in prop::collection::vec(prop::sample::select(&b"\0\n\r#1a\\\xff\xfe"[..]), 0..200), stamped: bool) {
        let mut history = if stamped { with_timestamps() } else { history_of(&[]) };
        history.read_bytes(bytes);
        prop_assert!(history.lines().all(|line| !line.is_empty() && !line.contains(&0)));
    }
}
