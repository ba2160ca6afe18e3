//! Enter, Tab, Backspace and typing, where the language of the prompt is known.

use crate::commands::vi::modes::enter_insert_mode;
use crate::commands::{self, Action, Invocation};
use crate::editor::Editor;
use crate::editor::settings::Feature;
use crate::keymap::Command;
use crate::modern::block::line_around;
use crate::modern::syntax::Analyzer;
use crate::session::{Outcome, Session, Status};
use std::time::Duration;

pub fn intercept(editor: &Editor, command: Command) -> Option<Action> {
    if !editor.settings.wants(Feature::Multiline) || editor.modern.search.is_some() {
        return None;
    }
    let is_plain = || !editor.vars.explicit_argument.is_on() && !editor.in_vi_command_mode();
    let follows_blank =
        || editor.line.bytes()[..editor.line.point].last().is_some_and(|it| b" \t".contains(it));
    Some(match command {
        Command::AcceptLine if editor.prompt_language().is_some() => {
            Action::Wait(|session, keys| Box::pin(accept_or_go_on(session, keys)))
        }
        Command::Complete | Command::MenuComplete | Command::SelfInsert | Command::TabInsert
            if editor.input.sequence() == b"\t" && is_plain() && editor.is_in_margin() =>
        {
            Action::Edit(indent)
        }
        Command::BackwardDeleteChar if follows_blank() && is_plain() && editor.is_in_margin() => {
            Action::Edit(dedent)
        }
        Command::SelfInsert if editor.has_opened_line() => {
            Action::Wait(|session, keys| Box::pin(type_and_realign(session, keys)))
        }
        Command::BackwardDeleteChar if editor.has_opened_line() => Action::Wait(|session, keys| {
            Box::pin(run_and_realign(session, Command::BackwardDeleteChar, keys))
        }),
        _ => return None,
    })
}

async fn accept_or_go_on(session: &Session, invocation: Invocation) -> Outcome {
    let is_unfinished = {
        let mut editor = session.editor();
        editor.settle_indentation();
        let may_hold = invocation.letter() != b'\n'
            && editor.is_typed_by_hand()
            && !editor.vars.accept_after.is_on();
        let analyzer = editor.statement_analyzer(Feature::HoldUnfinished).filter(|_| may_hold);
        analyzer.is_some_and(|analyzer| {
            editor.is_unfinished(analyzer, editor.line.bytes())
                && !is_recalled_part(&mut editor, analyzer)
        })
    };
    // Text that is typed ahead goes line by line. Once a block is open, the rest belongs in it.
    let was_held = session.editor().delivery.was_held;
    if is_unfinished && (was_held || !session.key_waits(Duration::ZERO).await?) {
        hold(&mut session.editor());
        return Ok(Status::Done);
    }
    commands::run(session, Command::AcceptLine, invocation).await
}

/// Whether the line is from a history that has a statement's lines one by one. The user will want
/// Up for the next, which takes the program's own continuation prompt.
fn is_recalled_part(editor: &mut Editor, analyzer: Analyzer) -> bool {
    let is_alone = !editor.shows_block() && !editor.line.bytes().contains(&b'\n');
    let entry = editor.history.line(editor.history.position());
    is_alone && entry.is_some_and(|entry| editor.is_unfinished(analyzer, entry))
}

fn hold(editor: &mut Editor) {
    // People press Enter wherever the cursor is, and do not mean to cut a line in two.
    let line = line_around(editor.line.bytes(), editor.line.point);
    if editor.line.point < line.end || editor.in_vi_command_mode() {
        editor.line.point = editor.line.len();
    }
    if editor.in_vi_command_mode() {
        enter_insert_mode(editor, b'i');
    }
    editor.open_line();
    editor.delivery.was_held = true;
}

fn indent(editor: &mut Editor, _: Invocation) -> Outcome {
    editor.line.begin_group();
    editor.yield_indentation();
    editor.indent();
    editor.line.end_group();
    Ok(Status::Done)
}

fn dedent(editor: &mut Editor, _: Invocation) -> Outcome {
    editor.dedent();
    Ok(Status::Done)
}

async fn type_and_realign(session: &Session, invocation: Invocation) -> Outcome {
    if invocation.letter() == b' ' {
        session.editor().yield_indentation();
    }
    run_and_realign(session, Command::SelfInsert, invocation).await
}

async fn run_and_realign(session: &Session, command: Command, invocation: Invocation) -> Outcome {
    let status = commands::run(session, command, invocation).await?;
    session.editor().realign();
    Ok(status)
}
