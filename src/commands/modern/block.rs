//! Editing text of several lines.

use crate::commands::{self, Action, Invocation};
use crate::editor::settings::Feature;
use crate::editor::{Editor, State};
use crate::keymap::Command;
use crate::modern::block::{columns, line_around};
use crate::session::{Outcome, Session, Status};
use crate::sys::malloc::MallocText;
use std::ops::Range;

pub fn intercept(editor: &Editor, command: Command) -> Option<Action> {
    if command == Command::SelfInsert || !editor.offers(Feature::Multiline) {
        return None;
    }
    let has_line_above = || editor.line.bytes()[..editor.line.point].contains(&b'\n');
    let has_line_below = || editor.line.bytes()[editor.line.point..].contains(&b'\n');
    // A macro written for GNU readline counts on C-a and C-e reaching the ends of the text.
    let is_typed = !editor.vars.is(State::MacroInput) || editor.vars.is(State::MacroDefinition);
    let is_forward = is_typed && editor.vars.argument_sign.get() >= 0;
    let is_searching = || !editor.recall.prefix.needle.is_empty() && last_was(editor, &SEARCHES);
    Some(Action::Edit(match command {
        Command::AcceptLine if editor.modern.block_test.is_some() => {
            return Some(Action::Wait(|session, keys| Box::pin(accept_if_finished(session, keys))));
        }
        Command::PreviousHistory if has_line_above() => up,
        Command::NextHistory if has_line_below() => down,
        Command::HistorySearchBackward | Command::HistorySubstringSearchBackward
            if has_line_above() && !is_searching() =>
        {
            up
        }
        Command::HistorySearchForward | Command::HistorySubstringSearchForward
            if has_line_below() && !is_searching() =>
        {
            down
        }
        Command::BeginningOfLine if is_typed && has_line_above() => to_line_start,
        Command::EndOfLine if is_typed && has_line_below() => to_line_end,
        Command::KillLine if is_forward && has_line_below() => kill_to_line_end,
        Command::UnixLineDiscard | Command::BackwardKillLine if is_forward && has_line_above() => {
            kill_to_line_start
        }
        _ => return None,
    }))
}

/// Up and Down are often bound to these. Pressed again, they go on searching.
const SEARCHES: [Command; 4] = [
    Command::HistorySearchBackward,
    Command::HistorySearchForward,
    Command::HistorySubstringSearchBackward,
    Command::HistorySubstringSearchForward,
];

fn last_was(editor: &Editor, commands: &[Command]) -> bool {
    commands.iter().any(|&command| editor.last_command_was(command))
}

pub fn insert_newline(editor: &mut Editor, invocation: Invocation) -> Outcome {
    match invocation.count {
        1 => editor.open_line(),
        count => editor.line.insert(&b"\n".repeat(count.max(0) as usize)),
    }
    Ok(Status::Done)
}

async fn accept_if_finished(session: &Session, invocation: Invocation) -> Outcome {
    let test = session.editor().modern.block_test;
    if let Some(test) = test {
        let text = &MallocText::new(session.editor().line.bytes());
        if session.outside(move |outside| test.call(outside, text)).await? == 0 {
            let line = &mut session.editor().line;
            // vi's command mode keeps point on the last character.
            if session.vars.is_vi_mode() && line.after(line.point) == line.len() {
                line.point = line.len();
            }
            line.insert(b"\n");
            return Ok(Status::Done);
        }
    }
    commands::run(session, Command::AcceptLine, invocation).await
}

fn current_line(editor: &Editor) -> Range<usize> {
    line_around(editor.line.bytes(), editor.line.point)
}

fn up(editor: &mut Editor, invocation: Invocation) -> Outcome {
    move_by_lines(editor, invocation.count.saturating_neg())
}

fn down(editor: &mut Editor, invocation: Invocation) -> Outcome {
    move_by_lines(editor, invocation.count)
}

/// Keeps the column, also across shorter lines.
pub fn move_by_lines(editor: &mut Editor, count: i32) -> Outcome {
    let (text, point, spelling) = (editor.line.bytes(), editor.line.point, editor.spelling());
    let mut line = current_line(editor);
    let goes_on = last_was(editor, &[Command::PreviousHistory, Command::NextHistory])
        || last_was(editor, &[Command::SelectPreviousLine, Command::SelectNextLine])
        || last_was(editor, &SEARCHES)
        // After a move with a count, vi's last command is the digit.
        || editor.last_command_was(Command::ViArgDigit);
    let column = match editor.modern.goal_column {
        Some((left_at, column)) if goes_on && left_at == point => column,
        _ => columns(&text[line.start..point], spelling).last().map_or(0, |(_, column)| column),
    };
    for _ in 0..count.unsigned_abs() {
        let next = if count < 0 { line.start.checked_sub(1) } else { Some(line.end + 1) };
        let Some(next) = next.filter(|&next| next <= text.len()) else { break };
        line = line_around(text, next);
    }
    let reachable = columns(&text[line.clone()], spelling).take_while(|&(_, x)| x <= column);
    editor.line.point = line.start + reachable.last().map_or(0, |(offset, _)| offset);
    // In vi's command mode, the cursor will come to rest on the last character of a short line.
    if editor.in_vi_command_mode() && editor.line.point == line.end {
        editor.line.point = editor.line.before(line.end).max(line.start);
    }
    editor.modern.goal_column = Some((editor.line.point, column));
    // A search bound to the same key must not take this for a step of its own.
    editor.recall.prefix.needle.clear();
    Ok(Status::Done)
}

/// Pressed again, goes on to the start of the text.
fn to_line_start(editor: &mut Editor, _: Invocation) -> Outcome {
    let is_repeated = editor.last_command_was(Command::BeginningOfLine);
    editor.line.point = if is_repeated { 0 } else { current_line(editor).start };
    Ok(Status::Done)
}

/// Pressed again, goes on to the end of the text.
fn to_line_end(editor: &mut Editor, _: Invocation) -> Outcome {
    let is_repeated = editor.last_command_was(Command::EndOfLine);
    editor.line.point = if is_repeated { editor.line.len() } else { current_line(editor).end };
    Ok(Status::Done)
}

/// At the end of a line, kills its newline.
fn kill_to_line_end(editor: &mut Editor, _: Invocation) -> Outcome {
    let point = editor.line.point;
    editor.kill(point, current_line(editor).end.max(point + 1));
    Ok(Status::Done)
}

/// At the start of a line, kills the newline before it.
fn kill_to_line_start(editor: &mut Editor, _: Invocation) -> Outcome {
    let point = editor.line.point;
    let start = current_line(editor).start.min(point.saturating_sub(1));
    editor.kill(point, start);
    editor.line.point = start;
    Ok(Status::Done)
}
