//! What a person sees on a terminal, and each setting that changes it.

#[path = "../support/mod.rs"]
mod support;

mod locale;
mod printed_text;

use support::{Program, Terminal};

const PASTE: &str = "\x1b[200~pasted\x1b[201~";

fn start(program: Program) -> Terminal {
    let mut terminal = program.spawn();
    terminal.wait_until_raw();
    terminal.wait_until_idle();
    terminal
}

fn with_settings(inputrc: &str) -> Terminal {
    start(Program::repl().size(20, 6).inputrc(inputrc))
}

fn has_sent(terminal: &Terminal, bytes: &str) -> bool {
    terminal.output().windows(bytes.len()).any(|window| window == bytes.as_bytes())
}

#[test]
fn a_prompt_of_several_lines_is_printed_once_and_again_after_a_clear() {
    let mut terminal = start(Program::repl().size(20, 6).args(["--prompt", "first\nsecond> "]));
    terminal.send("one\rtwo\x01");
    terminal.wait_for_rows(&["first", "second> one", "[one]", "first", "second> two"]);
    terminal.send("\x0c");
    terminal.wait_for_rows(&["first", "second> two"]);
    terminal.wait_for_cursor(1, 8);
    assert!(!has_sent(&terminal, "\x1b[3J"));
    terminal.send("\x1b\x0c");
    terminal.wait_for_bytes("\x1b[3J");
}

#[test]
fn colour_escapes_without_markers_take_no_width() {
    let mut terminal =
        start(Program::repl().size(20, 6).args(["--prompt", "\x1b[1;32mdb\x1b[0m> "]));
    terminal.send_and_settle("0123456789abcdefghij");
    terminal.send("\x01X");
    terminal.wait_for_rows(&["db> X0123456789abcde", "fghij"]);
    terminal.wait_for_cursor(0, 5);
}

#[test]
fn a_line_taller_than_the_screen_keeps_its_cursor_in_view() {
    let mut terminal = start(Program::repl().size(10, 3));
    terminal.send("start 0123456789012345678901234567 end");
    terminal.wait_for_rows(&["2345678901", "234567 end"]);
    terminal.send("\x01");
    terminal.wait_for_rows(&["> start 01", "2345678901", "2345678901"]);
    terminal.wait_for_cursor(0, 2);
    terminal.send("\r");
    terminal.wait_for_bytes("234567 end\r\n");
}

#[test]
fn the_line_is_laid_out_again_after_a_resize() {
    for arguments in [&[][..], &["--callback"]] {
        let mut terminal = start(Program::repl().size(20, 6).args(arguments));
        terminal.send_and_settle("x\r0123456789abcdefghijklm");
        terminal.resize(10, 6);
        terminal.wait_for_rows(&["> x", "[x]", "> 01234567", "89abcdefgh", "ijklm"]);
        terminal.resize(30, 6);
        // This terminal does not wrap anew. On one that does, the stale rows' place has output.
        let stale = ["> x", "[x]", "> 01234567", "89abcdefgh"];
        terminal.wait_for_rows(&[&stale[..], &["> 0123456789abcdefghijklm"]].concat());
    }
}

#[test]
fn pasted_controls_are_shown_as_text() {
    let mut terminal = start(Program::repl().size(40, 6));
    terminal.send(b"\x1b[200~a\x1b[2J\xc2\x9b\xff\tb\nc\x1b[201~");
    terminal.wait_for_rows(&[r"> a^[[2J\302\233\377    b", "c"]);
}

#[test]
fn a_dumb_or_unknown_terminal_gets_no_escapes() {
    for name in ["dumb", "no-such-terminal", ""] {
        let mut terminal = start(Program::repl().size(20, 6).env("TERM", name));
        terminal.send("abcdefghijklmnopq");
        terminal.wait_for_rows(&["<ghijklmnopq"]);
        terminal.send("\x01\x04\x06\x0b\r");
        terminal.wait_for_rows(&["> b", "[b]", ">"]);
        assert!(!has_sent(&terminal, "\x1b"));
    }
}

#[test]
fn with_modern_on_an_unknown_terminal_is_taken_for_its_relative() {
    let program = || Program::repl().size(20, 6).env("TERM", "xterm-uninstalled");
    let own_key = "$if term=xterm-uninstalled\n\"\\C-o\": \"!\"\n$endif\n";
    for program in [
        program().env("OXLINE_MODERN", "1").inputrc(own_key),
        program().inputrc(&format!("set modern on\n{own_key}")).arg("--callback"),
    ] {
        let mut terminal = start(program);
        terminal.send("?abcdefghijklmnopqrs\x0f\x01\x1b[3~");
        terminal.wait_for_rows(&["> abcdefghijklmnopqr", "s!"]);
        assert!(has_sent(&terminal, "\x1b[?2004h"));
    }
    for inputrc in ["", "set modern on\nset enable-bracketed-paste off"] {
        let mut terminal = start(program().inputrc(inputrc));
        terminal.type_until("typed", "typed");
        assert!(!has_sent(&terminal, "\x1b[?2004h"), "{inputrc}");
    }
}

