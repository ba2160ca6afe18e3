//! Stepping through the matches in the line: `menu-complete` and its kin.

use super::gather::{self, Gathered};
use super::request::{MatchOrigin, Mode, Names};
use super::{insert, list, summarize};
use crate::commands::Invocation;
use crate::complete::Cycle;
use crate::complete::word::MatchPart;
use crate::editor::{Editor, State};
use crate::keymap::Command;
use crate::session::{Abort, Outcome, Session, Status};

/// What stands in the line between the last candidate and the first.
#[derive(Clone, Copy, PartialEq, Eq)]
enum RestingText {
    CommonPrefix,
    TypedWord,
}

pub async fn forward(session: &Session, invocation: Invocation) -> Outcome {
    let commands = [Command::MenuComplete, Command::MenuCompleteBackward];
    cycle(session, &commands, MatchOrigin::Host, RestingText::CommonPrefix, invocation).await
}

pub async fn backward(session: &Session, Invocation { count, key }: Invocation) -> Outcome {
    forward(session, Invocation { count: count.saturating_neg(), key }).await
}

pub async fn recent_words(session: &Session, invocation: Invocation) -> Outcome {
    let origin = MatchOrigin::Shell(Names::RecentWords);
    cycle(session, &[Command::DabbrevExpand], origin, RestingText::CommonPrefix, invocation).await
}

pub async fn old(session: &Session, invocation: Invocation) -> Outcome {
    session.editor().completion.vars.invoking_key.set(invocation.key);
    cycle(
        session,
        &[Command::OldMenuComplete],
        MatchOrigin::Host,
        RestingText::TypedWord,
        invocation,
    )
    .await
}

/// Goes on with the cycle if one of `commands` ran last, and otherwise starts one.
async fn cycle(
    session: &Session,
    commands: &[Command],
    origin: MatchOrigin,
    rest: RestingText,
    invocation: Invocation,
) -> Outcome {
    let running = {
        let mut editor = session.editor();
        let goes_on = commands.iter().any(|&command| editor.last_command_was(command));
        let goes_on = !std::mem::replace(&mut editor.completion.cycle_is_over, true) && goes_on;
        let running = editor.completion.cycle.take().filter(|_| goes_on);
        if goes_on && running.is_none() {
            found_nothing(&mut editor);
            return Ok(Status::Done);
        }
        running
    };
    let (mut cycle, steps) = match running {
        Some(cycle) => (cycle, true),
        None => match start(session, origin, rest).await? {
            Some(started) => started,
            None => return Ok(Status::Done),
        },
    };
    if steps {
        step(session, &mut cycle, rest, invocation.count).await?;
    }
    let completion = &mut session.editor().completion;
    (completion.cycle, completion.cycle_is_over) = (Some(cycle), false);
    Ok(Status::Done)
}

/// Rings the bell. If the command is repeated, it rings again without asking the host.
fn found_nothing(editor: &mut Editor) {
    editor.ding();
    (editor.completion.changed_line, editor.completion.cycle_is_over) = (false, false);
}

/// The new cycle, and whether to take its first step at once. `None` if nothing is left to do.
async fn start(
    session: &Session,
    origin: MatchOrigin,
    rest: RestingText,
) -> Result<Option<(Cycle, bool)>, Abort> {
    session.vars.enter(State::Completing);
    let found = gather::matches_at_point(session, origin, Mode::Cycle).await;
    session.vars.leave(State::Completing);
    let (mut word, Some(Gathered { mut matches, extends_word })) = found? else {
        found_nothing(&mut session.editor());
        return Ok(None);
    };
    let replacement = matches.replacement.bytes();
    if rest == RestingText::CommonPrefix {
        if !replacement.is_empty() {
            insert::common_part(session, &mut word, &matches).await?;
            session.editor().completion.changed_line = replacement != word.text;
        }
        if matches.is_single() {
            return insert::finish(session, &word, replacement, extends_word).await.map(|()| None);
        }
    }
    let lists = !matches.is_single() && session.editor().settings.show_all_if_ambiguous;
    if lists {
        let Some(listed) = list::print(session, word.syntax, matches).await? else {
            return Ok(None);
        };
        matches = listed;
    }
    let mut editor = session.editor();
    let too_many = lists && list::needs_consent(&editor, matches.candidates.len() + 1);
    let stops = rest == RestingText::CommonPrefix
        && (too_many || editor.settings.menu_complete_display_prefix);
    if stops {
        editor.ding();
    }
    Ok((!(stops && too_many)).then_some((Cycle { word, matches, position: 0 }, !stops)))
}

async fn step(
    session: &Session,
    cycle: &mut Cycle,
    rest: RestingText,
    count: i32,
) -> Result<(), Abort> {
    let Cycle { word, matches, position } = cycle;
    let places = matches.candidates.len() as i64 + 1;
    *position = (*position as i64 + i64::from(count)).rem_euclid(places) as usize;
    if *position > 0 || matches.is_single() {
        let text = matches.each()[position.saturating_sub(1)].bytes();
        insert::replace_word(session, word, text, MatchPart::Whole).await?;
        let extends_word = summarize::differs(session, word, text).await?;
        insert::finish(session, word, text, extends_word).await?;
    } else if rest == RestingText::CommonPrefix {
        session.editor().ding();
        insert::replace_word(session, word, matches.replacement.bytes(), MatchPart::Prefix).await?;
    } else {
        let mut editor = session.editor();
        editor.ding();
        let typed = editor.line.span(word.start, editor.line.point);
        insert::replace(&mut editor.line, typed, &word.text);
    }
    session.editor().completion.changed_line = true;
    Ok(())
}
