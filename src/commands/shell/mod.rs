//! bash's editing commands.

use super::Action;
use crate::keymap::Command;
use crate::session::{Abort, Session};

pub fn action(_command: Command) -> Option<Action> {
    None
}

/// The prompt that `prompt-format` makes of the host's, or `None` when it is unset.
pub async fn format_prompt(
    session: &Session,
    _host_prompt: Option<&[u8]>,
) -> Result<Option<Vec<u8>>, Abort> {
    Ok(session.editor().settings.prompt_format.clone())
}
