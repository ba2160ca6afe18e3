//! One completion from start to end: find the matches, then insert or show them.

use super::request::{MatchOrigin, Mode};
use super::{gather, insert, list, menu};
use crate::complete::word::{Syntax, Word};
use crate::editor::State;
use crate::session::{Abort, Outcome, Session, Status};
use crate::sys::completion::matches::Matches;

/// `rl_complete_internal`.
pub async fn complete_word(session: &Session, mode: Mode) -> Outcome {
    complete_from(session, MatchOrigin::Host, mode).await
}

pub async fn complete_from(session: &Session, origin: MatchOrigin, mode: Mode) -> Outcome {
    session.vars.enter(State::Completing);
    let result = attempt(session, origin, mode).await;
    session.vars.leave(State::Completing);
    session.editor().completion.forget_quoting();
    result.map(|()| Status::Done)
}

async fn attempt(session: &Session, origin: MatchOrigin, mode: Mode) -> Result<(), Abort> {
    let (line_before, failed_before, had_menu) = {
        let editor = &mut *session.editor();
        let completion = &mut editor.completion;
        let failed = std::mem::take(&mut completion.failed);
        (editor.line.bytes().to_vec(), failed, completion.menu.is_some())
    };
    let (mut word, found) = gather::matches_at_point(session, origin, mode).await?;
    let Some(gather::Gathered { matches, extends_word }) = found else {
        if mode == Mode::Export {
            return list::export(session, &word, None).await;
        }
        let mut editor = session.editor();
        editor.ding();
        (editor.completion.changed_line, editor.completion.failed) = (false, true);
        return Ok(());
    };
    // If the last Tab found nothing and this one finds one match, that is inserted, not listed.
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
                _ => session.editor().ding(),
            }
        }
    }
    let editor = &mut *session.editor();
    editor.completion.changed_line = editor.line.bytes() != line_before;
    if let Some(menu) = &mut editor.completion.menu {
        // A user whose Tab changes nothing may be trying to select, so the menu says how.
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

/// Replaces the word with the common prefix, or with the only match and its space or slash.
async fn substitute(
    session: &Session,
    word: &mut Word,
    matches: &Matches,
    mode: Mode,
    extends_word: bool,
) -> Result<(), Abort> {
    let replacement = matches.replacement.bytes();
    // The modes that also list never replace the word with something shorter.
    let shortest = if mode == Mode::Complete { 1 } else { word.text.len().max(1) };
    // If a glob's matches share no prefix, the replacement is the glob itself. Inserting it would
    // quote its wildcards.
    let is_pattern = word.syntax != Syntax::Host
        && !matches.each().iter().any(|each| each.bytes().starts_with(replacement));
    if replacement.len() >= shortest && !is_pattern {
        insert::common_part(session, word, matches).await?;
    }
    if matches.is_single() {
        insert::finish(session, word, replacement, extends_word).await?;
    }
    Ok(())
}
