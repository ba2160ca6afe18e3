//! Finding the names that bash's completion commands offer.

use super::request::Names;
use super::summarize::from_names;
use super::{files, tilde};
use crate::complete::files::is_folder;
use crate::complete::prefix::Comparison;
use crate::complete::word::Word;
use crate::complete::{names, shell_quoting};
use crate::editor::Editor;
use crate::session::{Abort, Session};
use crate::sys::completion::matches::Matches;
use crate::sys::completion::names::is_executable;
use crate::sys::malloc::MallocText;
use crate::sys::section::uncancelled;
use std::collections::BTreeSet;
use std::os::unix::ffi::OsStringExt;

pub async fn matches(
    session: &Session,
    names: Names,
    word: &mut Word,
) -> Result<Option<Matches>, Abort> {
    let vars = session.editor().completion.vars;
    let found = match names {
        Names::Files => files::matching(session, word.syntax, &word.text).await?,
        Names::FilesInBraces => return in_braces(session, word).await,
        Names::Users => files::users(session, &word.text).await?,
        Names::Variables => variables(&session.editor(), &word.text),
        Names::Hosts => hosts(session, &word.text).await?,
        Names::Commands => commands(session, word).await?,
        Names::HistoryWords => {
            let editor = session.editor();
            let distinct: BTreeSet<_> = history_words(&editor, &word.text).collect();
            distinct.into_iter().map(<[u8]>::to_vec).collect()
        }
        Names::RecentWords => {
            vars.suppress_append.turn_on();
            history_words(&session.editor(), &word.text).map(<[u8]>::to_vec).collect()
        }
        Names::Glob { open_ended } => expand_pattern(session, word, open_ended).await?,
    };
    from_names(session, word.syntax, found, &word.text).await
}

async fn in_braces(session: &Session, word: &mut Word) -> Result<Option<Matches>, Abort> {
    let mut paths = files::matching(session, word.syntax, &word.text).await?;
    if paths.len() < 2 {
        return from_names(session, word.syntax, paths, &word.text).await;
    }
    let editor = session.editor();
    editor.completion.vars.are_files.turn_off();
    // Braces mean nothing inside quotes.
    if std::mem::take(&mut word.quote) != 0 {
        word.start = word.start.saturating_sub(1);
    }
    let exact =
        Comparison { encoding: editor.line.encoding, ignores_case: false, maps_case: false };
    // bash puts the paths that start outside ASCII first.
    paths.sort_unstable_by_key(|path| (path[0].is_ascii(), path.clone()));
    let paths: Vec<&[u8]> = paths.iter().map(Vec::as_slice).collect();
    let text = shell_quoting::braces(&paths, &|one, other| exact.shared(one, other));
    Ok(Some(Matches::single(MallocText::new(&text))))
}

fn variables(editor: &Editor, typed: &[u8]) -> Vec<Vec<u8>> {
    let (opening, closing): (&[u8], &[u8]) = match typed {
        [b'$', b'{', ..] => (b"${", b"}"),
        [b'$', ..] => (b"$", b""),
        _ => (b"", b""),
    };
    let exported = std::env::vars_os().map(|(name, _)| name.into_vec());
    let names = exported.chain(editor.completion.variable_names.iter().cloned());
    let fitting = names.filter(|name| name.starts_with(&typed[opening.len()..]));
    fitting.map(|name| [opening, &name, closing].concat()).collect()
}

async fn hosts(session: &Session, typed: &[u8]) -> Result<Vec<Vec<u8>>, Abort> {
    let (sign, stem) = typed.split_at(usize::from(typed.starts_with(b"@")));
    let path = session.editor().environment.get("HOSTFILE").filter(|path| !path.is_empty());
    let path = path.as_deref().unwrap_or(b"/etc/hosts");
    let names = session.outside(|outside| uncancelled(|| names::hosts(outside, path))).await?;
    Ok(names
        .iter()
        .filter(|name| name.starts_with(stem))
        .map(|name| [sign, name].concat())
        .collect())
}

async fn commands(session: &Session, word: &Word) -> Result<Vec<Vec<u8>>, Abort> {
    if word.text.contains(&b'/') {
        let mut runnable = Vec::new();
        for name in files::matching(session, word.syntax, &word.text).await? {
            let path = tilde::expand(session, &name).await?;
            if is_folder(&path) || is_executable(&path) {
                runnable.push(name);
            }
        }
        return Ok(runnable);
    }
    let stem = &shell_quoting::dequote(&word.text, word.quote);
    let (comparison, search_path) = {
        let editor = session.editor();
        (editor.completion_comparison(), editor.environment.get("PATH"))
    };
    let wanted = |name: &[u8]| comparison.starts_with(name, stem);
    let mut found = match &search_path {
        Some(path) => session.outside(|outside| names::programs(outside, path, wanted)).await?,
        None => Vec::new(),
    };
    let editor = session.editor();
    editor.completion.vars.quote_all.turn_on();
    let aliases =
        editor.settings.aliases.iter().map(|(name, _)| &name[..]).chain(editor.shell.alias_names());
    let own = aliases.chain(editor.completion.command_names.iter().map(Vec::as_slice));
    found.extend(own.filter(|name| wanted(name)).map(<[u8]>::to_vec));
    Ok(found)
}

/// The words of the history that start with `stem`, newest line first.
fn history_words<'a>(editor: &'a Editor, stem: &'a [u8]) -> impl Iterator<Item = &'a [u8]> {
    let finder = memchr::memmem::Finder::new(stem);
    let lines = editor.history.lines().rev().filter(move |line| finder.find(line).is_some());
    lines.flat_map(|line| editor.history.words(line)).filter(move |word| word.starts_with(stem))
}

async fn expand_pattern(
    session: &Session,
    word: &Word,
    open_ended: bool,
) -> Result<Vec<Vec<u8>>, Abort> {
    let home_ends = match word.text[..] {
        [b'~', ..] => memchr::memchr(b'/', &word.text).unwrap_or(word.text.len()),
        _ => 0,
    };
    let (home, rest) = word.text.split_at(home_ends);
    let mut pattern = match tilde::expand(session, home).await? {
        unknown if unknown == home => shell_quoting::pattern(&word.text, word.quote),
        home => [shell_quoting::literal_pattern(&home), shell_quoting::pattern(rest, word.quote)]
            .concat(),
    };
    pattern.extend(open_ended.then_some(b'*'));
    let mut paths = session.outside(|outside| outside.glob(&pattern)).await?;
    // No wildcard stands for `.` or `..`.
    let dots = |path: &[u8]| {
        path.split(|&byte| byte == b'/').filter(|part| matches!(*part, b"." | b"..")).count()
    };
    let written = dots(&pattern);
    paths.retain(|path| dots(path) == written);
    session.editor().completion.vars.are_files.turn_on();
    Ok(paths)
}
