//! A cursor whose shape shows the mode.

use crate::display::control;
use crate::editor::Editor;
use crate::editor::settings::Feature;
use crate::editor::vi::CursorShape;
use crossterm::cursor::SetCursorStyle;

/// When the terminal is prepared, and when it is restored.
pub fn cursor_shape(editor: &mut Editor, on: bool) {
    editor.vi.owns_cursor = on;
    // Before a line has begun, the keymap is still that of the last one.
    if editor.is_editing || !on {
        show_mode(editor);
    }
}

pub(super) fn show_mode(editor: &mut Editor) {
    let shape = if editor.in_vi_command_mode() {
        CursorShape::Block
    } else if Some(editor.bindings.current) == editor.vi.replace_keymap {
        CursorShape::Underline
    } else {
        CursorShape::Bar
    };
    show(editor, shape);
}

fn show(editor: &mut Editor, shape: CursorShape) {
    let wanted = editor.vi.owns_cursor
        && editor.vars.is_vi_mode()
        && editor.offers(Feature::CursorShape)
        // The Linux console gives the sequence another meaning.
        && !editor.terminal_name().starts_with(b"linux");
    let shape = if wanted { shape } else { CursorShape::Usual };
    if std::mem::replace(&mut editor.vi.cursor, shape) != shape {
        let style = match shape {
            CursorShape::Usual => SetCursorStyle::DefaultUserShape,
            CursorShape::Block => SetCursorStyle::SteadyBlock,
            CursorShape::Underline => SetCursorStyle::SteadyUnderScore,
            CursorShape::Bar => SetCursorStyle::SteadyBar,
        };
        control::queue(style, &mut editor.output);
    }
}
