//! Visual mode: select with motions and text objects, then edit the selection.

use super::count::read_counted_key;
use super::lines::{self, rest_on_character};
use super::operators::{self, is_motion};
use super::waiting::pending;
use super::{edits, objects};
use crate::commands::dispatch::{call, run};
use crate::commands::resolve::{Resolved, resolve};
use crate::commands::{Invocation, modern, refuse};
use crate::editor::vi::{LastChange, ObjectKind, Operator, SelectionEdit};
use crate::editor::{Editor, State};
use crate::keymap::{Binding, Command, ESCAPE};
use crate::line::Line;
use crate::modern::theme::Role;
use crate::session::{Abort, Outcome, Session, Status};
use crate::sys::hooks::CommandFn;
use crate::text::{lower_case, other_case, upper_case};
use std::ops::Range;
use std::time::Duration;

/// How visual mode ends.
enum Exit {
    Cancel,
    Edit(SelectionEdit, Range<usize>),
    /// A command that has no meaning for a selection runs as it does in command mode.
    Run(CommandFn, Invocation),
}

/// The characters at `anchor` and at point are both selected.
fn selection(line: &Line, anchor: usize) -> Range<usize> {
    let span = line.span(anchor, line.point);
    span.start..line.after(span.end)
}

pub async fn select(session: &Session, invocation: Invocation) -> Outcome {
    let mark = session.editor().line.mark;
    let exit = pending(session, State::ViMotion, extend(session, invocation)).await;
    {
        let editor = &mut *session.editor();
        hide(editor);
        editor.line.mark = mark.min(editor.line.len());
    }
    match exit? {
        Exit::Cancel => Ok(Status::Done),
        Exit::Edit(edit, span) => edit_span(&mut session.editor(), edit, span),
        Exit::Run(function, invocation) => call(session, function, invocation).await,
    }
}

async fn extend(session: &Session, entry: Invocation) -> Result<Exit, Abort> {
    let mut anchor = session.editor().line.point;
    if entry.count > 1 {
        let line = &mut session.editor().line;
        line.point = line.step(anchor, entry.count - 1);
    }
    let mut is_first_key = true;
    loop {
        show(&mut session.editor(), &mut anchor);
        session.redisplay().await?;
        let Some((count, key)) = read_counted_key(session).await? else { return Ok(Exit::Cancel) };
        let invocation = Invocation { count: count.unwrap_or(1), key: key.into() };
        if key == entry.letter() {
            let editor = session.editor();
            let edit = editor.bindings.function_of(Command::EditAndExecuteCommand);
            let opens_editor = is_first_key && editor.settings.shell_keys;
            return Ok(if opens_editor { Exit::Run(edit, entry) } else { Exit::Cancel });
        }
        is_first_key = false;
        if let Some(exit) = press(session, invocation, &mut anchor).await? {
            return Ok(exit);
        }
    }
}

/// The selection is shown as the active region. A region stops before point, so the character at
/// point gets a mark of its own.
fn show(editor: &mut Editor, anchor: &mut usize) {
    rest_on_character(editor);
    let style = editor.style(Role::Selection);
    let line = &mut editor.line;
    *anchor = (*anchor).min(line.before(line.len()).max(line.point));
    line.mark = if line.point < *anchor { line.after(*anchor) } else { *anchor };
    line.region_active = true;
    editor.decorations.marks = vec![(selection(line, *anchor), style)];
}

pub fn hide(editor: &mut Editor) {
    editor.line.region_active = false;
    editor.decorations.marks.clear();
}

