//! Visual mode: select with motions and text objects, then edit the selection.

use super::count::read_counted_key;
use super::lines::{self, rest_on_character};
use super::visual_keys::{self, VisualKey};
use super::waiting::pending;
use super::{edits, line_motions, objects, registers, visual_edits};
use crate::commands::dispatch::{call, run};
use crate::commands::modern::{self, help};
use crate::commands::resolve::{Resolved, resolve};
use crate::commands::{Invocation, refuse};
use crate::editor::vi::{ObjectKind, SelectionEdit, TextShape};
use crate::editor::{Editor, State};
use crate::keymap::{Binding, Command, ESCAPE};
use crate::line::Line;
use crate::modern::theme::Role;
use crate::session::{Abort, Outcome, Session, Status};
use crate::sys::hooks::CommandFn;
use std::ops::Range;
use std::time::Duration;

/// How visual mode ends.
enum Exit {
    Cancel,
    Edit(SelectionEdit, TextShape, Range<usize>),
    /// A command that has no meaning for a selection runs as it does in command mode.
    Run(CommandFn, Invocation),
}

/// What is selected, besides the character at point.
struct VisualSelection {
    anchor: usize,
    shape: TextShape,
}

/// The characters at `anchor` and at point are both selected.
fn selection(line: &Line, anchor: usize) -> Range<usize> {
    let span = line.span(anchor, line.point);
    span.start..line.after(span.end)
}

impl VisualSelection {
    fn span(&self, editor: &Editor, shape: TextShape) -> Range<usize> {
        let ends = editor.line.span(self.anchor, editor.line.point);
        match shape {
            TextShape::Characters => selection(&editor.line, self.anchor),
            TextShape::Lines => {
                lines::around(editor, ends.start).start..lines::around(editor, ends.end).end
            }
        }
    }
}

pub async fn select(session: &Session, shape: TextShape, invocation: Invocation) -> Outcome {
    let mark = session.editor().line.mark;
    let exit = pending(session, State::ViMotion, extend(session, shape, invocation)).await;
    {
        let editor = &mut *session.editor();
        hide(editor);
        editor.line.mark = mark.min(editor.line.len());
    }
    let outcome = match exit {
        Ok(Exit::Edit(edit, shape, span)) => {
            visual_edits::apply(&mut session.editor(), edit, shape, span)
        }
        Ok(Exit::Run(function, invocation)) => call(session, function, invocation).await,
        cancelled => cancelled.map(|_| Status::Done),
    };
    session.editor().vi.registers.chosen = None;
    outcome
}

async fn extend(session: &Session, shape: TextShape, entry: Invocation) -> Result<Exit, Abort> {
    let mut selected = VisualSelection { anchor: session.editor().line.point, shape };
    if entry.count > 1 {
        let more = Invocation { count: entry.count - 1, ..entry };
        if shape == TextShape::Lines {
            move_by_line(session, Command::NextHistory, more).await?;
        } else {
            let line = &mut session.editor().line;
            line.point = line.step(line.point, more.count);
        }
    }
    let mut is_first_key = true;
    loop {
        show(&mut session.editor(), &mut selected);
        session.redisplay().await?;
        let Some((count, key)) = read_counted_key(session).await? else { return Ok(Exit::Cancel) };
        if key == entry.letter() && selected.shape == shape {
            let editor = session.editor();
            let edit = editor.bindings.function_of(Command::EditAndExecuteCommand);
            let opens_editor =
                is_first_key && editor.settings.shell_keys && shape == TextShape::Characters;
            return Ok(if opens_editor { Exit::Run(edit, entry) } else { Exit::Cancel });
        }
        is_first_key = false;
        if let Some(exit) = press(session, count, key, &mut selected).await? {
            return Ok(exit);
        }
    }
}

/// The selection is shown as the active region. A region stops before point, so the character at
/// point gets a mark of its own.
fn show(editor: &mut Editor, selected: &mut VisualSelection) {
    rest_on_character(editor);
    let (style, last) = (editor.style(Role::Selection), lines::around(editor, editor.line.len()));
    let (line, anchor) = (&mut editor.line, &mut selected.anchor);
    *anchor = (*anchor).min(line.before(line.len()).max(line.point).max(last.start));
    line.mark = if line.point < *anchor { line.after(*anchor) } else { *anchor };
    line.region_active = true;
    editor.decorations.marks = vec![(selected.span(editor, selected.shape), style)];
}

pub fn hide(editor: &mut Editor) {
    editor.line.region_active = false;
    editor.decorations.marks.clear();
}

/// Never goes on to the history.
async fn move_by_line(session: &Session, command: Command, invocation: Invocation) -> Outcome {
    let in_block = modern::intercept(&session.editor(), command);
    let Some(action) = in_block else { return refuse(&mut session.editor()) };
    let outcome = action.perform(session, invocation).await;
    // The next such move keeps the column if it sees this one before it.
    session.vars.last_function.set(Some(session.editor().bindings.function_of(command)));
    outcome
}

