//! Drawing the line, and telling the library what the program has drawn.

use crate::abi::runtime::{run, with_editor};
use crate::display::TAB_STOP;
use crate::editor::Editor;
use std::ffi::c_int;

/// Makes the screen show the line as it is now.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_redisplay() {
    run(async |session| session.draw().await);
}

/// Draws the whole prompt and the line where the cursor is.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_forced_update_display() -> c_int {
    run(async |session| session.draw_afresh().await);
    0
}

/// Draws the prompt's last line and the line where the cursor is.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_redraw_prompt_last_line() {
    run(async |session| session.draw_from_last_prompt_line().await);
}

/// Says that the cursor is at the start of an empty row.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_on_new_line() -> c_int {
    with_editor(Editor::on_new_line);
    0
}

/// Says that the cursor is on a new row, after a prompt that the program has printed.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_on_new_line_with_prompt() -> c_int {
    with_editor(Editor::on_new_line_with_prompt);
    0
}

/// Makes the next redisplay start from nothing, with the whole prompt.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_reset_line_state() -> c_int {
    with_editor(Editor::reset_line_display);
    0
}

/// Erases the rows that the line is on.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_clear_visible_line() -> c_int {
    with_editor(Editor::erase_line);
    0
}

/// Erases the row that the cursor is on.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn _rl_erase_entire_line() {
    with_editor(Editor::erase_row);
}

/// Prints a newline.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_crlf() -> c_int {
    with_editor(|editor| {
        editor.hide_decorations();
        editor.output.push(b'\n');
    });
    0
}

/// The old name of `rl_crlf`.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn crlf() -> c_int {
    rl_crlf()
}

/// Prints a character as a key is written, such as `C-A`. Returns how many bytes that took.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_show_char(character: c_int) -> c_int {
    with_editor(|editor| {
        let (start, mut byte) = (editor.output.len(), character as u8);
        if !byte.is_ascii() && !editor.settings.output_meta {
            editor.output.extend_from_slice(b"M-");
            byte &= 0x7f;
        }
        if byte.is_ascii_control() && byte != b'\t' {
            editor.output.extend_from_slice(b"C-");
            byte ^= 0x40;
        }
        editor.output.push(byte);
        (editor.output.len() - start) as c_int
    })
}

/// How many columns a byte of the line takes when it is shown at `column`.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_character_len(character: c_int, column: c_int) -> c_int {
    let tab_stop = TAB_STOP as c_int;
    match character as u8 {
        b'\t' => tab_stop - column.rem_euclid(tab_stop),
        byte if byte.is_ascii_control() => 2,
        0x80.. if !with_editor(|editor| editor.settings.output_meta) => 4,
        _ => 1,
    }
}
