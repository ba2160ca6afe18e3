//! `fuzzy-search-history`.

use super::search_keys::{self, Key};
use crate::commands::{self, Invocation};
use crate::editor::modern::Search;
use crate::keymap::Command;
use crate::session::{Abort, Outcome, Session, Status};
use std::rc::Rc;
use std::time::{Duration, Instant};

/// How much of the history is searched between two looks at the keyboard.
const SLICE_BYTES: usize = 128 << 10;
/// The matches so far are shown this long after a key, and then at the longer interval.
const FIRST_DRAW: Duration = Duration::from_millis(10);
const LATER_DRAWS: Duration = Duration::from_millis(100);

pub async fn run(session: &Session, invocation: Invocation) -> Outcome {
    let has_screen = {
        let editor = session.editor();
        editor.has_screen() && editor.screen_size().rows > 1
    };
    if !has_screen {
        return commands::run(session, Command::ReverseSearchHistory, invocation).await;
    }
    session.editor().begin_search();
    let choice = choose(session).await;
    let mut editor = session.editor();
    editor.end_search();
    if let Some(text) = choice? {
        let whole = 0..editor.line.len();
        editor.line.grouped(|line| line.replace_and_pass(whole, &text));
    }
    Ok(Status::Done)
}

/// `None` once a signal or the host has ended the search.
fn with_search<R>(session: &Session, work: impl FnOnce(&mut Search) -> R) -> Option<R> {
    session.editor().modern.search.as_deref_mut().map(work)
}

async fn choose(session: &Session) -> Result<Option<Rc<[u8]>>, Abort> {
    loop {
        search_until_key(session).await?;
        let Some(first) = session.read_key().await? else { return Ok(None) };
        if with_search(session, |_| ()).is_none() {
            session.unread(&[first]);
            return Ok(None);
        }
        let key = search_keys::read(session, first).await?;
        if matches!(key, Key::Choose | Key::Forget | Key::Step(_) | Key::Page(_)) {
            settle(session).await?;
        }
        match key {
            Key::Cancel => return Ok(None),
            Key::Choose => return Ok(with_search(session, |search| search.choice()).flatten()),
            Key::Forget => session.editor().forget_choice(),
            Key::Step(count) => drop(with_search(session, |search| search.step(count))),
            Key::Page(count) => drop(with_search(session, |search| search.turn_page(count))),
            Key::Text(text) => session.editor().line.insert(&text),
            Key::Edit(command, key) => {
                commands::run(session, command, Invocation { count: 1, key: key.into() }).await?;
                // A paste or a yank would stay selected.
                let editor = &mut *session.editor();
                (editor.line.region_active, editor.keep_region) = (false, false);
            }
            Key::Help => _ = super::help::show(session, search_keys::SCOPE).await?,
            Key::Other => {}
        }
    }
}

async fn search_until_key(session: &Session) -> Result<(), Abort> {
    let mut next_draw = Instant::now() + FIRST_DRAW;
    session.editor().refresh_search();
    while !session.key_waits(Duration::ZERO).await? {
        session.editor().advance_search(SLICE_BYTES);
        if with_search(session, |search| search.is_complete()) != Some(false) {
            return session.redisplay().await;
        }
        if Instant::now() >= next_draw {
            session.redisplay().await?;
            next_draw = Instant::now() + LATER_DRAWS;
        }
        session.check_signals().await?;
    }
    Ok(())
}

/// Keys that were typed ahead of the list act on the finished one.
async fn settle(session: &Session) -> Result<(), Abort> {
    while with_search(session, |search| search.is_settled()) == Some(false) {
        session.editor().advance_search(SLICE_BYTES);
        session.check_signals().await?;
    }
    Ok(())
}
