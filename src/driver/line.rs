//! The life of one line, which both interfaces share: begin, a step for each command, end.

use super::startup::{initialize, select_encoding};
use crate::commands::typing::type_or_dispatch;
use crate::commands::{self, accept_line, vi};
use crate::editor::{State, Taken};
use crate::keymap::Command;
use crate::line::LONGEST_LINE;
use crate::session::{Abort, Input, Session, rarely};
use crate::sys::interrupt_eraser;
use crate::sys::malloc::MallocText;

/// Resets the editor for a new line. `prompt` is `None` to keep the last one.
pub async fn reset(session: &Session, prompt: Option<Option<&[u8]>>) -> Result<(), Abort> {
    session.editor().withdraw_wakeup();
    session.vars.eof_found.set(0);
    interrupt_eraser::stop();
    session.editor().erase_abandoned_rows();
    // The prompt comes first because a dumb terminal's width depends on it.
    if let Some(prompt) = prompt {
        session.editor().set_prompt(prompt);
    }
    initialize(session);
    let prompt = prompt.map_or_else(
        || session.editor().screen.vars.prompt.text(),
        |prompt| prompt.map(<[u8]>::to_vec),
    );
    session.editor().note_prompt(prompt.as_deref().unwrap_or_default());
    if let Some(formatted) = commands::shell::format_prompt(session, prompt.as_deref()).await? {
        session.editor().set_prompt(Some(&formatted));
    }
    Ok(())
}

/// `readline_internal_setup`: the hooks and the prompt.
pub async fn begin(session: &Session) -> Result<(), Abort> {
    let vars = session.vars;
    session.editor().is_editing = true;
    session.call_hook(vars.startup_hook.get()).await?;
    {
        let mut editor = session.editor();
        editor.offer_waiting_line();
        editor.begin_journal_line();
        if !editor.waiting_line_is_next() {
            commands::history::begin_line(&mut editor);
        }
        editor.line.region_active = false;
        if vars.is_vi_mode() {
            vi::begin_line(&mut editor);
        }
    }
    session.show_prompt().await?;
    session.call_hook(vars.pre_input_hook.get()).await?;
    session.editor().index_long_history();
    session.check_signals().await
}

/// Reads and runs one command, and redraws.
pub async fn step(session: &Session) -> Result<Input, Abort> {
    session.editor().has_killed = false;
    match run_command(session).await {
        Ok(Input::Ended) => return Ok(Input::Ended),
        Ok(Input::Continues) => {}
        Err(Abort) if session.vars.is(State::Timeout) => {
            session.editor().reset_after_abort();
            return Ok(end_input(session));
        }
        Err(Abort) => session.editor().reset_after_abort(),
    }
    let mut editor = session.editor();
    if !session.vars.pending_input.is_on() && !editor.has_killed {
        editor.kills_in_a_row = 0;
    }
    Ok(Input::Continues)
}

fn end_input(session: &Session) -> Input {
    session.vars.done.set(1);
    session.vars.enter(State::Done);
    Input::Ended
}

async fn run_command(session: &Session) -> Result<Input, Abort> {
    let vars = session.vars;
    if !vars.pending_input.is_on() {
        let mut editor = session.editor();
        editor.reset_argument();
        editor.set_sequence(0, b"");
    }
    let waiting = session.editor().take_waiting_line();
    if let Some(taken) = waiting {
        if taken == Taken::ToAccept {
            rarely(session.redisplay()).await?;
            rarely(accept_line(session)).await?;
        }
        return Ok(Input::Continues);
    }
    let key = session.read_command_key().await?;
    session.editor().catch_up_with_journal(key);
    if commands::complete::menu::takes_key(session, key).await? {
        return Ok(Input::Continues);
    }
    let (key, keymap) = {
        let mut editor = session.editor();
        select_encoding(&mut editor);
        if key.is_none() {
            editor.settle_partial_character();
        }
        let ends_input = |key| key == editor.end_of_file_key() && editor.line.is_empty();
        match key {
            Some(key) if !ends_input(key) => (key, editor.bindings.current),
            // The last line of a file counts without its newline; half a line at a hang-up does not.
            None if !editor.line.is_empty()
                && !editor.input.failed
                && editor.tty.taken.is_none() =>
            {
                (b'\n', editor.bindings.current)
            }
            _ => return Ok(end_input(session)),
        }
    };
    type_or_dispatch(session, key, keymap).await.map(|_| Input::Continues)
}

/// What follows every command.
pub async fn after_step(session: &Session) -> Result<(), Abort> {
    let vars = session.vars;
    let is_full = {
        let mut editor = session.editor();
        if std::mem::take(&mut editor.line.overflowed) {
            editor.ding();
            let _ =
                editor.refuse_aloud(&format!("a line may hold at most {} MiB", LONGEST_LINE >> 20));
        }
        if !std::mem::take(&mut editor.keep_region) {
            editor.line.region_active = false;
        }
        if vars.is_vi_mode() {
            vi::after_command(&mut editor);
        }
        vars.accept_after.get() > 0 && editor.line.len() >= vars.accept_after.get() as usize
    };
    if !vars.done.is_on() {
        let skips_draw = {
            let mut editor = session.editor();
            // A draw for each key would make a long macro's cost grow with the square of the line.
            editor.input.draw_is_due =
                editor.input.is_replaying() && editor.custom_redisplay().is_none() && !is_full;
            editor.screen.vars.display_fixed.replace(0) != 0 || editor.input.draw_is_due
        };
        if !skips_draw {
            session.redisplay().await?;
        }
        if is_full {
            rarely(accept_line(session)).await?;
        } else if session.editor().is_seeking_suggestion() {
            rarely(session.finish_suggestion()).await?;
        }
    }
    let mut editor = session.editor();
    if vars.erase_empty_line.is_on()
        && vars.done.is_on()
        && editor.last_command_was(Command::AcceptLine)
        && editor.line.is_empty()
    {
        editor.erase_row();
    }
    Ok(())
}

/// `readline_internal_teardown`: the line for the host, or `None` at end of input.
pub fn end(session: &Session, input: Input) -> Option<MallocText> {
    let vars = session.vars;
    let mut editor = session.editor();
    if input == Input::Ended {
        vars.eof_found.set(1);
        vars.enter(State::EndOfFile);
    }
    editor.close_completion_menu();
    editor.is_editing = false;
    editor.adopt_host_line();
    let editor = &mut *editor;
    if input == Input::Continues {
        let whole = editor.journal.is_watching.then(|| editor.line.bytes().to_vec());
        editor.hold_back_later_lines();
        editor.note_line_given();
        whole.into_iter().for_each(|whole| editor.note_line_for_journal(&whole));
    }
    if !vars.echoing.is_on() {
        editor.modern.secrets.add(editor.line.bytes());
    }
    editor.shell.count_line(editor.line.bytes());
    editor.revert_edited_entries();
    vars.insert_mode.set(1);
    (input == Input::Continues).then(|| MallocText::new(editor.line.bytes()))
}

/// After a panic in the engine: keeps the line, says so once, and gets ready to go on.
pub fn recover(session: &Session) {
    session.abandon_command();
    let mut editor = session.editor();
    editor.reset_after_abort();
    editor.output.push(b'\n');
    editor.report(b"internal error in Oxline; the line is kept");
    editor.start_afresh();
}
