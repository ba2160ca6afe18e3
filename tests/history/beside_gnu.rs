//! A file shared with GNU readline, which overwrites it with no regard for what others have saved.

use crate::saver::{Saver, saved, saver};
use crate::seeded;
use crate::support::Library;
use proptest::prelude::*;

#[derive(Clone, Copy, Debug)]
enum Text {
    Repeating,
    Unique,
}

#[derive(Clone, Copy, Debug)]
enum Step {
    WeAdd(Text),
    WeWrite,
    GnuAdds(Text),
    GnuAppends(Text),
    GnuWrites,
    GnuStartsAgain,
}

fn text() -> impl Strategy<Value = Text> {
    prop_oneof![1 => Just(Text::Repeating), 3 => Just(Text::Unique)]
}

fn step() -> impl Strategy<Value = Step> {
    prop_oneof![
        4 => text().prop_map(Step::WeAdd),
        3 => Just(Step::WeWrite),
        4 => text().prop_map(Step::GnuAdds),
        1 => text().prop_map(Step::GnuAppends),
        2 => Just(Step::GnuWrites),
        1 => Just(Step::GnuStartsAgain),
    ]
}

#[track_caller]
fn assert_merged(before: &str, ours: &[String], after: &str) {
    let mut rest = after.lines();
    let keeps_the_file = before.lines().all(|line| rest.any(|kept| kept == line));
    assert!(keeps_the_file, "{before:?} became {after:?}");
    let copies = |line: &str| after.lines().filter(|&other| other == line).count();
    for line in ours {
        let wanted = ours.iter().filter(|&other| other == line).count();
        assert!(copies(line) >= wanted, "{line} is lost: {before:?} became {after:?}");
    }
    for line in after.lines().filter(|&line| line != "ls") {
        assert_eq!(copies(line), 1, "{line}: {before:?} became {after:?}");
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn our_save_keeps_the_lines_of_both_once(
        old in prop::collection::vec(text(), 0..30),
        steps in prop::collection::vec(step(), 1..60),
    ) {
        let mut numbers = 0..;
        let mut line_of = |text| match text {
            Text::Repeating => "ls".to_owned(),
            Text::Unique => format!("line {}", numbers.next().unwrap()),
        };
        let mut list = Vec::from_iter(old.into_iter().map(&mut line_of));
        let program = saver().file("history", String::from_iter(list.iter().map(|line| format!("{line}\n"))));
        let start = |library| {
            let mut saver = Saver::start(&program.clone().library(library));
            saver.perform(&["read"]);
            saver
        };
        let (mut ours, mut gnu) = (start(Library::ours()), start(Library::gnu()));
        for step in steps {
            match step {
                Step::WeAdd(text) => {
                    let line = line_of(text);
                    ours.perform(&[&format!("add {line}")]);
                    list.push(line);
                }
                Step::WeWrite => {
                    let before = saved(&program);
                    ours.perform(&["write"]);
                    assert_merged(&before, &list, &saved(&program));
                }
                Step::GnuAdds(text) => gnu.perform(&[&format!("add {}", line_of(text))]),
                Step::GnuAppends(text) => gnu.perform(&[&format!("add {}", line_of(text)), "append 1"]),
                Step::GnuWrites => gnu.perform(&["write"]),
                Step::GnuStartsAgain => gnu = start(Library::gnu()),
            }
        }
    }
}
