//! Putting matches in the line.

use super::{files, tilde};
use crate::complete::files::{as_path, is_folder};
use crate::complete::shell_quoting;
use crate::complete::word::{MatchPart, Syntax, Word};
use crate::line::Line;
use crate::session::{Abort, Session};
use crate::sys::completion::matches::Matches;
use crate::sys::malloc::MallocText;
use std::cell::Cell;
use std::ops::Range;

/// What a quoting function is told about its text.
const SINGLE_MATCH: i32 = 1;
const MULT_MATCH: i32 = 2;

/// `text` as it goes in the line. Quoting it may open a quote, or change the one that is open.
async fn quoted(
    session: &Session,
    word: &mut Word,
    text: &[u8],
    extent: MatchPart,
) -> Result<Vec<u8>, Abort> {
    let vars = session.editor().completion.vars;
    let wanted = vars.are_files.is_on() && vars.quote_files.is_on() || vars.quote_all.is_on();
    if wanted && let Syntax::Shell { breaks } = word.syntax {
        return Ok(shell_quoting::quote(text, &mut word.quote, extent, breaks));
    }
    let needed = wanted
        && vars.quotes.text().is_some_and(|set| word.quote == 0 || set.contains(&word.quote))
        && vars.needs_quoting.text().is_some_and(|set| text.iter().any(|byte| set.contains(byte)));
    let Some(quoter) = vars.quoter.get().filter(|_| needed) else { return Ok(text.to_vec()) };
    let (text, quote) = (&MallocText::new(text), &Cell::new(word.quote));
    let kind = if extent == MatchPart::Whole { SINGLE_MATCH } else { MULT_MATCH };
    let quoted =
        session.outside(move |outside| outside.call_quoter(quoter, text, kind, quote)).await?;
    word.quote = quote.get();
    Ok(quoted.as_ref().unwrap_or(text).bytes().to_vec())
}

/// Replaces `range` as one step of undo, separate from the typing that follows.
pub fn replace(line: &mut Line, range: Range<usize>, text: &[u8]) {
    line.grouped(|line| {
        let start = range.start.min(line.len());
        line.delete(range);
        line.replace_and_pass(start..start, text);
    });
}

/// Replaces the text from the word's start to point.
pub async fn replace_word(
    session: &Session,
    word: &mut Word,
    text: &[u8],
    extent: MatchPart,
) -> Result<(), Abort> {
    let typed_quote = word.quote;
    let text = quoted(session, word, text, extent).await?;
    let mut editor = session.editor();
    let skips = editor.settings.skip_completed_text;
    let line = &mut editor.line;
    let (mut start, mut end) = (word.start.min(line.point), line.point);
    let is = |byte: Option<u8>, quote: u8| quote != 0 && byte == Some(quote);
    let (opening, first) =
        (start.checked_sub(1).and_then(|at| line.byte(at)), text.first().copied());
    // A quote in the line is replaced too if the text has its own, or no longer needs one.
    let doubled = is(opening, word.quote) && is(first, word.quote);
    let dropped = word.quote != typed_quote && is(opening, typed_quote) && !is(first, typed_quote);
    start -= usize::from(doubled || dropped);
    end += usize::from(
        end > 0 && is(line.byte(end), word.quote) && is(text.last().copied(), word.quote),
    );
    let mut text = &text[..];
    if skips {
        let same =
            line.bytes()[start..].iter().zip(text).take_while(|(old, new)| old == new).count();
        (start, text) = (start + same, &text[same..]);
        if start >= end && text.is_empty() {
            line.point = start;
            return Ok(());
        }
    }
    replace(line, start..end.max(start), text);
    Ok(())
}

/// Replaces the word with the only match, or else with the prefix that the matches share.
pub async fn common_part(
    session: &Session,
    word: &mut Word,
    matches: &Matches,
) -> Result<(), Abort> {
    let extent = if matches.is_single() { MatchPart::Whole } else { MatchPart::Prefix };
    replace_word(session, word, matches.replacement.bytes(), extent).await
}

/// Adds what follows a whole match: a slash after a folder, else a closing quote and a space.
pub async fn finish(
    session: &Session,
    word: &Word,
    text: &[u8],
    extends_word: bool,
) -> Result<(), Abort> {
    let vars = session.editor().completion.vars;
    if vars.are_files.is_on() {
        let path =
            files::for_stat(session, word.syntax, tilde::expand(session, text).await?).await?;
        if is_folder(&path) {
            // A link to a folder gets its slash only once its whole name is already in the line.
            let waits =
                extends_word && !vars.mark_linked_folders.is_on() && as_path(&path).is_symlink();
            let mut editor = session.editor();
            let marks = editor.settings.shared.mark_directories.is_on() && !waits;
            let line = &mut editor.line;
            let beside = line.byte(line.point).or(line.bytes().last().copied());
            if marks && beside != Some(b'/') {
                line.insert(b"/");
            }
            return Ok(());
        }
    }
    let line = &mut session.editor().line;
    let closes =
        !vars.suppress_quote.is_on() && line.bytes().last().is_some_and(|&last| last != word.quote);
    let closing = if closes { word.quote } else { 0 };
    let separator = match word.delimiter {
        0 if vars.suppress_append.is_on() => 0,
        0 => vars.append_character.get() as u8,
        delimiter => delimiter,
    };
    let ending: Vec<u8> = [closing, separator].into_iter().filter(|&byte| byte != 0).collect();
    if line.at_end() && !ending.is_empty() {
        line.insert(&ending);
    }
    Ok(())
}

/// Replaces the word with every match.
pub async fn all(session: &Session, word: &mut Word, matches: &Matches) -> Result<(), Abort> {
    let mut start = word.start;
    if word.quote != 0 && start > 0 && session.editor().line.byte(start - 1) == Some(word.quote) {
        start -= 1;
    }
    let mut text = Vec::new();
    for each in matches.each() {
        text.extend(quoted(session, word, each.bytes(), MatchPart::Whole).await?);
        text.push(b' ');
    }
    let line = &mut session.editor().line;
    replace(line, line.span(start, line.point), &text);
    Ok(())
}
