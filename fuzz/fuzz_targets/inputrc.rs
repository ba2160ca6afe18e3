//! Any bytes as an init file.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    readline::tools::fuzz::init_file(text);
});
