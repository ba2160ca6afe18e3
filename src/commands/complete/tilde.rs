//! Home folders.

use crate::session::{Abort, Outcome, Session, Status};
use crate::tilde;

/// `path` with a leading `~` or `~user` expanded.
pub async fn expand(session: &Session, path: &[u8]) -> Result<Vec<u8>, Abort> {
    if !path.contains(&b'~') {
        return Ok(path.to_vec());
    }
    let environment = session.editor().environment;
    session.outside(|outside| tilde::expand(path, &environment, Some(outside.into()))).await
}

/// The `tilde-expand` command.
pub async fn expand_word(session: &Session) -> Outcome {
    let (span, word) = {
        let line = &session.editor().line;
        let in_word = |at| !matches!(line.byte(at), Some(b' ' | b'\t'));
        let start = match line.point.checked_sub(1) {
            Some(previous) if line.byte(previous) == Some(b'~') => previous,
            _ => line.skip_backward(line.point, in_word),
        };
        let span = start..line.skip_forward(start, in_word);
        (span.clone(), line.bytes()[span].to_vec())
    };
    if word.starts_with(b"~") {
        let expanded = expand(session, &word).await?;
        session.editor().line.replace_and_pass(span, &expanded);
    }
    Ok(Status::Done)
}
