//! Any bytes as a history file. The first byte chooses timestamps, a limit and the program's format.

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&options, text)) = input.split_first() else { return };
    readline::tools::fuzz::history_file(options, text);
});
