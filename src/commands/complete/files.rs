//! File and user names as candidates.

use super::tilde;
use crate::complete::files::{join, split};
use crate::complete::shell_quoting;
use crate::complete::word::Syntax;
use crate::session::{Abort, Outside, Session};
use crate::sys::completion::hooks::{PathHook, Rewriter};
use crate::sys::malloc::MallocText;
use std::ffi::c_int;

async fn rewrite(
    session: &Session,
    rewriter: Rewriter,
    text: &[u8],
    argument: c_int,
) -> Result<Vec<u8>, Abort> {
    let text = &MallocText::new(text);
    let call = move |outside: Outside| outside.call_rewriter(rewriter, text, argument);
    Ok(session.outside(call).await?.as_ref().unwrap_or(text).bytes().to_vec())
}

/// `text` without its quoting. `None` if the line has none, or nobody knows how to remove it.
pub async fn dequote(
    session: &Session,
    syntax: Syntax,
    text: &[u8],
) -> Result<Option<Vec<u8>>, Abort> {
    let vars = session.editor().completion.vars;
    if syntax != Syntax::Host {
        return Ok(Some(shell_quoting::dequote(text, vars.quote_character.get() as u8)));
    }
    match vars.dequoter.get().filter(|_| vars.found_quote.is_on()) {
        Some(dequoter) => {
            rewrite(session, dequoter, text, vars.quote_character.get()).await.map(Some)
        }
        None => Ok(None),
    }
}

/// Lets `hook` change `path`. Returns whether it says that it did.
pub async fn apply_hook(
    session: &Session,
    hook: Option<PathHook>,
    path: &mut Vec<u8>,
) -> Result<bool, Abort> {
    let (Some(hook), given) = (hook, &path[..]) else { return Ok(false) };
    let (left, changed) =
        session.outside(move |outside| outside.call_path_hook(hook, given)).await?;
    if let Some(left) = left {
        *path = left.bytes().to_vec();
    }
    Ok(changed)
}

/// The path at which the host wants `path` examined.
pub async fn for_stat(
    session: &Session,
    syntax: Syntax,
    mut path: Vec<u8>,
) -> Result<Vec<u8>, Abort> {
    let hook = session.editor().completion.vars.stat_hook.get();
    apply_hook(session, hook.filter(|_| syntax == Syntax::Host), &mut path).await?;
    Ok(path)
}

struct Folder {
    /// What is opened.
    path: Vec<u8>,
    /// What each match starts with.
    prefix: Vec<u8>,
}

async fn locate(session: &Session, syntax: Syntax, typed: &[u8]) -> Result<Folder, Abort> {
    let vars = session.editor().completion.vars;
    let typed = if typed.is_empty() { b"." } else { typed };
    let dequoted =
        if syntax == Syntax::Host { dequote(session, syntax, typed).await? } else { None };
    let mut path = tilde::expand(session, typed).await?;
    let mut prefix = dequoted.clone().unwrap_or_else(|| typed.to_vec());
    let own = |hook: Option<PathHook>| hook.filter(|_| syntax == Syntax::Host);
    if let hook @ Some(_) = own(vars.folder_rewrite_hook.get()) {
        apply_hook(session, hook, &mut path).await?;
    } else if apply_hook(session, own(vars.folder_completion_hook.get()), &mut path).await? {
        prefix.clone_from(&path);
    } else if let Some(dequoted) = dequoted {
        path = if typed.starts_with(b"~") {
            tilde::expand(session, &dequoted).await?
        } else {
            dequoted
        };
    }
    if path == b"." {
        prefix.clear();
    } else if prefix.starts_with(b"~") && session.editor().settings.shared.expand_tilde.is_on() {
        prefix.clone_from(&path);
    }
    Ok(Folder { path, prefix })
}

/// The files whose paths start with `typed`, in their folder's order.
pub async fn matching(
    session: &Session,
    syntax: Syntax,
    typed: &[u8],
) -> Result<Vec<Vec<u8>>, Abort> {
    let vars = session.editor().completion.vars;
    let own = |hook: Option<Rewriter>| hook.filter(|_| syntax == Syntax::Host);
    // The shell's quotes may span a slash, so they come off before the path is split.
    let unquoted =
        if syntax == Syntax::Host { None } else { dequote(session, syntax, typed).await? };
    let (folder, stem) = split(unquoted.as_deref().unwrap_or(typed));
    let folder = &locate(session, syntax, folder).await?;
    let entries = session.outside(|outside| outside.folder_entries(&folder.path)).await?;
    let mut stem = stem.to_vec();
    if !stem.is_empty() && syntax == Syntax::Host {
        stem = dequote(session, syntax, &stem).await?.unwrap_or(stem);
        if let Some(rewriter) = vars.word_rewriter.get() {
            stem = rewrite(session, rewriter, &stem, stem.len() as c_int).await?;
        }
    }
    vars.are_files.turn_on();
    let (comparison, shows_hidden) = {
        let editor = session.editor();
        (editor.completion_comparison(), editor.settings.match_hidden_files)
    };
    let mut paths = Vec::new();
    for mut name in entries {
        if let Some(rewriter) = own(vars.entry_rewriter.get()) {
            name = rewrite(session, rewriter, &name, name.len() as c_int).await?;
        }
        let fits = match &name[..] {
            _ if !stem.is_empty() => comparison.starts_with(&name, &stem),
            b"." | b".." => false,
            _ => shows_hidden || !name.starts_with(b"."),
        };
        if fits {
            paths.push(join(&folder.prefix, &name));
        }
    }
    Ok(paths)
}

/// The users whose names start with `typed`. After a tilde, they stand for their home folders.
pub async fn users(session: &Session, typed: &[u8]) -> Result<Vec<Vec<u8>>, Abort> {
    let (tilde, stem) = typed.split_at(usize::from(typed.starts_with(b"~")));
    let mut names = session.outside(|outside| outside.user_names()).await?;
    names.retain(|name| name.starts_with(stem));
    if !tilde.is_empty() && !names.is_empty() {
        session.editor().completion.vars.are_files.turn_on();
    }
    Ok(names.iter().map(|name| [tilde, name].concat()).collect())
}
