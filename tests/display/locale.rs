//! The locale decides how wide a character is.

use super::{has_sent, start};
use crate::support::Program;

/// Bengali, whose vowel signs take a cell each in the C library and none in Unicode's tables.
const BANGLA: &str = "বাংলা";

#[test]
fn the_cursor_moves_by_the_widths_of_the_locale() {
    let signs_in_euc_jp = b"\xa1\xfb\xa2\xaa\xa2\xa8"; // ○→※
    for (locale, text, cells) in
        [("C.UTF-8", BANGLA.as_bytes(), 5), ("ja_JP.EUC-JP", signs_in_euc_jp, 6)]
    {
        let mut terminal = start(Program::repl().locale(locale).args(["--prompt", "a prompt> "]));
        terminal.send_and_settle(text);
        terminal.send_and_settle("\x01");
        assert!(has_sent(&terminal, &format!("\x1b[{cells}D")), "{locale}");
    }
}

#[test]
fn a_listing_is_padded_by_them() {
    let words = format!("x{BANGLA} xy xz");
    let program = Program::repl().locale("C.UTF-8").args(["--words", &words]);
    let mut terminal = start(program);
    terminal.send("x\t\t");
    terminal.wait_for_bytes("xy      xz      x");
}

#[test]
fn a_move_between_lines_keeps_their_column() {
    let mut terminal = start(Program::repl().locale("C.UTF-8").inputrc("set multiline on"));
    terminal.send(format!("0123456789\x1b\r{BANGLA}\x10|"));
    terminal.wait_for_line("> 01234|56789");
}

#[test]
fn rubbing_out_in_overwrite_mode_leaves_as_many_blanks() {
    let program = Program::repl().locale("C.UTF-8").inputrc("\"\\C-o\": overwrite-mode");
    let mut terminal = start(program);
    terminal.send("[লা]\x02\x0f\x7f\r");
    terminal.wait_for_bytes("[[  ]]");
}
