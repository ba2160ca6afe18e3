//! From a list of candidates to the text that replaces the word.

use super::files;
use crate::complete::word::{Syntax, Word};
use crate::session::{Abort, Session};
use crate::sys::completion::matches::Matches;
use crate::sys::malloc::MallocText;

pub async fn from_names(
    session: &Session,
    syntax: Syntax,
    names: Vec<Vec<u8>>,
    typed: &[u8],
) -> Result<Option<Matches>, Abort> {
    let candidates = names.into_iter().map(|name| MallocText::new(&name)).collect();
    summarize(session, syntax, candidates, typed).await
}

/// Works out what replaces the word. Candidates that share nothing leave it as `typed`.
pub async fn summarize(
    session: &Session,
    syntax: Syntax,
    mut candidates: Vec<MallocText>,
    typed: &[u8],
) -> Result<Option<Matches>, Abort> {
    if candidates.len() < 2 {
        return Ok(candidates.pop().map(Matches::single));
    }
    let (comparison, sorted) = {
        let editor = session.editor();
        let comparison = editor.completion_comparison();
        (comparison, editor.completion.vars.sort.is_on())
    };
    let common = comparison.common(&candidates);
    let mut sort_is_due = false;
    let replacement = if common.is_empty() && !typed.is_empty() {
        MallocText::new(typed)
    } else if comparison.ignores_case {
        sort_is_due = sorted;
        comparison.spelling(&candidates, common, &as_matched(session, syntax, typed).await?, sorted)
    } else {
        MallocText::new(common)
    };
    Ok(Some(Matches { replacement, candidates, sort_is_due }))
}

/// What was typed, without the quoting that a match would be given again.
pub async fn as_matched(session: &Session, syntax: Syntax, typed: &[u8]) -> Result<Vec<u8>, Abort> {
    let vars = session.editor().completion.vars;
    if vars.are_files.is_on() && vars.quote_files.is_on() {
        Ok(files::dequote(session, syntax, typed).await?.unwrap_or_else(|| typed.to_vec()))
    } else {
        Ok(typed.to_vec())
    }
}

/// Whether `text` is anything other than what was typed.
pub async fn differs(session: &Session, word: &Word, text: &[u8]) -> Result<bool, Abort> {
    Ok(as_matched(session, word.syntax, &word.text).await? != text)
}
