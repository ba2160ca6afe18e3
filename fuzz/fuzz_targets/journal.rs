//! Any bytes as a file of the journal, as its notices, and as an entry that may hold secrets.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| readline::tools::fuzz::journal(bytes));
