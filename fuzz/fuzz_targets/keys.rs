//! Any bytes as keys. The first byte chooses the settings.

#![no_main]

/// `shell-keys` is left out: its commands start other programs.
const SETTINGS: [&str; 7] = [
    "set editing-mode vi\n",
    "set modern on\n",
    "set horizontal-scroll-mode on\n",
    "set show-mode-in-prompt on\nset mark-modified-lines on\nset history-preserve-point on\n",
    "set search-ignore-case on\nset blink-matching-paren on\nTAB: menu-complete\n",
    "set convert-meta on\nset output-meta off\n",
    "\"\\C-o\": \"\\C-a(\\C-e)\"\n\"\\C-t\": overwrite-mode\n\"\\C-p\": history-search-backward\n",
];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&options, keys)) = input.split_first() else { return };
    // Large counts find nothing more, and take the time of thousands of runs.
    if keys.iter().filter(|key| (*key & 0x7f).is_ascii_digit()).count() > 3 {
        return;
    }
    let chosen = SETTINGS.iter().enumerate().filter(|(bit, _)| options & 1 << bit != 0);
    let inputrc: String = chosen.map(|(_, setting)| *setting).collect();
    readline::tools::fuzz::keys(&inputrc, keys);
});
