use super::Towards::{Newer, Older};
use super::{Control, History};
use crate::sys::var::Detach;
use crate::testing::seeded;
use proptest::prelude::*;

pub(super) fn history_of(lines: &[&str]) -> History {
    let mut history = History::new(Detach::detach(&crate::abi::exports().history));
    lines.iter().for_each(|line| history.add(line.as_bytes()));
    history.rewind();
    history
}

pub(super) fn lines_of(history: &History) -> Vec<String> {
    history.lines().map(|line| String::from_utf8_lossy(line).into_owned()).collect()
}

#[test]
fn an_id_follows_its_entry_until_that_is_replaced() {
    let mut history = history_of(&["a", "b", "c"]);
    let [a, b, c] = [0, 1, 2].map(|index| history.id(index).unwrap());
    history.stifle(2);
    history.set_line(0, b"edited");
    assert_eq!([a, b, c].map(|id| history.index_of(id)), [None, Some(0), Some(1)]);
    history.replace(1, b"new", std::ptr::null_mut());
    assert_eq!(history.index_of(c), None);
    assert_eq!(history.index_of(history.id(1).unwrap()), Some(1));
    history.clear();
    history.add(b"a");
    assert_eq!(history.index_of(a), None);
}

#[test]
fn history_control_filters_what_is_added() {
    for (control, expected) in [
        ("", &["a", " b", "a", "a", "c", "a"][..]),
        ("ignorespace", &["a", "a", "a", "c", "a"]),
        ("ignoredups", &["a", " b", "a", "c", "a"]),
        ("ignoreboth", &["a", "c", "a"]),
        ("erasedups", &[" b", "c", "a"]),
    ] {
        let mut history = history_of(&[]);
        history.control = Control::parse(control.as_bytes()).unwrap();
        ["a", " b", "a", "a", "c", "a"].iter().for_each(|line| history.add(line.as_bytes()));
        assert_eq!(lines_of(&history), expected, "{control}");
    }
}

#[test]
fn the_time_of_a_line_left_out_goes_to_no_other() {
    let mut history = history_of(&["a"]);
    history.control.ignore_space = true;
    history.stamp_newest(b"#1");
    history.add(b" secret");
    history.stamp_newest(b"#2");
    assert_eq!(history.entry(0).unwrap().timestamp(), b"#1");
}

#[test]
fn a_search_sees_edits_and_no_match_across_lines() {
    let mut history = history_of(&["x y"; 3000]);
    assert_eq!(history.find(b"y\nx", 2999, Older), None);
    history.set_line(700, b"x needle");
    history.add(b"needle");
    assert_eq!(history.find(b"needle", 2999, Older), Some(700));
    assert_eq!(history.find(b"needle", 701, Newer), Some(3000));
    assert_eq!(history.find(b"x y", 700, Older), Some(699));
    assert_eq!(history.find_prefix(b"x n", 3000, Older), Some(700));
    assert_eq!(history.find_prefix(b"needle", 2999, Older), None);
}

#[derive(Clone, Debug)]
enum ListChange {
    /// Enough of them to grow the array and to collect garbage.
    Add(usize),
    Remove(usize),
    Edit(usize),
    Stifle(usize),
    Share,
    Read(usize),
    EraseDuplicates,
    Clear,
}

fn changes() -> impl Strategy<Value = Vec<ListChange>> {
    let change = prop_oneof![
        4 => (1..3000_usize).prop_map(ListChange::Add),
        2 => (0..3000_usize).prop_map(ListChange::Remove),
        2 => (0..3000_usize).prop_map(ListChange::Edit),
        2 => (0..6000_usize).prop_map(ListChange::Stifle),
        1 => Just(ListChange::Share),
        2 => (0..6000_usize).prop_map(ListChange::Read),
        1 => Just(ListChange::EraseDuplicates),
        1 => Just(ListChange::Clear),
    ];
    prop::collection::vec(change, 1..12)
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn the_list_behaves_as_a_vector(changes in changes()) {
        let (mut history, mut model) = (history_of(&[]), Vec::<String>::new());
        for change in changes {
            match change {
                ListChange::Add(count) => {
                    for line in (0..count).map(|number| format!("a line of some length, number {}", number % 500)) {
                        history.add(line.as_bytes());
                        model.push(line);
                    }
                }
                ListChange::Remove(index) if index < model.len() => {
                    let taken = history.take(index..index + 1).unwrap();
                    prop_assert_eq!(taken[0].line().to_vec(), model.remove(index).into_bytes());
                }
                ListChange::Edit(index) if index < model.len() => {
                    history.set_line(index, b"edited");
                    model[index] = "edited".into();
                }
                ListChange::Read(count) => {
                    let lines = Vec::from_iter((0..count).map(|number| format!("line {number}")));
                    history.read_bytes(lines.join("\n").into_bytes());
                    model.extend(lines);
                }
                ListChange::Stifle(limit) => history.stifle(limit),
                ListChange::Share => drop(history.state()),
                ListChange::EraseDuplicates => {
                    let line = "a line of some length, number 7";
                    history.control.erase_duplicates = true;
                    history.add(line.as_bytes());
                    history.control.erase_duplicates = false;
                    model.retain(|other| other != line);
                    model.push(line.into());
                }
                ListChange::Clear => {
                    history.clear();
                    model.clear();
                }
                ListChange::Remove(_) | ListChange::Edit(_) => {}
            }
            model.drain(..model.len().saturating_sub(history.limit().unwrap_or(usize::MAX)));
            prop_assert_eq!(&lines_of(&history), &model);
            for prefix in ["a line of some length, number 42", "ed", "line"] {
                let first = model.iter().position(|line| line.starts_with(prefix));
                prop_assert_eq!(history.find_prefix(prefix.as_bytes(), 0, Newer), first);
            }
            prop_assert_eq!(history.find(b"r 499", model.len(), Older), model.iter().rposition(|line| line.contains("r 499")));
        }
    }
}