#[test]
fn an_eight_bit_locale_sends_its_letters_as_they_are() {
    let mut terminal = start(Program::repl().locale("de_DE.ISO-8859-1"));
    terminal.send(b"\xe4\x9b");
    terminal.wait_for_bytes(b"\xe4\\233");
}

#[test]
fn output_meta_off_spells_high_bytes_out() {
    let mut terminal = with_settings("set output-meta off\n");
    terminal.send("é");
    terminal.wait_for_line(r"> \303\251");
}

#[test]
fn horizontal_scroll_mode_keeps_to_one_row() {
    let mut terminal = with_settings("set horizontal-scroll-mode on\n");
    terminal.send("abcdefghijklmnopqrstuv");
    terminal.wait_for_rows(&["<lmnopqrstuv"]);
    terminal.send("\x01");
    terminal.wait_for_rows(&["> abcdefghijklmnop>"]);
}

#[test]
fn mode_strings_follow_the_mode() {
    let mut terminal = with_settings("set show-mode-in-prompt on\n");
    terminal.wait_for_line("@>");
    let mut terminal = with_settings("set show-mode-in-prompt on\nset emacs-mode-string E\n");
    terminal.wait_for_line("E>");
    let mut terminal = with_settings(
        "set editing-mode vi\nset show-mode-in-prompt on\n\
         set vi-ins-mode-string \\1\\e[1m\\2+\\1\\e[m\\2\nset vi-cmd-mode-string (n)\n",
    );
    terminal.type_until("ab", "+> ab");
    terminal.wait_for_cursor(0, 5);
    terminal.type_until("\x1bh", "(n)> ab");
    terminal.wait_for_cursor(0, 5);
}

#[test]
fn a_changed_history_line_is_marked() {
    let mut terminal = with_settings("set mark-modified-lines on\n");
    terminal.send("old\r\x10");
    terminal.wait_for_rows(&["> old", "[old]", "> old"]);
    terminal.send("er");
    terminal.wait_for_line("*> older");
    terminal.send("\x1br");
    terminal.wait_for_line("> old");
}

#[test]
fn the_active_region_is_highlighted_until_the_next_key() {
    let is_inverse = |terminal: &Terminal| terminal.screen().cell(0, 2).unwrap().inverse();
    let mut terminal = with_settings("");
    terminal.type_until(PASTE, "pasted");
    assert!(is_inverse(&terminal));
    terminal.type_until("!", "pasted!");
    assert!(!is_inverse(&terminal));

    let mut terminal = with_settings("set enable-active-region off\n");
    terminal.type_until(PASTE, "pasted");
    assert!(!is_inverse(&terminal));

    let mut terminal = with_settings(
        "set active-region-start-color \\e[31m\nset active-region-end-color \\e[39m\n",
    );
    terminal.send(PASTE);
    terminal.wait_for_bytes("\x1b[31mpasted\x1b[39m");
}

#[test]
fn the_bell_is_audible_visible_or_silent() {
    for (style, rings, flashes) in
        [("audible", true, false), ("visible", false, true), ("none", false, false)]
    {
        let mut terminal = with_settings(&format!("set bell-style {style}\n"));
        terminal.type_until("\x02done", "done");
        assert_eq!(
            (has_sent(&terminal, "\x07"), has_sent(&terminal, "\x1b[?5h\x1b[?5l")),
            (rings, flashes)
        );
    }
}

#[test]
fn terminal_modes_are_set_on_request_and_unset_on_return() {
    for (variable, on, off) in [
        ("enable-keypad", "\x1b[?1h\x1b=", "\x1b[?1l\x1b>"),
        ("enable-meta-key", "\x1b[?1034h", "\x1b[?1034l"),
        ("enable-bracketed-paste", "\x1b[?2004h", "\x1b[?2004l"),
    ] {
        for (value, expected) in [("on", true), ("off", false)] {
            let mut terminal = with_settings(&format!("set {variable} {value}\n"));
            assert_eq!((has_sent(&terminal, on), has_sent(&terminal, off)), (expected, false));
            terminal.type_until("\x04", "EOF");
            assert_eq!(has_sent(&terminal, off), expected, "{variable} {value}");
        }
    }
}
