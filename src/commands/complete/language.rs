//! Keywords and the history's identifiers, for a word that the program has no match for.

use super::summarize::from_names;
use crate::complete::word::Word;
use crate::editor::Editor;
use crate::editor::settings::Feature;
use crate::modern::syntax::Analyzer;
use crate::session::{Abort, Session};
use crate::sys::completion::matches::Matches;
use std::collections::BTreeSet;

/// Of the entries that hold the stem, so many bytes are scanned, the newest first.
const MOST_SCANNED: usize = 256 << 10;

/// The program's `matches` if it has any, and else the language's. `word` becomes the name alone.
pub async fn or_known_names(
    session: &Session,
    matches: Option<Matches>,
    word: &mut Word,
) -> Result<Option<Matches>, Abort> {
    // psql answers with one empty match, to keep file names away.
    let is_refusal = |it: &Matches| it.is_single() && it.replacement.bytes().is_empty();
    if matches.as_ref().is_some_and(|matches| !is_refusal(matches)) {
        return Ok(matches);
    }
    let names = {
        let editor = session.editor();
        let analyzer = editor.analyzer(Feature::LanguageCompletion);
        let Some(analyzer) = analyzer.filter(|_| !editor.completion.interrupted) else {
            return Ok(matches);
        };
        let point = editor.line.point;
        let Some(stem) = analyzer.stem(&editor.line.bytes()[..point]) else { return Ok(matches) };
        let names = names(&editor, analyzer, stem);
        if names.is_empty() {
            return Ok(matches);
        }
        *word = Word {
            start: point - stem.len(),
            text: stem.to_vec(),
            quote: 0,
            delimiter: 0,
            ..*word
        };
        let vars = editor.completion.vars;
        vars.are_files.turn_off();
        if matches.is_some() {
            vars.append_character.set(b' '.into());
        }
        names
    };
    from_names(session, word.syntax, names, &word.text).await
}

fn names(editor: &Editor, analyzer: Analyzer, stem: &[u8]) -> Vec<Vec<u8>> {
    let (text, finder) = (editor.line.bytes(), memchr::memmem::Finder::new(stem));
    let entries = editor.history.lines().rev().filter(|entry| finder.find(entry).is_some());
    let mut scanned = 0;
    let entries =
        entries.filter_map(|entry| editor.modern.secrets.screen(Some(entry))).take_while(|entry| {
            scanned += entry.len();
            scanned - entry.len() < MOST_SCANNED
        });
    let sources = std::iter::once(text).chain(entries.filter(|entry| !editor.has_secret(entry)));
    let mut names: BTreeSet<_> =
        sources.flat_map(|source| analyzer.identifiers(source, stem)).map(<[u8]>::to_vec).collect();
    let is_member = text[..editor.line.point - stem.len()].ends_with(b".");
    if !is_member {
        names.extend(analyzer.known_words(stem));
    }
    names.into_iter().collect()
}