async fn press(
    session: &Session,
    count: Option<i32>,
    key: u8,
    selected: &mut VisualSelection,
) -> Result<Option<Exit>, Abort> {
    let invocation = Invocation { count: count.unwrap_or(1), key: key.into() };
    let Some(binding) = bound_to(session, key).await? else { return Ok(None) };
    let meaning = visual_keys::meaning(&session.editor(), &binding, key, count);
    match meaning {
        VisualKey::Move(command) => {
            let in_block = modern::intercept(&session.editor(), command);
            match in_block {
                Some(action) => action.perform(session, invocation).await?,
                None => run(session, command, invocation).await?,
            };
        }
        VisualKey::MoveByLine(command) => _ = move_by_line(session, command, invocation).await?,
        VisualKey::GoToLine(motion) => line_motions::go(&mut session.editor(), motion),
        VisualKey::Object => {
            select_object(session, invocation, &mut selected.anchor).await?;
            selected.shape = TextShape::Characters;
        }
        VisualKey::OtherEnd => {
            std::mem::swap(&mut selected.anchor, &mut session.editor().line.point)
        }
        VisualKey::Select(shape) if shape != selected.shape => selected.shape = shape,
        VisualKey::Select(_) | VisualKey::Cancel => return Ok(Some(Exit::Cancel)),
        VisualKey::Register => _ = registers::read_choice(session).await?,
        VisualKey::Help => _ = help::show(session, visual_keys::SCOPE).await?,
        VisualKey::Fill => {
            let edit = edits::read_replacement(session).await?.map(SelectionEdit::Fill);
            return Ok(edit.map(|edit| finish(&mut session.editor(), edit, key, selected)));
        }
        VisualKey::Edit(edit) => {
            return Ok(Some(finish(&mut session.editor(), edit, key, selected)));
        }
        VisualKey::Other => match binding {
            Binding::Function(function) => return Ok(Some(Exit::Run(function, invocation))),
            Binding::Macro(keys) => session.unread(&keys),
            _ => session.editor().ding(),
        },
    }
    Ok(None)
}

/// The text that `edit` gets, which for a capital such as `D` is the selection's whole lines.
fn finish(editor: &mut Editor, edit: SelectionEdit, key: u8, selected: &VisualSelection) -> Exit {
    let is_capital = matches!(key, b'C' | b'D' | b'S' | b'X' | b'Y');
    let takes_lines = selected.shape == TextShape::Lines
        || matches!(edit, SelectionEdit::Shift(..) | SelectionEdit::Join)
        || is_capital && lines::has_block_keys(editor);
    let shape = if takes_lines { TextShape::Lines } else { TextShape::Characters };
    let span = selected.span(editor, if is_capital { TextShape::Lines } else { shape });
    // As in vim, `y` leaves the cursor at the top, in its column only if it was there already.
    if takes_lines && editor.line.point >= lines::around(editor, selected.anchor).start {
        editor.line.point = span.start;
    }
    Exit::Edit(edit, shape, span)
}

/// Follows a sequence such as an arrow key. Escape alone is unbound, and the key after it is kept.
/// `None` for keys that are ignored.
async fn bound_to(session: &Session, key: u8) -> Result<Option<Binding>, Abort> {
    let (keymap, timeout) = {
        let editor = session.editor();
        (editor.bindings.current, editor.settings.keyseq_timeout.max(0).unsigned_abs())
    };
    if key == ESCAPE && !session.key_waits(Duration::from_millis(timeout.into())).await? {
        return Ok(Some(Binding::Unbound));
    }
    let Some(Resolved { keys, binding, .. }) = resolve(session, key, keymap).await? else {
        return Ok(None);
    };
    if let ([ESCAPE, next], Binding::Unbound) = (&keys[..], &binding) {
        session.unread(&[*next]);
    }
    Ok(Some(binding))
}

/// Selects the object at point. If there is a selection already, it grows by the object.
async fn select_object(
    session: &Session,
    invocation: Invocation,
    anchor: &mut usize,
) -> Result<(), Abort> {
    let object = objects::read(session, invocation.letter()).await?;
    let editor = &mut *session.editor();
    let line = &mut editor.line;
    let old = selection(line, *anchor);
    let found = object.and_then(|object| {
        let span = |at, count| objects::span(line, at, object, count);
        let count = invocation.count;
        match object.kind {
            _ if *anchor == line.point => span(line.point, count),
            ObjectKind::Word | ObjectKind::BigWord => {
                span(old.end, count).map(|next| old.start..next.end)
            }
            _ => (count..=count.saturating_add(1))
                .filter_map(|count| span(old.start, count))
                .find(|wider| wider.start <= old.start && old.end <= wider.end && *wider != old),
        }
    });
    match found.filter(|span| !span.is_empty()) {
        Some(span) => (*anchor, line.point) = (span.start, line.before(span.end)),
        None => editor.ding(),
    }
    Ok(())
}
