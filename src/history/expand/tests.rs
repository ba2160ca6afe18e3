use super::{Expanded, ExpansionStep, ExpansionSyntax, HistoryExpansion, MAX_GROWTH};
use crate::history::History;
use crate::history::tests::history_of;
use crate::testing::seeded;
use crate::text::Encoding;
use proptest::prelude::*;

fn sample() -> History {
    history_of(&["one two.c /a/b.d/e", "say 'a b' foo foo", "solo", "cp x/y.tar.gz aaa bab"])
}

/// The status that C sees, then the text.
fn shown(history: &mut History, line: &str) -> String {
    let (status, text) = match history.expand(line.as_bytes()) {
        Expanded::Failed(text) => (-1, text),
        Expanded::Unchanged(text) => (0, text),
        Expanded::Changed(text) => (1, text),
        Expanded::PrintOnly(text) => (2, text),
    };
    format!("{status} {}", String::from_utf8_lossy(&text))
}

#[track_caller]
fn check(history: &mut History, cases: &[(&str, &str)]) {
    for (line, expected) in cases {
        assert_eq!(shown(history, line), *expected, "{line}");
    }
}

#[test]
fn events() {
    let cases = [
        ("sudo !!", "1 sudo cp x/y.tar.gz aaa bab"),
        ("!3 !-2 !so !?ol?", "1 solo solo solo solo"),
        ("!??", "1 solo"),
        ("a b !#", "1 a b a b "),
        ("\"!so\" '!so'", "1 \"solo\" 'solo'"),
        ("a != b ! \\!! \"c!\" !", "0 a != b ! \\!! \"c!\" !"),
        ("a !nope:1", "-1 !nope: event not found"),
        ("!99999999999999999999999", "-1 !99999999999999999999999: event not found"),
    ];
    check(&mut sample(), &cases);
}

#[test]
fn words() {
    let cases = [
        ("!^ !$ !:0 !2:1", "1 x/y.tar.gz bab cp 'a b'"),
        ("!*|!3*|!:2*|!:2-|!:-1", "1 x/y.tar.gz aaa bab||aaa bab|aaa|cp x/y.tar.gz"),
        ("!?wo.?%", "1 two.c"),
        ("!:2-1", "-1 :2-1: bad word specifier"),
        ("!:36", "-1 :36: bad word specifier"),
    ];
    check(&mut sample(), &cases);
}

#[test]
fn modifiers() {
    let cases = [
        ("!:&", "-1 :&: no previous substitution"),
        ("!^:h !^:t !^:r !^:e !^:t:r:r", "1 x y.tar.gz x/y.tar .gz y"),
        ("!3:p", "2 solo"),
        ("!2:0-1:q !1:0-1:x", r"1 'say '\''a b'\''' 'one' 'two.c'"),
        (r"!3:s/o/[&\&\/]/", "1 s[o&/]lo"),
        ("!3:g&", "1 s[o&/]l[o&/]"),
        ("!3:s//0", "1 s0lo"),
        ("!:2*:Gs/a/XYZa/", "1 XYZaaa bXYZab"),
        ("^aaa^b^ c", "1 cp x/y.tar.gz b bab c"),
        ("^zz^y", "-1 :s^zz^y: substitution failed"),
        ("!!:z", "-1 z: unrecognized history modifier"),
    ];
    check(&mut sample(), &cases);
}

#[test]
fn a_delimiter_can_be_any_character() {
    let mut history = sample();
    let syntax = ExpansionSyntax { encoding: Encoding::Utf8, ..history.syntax() };
    let expanded = HistoryExpansion::new("!3:s→l→L→".as_bytes(), syntax).finish(&mut history);
    assert_eq!(expanded, Expanded::Changed(b"soLo".to_vec()));
}

#[test]
fn a_vetoed_event_is_left_alone() {
    let mut history = sample();
    let mut expansion = HistoryExpansion::new(b"!3 ${!x} !3", history.syntax());
    let expanded = loop {
        match expansion.step(&mut history) {
            ExpansionStep::Done(expanded) => break expanded,
            ExpansionStep::Candidate if expansion.candidate() == (b"solo ${!x} !3".to_vec(), 7) => {
                expansion.veto()
            }
            ExpansionStep::Candidate => {}
        }
    };
    assert_eq!(expanded, Expanded::Changed(b"solo ${!x} solo".to_vec()));
}

#[test]
fn runaway_growth_is_refused() {
    let long = "a".repeat(MAX_GROWTH / 16);
    let mut history = history_of(&[&long]);
    let runaways = [
        format!("x {}", "!#".repeat(64)),
        "!!".repeat(17),
        format!("!!:gs/a/{}/", "a".repeat(1000)),
        format!("!!:s/{long}/{}/", "&".repeat(1000)),
        format!("!!{}", ":s/a/a/".repeat(1000)),
    ];
    for line in runaways {
        assert!(shown(&mut history, &line).ends_with(": expansion too large"));
    }
    assert_eq!(history.expand(&b"!!".repeat(16)), Expanded::Changed(long.repeat(16).into_bytes()));
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn only_an_event_changes_a_line(line in r#"[!!:^$*%?#'"\\ &/(<01sgGhaé-]{0,16}"#, quote in prop::sample::select(&b"\0'\""[..])) {
        let mut history = sample();
        history.variables.quoting_state.set(quote.into());
        history.variables.quotes_inhibit_expansion.switch(line.len() % 2 == 0);
        match history.expand(line.as_bytes()) {
            Expanded::Unchanged(same) => prop_assert_eq!(same, line.as_bytes()),
            _ => prop_assert!(line.contains('!') || line.starts_with('^')),
        }
    }
}
