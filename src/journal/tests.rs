use super::segments::FULL;
use super::*;
use crate::testing::seeded;
use proptest::prelude::*;
use std::fs;
use std::path::Path;

const NO_LIMIT: u64 = 1 << 40;

fn journal_in(folder: &Path) -> Journal {
    Journal { folder: folder.join("program"), history_file: None }
}

/// Oldest first.
fn texts(journal: &Journal) -> Vec<Vec<u8>> {
    let chunks: Vec<_> = journal.read().collect();
    chunks
        .iter()
        .rev()
        .flat_map(|chunk| chunk.records())
        .map(|record| record.text.to_vec())
        .collect()
}

fn add(writer: &mut Writer, text: impl AsRef<[u8]>) -> Written {
    writer.add((text.as_ref(), Added::Whole), None, NO_LIMIT).unwrap()
}

#[test]
fn a_journals_folder_has_the_same_name_in_every_release() {
    let root = Root::find(|name| (name == "HOME").then(|| "/home/me".into())).unwrap();
    let journal = root.journal(b"python", Some(Path::new("/home/me/.python_history")));
    let fixture = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/journal-1");
    let relative = journal.folder.strip_prefix("/home/me/.local/state/oxline").unwrap();
    assert!(fixture.join(relative).exists(), "{relative:?}");
    assert!(root.journal(b"../a b", None).folder.ends_with("oxline/%2E.%2Fa%20b/no-file"));
}

#[test]
fn the_oldest_go_at_the_limit_while_others_write() {
    const LIMIT: u64 = 3 * FULL;
    let folder = tempfile::tempdir().unwrap();
    let journal = journal_in(folder.path());
    let text = |writer: usize, number: usize| format!("{writer} {number:04} {}", "x".repeat(2000));
    let all_at_a_round = std::sync::Barrier::new(4);
    std::thread::scope(|scope| {
        for number in 0..4 {
            let (journal, all_at_a_round) = (&journal, &all_at_a_round);
            scope.spawn(move || {
                let mut writer = Writer::new(journal.clone());
                for step in 0..800 {
                    writer.add((text(number, step).as_bytes(), Added::Whole), None, LIMIT).unwrap();
                    (step % 50 == 0).then(|| all_at_a_round.wait());
                }
            });
        }
    });
    let size: u64 =
        journal.segments().into_iter().map(|segment| journal.segment_len(segment)).sum();
    assert!((FULL..LIMIT + FULL / 10).contains(&size), "{size}");
    let kept = texts(&journal);
    for writer in 0..4 {
        let its_own: Vec<_> =
            kept.iter().filter(|text| text[0] == b'0' + writer as u8).cloned().collect();
        let newest: Vec<_> =
            (800 - its_own.len()..800).map(|step| text(writer, step).into_bytes()).collect();
        assert!(its_own.len() > 50 && its_own == newest);
    }
}

#[test]
fn a_withdrawn_record_leaves_no_empty_line() {
    for order in [[0, 1], [1, 0], [1, 2], [2, 1], [0, 2]] {
        let folder = tempfile::tempdir().unwrap();
        let journal = journal_in(folder.path());
        let mut writer = Writer::new(journal.clone());
        let written = ["a", "b", "c"].map(|text| add(&mut writer, text));
        order.iter().for_each(|&number| writer.withdraw(written[number]).unwrap());
        add(&mut writer, "d");
        let file = fs::read_to_string(journal.segment_path(1)).unwrap();
        let lines: Vec<_> =
            file.lines().map(|line| Record::parse(line.as_bytes()).is_ok()).collect();
        assert_eq!((lines, texts(&journal).len()), (vec![true; 2], 2), "{order:?}");
    }
}

