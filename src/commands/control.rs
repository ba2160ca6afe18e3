//! Commands that end the line, redraw it, or steer other keys.

use super::dispatch::{dispatch, skip_control_sequence};
use super::{Action, complain, named, vi};
use crate::editor::{Editor, State};
use crate::keymap::{Binding, Command, ESCAPE};
use crate::session::{Abort, Outcome, Session, Status};
use crate::sys::tty;

pub fn action(command: Command) -> Option<Action> {
    use Action::{Edit, Wait};
    Some(match command {
        Command::AcceptLine => Wait(|session, _| Box::pin(accept_line(session))),
        Command::InsertComment => Wait(|session, _| Box::pin(insert_comment(session))),
        Command::Abort => Edit(|_, _| Err(Abort)),
        Command::ClearScreen => Wait(|session, _| Box::pin(clear(session, false))),
        Command::ClearDisplay => Wait(|session, _| Box::pin(clear(session, true))),
        Command::RedrawCurrentLine => Wait(|session, _| Box::pin(refresh(session))),
        Command::SkipCsiSequence => {
            Wait(|session, _| Box::pin(skip_control_sequence(session, b'0')))
        }
        Command::PrefixMeta => Wait(|session, _| Box::pin(prefix_meta(session))),
        Command::ExecuteNamedCommand => {
            Wait(|session, call| Box::pin(named::execute(session, call)))
        }
        // Dispatch has already tried the lower-case key.
        Command::DoLowercaseVersion => Edit(|_, _| Ok(Status::Done)),
        // Linux has no status request for a terminal.
        Command::TtyStatus => Edit(|editor, _| complain(editor)),
        Command::StopOutput => Edit(|editor, _| set_flow(editor, false)),
        Command::RestartOutput => Edit(|editor, _| set_flow(editor, true)),
        _ => return None,
    })
}

/// Keeps the first line of a block in the editor, and queues the others for the host's next calls.
fn split_block(editor: &mut Editor) -> bool {
    let text = editor.line.bytes();
    let plain = || text.split(|&byte| byte == b'\n').map(<[u8]>::to_vec).collect();
    let lines = editor
        .lines_for_host()
        .or_else(|| (editor.splits_accepted && text.contains(&b'\n')).then(plain));
    let mut lines = lines.into_iter().flatten();
    let Some(first) = lines.next() else { return false };
    editor.line.replace_and_pass(0..editor.line.len(), &first);
    editor.input.block.extend(lines);
    true
}

pub async fn accept_line(session: &Session) -> Outcome {
    let was_split = split_block(&mut session.editor());
    if std::mem::take(&mut session.editor().line.region_active) || was_split {
        session.redisplay().await?;
    }
    let vars = session.vars;
    let mut editor = session.editor();
    vars.done.set(1);
    vars.enter(State::Done);
    editor.recall.kept_point = Some(editor.line.point)
        .filter(|_| editor.settings.history_preserve_point && !editor.line.at_end());
    if vars.is_vi_mode() {
        vi::end_line(&mut editor);
    }
    if vars.echoing.is_on() && !(vars.erase_empty_line.is_on() && editor.line.is_empty()) {
        editor.leave_line();
    }
    Ok(Status::Done)
}

/// With an argument, takes the comment off a line that has one.
async fn insert_comment(session: &Session) -> Outcome {
    {
        let mut editor = session.editor();
        let comment = editor.settings.comment_begin.clone().unwrap_or_else(|| b"#".to_vec());
        if session.vars.explicit_argument.is_on() && editor.line.bytes().starts_with(&comment) {
            editor.line.replace_and_pass(0..comment.len(), b"");
        } else {
            editor.line.replace_and_pass(0..0, &comment);
        }
    }
    session.redisplay().await?;
    accept_line(session).await
}

async fn refresh(session: &Session) -> Outcome {
    session.editor().keep_region = true;
    session.refresh_line().await.map(|()| Status::Done)
}

async fn clear(session: &Session, scrollback: bool) -> Outcome {
    if session.vars.explicit_argument.is_on() && !scrollback {
        return refresh(session).await;
    }
    session.editor().keep_region = true;
    session.editor().clear_screen(scrollback);
    session.redisplay().await.map(|()| Status::Done)
}

async fn prefix_meta(session: &Session) -> Outcome {
    let key = session.read_key().await?.ok_or(Abort)?;
    let Binding::Prefix(meta) = session.editor().bindings.current.get(ESCAPE.into()) else {
        return Err(Abort);
    };
    dispatch(session, key, meta).await
}

fn set_flow(editor: &mut Editor, flowing: bool) -> Outcome {
    if !editor.holds_output {
        tty::set_output_flow(editor.output_stream().descriptor(), flowing);
    }
    Ok(Status::Done)
}
