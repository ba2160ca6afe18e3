//! The completion commands.

mod cycle;
pub mod files;
pub mod gather;
mod insert;
pub mod list;
pub mod menu;
mod shell;
mod tilde;
mod word;

use super::{Action, Invocation};
use crate::complete::word::{Syntax, Word};
use crate::editor::{Editor, State};
use crate::keymap::Command;
use crate::session::{Abort, Outcome, Session};
use crate::sys::completion::matches::Matches;
use gather::Source;
use std::ffi::c_int;

/// What to do with the matches. The values are those of `rl_completion_type`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Complete = b'\t' as isize,
    List = b'?' as isize,
    InsertAll = b'*' as isize,
    CompleteAndList = b'!' as isize,
    CompleteOrList = b'@' as isize,
    Export = b'$' as isize,
    Cycle = b'%' as isize,
}

impl Mode {
    /// The modes that a host may ask for.
    pub fn from_code(code: c_int) -> Option<Self> {
        use Mode::*;
        [Complete, List, InsertAll, CompleteAndList, CompleteOrList, Export]
            .into_iter()
            .find(|&mode| mode as c_int == code)
    }

    /// The mode of a completing command, which lists if it is `repeated` to no effect.
    pub fn usual(editor: &Editor, repeated: bool) -> Self {
        if repeated && !editor.completion.changed_line {
            Self::List
        } else if editor.settings.show_all_if_ambiguous {
            Self::CompleteAndList
        } else if editor.settings.show_all_if_unmodified {
            Self::CompleteOrList
        } else {
            Self::Complete
        }
    }
}

pub fn action(command: Command) -> Option<Action> {
    Some(Action::Wait(match command {
        Command::Complete => |session, how| Box::pin(complete(session, how)),
        Command::PossibleCompletions => |session, how| Box::pin(by_key(session, Mode::List, how)),
        Command::InsertCompletions => {
            |session, how| Box::pin(by_key(session, Mode::InsertAll, how))
        }
        Command::ExportCompletions => |session, how| Box::pin(by_key(session, Mode::Export, how)),
        Command::DeleteCharOrList => |session, how| Box::pin(delete_or_list(session, how)),
        Command::MenuComplete => |session, how| Box::pin(cycle::forward(session, how)),
        Command::MenuCompleteBackward => |session, how| Box::pin(cycle::backward(session, how)),
        Command::OldMenuComplete => |session, how| Box::pin(cycle::old(session, how)),
        Command::TildeExpand => |session, _| Box::pin(tilde::expand_word(session)),
        _ => return shell::action(command),
    }))
}

async fn complete(session: &Session, invocation: Invocation) -> Outcome {
    let (mode, disabled) = {
        let editor = session.editor();
        editor.completion.vars.invoking_key.set(invocation.key);
        let repeated = editor.last_command_was(Command::Complete);
        (Mode::usual(&editor, repeated), editor.settings.shared.disable_completion.is_on())
    };
    if disabled {
        return super::run(session, Command::SelfInsert, invocation).await;
    }
    complete_word(session, mode).await
}

async fn by_key(session: &Session, mode: Mode, invocation: Invocation) -> Outcome {
    session.editor().completion.vars.invoking_key.set(invocation.key);
    complete_word(session, mode).await
}

async fn delete_or_list(session: &Session, invocation: Invocation) -> Outcome {
    let lists = {
        let line = &session.editor().line;
        !line.is_empty() && line.at_end()
    };
    let command = if lists { Command::PossibleCompletions } else { Command::DeleteChar };
    super::run(session, command, invocation).await
}

/// `rl_complete_internal`.
pub async fn complete_word(session: &Session, mode: Mode) -> Outcome {
    complete_from(session, Source::Host, mode).await
}

async fn complete_from(session: &Session, source: Source, mode: Mode) -> Outcome {
    session.vars.enter(State::Completing);
    let result = attempt(session, source, mode).await;
    session.vars.leave(State::Completing);
    session.editor().completion.forget_quoting();
    result.map(|()| 0)
}

async fn attempt(session: &Session, source: Source, mode: Mode) -> Result<(), Abort> {
    let (line_before, failed_before, had_menu) = {
        let editor = &mut *session.editor();
        let completion = &mut editor.completion;
        let failed = std::mem::take(&mut completion.failed);
        (editor.line.bytes().to_vec(), failed, completion.menu.is_some())
    };
    let (mut word, found) = gather::matches_at_point(session, source, mode).await?;
    let Some(gather::Found { matches, extends_word }) = found else {
        if mode == Mode::Export {
            return list::export(session, &word, None).await;
        }
        let mut editor = session.editor();
        editor.ding();
        (editor.completion.changed_line, editor.completion.failed) = (false, true);
        return Ok(());
    };
    // A completer that failed and has now found one match has nothing worth listing.
    let recovered = failed_before && matches.is_single() && !matches.replacement.bytes().is_empty();
    let mode = if mode == Mode::List && recovered { Mode::Complete } else { mode };
    match mode {
        Mode::List => offer(session, &word, matches).await?,
        Mode::InsertAll => insert::all(session, &mut word, &matches).await?,
        Mode::Export => list::export(session, &word, Some(&matches)).await?,
        _ => {
            substitute(session, &mut word, &matches, mode, extends_word).await?;
            let keeps_menu = had_menu && menu::is_offered(&mut session.editor());
            match mode {
                _ if matches.is_single() => {}
                _ if keeps_menu => menu::open(session, &word, matches).await?,
                Mode::CompleteOrList if extends_word => {}
                Mode::CompleteAndList | Mode::CompleteOrList => {
                    offer(session, &word, matches).await?;
                }
                _ if session.vars.is_vi_mode() => {}
                _ => _ = session.editor().ding(),
            }
        }
    }
    let editor = &mut *session.editor();
    editor.completion.changed_line = editor.line.bytes() != line_before;
    if let Some(menu) = &mut editor.completion.menu {
        // Whoever presses Tab at the menu to no effect may be trying to select.
        menu.choices.shows_help = had_menu && !editor.completion.changed_line;
    }
    Ok(())
}

/// Shows the matches in whichever way the user prefers.
async fn offer(session: &Session, word: &Word, matches: Matches) -> Result<(), Abort> {
    if menu::is_offered(&mut session.editor()) {
        return menu::open(session, word, matches).await;
    }
    list::print(session, word.syntax, matches).await.map(drop)
}

/// Puts in the common prefix, or the only match with what follows it.
async fn substitute(
    session: &Session,
    word: &mut Word,
    matches: &Matches,
    mode: Mode,
    extends_word: bool,
) -> Result<(), Abort> {
    let replacement = matches.replacement.bytes();
    // What was typed stays if the list is about to show why it would be cut.
    let shortest = if mode == Mode::Complete { 1 } else { word.text.len().max(1) };
    // A pattern whose matches share nothing must not be quoted as if it were a name.
    let is_pattern = word.syntax != Syntax::Host
        && !matches.each().iter().any(|each| each.bytes().starts_with(replacement));
    if replacement.len() >= shortest && !is_pattern {
        insert::replace_word(session, word, replacement, matches.is_single()).await?;
    }
    if matches.is_single() {
        insert::finish(session, word, replacement, extends_word).await?;
    }
    Ok(())
}
