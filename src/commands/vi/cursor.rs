//! A cursor whose shape shows the mode.

use crate::display::control;
use crate::editor::Editor;
use crate::editor::settings::Feature;
use crate::editor::vi::CursorShape;
use crossterm::cursor::SetCursorStyle;

pub fn take_cursor(editor: &mut Editor) {
    editor.vi.owns_cursor = true;
    // Before a line has begun, the keymap is still that of the last one.
    if editor.is_editing {
        show_mode(editor);
    }
}

pub fn give_cursor_back(editor: &mut Editor) {
    editor.vi.owns_cursor = false;
    show(editor, CursorShape::Usual);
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
