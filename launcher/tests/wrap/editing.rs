//! The editor's features reach a wrapped program.

use crate::support::{Terminal, require};
use crate::{ANSWERER, Person, Start, UP, dash, oxline, script};

fn colour_at(terminal: &Terminal, column: u16) -> vt100::Color {
    terminal.screen().cell(terminal.cursor().0, column).unwrap().fgcolor()
}

#[test]
fn history_suggestions_and_the_fuzzy_search() {
    let mut terminal = script(ANSWERER).at(">");
    for line in ["first entry", "second"] {
        terminal.enter(line);
        terminal.wait_for_end(&[&format!("[{line}]"), ">"]);
    }
    terminal.send(UP);
    terminal.wait_for_line("> second");
    terminal.send("\x15fi");
    terminal.wait_for_line("> first entry");
    assert_eq!(terminal.cursor().1, 4);
    terminal.send("\x15\x12ent fir");
    terminal.wait_for("ent fir");
    terminal.send_and_settle("\r");
    terminal.send("\r");
    terminal.wait_for_end(&["[second]", "> first entry", "[first entry]", ">"]);
}

#[test]
fn the_init_file_knows_the_program_and_vi_mode_works() {
    let inputrc = "$if script\nset editing-mode vi\nset show-mode-in-prompt on\n$endif";
    let mut terminal = script(ANSWERER).inputrc(inputrc).at("(ins)>");
    terminal.send("one two\x1b");
    terminal.wait_for_line("(cmd)> one two");
    terminal.send("0dw\r");
    terminal.wait_for_rows(&["(cmd)> two", "[two]", "(ins)>"]);
}

#[test]
fn a_language_can_be_named() {
    let mut terminal = oxline(["--language", "sql", "sh", "-c", ANSWERER]).at(">");
    terminal.send("select x");
    terminal.wait_for_line("> select x");
    assert_ne!(colour_at(&terminal, 2), colour_at(&terminal, 9));
}

#[test]
fn plain_leaves_modern_editing_off() {
    require!("dash");
    let mut terminal = oxline(["--plain", "dash"]).at("$");
    terminal.paste("echo a\necho b\n");
    terminal.wait_for_rows(&["$ echo a", "a", "$ echo b", "b", "$"]);
    terminal.send("\x12o a");
    terminal.wait_for_line("(reverse-i-search)`o a': echo a");
}

#[test]
fn nothing_is_suggested_or_highlighted_at_a_question() {
    require!("dash");
    let mut terminal = dash();
    terminal.enter("read -p 'Town? ' town; echo \"<$town>\"");
    terminal.wait_at("Town?");
    terminal.send_and_settle("read -p '");
    terminal.wait_for_line("Town? read -p '");
    assert_eq!(colour_at(&terminal, 14), vt100::Color::Default);
    terminal.send("\r");
    terminal.wait_for_end(&["<read -p '>", "$"]);
}

#[test]
fn tab_completes_files_in_the_programs_folder() {
    require!("dash");
    let program = oxline(["dash"]).file("below/two words", "found\n").file("twofold", "");
    let mut terminal = program.at("$");
    terminal.enter("cd below");
    terminal.wait_at("$");
    terminal.send("cat tw\t\r");
    terminal.wait_for_end(&["found", "$"]);
}

#[test]
fn tab_completes_listed_words_and_those_seen() {
    let text = format!("printf 'See \\033[1mgrand_total\\033[m.\\n'; {ANSWERER}");
    let program = oxline(["--words", "list", "sh", "-c", &text]).file("list", "alpha\nzebra omega");
    let mut terminal = program.at(">");
    terminal.send("ze\t1+gran\t");
    terminal.wait_for_line("> zebra 1+grand_total");
    let mut terminal = script("printf '> '; read a; printf '> '; read b").at(">");
    terminal.enter("(my-function 1)");
    terminal.wait_at(">");
    terminal.send("(list (my-\t");
    terminal.wait_for_line("> (list (my-function");
}

#[test]
fn the_text_editor_gets_the_terminal_and_gives_it_back() {
    require!("vi");
    let program = script(ANSWERER).inputrc("set shell-keys on").env("EDITOR", "vi");
    let mut terminal = program.at(">");
    terminal.send("one\x18\x05");
    terminal.wait_for("~");
    terminal.send("otwo\x1bZZ");
    terminal.wait_for_end(&["[one]", "[two]", ">"]);
    terminal.send("x\x01y\r");
    terminal.wait_for_end(&["[two]", "> yx", "[yx]", ">"]);
}
