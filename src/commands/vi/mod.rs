//! vi mode.

mod completion;
mod cursor;
mod edits;
mod find;
mod lines;
mod modes;
mod motions;
mod objects;
mod operators;
mod repeat;
mod replace;
#[cfg(test)]
mod tests;
mod visual;
mod words;

pub use cursor::cursor_shape;
pub use lines::rest_on_character;
pub use modes::{enter_insert_mode, start_inserting};
pub use motions::bracket_type;
pub use operators::select_by_motion;

use super::{Action, Invocation};
use crate::editor::vi::{MARKS, Operator};
use crate::editor::{Editor, State};
use crate::keymap::Command;
use crate::session::{Abort, Outcome, Session, Status};
use words::Size;

/// In vi mode, at the start of each line, after the startup hook.
pub fn begin_line(editor: &mut Editor) {
    interrupt(editor);
    editor.vars.leave(State::ViCommandOnce);
    editor.vi.marks = [None; MARKS];
    editor.vi.typing_is_grouped = false;
    if !editor.line.is_modified() {
        editor.line.open_groups = 0;
    }
    enter_insert_mode(editor, b'i');
    cursor::show_mode(editor);
}

/// In vi mode, after the function bound to `keys` has been dispatched from the current keymap.
pub fn after_dispatch(editor: &mut Editor, keys: &[u8], _invocation: Invocation) {
    editor.vi.command_finished = true;
    replace::count_kill_or_yank(editor);
    if let [key] = *keys
        && editor.in_vi_command_mode()
        && repeat::is_change(key)
    {
        repeat::remember(
            editor,
            key,
            editor.vars.argument.get().saturating_mul(editor.vars.argument_sign.get()),
        );
    }
}

/// In vi mode, after each key sequence and before the draw.
pub fn after_command(editor: &mut Editor) {
    // A command that was aborted leaves the cursor where it got to, as in GNU readline.
    if std::mem::take(&mut editor.vi.command_finished) && editor.in_vi_command_mode() {
        rest_on_character(editor);
    }
    cursor::show_mode(editor);
}

/// In vi mode, when the line is accepted.
pub fn end_line(editor: &mut Editor) {
    modes::finish_typing(editor);
    repeat::forget_unless_change(editor);
}

/// In vi mode, when a signal or the host abandons the command in progress.
pub fn interrupt(editor: &mut Editor) {
    editor.vi.repeating = false;
    visual::hide(editor);
    editor.vars.leave(State::ViMotion);
    editor.vars.leave(State::CharSearch);
}

/// In the callback interface the first key of a longer command counts as a command, after which
/// the cursor is on a character again.
fn before_waiting(session: &Session) {
    let editor = &mut *session.editor();
    if session.vars.is(State::Callback) && editor.in_vi_command_mode() && !editor.vi.repeating {
        rest_on_character(editor);
    }
}

/// A whole character, so that no part of a wrong one is taken for a command.
async fn read_character(session: &Session) -> Result<Option<Vec<u8>>, Abort> {
    before_waiting(session);
    session.read_character().await
}

/// A key that names a mark, a motion or an object.
async fn read_name(session: &Session) -> Result<Option<u8>, Abort> {
    Ok(read_character(session).await?.and_then(|character| character.first().copied()))
}

/// Awaits `wait` with a bit of `rl_readline_state` set, which only the callback interface shows.
async fn pending<T>(
    session: &Session,
    state: State,
    wait: impl Future<Output = Result<T, Abort>>,
) -> Result<T, Abort> {
    if session.vars.is(State::Callback) {
        session.vars.enter(state);
    }
    let result = wait.await;
    session.vars.leave(state);
    result
}

/// In the callback interface, GNU readline takes the failure of a command that has waited for a key
/// for an end of file, as far as to print a blank row after the line.
fn after_waiting(session: &Session, outcome: Outcome) -> Outcome {
    if outcome.is_ok_and(Status::is_failure) && session.vars.is(State::Callback) {
        session.vars.eof_found.set(1);
    }
    outcome
}

