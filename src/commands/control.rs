//! Commands that end the line, redraw it, or steer other keys.

use super::dispatch::dispatch;
use super::vi;
use crate::editor::screen::Clearing;
use crate::editor::{Editor, State};
use crate::keymap::{Binding, ESCAPE};
use crate::session::{Abort, Outcome, Session, Status};
pub use crate::sys::tty::Flow;

/// Each later line is shown at the prompt that gets it. The line itself stays whole until it is
/// handed over, since a host's command may accept it and then take it.
async fn show_first_line_only(session: &Session, first: &[u8]) -> Result<(), Abort> {
    {
        let mut editor = session.editor();
        editor.set_line_aside();
        editor.line.load(first);
    }
    let drawn = session.redisplay().await;
    session.editor().take_line_back();
    drawn
}

pub async fn accept_line(session: &Session) -> Outcome {
    let had_region = std::mem::take(&mut session.editor().line.region_active);
    let lines = session.editor().lines_for_host();
    if let Some(first) = lines.as_ref().and_then(|lines| lines.front()) {
        show_first_line_only(session, first).await?;
    } else if had_region {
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
        let text = editor.line.bytes();
        let removes = session.vars.explicit_argument.is_on() && text.starts_with(&comment);
        // If the host gets the block a line at a time, each line needs its own comment, or it would
        // run.
        let later_lines = editor.lines_for_host().map(|_| memchr::memchr_iter(b'\n', text));
        let starts = later_lines.into_iter().flatten().map(|newline| newline + 1);
        let starts: Vec<_> = std::iter::once(0).chain(starts).collect();
        for start in starts.into_iter().rev() {
            if !removes {
                editor.line.replace_and_pass(start..start, &comment);
            } else if editor.line.bytes()[start..].starts_with(&comment) {
                editor.line.replace_and_pass(start..start + comment.len(), b"");
            }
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
    session.editor().clear_screen(clearing);
    session.redisplay().await.map(|()| Status::Done)
}

pub async fn prefix_meta(session: &Session) -> Outcome {
    let key = session.read_key().await?.ok_or(Abort)?;
    let Binding::Prefix(meta) = session.editor().bindings.current.get(ESCAPE.into()) else {
        return Err(Abort);
    };
    dispatch(session, key, meta).await
}

pub fn set_flow(editor: &mut Editor, flow: Flow) -> Outcome {
    editor.console.set_flow(editor.output_stream().descriptor(), flow);
    Ok(Status::Done)
}
