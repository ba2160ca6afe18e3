//! `u` and C-r in a block, which leave the cursor at the start of the change and not after it.

use super::lines;
use super::words::skip_blanks;
use crate::commands::Invocation;
use crate::editor::Editor;
use crate::editor::settings::Feature;
use crate::session::Outcome;

/// Runs `step`, which is undo or redo.
pub fn showing_change(
    editor: &mut Editor,
    invocation: Invocation,
    step: fn(&mut Editor, Invocation) -> Outcome,
) -> Outcome {
    if !editor.offers(Feature::ViBlocks) || !editor.in_vi_command_mode() {
        return step(editor, invocation);
    }
    let (old, old_point) = (editor.line.bytes().to_vec(), editor.line.point);
    let outcome = step(editor, invocation);
    let new = editor.line.bytes();
    let newlines = |text| memchr::memchr_iter(b'\n', text).count();
    let (old_newlines, new_newlines) = (newlines(&old), newlines(new));
    if old_newlines + new_newlines == 0 {
        return outcome;
    }
    let same = old.iter().zip(new).take_while(|(one, other)| one == other).count();
    // Where the last lines have come back, the first difference is the newline before them.
    let first = same + usize::from(same == old.len() && new.get(same) == Some(&b'\n'));
    let start = lines::around(editor, first).start;
    let text_start = skip_blanks(&editor.line, start);
    editor.line.point = if old == new {
        old_point
    } else if old_newlines != new_newlines || first <= text_start {
        text_start
    } else {
        let starts = editor.line.encoding.boundaries(new, text_start).chain([new.len()]);
        starts.take_while(|&at| at <= first).last().unwrap_or(text_start)
    };
    outcome
}
