//! bash's editing commands.

pub mod editor;
pub mod expansion;
mod prompt;
mod surroundings;
pub mod words;

#[cfg(test)]
mod tests;

pub use prompt::{expand_prompt, format_prompt};

use super::refuse;
use crate::editor::Editor;
use crate::session::{Abort, Outcome};
use crate::shell::Fault;

/// Writes `text` to standard error, below the line if that is on the screen.
fn tell(editor: &mut Editor, text: &[u8]) {
    if editor.is_editing && editor.is_line_shown() {
        editor.move_below_line();
        editor.start_afresh();
    }
    for row in text.trim_ascii_end().split(|&byte| byte == b'\n') {
        let (row, _) = editor.visible(row);
        editor.report(&row);
    }
}

/// Rings the bell, and says why.
fn fail(editor: &mut Editor, fault: Fault) -> Outcome {
    let Fault::Refused(reason) = fault else { return Err(Abort) };
    tell(editor, &reason);
    refuse(editor)
}
