//! Finding the word before point.

use crate::complete::shell_quoting::quoted_bytes;
use crate::complete::word::{Syntax, Word, WordQuoting};
use crate::session::{Abort, Session};
use crate::sys::completion::hooks::LineAddress;

/// The characters that divide a line into words.
struct Boundaries {
    breaks: Vec<u8>,
    /// Inside a pair of these, nothing breaks.
    quotes: Option<Vec<u8>>,
    /// Breaks, such as quotes, that are repeated after a match in place of the space.
    delimiters: Vec<u8>,
    /// Breaks that stay in the word.
    prefixes: Vec<u8>,
}

async fn host_boundaries(session: &Session) -> Result<Boundaries, Abort> {
    let vars = session.editor().completion.vars;
    let hooked = match vars.break_hook.get() {
        Some(hook) => session.outside(move |outside| outside.call_break_hook(hook)).await?,
        None => None,
    };
    let breaks = hooked.or_else(|| vars.breaks.text()).or_else(|| vars.basic_breaks.text());
    Ok(Boundaries {
        breaks: breaks.unwrap_or_default(),
        quotes: vars.quotes.text(),
        delimiters: vars.basic_quotes.text().unwrap_or_default(),
        prefixes: vars.special_prefixes.text().unwrap_or_default(),
    })
}

async fn is_quoted(session: &Session, at: usize) -> Result<bool, Abort> {
    let (test, line) = {
        let editor = session.editor();
        (editor.completion.vars.quote_test.get(), LineAddress::of(&editor.line.buffer))
    };
    let Some(test) = test else { return Ok(false) };
    session.outside(move |outside| outside.call_quote_test(test, line, at)).await
}

/// Finds the word, and tells the host how it is quoted.
pub async fn before_point(session: &Session, syntax: Syntax) -> Result<Word, Abort> {
    let end = session.editor().line.point;
    let mut word = Word { syntax, start: 0, text: Vec::new(), quote: 0, delimiter: 0 };
    let mut found = 0;
    if end > 0 {
        let boundaries = match syntax {
            Syntax::Host => host_boundaries(session).await?,
            Syntax::Shell { breaks } => Boundaries {
                breaks: breaks.to_vec(),
                quotes: Some(b"'\"".to_vec()),
                delimiters: b"'\"".to_vec(),
                prefixes: b"$@".to_vec(),
            },
        };
        found = find_start(session, &boundaries, end, &mut word).await?;
    }
    let mut editor = session.editor();
    editor.line.point = end.min(editor.line.len());
    word.start = word.start.min(editor.line.point);
    word.text = editor.line.bytes()[word.start..editor.line.point].to_vec();
    editor.completion.vars.found_quote.set(found);
    editor.completion.vars.publish_quote(word.quote);
    Ok(word)
}

/// Returns the kinds of quoting that the line has before `end`.
async fn find_start(
    session: &Session,
    boundaries: &Boundaries,
    end: usize,
    word: &mut Word,
) -> Result<i32, Abort> {
    let (quoting, point) = {
        let line = &session.editor().line;
        let before = &line.bytes()[line.span(0, end)];
        let quoting =
            boundaries.quotes.as_ref().map(|set| WordQuoting::of(before, set, line.encoding));
        (quoting.unwrap_or_default(), line.point)
    };
    let by_shell =
        (word.syntax != Syntax::Host).then(|| quoted_bytes(session.editor().line.bytes()));
    let break_at = async |at| {
        let byte = session.editor().line.byte(at).filter(|byte| boundaries.breaks.contains(byte));
        let quoted = byte.is_some()
            && quoting.found != 0
            && match &by_shell {
                Some(quoted) => quoted[at],
                None => is_quoted(session, at).await?,
            };
        Ok(byte.filter(|_| !quoted))
    };
    // gdb's word-break hook chooses the start itself, by moving point.
    let mut start = if quoting.closed { end } else { point };
    if let Some((quote, after)) = quoting.open {
        (word.quote, start) = (quote, after);
    } else if start == end {
        while start > 0 {
            start = session.editor().line.before(start);
            if break_at(start).await?.is_some() {
                break;
            }
        }
    }
    if let Some(byte) = break_at(start).await? {
        if boundaries.delimiters.contains(&byte) && end > start + 1 {
            word.delimiter = byte;
        }
        start += usize::from(!boundaries.prefixes.contains(&byte));
    }
    word.start = start;
    Ok(quoting.found)
}
