//! Selecting with Shift, and what other commands do to the selection.

use super::block;
use crate::commands::Invocation;
use crate::editor::Editor;
use crate::keymap::Command;
use crate::line::Direction;
use crate::modern::block::line_around;
use crate::session::{Abort, Outcome, Session, Status, Task};
use std::ops::Range;

/// How far a key moves the selection's free end.
#[derive(Clone, Copy)]
pub enum Stride {
    Characters,
    Words,
    Lines,
    LineEnd,
    TextEnd,
}

/// Moves point, backwards for a negative count, and selects what it passes.
pub fn extend(editor: &mut Editor, reach: Stride, Invocation { count, .. }: Invocation) -> Outcome {
    let anchor = if editor.selection().is_some() { editor.line.mark } else { editor.line.point };
    let line = &editor.line;
    let end_of = |span: Range<usize>| if count < 0 { span.start } else { span.end };
    let own_line_end = end_of(line_around(line.bytes(), line.point));
    let text_end = end_of(0..line.len());
    editor.line.point = match reach {
        Stride::Characters => line.step(line.point, count),
        Stride::Words => line.step_words(line.point, count),
        Stride::Lines if own_line_end != text_end => {
            block::move_by_lines(editor, count)?;
            editor.line.point
        }
        Stride::LineEnd => own_line_end,
        Stride::Lines | Stride::TextEnd => text_end,
    };
    editor.line.mark = anchor;
    editor.select_region();
    Ok(Status::Done)
}

/// What a command does while text is selected.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SelectionUse {
    /// Moves the free end, or makes the other one that.
    Adjust,
    /// Runs as usual, and the selection stays.
    Keep,
    /// Types one character in its place.
    TypeOver,
    /// Inserts its text in its place.
    Replace,
    Delete,
    Kill,
    Copy,
    /// Goes to that end of it.
    Leave(Direction),
}

/// `None` for a command that ends the selection, and then runs as usual.
pub fn use_by(command: Command) -> Option<SelectionUse> {
    use Command::*;
    Some(match command {
        SelectBackwardChar | SelectForwardChar | SelectBackwardWord | SelectForwardWord
        | SelectPreviousLine | SelectNextLine | SelectToLineStart | SelectToLineEnd
        | SelectToStart | SelectToEnd | ExchangePointAndMark => SelectionUse::Adjust,
        DigitArgument | UniversalArgument | PrefixMeta | ExecuteNamedCommand | ShowKeys
        | ClearScreen | ClearDisplay | RedrawCurrentLine | StartKbdMacro | EndKbdMacro
        | CallLastKbdMacro => SelectionUse::Keep,
        SelfInsert | InsertClose => SelectionUse::TypeOver,
        BracketedPasteBegin | Yank | QuotedInsert | TabInsert | InsertNewline => {
            SelectionUse::Replace
        }
        BackwardDeleteChar | DeleteChar | ForwardBackwardDeleteChar | DeleteCharOrList => {
            SelectionUse::Delete
        }
        KillRegion
        | KillLine
        | BackwardKillLine
        | KillWholeLine
        | KillWord
        | BackwardKillWord
        | UnixLineDiscard
        | UnixWordRubout
        | UnixFilenameRubout
        | ViUnixWordRubout
        | ShellKillWord
        | ShellBackwardKillWord => SelectionUse::Kill,
        CopyRegionAsKill | CopyForwardWord | CopyBackwardWord => SelectionUse::Copy,
        BackwardChar => SelectionUse::Leave(Direction::Backward),
        ForwardChar => SelectionUse::Leave(Direction::Forward),
        _ => return None,
    })
}

/// Runs a command, or with `None` a function of the host's, while `span` is selected. `usual` is
/// what it does otherwise.
pub async fn run_on(
    session: &Session,
    span: Range<usize>,
    (command, invocation): (Option<Command>, Invocation),
    usual: Task<'_>,
) -> Outcome {
    let Some((command, way)) = command.zip(command.and_then(use_by)) else {
        session.editor().end_selection();
        // The host's function finds the selection as the active region.
        session.editor().line.region_active = command.is_none();
        return usual.await;
    };
    let text = match way {
        SelectionUse::Adjust => return usual.await.inspect(|_| session.editor().select_region()),
        SelectionUse::Keep => return usual.await.inspect(|_| session.editor().keep_selection()),
        SelectionUse::Replace => return replace(session, span, command, usual).await,
        SelectionUse::TypeOver => session.finish_character(invocation.letter()).await?,
        SelectionUse::Delete | SelectionUse::Kill | SelectionUse::Copy | SelectionUse::Leave(_) => {
            Vec::new()
        }
    };
    let editor = &mut *session.editor();
    editor.end_selection();
    if matches!(way, SelectionUse::Kill | SelectionUse::Copy) {
        editor.copy_to_kill_ring(span.start, span.end);
    }
    match way {
        SelectionUse::Copy => {}
        SelectionUse::Leave(Direction::Backward) => editor.line.point = span.start,
        SelectionUse::Leave(Direction::Forward) => editor.line.point = span.end,
        _ => {
            let text = text.repeat(invocation.count.max(0) as usize);
            editor.line.replace_and_pass(span.clone(), &text);
            editor.line.mark = span.start.min(editor.line.len());
            editor.realign();
        }
    }
    Ok(Status::Done)
}

/// Deletes `span` and inserts, as one step of undo. If nothing is inserted, nothing is lost.
async fn replace(
    session: &Session,
    span: Range<usize>,
    command: Command,
    insert: Task<'_>,
) -> Outcome {
    let len = {
        let editor = &mut *session.editor();
        if command == Command::Yank && editor.kill_ring.current().is_none() {
            return Err(Abort);
        }
        editor.end_selection();
        editor.line.region_active = false;
        editor.line.begin_group();
        editor.line.replace_and_pass(span, b"");
        editor.line.len()
    };
    let outcome = insert.await;
    let line = &mut session.editor().line;
    // An interrupt may have emptied the undo list meanwhile.
    if line.is_modified() {
        line.end_group();
        if line.len() == len {
            line.undo();
        }
    }
    outcome
}
