//! Any bytes as keys. The first byte chooses the settings, and the second the language.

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

const LANGUAGES: &str =
    "auto python postgresql sqlite mysql lua r lisp php ruby tcl octave gdb shell";

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let &[options, language, ref keys @ ..] = input else { return };
    // Large counts find nothing more, and take the time of thousands of runs.
    if keys.iter().filter(|key| (*key & 0x7f).is_ascii_digit()).count() > 3 {
        return;
    }
    let chosen = SETTINGS.iter().enumerate().filter(|(bit, _)| options & 1 << bit != 0);
    let mut inputrc: String = chosen.map(|(_, setting)| *setting).collect();
    let language = LANGUAGES.split(' ').cycle().nth(language.into()).unwrap();
    inputrc += &format!("set highlight-language {language}\n");
    readline::tools::fuzz::keys(&inputrc, keys);
});
