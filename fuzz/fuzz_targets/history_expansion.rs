//! Any bytes as history entries and a line to expand, separated by newlines.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &[u8]| readline::tools::fuzz::history_expansion(text));
