//! The short cuts for long files must give what the long way does.

use super::mixed_tests::{self, Call};
use super::tests::{Saved, with_timestamps};
use super::{Conventions, LineRange};
use crate::history::History;
use crate::history::tests::{history_of, lines_of};
use crate::testing::seeded;
use proptest::prelude::*;
use std::fs::{self, File};
use std::ops::Range;

const LONG: usize = 700;

/// `LONG` of them make a file that is worth a checkpoint.
fn numbered(numbers: Range<usize>, stamp: &str) -> String {
    numbers.map(|number| format!("{stamp}{number:_>100}\n")).collect()
}

fn lines_from(from: usize) -> LineRange {
    LineRange { from, ..LineRange::ALL }
}

fn would_skip_old_lines(history: &History, saved: &Saved, from: usize) -> bool {
    history.read_from_checkpoint(0, &File::open(&saved.path).unwrap(), lines_from(from)).is_some()
}

#[test]
fn a_shell_reads_only_the_new_lines_at_each_prompt() {
    let saved = Saved::new(numbered(0..LONG, "#1\n"));
    let mut history = saved.read_into(with_timestamps());
    history.stifle(LONG);
    history.array();
    for seen in (LONG..).step_by(2).take(300) {
        history.add(b"ours");
        history.append_file(&saved.path, 1).unwrap();
        saved.set(saved.text() + &format!("#2\ntheirs {seen}\n"));
        assert!(would_skip_old_lines(&history, &saved, seen + 1));
        history.read_file(&saved.path, lines_from(seen + 1)).unwrap();
        assert_eq!(history.variables.lines_read.get() as usize, seen + 2);
        assert_eq!(lines_of(&history)[LONG - 2..], ["ours".to_owned(), format!("theirs {seen}")]);
    }
    history.stifle(2 * LONG);
    let before = saved.text();
    history.write_file(&saved.path).unwrap();
    assert!(saved.text() == before);
}

#[test]
fn a_file_that_has_not_only_grown_is_read_from_its_start() {
    let old = numbered(0..LONG, "");
    for changed in [
        old.replacen("_", "\n", 1) + "new\n",
        old.replace("_699", "\n699") + "new\n",
        old.replace("_350", "\n350"),
        numbered(1..LONG + 2, ""),
        numbered(0..LONG - 1, ""),
    ] {
        let saved = Saved::new(&old);
        let mut history = saved.read_into(history_of(&[]));
        saved.set(&changed);
        // File times are too coarse to differ by themselves.
        File::open(&saved.path).unwrap().set_modified(std::time::UNIX_EPOCH).unwrap();
        history.read_file(&saved.path, lines_from(LONG)).unwrap();
        assert_eq!(lines_of(&history)[LONG..], Vec::from_iter(changed.lines().skip(LONG)));
    }
}

#[test]
fn a_merge_holds_only_the_end_of_a_file_that_has_grown() {
    let libedit = Conventions { is_libedit: true, ..Conventions::default() };
    let python = Conventions { has_crlf_in_entries: true, ..Conventions::default() };
    for (mut history, conventions, old) in [
        (history_of(&[]), Conventions::default(), numbered(0..LONG, "")),
        (with_timestamps(), Conventions::default(), numbered(0..LONG, "#1\nif\n")),
        (history_of(&[]), python, numbered(0..LONG, "if\r\n")),
        (history_of(&[]), libedit, "_HiStOrY_V2_\n".to_owned() + &numbered(0..LONG, r"if\012")),
    ] {
        let saved = Saved::new(&old);
        history.conventions = conventions;
        history = saved.read_into(history);
        history.array();
        let grown = old + "#2\ntheirs\n";
        saved.set(&grown);
        let end = history.excerpt_after_own_entries(0, &File::open(&saved.path).unwrap()).unwrap();
        assert_eq!(end.items_before, LONG - 1);
        history.write_file(&saved.path).unwrap();
        assert!(saved.text() == grown);
    }
}

#[test]
fn a_merge_sees_one_changed_byte_amid_a_file_that_has_grown() {
    let old = numbered(0..5 * LONG, "");
    let saved = Saved::new(&old);
    let mut history = saved.read_into(history_of(&[]));
    saved.set(old.replace("_2000\n", "x2000\n") + "theirs\n");
    saved.save(&mut history, &[]);
    let both = format!("_2000\n{:_>100}\n", "x2000");
    assert!(saved.text() == old.replace("_2000\n", &both) + "theirs\n");
}

/// Several huge pages of text are given back while the entries are made.
#[test]
fn nothing_is_lost_with_the_loaded_text() {
    let old = numbered(0..30_000, "#1\n") + &numbered(0..30_000, "#2\nif\n");
    let by_array: fn(&mut History) = |history| assert!(!history.array().is_null());
    let one_by_one: fn(&mut History) =
        |history| (0..history.len() / 2).for_each(|index| assert!(history.entry(index).is_some()));
    for walk in [by_array, one_by_one] {
        let saved = Saved::new(&old);
        let mut history = saved.read_into(with_timestamps());
        walk(&mut history);
        assert!(history.made_entry(history.len() - 1).is_some());
        history.take(1..2).unwrap();
        history.set_line(1, b"edited");
        saved.set(old.clone() + "#3\ntheirs\n");
        saved.save(&mut history, &[]);
        let expected = old.replacen(&numbered(1..3, "#1\n"), "#1\nedited\n", 1) + "#3\ntheirs\n";
        assert!(saved.text() == expected);
    }
}

/// The file, less the timestamps that were taken from the clock.
fn timeless(saved: &Saved) -> Vec<Vec<u8>> {
    let is_from_clock = |line: &[u8]| line.len() == 11 && line[1..].iter().all(u8::is_ascii_digit);
    let bytes = fs::read(&saved.path).unwrap();
    bytes.split(|&byte| byte == b'\n').filter(|line| !is_from_clock(line)).map(Vec::from).collect()
}

fn call_near_the_end() -> impl Strategy<Value = Call> {
    let lines = prop::sample::select(&["a\n", "b\n", "#1\n", "\n", "b"][..]);
    prop_oneof![
        3 => mixed_tests::call(),
        3 => (LONG - 1..LONG + 12).prop_map(Call::ReadFrom),
        1 => (LONG - 2..LONG + 6).prop_map(Call::Stifle),
        1 => (LONG - 2..LONG + 6).prop_map(Call::Remove),
        3 => lines.prop_map(|line| Call::AnotherAppends(line.into())),
    ]
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn neither_a_checkpoint_nor_the_array_changes_any_result(
        calls in prop::collection::vec(call_near_the_end(), 1..25),
        (has_crlf_in_entries, has_timestamps) in any::<(bool, bool)>(),
    ) {
        let [mut quick, mut plain] = [(); 2].map(|()| {
            let mut history = if has_timestamps { with_timestamps() } else { history_of(&[]) };
            history.conventions.has_crlf_in_entries = has_crlf_in_entries;
            let saved = Saved::new(numbered(0..LONG, if has_timestamps { "#1\n" } else { "" }));
            (saved.read_into(history), saved)
        });
        for call in calls {
            plain.0.files[0].snapshot.checkpoint = None;
            if !matches!(call, Call::AskForTheArray) {
                mixed_tests::make(call.clone(), &mut plain.0, &plain.1);
            }
            mixed_tests::make(call, &mut quick.0, &quick.1);
            prop_assert!(quick.0.lines().eq(plain.0.lines()));
            prop_assert_eq!(quick.0.variables.lines_read.get(), plain.0.variables.lines_read.get());
            prop_assert!(timeless(&quick.1) == timeless(&plain.1));
        }
    }
}