async fn press(
    session: &Session,
    invocation: Invocation,
    anchor: &mut usize,
) -> Result<Option<Exit>, Abort> {
    let key = invocation.letter();
    let function = match bound_to(session, key).await? {
        None => return Ok(None),
        Some(Binding::Function(function)) => Some(function),
        Some(Binding::Macro(keys)) => {
            session.unread(&keys);
            return Ok(None);
        }
        _ => None,
    };
    let command = function.and_then(|function| session.editor().bindings.command_at(function));
    let mut span = selection(&session.editor().line, *anchor);
    if matches!(key, b'C' | b'D' | b'S' | b'X' | b'Y') {
        let editor = session.editor();
        // On a block's empty last line nothing is selected.
        let last = editor.line.before(span.end).max(span.start);
        span = lines::around(&editor, span.start).start..lines::around(&editor, last).end;
    }
    let edit = match (command, key) {
        (Some(command), _) if is_motion(command) => {
            let in_block = modern::intercept(&session.editor(), command);
            match in_block {
                Some(action) => action.perform(session, invocation).await?,
                None => run(session, command, invocation).await?,
            };
            return Ok(None);
        }
        (Some(command @ (Command::PreviousHistory | Command::NextHistory)), _) => {
            let in_block = modern::intercept(&session.editor(), command);
            match in_block {
                Some(action) => action.perform(session, invocation).await?,
                None => refuse(&mut session.editor())?,
            };
            return Ok(None);
        }
        (Some(Command::ViInsertionMode | Command::ViAppendMode), b'i' | b'a') => {
            select_object(session, invocation, anchor).await?;
            return Ok(None);
        }
        (None, b'o' | b'O') if function.is_none() => {
            std::mem::swap(anchor, &mut session.editor().line.point);
            return Ok(None);
        }
        (Some(Command::ViChangeChar), _) => match edits::read_replacement(session).await? {
            Some(character) => SelectionEdit::Fill(character),
            None => return Ok(None),
        },
        (Some(Command::ViDeleteTo | Command::ViDelete | Command::ViRubout), _) => {
            SelectionEdit::Operate(Operator::Delete)
        }
        (Some(Command::DeleteChar), _) => SelectionEdit::Operate(Operator::Delete),
        (Some(Command::ViChangeTo | Command::ViSubst), _) => {
            SelectionEdit::Operate(Operator::Change)
        }
        (Some(Command::ViYankTo), _) => SelectionEdit::Operate(Operator::Yank),
        (Some(Command::ViPut), _) => SelectionEdit::Put,
        (Some(Command::ViChangeCase), _) => SelectionEdit::ToggleCase,
        (Some(Command::ViUndo), b'u') => SelectionEdit::LowerCase,
        (Some(Command::RevertLine), b'U') => SelectionEdit::UpperCase,
        (Some(Command::ViMovementMode | Command::Abort), _) => return Ok(Some(Exit::Cancel)),
        _ => {
            let cancel = (key == ESCAPE).then_some(Exit::Cancel);
            let exit = function.map(|function| Exit::Run(function, invocation)).or(cancel);
            if exit.is_none() {
                session.editor().ding();
            }
            return Ok(exit);
        }
    };
    Ok(Some(Exit::Edit(edit, span)))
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

/// One step of undo, which `.` repeats on as many characters.
pub fn edit_span(editor: &mut Editor, edit: SelectionEdit, span: Range<usize>) -> Outcome {
    // The host may have changed the line while a key was awaited.
    let span = editor.line.span(span.start, span.end);
    let encoding = editor.line.encoding;
    let old = editor.line.bytes()[span.clone()].to_vec();
    let characters = encoding.boundaries(&old, 0).count();
    let mut rewrite = |text: Vec<u8>| {
        editor.line.replace(span.clone(), &text);
        editor.line.point = span.start;
    };
    match &edit {
        SelectionEdit::ToggleCase => rewrite(encoding.map_characters(&old, other_case)),
        SelectionEdit::LowerCase => rewrite(encoding.map_characters(&old, lower_case)),
        SelectionEdit::UpperCase => rewrite(encoding.map_characters(&old, upper_case)),
        SelectionEdit::Fill(character) => rewrite(character.repeat(characters)),
        SelectionEdit::Put => {
            let Some(text) = editor.kill_ring.current().map(<[u8]>::to_vec) else {
                return refuse(editor);
            };
            editor.copy_to_kill_ring(span.start, span.end);
            editor.line.replace_and_pass(span, &text);
            editor.line.point = editor.line.before(editor.line.point);
        }
        SelectionEdit::Operate(operator) => {
            operators::apply(editor, *operator, span, Invocation { count: 1, key: b'c'.into() });
            if *operator == Operator::Yank {
                return Ok(Status::Done);
            }
        }
    }
    let characters = i32::try_from(characters).unwrap_or(i32::MAX);
    editor.vi.last_change = LastChange::Selection { edit, characters };
    Ok(Status::Done)
}
