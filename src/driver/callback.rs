//! The callback interface.

use super::line;
use crate::editor::{Editor, State};
use crate::programs::Quirk;
use crate::session::{Abort, Input, Parking, Session, Signals};
use crate::sys::hooks::LineHandler;
use crate::sys::interrupt_eraser;
use crate::sys::malloc::MallocText;
use std::cell::Cell;

pub async fn install(
    session: &Session,
    prompt: Option<&[u8]>,
    handler: Option<LineHandler>,
) -> Result<(), Abort> {
    session.vars.enter(State::Callback);
    session.vars.line_handler.set(handler);
    new_line(session, Some(prompt)).await?;
    let mut editor = session.editor();
    if editor.waiting_line_is_next() {
        editor.wake_host();
    }
    Ok(())
}

/// `prompt` is `None` to keep the last one.
pub async fn new_line(session: &Session, prompt: Option<Option<&[u8]>>) -> Result<(), Abort> {
    line::reset(session, prompt).await?;
    if !std::mem::replace(&mut session.editor().holds_terminal, true) {
        let persists = session.vars.persistent_handlers.is_on();
        session
            .claim_terminal(if persists { Signals::Catch } else { Signals::LeaveToHost })
            .await?;
    }
    line::begin(session).await
}

pub async fn remove(session: &Session) -> Result<(), Abort> {
    session.vars.line_handler.set(None);
    session.vars.leave(State::Callback);
    if interrupt_eraser::stop() {
        // The host has reported the interrupt, and so moved the cursor.
        session.editor().on_new_line();
    }
    session.editor().withdraw_wakeup();
    session.editor().close_completion_menu();
    if session.editor().modern.help.is_open() {
        session.editor().hide_decorations();
    }
    session.check_signals().await?;
    if std::mem::take(&mut session.editor().holds_terminal) {
        session.release_terminal().await?;
    }
    Ok(())
}

/// `rl_callback_read_char`: one key from the stream, and all that are stored.
pub async fn read_char(session: &'static Session) -> Result<(), Abort> {
    let vars = session.vars;
    {
        let mut editor = session.editor();
        if vars.line_handler.get().is_none() {
            editor.report(b"rl_callback_read_char() was called with no handler installed");
            return Ok(());
        }
        if interrupt_eraser::stop() {
            editor.hide_decorations();
        }
        editor.input.may_read = !editor.wakeup.is_sent() && !editor.waiting_line_is_next();
        editor.input.ready = 0;
    }
    loop {
        session.editor().withdraw_wakeup();
        session.catch_signals();
        // With persistent handlers, an interrupt may have come since the last call.
        session.check_signals().await?;
        let input = advance(session).await;
        if vars.done.is_on() {
            deliver(session, input).await?;
        }
        let editor = session.editor();
        if vars.line_handler.get().is_none()
            || !(editor.has_stored_key() || editor.waiting_line_is_next())
        {
            break;
        }
    }
    session.editor().drop_finished_macros();
    if !vars.persistent_handlers.is_on() {
        session.check_signals().await?;
        session.release_signals();
        guard_decorations(&session.editor());
    }
    session.check_signals().await
}

fn guard_decorations(editor: &Editor) {
    if editor.shows_decorations_after_cursor()
        && editor.holds_terminal
        && editor.program().has(Quirk::PrintsAtInterrupt)
    {
        interrupt_eraser::start(editor.output_stream().descriptor());
    }
}

/// Runs commands until the line is done or no key is left.
pub async fn advance(session: &'static Session) -> Input {
    loop {
        let mut task = session.take_parked().unwrap_or_else(|| Box::pin(line::step(session)));
        let after = match session.run_while_keys_last(&mut task, Parking::Always).await {
            None => {
                session.park(task);
                return Input::Continues;
            }
            Some(Ok(Input::Ended)) if session.vars.done.is_on() => return Input::Ended,
            // A command that the host's own function started is waiting, and has drawn already.
            Some(Ok(_)) if session.has_parked() => Ok(()),
            Some(Ok(_)) => line::after_step(session).await,
            Some(Err(abort)) => Err(abort),
        };
        if after.is_err() {
            session.editor().reset_after_abort();
        }
        if session.vars.done.is_on() || !session.editor().has_stored_key() {
            return Input::Continues;
        }
    }
}

/// Gives the terminal back, and the line that is for the handler.
pub async fn finish_line(session: &Session, input: Input) -> Result<Option<MallocText>, Abort> {
    let text = line::end(session, input);
    session.editor().holds_terminal = false;
    session.editor().drop_finished_macros();
    session.release_terminal().await?;
    session.vars.eof_found.switch(input == Input::Ended);
    Ok(text)
}

async fn deliver(session: &Session, input: Input) -> Result<(), Abort> {
    let vars = session.vars;
    let text = Cell::new(finish_line(session, input).await?);
    session.check_signals().await?;
    if let Some(handler) = vars.line_handler.get() {
        let text = &text;
        session.outside(move |outside| outside.call_line_handler(handler, text.take())).await?;
    }
    if session.editor().holds_terminal {
        return Ok(());
    }
    session.editor().line.load(b"");
    if vars.line_handler.get().is_some() {
        new_line(session, None).await?;
    }
    Ok(())
}
