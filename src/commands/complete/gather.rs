//! Collecting the matches for a word.

use super::request::{MatchOrigin, Mode, Names};
use super::summarize::{differs, from_names, summarize};
use super::{files, language, shell_names, word};
use crate::complete::prefix::{drop_duplicates, merge_if_all_same};
use crate::complete::word::{Syntax, Word};
use crate::editor::Editor;
use crate::session::{Abort, Outside, Session};
use crate::sys::completion::hooks::Generator;
use crate::sys::completion::matches::{Lent, Matches};
use crate::sys::malloc::MallocText;
use crate::sys::signals;
use std::cell::RefCell;
use std::ffi::c_int;

pub struct Gathered {
    pub matches: Matches,
    /// Whether the replacement is anything other than what was typed.
    pub extends_word: bool,
}

/// Gives their defaults to the variables that a completer may change.
fn reset(editor: &mut Editor, mode: Mode) {
    let vars = editor.completion.vars;
    vars.kind.set(mode as c_int);
    vars.are_files.turn_off();
    vars.quote_files.turn_on();
    vars.quote_all.turn_off();
    vars.append_character.set(b' '.into());
    vars.suppress_append.turn_off();
    vars.suppress_quote.turn_off();
    vars.mark_linked_folders.switch(editor.settings.mark_symlinked_directories);
    // The completer may print, and would do so over the menu.
    editor.close_completion_menu();
    editor.completion.descriptions.clear();
    editor.completion.interrupted = false;
}

/// The word before point and its matches. In [`Mode::Complete`], the candidates are in no order
/// and may repeat.
pub async fn matches_at_point(
    session: &Session,
    origin: MatchOrigin,
    mode: Mode,
) -> Result<(Word, Option<Gathered>), Abort> {
    reset(&mut session.editor(), mode);
    let syntax = match origin {
        MatchOrigin::Host => Syntax::Host,
        MatchOrigin::Shell(names) => names.syntax(),
    };
    let mut word = word::before_point(session, syntax).await?;
    let matches = match origin {
        MatchOrigin::Host => {
            let matches = ask_host(session, &word, mode).await?;
            language::or_known_names(session, matches, &mut word).await?
        }
        MatchOrigin::Shell(names) => shell_names::matches(session, names, &mut word).await?,
    };
    let Some(matches) = matches else { return Ok((word, None)) };
    let extends_word = differs(session, &word, matches.replacement.bytes()).await?;
    let order_matters = mode != Mode::Complete && !(mode == Mode::CompleteOrList && extends_word);
    let matches = match origin {
        MatchOrigin::Host => refine(session, matches, order_matters).await?,
        MatchOrigin::Shell(names) => {
            let mut matches = Matches { sort_is_due: names != Names::RecentWords, ..matches };
            deduplicate(&mut matches, order_matters);
            Some(matches)
        }
    };
    Ok((word, matches.map(|matches| Gathered { matches, extends_word })))
}

async fn ask_host(session: &Session, word: &Word, mode: Mode) -> Result<Option<Matches>, Abort> {
    let vars = session.editor().completion.vars;
    let for_cycling = vars.menu_generator.get().filter(|_| mode == Mode::Cycle);
    let generator = for_cycling.or(vars.generator.get());
    if let Some(completer) = vars.completer.get() {
        let (text, start, end) = (&MallocText::new(&word.text), word.start, word.end());
        let call = move |outside: Outside| outside.call_completer(completer, text, start, end);
        let matches = session.outside(call).await?;
        let is_final = vars.completer_is_final.replace(0) != 0;
        session.check_signals().await?;
        if session.editor().completion.interrupted {
            return Ok(None);
        }
        if matches.is_some() || is_final {
            return Ok(matches);
        }
    }
    match generator {
        Some(generator) => generate(session, generator, &word.text).await,
        None => {
            let names = files::matching(session, Syntax::Host, &word.text).await?;
            from_names(session, Syntax::Host, names, &word.text).await
        }
    }
}

/// `rl_completion_matches`. An interrupt ends it with no matches.
pub async fn generate(
    session: &Session,
    generator: Generator,
    typed: &[u8],
) -> Result<Option<Matches>, Abort> {
    let text = &MallocText::new(typed);
    let candidates = &RefCell::new(Vec::new());
    // Leaving the engine once for each candidate would be slow, so one closure makes all the
    // calls. It returns true when the generator is done, and false early if a signal has come.
    let until_signal = move |outside: Outside| loop {
        let state = c_int::try_from(candidates.borrow().len()).unwrap_or(c_int::MAX);
        let Some(candidate) = outside.call_generator(generator, text, state) else { break true };
        candidates.borrow_mut().push(candidate);
        if signals::pending().is_some() {
            break false;
        }
    };
    session.editor().completion.interrupted = false;
    while !session.outside(until_signal).await? {
        session.check_signals().await?;
        if session.editor().completion.interrupted {
            return Ok(None);
        }
    }
    summarize(session, Syntax::Host, candidates.take(), typed).await
}

/// Drops repeated candidates. That needs a sort, which is skipped if only their common prefix is
/// wanted.
fn deduplicate(matches: &mut Matches, order_matters: bool) {
    if order_matters { drop_duplicates(matches) } else { merge_if_all_same(matches) }
}

/// Drops duplicates, and the file names that the host does not want.
async fn refine(
    session: &Session,
    mut matches: Matches,
    order_matters: bool,
) -> Result<Option<Matches>, Abort> {
    let vars = session.editor().completion.vars;
    let filter = vars.filter.get().filter(|_| vars.are_files.is_on());
    let order_matters = order_matters || filter.is_some();
    if vars.drop_duplicates.is_on() {
        matches.sort_is_due |= vars.sort.is_on();
        deduplicate(&mut matches, order_matters);
    }
    if order_matters {
        matches.sort_if_due();
    }
    let Some(filter) = filter else { return Ok(Some(matches)) };
    let count = matches.candidates.len();
    let call = async |lent: Lent<'_>| {
        session.outside(move |outside| outside.call_filter(filter, lent)).await
    };
    let (kept, result) = Lent::during(matches, call).await;
    result?;
    match kept {
        Some(kept) if (1..count).contains(&kept.candidates.len()) => {
            summarize(session, Syntax::Host, kept.candidates, kept.replacement.bytes()).await
        }
        kept => Ok(kept),
    }
}