#[test]
fn only_an_ended_sessions_records_are_lost_and_one_session_gets_them() {
    let folder = tempfile::tempdir().unwrap();
    let journal = journal_in(folder.path());
    let lost = || journal.lost(now(), Sharing::FirstWindow, 10);
    let mut writer = Writer::new(journal.clone());
    add(&mut writer, "saved");
    writer.note_saved();
    add(&mut writer, "unsaved");
    assert!(lost().is_empty());
    drop(writer);
    // A child that another test has just forked may have the marker open for a moment.
    let taken = std::iter::repeat_with(lost).take(10_000).find(|lost| !lost.is_empty()).unwrap();
    assert_eq!(
        taken[0].records.iter().map(|(_, found)| &found.text[..]).collect::<Vec<_>>(),
        [b"unsaved"]
    );
    assert!(lost().is_empty());
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn any_text_comes_back_and_damage_costs_only_its_own_records(
        entries in prop::collection::vec(prop::collection::vec(prop_oneof![1..=255_u8, Just(b'"'), Just(b'{')], 1..60), 4..12),
        (place, rubbish) in (any::<prop::sample::Index>(), prop::collection::vec(any::<u8>(), 1..20)),
    ) {
        let folder = tempfile::tempdir().unwrap();
        let journal = journal_in(folder.path());
        let mut writer = Writer::new(journal.clone());
        entries.iter().for_each(|text| _ = add(&mut writer, text));
        prop_assert_eq!(&texts(&journal), &entries);
        let mut bytes = fs::read(journal.segment_path(1)).unwrap();
        let start = place.index(bytes.len() - rubbish.len());
        bytes[start..start + rubbish.len()].copy_from_slice(&rubbish);
        fs::write(journal.segment_path(1), &bytes).unwrap();
        let left = texts(&journal);
        prop_assert!(entries.iter().filter(|text| !left.contains(text)).count() <= 2);
        crate::tools::fuzz::journal(&bytes);
    }

    #[test]
    fn a_lookup_that_goes_on_finds_what_a_scan_finds(
        entries in prop::collection::vec(("[ab\"é]{1,5}", "/[xy]"), 0..60),
        line in "[ab\"é]{5}",
    ) {
        let folder = tempfile::tempdir().unwrap();
        let journal = journal_in(folder.path());
        journal.create().unwrap();
        // Long enough to make several chunks.
        let session = "s".repeat(3000);
        let record = |(text, folder): &(String, String)| Record {
            time: 1.0, session: session.as_str().into(), folder: folder.as_bytes().into(),
            text: text.as_bytes().into(), added: Added::Whole, replaces: false,
        }.to_line();
        fs::write(journal.segment_path(1), entries.iter().flat_map(record).collect::<Vec<_>>()).unwrap();
        let mut lookup = PrefixLookup::new(&journal, b"", "/x".into());
        for prefix in (1..=line.len()).map(|len| &line.as_bytes()[..len]) {
            lookup.lengthen(prefix);
            while !lookup.is_finished() {
                lookup.advance(1, |_| true);
            }
            let matches = || entries.iter().rev().filter(|(text, _)| text.as_bytes().starts_with(prefix));
            let expected = matches().find(|(_, folder)| folder == "/x").or(matches().next());
            let found = lookup.newest_in_folder().or(lookup.newest());
            prop_assert_eq!(found.map(|record| &record.text[..]), expected.map(|(text, _)| text.as_bytes()));
        }
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn pieces_of_records_in_any_order_break_no_rule(
        pieces in prop::collection::vec(prop::sample::select(&[
            r#"{"version":1,"time":1.5,"text":""#, r#"{"version":2}"#, r#"{"version":"#, "\"}", "\"}\n",
            r#"","text_hex":""#, r#"","folder_hex":""#, r#"","folder":""#, r#"","added":"other"#,
            r#"{"time":1,"salt":1,"scope":1,"entries":[["#, "]]}\n", r"\u0000", r"\ud800", r"\n",
            "ff", "00", "6", "é", "\0", " ", "\n", "}", "token='", "*", "[",
        ][..]), 0..14),
    ) {
        crate::tools::fuzz::journal(pieces.concat().as_bytes());
    }
}
