//! Commands that end the line, redraw it, or steer other keys.

use super::dispatch::dispatch;
use super::vi;
use crate::editor::{Editor, State};
use crate::keymap::{Binding, ESCAPE};
use crate::session::{Abort, Outcome, Session, Status};
use crate::sys::tty;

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
pub async fn insert_comment(session: &Session) -> Outcome {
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

pub async fn refresh(session: &Session) -> Outcome {
    session.editor().keep_region = true;
    session.refresh_line().await.map(|()| Status::Done)
}

/// With an argument, only draws the line again.
pub async fn clear_screen(session: &Session) -> Outcome {
    match session.vars.explicit_argument.is_on() {
        true => refresh(session).await,
        false => clear(session, Clearing::Screen).await,
    }
}

pub async fn clear(session: &Session, clearing: Clearing) -> Outcome {
    session.editor().keep_region = true;
    session.editor().clear_screen(clearing == Clearing::WithScrollback);
    session.redisplay().await.map(|()| Status::Done)
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Clearing {
    Screen,
    WithScrollback,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flow {
    Stopped,
    Running,
}

pub async fn prefix_meta(session: &Session) -> Outcome {
    let key = session.read_key().await?.ok_or(Abort)?;
    let Binding::Prefix(meta) = session.editor().bindings.current.get(ESCAPE.into()) else {
        return Err(Abort);
    };
    dispatch(session, key, meta).await
}

pub fn set_flow(editor: &mut Editor, flow: Flow) -> Outcome {
    if !editor.holds_output {
        tty::set_output_flow(editor.output_stream().descriptor(), flow == Flow::Running);
    }
    Ok(Status::Done)
}
