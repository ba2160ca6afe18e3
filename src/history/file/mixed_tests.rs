//! Any calls in any order, on a file that others fill with anything.

use super::tests::Saved;
use super::{Conventions, LineRange};
use crate::history::History;
use crate::history::tests::history_of;
use crate::testing::seeded;
use proptest::prelude::*;
use std::fs;

#[derive(Clone, Debug)]
pub enum Call {
    Add(Vec<u8>),
    Remove(usize),
    Replace(usize, Vec<u8>),
    Stifle(usize),
    Clear,
    AskForTheArray,
    Read,
    ReadFrom(usize),
    Append(usize),
    Truncate(usize),
    Write,
    AnotherWrites(Vec<u8>),
    AnotherAppends(Vec<u8>),
}

fn text_of(pieces: &'static [&'static str], most: usize) -> impl Strategy<Value = Vec<u8>> {
    prop::collection::vec(prop::sample::select(pieces), 0..most)
        .prop_map(|pieces| pieces.concat().into_bytes())
}

pub fn call() -> impl Strategy<Value = Call> {
    let entry = || text_of(&["a", "b", "a\n", "\n", "\r", "\\", "#1"], 4);
    let file = || {
        let lines =
            &["a\n", "b\n", "a\r\n", "\n", "b", "#1\n", "a\\012b\n", "\0", "_HiStOrY_V2_\n"];
        text_of(lines, 9)
    };
    prop_oneof![
        6 => entry().prop_map(Call::Add),
        2 => (0..6_usize).prop_map(Call::Remove),
        1 => (0..6_usize, entry()).prop_map(|(index, text)| Call::Replace(index, text)),
        1 => (0..9_usize).prop_map(Call::Stifle),
        1 => Just(Call::Clear),
        1 => Just(Call::AskForTheArray),
        2 => Just(Call::Read),
        2 => (0..6_usize).prop_map(Call::ReadFrom),
        3 => (0..4_usize).prop_map(Call::Append),
        1 => (0..9_usize).prop_map(Call::Truncate),
        5 => Just(Call::Write),
        2 => file().prop_map(Call::AnotherWrites),
        3 => file().prop_map(Call::AnotherAppends),
    ]
}

/// How often the letters `a` and `b` occur. No format changes them.
fn letters(text: impl Iterator<Item = u8> + Clone) -> [usize; 2] {
    [b'a', b'b'].map(|letter| text.clone().filter(|&byte| byte == letter).count())
}

pub fn make(call: Call, history: &mut History, saved: &Saved) {
    let path = &saved.path;
    match call {
        Call::Add(text) => history.add(&text),
        Call::Remove(index) => drop(history.take(index..index + 1)),
        Call::Replace(index, text) => drop(history.replace(index, &text, std::ptr::null_mut())),
        Call::Stifle(limit) => history.stifle(limit),
        Call::Clear => history.clear(),
        Call::AskForTheArray => drop(history.state()),
        // An empty file is an error to libedit.
        Call::Read => drop(history.read_file(path, LineRange::ALL)),
        Call::ReadFrom(from) => drop(history.read_file(path, LineRange { from, ..LineRange::ALL })),
        Call::Append(count) => history.append_file(path, count).unwrap(),
        Call::Truncate(count) => history.truncate_file(path, count).unwrap(),
        Call::Write => {
            history.write_file(path).unwrap();
            let [a, b] = letters(fs::read(path).unwrap().into_iter());
            let list = Vec::from_iter(history.lines().flatten().copied());
            let [least_a, least_b] = letters(list.into_iter());
            assert!(history.limit().is_some() || a >= least_a && b >= least_b, "an entry is lost");
        }
        Call::AnotherWrites(text) => saved.set(text),
        Call::AnotherAppends(text) => saved.set([fs::read(path).unwrap(), text].concat()),
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_write_saves_the_whole_list(
        calls in prop::collection::vec(call(), 1..30),
        (is_libedit, has_crlf_in_entries, has_timestamps, erases_duplicates) in any::<(bool, bool, bool, bool)>(),
    ) {
        let (mut history, saved) = (history_of(&[]), Saved::new("a\nb\n"));
        history.conventions = Conventions { is_libedit, has_crlf_in_entries };
        history.control.erase_duplicates = erases_duplicates;
        if has_timestamps && !is_libedit {
            history.variables.comment_character.set(b'#' as _);
            history.variables.write_timestamps.set(1);
        }
        for call in [Call::Read].into_iter().chain(calls) {
            make(call, &mut history, &saved);
        }
    }
}