impl Invocation {
    /// The invoking key, by which many of vi's commands choose what to do.
    fn letter(self) -> u8 {
        u8::try_from(self.key).unwrap_or_default()
    }
}

pub fn action(command: Command) -> Option<Action> {
    use Action::{Edit, Wait};
    use Command::*;
    Some(match command {
        EmacsEditingMode => Edit(modes::switch_to_emacs),
        ViEditingMode => Edit(modes::switch_to_vi),
        ViMovementMode => Edit(modes::enter_command_mode),
        ViInsertionMode => Edit(modes::insert),
        ViInsertBeg => Edit(modes::insert_at_start),
        ViAppendMode => Edit(modes::append),
        ViAppendEol => Edit(modes::append_at_end),

        ViNextWord => Edit(motions::next_word),
        ViPrevWord => Edit(motions::previous_word),
        ViEndWord => Edit(motions::end_of_word),
        ViForwardWord => Edit(|e, i| motions::go(e, words::next, Size::Small, i)),
        ViForwardBigword => Edit(|e, i| motions::go(e, words::next, Size::Big, i)),
        ViBackwardWord => Edit(|e, i| motions::go(e, words::previous, Size::Small, i)),
        ViBackwardBigword => Edit(|e, i| motions::go(e, words::previous, Size::Big, i)),
        ViEword => Edit(|e, i| motions::go(e, words::end, Size::Small, i)),
        ViEndBigword => Edit(|e, i| motions::go(e, words::end, Size::Big, i)),
        ViFirstPrint | ViBackToIndent => Edit(motions::first_non_blank),
        ViColumn => Edit(motions::column),
        ViMatch => Edit(motions::matching_bracket),
        ViSetMark => Wait(|s, _| Box::pin(motions::set_mark(s))),
        ViGotoMark => Wait(|s, _| Box::pin(motions::go_to_mark(s))),
        ViCharSearch => Wait(|s, i| Box::pin(find::character(s, i))),

        ViDeleteTo => Wait(|s, i| Box::pin(operators::operate(s, Operator::Delete, i))),
        ViChangeTo => Wait(|s, i| Box::pin(operators::operate(s, Operator::Change, i))),
        ViYankTo => Wait(|s, i| Box::pin(operators::operate(s, Operator::Yank, i))),
        ViSubst => Wait(|s, i| Box::pin(operators::substitute(s, i))),
        ViVisualMode => Wait(|s, i| Box::pin(visual::select(s, i))),

        ViDelete => Edit(|e, i| edits::delete_characters(e, i.count)),
        ViRubout => Edit(|e, i| edits::rub_out(e, i.count)),
        ViUnixWordRubout => Edit(edits::rub_out_words),
        ViChangeCase => Edit(edits::change_case),
        ViChangeChar => Wait(|s, i| Box::pin(edits::change_characters(s, i))),
        ViPut => Wait(|s, i| Box::pin(edits::put(s, i))),
        ViYankPop => Wait(|s, i| Box::pin(edits::put_older(s, i))),
        ViReplace => Edit(replace::enter),
        ViOverstrike => Wait(|s, i| Box::pin(replace::overstrike(s, i))),
        ViOverstrikeDelete => Edit(replace::restore),
        ViRedo => Wait(|s, i| Box::pin(repeat::last_change(s, i))),

        ViComplete => Wait(|s, i| Box::pin(completion::complete(s, i))),
        ViTildeExpand => Wait(|s, i| Box::pin(completion::expand_tilde(s, i))),
        ViUndo => Wait(|s, i| Box::pin(super::run(s, Undo, i))),
        ViEofMaybe => {
            Wait(|s, _| Box::pin(super::run(s, AcceptLine, Invocation { count: 1, key: 0x0a })))
        }
        ViArgDigit => Wait(|s, i| {
            before_waiting(s);
            let starts_count = i.letter() != b'0'
                || s.vars.argument.get() != 1
                || s.vars.explicit_argument.is_on();
            Box::pin(super::run(s, if starts_count { DigitArgument } else { BeginningOfLine }, i))
        }),
        _ => return None,
    })
}
