//! Any bytes as a history file. The first byte chooses whether timestamps are in use.

#![no_main]

use readline::history::{History, Towards};
use readline::sys::var::Detach;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&options, text)) = input.split_first() else { return };
    let vars = Detach::detach(&readline::abi::exports().history);
    vars.comment_character.set(if options & 1 == 0 { 0 } else { b'#' as _ });
    vars.write_timestamps.switch(options & 2 != 0);
    let mut history = History::new(vars);
    if options & 4 != 0 {
        history.stifle(3);
    }
    history.read_bytes(text.to_vec());
    history.read_bytes(text.to_vec());
    assert_eq!(history.lines().count(), history.len());
    for index in 0..history.len() {
        let line = history.line(index).expect("every index has a line");
        assert!(!line.contains(&0), "a NUL would cut the entry short for the host");
        assert_eq!(history.find(line, index, Towards::Older), Some(index));
    }
});
