//! The commands that expand the line in place.

use super::surroundings::Host;
use super::{fail, tell};
use crate::commands::Invocation;
use crate::commands::insert::self_insert;
use crate::history::expand::{Expanded, ExpansionSyntax, HistoryExpansion};
use crate::line::Line;
use crate::session::history_expansion::finish_with_host;
use crate::session::{Abort, Outcome, Session, Status};
use crate::shell::{self, Fault, QuoteContext, Source, alias};
use crate::sys::malloc::MallocText;
use crate::text::Encoding;

#[derive(Clone, Copy)]
pub enum Stage {
    History,
    Aliases,
    /// Tilde, parameters, arithmetic, commands and quotes.
    Words,
}

pub async fn expand_line(session: &Session, stages: &[Stage]) -> Outcome {
    rewrite(session, stages, |line, text| {
        let (point, at_end) = (line.point, line.at_end());
        replace_all(line, text);
        // As in bash, a cursor that lands in a word goes on to its end.
        line.point = match line.byte(point) {
            Some(b' ' | b'\t') if !at_end => point,
            Some(_) if !at_end => line.step_words(character_start(line, point), 1),
            _ => line.len(),
        };
    })
    .await
}

pub async fn magic_space(session: &Session) -> Outcome {
    // It is pressed for every space of a paste, and few lines have anything to expand.
    let may_have_event = {
        let editor = session.editor();
        let (syntax, line) = (editor.history.syntax(), editor.line.bytes());
        memchr::memchr2(syntax.event, syntax.quick_substitution, line).is_some()
    };
    if may_have_event && rewrite(session, &[Stage::History], keep_neighbours).await? != Status::Done
    {
        return Ok(Status::Failed);
    }
    self_insert(session, Invocation { count: 1, key: b' '.into() }).await
}

/// Leaves the cursor before the text that followed it, or else after the text that preceded it.
fn keep_neighbours(line: &mut Line, text: &[u8]) {
    let (before, after) = line.bytes().split_at(line.point);
    let only_later_text_changed = text.starts_with(before) && !text.ends_with(after);
    let point =
        if only_later_text_changed { before.len() } else { text.len().saturating_sub(after.len()) };
    if line.bytes() != text {
        replace_all(line, text);
        line.point = character_start(line, point);
    }
}

fn replace_all(line: &mut Line, text: &[u8]) {
    if line.bytes() != text {
        line.replace(0..line.len(), text);
    }
}

fn character_start(line: &Line, at: usize) -> usize {
    let starts = line.encoding.boundaries(line.bytes(), 0).chain([line.len()]);
    starts.take_while(|&start| start <= at).last().unwrap_or(0)
}

/// Passes the line through `stages`, and has `put` store the result if they all succeed.
async fn rewrite(session: &Session, stages: &[Stage], put: fn(&mut Line, &[u8])) -> Outcome {
    let mut text = session.editor().line.bytes().to_vec();
    for &stage in stages {
        text = match run_stage(session, stage, &text).await {
            Ok(Some(text)) => text,
            Ok(None) => return Ok(Status::Failed),
            Err(fault) => return fail(&mut session.editor(), fault),
        };
    }
    put(&mut session.editor().line, &text);
    Ok(Status::Done)
}

/// `None` if the line only asked to be shown.
async fn run_stage(session: &Session, stage: Stage, text: &[u8]) -> Result<Option<Vec<u8>>, Fault> {
    let encoding = session.editor().line.encoding;
    match stage {
        Stage::History => match expand_history(session, text, encoding).await? {
            Expanded::Unchanged(text) | Expanded::Changed(text) => Ok(Some(text)),
            Expanded::Failed(reason) => Err(Fault::Refused(reason)),
            Expanded::PrintOnly(text) => {
                tell(&mut session.editor(), &text);
                Ok(None)
            }
        },
        Stage::Aliases => {
            alias::expand(text, encoding, async |name| find_alias(session, name).await)
                .await
                .map(Some)
        }
        Stage::Words => {
            // An argument keeps the quotes, and the commands as they are typed.
            let is_whole = !session.vars.explicit_argument.is_on();
            let quoting = if is_whole { QuoteContext::Bare } else { QuoteContext::Document };
            let host = Host { session, may_substitute: is_whole, prompt: None };
            shell::expand(&host, &Source::new(text, encoding), quoting).await.map(Some)
        }
    }
}

/// The user's aliases win over the host's, as the user's key bindings do.
async fn find_alias(session: &Session, name: &[u8]) -> Result<Option<Vec<u8>>, Fault> {
    let hook = {
        let editor = session.editor();
        let users = editor.settings.aliases.iter().find(|alias| alias.0 == name);
        match (
            users.map(|alias| &alias.1).or(editor.shell.aliases.get(name)),
            editor.shell.alias_hook,
        ) {
            (None, Some(hook)) => hook,
            (found, _) => return Ok(found.cloned()),
        }
    };
    let name = MallocText::new(name);
    let name = name.as_c_str();
    let text = session.outside(move |outside| hook.call(outside, name)).await?;
    Ok(text.map(|text| text.bytes().to_vec()))
}

/// The host's syntax, with what bash adds to it.
fn bash_syntax(mut syntax: ExpansionSyntax, encoding: Encoding) -> ExpansionSyntax {
    syntax.search_delimiters.extend(b";&()|<>");
    if syntax.tokenizer.comment == 0 {
        syntax.tokenizer.comment = b'#';
    }
    ExpansionSyntax { single_quotes_inhibit: true, open_quote: 0, encoding, ..syntax }
}

/// Whether the `!` at `at` belongs to `${!name}`, `[!set]`, `$!` or `$((!value))`.
fn is_shell_syntax(line: &[u8], at: usize) -> bool {
    match line.split_at(at) {
        ([.., b'$', b'{'], rest) => rest.contains(&b'}'),
        ([.., b'['], rest) => rest.contains(&b']'),
        ([.., b'$'], [_, next, ..]) => !next.is_ascii_alphanumeric() && !b"!$".contains(next),
        (before, [_, next, ..]) if next.is_ascii_alphanumeric() || b"(_".contains(next) => {
            memchr::memmem::rfind(before, b"$((").is_some_and(|start| {
                let count = |wanted| memchr::memchr_iter(wanted, &before[start..]).count();
                count(b'(') >= count(b')') + 2
            })
        }
        _ => false,
    }
}

/// Searches start from the newest entry, and leave the user's place in the history.
async fn expand_history(
    session: &Session,
    text: &[u8],
    encoding: Encoding,
) -> Result<Expanded, Abort> {
    let (syntax, position) = {
        let history = &mut session.editor().history;
        let position = history.position();
        history.rewind();
        (bash_syntax(history.syntax(), encoding), position)
    };
    let expansion = HistoryExpansion::new(text, syntax);
    let expanded = finish_with_host(session, expansion, Some(is_shell_syntax)).await;
    session.editor().history.set_position(position);
    expanded
}
