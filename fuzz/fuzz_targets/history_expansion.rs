//! Any bytes as history entries and a line to expand, separated by newlines.

#![no_main]

use readline::history::History;
use readline::sys::var::Detach;

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    let mut history = History::new(Detach::detach(&readline::abi::exports().history));
    history.add(b"make -j4 all && echo 'done: $(date)' > /tmp/log.txt");
    for line in text.split(|&byte| byte == b'\n' || byte == 0) {
        history.rewind();
        history.expand(line);
        history.words(line);
        history.add(line);
    }
});
